//! Lucas's test.
//!
//! **Theorem** (Lucas, 1876; this form is Lehmer's, 1927). If a^(n−1) = 1, and a^((n−1)/q) ≠ 1 for
//! every prime q of n − 1, then a has order n − 1. Only a prime has that many units.
//!
//! **Error.** None. A share φ(n − 1)/(n − 1) of a prime's bases serve.
//!
//! **Cost.** Once n − 1 is factored, a power for each of its primes and each base that is tried.

use arith::Natural;

use super::part::Part;
use super::tries;
use crate::classical::{Candidate, Job};
use crate::control::Cancelled;
use crate::verdict::Evidence;
use crate::verifier::Certificate;

/// For a base with a^(n−1) = 1, and all the primes of n − 1.
fn try_base(
    job: &mut Job,
    n: &Candidate,
    a: &Natural,
    factors: &Part,
) -> Result<Option<Evidence>, Cancelled> {
    for q in factors.primes() {
        let power = tries::power(job, n, a, q)?;
        tries::show(job, a, q, &power, None);
        if power.is_one() {
            return Ok(None);
        }
    }
    job.trace.note("conclusion", || "the base has order n-1, as only a prime allows".into());
    let proof =
        Certificate::lucas(n.value().clone(), factors.primes().cloned().collect(), a.clone());
    Ok(Some(Evidence::Order { base: a.clone(), certificate: factors.complete(proof) }))
}

pub(crate) fn test(job: &mut Job, n: &Natural) -> Result<Evidence, Cancelled> {
    job.trace.note("plan", || {
        "look for a base a for which a^(n-1) = 1 and a^((n-1)/q) is not 1 for any prime q of n-1"
            .to_owned()
    });
    tries::run(job, n, |f| *f == n - 1, try_base)
}
