//! Repunits, Fibonacci and Lucas numbers, binomial coefficients and multifactorials.
//!
//! The caller has made sure that each result fits the limit on size.

use std::iter;

use arith::Natural;

use super::error::Fault;
use crate::sieve;

/// The number that is written as n ones.
pub fn repunit(n: u64) -> Natural {
    (Natural::from(10u64).pow(n) - 1) / Natural::from(9u64)
}

pub fn fibonacci(n: u64) -> Natural {
    fibonacci_pair(n).0
}

/// L(n) = 2·F(n + 1) − F(n).
pub fn lucas(n: u64) -> Natural {
    let (this, next) = fibonacci_pair(n);
    (next << 1) - this
}

/// F(n) and F(n + 1), by F(2k) = F(k)·(2·F(k + 1) − F(k)) and F(2k + 1) = F(k)² + F(k + 1)².
fn fibonacci_pair(n: u64) -> (Natural, Natural) {
    if n == 0 {
        return (Natural::ZERO, Natural::ONE);
    }
    let (this, next) = fibonacci_pair(n / 2);
    let even = &this * ((&next << 1) - &this);
    let odd = this.square() + next.square();
    if n.is_multiple_of(2) { (even, odd) } else { (odd.clone(), even + odd) }
}

/// The number of ways to choose k things out of n.
pub fn binomial(n: &Natural, k: &Natural) -> Natural {
    let Some(rest) = n.checked_sub(k) else { return Natural::ZERO };
    // The result is at least 2^k, so this k fits a word.
    let k = k.min(&rest).low_u64();
    match n.to_u64() {
        // Here n·(n − 1)⋯(n − k + 1) would be many times longer than the result.
        Some(n) if n / 64 < k => {
            let power = |p: u64| Natural::from(p).pow(exponent_in_binomial(p, n, k));
            sieve::primes(..=n).map(power).filter(|power| !power.is_one()).product()
        }
        _ => (0..k).map(|i| n - i).product::<Natural>() / Natural::factorial(k),
    }
}

/// By Legendre's formula, the prime p divides m! exactly ⌊m/p⌋ + ⌊m/p²⌋ + ⋯ times.
fn exponent_in_binomial(p: u64, n: u64, k: u64) -> u64 {
    let in_factorial = |m: u64| -> u64 {
        iter::successors(Some(m / p), |&term| (term >= p).then_some(term / p)).sum()
    };
    in_factorial(n) - in_factorial(k) - in_factorial(n - k)
}

/// n·(n − step)·(n − 2·step)⋯, for as long as the factors are positive.
pub fn multifactorial(n: &Natural, step: &Natural) -> Result<Natural, Fault> {
    if step.is_zero() {
        return Err(Fault::overall("the step of a multifactorial is zero"));
    }
    let factors = iter::successors(Some(n.clone()), |factor| factor.checked_sub(step));
    Ok(factors.filter(|factor| !factor.is_zero()).product())
}
