//! The prover as a test. Its mathematics is in [`prover`](crate::prover).

use std::time::Duration;

use arith::Natural;

use crate::classical::Job;
use crate::control::Cancelled;
use crate::prover::{Proof, Prover};
use crate::verdict::{Evidence, Method, Outcome, Verdict};

/// Unless the test is forced or has a time limit of its own.
pub(super) const DEFAULT_TIME: Duration = Duration::from_secs(30);

/// By curves alone, so that an explanation shows one kind of step.
pub(super) fn test(job: &mut Job, n: &Natural) -> Result<Evidence, Cancelled> {
    job.trace.note("plan", || {
        "test n as `auto` does. If it passes, descend from N = n, one curve a step, until the \
         number left to prove is below 2^64, where Baillie-PSW is exact"
            .to_owned()
    });
    Ok(evidence(Prover::new().explain(n, job.control, &mut job.trace)?.proof))
}

/// Goes on from a probable prime to a proof. Any other verdict stands.
pub(super) fn confirm(job: &mut Job, n: &Natural, verdict: Verdict) -> Result<Verdict, Cancelled> {
    if verdict.outcome != Outcome::ProbablePrime {
        return Ok(verdict);
    }
    let evidence = match Prover::new().prove(n, job.control) {
        Ok(attempt) => evidence(attempt.proof),
        Err(Cancelled) if job.deadline.has_passed() => Evidence::Unproved,
        Err(cancelled) => return Err(cancelled),
    };
    Ok(Verdict::new(Method::Ecpp, evidence))
}

fn evidence(proof: Proof) -> Evidence {
    match proof {
        Proof::Prime(certificate) => Evidence::Certified { certificate: Box::new(certificate) },
        Proof::NotPrime(verdict) => verdict.evidence,
        Proof::Undecided(_) => Evidence::Unproved,
    }
}
