//! Progress and explanation for a plain loop of products.

use arith::Natural;

use super::job::Job;
use crate::brief::Brief;
use crate::control::Cancelled;
use crate::trace::{Trace, Turns};

/// The bits of products between two reports of progress.
const BITS_PER_REPORT: u64 = 1 << 16;

/// Sees each turn of a loop modulo n. An explanation shows the first and the last few.
pub(super) struct Watch<'j, 'a> {
    job: &'j mut Job<'a>,
    turns: Turns,
    stage: &'static str,
    done: u64,
    total: u64,
    turns_per_report: u64,
}

impl<'j, 'a> Watch<'j, 'a> {
    /// For a loop of `total` turns, which an explanation calls `noun`.
    pub(super) fn new(
        job: &'j mut Job<'a>,
        stage: &'static str,
        n: &Natural,
        total: u64,
        noun: &'static str,
    ) -> Self {
        let turns = job.trace.turns(total, noun);
        Self {
            job,
            turns,
            stage,
            done: 0,
            total,
            turns_per_report: BITS_PER_REPORT.div_ceil(n.bits()),
        }
    }

    /// Shows x_0, the first value of a sequence.
    pub(super) fn first_value(&mut self, x: &Natural) {
        show_value(&mut self.job.trace, 0, x);
    }

    /// Ends a turn that computed the next value of a sequence.
    pub(super) fn value(&mut self, x: &Natural) -> Result<(), Cancelled> {
        let index = self.done + 1;
        self.turn(|trace| show_value(trace, index, x))
    }

    /// Ends a turn, which `show` records if it is to be shown.
    pub(super) fn turn(&mut self, show: impl FnOnce(&mut Trace)) -> Result<(), Cancelled> {
        if self.turns.shows(&mut self.job.trace, false) {
            show(&mut self.job.trace);
        }
        self.done += 1;
        if self.done.is_multiple_of(self.turns_per_report) {
            self.job.control.report(self.stage, self.done, Some(self.total))?;
        }
        Ok(())
    }
}

fn show_value(trace: &mut Trace, i: u64, x: &Natural) {
    trace.record("square", &[("i", &i.into()), ("x", x)], || format!("x_{i} = {}", Brief(x)));
}
