//! The remainders of a long number modulo many small primes.

use std::num::NonZeroU64;

use arith::cost::tally_word_operations;
use arith::{Natural, word};

/// `n` modulo each of `primes`. One pass over `n` serves a group of primes whose product is a word.
pub(crate) fn remainders(n: &Natural, primes: &[u64]) -> Vec<u64> {
    let (mut products, mut groups, mut rest) = (Vec::new(), Vec::new(), primes);
    while !rest.is_empty() {
        let (product, count) = longest_product(rest);
        products.push(product);
        groups.push(&rest[..count]);
        rest = &rest[count..];
    }
    tally_word_operations(primes.len() as u64);
    let mut remainders = Vec::with_capacity(primes.len());
    for (group, shared) in groups.into_iter().zip(n.rem_each_u64(&products)) {
        remainders.extend(group.iter().map(|&prime| word::remainder(shared, nonzero(prime))));
    }
    remainders
}

/// The product of as many of the first primes as fit a word, and how many that is.
fn longest_product(primes: &[u64]) -> (NonZeroU64, usize) {
    let mut product = NonZeroU64::MIN;
    for (count, &prime) in primes.iter().enumerate() {
        match product.checked_mul(nonzero(prime)) {
            Some(larger) => product = larger,
            None => return (product, count),
        }
    }
    (product, primes.len())
}

fn nonzero(prime: u64) -> NonZeroU64 {
    NonZeroU64::new(prime).expect("a prime is not zero")
}
