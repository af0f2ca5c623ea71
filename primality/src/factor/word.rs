//! Factoring a machine word.

use std::convert::Infallible;
use std::sync::LazyLock;

use arith::word::WordModulus;

use super::ring::Word;
use super::{elliptic, rho};
use crate::{sieve, word};

/// Trial division uses the primes below this.
const TRIAL_BOUND: u64 = 1 << 11;

/// Up to this size rho is faster than elliptic curves.
const MOST_BITS_FOR_RHO: u64 = 40;

/// An odd prime, ready for division by multiplication: see [`word::divisors`].
struct TrialDivisor {
    prime: u64,
    inverse: u64,
    largest_quotient: u64,
}

static TRIAL_DIVISORS: LazyLock<Vec<TrialDivisor>> = LazyLock::new(|| {
    let divisor = |prime: u64| {
        // An odd p is its own inverse modulo 8, and each Newton step doubles the correct bits.
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(x)));
        let inverse = (0..5).fold(prime, newton);
        TrialDivisor { prime, inverse, largest_quotient: u64::MAX / prime }
    };
    sieve::primes(3..TRIAL_BOUND).map(divisor).collect()
});

/// The distinct primes of `n` in ascending order, each with its exponent. 0 and 1 have none.
///
/// ```
/// assert_eq!(primality::factor::factor_word(7875), [(3, 2), (5, 3), (7, 1)]);
/// ```
pub fn factor_word(n: u64) -> Vec<(u64, u32)> {
    let mut factors = Vec::with_capacity(8);
    if n == 0 {
        return factors;
    }
    if n.is_multiple_of(2) {
        factors.push((2, n.trailing_zeros()));
    }
    let mut rest = n >> n.trailing_zeros();
    for group in TRIAL_DIVISORS.chunks(8) {
        if group[0].prime.pow(2) > rest {
            break;
        }
        for divisor in group {
            let mut exponent = 0;
            while rest.wrapping_mul(divisor.inverse) <= divisor.largest_quotient {
                rest = rest.wrapping_mul(divisor.inverse);
                exponent += 1;
            }
            if exponent > 0 {
                factors.push((divisor.prime, exponent));
            }
        }
    }
    if rest > 1 {
        add_large_primes(rest, &mut factors);
    }
    factors
}

/// Adds the primes of `n`, which is prime or has no divisor below the trial bound.
fn add_large_primes(n: u64, factors: &mut Vec<(u64, u32)>) {
    if n < TRIAL_BOUND.pow(2) || word::is_prime(n) {
        match factors.binary_search_by_key(&n, |&(prime, _)| prime) {
            Ok(index) => factors[index].1 += 1,
            Err(index) => factors.insert(index, (n, 1)),
        }
    } else {
        let divisor = find_divisor(n);
        add_large_primes(divisor, factors);
        add_large_primes(n / divisor, factors);
    }
}

/// A proper divisor of an odd composite.
fn find_divisor(n: u64) -> u64 {
    if n.isqrt().pow(2) == n {
        return n.isqrt();
    }
    let ring = &mut Word(WordModulus::new(n).expect("trial division leaves an odd number"));
    let proceed = || Ok::<(), Infallible>(());
    let bits = u64::from(n.ilog2()) + 1;
    if bits > MOST_BITS_FOR_RHO {
        if let Ok(Some(divisor)) = rho::find_divisor(ring, 1, 256, proceed) {
            return divisor;
        }
        // Small factors are the likeliest, so the first curves have the lowest bounds.
        for curve in 0..64 {
            let level = &elliptic::LEVELS[curve.min(elliptic::last_level(bits))];
            if let Ok(Some(divisor)) = elliptic::find_divisor(ring, level, curve as u64, proceed) {
                return divisor;
            }
        }
    }
    // A curve fails when it meets all the primes at once, which rho seldom does twice.
    let mut constant = 1;
    loop {
        if let Ok(Some(divisor)) = rho::find_divisor(ring, constant, u64::MAX, proceed) {
            return divisor;
        }
        constant += 1;
    }
}
