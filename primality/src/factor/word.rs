//! Factoring a machine word.

use std::convert::Infallible;
use std::sync::LazyLock;

use arith::cost::tally_word_operations;
use arith::word::WordModulus;

use super::{elliptic, rho};
use crate::eratosthenes::primes;
use crate::word::{self, divisors::Divisor};

/// Trial division uses the primes below this.
const TRIAL_BOUND: u64 = 1 << 11;

/// Up to this size rho is faster than elliptic curves.
const MOST_BITS_FOR_RHO: u64 = 40;

static TRIAL_DIVISORS: LazyLock<Vec<Divisor>> =
    LazyLock::new(|| primes(3..TRIAL_BOUND).map(Divisor::new).collect());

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
    let mut products = 0;
    for group in TRIAL_DIVISORS.chunks(8) {
        if group[0].prime().pow(2) > rest {
            break;
        }
        products += group.len() as u64;
        for divisor in group {
            let mut exponent = 0;
            while let Some(quotient) = divisor.exact_quotient(rest) {
                rest = quotient;
                exponent += 1;
            }
            if exponent > 0 {
                factors.push((divisor.prime(), exponent));
                products += u64::from(exponent);
            }
        }
    }
    tally_word_operations(products);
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
    tally_word_operations(2);
    if n.isqrt().pow(2) == n {
        return n.isqrt();
    }
    let ring = &mut WordModulus::new(n).expect("trial division leaves an odd number");
    let proceed = || Ok::<(), Infallible>(());
    let bits = u64::from(n.ilog2()) + 1;
    if bits > MOST_BITS_FOR_RHO {
        if let Ok(Some(divisor)) = rho::find_divisor(ring, 256, proceed) {
            return divisor;
        }
        // Small factors are the likeliest, so the first curves have the lowest bounds.
        for curve in 0..64 {
            let Ok(plan) = elliptic::LEVELS[curve.min(elliptic::last_level(bits))].plan(proceed);
            if let Ok(Some(find)) = elliptic::find_divisor(ring, &plan, curve as u64, proceed) {
                return find.divisor;
            }
        }
    }
    // Every curve fails if it meets all the primes at once, which rho seldom does twice.
    let Ok(divisor) = rho::find_divisor(ring, u64::MAX, proceed);
    divisor.expect("a walk modulo a word closes long before its steps run out")
}
