//! Conversions to and from the built-in types and bytes.

use super::{Limbs, Natural};
use crate::Error;
use crate::limb::LIMB_BITS;

impl Natural {
    /// The value, if it fits.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        (self.limbs.len() <= 64 / LIMB_BITS as usize).then(|| self.low_u64())
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_u128(&self) -> Option<u128> {
        if self.limbs.len() > 128 / LIMB_BITS as usize {
            return None;
        }
        let (high, low) = (self.word_at(64), self.low_u64());
        Some(u128::from(high) << 64 | u128::from(low))
    }

    /// The nearest `f64`, or infinity if this is too large.
    pub fn to_f64(&self) -> f64 {
        let (leading, dropped) = self.leading_word();
        leading * 2f64.powi(dropped.min(1024) as i32)
    }

    /// The logarithm to base 2, which is −∞ for zero.
    pub fn log2(&self) -> f64 {
        let (leading, dropped) = self.leading_word();
        leading.log2() + dropped as f64
    }

    /// The top 64 bits, rounded as the whole number would be, and how many bits lie below them.
    fn leading_word(&self) -> (f64, u64) {
        let dropped = self.bits().saturating_sub(64);
        // An `f64` keeps 53 bits. Setting the lowest of the 64 tips a tie as the dropped bits would.
        let inexact = self.trailing_zeros().is_some_and(|zeros| zeros < dropped);
        ((self.word_at(dropped) | u64::from(inexact)) as f64, dropped)
    }

    /// The number with these base-256 digits, least significant first.
    #[inline]
    pub fn from_bytes_le(bytes: &[u8]) -> Self {
        if bytes.len() <= size_of::<u128>() {
            let value = bytes.iter().rfold(0, |value, &byte| value << 8 | u128::from(byte));
            return value.into();
        }
        let word = |chunk: &[u8]| chunk.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
        let (positions, words) = ((0..).step_by(64), bytes.chunks(8).map(word));
        Self::from_fields(8 * bytes.len() as u64, positions.zip(words))
    }

    /// The number with these base-256 digits, most significant first.
    pub fn from_bytes_be(bytes: &[u8]) -> Self {
        Self::from_bytes_le(&bytes.iter().rev().copied().collect::<Vec<_>>())
    }

    /// The base-256 digits, least significant first. Zero has none.
    pub fn to_bytes_le(&self) -> Vec<u8> {
        let mut bytes: Vec<u8> = self.limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
        bytes.truncate(self.bits().div_ceil(8) as usize);
        bytes
    }

    /// The base-256 digits, most significant first. Zero has none.
    pub fn to_bytes_be(&self) -> Vec<u8> {
        let mut bytes = self.to_bytes_le();
        bytes.reverse();
        bytes
    }
}

macro_rules! from_unsigned {
    ($($source:ty),*) => {$(
        impl From<$source> for Natural {
            #[inline]
            fn from(value: $source) -> Self {
                Self { limbs: Limbs::from_u128(value as u128) }
            }
        }
    )*};
}

from_unsigned!(bool, u8, u16, u32, u64, u128, usize);

macro_rules! into_unsigned {
    ($($target:ty),*) => {$(
        impl TryFrom<&Natural> for $target {
            type Error = Error;

            fn try_from(value: &Natural) -> Result<Self, Error> {
                let wide = value.to_u128().ok_or(Error::OutOfRange)?;
                wide.try_into().map_err(|_| Error::OutOfRange)
            }
        }

        impl TryFrom<Natural> for $target {
            type Error = Error;

            fn try_from(value: Natural) -> Result<Self, Error> {
                Self::try_from(&value)
            }
        }
    )*};
}

into_unsigned!(u8, u16, u32, u64, u128, usize);
