//! Wilson's test.
//!
//! **Theorem** (Wilson; proved by Lagrange, 1771). n is prime exactly when (n − 1)! ≡ −1 (mod n).
//! Modulo a prime, each factor but 1 and −1 cancels against its inverse. For a composite, the
//! product shares a factor with n.
//!
//! **Error.** None.
//!
//! **Cost.** n − 2 products, which is about 2^b for b bits.

mod word;

use arith::{Modulus, Natural};

use super::job::Job;
use super::watch::Watch;
use super::{Error, division, trial};
use crate::brief::Brief;
use crate::control::Cancelled;
use crate::estimate::Estimate;
use crate::trace::Trace;
use crate::verdict::Evidence;

const STAGE: &str = "multiplying";
/// The seconds for a factor of a word, from which estimates are made.
const STEP: f64 = 3e-9;

/// (n − 1)! mod n.
fn factorial(job: &mut Job, n: &Modulus) -> Result<Natural, Cancelled> {
    // No run will ever get beyond the words.
    let end = n.value().to_u64().unwrap_or(u64::MAX);
    let mut watch = Watch::new(job, STAGE, n.value(), end - 2, "products");
    let mut product = Natural::ONE;
    for i in 2..end {
        product = n.mul(&product, &i.into());
        watch.turn(|trace| show(trace, i, &product))?;
    }
    Ok(product)
}

pub(crate) fn test(job: &mut Job, n: &Natural) -> Result<Evidence, Error> {
    let estimate = Estimate::new(n.log2(), STEP);
    if let Err(refusal) = estimate.permit(job.options.method, job.options.force) {
        job.trace.note("plan", || "(n-1)! is out of reach, but a divisor would settle it".into());
        return division::search(job, n, &trial::DIVISORS, u64::MAX, estimate)?.ok_or(refusal);
    }
    job.trace.note("plan", || "n is prime exactly when (n-1)! is -1, that is n-1, mod n".into());
    let residue = match n.to_u64() {
        Some(n) if !job.is_plain() => word::factorial(n, job.control)?.into(),
        _ => factorial(job, &Modulus::new(n).expect("n is not zero"))?,
    };
    if residue == n - 1 {
        return Ok(Evidence::Wilson);
    }
    Ok(Evidence::WilsonResidue { residue })
}

fn show(trace: &mut Trace, i: u64, product: &Natural) {
    let values = [("i", &i.into()), ("factorial", product)];
    trace.record("product", &values, || format!("{i}! = {}", Brief(product)));
}
