//! The two halves of Baillie–PSW for `N` words in step.
//!
//! Exponents of different lengths share one loop, because a leading zero bit leaves the starting
//! state as it is. The bits of an exponent are as good as random, so they choose between values
//! and never between branches.

use std::array::from_fn;
use std::hint::select_unpredictable as select;

use arith::word::{self, WordModulus, WordResidue};

use super::Finding;
use crate::selfridge::{self, Discriminant};
use crate::witness::{Form, WordCandidate};

/// The bits of the exponent that the power of 2 takes at a time.
const WINDOW: u32 = 4;

/// The bit length of the longest exponent.
#[inline]
fn length(exponents: &[u64]) -> u32 {
    u64::BITS - exponents.iter().fold(0, |all, e| all | e).leading_zeros()
}

/// Runs `chains`. Every product asks whether it is being counted; by asking first, this lets the
/// compiler make a copy of the loops in which the answer is known to be no.
#[inline(always)]
fn unswitched<T>(chains: impl Fn() -> T) -> T {
    #[cold]
    #[inline(never)]
    fn counted<T>(chains: impl Fn() -> T) -> T {
        chains()
    }
    if arith::cost::is_measuring() { counted(chains) } else { chains() }
}

/// The strong test to base 2, whose table of small powers takes only additions.
#[inline]
pub(super) fn base_two<const N: usize>(numbers: &[WordCandidate; N]) -> [Finding; N] {
    let exponents = numbers.each_ref().map(|n| n.u);
    let powers = unswitched(
        #[inline(always)]
        || {
            let mut tables = [numbers.each_ref().map(|n| n.modulus.one()); 1 << WINDOW];
            for i in 1..tables.len() {
                let last = tables[i - 1];
                tables[i] = from_fn(|lane| numbers[lane].modulus.add(last[lane], last[lane]));
            }
            let entry = |lane: usize, window: u32| {
                tables[(exponents[lane] >> (window * WINDOW)) as usize % tables.len()][lane]
            };
            let top = (length(&exponents) - 1) / WINDOW;
            let mut powers: [_; N] = from_fn(|lane| entry(lane, top));
            for window in (0..top).rev() {
                for _ in 0..WINDOW {
                    for lane in 0..N {
                        powers[lane] = numbers[lane].modulus.square(powers[lane]);
                    }
                }
                for lane in 0..N {
                    powers[lane] = numbers[lane].modulus.mul(powers[lane], entry(lane, window));
                }
            }
            powers
        },
    );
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

    // (W_j, W_(j+1)) becomes (W_2j, W_(2j+1)) on a 0 bit and (W_(2j+1), W_(2j+2)) on a 1. Held as
    // (even index, odd index), the pair needs one choice a step: where a bit differs from the one
    // before, it is the odd term that doubles.
    let changes = exponents.map(|exponent| exponent ^ (exponent >> 1));
    let pairs = unswitched(
        #[inline(always)]
        || {
            let mut pairs: [_; N] = from_fn(|lane| (two[lane], p[lane]));
            for position in (0..length(&exponents)).rev() {
                for lane in 0..N {
                    let (n, (even, odd)) = (&numbers[lane].modulus, pairs[lane]);
                    let half = select(changes[lane] >> position & 1 == 1, odd, even);
                    pairs[lane] = (n.mul_sub(half, half, two[lane]), n.mul_sub(even, odd, p[lane]));
                }
            }
            // The exponent is odd.
            pairs.map(|(even, odd)| (odd, even))
        },
    );
    from_fn(|lane| {
        let (n, two, p) = (&numbers[lane].modulus, two[lane], p[lane]);
        let zero = WordResidue::default();
        let (pair, doublings) = (pairs[lane], halves[lane].trailing_zeros());
        let passes = parameters[lane].is_some()
            && (pair == (two, p)
                || pair == (n.sub(zero, two), n.sub(zero, p))
                || meets_zero(n, pair.0, two, doublings));
        if passes { Finding::Passes } else { Finding::Pseudoprime }
    })
}

/// Whether 0 is among the first `count` values of w, w² − 2, …
#[inline]
fn meets_zero(n: &WordModulus, mut w: WordResidue, two: WordResidue, count: u32) -> bool {
    for index in 0..count {
        if index > 0 {
            w = n.mul_sub(w, w, two);
        }
        if w == WordResidue::default() {
            return true;
        }
    }
    false
}

/// p = 1/Q − 2 for Selfridge's Q, or `None` if the search for Q shows n composite.
#[inline]
fn parameter(candidate: &WordCandidate) -> Option<WordResidue> {
    let (n, modulus) = (candidate.value(), &candidate.modulus);
    let Discriminant::Found(discriminant) =
        selfridge::search(Some(n), |d| word::remainder(n, d), || n.isqrt().pow(2) == n, |_, _| ())
    else {
        return None;
    };
    let q = selfridge::q(1, discriminant);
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
