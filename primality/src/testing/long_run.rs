//! A sequence of squarings that may take days: its progress, error checks and checkpoints.
//!
//! The run goes from one *good* state to the next. It takes a segment of steps from the last good
//! state, then has the sequence check them. If they pass, the new state is good and may be saved.
//! If not, it is dropped and the segment is taken again. A segment ends early when a save is due or
//! the run is cancelled, so nothing unchecked is ever saved.

use std::time::{Duration, Instant};

use arith::Natural;

use super::Error;
use super::job::Job;
use crate::checkpoint::{self, Checkpoint, ROLLBACK_STAGE, Subject};
use crate::verdict::brief::Brief;

/// A check costs a few hundred steps, so segments this long spend under 1% on it.
const LONGEST_SEGMENT: u64 = 100_000;
/// Failures in a row after which the fault is taken to be no accident.
const MOST_FAILURES: u32 = 4;
/// Unless the caller sets a time, saves are this far apart, or more if they would cost over 2%.
const LEAST_INTERVAL: Duration = Duration::from_secs(1);
const WORK_PER_SAVE: u32 = 50;

/// The values x_0, x_1, … of a test, and a way to notice when the machine gets one wrong.
pub(super) trait Sequence {
    /// The name of the stage in progress reports.
    const STAGE: &'static str;

    /// The number and base, which a checkpoint must match.
    fn subject(&self) -> Subject;
    fn first(&self) -> Natural;
    /// The value `count` steps after x.
    fn advance(&self, x: &Natural, count: u64) -> Natural;
    /// Sees the value from which each stride of a segment starts.
    fn before_stride(&mut self, _is_first: bool, _x: &Natural) {}
    /// Whether `last` can be where the segment's strides, each of `stride` steps, led from `first`.
    fn check(&self, first: &Natural, last: &Natural, stride: u64) -> bool;
    /// Whether x can be a value after the first, as far as x alone shows.
    fn is_plausible(&self, x: &Natural) -> bool;
}

/// The last value of the sequence.
pub(super) fn run<S: Sequence>(job: &mut Job, mut sequence: S) -> Result<Natural, Error> {
    let mut good = start(job, &sequence)?;
    let (total, unshown) = (good.steps(), job.trace.unshown(good.steps()));
    let mut due = job.saver.as_ref().and_then(|saver| next_save(saver.interval, Duration::ZERO));
    let mut failures = 0;
    show(job, good.step, &good.residue);
    job.control.report(S::STAGE, good.step, Some(total))?;
    while good.step < total {
        let is_shown = !unshown.contains(&good.step);
        let length = if is_shown { 1 } else { LONGEST_SEGMENT.min(unshown.end - good.step) };
        let stride = stride(length, good.subject.bits());
        let (mut step, mut x) = (good.step, good.residue.clone());
        let (mut status, mut is_due) = (Ok(()), false);
        while step + stride <= good.step + length && status.is_ok() && !is_due {
            sequence.before_stride(step == good.step, &x);
            (step, x) = (step + stride, sequence.advance(&x, stride));
            status = job.control.report(S::STAGE, step, Some(total));
            is_due = due.is_some_and(|due| Instant::now() >= due);
        }
        if job.saver.is_none() {
            // With nothing to save, a cancelled run need not wait for a check.
            status?;
        }

        let pause = Instant::now();
        if !sequence.check(&good.residue, &x, stride) {
            failures += 1;
            job.trace.note("rollback", || format!("a check failed; back to x_{}", good.step));
            status = status.and(job.control.report(ROLLBACK_STAGE, good.step, Some(total)));
        } else {
            (good.step, good.residue, failures) = (step, x, 0);
            if is_shown {
                show(job, step, &good.residue);
            } else if step == unshown.end {
                job.trace.gap(unshown.end - unshown.start, "steps");
            }
        }
        let must_save =
            is_due || status.is_err() || good.step == total || failures == MOST_FAILURES;
        if let Some(saver) = job.saver.as_mut().filter(|_| must_save) {
            (saver.save)(&good).map_err(|cause| Error::SaveFailed { cause: cause.to_string() })?;
            due = next_save(saver.interval, pause.elapsed());
        }
        status?;
        if failures == MOST_FAILURES {
            return Err(Error::Unreliable { step: good.step });
        }
    }
    Ok(good.residue)
}

