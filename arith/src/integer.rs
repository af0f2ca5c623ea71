//! A sign on top of [`Natural`]. The methods are grouped by topic in the files beside this one.

mod arithmetic;
mod bits;
mod convert;
mod operators;
mod text;

use std::cmp::Ordering;

use crate::Natural;

/// A signed number of any size, which behaves as an `i64` would if it never overflowed.
///
/// The operators take owned or borrowed operands, and an `i64` on either side. `/` rounds toward
/// zero, `%` has the sign of the dividend, `>>` rounds down, and the bitwise operators see two's
/// complement. Dividing by zero panics; [`div_rem`](Self::div_rem) and its like do not.
///
/// An `Integer` is compared only with another, so that `x == 2.into()` needs no annotation.
///
/// ```
/// use arith::Integer;
///
/// let x: Integer = "-18446744073709551617".parse()?;
/// assert_eq!(format!("{:#x}", 2 * &x + 2), "-0x20000000000000000");
/// assert!(&x % 10 == (-7).into() && x < Integer::ZERO);
///
/// let (quotient, remainder) = Integer::from(-7).div_rem_floor(&Integer::from(2))?;
/// assert_eq!((quotient, remainder), (Integer::from(-4), Integer::from(1)));
/// # Ok::<(), arith::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Integer {
    /// Never set for zero.
    negative: bool,
    magnitude: Natural,
}

impl Integer {
    /// The number 0.
    pub const ZERO: Self = Self { negative: false, magnitude: Natural::ZERO };

    /// The number 1.
    pub const ONE: Self = Self { negative: false, magnitude: Natural::ONE };

    /// The number −1.
    pub const MINUS_ONE: Self = Self { negative: true, magnitude: Natural::ONE };

    /// The number with this sign and magnitude. Zero has no sign.
    #[inline]
    pub fn new(negative: bool, magnitude: Natural) -> Self {
        Self { negative: negative && !magnitude.is_zero(), magnitude }
    }

    /// The absolute value.
    #[inline]
    pub fn magnitude(&self) -> &Natural {
        &self.magnitude
    }

    /// The absolute value, without a copy.
    #[inline]
    pub fn into_magnitude(self) -> Natural {
        self.magnitude
    }

    /// The absolute value, as an `Integer`.
    pub fn abs(&self) -> Self {
        self.magnitude.clone().into()
    }

    /// −1, 0 or 1, as this is negative, zero or positive.
    pub fn signum(&self) -> Self {
        Self::new(self.negative, Natural::from(!self.is_zero()))
    }

    /// Whether this is below zero.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// Whether this is above zero.
    #[inline]
    pub fn is_positive(&self) -> bool {
        !self.negative && !self.is_zero()
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.magnitude.is_zero()
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        !self.negative && self.magnitude.is_one()
    }

    /// Whether 2 divides this.
    #[inline]
    pub fn is_even(&self) -> bool {
        self.magnitude.is_even()
    }

    /// Whether 2 does not divide this.
    #[inline]
    pub fn is_odd(&self) -> bool {
        self.magnitude.is_odd()
    }
}

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => self.magnitude.cmp(&other.magnitude),
            (true, true) => other.magnitude.cmp(&self.magnitude),
            (true, false) => Ordering::Less,
            (false, true) => Ordering::Greater,
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
