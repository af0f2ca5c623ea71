//! The test of Agrawal, Kayal and Saxena: a proof of primality in polynomial time.
//!
//! For a prime n the inner binomial coefficients of (X + a)^n vanish mod n, so
//! (X + a)^n = X^n + a. That has n terms, too many to check, but modulo X^r − 1 it has r. The
//! theorem says how little is enough. Let the order of n mod r exceed log₂² n, and let n have no
//! prime factor up to r. If the congruence holds modulo X^r − 1 and n for every a up to
//! √φ(r) · log₂ n, then n is a power of a prime.
//!
//! The idea of the proof: for a prime p of n, every m = (n/p)^i · p^j has f(X)^m = f(X^m) for each
//! product f of those X + a. In a field of characteristic p that holds a primitive r-th root of 1,
//! such products take a great many values. If n is no power of p, two small m agree mod r, and all
//! those values are roots of one polynomial Y^m − Y^m′ whose degree is less than their number.
//!
//! In practice r is just above b² for b bits. So there are about b² congruences, each of b
//! squarings of a polynomial of b³ bits: b⁶ bit operations with the fastest products, apart from
//! logarithms.

use std::num::NonZeroU64;
use std::ops::ControlFlow::{Break, Continue};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use arith::Natural;

use super::{Error, Estimate, Method, Trace};
use crate::polynomial::cyclic::CyclicRing;
use crate::verdict::Evidence;
use crate::verdict::brief::Brief;
use crate::{Cancelled, Control, factor, parallel};

/// Raises a logarithm by more than rounding can have lowered it. The theorem survives bounds that
/// are too high, but not ones that are too low.
const ROUND_UP: f64 = 1.0 + 1e-12;
/// Above this a polynomial alone takes over 100 MB, and the test over 10,000 years.
const MOST_BITS: u64 = 720;
/// The time for each bit of a polynomial in one squaring, with its reduction.
const NANOSECONDS_PER_BIT: f64 = 1.0;

/// Decides an odd n ≥ 5.
pub(crate) fn run(
    n: &Natural,
    force: bool,
    control: Control,
    trace: &mut Trace,
) -> Result<Evidence, Error> {
    let permission = match estimate(n).permit(Method::Aks, force) {
        Ok(()) if n.bits() > MOST_BITS => Err(Error::TooLarge { method: Method::Aks }),
        permission => permission,
    };
    if let Err(refusal) = permission {
        return early_factor(n).map(|factor| Evidence::Factor { factor }).ok_or(refusal);
    }

    if let Some((root, exponent)) = n.perfect_power() {
        trace.note("perfect-power", || format!("n is {}^{exponent}", Brief(&root)));
        return Ok(Evidence::Factor { factor: root });
    }
    trace.note("perfect-power", || "n is no square, cube or higher power".to_owned());

    let log2 = n.log2() * ROUND_UP;
    let r = match find_degree(n, (log2 * log2) as u64, trace) {
        Ok(r) => r,
        Err(evidence) => return Ok(evidence),
    };

    let up_to = ((phi(r) as f64).sqrt() * log2) as u64;
    trace.note("bound", || {
        format!(
            "a prime has (X + a)^n = X^n + a mod X^{r} - 1 and n; by the AKS theorem a composite \
             fails for some a up to sqrt(phi({r})) * log2(n), which rounds down to {up_to}"
        )
    });
    Ok(match first_witness(n, r, up_to, control, trace)? {
        Some(base) => Evidence::PolynomialWitness { r, base: base.into() },
        None => Evidence::Aks { r, up_to },
    })
}

/// Whether (X + `base`)^n ≠ X^n + `base` modulo X^r − 1 and n, which proves n composite for any r.
/// An r too large to compute with proves nothing.
pub(crate) fn is_witness(base: &Natural, r: u64, n: &Natural) -> bool {
    if *n < 2 || n.bits() > MOST_BITS || !(1..=2 * MOST_BITS * MOST_BITS).contains(&r) {
        return false;
    }
    let a = base % n;
    CyclicRing::new(n, r, &a).congruence_holds(&a, || Ok(())) == Ok(false)
}

/// The time that a prime takes on one thread.
fn estimate(n: &Natural) -> Estimate {
    let b = n.log2();
    let (congruences, polynomial_bits) = (b * b, b * b * (2.0 * b + 4.0 * b.log2()));
    Estimate::from_log2_nanoseconds(
        (congruences * b * polynomial_bits * NANOSECONDS_PER_BIT).log2(),
    )
}

/// What the first steps find within a blink, for an n that is too large for the rest.
fn early_factor(n: &Natural) -> Option<Natural> {
    const BITS_TO_DIVIDE: u64 = 1 << 30;
    const MOST_BITS_FOR_ROOTS: u64 = 1 << 14;
    let power = (n.bits() <= MOST_BITS_FOR_ROOTS).then(|| n.perfect_power()).flatten();
    // r is above b², so the whole test would try each of these.
    let last = (BITS_TO_DIVIDE / n.bits()).min((n.bits() - 1).saturating_pow(2));
    let divisor = || (3..=last).step_by(2).find(|&d| remainder(n, d) == 0).map(Natural::from);
    power.map(|(root, _)| root).or_else(divisor)
}

/// The least r modulo which the order of n exceeds `bound`. Each candidate is tried as a divisor on
/// the way, which may settle the matter.
fn find_degree(n: &Natural, bound: u64, trace: &mut Trace) -> Result<u64, Evidence> {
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

/// The least a in `1..=up_to` whose congruence fails.
fn first_witness(
    n: &Natural,
    r: u64,
    up_to: u64,
    control: Control,
    trace: &mut Trace,
) -> Result<Option<u64>, Cancelled> {
    let ring = CyclicRing::new(n, r, &up_to.into());
    let done = AtomicU64::new(0);
    let report = || control.report("checking congruences", done.load(Relaxed), Some(up_to));
    let check = |index: u64| ring.congruence_holds(&Natural::from(index + 1), report);
    let record = |result: Result<bool, Cancelled>| {
        let Ok(holds) = result else { return Break(Err(Cancelled)) };
        let a = done.fetch_add(1, Relaxed) + 1;
        if !holds || trace.shows(a - 1, up_to) {
            let (verb, degree) = (if holds { "is" } else { "is not" }, remainder(n, r));
            trace.note("congruence", || format!("(X + {a})^n {verb} X^{degree} + {a}"));
        }
        if holds { Continue(()) } else { Break(Ok(a)) }
    };
    parallel::ordered(control.thread_count(), up_to, check, record).transpose()
}

/// r stays far below 2^32, so the products fit.
fn order_exceeds(unit: u64, r: u64, bound: u64) -> bool {
    let powers = std::iter::successors(Some(unit), |power| Some(power * unit % r));
    powers.take(bound as usize).all(|power| power != 1)
}

fn phi(r: u64) -> u64 {
    factor::factor_word(r).into_iter().fold(r, |phi, (prime, _)| phi / prime * (prime - 1))
}

fn remainder(n: &Natural, divisor: u64) -> u64 {
    n.rem_u64(NonZeroU64::new(divisor).expect("divisors start at 1"))
}

#[cfg(test)]
mod tests;
