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
pub(crate) struct Trace<'a>(Option<&'a mut dyn FnMut(Step)>);

impl<'a> Trace<'a> {
    /// A trace for which no text is ever put together.
    pub(crate) fn off() -> Self {
        Self(None)
    }

    pub(crate) fn to(observe: &'a mut dyn FnMut(Step)) -> Self {
        Self(Some(observe))
    }

    pub(crate) fn is_on(&self) -> bool {
        self.0.is_some()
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
        if let Some(observe) = &mut self.0 {
            let values = values.iter().map(|&(name, value)| (name, value.clone())).collect();
            observe(Step { kind, text: text(), values });
        }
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

    /// Whether to record turn `index` of a loop of `count` that takes its turns one by one.
    pub(crate) fn shows(&mut self, index: u64, count: u64) -> bool {
        let unshown = self.unshown(count);
        if index == unshown.start {
            self.note("gap", || "...".to_owned());
        }
        !unshown.contains(&index)
    }

    /// Notes that `count` turns of a loop went by unrecorded.
    pub(crate) fn gap(&mut self, count: u64, turns: &str) {
        if count > 0 {
            self.record("gap", &[("count", &count.into())], || format!("... {count} more {turns}"));
        }
    }
}
