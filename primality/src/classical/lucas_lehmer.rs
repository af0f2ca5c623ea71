//! The Lucas–Lehmer test of a Mersenne number n = 2^s − 1.
//!
//! **Theorem** (Lucas, 1878; Lehmer, 1930). For an odd prime s, n is prime exactly when s − 2 steps
//! of x ← x² − 2 lead from 4 to 0.
//!
//! With ω = 2 + √3, the sequence is x_i = ω^(2^i) + ω^−(2^i). So x_(s−2) = 0 says that ω has order
//! 2^s modulo every prime p of n. The units of Z_p[√3] are fewer than p², so p > √n and n is prime.
//! Conversely, a prime n gives ω exactly that order.
//!
//! **Error.** None.
//!
//! **Cost.** s − 2 squarings, each reduced by a shift and an addition: O(s³) bit operations by
//! schoolbook.

use arith::{Modulus, Natural};

use super::Error;
use super::job::Job;
use super::long_run::{self, Doublings};
use super::watch::Watch;
use crate::control::Cancelled;
use crate::verdict::Evidence;

pub(super) const STAGE: &str = "Lucas-Lehmer test";

/// x_(s−2).
fn last_value(job: &mut Job, n: &Modulus, s: u64) -> Result<Natural, Cancelled> {
    let mut watch = Watch::new(job, STAGE, n.value(), s - 2, "steps");
    let mut x = Natural::from(4u8);
    watch.first_value(&x);
    for _ in 0..s - 2 {
        x = n.sub(&n.square(&x), &2u8.into());
        watch.value(&x)?;
    }
    Ok(x)
}

pub(crate) fn test(job: &mut Job, n: &Natural) -> Result<Evidence, Error> {
    let s = exponent(n).ok_or(Error::NotMersenne)?;
    if let Some(p) = least_factor(s) {
        job.trace
            .note("plan", || format!("n = 2^{s}-1, and {p} divides {s}, so 2^{p}-1 divides n"));
        return Ok(Evidence::Factor { factor: Natural::power_of_two(p) - 1 });
    }
    job.trace.note("plan", || {
        format!(
            "n = 2^{s}-1 and {s} is prime. Each x is the square of the last, less 2, mod n; \
             n is prime exactly when x_{} = 0",
            s - 2
        )
    });
    let n = Modulus::new(n).expect("n is not zero");
    let last = if job.is_plain() {
        last_value(job, &n, s)?
    } else {
        long_run::run(job, Doublings::mersenne(&n))?
    };
    if last.is_zero() {
        return Ok(Evidence::LucasLehmer);
    }
    Ok(Evidence::LucasLehmerResidue { res64: last.low_u64() })
}

/// s, if n = 2^s − 1.
pub(super) fn exponent(n: &Natural) -> Option<u64> {
    (n.count_ones() == n.bits()).then_some(n.bits())
}

/// The least prime factor of s, unless that is s.
pub(super) fn least_factor(s: u64) -> Option<u64> {
    (2..=s.isqrt()).find(|&d| s.is_multiple_of(d))
}
