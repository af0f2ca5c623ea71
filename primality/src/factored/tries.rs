//! What Lucas's and Pocklington's tests share: one base after another, each first put to Fermat's
//! test, until one proves something.

use arith::Natural;

use super::part::Part;
use crate::brief::Brief;
use crate::classical::{Bases, Candidate, Job, fermat};
use crate::control::Cancelled;
use crate::random::BaseRange;
use crate::verdict::Evidence;

const STAGE: &str = "trying a base";

/// What a base with a^(n−1) = 1 proves from a part of n − 1, if anything.
type TryBase = fn(&mut Job, &Candidate, &Natural, &Part) -> Result<Option<Evidence>, Cancelled>;

pub(super) fn run(
    job: &mut Job,
    n: &Natural,
    is_enough: impl Fn(&Natural) -> bool,
    try_base: TryBase,
) -> Result<Evidence, Cancelled> {
    let n = &Candidate::new(n);
    let bases = Bases::from_range(job, n, BaseRange::AboveOne);
    if bases.count() == 0 {
        return Ok(Evidence::NoUsableBase);
    }
    let fermat_witness = |job: &mut Job, a: &Natural| {
        let witness = fermat::TEST.round_unseen(job.control, STAGE, n, a, None)?.into_witness();
        let relation = if witness.is_some() { "is not" } else { "=" };
        job.trace
            .record("round", &[("base", a)], || format!("base {}: a^(n-1) {relation} 1", Brief(a)));
        Ok(witness)
    };
    // The first base spares most composites the search for factors.
    if let Some(witness) = fermat_witness(job, &bases.get(0))? {
        return Ok(witness);
    }
    let part = match Part::of(job, (&n.minus_one, "n-1"), is_enough)? {
        Ok(part) => part,
        Err(cofactor) => return Ok(Evidence::Unfactored { cofactor }),
    };
    let mut turns = job.trace.turns(bases.count(), "bases, none of which proves anything");
    for index in 0..bases.count() {
        let a = bases.get(index);
        // Whether a base is worth showing is known only once it has been tried.
        job.trace.hold();
        let mut evidence = if index == 0 { None } else { fermat_witness(job, &a)? };
        if evidence.is_none() {
            evidence = try_base(job, n, &a, &part)?;
        }
        turns.release(&mut job.trace, evidence.is_some());
        if let Some(evidence) = evidence {
            return Ok(evidence);
        }
        job.control.report("trying bases", index + 1, None)?;
    }
    Ok(Evidence::NoDecisiveBase { tries: bases.count() })
}

/// a^((n−1)/q) mod n.
pub(super) fn power(
    job: &Job,
    n: &Candidate,
    a: &Natural,
    q: &Natural,
) -> Result<Natural, Cancelled> {
    // Each power may be too short to report by itself, while all of them together are not.
    job.control.report(STAGE, 0, None)?;
    n.modulus.try_pow(a, &(&n.minus_one / q), job.control.reporter(STAGE))
}

/// Shows that power, and for Pocklington's test the gcd that follows it.
pub(super) fn show(
    job: &mut Job,
    a: &Natural,
    q: &Natural,
    power: &Natural,
    gcd: Option<&Natural>,
) {
    job.trace.record("power", &[("base", a), ("q", q), ("power", power)], || {
        let remark = match gcd {
            _ if power.is_one() => ", so this base proves nothing".to_owned(),
            Some(gcd) => format!(", and gcd({} - 1, n) = {}", Brief(power), Brief(gcd)),
            None => String::new(),
        };
        format!("a^((n-1)/{}) = {}{remark}", Brief(q), Brief(power))
    });
}
