//! A sequence of squarings that may take days: in the kernel's loops, with error checks and
//! checkpoints. It ends in the same value as the plain loop of its test.
//!
//! The run goes from one *good* state to the next. It takes a segment of steps from the last good
//! state, then has the sequence check them. If they pass, the new state is good and may be saved.
//! If not, it is dropped and the segment is taken again. A segment ends early when a save is due or
//! the run is cancelled, so nothing unchecked is ever saved.

mod doublings;
#[cfg(test)]
mod faults;
mod squarings;

use std::time::{Duration, Instant};

use arith::Natural;

pub(super) use self::doublings::Doublings;
pub(super) use self::squarings::Squarings;
use super::Error;
use super::job::Job;
use crate::checkpoint::{self, Checkpoint, ROLLBACK_STAGE, Saver, Subject};
use crate::control::{self, Cancelled, Control, Deadline};

/// The stage in which x_0 is computed.
pub(super) const FIRST_STAGE: &str = "computing the first value";

/// A check costs a few hundred steps, so segments this long spend under 1% on it.
const LONGEST_SEGMENT: u64 = 100_000;
/// Failures in a row after which the fault is taken to be no accident.
const MOST_FAILURES: u32 = 4;
/// Unless the caller sets a time, saves are this far apart, or more if they would cost over 2%.
const LEAST_INTERVAL: Duration = Duration::from_secs(1);
const WORK_PER_SAVE: u32 = 50;

/// Hears now and then how many steps of a loop are done, and may cancel it.
type Poll<'a> = &'a dyn Fn(u64) -> Result<(), Cancelled>;

/// The values x_0, x_1, … of a test, and a way to notice when the machine gets one wrong.
pub(super) trait Sequence {
    /// The name of the stage in progress reports.
    fn stage(&self) -> &'static str;
    /// The number and base, which a checkpoint must match.
    fn subject(&self) -> Subject;
    fn first(&self, control: Control) -> Result<Natural, Cancelled>;
    /// The value `count` steps after x.
    fn advance(&self, x: &Natural, count: u64, poll: Poll) -> Result<Natural, Cancelled>;
    /// Sees the value from which each finished stride of a segment started.
    fn after_stride(&mut self, _is_first: bool, _start: &Natural) {}
    /// Whether the segment can have led from `first` to where it ended.
    fn check(&self, first: &Natural, segment: &Segment, poll: Poll) -> Result<bool, Cancelled>;
    /// Whether x can be a value after the first, as far as x alone shows.
    fn is_plausible(&self, x: &Natural) -> bool;
}

/// Steps that were taken from a good state and are not yet checked.
pub(super) struct Segment {
    /// A multiple of `stride`.
    steps: u64,
    stride: u64,
    last: Natural,
}

/// The last value of the sequence.
pub(super) fn run(job: &mut Job, mut sequence: impl Sequence) -> Result<Natural, Error> {
    let mut good = start(job, &sequence)?;
    let (control, stage, total) = (job.control, sequence.stage(), good.steps());
    let mut next_save = schedule(job.saver.as_ref(), None);
    let mut failures = 0;
    control.report(stage, good.step, Some(total))?;
    while good.step < total {
        let (segment, mut status) = take_segment(&mut sequence, &good, next_save, control);
        let is_saving = job.saver.is_some();
        if !is_saving {
            // With nothing to save, a cancelled run need not wait for a check.
            status?;
        }
        let is_due = next_save.has_passed();
        let pause_began = if is_saving { control::now() } else { None };

        let reached = good.step + segment.steps;
        let poll = |_| if is_saving { Ok(()) } else { control.report(stage, reached, Some(total)) };
        if segment.steps == 0 || sequence.check(&good.residue, &segment, &poll)? {
            (good.step, good.residue, failures) = (reached, segment.last, 0);
        } else {
            failures += 1;
            status = status.and(control.report(ROLLBACK_STAGE, good.step, Some(total)));
        }

        let is_ending = status.is_err() || good.step == total || failures == MOST_FAILURES;
        if let Some(saver) = job.saver.as_mut().filter(|_| is_due || is_ending) {
            (saver.save)(&good).map_err(|cause| Error::SaveFailed { cause: cause.to_string() })?;
            next_save = schedule(Some(saver), pause_began);
        }
        status?;
        if failures == MOST_FAILURES {
            return Err(Error::Unreliable { step: good.step });
        }
    }
    Ok(good.residue)
}

/// The checkpoint to resume, or else the start of the sequence.
fn start(job: &mut Job, sequence: &impl Sequence) -> Result<Checkpoint, Error> {
    let subject = sequence.subject();
    if let Some(saved) = job.saver.as_mut().and_then(|saver| saver.resume.take()) {
        saved.check_subject(&subject)?;
        if saved.step > 0 && !sequence.is_plausible(&saved.residue) {
            return Err(checkpoint::Error::ImpossibleResidue.into());
        }
        if saved.step > 0 {
            return Ok(saved);
        }
    }
    Ok(Checkpoint { subject, step: 0, residue: sequence.first(job.control)? })
}

/// Takes strides until the segment is full, a save is due or the run is cancelled, which the second
/// result tells. A stride that is cancelled halfway is left out.
fn take_segment(
    sequence: &mut impl Sequence,
    good: &Checkpoint,
    next_save: Deadline,
    control: Control,
) -> (Segment, Result<(), Cancelled>) {
    let (stage, total) = (sequence.stage(), good.steps());
    let length = LONGEST_SEGMENT.min(total - good.step);
    let stride = stride(length, good.subject.bits());
    let mut segment = Segment { steps: 0, stride, last: good.residue.clone() };
    loop {
        let before = good.step + segment.steps;
        let report = |done| control.report(stage, before + done, Some(total));
        let next = match sequence.advance(&segment.last, stride, &report) {
            Ok(next) => next,
            Err(cancelled) => return (segment, Err(cancelled)),
        };
        sequence.after_stride(segment.steps == 0, &segment.last);
        (segment.steps, segment.last) = (segment.steps + stride, next);
        let status = report(stride);
        if status.is_err() || segment.steps + stride > length || next_save.has_passed() {
            return (segment, status);
        }
    }
}

/// The steps between two looks at the clock, in a segment of `length`.
///
/// Each stride costs a few extra products, and Gerbicz's check costs one more stride, so the sum is
/// least near √length. A huge number gets shorter strides, since an interrupted run must finish that
/// check before it can save.
fn stride(length: u64, bits: u64) -> u64 {
    let balanced = 2 * length.isqrt();
    let prompt = (1 << 30) / bits;
    balanced.min(prompt).max(32).min(length)
}

/// When to save next, given when the last check and save began. With no saver that is never, and
/// the clock is not read.
fn schedule(saver: Option<&Saver>, pause_began: Option<Instant>) -> Deadline {
    let pause = pause_began.map_or(Duration::ZERO, |began| began.elapsed());
    let by_default = LEAST_INTERVAL.max(pause * WORK_PER_SAVE);
    Deadline::after(saver.map(|saver| saver.interval.unwrap_or(by_default)))
}
