//! Running real code under the counters, and judging how its cost grows.

use std::hint::black_box;
use std::time::Instant;

use arith::cost::{self, Model};
use rand::SeedableRng;
use rand::rngs::ChaCha12Rng;

use super::judge::{Growth, figure};
use super::notebook::{Halt, Notebook};
use super::{Axis, Chart, Fit, Role, Series};

/// log₂3, since Karatsuba's method makes three products of half the size.
pub(super) const KARATSUBA: f64 = 1.584_962_500_721_156;

pub(super) const BITS: Axis = Axis::log("bits b");

/// The powers of two from 2^`first` to 2^`last`.
pub(super) fn doublings(first: u32, last: u32) -> impl Iterator<Item = u64> {
    (first..=last).map(|exponent| 1 << exponent)
}

/// Inputs of several sizes. A cost is the mean over the inputs of one size.
pub(super) struct Inputs<T> {
    pub(super) axis: Axis,
    pub(super) by_size: Vec<(f64, Vec<T>)>,
    /// Fixes the random choices of the counted code, so that each model does the same job.
    pub(super) seed: u64,
}

/// The costs of one algorithm, as points against size.
pub(super) struct Counts {
    name: String,
    axis: Axis,
    range: String,
    multiplications: Vec<(f64, f64)>,
    pub(super) limb_operations: Vec<(f64, f64)>,
    seconds: Vec<(f64, f64)>,
}

/// The rules for an algorithm that is made of modular multiplications.
pub(super) struct Rules {
    multiplications: Option<Growth>,
    limb_operations: [(Model, Growth); 3],
}

impl Rules {
    /// Θ(b) multiplications, on numbers long enough for each arithmetic to show its exponent.
    pub(super) const POWER: Self = Self {
        multiplications: Some(Growth::near(1.0, 0.1)),
        limb_operations: [
            (Model::Schoolbook, Growth::near(3.0, 0.1)),
            (Model::Karatsuba, Growth::near(1.0 + KARATSUBA, 0.15)),
            (Model::Fastest, Growth::at_most(3.0, 0.1)),
        ],
    };

    /// The same for a modulus that reduces by its form. A square is then so cheap that the linear
    /// passes of the reduction still show beside it, and flatten the slope.
    pub(super) const POWER_BY_FORM: Self = {
        let mut rules = Self::POWER;
        rules.limb_operations[0].1 = Growth::near(3.0, 0.25);
        rules
    };

    /// O(b^`degree`) limb operations on schoolbook arithmetic, and so on any.
    pub(super) const fn polynomial(degree: f64, tolerance: f64) -> Self {
        let rule = Growth::at_most(degree, tolerance);
        let limb_operations =
            [(Model::Schoolbook, rule), (Model::Karatsuba, rule), (Model::Fastest, rule)];
        Self { multiplications: None, limb_operations }
    }

    pub(super) const fn multiplications(self, rule: Growth) -> Self {
        Self { multiplications: Some(rule), ..self }
    }
}

impl Notebook<'_> {
    /// `each` inputs of every size in bits.
    pub(super) fn inputs<T>(
        &mut self,
        sizes: impl IntoIterator<Item = u64>,
        each: usize,
        make: impl Fn(u64, &mut ChaCha12Rng) -> T,
    ) -> Inputs<T> {
        let seed = rand::Rng::next_u64(&mut self.rng);
        let of_size = |bits| (bits as f64, (0..each).map(|_| make(bits, &mut self.rng)).collect());
        Inputs { axis: BITS, by_size: sizes.into_iter().map(of_size).collect(), seed }
    }

    pub(super) fn count<T, R>(
        &self,
        name: impl Into<String>,
        model: Model,
        inputs: &Inputs<T>,
        work: impl Fn(&T, &mut ChaCha12Rng) -> Result<R, Halt>,
    ) -> Result<Counts, Halt> {
        let mut rng = ChaCha12Rng::seed_from_u64(inputs.seed);
        let (mut multiplications, mut limb_operations, mut seconds) = (vec![], vec![], vec![]);
        for (size, group) in &inputs.by_size {
            let start = Instant::now();
            let run = |input| self.pause().and_then(|()| work(input, &mut rng).map(black_box));
            let (ran, cost) = cost::measure(model, || group.iter().map(run).try_for_each(discard));
            ran?;
            let mean = |total: f64| (*size, total / group.len() as f64);
            seconds.push(mean(start.elapsed().as_secs_f64()));
            multiplications.push(mean(cost.modular_multiplications as f64));
            limb_operations.push(mean(cost.limb_operations as f64));
        }
        let (name, axis, range) = (name.into(), inputs.axis, inputs.range());
        Ok(Counts { name, axis, range, multiplications, limb_operations, seconds })
    }

    /// Judges each algorithm's limb operations by its rule, and charts them and their wall times.
    pub(super) fn judge_limb_operations(&mut self, title: &str, all: &[(Counts, Growth)]) {
        let Some(axis) = all.first().map(|(counts, _)| counts.axis) else { return };
        let judge = |(counts, rule): &(Counts, Growth)| {
            self.judge_growth(&counts.name, &counts.range, &counts.limb_operations, *rule)
        };
        let series = all.iter().map(judge).collect();
        self.draw(Chart::new(title, axis, Axis::log("limb operations"), series));
        let timed = |it: &Counts| Series::new(Role::Curve, it.name.as_str(), it.seconds.clone());
        let series = all.iter().map(|(counts, _)| timed(counts)).collect();
        let title = "Wall time, on the counting kernels";
        self.finding.wall_times.push(Chart::new(title, axis, Axis::log("seconds"), series));
    }

    pub(super) fn judge_multiplications(&mut self, title: &str, counts: &Counts, rule: Growth) {
        let name = "modular multiplications";
        let series = self.judge_growth(name, &counts.range, &counts.multiplications, rule);
        self.draw(Chart::new(title, counts.axis, Axis::log(name), vec![series]));
    }

    /// Runs one algorithm on each model of arithmetic, and judges it by `rules`.
    pub(super) fn on_each_model<T, R>(
        &mut self,
        title: &str,
        inputs: &Inputs<T>,
        rules: &Rules,
        work: impl Fn(&T, &mut ChaCha12Rng) -> Result<R, Halt>,
    ) -> Result<(), Halt> {
        let mut all = Vec::new();
        for (model, rule) in rules.limb_operations {
            all.push((self.count(model.name(), model, inputs, &work)?, rule));
        }
        self.judge_limb_operations(title, &all);
        if let Some(rule) = rules.multiplications {
            self.judge_multiplications(title, &all[0].0, rule);
        }
        Ok(())
    }

    fn judge_growth(
        &mut self,
        name: &str,
        range: &str,
        points: &[(f64, f64)],
        rule: Growth,
    ) -> Series {
        let fit = Fit::through(points);
        self.record(rule.judge(name, range.to_owned(), fit));
        let series = Series::new(Role::Curve, name, points.iter().copied());
        Series { fit, predicted: Some(rule.exponent), ..series }
    }
}

impl<T> Inputs<T> {
    fn range(&self) -> String {
        let (Some((first, group)), Some((last, _))) = (self.by_size.first(), self.by_size.last())
        else {
            return "no sizes".to_owned();
        };
        let range = match self.axis {
            BITS => format!("{first} to {last} bits"),
            _ => format!("n from {} to {}", figure(*first), figure(*last)),
        };
        match group.len() {
            1 => range,
            runs => format!("{range}, mean of {runs} runs"),
        }
    }
}

fn discard<R>(result: Result<R, Halt>) -> Result<(), Halt> {
    result.map(drop)
}
