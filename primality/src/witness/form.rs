//! The four forms of a chain, and the one walk that tells them apart.

use std::fmt;

/// How the chain b_0, …, b_k of a base behaves. Each value is the square of the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// b_0 = 1, and so is every other value.
    StartsAtOne,
    /// The chain shows −1 before its end, and 1 from there on.
    ReachesMinusOne {
        /// The i < k with b_i = −1.
        index: u64,
    },
    /// b_k ≠ 1, against Fermat's little theorem.
    DoesNotEndInOne,
    /// The chain reaches 1 from a value other than ±1, which cannot happen modulo a prime.
    NontrivialRoot {
        /// The i < k for which b_i is that square root of 1.
        index: u64,
    },
}

impl Form {
    /// Whether no prime has a chain of this form.
    #[inline]
    pub fn proves_composite(self) -> bool {
        matches!(self, Self::DoesNotEndInOne | Self::NontrivialRoot { .. })
    }

    /// The form of the chain that starts with `first`. It squares on only until that is known.
    #[inline]
    pub(super) fn walk<R: PartialEq>(
        first: R,
        k: u64,
        one: &R,
        minus_one: &R,
        mut square: impl FnMut(&R) -> R,
    ) -> Self {
        if first == *one {
            return Self::StartsAtOne;
        }
        let mut value = first;
        for index in 0..k {
            if value == *minus_one {
                return Self::ReachesMinusOne { index };
            }
            let next = square(&value);
            if next == *one {
                return Self::NontrivialRoot { index };
            }
            value = next;
        }
        Self::DoesNotEndInOne
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::StartsAtOne => f.write_str("the chain starts at 1, as a prime's may"),
            Self::ReachesMinusOne { index } => {
                write!(f, "the chain reaches -1 at b_{index}, as a prime's may")
            }
            Self::DoesNotEndInOne => {
                f.write_str("the chain does not end in 1, as a prime's would by Fermat's theorem")
            }
            Self::NontrivialRoot { index } => write!(
                f,
                "the chain reaches 1 from b_{index}, but modulo a prime only 1 and -1 square to 1"
            ),
        }
    }
}
