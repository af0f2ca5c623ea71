//! The kernels as a user names them.

use std::cmp::Ordering;
use std::fmt;

/// An instruction set for the hot loops. Each includes those before it, and all give the same
/// results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kernel {
    /// Safe Rust, for any processor.
    Portable = 0,
    /// x86-64 with `mulx` and two carry chains.
    Adx = 1,
    /// x86-64 with AVX2 and FMA, which multiply 51-bit digits exactly as doubles.
    Avx2 = 3,
    /// x86-64 with AVX-512 multiplication of 52-bit digits.
    Ifma = 2,
}

impl Kernel {
    /// Every kernel, slowest first.
    pub const ALL: &[Self] = &[Self::Portable, Self::Adx, Self::Avx2, Self::Ifma];

    /// The name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Adx => "adx",
            Self::Avx2 => "avx2",
            Self::Ifma => "ifma",
        }
    }
}

/// Slowest first. A kernel's number is public and stays as it is, so the numbers are not in order.
impl Ord for Kernel {
    fn cmp(&self, other: &Self) -> Ordering {
        let rank = |kernel| Self::ALL.iter().position(|it| it == kernel);
        rank(self).cmp(&rank(other))
    }
}

impl PartialOrd for Kernel {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
