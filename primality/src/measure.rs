//! Cost against size, for any algorithm, test, generator, expression or closure.
//!
//! An [`Experiment`] builds a [`Subject`]'s operands at each size, and then runs it under
//! [`arith::cost`]. Building the operands is not counted.
//!
//! ```
//! use arith::Natural;
//! use primality::Control;
//! use primality::measure::{Experiment, Quantity, Subject, sizes_between};
//!
//! let experiment = Experiment::new(1).sizes(sizes_between(1024, 16_384));
//! let product = experiment.run(&Subject::named("schoolbook").unwrap(), Control::new())?;
//! assert!((product.exponent().unwrap() - 2.0).abs() < 0.01);
//!
//! // A closure of your own: the first builds the operands, and the second is measured.
//! let sum = Subject::new("sum", |bits, rng| Natural::random_bits(bits, rng), |a, _| a + a);
//! let sum = experiment.run(&sum, Control::new())?.series(Quantity::LimbOperations);
//! assert!(sum.slopes().iter().all(|slope| (slope.unwrap() - 1.0).abs() < 0.1));
//! # Ok::<(), primality::Cancelled>(())
//! ```

mod algorithms;
mod chart;
mod comparison;
mod formula;
mod growth;
mod measurement;
mod methods;
pub(crate) mod operands;
mod runner;
mod sizes;
pub(crate) mod stopwatch;
mod subject;

use arith::cost::Model;

pub use self::chart::{Axis, Chart, Role, Series};
pub(crate) use self::comparison::{chart, relative_chart};
pub use self::comparison::{charts, compare};
pub use self::growth::Fit;
pub use self::measurement::{Measurement, Point, Quantity, Spread, Stop};
use self::runner::Runner;
pub use self::sizes::sizes_between;
pub use self::subject::Subject;
use crate::{Cancelled, Control};

/// How to measure. Apart from times, a measurement depends only on these settings and the subject.
///
/// Whatever is not set here is the subject's own choice. The operands depend on the seed, the size
/// and the number of the run alone, so that two ways to do one job are given the same numbers.
#[derive(Clone, Debug)]
pub struct Experiment {
    seed: u64,
    sizes: Option<Vec<u64>>,
    model: Option<Model>,
    runs: Option<u32>,
    limit: Option<u64>,
    timed: bool,
}

impl Experiment {
    /// The default [`limit`](Self::limit), which is some seconds of work.
    pub const DEFAULT_LIMIT: u64 = 2_000_000_000;

    /// An experiment whose random choices all follow from `seed`.
    pub fn new(seed: u64) -> Self {
        let limit = Some(Self::DEFAULT_LIMIT);
        Self { seed, sizes: None, model: None, runs: None, limit, timed: false }
    }

    /// The sizes in bits. Those below the subject's [least](Subject::least_bits) are left out.
    #[must_use]
    pub fn sizes(self, sizes: impl IntoIterator<Item = u64>) -> Self {
        let mut sizes: Vec<u64> = sizes.into_iter().collect();
        sizes.sort_unstable();
        sizes.dedup();
        Self { sizes: Some(sizes), ..self }
    }

    /// The arithmetic to count on.
    #[must_use]
    pub fn model(self, model: Model) -> Self {
        Self { model: Some(model), ..self }
    }

    /// How many runs to make at each size, each with new operands. The least is 1.
    #[must_use]
    pub fn runs(self, runs: u32) -> Self {
        Self { runs: Some(runs.max(1)), ..self }
    }

    /// Stops before a size whose runs would take more limb operations than this between them.
    /// `None` also lifts the subject's own limit on the length of its operands.
    #[must_use]
    pub fn limit(self, limb_operations: Option<u64>) -> Self {
        Self { limit: limb_operations, ..self }
    }

    /// Whether to time the runs too, on the current kernel and with the counters off.
    #[must_use]
    pub fn timed(self, timed: bool) -> Self {
        Self { timed, ..self }
    }

    /// Measures `subject` on this thread. If it cannot go on to some size, the measurement ends
    /// there and [says why](Measurement::stop).
    ///
    /// # Errors
    ///
    /// On cancellation.
    pub fn run(&self, subject: &Subject, control: Control) -> Result<Measurement, Cancelled> {
        Runner::new(self, subject, control).run()
    }
}
