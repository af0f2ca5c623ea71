//! The test of Agrawal, Kayal and Saxena: a proof of primality in polynomial time.
//!
//! For a prime n the inner binomial coefficients of (X + a)^n vanish mod n, so
//! (X + a)^n = X^n + a. That has n terms, too many to check, but modulo X^r − 1 it has r.
//!
//! **Theorem** (Agrawal, Kayal and Saxena, 2004). Let the order of n mod r exceed log₂² n, and let n
//! have no prime factor up to r. If the congruence holds modulo X^r − 1 and n for every a up to
//! √φ(r) · log₂ n, then n is a power of a prime.
//!
//! The idea of the proof: for a prime p of n, every m = (n/p)^i · p^j has f(X)^m = f(X^m) for each
//! product f of those X + a. In a field of characteristic p that holds a primitive r-th root of 1,
//! such products take a great many values. If n is no power of p, two small m agree mod r, and all
//! those values are roots of one polynomial Y^m − Y^m′ whose degree is less than their number.
//!
//! **Error.** None.
//!
//! **Cost.** In practice r is just above b² for b bits. So there are about b² congruences, each of b
//! squarings of a polynomial of b³ bits: b⁶ bit operations with the fastest products, apart from
//! logarithms.

mod limits;

use std::num::NonZeroU64;
use std::ops::ControlFlow::{Break, Continue};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use arith::{Natural, word};

use super::Error;
use super::job::Job;
use crate::brief::Brief;
use crate::control::{Cancelled, Control};
use crate::parallel;
use crate::polynomial::cyclic::CyclicRing;
use crate::trace::Trace;
use crate::verdict::Evidence;

fn decide(job: &mut Job, n: &Natural) -> Result<Evidence, Cancelled> {
    if let Some((root, exponent)) = n.perfect_power() {
        job.trace.note("perfect-power", || format!("n is {}^{exponent}", Brief(&root)));
        return Ok(Evidence::Factor { factor: root });
    }
    job.trace.note("perfect-power", || "n is no square, cube or higher power".to_owned());
    let r = match find_degree(n, &mut job.trace) {
        Ok(r) => r,
        Err(evidence) => return Ok(evidence),
    };
    let up_to = congruences(n, r);
    match first_witness(job, n, r, up_to)? {
        Some(a) => Ok(Evidence::PolynomialWitness { r, base: a.into() }),
        None => Ok(Evidence::Aks { r, up_to }),
    }
}

/// The least r modulo which the order of n exceeds log₂² n. Each candidate is tried as a divisor on
/// the way, which may settle the matter.
fn find_degree(n: &Natural, trace: &mut Trace) -> Result<u64, Evidence> {
    let bound = log2(n).powi(2) as u64;
    trace.note("order", || {
        format!(
            "look for the least r modulo which the order of n is above log2(n)^2, so above {bound}"
        )
    });
    let mut r = 2;
    loop {
        if *n == r {
            trace.note("divisors", || format!("r reaches n, and nothing below {r} divides n"));
            return Err(Evidence::NoDivisor { up_to: r - 1 });
        }
        match remainder(n, r) {
            0 => {
                trace.note("divisors", || format!("on the way, {r} divides n"));
                return Err(Evidence::Factor { factor: r.into() });
            }
            // No smaller number divides n, so this is a unit, and its order is below r.
            unit if r > bound && order_exceeds(unit, r, bound) => {
                trace.note("degree", || format!("r = {r}, and nothing from 2 to {r} divides n"));
                return Ok(r);
            }
            _ => r += 1,
        }
    }
}

/// ⌊√φ(r) · log₂ n⌋.
fn congruences(n: &Natural, r: u64) -> u64 {
    let phi = (1..r).filter(|&a| word::gcd(a, r) == 1).count();
    ((phi as f64).sqrt() * log2(n)) as u64
}

/// The least a in `1..=up_to` whose congruence fails. The congruences are dealt out to threads.
fn first_witness(job: &mut Job, n: &Natural, r: u64, up_to: u64) -> Result<Option<u64>, Cancelled> {
    let (control, trace) = (job.control, &mut job.trace);
    trace.note("bound", || {
        format!(
            "a prime has (X + a)^n = X^n + a mod X^{r} - 1 and n; by the AKS theorem a composite \
             fails for some a up to sqrt(phi({r})) * log2(n), which rounds down to {up_to}"
        )
    });
    let ring = CyclicRing::new(n, r, &up_to.into());
    let done = AtomicU64::new(0);
    let report = || control.report(STAGE, done.load(Relaxed), Some(up_to));
    let check = |index: u64| ring.congruence_holds(&Natural::from(index + 1), report);
    let mut turns = trace.turns(up_to, "congruences, each of which holds");
    let record = |result: Result<bool, Cancelled>| {
        let Ok(holds) = result else { return Break(Err(Cancelled)) };
        let a = done.fetch_add(1, Relaxed) + 1;
        if turns.shows(trace, !holds) {
            let (verb, degree) = (if holds { "is" } else { "is not" }, remainder(n, r));
            trace.note("congruence", || format!("(X + {a})^n {verb} X^{degree} + {a}"));
        }
        if holds { Continue(()) } else { Break(Ok(a)) }
    };
    parallel::ordered(control.thread_count(), up_to, check, record).transpose()
}

const STAGE: &str = "checking congruences";

pub(crate) fn test(job: &mut Job, n: &Natural) -> Result<Evidence, Error> {
    if let Err(refusal) = limits::permit(n, job.options.force) {
        return limits::early_factor(n).map(|factor| Evidence::Factor { factor }).ok_or(refusal);
    }
    Ok(decide(job, n)?)
}

/// The sizes that the test of one number works with, for measuring its parts.
pub(crate) struct Parameters {
    pub(crate) r: u64,
    pub(crate) congruences: u64,
}

/// `None` if the search for r decides n, which must be at least 2.
pub(crate) fn parameters(n: &Natural) -> Option<Parameters> {
    let r = find_degree(n, &mut Trace::off()).ok()?;
    Some(Parameters { r, congruences: congruences(n, r) })
}

/// One of the test's congruences, just as the test computes it.
pub(crate) fn congruence_holds(
    n: &Natural,
    parameters: &Parameters,
    a: u64,
    control: Control,
) -> Result<bool, Cancelled> {
    let ring = CyclicRing::new(n, parameters.r, &parameters.congruences.into());
    ring.congruence_holds(&a.into(), || control.report(STAGE, 0, None))
}

/// Raised by more than rounding can have lowered it. The theorem survives bounds that are too high,
/// but not ones that are too low.
fn log2(n: &Natural) -> f64 {
    n.log2() * (1.0 + 1e-12)
}

fn order_exceeds(unit: u64, r: u64, bound: u64) -> bool {
    let r = NonZeroU64::new(r).expect("r starts at 2");
    let mut power = 1;
    for _ in 0..bound {
        power = word::mul_mod(power, unit, r);
        if power == 1 {
            return false;
        }
    }
    true
}

fn remainder(n: &Natural, divisor: u64) -> u64 {
    n.rem_u64(NonZeroU64::new(divisor).expect("divisors start at 2"))
}

#[cfg(test)]
mod tests;
