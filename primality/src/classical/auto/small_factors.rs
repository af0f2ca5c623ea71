//! The trial division with which `auto` begins. It takes about 1% of the time that a prime needs.

use std::num::NonZeroU64;

use arith::Natural;
use arith::word::{self, WordModulus};

use crate::classical::job::Job;
use crate::classical::lucas_lehmer;
use crate::control::{Cancelled, Control};
use crate::eratosthenes;
use crate::word::{Finding, divisors};

/// Progress is reported once the prime times the bits of n is above this, which takes a millisecond.
const WORK_BEFORE_REPORTS: u64 = 1 << 28;

/// What the primes below 256 say of a word, if they decide it.
pub(super) fn of_word(job: &mut Job, n: u64) -> Option<Finding> {
    let finding = divisors::screen(n);
    let factor = match finding {
        Some(Finding::SmallFactor(prime)) => Some(prime.into()),
        _ => None,
    };
    show(job, divisors::LIMIT.min(n), factor);
    finding
}

/// A small prime that divides an odd n above 2^64.
///
/// Dividing by p saves a power once in p times, and a power costs some multiple of bits² divisions.
/// The multiple here is on the low side.
pub(super) fn of_any(job: &mut Job, n: &Natural) -> Result<Option<u64>, Cancelled> {
    let limit = (n.bits().saturating_pow(2) / 1024).clamp(divisors::LIMIT, 1 << 24);
    // Most composites are gone before the sieve has to be started.
    let mut factor = least_factor(n, divisors::odd_primes(), limit, job.control)?;
    if factor.is_none() && limit > divisors::LIMIT {
        factor = least_factor(n, eratosthenes::primes(divisors::LIMIT..limit), limit, job.control)?;
    }
    show(job, limit, factor);
    Ok(factor)
}

/// The first of some odd `primes` below `limit` that divides n. One pass over n serves as many of
/// them as have a product that fits a word.
fn least_factor(
    n: &Natural,
    primes: impl Iterator<Item = u64>,
    limit: u64,
    control: Control,
) -> Result<Option<u64>, Cancelled> {
    let nonzero = |value| NonZeroU64::new(value).expect("primes are not zero");
    let mut primes = primes.peekable();
    // No sixteen odd primes have a product below 2^64.
    let mut group = [0; 16];
    while let Some(&next) = primes.peek() {
        if next.saturating_mul(n.bits()) > WORK_BEFORE_REPORTS {
            control.report("trial division", next, Some(limit))?;
        }
        let (mut product, mut size) = (1u64, 0);
        while let Some(prime) = primes.next_if(|&prime| product.checked_mul(prime).is_some()) {
            group[size] = prime;
            product *= prime;
            size += 1;
        }
        let rest = n.rem_u64(nonzero(product));
        for &prime in &group[..size] {
            if word::remainder(rest, nonzero(prime)) == 0 {
                return Ok(Some(prime));
            }
        }
    }
    Ok(None)
}

fn show(job: &mut Job, limit: u64, factor: Option<u64>) {
    job.trace.note("divisors", || match factor {
        Some(factor) => format!("try the primes below {limit}: {factor} divides n"),
        None => format!("try the primes below {limit}: none divides n"),
    });
}

/// A small factor of 2^s − 1, for s > 64.
///
/// If s is prime, 2 has order s modulo any prime factor q, so q = 2ks + 1; and 2 is a square
/// modulo q, so q ≡ ±1 (mod 8). If s is composite, the Lucas–Lehmer test itself answers at once.
pub(super) fn of_mersenne(job: &mut Job, s: u64) -> Result<Option<u64>, Cancelled> {
    let is_resumed = job.saver.as_ref().is_some_and(|saver| saver.resume.is_some());
    if is_resumed || lucas_lehmer::least_factor(s).is_some() {
        return Ok(None);
    }
    let worthwhile = (s.saturating_mul(s) >> 14).clamp(8, 1 << 28);
    let count = worthwhile.min(u64::MAX / (4 * s));
    job.trace.note("plan", || format!("any factor is 2k*{s}+1; try k up to {count}"));
    for k in 1..=count {
        let q = 2 * k * s + 1;
        let divides = |q: WordModulus| q.pow(q.residue(2), s) == q.one();
        if matches!(q % 8, 1 | 7) && WordModulus::new(q).is_some_and(divides) {
            job.trace.note("divisors", || format!("k = {k} gives {q}, which divides n"));
            return Ok(Some(q));
        }
        if k.is_multiple_of(1 << 16) {
            job.control.report("trial division", k, Some(count))?;
        }
    }
    job.trace.note("divisors", || "none of those divides n".to_owned());
    Ok(None)
}
