//! Many rounds on one number: in groups that fill the lanes, and the groups on threads.

use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{Round, RoundTest, STAGE};
use crate::classical::bases::Bases;
use crate::classical::job::Job;
use crate::classical::lanes;
use crate::classical::modulo::Candidate;
use crate::control::{Cancelled, Progress};
use crate::parallel;

/// The first witness among these bases, or else a pass, with −1 if any round had one.
pub(super) fn run(
    test: &RoundTest,
    job: &mut Job,
    n: &Candidate,
    bases: &Bases,
    indices: Range<u64>,
) -> Result<Round, Cancelled> {
    let (count, width) = (indices.end - indices.start, arith::lanes_for(n.value().bits()) as u64);
    let (control, done) = (job.control, AtomicU64::new(indices.start));
    let (stage, total) = ("trying bases", Some(bases.count()));
    let progress = || Progress { stage, done: done.load(Relaxed), total };

    let exponent = test.exponent_ahead(n);
    let run_group = |group: u64| -> Vec<Result<Round, Cancelled>> {
        let start = indices.start + group * width;
        let members: Vec<_> =
            (start..indices.end.min(start + width)).map(|i| bases.get(i)).collect();
        let wanted = members.iter().map(|a| (n, a.clone(), exponent.clone()));
        let rounds = members.iter().zip(lanes::powers(wanted));
        control.as_step(progress, |within| {
            rounds.map(|(a, ready)| test.round_unseen(within, STAGE, n, a, ready)).collect()
        })
    };
    let mut pass = Round::Passed;
    let take_group = |rounds: Vec<Result<Round, Cancelled>>| {
        for round in rounds {
            match round {
                Ok(Round::Passed) => {}
                Ok(Round::PassedWithMinusOne) => pass = Round::PassedWithMinusOne,
                Ok(Round::Witness(_)) | Err(Cancelled) => return ControlFlow::Break(round),
            }
            done.fetch_add(1, Relaxed);
        }
        match control.report(stage, done.load(Relaxed), total) {
            Ok(()) => ControlFlow::Continue(()),
            Err(cancelled) => ControlFlow::Break(Err(cancelled)),
        }
    };
    let threads = lanes::threads_for(lanes::power_cost(n.value()) * count as f64, control);
    let stop = parallel::ordered(threads, count.div_ceil(width), run_group, take_group);

    let (witness, done) = (stop.transpose()?, done.into_inner());
    job.trace.gap(done - indices.start, "bases, none a witness");
    match witness {
        Some(_) if job.trace.is_on() => test.round_in_view(job, STAGE, n, &bases.get(done), None),
        Some(witness) => Ok(witness),
        None => Ok(pass),
    }
}
