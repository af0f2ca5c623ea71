//! Conversions to and from [`Natural`] and the built-in types.

use super::Integer;
use crate::{Error, Natural};

impl Integer {
    /// The value, if it fits.
    pub fn to_i64(&self) -> Option<i64> {
        self.to_i128()?.try_into().ok()
    }

    /// The value, if it fits.
    pub fn to_i128(&self) -> Option<i128> {
        let magnitude = self.magnitude.to_u128()?;
        if self.negative {
            0i128.checked_sub_unsigned(magnitude)
        } else {
            magnitude.try_into().ok()
        }
    }

    /// The value, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.to_u128()?.try_into().ok()
    }

    /// The value, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        if self.negative { None } else { self.magnitude.to_u128() }
    }

    /// The nearest `f64`, or an infinity if this is too large.
    pub fn to_f64(&self) -> f64 {
        let magnitude = self.magnitude.to_f64();
        if self.negative { -magnitude } else { magnitude }
    }
}

impl From<Natural> for Integer {
    #[inline]
    fn from(magnitude: Natural) -> Self {
        Self { negative: false, magnitude }
    }
}

impl From<&Natural> for Integer {
    fn from(magnitude: &Natural) -> Self {
        magnitude.clone().into()
    }
}

impl TryFrom<Integer> for Natural {
    type Error = Error;

    fn try_from(value: Integer) -> Result<Self, Error> {
        if value.negative { Err(Error::OutOfRange) } else { Ok(value.magnitude) }
    }
}

impl TryFrom<&Integer> for Natural {
    type Error = Error;

    fn try_from(value: &Integer) -> Result<Self, Error> {
        value.clone().try_into()
    }
}

macro_rules! from_unsigned {
    ($($source:ty),*) => {$(
        impl From<$source> for Integer {
            #[inline]
            fn from(value: $source) -> Self {
                Natural::from(value).into()
            }
        }
    )*};
}

macro_rules! from_signed {
    ($($source:ty),*) => {$(
        impl From<$source> for Integer {
            #[inline]
            fn from(value: $source) -> Self {
                Self::new(value < 0, value.unsigned_abs().into())
            }
        }
    )*};
}

/// Converts to each target by way of the widest type of its kind.
macro_rules! into_built_in {
    ($widest:ident: $($target:ty),*) => {$(
        impl TryFrom<&Integer> for $target {
            type Error = Error;

            fn try_from(value: &Integer) -> Result<Self, Error> {
                let wide = value.$widest().ok_or(Error::OutOfRange)?;
                wide.try_into().map_err(|_| Error::OutOfRange)
            }
        }

        impl TryFrom<Integer> for $target {
            type Error = Error;

            fn try_from(value: Integer) -> Result<Self, Error> {
                Self::try_from(&value)
            }
        }
    )*};
}

from_unsigned!(bool, u8, u16, u32, u64, u128, usize);
from_signed!(i8, i16, i32, i64, i128, isize);
into_built_in!(to_u128: u8, u16, u32, u64, u128, usize);
into_built_in!(to_i128: i8, i16, i32, i64, i128, isize);
