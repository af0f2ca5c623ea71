//! What an experiment works with, and where it writes down its checks and charts.

use std::ops::ControlFlow;

use rand::SeedableRng;
use rand::rngs::ChaCha12Rng;

use super::chance::{Chance, Sample};
use super::judge::{self, Breach};
use super::{Chart, Check, Claim, Finding, Laboratory, Method, Role, Series};
use crate::search::{self, Search};
use crate::{Cancelled, Control, Progress};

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
    pub(super) laboratory: Laboratory,
    report: &'a (dyn Fn() -> Result<(), Cancelled> + Sync),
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
        let (checks, charts, wall_times, measurements) = Default::default();
        let finding = Finding { claim, checks, charts, wall_times, measurements };
        Self { rng: ChaCha12Rng::from_seed(key), finding, laboratory: *laboratory, report }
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
        if self.laboratory.thorough { thorough } else { usual }
    }

    /// Gives the caller a chance to cancel.
    pub(super) fn pause(&self) -> Result<(), Halt> {
        (self.report)().map_err(|Cancelled| Halt::Cancelled)
    }

    /// Runs a long job on one thread, with a control through which the caller can cancel it.
    pub(super) fn watched<T>(&self, job: impl FnOnce(Control) -> T) -> T {
        let report = self.report;
        let pause = |_: Progress| report().map_or(ControlFlow::Break(()), ControlFlow::Continue);
        job(alone().on_progress(&pause))
    }

    /// What `search` finds below 10^`digits`.
    pub(super) fn found_below(&self, search: Search, digits: u32) -> Result<Vec<u64>, Halt> {
        let search = search.range(&1u8.into(), &(10u64.pow(digits) - 1).into());
        let mut found = Vec::new();
        let ending = self.watched(|control| {
            search.run(control, |n| {
                found.push(n.low_u64());
                ControlFlow::Continue(())
            })
        });
        match ending {
            Ok(()) => Ok(found),
            Err(search::Error::Cancelled) => Err(Halt::Cancelled),
            Err(error) => Err(error.into()),
        }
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

    /// Judges the false neighbour of the last check, on the same range.
    pub(super) fn but_not(
        &mut self,
        subject: &str,
        cases: impl IntoIterator<Item = Option<Breach>>,
    ) {
        let check = self.finding.checks.pop().expect("a neighbour follows its check");
        let neighbour = judge::for_all(check.method, subject, &check.range, cases);
        self.record(check.beside(neighbour));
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
