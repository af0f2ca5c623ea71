//! A sign on top of [`Natural`], for the few places that need one.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use crate::{Error, Natural};

/// A signed number of any size.
///
/// ```
/// use arith::Integer;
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

    /// Whether this is below zero.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.magnitude.is_zero()
    }

    /// The quotient rounded toward −∞, and the remainder, which has the divisor's sign. Fails if
    /// the divisor is zero.
    pub fn div_rem_floor(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let (mut quotient, mut remainder) = self.magnitude.div_rem(&divisor.magnitude)?;
        let negative = self.negative != divisor.negative;
        if negative && !remainder.is_zero() {
            (quotient, remainder) = (quotient + 1, &divisor.magnitude - remainder);
        }
        Ok((Self::new(negative, quotient), Self::new(divisor.negative, remainder)))
    }

    /// The residue in 0..modulus. Fails if the modulus is zero.
    pub fn rem_euclid(&self, modulus: &Natural) -> Result<Natural, Error> {
        let (_, remainder) = self.magnitude.div_rem(modulus).map_err(|_| Error::ZeroModulus)?;
        Ok(if self.negative && !remainder.is_zero() { modulus - remainder } else { remainder })
    }

    /// This plus the number with the given sign and magnitude.
    fn plus(&self, negative: bool, magnitude: &Natural) -> Self {
        if self.negative == negative {
            Self::new(negative, &self.magnitude + magnitude)
        } else {
            Self::new(negative == (*magnitude > self.magnitude), self.magnitude.abs_diff(magnitude))
        }
    }
}

impl From<Natural> for Integer {
    #[inline]
    fn from(magnitude: Natural) -> Self {
        Self { negative: false, magnitude }
    }
}

impl From<u64> for Integer {
    fn from(value: u64) -> Self {
        Natural::from(value).into()
    }
}

impl From<i64> for Integer {
    fn from(value: i64) -> Self {
        Self::new(value < 0, value.unsigned_abs().into())
    }
}

impl From<i32> for Integer {
    fn from(value: i32) -> Self {
        i64::from(value).into()
    }
}

impl Neg for Integer {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(!self.negative, self.magnitude)
    }
}

impl Neg for &Integer {
    type Output = Integer;

    fn neg(self) -> Integer {
        -self.clone()
    }
}

/// Implements an operator for each mix of owned and borrowed operands.
macro_rules! operator {
    ($op:ident $method:ident, |$a:ident, $b:ident| $result:expr) => {
        operator!($op $method, |$a, $b| $result,
            (Integer, Integer) (Integer, &Integer) (&Integer, Integer) (&Integer, &Integer));
    };
    ($op:ident $method:ident, |$a:ident, $b:ident| $result:expr, $(($left:ty, $right:ty))*) => {$(
        impl $op<$right> for $left {
            type Output = Integer;

            fn $method(self, $b: $right) -> Integer {
                let $a = self;
                $result
            }
        }
    )*};
}

operator!(Add add, |a, b| a.plus(b.negative, &b.magnitude));
operator!(Sub sub, |a, b| a.plus(!b.negative, &b.magnitude));
operator!(Mul mul, |a, b| Integer::new(a.negative != b.negative, &a.magnitude * &b.magnitude));

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_magnitude = self.magnitude.cmp(&other.magnitude);
        let within_sign = if self.negative { by_magnitude.reverse() } else { by_magnitude };
        other.negative.cmp(&self.negative).then(within_sign)
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad_integral(!self.negative, "", &self.magnitude.to_string())
    }
}

impl fmt::LowerHex for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad_integral(!self.negative, "0x", &format!("{:x}", self.magnitude))
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
