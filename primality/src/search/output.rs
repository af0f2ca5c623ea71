//! Where a search sends its results and its progress.

use std::ops::{ControlFlow, Range};

use arith::Natural;

use crate::{Cancelled, Control, parallel};

/// Why a search ends before its range does.
pub(super) enum Stop {
    /// The sink has had enough.
    Satisfied,
    Cancelled,
}

impl From<Cancelled> for Stop {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

/// The caller's sink and control, and how far through the range the search is.
pub(super) struct Output<'a> {
    control: Control<'a>,
    sink: &'a mut dyn FnMut(&Natural) -> ControlFlow<()>,
    origin: Natural,
    /// Progress counts numbers in units of 2^`unit_bits`, so that any range fits a word.
    unit_bits: u64,
    total: u64,
    done: u64,
    stretch: Range<u64>,
}

impl<'a> Output<'a> {
    pub(super) fn new(
        range: &Range<Natural>,
        control: Control<'a>,
        sink: &'a mut dyn FnMut(&Natural) -> ControlFlow<()>,
    ) -> Self {
        let width = &range.end - &range.start;
        let unit_bits = width.bits().saturating_sub(64);
        let total = (width >> unit_bits).low_u64();
        let origin = range.start.clone();
        Self { control, sink, origin, unit_bits, total, done: 0, stretch: 0..0 }
    }

    pub(super) fn begin_stretch(&mut self, start: &Natural, width: u64) {
        let units = |n: &Natural| ((n - &self.origin) >> self.unit_bits).low_u64();
        self.stretch = units(start)..units(&(start + width));
    }

    /// Passes on results, which must be ascending and above all earlier ones.
    pub(super) fn emit(
        &mut self,
        results: impl IntoIterator<Item: Into<Natural>>,
    ) -> Result<(), Stop> {
        match results.into_iter().try_for_each(|n| (self.sink)(&n.into())) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Stop::Satisfied),
        }
    }

    /// Notes that `parts` of the stretch's `whole` are done.
    pub(super) fn advance(&mut self, parts: u64, whole: u64) {
        let width = u128::from(self.stretch.end - self.stretch.start);
        self.done = self.stretch.start + (width * u128::from(parts) / u128::from(whole)) as u64;
    }

    /// Runs `tasks` pieces of work on the threads and gives each result to `take` in order,
    /// reporting progress after each.
    pub(super) fn share_out<T: Send>(
        &mut self,
        tasks: u64,
        work: impl Fn(u64) -> T + Sync,
        mut take: impl FnMut(&mut Self, u64, T) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let threads = self.control.thread_count();
        let numbered = |task| (task, work(task));
        let stop = parallel::ordered(threads, tasks, numbered, |(task, result)| {
            match take(self, task, result).and_then(|()| self.report()) {
                Ok(()) => ControlFlow::Continue(()),
                Err(stop) => ControlFlow::Break(stop),
            }
        });
        stop.map_or(Ok(()), Err)
    }

    /// Runs tasks that cover the stretch from its start to its end, and passes on their results.
    pub(super) fn stream<T: Into<Natural> + Send>(
        &mut self,
        tasks: u64,
        work: impl Fn(u64) -> Result<Vec<T>, Cancelled> + Sync,
    ) -> Result<(), Stop> {
        self.share_out(tasks, work, |output, task, results| {
            output.advance(task + 1, tasks);
            output.emit(results?)
        })
    }

    /// The caller's control, for a long step inside one task.
    pub(super) fn control_of_task(&self) -> Control<'a> {
        self.control.threads(1)
    }

    fn report(&self) -> Result<(), Stop> {
        Ok(self.control.report("searching", self.done, Some(self.total))?)
    }
}
