//! Riesel's test of n = k·2^e − 1, with k odd and below 2^e. For k = 1 it is Lucas–Lehmer's.
//!
//! **Theorem** (Riesel, 1969; the choice of P is Rödseth's, 1994). Let ((P − 2)/n) = 1 and
//! ((P + 2)/n) = −1, and let V_0 = 2, V_1 = P, V_(j+1) = P·V_j − V_(j−1). Then n is prime exactly
//! when e − 2 steps of x ← x² − 2 lead from V_k to 0.
//!
//! With γ a root of x² − Px + 1, the sequence is x_i = γ^(k·2^i) + γ^−(k·2^i). So x_(e−2) = 0 says
//! that γ^k has order 2^e modulo every prime p of n. That order divides p − 1 or p + 1, and with
//! k < 2^e no product of two or more such primes is n. Conversely, for a prime n the two symbols
//! give γ^((n+1)/2) = −1.
//!
//! **Error.** None.
//!
//! **Cost.** Two products for each bit of k, and e − 2 squarings: O(b³) bit operations for b bits
//! by schoolbook.

use arith::{Modulus, Natural};

use super::Error;
use super::job::Job;
use super::long_run::{self, Doublings};
use super::watch::Watch;
use crate::brief::Brief;
use crate::control::Cancelled;
use crate::verdict::Evidence;

pub(super) const STAGE: &str = "Riesel test";

/// x_(e−2).
fn last_value(
    job: &mut Job,
    n: &Modulus,
    k: &Natural,
    e: u64,
    p: u64,
) -> Result<Natural, Cancelled> {
    let (mut x, _) =
        n.try_lucas_ladder(&p.into(), k, job.control.reporter(long_run::FIRST_STAGE))?;
    let mut watch = Watch::new(job, STAGE, n.value(), e - 2, "steps");
    watch.first_value(&x);
    for _ in 0..e - 2 {
        x = n.sub(&n.square(&x), &2u8.into());
        watch.value(&x)?;
    }
    Ok(x)
}

/// The least P ≥ 3 that has the two symbols, or else a proper factor of n that a symbol of 0 shows.
/// A prime has such a P, and a composite's search ends at its least prime if not before.
fn parameter(n: &Natural) -> Result<u64, Natural> {
    let symbol = |value: u64| {
        let value = Natural::from(value);
        match value.jacobi(n).expect("n is odd") {
            0 if value.gcd(n) != *n => Err(value.gcd(n)),
            symbol => Ok(symbol),
        }
    };
    let mut p = 3;
    while (symbol(p - 2)?, symbol(p + 2)?) != (1, -1) {
        p += 1;
    }
    Ok(p)
}

pub(crate) fn test(job: &mut Job, n: &Natural) -> Result<Evidence, Error> {
    if !is_riesel(n) {
        return Err(Error::NotRiesel);
    }
    let plus_one = n + 1;
    let e = plus_one.trailing_zeros().expect("n + 1 is not zero");
    let k = plus_one >> e;
    job.trace.record("split", &[("k", &k), ("e", &e.into())], || {
        let k = Brief(&k);
        format!("n = {k} * 2^{e} - 1 and {k} < 2^{e}. Look for a P with (P-2 / n) = 1 and (P+2 / n) = -1")
    });
    let parameter = match parameter(n) {
        Ok(parameter) => parameter,
        Err(factor) => {
            job.trace.note("divisors", || format!("a symbol is 0, because {factor} divides n"));
            return Ok(Evidence::Factor { factor });
        }
    };
    job.trace.record("parameter", &[("p", &parameter.into())], || {
        format!(
            "P = {parameter} is the first. x_0 is V_{} of the sequence 2, P, P^2 - 2, ..., and each \
             further x is the square of the last, less 2, mod n; n is prime exactly when x_{} = 0",
            Brief(&k),
            e - 2
        )
    });
    let n = Modulus::new(n).expect("n is not zero");
    let last = if job.is_plain() {
        last_value(job, &n, &k, e, parameter)?
    } else {
        long_run::run(job, Doublings::riesel(&n, k, e, parameter))?
    };
    if last.is_zero() {
        return Ok(Evidence::Riesel { parameter });
    }
    Ok(Evidence::RieselResidue { parameter, res64: last.low_u64() })
}

/// For an odd n ≥ 5. k < 2^e when the ones at the low end of n reach its middle.
pub(super) fn is_riesel(n: &Natural) -> bool {
    (0..n.bits().div_ceil(2)).all(|position| n.bit(position))
}
