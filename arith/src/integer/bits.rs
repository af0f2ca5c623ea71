//! Two's complement, in which a negative number starts with infinitely many ones.
//!
//! Flipping every bit of x gives !x = −x − 1. So of x and !x one is a natural number, and each
//! operation is carried out on that one.

use super::Integer;
use crate::Natural;

impl Integer {
    /// The length of the magnitude in bits, which is 0 for zero.
    #[inline]
    pub fn bits(&self) -> u64 {
        self.magnitude.bits()
    }

    /// How often 2 divides this, or `None` for zero.
    #[inline]
    pub fn trailing_zeros(&self) -> Option<u64> {
        self.magnitude.trailing_zeros()
    }

    /// The bits that differ from the sign: x itself, or !x if x is negative.
    fn unlike_sign(&self) -> Natural {
        &self.magnitude - u64::from(self.negative)
    }

    /// The inverse of [`unlike_sign`](Self::unlike_sign).
    fn from_unlike_sign(negative: bool, bits: Natural) -> Self {
        Self::new(negative, bits + u64::from(negative))
    }

    pub(super) fn complement(&self) -> Self {
        Self::from_unlike_sign(!self.negative, self.unlike_sign())
    }

    pub(super) fn shifted_right(&self, count: u64) -> Self {
        Self::from_unlike_sign(self.negative, self.unlike_sign() >> count)
    }

    pub(super) fn and(&self, other: &Self) -> Self {
        let (a, b) = (self.unlike_sign(), other.unlike_sign());
        let bits = match (self.negative, other.negative) {
            (false, false) => a & b,
            // a & !b is a without the bits that it shares with b.
            (false, true) => (b & &a) ^ a,
            (true, false) => (a & &b) ^ b,
            // !a & !b = !(a | b).
            (true, true) => a | b,
        };
        Self::from_unlike_sign(self.negative && other.negative, bits)
    }

    pub(super) fn or(&self, other: &Self) -> Self {
        self.complement().and(&other.complement()).complement()
    }

    pub(super) fn xor(&self, other: &Self) -> Self {
        let bits = self.unlike_sign() ^ other.unlike_sign();
        Self::from_unlike_sign(self.negative != other.negative, bits)
    }
}
