use primality::word::{are_prime, is_prime};
use rand::Rng;

use super::*;

#[test]
fn small_words_agree_with_a_sieve() {
    let expected = sieve(400_000);
    let numbers: Vec<u64> = (0..expected.len() as u64).collect();
    assert!(numbers.iter().map(|&n| is_prime(n)).eq(expected.iter().copied()));
    assert!(are_prime(&numbers) == expected);
    assert!(are_prime(&[]).is_empty());
}

#[test]
fn the_last_primes_below_two_to_the_64() {
    // From the Prime Pages' table of primes just below a power of two.
    let expected = [59, 83, 95, 179, 189, 257, 279, 323, 353, 363];
    let numbers: Vec<_> = (1..=363).map(u64::wrapping_neg).collect();
    let batch = are_prime(&numbers);
    for (gap, &n) in (1..).zip(&numbers) {
        assert_eq!(
            (is_prime(n), batch[gap - 1]),
            (expected.contains(&gap), expected.contains(&gap))
        );
    }
}

#[test]
fn famous_impostors_are_composite() {
    let strong = LEAST_STRONG_PSEUDOPRIMES.into_iter().flat_map(u64::try_from);
    // One that a published set of bases let through, a Carmichael number, and the squares of the
    // Wieferich primes, which are strong pseudoprimes to base 2 with no Lucas parameters.
    let others = [2007193456621, 651693055693681, 1093 * 1093, 3511 * 3511];
    let numbers: Vec<_> = strong.chain(others).collect();
    assert!(!are_prime(&numbers).contains(&true));
    for n in numbers {
        assert!(!is_prime(n));
        assert_eq!(outcome(&Test::new(Method::Auto), n.into()), Outcome::Composite);
    }
}

/// Twelve prime bases are exact for words, and share no code with the word-sized chains.
fn agree_with_twelve_bases(count: usize) {
    let reference = with_bases(Method::MillerRabin, &[2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]);
    let mut source = rng(2);
    let numbers: Vec<_> = (0..count).map(|i| source.next_u64() >> (i % 48) | 1).collect();
    for (&n, in_batch) in numbers.iter().zip(are_prime(&numbers)) {
        let expected = attempt(&reference, &n.into()).unwrap().outcome.is_pass();
        assert_eq!((is_prime(n), in_batch), (expected, expected), "{n}");
    }
}

#[test]
fn words_of_every_length_agree_with_twelve_bases() {
    agree_with_twelve_bases(10_000);
}

#[test]
#[ignore = "slow"]
fn thorough_words_agree_with_twelve_bases_and_a_sieve() {
    agree_with_twelve_bases(2_000_000);
    let expected = sieve(30_000_000);
    assert!(are_prime(&(0..expected.len() as u64).collect::<Vec<_>>()) == expected);
}
