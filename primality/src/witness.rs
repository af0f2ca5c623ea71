//! The eight classical definitions of a witness of compositeness.
//!
//! Throughout, n is odd and at least 3, and n − 1 = u·2^k with u odd. The *chain* of a base a is
//! b_i = a^(u·2^i) mod n for i = 0..=k, so it ends with a^((n−1)/2) and a^(n−1). A prime has no
//! witness under any definition. A base that is no witness for a composite is a *liar*.
//!
//! Every definition is a condition on four facts about a base: whether it divides n, whether it
//! shares a factor with n, its Jacobi symbol, and the [`Form`] of its chain. The conditions are
//! written once, over those facts, and serve numbers of any size and machine words alike. Each test
//! names the definition that its round decides, and is tested against it.
//!
//! ```
//! use arith::Natural;
//! use primality::witness::{Chain, Witness};
//!
//! // 561 is a Carmichael number, so base 7 fools Fermat's test; but its chain gives 561 away.
//! let chain = Chain::new(&Natural::from(561u32), &Natural::from(7u32))?;
//! assert_eq!(chain.values(), [241u32, 298, 166, 67, 1].map(Natural::from));
//! assert!(!chain.is_witness(Witness::Fermat));
//! assert!(chain.is_witness(Witness::Strong));
//! # Ok::<(), primality::witness::Error>(())
//! ```

mod chain;
mod form;
mod word;

use std::fmt;

use arith::Natural;

pub use self::chain::Chain;
pub use self::form::Form;
pub use self::word::{WordBase, WordCandidate};

/// A condition on a base a in 1..n that proves the odd number n composite.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Witness {
    /// a > 1 divides n.
    Divisor,
    /// gcd(a, n) > 1.
    Gcd,
    /// a^(n−1) ≠ 1.
    Fermat,
    /// a^((n−1)/2) ≠ ±1.
    Euler,
    /// The same bases as [`Euler`](Self::Euler), but the gcd comes first and can yield a factor.
    EulerGcd,
    /// gcd(a, n) > 1, or a^((n−1)/2) is not the Jacobi symbol (a/n).
    Jacobi,
    /// The chain reaches 1 from a value other than ±1, which yields a factor.
    SquareRoot,
    /// Artjuhov's condition: the chain neither starts at 1 nor shows −1 before its end.
    Strong,
}

/// What the definitions ask about a base in 1..n. Each fact is worked out only when asked for.
pub(crate) trait Facts {
    /// Whether the base is above 1 and divides n.
    fn divides(&self) -> bool;
    fn shares_factor(&self) -> bool;
    fn jacobi(&self) -> i8;
    fn form(&self) -> Form;
    fn k(&self) -> u64;

    /// a^((n−1)/2), the last value but one of the chain, if it is 1 or −1.
    #[inline]
    fn half_power(&self) -> Option<i8> {
        match self.form() {
            Form::StartsAtOne => Some(1),
            Form::ReachesMinusOne { index } | Form::NontrivialRoot { index }
                if index + 1 < self.k() =>
            {
                Some(1)
            }
            Form::ReachesMinusOne { .. } => Some(-1),
            Form::NontrivialRoot { .. } | Form::DoesNotEndInOne => None,
        }
    }
}

impl Witness {
    /// Every definition.
    pub const ALL: &[Self] = &[
        Self::Divisor,
        Self::Gcd,
        Self::Fermat,
        Self::Euler,
        Self::EulerGcd,
        Self::Jacobi,
        Self::SquareRoot,
        Self::Strong,
    ];

    /// The definitions themselves.
    #[inline]
    pub(crate) fn holds(self, base: &impl Facts) -> bool {
        match self {
            Self::Divisor => base.divides(),
            Self::Gcd => base.shares_factor(),
            Self::Fermat => base.form() == Form::DoesNotEndInOne,
            Self::Euler => base.half_power().is_none(),
            Self::EulerGcd => base.shares_factor() || base.half_power().is_none(),
            Self::Jacobi => base.shares_factor() || base.half_power() != Some(base.jacobi()),
            Self::SquareRoot => matches!(base.form(), Form::NontrivialRoot { .. }),
            Self::Strong => base.form().proves_composite(),
        }
    }

    /// Whether `base`, reduced mod n, is a witness for the word n. A multiple of n never is.
    #[inline]
    pub fn holds_for_word(self, n: &WordCandidate, base: u64) -> bool {
        n.base(base).is_witness(self)
    }

    /// The name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Divisor => "divisor",
            Self::Gcd => "gcd",
            Self::Fermat => "fermat",
            Self::Euler => "euler",
            Self::EulerGcd => "euler-gcd",
            Self::Jacobi => "jacobi",
            Self::SquareRoot => "square-root",
            Self::Strong => "strong",
        }
    }

    /// Other names that it goes by.
    pub fn aliases(self) -> &'static [&'static str] {
        if self == Self::Strong { &["artjuhov"] } else { &[] }
    }

    /// The definition with this [`name`](Self::name) or [alias](Self::aliases).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|it| it.name() == name || it.aliases().contains(&name))
    }

    /// The condition on the base a, in a line of text.
    pub fn condition(self) -> &'static str {
        match self {
            Self::Divisor => "a > 1 divides n",
            Self::Gcd => "gcd(a, n) > 1",
            Self::Fermat => "a^(n-1) is not 1",
            Self::Euler => "a^((n-1)/2) is neither 1 nor -1",
            Self::EulerGcd => "gcd(a, n) > 1, or a^((n-1)/2) is neither 1 nor -1",
            Self::Jacobi => "gcd(a, n) > 1, or a^((n-1)/2) is not the Jacobi symbol (a/n)",
            Self::SquareRoot => "the chain reaches 1 from a value other than 1 and -1",
            Self::Strong => "the chain neither starts at 1 nor shows -1 before its end",
        }
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The base mod n, if the definitions apply to the two.
pub(crate) fn reduce(n: &Natural, base: &Natural) -> Result<Natural, Error> {
    if n.is_even() || n.is_one() {
        return Err(Error::NotOddAboveTwo);
    }
    match base % n {
        a if a.is_zero() => Err(Error::BaseIsZero),
        a => Ok(a),
    }
}

/// Why a base cannot be examined.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The number is even or below 3.
    NotOddAboveTwo,
    /// The base is a multiple of the number.
    BaseIsZero,
    /// The whole chain would not fit in 64 MiB.
    ChainTooLong {
        /// How many values the chain has.
        values: u64,
        /// The bit length of each.
        bits: u64,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotOddAboveTwo => f.write_str("witnesses are defined for odd numbers from 3 up"),
            Self::BaseIsZero => f.write_str("the base is 0 mod n, so it says nothing about n"),
            Self::ChainTooLong { values, bits } => {
                write!(f, "a chain of {values} values of {bits} bits is over the limit of 64 MiB")
            }
        }
    }
}

impl std::error::Error for Error {}
