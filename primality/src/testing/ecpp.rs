//! The prover as a test. Its mathematics is in [`prover`](crate::prover).

use std::time::Duration;

use arith::Natural;

use crate::classical::Job;
use crate::control::Cancelled;
use crate::prover::{Proof, Prover};
use crate::verdict::{Evidence, Method, Outcome, Verdict};

/// Unless the test is forced or has a time limit of its own.
pub(super) const DEFAULT_TIME: Duration = Duration::from_secs(30);

pub(super) fn test(job: &mut Job, n: &Natural) -> Result<Evidence, Cancelled> {
    job.trace.note("plan", || "test n as `auto` does, then prove it".to_owned());
    let attempt = Prover::new().prove(n, job.control)?;
    Ok(match attempt.proof {
        Proof::Prime(certificate) => Evidence::Certified { certificate: Box::new(certificate) },
        Proof::NotPrime(verdict) => verdict.evidence,
        Proof::Undecided(_) => Evidence::Unproved,
    })
}

/// Goes on from a probable prime to a proof. Any other verdict stands.
pub(super) fn confirm(job: &mut Job, n: &Natural, verdict: Verdict) -> Result<Verdict, Cancelled> {
    if verdict.outcome != Outcome::ProbablePrime {
        return Ok(verdict);
    }
    let evidence = match test(job, n) {
        Err(Cancelled) if job.deadline.has_passed() => Evidence::Unproved,
        other => other?,
    };
    Ok(Verdict::new(Method::Ecpp, evidence))
}