/// The checkpoint to resume, or else the start of the sequence.
fn start(job: &mut Job, sequence: &impl Sequence) -> Result<Checkpoint, checkpoint::Error> {
    let subject = sequence.subject();
    match job.saver.as_mut().and_then(|saver| saver.resume.take()) {
        None => Ok(Checkpoint { subject, step: 0, residue: sequence.first() }),
        Some(saved) if saved.subject != subject => Err(checkpoint::Error::OtherBase),
        Some(saved) if saved.step == 0 => Ok(Checkpoint { residue: sequence.first(), ..saved }),
        Some(saved) if sequence.is_plausible(&saved.residue) => Ok(saved),
        Some(_) => Err(checkpoint::Error::ImpossibleResidue),
    }
}

/// The steps between two looks at the clock and the callback, in a segment of `length`.
///
/// Each stride costs a few extra products, and Gerbicz's check costs one more stride, so the sum is
/// least near √length. A huge number gets shorter strides, to answer an interruption in seconds.
fn stride(length: u64, bits: u64) -> u64 {
    (2 * length.isqrt()).min((1 << 30) / bits).max(32).min(length)
}

/// When to save next, given how long the last check and save took. `None` is never.
fn next_save(interval: Option<Duration>, pause: Duration) -> Option<Instant> {
    Instant::now().checked_add(interval.unwrap_or(LEAST_INTERVAL.max(pause * WORK_PER_SAVE)))
}

fn show(job: &mut Job, step: u64, x: &Natural) {
    let values = [("i", &step.into()), ("x", x)];
    job.trace.record("square", &values, || format!("x_{step} = {}", Brief(x)));
}

#[cfg(test)]
pub(super) mod faults {
    //! Runs a sequence on a machine that makes mistakes.

    use std::cell::Cell;
    use std::ops::ControlFlow;
    use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

    use super::*;
    use crate::testing::rounds::Seed;
    use crate::testing::{Method, Test};
    use crate::{Control, Progress};

    /// Changes the result of the given stride, counted from 0, or leaves it.
    type Fault<'a> = &'a dyn Fn(u64, Natural) -> Natural;

    struct Faulty<'a, S>(S, Fault<'a>, Cell<u64>);

    impl<S: Sequence> Sequence for Faulty<'_, S> {
        const STAGE: &'static str = S::STAGE;

        fn subject(&self) -> Subject {
            self.0.subject()
        }
        fn first(&self) -> Natural {
            self.0.first()
        }
        fn advance(&self, x: &Natural, count: u64) -> Natural {
            self.1(self.2.replace(self.2.get() + 1), self.0.advance(x, count))
        }
        fn before_stride(&mut self, is_first: bool, x: &Natural) {
            self.0.before_stride(is_first, x);
        }
        fn check(&self, first: &Natural, last: &Natural, stride: u64) -> bool {
            self.0.check(first, last, stride)
        }
        fn is_plausible(&self, x: &Natural) -> bool {
            self.0.is_plausible(x)
        }
    }

    /// The run's result and how often it rolled back.
    pub(crate) fn inject(sequence: impl Sequence, fault: Fault) -> (Result<Natural, Error>, u32) {
        let rollbacks = AtomicU32::new(0);
        let count = |progress: Progress| {
            rollbacks.fetch_add((progress.stage == ROLLBACK_STAGE).into(), Relaxed);
            ControlFlow::Continue(())
        };
        let test = Test::new(Method::Auto);
        let mut job = Job::new(&test, Seed::default(), Control::new().on_progress(&count));
        (run(&mut job, Faulty(sequence, fault, Cell::new(0))), rollbacks.load(Relaxed))
    }
}
