//! What an experiment found.

use std::fmt;

use arith::cost::Model;

use super::{Fit, Role, Series};

/// The cost of one subject on one model of arithmetic, by size.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measurement {
    /// The subject's name.
    pub subject: String,
    /// The arithmetic that was counted.
    pub model: Model,
    /// The seed of the experiment.
    pub seed: u64,
    /// The sizes that were asked for, measured or not.
    pub sizes: Vec<u64>,
    /// The runs at each size.
    pub runs: u32,
    /// The results, by ascending size.
    pub points: Vec<Point>,
    /// Why the last sizes are missing, if they are.
    pub stop: Option<Stop>,
}

/// The cost of one run at one size.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// The length of the operands.
    pub bits: u64,
    /// Steps on single limbs.
    pub limb_operations: Spread,
    /// Products and squares modulo some number.
    pub modular_multiplications: Spread,
    /// If the experiment was timed: the mean over the runs, each at the least of its repeats.
    pub seconds: Option<f64>,
}

/// How a count varied between the runs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spread {
    /// The mean.
    pub mean: f64,
    /// The standard deviation of the sample, or 0 for a single run.
    pub deviation: f64,
    /// The lowest count.
    pub least: u64,
    /// The highest count.
    pub most: u64,
}

impl Spread {
    pub(super) fn of(counts: &[u64]) -> Self {
        let runs = counts.len() as f64;
        let mean = counts.iter().map(|&count| count as f64).sum::<f64>() / runs;
        let squares: f64 = counts.iter().map(|&count| (count as f64 - mean).powi(2)).sum();
        Self {
            mean,
            deviation: (squares / (runs - 1.0).max(1.0)).sqrt(),
            least: counts.iter().copied().min().unwrap_or(0),
            most: counts.iter().copied().max().unwrap_or(0),
        }
    }
}

/// Why a measurement did not go on to a size.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Stop {
    /// The runs would pass the experiment's limit.
    #[non_exhaustive]
    TooLong {
        /// The first size that was left out.
        bits: u64,
        /// The limit, in limb operations.
        limit: u64,
    },
    /// The operands alone would take too long to find, or too much memory.
    #[non_exhaustive]
    TooLarge {
        /// The first size that was left out.
        bits: u64,
        /// The largest size allowed.
        most_bits: u64,
    },
    /// The subject returned an error.
    #[non_exhaustive]
    Failed {
        /// The size at which it did.
        bits: u64,
        /// The error.
        cause: String,
    },
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLong { bits, limit } => write!(
                f,
                "stopped before {bits} bits, which would take too long: the limit is {limit:e} \
                 limb operations for one size"
            ),
            Self::TooLarge { bits, most_bits } => write!(
                f,
                "stopped before {bits} bits, whose operands would take too long to build: the \
                 limit is {most_bits} bits"
            ),
            Self::Failed { bits, cause } => write!(f, "stopped at {bits} bits: {cause}"),
        }
    }
}

/// One of the things that a [`Point`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quantity {
    /// [`Point::limb_operations`].
    LimbOperations,
    /// [`Point::modular_multiplications`].
    ModularMultiplications,
    /// [`Point::seconds`].
    Seconds,
}

impl Quantity {
    /// The name on an axis.
    pub fn label(self) -> &'static str {
        match self {
            Self::LimbOperations => "limb operations",
            Self::ModularMultiplications => "modular multiplications",
            Self::Seconds => "seconds",
        }
    }
}

impl Measurement {
    /// One quantity against the size in bits, with its fit. Counts that varied have intervals.
    pub fn series(&self, quantity: Quantity) -> Series {
        let mut series = Series::new(Role::Curve, self.subject.as_str(), []);
        for point in &self.points {
            let bits = point.bits as f64;
            let spread = match quantity {
                Quantity::LimbOperations => point.limb_operations,
                Quantity::ModularMultiplications => point.modular_multiplications,
                Quantity::Seconds => {
                    series.points.extend(point.seconds.map(|seconds| (bits, seconds)));
                    continue;
                }
            };
            series.points.push((bits, spread.mean));
            series.intervals.push((spread.least as f64, spread.most as f64));
        }
        if series.intervals.iter().all(|(least, most)| least == most) {
            series.intervals.clear();
        }
        series.fit = Fit::of_larger_half(&series.points);
        series
    }

    /// The [fitted](Fit) exponent of the limb operations. It takes three sizes.
    pub fn exponent(&self) -> Option<f64> {
        self.series(Quantity::LimbOperations).fit.map(|fit| fit.exponent)
    }
}

#[cfg(test)]
mod tests {
    use super::Spread;

    #[test]
    fn a_spread_has_the_deviation_of_a_sample() {
        let spread = Spread { mean: 7.0, deviation: 5.0, least: 2, most: 12 };
        assert_eq!(Spread::of(&[7, 2, 12]), spread);
        assert_eq!(Spread::of(&[9]), Spread { mean: 9.0, deviation: 0.0, least: 9, most: 9 });
    }
}
