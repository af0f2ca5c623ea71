//! The record of a run, written by the code that does the work as it goes.

use std::fmt;
use std::ops::Range;

use arith::Natural;

/// One step of a test's working. It displays as its text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What sort of step this is: a short name such as `plan`, `division`, `chain` or `gap`.
    pub kind: &'static str,
    /// The step in a sentence, with long numbers abbreviated.
    pub text: String,
    /// The numbers that the step computed, by name and in full.
    pub values: Vec<(&'static str, Natural)>,
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Where steps go.
pub(crate) struct Trace<'a> {
    observe: Option<&'a mut dyn FnMut(Step)>,
    /// Steps that wait for [`Turns::release`].
    held: Option<Vec<Step>>,
}

impl<'a> Trace<'a> {
    /// A trace for which no text is ever put together.
    pub(crate) fn off() -> Self {
        Self { observe: None, held: None }
    }

    pub(crate) fn to(observe: &'a mut dyn FnMut(Step)) -> Self {
        Self { observe: Some(observe), held: None }
    }

    pub(crate) fn is_on(&self) -> bool {
        self.observe.is_some()
    }

    pub(crate) fn note(&mut self, kind: &'static str, text: impl FnOnce() -> String) {
        self.record(kind, &[], text);
    }

    pub(crate) fn record(
        &mut self,
        kind: &'static str,
        values: &[(&'static str, &Natural)],
        text: impl FnOnce() -> String,
    ) {
        if self.is_on() {
            let values = values.iter().map(|&(name, value)| (name, value.clone())).collect();
            self.pass_on(Step { kind, text: text(), values });
        }
    }

    fn pass_on(&mut self, step: Step) {
        match (&mut self.held, &mut self.observe) {
            (Some(held), _) => held.push(step),
            (None, Some(observe)) => observe(step),
            (None, None) => {}
        }
    }

    /// Keeps back the steps of one turn of a loop, until [`Turns::release`].
    pub(crate) fn hold(&mut self) {
        self.held = Some(Vec::new());
    }

    /// The turns of a loop of `count` that go unrecorded, and so may be taken in bulk: all of them
    /// if the trace is off, else all but the first and last few.
    pub(crate) fn unshown(&self, count: u64) -> Range<u64> {
        const FIRST: u64 = 12;
        const LAST: u64 = 3;
        match count {
            _ if !self.is_on() => 0..count,
            ..=20 => count..count,
            _ => FIRST..count - LAST,
        }
    }

    /// For a loop of `count` that takes its turns one by one. A gap calls them `noun`.
    pub(crate) fn turns(&self, count: u64, noun: &'static str) -> Turns {
        Turns { unshown: self.unshown(count), taken: 0, skipped: 0, noun }
    }

    /// Notes that `count` turns of a loop went by unrecorded.
    pub(crate) fn gap(&mut self, count: u64, turns: &str) {
        if count > 0 {
            self.record("gap", &[("count", &count.into())], || format!("... {count} more {turns}"));
        }
    }
}

/// Picks the turns of a loop that are recorded: the first and last few, and the one that ends it.
pub(crate) struct Turns {
    unshown: Range<u64>,
    taken: u64,
    /// The turns since the last that was recorded.
    skipped: u64,
    noun: &'static str,
}

impl Turns {
    /// Counts a turn, and says whether to record it. If so, any gap before it has been noted.
    pub(crate) fn shows(&mut self, trace: &mut Trace, is_decisive: bool) -> bool {
        let is_shown = trace.is_on() && (is_decisive || !self.unshown.contains(&self.taken));
        self.taken += 1;
        if is_shown {
            trace.gap(std::mem::take(&mut self.skipped), self.noun);
        } else {
            self.skipped += 1;
        }
        is_shown
    }

    /// Counts a turn whose steps were [held](Trace::hold), and records or drops them.
    pub(crate) fn release(&mut self, trace: &mut Trace, is_decisive: bool) {
        let steps = trace.held.take().unwrap_or_default();
        if self.shows(trace, is_decisive) {
            steps.into_iter().for_each(|step| trace.pass_on(step));
        }
    }
}
