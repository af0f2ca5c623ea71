//! What an experiment works with, and where it writes down its checks and charts.

use rand::SeedableRng;
use rand::rngs::ChaCha12Rng;

use super::judge::{self, Breach, Chance, Sample};
use super::{Chart, Check, Claim, Finding, Laboratory, Method, Role, Series};
use crate::{Cancelled, Control};

/// Why an experiment ended early.
pub(super) enum Halt {
    Cancelled,
    /// The code under measurement returned this error.
    Failed(String),
}

impl<E: std::error::Error> From<E> for Halt {
    fn from(error: E) -> Self {
        Self::Failed(error.to_string())
    }
}

/// The control for work inside an experiment. The cores are shared out between experiments.
pub(super) fn alone() -> Control<'static> {
    Control::new().threads(1)
}

pub(super) struct Notebook<'a> {
    pub(super) rng: ChaCha12Rng,
    pub(super) finding: Finding,
    thorough: bool,
    pub(super) report: &'a (dyn Fn() -> Result<(), Cancelled> + Sync),
}

impl<'a> Notebook<'a> {
    pub(super) fn new(
        laboratory: &Laboratory,
        claim: &'static Claim,
        report: &'a (dyn Fn() -> Result<(), Cancelled> + Sync),
    ) -> Self {
        // The id goes into the key, so a finding does not depend on which other claims are run.
        let mut key = [0; 32];
        let material = laboratory.seed.to_le_bytes().into_iter().chain(claim.id.bytes());
        key.iter_mut().zip(material).for_each(|(slot, byte)| *slot = byte);
        let finding = Finding { claim, checks: vec![], charts: vec![], wall_times: vec![] };
        Self { rng: ChaCha12Rng::from_seed(key), finding, thorough: laboratory.thorough, report }
    }

    pub(super) fn close(mut self, ending: Result<(), Halt>) -> Result<Finding, Cancelled> {
        match ending {
            Ok(()) => {}
            Err(Halt::Cancelled) => return Err(Cancelled),
            Err(Halt::Failed(cause)) => {
                let no_cases = judge::for_all(Method::Computed, "the experiment", "unfinished", []);
                self.record(Check { result: cause, ..no_cases });
            }
        }
        Ok(self.finding)
    }

    /// One of two values, by how far this run goes.
    pub(super) fn effort<T>(&self, usual: T, thorough: T) -> T {
        if self.thorough { thorough } else { usual }
    }

    /// Gives the caller a chance to cancel.
    pub(super) fn pause(&self) -> Result<(), Halt> {
        (self.report)().map_err(|Cancelled| Halt::Cancelled)
    }

    /// Examines each case, with pauses between them.
    pub(super) fn survey<C, T>(
        &self,
        cases: impl IntoIterator<Item = C>,
        mut examine: impl FnMut(C) -> T,
    ) -> Result<Vec<T>, Halt> {
        cases.into_iter().map(|case| self.pause().map(|()| examine(case))).collect()
    }

    pub(super) fn record(&mut self, check: Check) {
        self.finding.checks.push(check);
    }

    pub(super) fn draw(&mut self, chart: Chart) {
        self.finding.charts.push(chart);
    }

    /// Judges every case of a range.
    pub(super) fn for_all(
        &mut self,
        subject: &str,
        range: &str,
        cases: impl IntoIterator<Item = Option<Breach>>,
    ) {
        self.record(judge::for_all(Method::Exhaustive, subject, range, cases));
    }

    /// Counts how often `event` happens.
    pub(super) fn sample(
        &mut self,
        trials: u64,
        mut event: impl FnMut(&mut ChaCha12Rng) -> Result<bool, Halt>,
    ) -> Result<Sample, Halt> {
        let mut hits = 0;
        for trial in 0..trials {
            if trial % 1024 == 0 {
                self.pause()?;
            }
            hits += u64::from(event(&mut self.rng)?);
        }
        Ok(Sample { hits, trials })
    }

    /// Judges a sample, and adds it to `series` at `x`.
    pub(super) fn judge_sample(
        &mut self,
        subject: &str,
        sample: Sample,
        rule: Chance,
        (series, x): (&mut Series, f64),
    ) {
        self.record(rule.judge(subject, sample));
        series.points.push((x, sample.frequency()));
        series.intervals.push(sample.interval());
    }
}

/// An empty series for [`Notebook::judge_sample`] to fill.
pub(super) fn samples(name: &str) -> Series {
    Series::new(Role::Scatter, name, [])
}
