//! The traits that generic numeric code asks for.
//!
//! `Pow` is implemented for references only. For a value, importing the trait would turn `n.pow(2)`
//! into a call that moves n.

use num_traits::{
    CheckedAdd, CheckedDiv, CheckedMul, CheckedRem, CheckedSub, ConstOne, ConstZero, Euclid,
    FromPrimitive, Num, One, Pow, Signed, ToPrimitive, Unsigned, Zero,
};

use crate::{Error, Integer, Natural};

/// What is the same for both types.
macro_rules! number {
    ($($number:ident),*) => {$(
        impl Zero for $number {
            fn zero() -> Self {
                Self::ZERO
            }

            fn is_zero(&self) -> bool {
                $number::is_zero(self)
            }
        }

        impl One for $number {
            fn one() -> Self {
                Self::ONE
            }
        }

        impl ConstZero for $number {
            const ZERO: Self = $number::ZERO;
        }

        impl ConstOne for $number {
            const ONE: Self = $number::ONE;
        }

        impl Num for $number {
            type FromStrRadixErr = Error;

            fn from_str_radix(text: &str, radix: u32) -> Result<Self, Error> {
                $number::from_str_radix(text, radix)
            }
        }

        impl<E: Into<u64>> Pow<E> for &$number {
            type Output = $number;

            fn pow(self, exponent: E) -> $number {
                $number::pow(self, exponent.into())
            }
        }

        impl CheckedAdd for $number {
            fn checked_add(&self, other: &Self) -> Option<Self> {
                Some(self + other)
            }
        }

        impl CheckedSub for $number {
            fn checked_sub(&self, other: &Self) -> Option<Self> {
                Self::try_from(signed(self) - signed(other)).ok()
            }
        }

        impl CheckedMul for $number {
            fn checked_mul(&self, other: &Self) -> Option<Self> {
                Some(self * other)
            }
        }

        impl CheckedDiv for $number {
            fn checked_div(&self, other: &Self) -> Option<Self> {
                Some(self.div_rem(other).ok()?.0)
            }
        }

        impl CheckedRem for $number {
            fn checked_rem(&self, other: &Self) -> Option<Self> {
                Some(self.div_rem(other).ok()?.1)
            }
        }

        impl ToPrimitive for $number {
            fn to_i64(&self) -> Option<i64> {
                signed(self).to_i64()
            }

            fn to_i128(&self) -> Option<i128> {
                signed(self).to_i128()
            }

            fn to_u64(&self) -> Option<u64> {
                $number::to_u64(self)
            }

            fn to_u128(&self) -> Option<u128> {
                $number::to_u128(self)
            }

            fn to_f64(&self) -> Option<f64> {
                Some($number::to_f64(self))
            }
        }

        impl FromPrimitive for $number {
            fn from_i64(value: i64) -> Option<Self> {
                Self::from_i128(value.into())
            }

            fn from_i128(value: i128) -> Option<Self> {
                Self::try_from(Integer::from(value)).ok()
            }

            fn from_u64(value: u64) -> Option<Self> {
                Some(value.into())
            }

            fn from_u128(value: u128) -> Option<Self> {
                Some(value.into())
            }

            fn from_f64(value: f64) -> Option<Self> {
                Self::try_from(truncate(value)?).ok()
            }
        }
    )*};
}

number!(Natural, Integer);

fn signed(number: &(impl Clone + Into<Integer>)) -> Integer {
    number.clone().into()
}

/// The whole part of a finite value, exactly.
fn truncate(value: f64) -> Option<Integer> {
    if !value.is_finite() {
        return None;
    }
    let (mantissa, exponent, sign) = num_traits::float::FloatCore::integer_decode(value);
    let (mantissa, shift) = (Natural::from(mantissa), u64::from(exponent.unsigned_abs()));
    let magnitude = if exponent < 0 { mantissa >> shift } else { mantissa << shift };
    Some(Integer::new(sign < 0, magnitude))
}

impl Unsigned for Natural {}

impl Signed for Integer {
    fn abs(&self) -> Self {
        Integer::abs(self)
    }

    fn abs_sub(&self, other: &Self) -> Self {
        if self > other { self - other } else { Self::ZERO }
    }

    fn signum(&self) -> Self {
        Integer::signum(self)
    }

    fn is_positive(&self) -> bool {
        Integer::is_positive(self)
    }

    fn is_negative(&self) -> bool {
        Integer::is_negative(self)
    }
}

impl Euclid for Natural {
    fn div_euclid(&self, divisor: &Self) -> Self {
        self / divisor
    }

    fn rem_euclid(&self, divisor: &Self) -> Self {
        self % divisor
    }
}

impl Euclid for Integer {
    fn div_euclid(&self, divisor: &Self) -> Self {
        Integer::div_euclid(self, divisor).expect("attempt to divide by zero")
    }

    fn rem_euclid(&self, divisor: &Self) -> Self {
        Integer::rem_euclid(self, divisor.magnitude()).expect("attempt to divide by zero").into()
    }
}
