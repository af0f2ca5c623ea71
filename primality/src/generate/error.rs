//! Why a generator gave no prime.

use std::fmt;

use super::{MOST_BITS, Method};
use crate::Cancelled;

/// Why a generator gave no prime.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The method has no prime of so few bits.
    TooSmall {
        /// The method.
        method: Method,
        /// Its smallest size.
        least_bits: u64,
    },
    /// The size is above 2^30 bits.
    TooLarge,
    /// The range ends below 2.
    EmptyRange,
    /// `primegen` with no rounds would test nothing.
    NoRounds,
    /// `primegen` drew all the candidates that it may, and none passed.
    GaveUp {
        /// How many that was.
        candidates: u64,
    },
    /// The progress callback asked to stop.
    Cancelled,
    /// The method has no prime of so few decimal digits.
    TooFewDigits {
        /// The method.
        method: Method,
        /// Its smallest size.
        least_digits: u64,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooSmall { method, least_bits } => {
                let reason = match method {
                    Method::Primegen => "the procedure is defined from there on",
                    Method::Safe => "the least safe prime is 5",
                    Method::Gordon => "the least strong prime is 11",
                    _ => "the least prime is 2",
                };
                write!(f, "{method} needs at least {least_bits} bits: {reason}")
            }
            Self::TooFewDigits { least_digits: 1, .. } => {
                f.write_str("a prime has at least 1 digit")
            }
            Self::TooFewDigits { method, least_digits } => {
                write!(f, "{method} needs at least {least_digits} digits: it has no shorter prime")
            }
            Self::TooLarge => {
                write!(f, "the size is above the limit of 2^{} bits", MOST_BITS.ilog2())
            }
            Self::EmptyRange => f.write_str("the range holds no prime: it must reach at least 2"),
            Self::NoRounds => f.write_str("primegen needs at least one round"),
            Self::GaveUp { candidates } => {
                write!(f, "primegen gave up after {candidates} candidates, none of which passed")
            }
            Self::Cancelled => Cancelled.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}
