//! What the drawing of one prime has at hand.

use arith::{Modulus, Natural};
use rand::rngs::ChaCha12Rng;

use crate::brief::Brief;
use crate::trace::Trace;
use crate::{Cancelled, Control};

/// An explanation shows this many failed candidates, and counts the rest.
const MOST_FAILURES_SHOWN: u64 = 12;

pub(super) struct Run<'a> {
    pub(super) rng: ChaCha12Rng,
    pub(super) control: Control<'a>,
    trace: Trace<'a>,
    /// The candidates that have failed since the last other step.
    failures: u64,
}

impl<'a> Run<'a> {
    pub(super) fn new(rng: ChaCha12Rng, control: Control<'a>, trace: Trace<'a>) -> Self {
        Self { rng, control, trace, failures: 0 }
    }

    pub(super) fn pow(
        &self,
        modulus: &Modulus,
        base: &Natural,
        exponent: &Natural,
    ) -> Result<Natural, Cancelled> {
        let report = |done, total| self.control.report("raising to a power", done, Some(total));
        modulus.try_pow(base, exponent, report)
    }

    pub(super) fn is_explained(&self) -> bool {
        self.trace.is_on()
    }

    /// Runs a part of the job whose steps the explanation leaves out.
    pub(super) fn quietly<T>(&mut self, part: impl FnOnce(&mut Self) -> T) -> T {
        let trace = std::mem::replace(&mut self.trace, Trace::off());
        let result = part(self);
        self.trace = trace;
        result
    }

    /// Records a step as its sentence, followed by the values that it computed.
    pub(super) fn show(&mut self, kind: &'static str, sentence: &str, values: Values) {
        let failures = std::mem::take(&mut self.failures);
        self.trace.gap(failures.saturating_sub(MOST_FAILURES_SHOWN), "candidates fail");
        self.trace.record(kind, values, || with_values(sentence, values));
    }

    /// Records that a candidate failed, and why.
    pub(super) fn show_failure(&mut self, values: Values, reason: impl FnOnce() -> String) {
        if self.is_explained() {
            self.failures += 1;
            if self.failures <= MOST_FAILURES_SHOWN {
                let text = || format!("{}: {}", with_values("discard", values), reason());
                self.trace.record("failure", values, text);
            }
        }
    }
}

type Values<'a> = &'a [(&'static str, &'a Natural)];

fn with_values(sentence: &str, values: Values) -> String {
    let equation = |&(name, value): &(&str, &Natural)| format!(" {name} = {}", Brief(value));
    let equations: Vec<String> = values.iter().map(equation).collect();
    format!("{sentence}{}", equations.join(","))
}
