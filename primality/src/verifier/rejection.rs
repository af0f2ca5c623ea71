//! What the verifier says when it does not accept.

use std::fmt;

use arith::Natural;

use crate::Cancelled;
use crate::brief::Brief;

/// Why a certificate was not accepted. That says nothing about whether its number is prime.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rejection {
    /// A block breaks one of its conditions.
    #[non_exhaustive]
    Unsound {
        /// The block's place in the certificate, counted from 1.
        block: usize,
        /// Its type, such as `BLS5`.
        kind: &'static str,
        /// Its N.
        n: Natural,
        /// The first condition that does not hold, such as `Q divides N - 1`.
        condition: &'static str,
    },
    /// The proof needs a number that has no block and is not a prime below 2^64.
    #[non_exhaustive]
    Unproved {
        /// That number.
        n: Natural,
    },
    /// The progress callback stopped the check before it had an answer.
    Cancelled,
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unsound { block, kind, n, condition } => {
                write!(
                    f,
                    "block {block} ({kind}, N = {}) fails the condition: {condition}",
                    Brief(n)
                )
            }
            Self::Unproved { n } if n.bits() <= 64 => {
                write!(f, "the proof needs {n} to be prime, and it is not")
            }
            Self::Unproved { n } => {
                write!(f, "the proof needs {} to be prime, and its block is missing", Brief(n))
            }
            Self::Cancelled => Cancelled.fmt(f),
        }
    }
}

impl std::error::Error for Rejection {}
