//! What can go wrong.

use std::fmt;

use crate::Natural;
use crate::kernel::{Kernel, LANES};
use crate::thresholds::MAX_LANE_BITS;

/// Why an operation has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The divisor is zero.
    DivisionByZero,
    /// The modulus is zero.
    ZeroModulus,
    /// The operation needs an odd modulus.
    EvenModulus,
    /// The number shares a factor with the modulus.
    NotInvertible {
        /// Their greatest common divisor.
        gcd: Natural,
    },
    /// Two congruences disagree modulo a common factor of their moduli.
    NoCommonSolution,
    /// The degree of a root is zero.
    ZerothRoot,
    /// The radix is outside 2..=36.
    InvalidRadix {
        /// The radix that was asked for.
        radix: u32,
    },
    /// The text is empty.
    NoDigits,
    /// The text holds something that is not a digit in its radix.
    InvalidDigit {
        /// How many characters come before it.
        position: usize,
        /// The offending character.
        character: char,
    },
    /// There is no number in the range to draw.
    EmptyRange,
    /// The number does not fit the type that was asked for.
    OutOfRange,
    /// This processor or this build lacks the kernel.
    KernelUnavailable {
        /// The kernel that was asked for.
        kernel: Kernel,
    },
    /// [`Lanes`](crate::Lanes) got no modulus, too many, or one that is even or too long.
    UnsuitableLanes,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DivisionByZero => f.write_str("division by zero"),
            Self::ZeroModulus => f.write_str("the modulus is zero"),
            Self::EvenModulus => f.write_str("the modulus must be odd"),
            Self::NotInvertible { gcd } => {
                write!(f, "there is no inverse: the number and the modulus share the factor {gcd}")
            }
            Self::NoCommonSolution => f.write_str("the congruences have no common solution"),
            Self::ZerothRoot => f.write_str("a root of degree zero does not exist"),
            Self::InvalidRadix { radix } => write!(f, "radix {radix} is outside 2 to 36"),
            Self::NoDigits => f.write_str("there are no digits"),
            Self::InvalidDigit { position, character } => {
                write!(f, "character {}, {character:?}, is not a digit", position + 1)
            }
            Self::EmptyRange => f.write_str("the range is empty"),
            Self::OutOfRange => f.write_str("the number is outside the range of the type"),
            Self::KernelUnavailable { kernel } => {
                write!(f, "the {kernel} kernel is not available on this processor or in this build")
            }
            Self::UnsuitableLanes => {
                write!(f, "lanes take 1 to {LANES} odd moduli of at most {MAX_LANE_BITS} bits")
            }
        }
    }
}

impl std::error::Error for Error {}
