//! The names of the generators.

use std::fmt;

/// A way to draw a prime.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Sieved candidates, then Baillie–PSW. This is the fastest.
    #[default]
    Random,
    /// Odd numbers of l bits under the Solovay–Strassen test, giving up after 2l² of them.
    Primegen,
    /// Numbers from 2 to a maximum under the Miller–Rabin test.
    Range,
    /// A prime p for which (p − 1)/2 is prime too.
    Safe,
    /// Gordon's strong primes: p − 1, p + 1 and r − 1 have large prime factors r, s and t.
    Gordon,
    /// Maurer's provable primes, with their certificates.
    Maurer,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] =
        &[Self::Random, Self::Primegen, Self::Range, Self::Safe, Self::Gordon, Self::Maurer];

    /// The name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Random => "random",
            Self::Primegen => "primegen",
            Self::Range => "range",
            Self::Safe => "safe",
            Self::Gordon => "gordon",
            Self::Maurer => "maurer",
        }
    }

    /// The method with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|method| method.name() == name)
    }

    /// The smallest size at which the method works. It works at every larger one.
    pub fn least_bits(self) -> u64 {
        match self {
            Self::Random | Self::Range | Self::Maurer => 2,
            Self::Primegen | Self::Safe => 3,
            Self::Gordon => 4,
        }
    }

    /// As [`least_bits`](Self::least_bits), in decimal digits.
    pub(super) fn least_digits(self) -> u64 {
        if self == Self::Gordon { 2 } else { 1 }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
