//! Products by a multiplier of 52-bit integers, which adds either half of a product to a lane.

use super::{Columns, Simd, Vector};

pub(crate) const DIGIT_BITS: u32 = 52;
pub(crate) const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

/// The multiplier of AVX-512 IFMA, and the further moves of lanes that come with it.
pub(crate) trait Halves: Simd {
    /// sum + (a·b mod 2^52). Only the low 52 bits of a and b are read.
    fn add_low_product(self, sum: Vector, a: Vector, b: Vector) -> Vector;

    /// sum + ⌊a·b / 2^52⌋. Only the low 52 bits of a and b are read.
    fn add_high_product(self, sum: Vector, a: Vector, b: Vector) -> Vector;

    fn min(self, a: Vector, b: Vector) -> Vector;

    /// ⌊a / 2^52⌋, for lanes that are read as signed.
    fn signed_carry(self, a: Vector) -> Vector;

    /// Lane i is lane `indices[i] mod 16` of the sixteen in `low` and then `high`.
    fn gather(self, low: Vector, high: Vector, indices: Vector) -> Vector;
}

/// A digit is a plain word, and no column is negative.
impl<H: Halves> Columns for H {
    const DIGIT_BITS: u32 = DIGIT_BITS;
    const EXCESS: [u64; 2] = [0, 0];

    /// Each half is below 2^52, and a column holds up to 2^64.
    const ROOM: usize = 1 << (64 - DIGIT_BITS - 1);

    #[inline(always)]
    fn digit(self, column: Vector) -> Vector {
        self.and(column, self.splat(DIGIT_MASK))
    }

    #[inline(always)]
    fn word(self, digit: Vector) -> Vector {
        digit
    }

    #[inline(always)]
    fn carry(self, column: Vector) -> Vector {
        self.shift_right(column, self.splat(DIGIT_BITS.into()))
    }

    #[inline(always)]
    fn add_product(self, [low, high]: [Vector; 2], a: Vector, b: Vector) -> [Vector; 2] {
        [self.add_low_product(low, a, b), self.add_high_product(high, a, b)]
    }
}
