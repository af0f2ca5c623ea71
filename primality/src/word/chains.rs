//! The two halves of Baillie–PSW for `N` words in step.
//!
//! Exponents of different lengths share one loop, because a leading zero bit leaves the starting
//! state as it is. The bits of an exponent are as good as random, so they choose between values
//! and never between branches.

use std::array::from_fn;
use std::hint::select_unpredictable as select;

use arith::word::{self, WordResidue};

use super::Finding;
use crate::testing::selfridge::{self, Search};
use crate::witness::{Form, WordCandidate};

/// The bit positions of the longest exponent, from the top.
#[inline]
fn positions<const N: usize>(exponents: &[u64; N]) -> impl Iterator<Item = u32> + use<N> {
    (0..u64::BITS - exponents.iter().fold(0, |all, e| all | e).leading_zeros()).rev()
}

/// The strong test to base 2, where multiplying by the base is an addition.
#[inline]
pub(super) fn base_two<const N: usize>(numbers: &[WordCandidate; N]) -> [Finding; N] {
    let exponents = numbers.each_ref().map(|n| n.u);
    let mut powers = numbers.each_ref().map(|n| n.modulus.one());
    for position in positions(&exponents) {
        for lane in 0..N {
            let (n, x) = (&numbers[lane].modulus, powers[lane]);
            let bit = exponents[lane] >> position & 1 == 1;
            powers[lane] = n.mul(x, n.add(x, select(bit, x, WordResidue::default())));
        }
    }
    from_fn(|lane| match numbers[lane].form_from(powers[lane]) {
        Form::DoesNotEndInOne => Finding::FailsFermat,
        Form::NontrivialRoot { .. } => Finding::Pseudoprime,
        Form::StartsAtOne | Form::ReachesMinusOne { .. } => Finding::Passes,
    })
}

/// The strong Lucas test on the sequence W, as [`selfridge`] explains it.
#[inline]
pub(super) fn lucas<const N: usize>(numbers: &[WordCandidate; N]) -> [Finding; N] {
    let parameters = numbers.each_ref().map(parameter);
    let p = parameters.map(Option::unwrap_or_default);
    let two = numbers.each_ref().map(|n| n.modulus.add(n.modulus.one(), n.modulus.one()));
    // (n + 1)/2 cannot overflow.
    let halves = numbers.each_ref().map(|n| n.value() / 2 + 1);
    let exponents = halves.map(|half| half >> half.trailing_zeros());

    // (W_j, W_(j+1)) becomes (W_2j, W_(2j+1)) or (W_(2j+1), W_(2j+2)).
    let mut pairs: [_; N] = from_fn(|lane| (two[lane], p[lane]));
    for position in positions(&exponents) {
        for lane in 0..N {
            let (n, (low, high)) = (&numbers[lane].modulus, pairs[lane]);
            let bit = exponents[lane] >> position & 1 == 1;
            let doubled = select(bit, high, low);
            let (odd, even) =
                (n.mul_sub(low, high, p[lane]), n.mul_sub(doubled, doubled, two[lane]));
            pairs[lane] = (select(bit, odd, even), select(bit, even, odd));
        }
    }
    from_fn(|lane| {
        let (n, two, p) = (&numbers[lane].modulus, two[lane], p[lane]);
        let zero = WordResidue::default();
        let (pair, doublings) = (pairs[lane], u64::from(halves[lane].trailing_zeros()));
        let passes = parameters[lane].is_some()
            && (pair == (two, p)
                || pair == (n.sub(zero, two), n.sub(zero, p))
                || selfridge::first_zero(pair.0, 0..doublings, |&w| n.mul_sub(w, w, two))
                    .is_some());
        if passes { Finding::Passes } else { Finding::Pseudoprime }
    })
}

/// p = 1/Q − 2 for Selfridge's Q, or `None` if the search for Q shows n composite.
#[inline]
fn parameter(candidate: &WordCandidate) -> Option<WordResidue> {
    let (n, modulus) = (candidate.value(), &candidate.modulus);
    let Search::Found(discriminant) =
        selfridge::search(Some(n), |d| word::remainder(n, d), || n.isqrt().pow(2) == n, |_, _| ())
    else {
        return None;
    };
    let q = selfridge::q(discriminant);
    let inverse = modulus.residue(word::inverse_mod(q.unsigned_abs(), n)?);
    let inverse = if q < 0 { modulus.sub(WordResidue::default(), inverse) } else { inverse };
    Some(modulus.sub(inverse, modulus.add(modulus.one(), modulus.one())))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The odd numbers below 500,000 on which `test` and a sieve disagree.
    fn disagreements(test: impl Fn(&[WordCandidate; 1]) -> [Finding; 1]) -> Vec<u64> {
        const END: usize = 500_000;
        let mut is_prime = vec![true; END];
        for d in (3..END.isqrt() + 1).step_by(2) {
            (d * d..END).step_by(2 * d).for_each(|multiple| is_prime[multiple] = false);
        }
        let passes = |n| test(&[WordCandidate::new(n).unwrap()]) == [Finding::Passes];
        (5..END as u64).step_by(2).filter(|&n| passes(n) != is_prime[n as usize]).collect()
    }

    #[test]
    fn base_two_passes_exactly_its_published_pseudoprimes() {
        // OEIS A001262.
        let published = [
            2047, 3277, 4033, 4681, 8321, 15841, 29341, 42799, 49141, 52633, 65281, 74665, 80581,
            85489, 88357, 90751, 104653, 130561, 196093, 220729, 233017, 252601, 253241, 256999,
            271951, 280601, 314821, 357761, 390937, 458989, 476971, 486737, 489997,
        ];
        assert_eq!(disagreements(base_two), published);
    }

    #[test]
    fn lucas_passes_exactly_its_published_pseudoprimes() {
        assert_eq!(disagreements(lucas), selfridge::PSEUDOPRIMES);
    }
}
