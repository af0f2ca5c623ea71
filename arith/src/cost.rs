//! Exact, repeatable counts of the work that arithmetic does.
//!
//! The kernels tally their own steps as they run. A *limb operation* is one step of a loop over
//! limbs: a product with its additions, an addition, a subtraction, a shift, or a quotient of
//! words. Copies and comparisons are free. A *modular multiplication* is a product or square
//! with its reduction.
//!
//! ```
//! use arith::cost::{Model, measure};
//! use arith::{LIMB_BITS, Natural};
//!
//! let ten_limbs = Natural::power_of_two(10 * u64::from(LIMB_BITS)) - 1;
//! let other = &ten_limbs - 1;
//! let (_, cost) = measure(Model::Schoolbook, || &ten_limbs * &other);
//! assert_eq!(cost.limb_operations, 100);
//! ```

use std::fmt;
use std::ops::{Add, AddAssign};

use crate::limb::LIMB_BITS;
use crate::machine::Machine;
use crate::tally::{LIMB_OPERATIONS, MEASURING, MULTIPLICATIONS};
pub use crate::tally::{is_measuring, tally_word_operations};
use crate::thresholds::{self, Thresholds};

/// A schoolbook square of n limbs costs only about n²/2. A split saves a quarter of that and adds
/// about 4n, so it pays from a little over 32 limbs. Narrow limbs keep their early start.
const KARATSUBA: Thresholds = if LIMB_BITS == 64 {
    Thresholds { karatsuba_square: 40, ..thresholds::KARATSUBA }
} else {
    thresholds::KARATSUBA
};

/// The algorithms that a measurement may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Model {
    /// Only quadratic algorithms.
    Schoolbook,
    /// Karatsuba's product, and the recursive algorithms that inherit its exponent.
    Karatsuba,
    /// Whatever the portable kernel would choose, transforms included.
    Fastest,
    /// The algorithms of a first course, whose counts can be checked by hand: a square is a
    /// schoolbook product, every reduction a long division, every power plain square-and-multiply,
    /// and gcds and Jacobi symbols take one division a step.
    Textbook,
}

impl Model {
    /// Every model.
    pub const ALL: &[Self] = &[Self::Schoolbook, Self::Karatsuba, Self::Fastest, Self::Textbook];

    /// The name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Schoolbook => "schoolbook",
            Self::Karatsuba => "karatsuba",
            Self::Fastest => "fastest",
            Self::Textbook => "textbook",
        }
    }

    fn machine(self) -> &'static Machine {
        match self {
            Self::Schoolbook => &const { Machine::counting(thresholds::SCHOOLBOOK) },
            Self::Karatsuba => &const { Machine::counting(KARATSUBA) },
            Self::Fastest => &const { Machine::counting(thresholds::PORTABLE) },
            Self::Textbook => {
                &const { Machine { textbook: true, ..Machine::counting(thresholds::TEXTBOOK) } }
            }
        }
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The work that a job did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Cost {
    /// Products and squares modulo some number.
    pub modular_multiplications: u64,
    /// Steps on single limbs.
    pub limb_operations: u64,
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            modular_multiplications: self.modular_multiplications + other.modular_multiplications,
            limb_operations: self.limb_operations + other.limb_operations,
        }
    }
}

impl AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

/// All that this thread has counted, in finished measurements and in those under way. The
/// difference of two readings tells how far a job has come.
pub fn total() -> Cost {
    Cost { modular_multiplications: MULTIPLICATIONS.get(), limb_operations: LIMB_OPERATIONS.get() }
}

/// Runs `job` on the portable kernel under `model`, and counts what it does on this thread.
///
/// A measurement inside another adds to the outer one too.
pub fn measure<T>(model: Model, job: impl FnOnce() -> T) -> (T, Cost) {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            MEASURING.set(self.0);
        }
    }
    let _restore = Restore(MEASURING.replace(true));
    let before = total();
    let result = model.machine().run(job);
    let after = total();
    let cost = Cost {
        modular_multiplications: after.modular_multiplications - before.modular_multiplications,
        limb_operations: after.limb_operations - before.limb_operations,
    };
    (result, cost)
}
