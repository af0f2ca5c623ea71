//! Taking one subject through the sizes, and stopping in time.
//!
//! The limit is on counts and not on a clock, so that a seed fixes where a measurement stops.
//! Before each size its cost is forecast from the sizes before. A forecast is only trusted over
//! one doubling, so a longer stretch is first crossed with *trial runs* that are not reported. A
//! run that passes the limit all the same is cut short when it next reports progress.

use std::ops::ControlFlow;

use arith::cost::{self, Cost, Model};
use rand::SeedableRng;
use rand::rngs::ChaCha12Rng;

use super::subject::Job;
use super::{Experiment, Measurement, Point, Spread, Stop, Subject, growth, stopwatch};
use crate::random::Streams;
use crate::{Cancelled, Control, Progress};

/// No number may be longer, whatever the limit.
const MOST_BITS: u64 = 1 << 30;
/// A subject may have no value for some operands, as an inverse has none for a common factor.
/// They are drawn again, this often at most, as long as failing is cheap.
const MOST_DRAWS: u32 = 40;
const CHEAP_FAILURE: u64 = 100_000_000;

const STAGE: &str = "measuring sizes";

pub(super) struct Runner<'a> {
    experiment: &'a Experiment,
    subject: &'a Subject<'a>,
    control: Control<'a>,
    model: Model,
    runs: u32,
    sizes: Vec<u64>,
    /// The mean limb operations at each size so far, those of trial runs included.
    history: Vec<(f64, f64)>,
    points: Vec<Point>,
}

/// Why a size has no point.
enum Halt {
    Cancelled,
    TooLong,
    TooLarge { most_bits: u64 },
    Failed(String),
}

impl<'a> Runner<'a> {
    pub(super) fn new(
        experiment: &'a Experiment,
        subject: &'a Subject<'a>,
        control: Control<'a>,
    ) -> Self {
        let sizes = experiment.sizes.clone().unwrap_or_else(|| subject.sizes());
        let model = experiment.model.unwrap_or(subject.model);
        let runs = experiment.runs.unwrap_or(subject.runs);
        Self { experiment, subject, control, model, runs, sizes, history: vec![], points: vec![] }
    }

    pub(super) fn run(mut self) -> Result<Measurement, Cancelled> {
        let mut jobs_by_size = Vec::new();
        let mut stop = None;
        let least_bits = self.subject.least_bits;
        for bits in self.sizes.clone().into_iter().filter(|&bits| bits >= least_bits) {
            match self.approach(bits).and_then(|()| self.measure(bits)) {
                Ok(jobs) => jobs_by_size.push(jobs),
                Err(halt) => {
                    stop = Some(self.explain(halt, bits)?);
                    break;
                }
            }
        }
        if self.experiment.timed {
            let times = stopwatch::mean_of_least(&jobs_by_size, self.control)?;
            for (point, seconds) in self.points.iter_mut().zip(times) {
                point.seconds = Some(seconds);
            }
        }
        let Self { model, sizes, runs, points, .. } = self;
        let (subject, seed) = (self.subject.name.clone(), self.experiment.seed);
        Ok(Measurement { subject, model, seed, sizes, runs, points, stop })
    }

    fn explain(&self, halt: Halt, bits: u64) -> Result<Stop, Cancelled> {
        match halt {
            Halt::Cancelled => Err(Cancelled),
            Halt::TooLong => Ok(Stop::TooLong { bits, limit: self.limit() }),
            Halt::TooLarge { most_bits } => Ok(Stop::TooLarge { bits, most_bits }),
            Halt::Failed(cause) => Ok(Stop::Failed { bits, cause }),
        }
    }

    fn limit(&self) -> u64 {
        self.experiment.limit.unwrap_or(u64::MAX)
    }

    /// Makes sure that the runs at `bits` can be expected to keep to the limit.
    fn approach(&mut self, bits: u64) -> Result<(), Halt> {
        let is_limited = self.experiment.limit.is_some();
        let most_bits = if is_limited { self.subject.most_bits } else { MOST_BITS };
        if bits > most_bits {
            return Err(Halt::TooLarge { most_bits });
        }
        if !is_limited {
            return Ok(());
        }
        let mut trial = self.points.last().map_or(self.subject.least_bits, |last| 2 * last.bits);
        while trial < bits {
            self.check_forecast(trial)?;
            match self.count(trial, 0, self.limit()) {
                Ok((_, cost)) => self.history.push((trial as f64, cost.limb_operations as f64)),
                // Whether the subject fails at the size that was asked for remains to be seen.
                Err(Halt::Failed(_)) => {}
                Err(halt) => return Err(halt),
            }
            trial *= 2;
        }
        self.check_forecast(bits)
    }

    fn check_forecast(&self, bits: u64) -> Result<(), Halt> {
        let expected = growth::forecast(&self.history, bits as f64) * f64::from(self.runs);
        if expected > self.limit() as f64 { Err(Halt::TooLong) } else { Ok(()) }
    }

    /// Adds the point for `bits`, and returns its jobs if they are to be timed.
    fn measure(&mut self, bits: u64) -> Result<Vec<Job<'a>>, Halt> {
        let (mut jobs, mut limbs, mut multiplications) = (vec![], vec![], vec![]);
        // A forecast is rough, so a size that has been started may take twice the limit.
        let mut allowance = self.limit().saturating_mul(2);
        for run in 0..self.runs {
            let (job, cost) = self.count(bits, run, allowance)?;
            allowance -= cost.limb_operations;
            limbs.push(cost.limb_operations);
            multiplications.push(cost.modular_multiplications);
            if self.experiment.timed {
                jobs.push(job);
            }
        }
        let limb_operations = Spread::of(&limbs);
        let modular_multiplications = Spread::of(&multiplications);
        self.history.push((bits as f64, limb_operations.mean));
        self.points.push(Point { bits, limb_operations, modular_multiplications, seconds: None });
        Ok(jobs)
    }

    /// Builds the operands of one run and counts its work, which may not exceed `allowance`.
    fn count(&self, bits: u64, run: u32, allowance: u64) -> Result<(Job<'a>, Cost), Halt> {
        let streams = Streams::new(&mut ChaCha12Rng::seed_from_u64(self.experiment.seed));
        let mut rng = streams.stream(bits << 32 | u64::from(run));
        let (control, done, total) = (self.control, self.points.len(), self.sizes.len());
        let report = || control.report(STAGE, done as u64, Some(total as u64));
        let mut draws = 0;
        loop {
            report().map_err(|Cancelled| Halt::Cancelled)?;
            let job = self.subject.prepare(bits, &mut rng);
            let start = cost::total().limb_operations;
            let is_over = || cost::total().limb_operations - start > allowance;
            let watch = |_: Progress| match report() {
                Ok(()) if !is_over() => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            };
            let watched = Control::new().threads(1).on_progress(&watch);
            let (ending, cost) = cost::measure(self.model, || job.run(watched));
            report().map_err(|Cancelled| Halt::Cancelled)?;
            draws += 1;
            match ending {
                _ if is_over() => return Err(Halt::TooLong),
                Ok(()) => return Ok((job, cost)),
                Err(_) if draws < MOST_DRAWS && cost.limb_operations < CHEAP_FAILURE => {}
                Err(cause) => return Err(Halt::Failed(cause)),
            }
        }
    }
}
