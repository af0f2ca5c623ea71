//! The formats, and what the reader and the writer of each must agree on.

use std::fmt;

use arith::Integer;

/// A text format for certificates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// That of the Perl module Math::Prime::Util. It holds every kind of block.
    #[default]
    Mpu,
    /// Primo's: a chain of steps on curves, or on one large prime of N − 1 or N + 1. Formats 3
    /// and 4 are read, and 4 is written.
    Primo,
    /// Those of PARI/GP's `primecert`: a chain of curves, or a tree of proofs from N − 1.
    Pari,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Mpu, Self::Primo, Self::Pari];

    /// The name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Mpu => "mpu",
            Self::Primo => "primo",
            Self::Pari => "pari",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

pub(super) const MPU_HEADER: &str = "[MPU - Primality Certificate]";
pub(super) const PRIMO_HEADER: &str = "[PRIMO - Primality Certificate]";

/// The most brackets that may be open in PARI's format. Its reader and writer recurse.
pub(super) const MOST_NESTING: usize = 256;

/// Primo states only LQ of a Lucas sequence, and takes this for LP.
pub(super) fn primo_lp(lq: &Integer) -> Integer {
    Integer::from(if lq.magnitude().is_odd() { 2 } else { 1 })
}
