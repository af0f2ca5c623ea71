//! A verdict as `test`, `explain` and `prove` print it.

use arith::Natural;
use arith::cost::Cost;
use primality::verdict::Verdict;

use super::{Object, Page, Text};
use crate::status::Status;

impl Page {
    /// Adds the verdict on `n`, which the user typed as `typed`.
    #[inline]
    pub(crate) fn verdict(
        &mut self,
        typed: &str,
        n: &Natural,
        verdict: &Verdict,
        cost: Option<Cost>,
    ) {
        self.result(
            verdict.outcome.into(),
            |json| _ = json.verdict(n, verdict).cost(cost),
            |text| text.verdict(typed, verdict).cost(cost),
        );
    }
}

impl Text<'_> {
    #[inline]
    pub(crate) fn verdict(&mut self, typed: &str, verdict: &Verdict) -> &mut Self {
        self.push(typed).push(": ").paint(Status::from(verdict.outcome), verdict.outcome.name());
        write!(self.push(" ("), "{}", verdict.reason());
        self.push(")\n")
    }
}

impl Object<'_> {
    #[inline]
    fn verdict(&mut self, n: &Natural, verdict: &Verdict) -> &mut Self {
        let evidence = &verdict.evidence;
        self.natural("n", n).integer("bits", n.bits());
        self.name("verdict", verdict.outcome.name()).name("method", verdict.method.name());
        self.object("evidence", |json| {
            json.name("kind", evidence.kind());
            if let Some(base) = evidence.base() {
                json.natural("base", base);
            }
            if let Some(factor) = evidence.factor() {
                json.natural("factor", factor);
            }
            if let Some(res64) = evidence.res64() {
                json.string("res64", &format!("{res64:016X}"));
            }
            for (name, value) in evidence.details() {
                json.integer(name, value);
            }
            if let Some(certificate) = evidence.certificate() {
                json.string("certificate", &certificate.to_string());
            }
        });
        if let Some(bound) = verdict.error_bound_log2 {
            self.integer("error_bound_log2", bound);
        }
        self
    }
}
