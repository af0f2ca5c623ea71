//! Proth's test of n = h·2^e + 1, with h odd and below 2^e.
//!
//! **Theorem** (Proth, 1878). If a^((n−1)/2) = −1, then n is prime. For 2^e then divides the order
//! of a modulo every prime p of n, so p > 2^e > √n.
//!
//! **Error.** None. If n is prime, Euler's criterion gives that −1 for every a with (a/n) = −1, so
//! such a base decides either way.
//!
//! **Cost.** The power a^h and e − 1 squarings: O(b³) bit operations for b bits by schoolbook.

use arith::Natural;

use super::Error;
use super::job::Job;
use super::long_run::{self, Squarings};
use super::modulo::Candidate;
use super::rounds::Round;
use super::watch::Watch;
use crate::brief::Brief;
use crate::control::Cancelled;
use crate::trace::Trace;
use crate::verdict::Evidence;
use crate::witness::Witness;

pub(super) const STAGE: &str = "Proth test";

/// a^((n−1)/2).
fn half_power(job: &mut Job, n: &Candidate, a: &Natural) -> Result<Natural, Cancelled> {
    let (h, e) = (&n.u, n.k);
    let mut x = n.modulus.try_pow(a, h, job.control.reporter(long_run::FIRST_STAGE))?;
    let mut watch = Watch::new(job, STAGE, n.value(), e - 1, "steps");
    watch.first_value(&x);
    for _ in 0..e - 1 {
        x = n.modulus.square(&x);
        watch.value(&x)?;
    }
    Ok(x)
}

/// What the base proves, if anything.
fn try_base(job: &mut Job, n: &Candidate, a: &Natural) -> Result<Option<Evidence>, Error> {
    let symbol = a.jacobi(n.value()).expect("n is odd");
    show_base(&mut job.trace, n, a, symbol);
    if symbol == 0 {
        return Ok(Round::common_factor(Witness::Jacobi, a, a.gcd(n.value())).into_witness());
    }
    let power = if job.is_plain() {
        half_power(job, n, a)?
    } else {
        long_run::run(job, Squarings::new(n, a))?
    };
    show_conclusion(&mut job.trace, n, &power, symbol);
    if power == n.minus_one {
        Ok(Some(Evidence::Proth { base: a.clone() }))
    } else if power.is_one() && symbol == 1 {
        Ok(None)
    } else {
        Ok(Round::witness(Witness::Jacobi, a).into_witness())
    }
}

/// With no bases given, it takes the least one that must decide.
pub(crate) fn test(job: &mut Job, n: &Natural, given: &[Natural]) -> Result<Evidence, Error> {
    if !is_proth(n) {
        return Err(Error::NotProth);
    }
    let candidate = Candidate::new(n);
    let (h, e) = (&candidate.u, candidate.k);
    job.trace.record("split", &[("h", h), ("e", &e.into())], || {
        let h = Brief(h);
        format!("n = {h} * 2^{e} + 1 and {h} < 2^{e}, so a^((n-1)/2) = -1 would prove n prime")
    });
    let mut bases: Vec<_> = given.iter().map(|a| a % n).filter(|a| !a.is_zero()).collect();
    if given.is_empty() {
        if n.is_square() {
            job.trace.note("square", || "n is a square, so no base has (a/n) = -1".to_owned());
            return Ok(Evidence::Factor { factor: n.isqrt() });
        }
        bases.extend((2u64..).map(Natural::from).find(|a| a.jacobi(n) != Ok(1)));
    }
    // A run that was saved at a later base has already found the earlier ones wanting.
    let saved = job.saver.as_ref().and_then(|saver| saver.resume.as_ref()?.subject.base());
    let tried = bases.iter().position(|a| Some(a) == saved).unwrap_or(0);
    for a in &bases[tried..] {
        if let Some(evidence) = try_base(job, &candidate, a)? {
            return Ok(evidence);
        }
    }
    Ok(Evidence::of_idle_bases(bases.len() as u64))
}

/// For an odd n ≥ 3. h < 2^e when the zeros above the lowest bit of n reach its middle.
pub(super) fn is_proth(n: &Natural) -> bool {
    (1..n.bits().div_ceil(2)).all(|position| !n.bit(position))
}

fn show_base(trace: &mut Trace, n: &Candidate, a: &Natural, symbol: i8) {
    trace.record("round", &[("base", a)], || {
        let meaning = match symbol {
            0 => return format!("base {}: (a/n) = 0, so it shares a factor with n", Brief(a)),
            1 => "so it can only show n composite",
            _ => "so it decides either way",
        };
        format!(
            "base {}: (a/n) = {symbol}, {meaning}. Square x_0 = a^{} until x_{} = a^((n-1)/2)",
            Brief(a),
            Brief(&n.u),
            n.k - 1
        )
    });
}

fn show_conclusion(trace: &mut Trace, n: &Candidate, power: &Natural, symbol: i8) {
    trace.note("conclusion", || {
        let value = match power {
            x if *x == n.minus_one => "n-1, that is -1",
            x if x.is_one() => "1",
            _ => "neither 1 nor -1",
        };
        format!("so a^((n-1)/2) is {value}, where a prime has (a/n) = {symbol}")
    });
}
