//! Exact products by a multiplier of doubles, after Emmart, Zheng and Weems (2018).
//!
//! A fused multiply-add rounds only once, so two of them split a product without loss. Digits are
//! whole numbers a and b held in doubles, with D = 2^51 and |a·b| ≤ D².
//!
//! 1. The doubles from 2^103 to 2^104 are the multiples of D. With H = 1.5·2^103, the fused sum
//!    a·b + H therefore rounds to H + high·D, where *high* is a·b/D to the nearest integer.
//! 2. The doubles from 2^52 to 2^53 are the integers. With L = 1.5·2^52, the fused sum
//!    a·b + (L − high·D) is L + low, where |low| ≤ D/2. Nothing is rounded here, nor in the
//!    subtraction that gives L − high·D, which is a multiple of D below 2^103.
//!
//! Between two powers of 2, neighbouring doubles have neighbouring bit patterns. So the two results,
//! read as integers, are the patterns of H and L plus *high* and *low*. They are added to columns
//! as they are, and the patterns of H and L are the [excess](Columns::EXCESS).
//!
//! The one rounding decides only how a product is shared between its halves, never their sum. So
//! there is no error to bound, and the rounding mode stays the default one.

use super::{Columns, Quad, Simd};

pub(crate) const DIGIT_BITS: u32 = 51;
pub(crate) const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

const TWO_TO_52: f64 = (1u64 << 52) as f64;
const L: f64 = 1.5 * TWO_TO_52;
const H: f64 = L * (1u64 << DIGIT_BITS) as f64;

const _: () = assert!((H + L) - H == L, "step 2 needs this sum to be exact");
const _: () = assert!(L.to_bits() & DIGIT_MASK == 0 && H.to_bits() & DIGIT_MASK == 0);

/// Arithmetic on lanes that hold the bit patterns of doubles. Each operation rounds once, to the
/// nearest.
pub(crate) trait Fma: Simd<Quad> {
    fn float_add(self, a: Quad, b: Quad) -> Quad;
    fn float_sub(self, a: Quad, b: Quad) -> Quad;
    fn float_mul(self, a: Quad, b: Quad) -> Quad;

    /// a·b + c.
    fn mul_add(self, a: Quad, b: Quad, c: Quad) -> Quad;

    /// a·b − c.
    fn mul_sub(self, a: Quad, b: Quad, c: Quad) -> Quad;

    /// −a·b + c.
    fn negated_mul_add(self, a: Quad, b: Quad, c: Quad) -> Quad;

    /// A sum of words, which the compiler is not to regroup with the sums before and after it. It
    /// would put all products first and their additions last, and run out of registers.
    #[inline(always)]
    fn add_in_order(self, sum: Quad, term: Quad) -> Quad {
        self.add(sum, term)
    }

    #[inline(always)]
    fn float(self, value: f64) -> Quad {
        self.splat(value.to_bits())
    }

    /// The integer nearest to a·b, which is below 2^51 in size. Adding L rounds it.
    #[inline(always)]
    fn rounded_product(self, a: Quad, b: Quad) -> Quad {
        self.float_sub(self.mul_add(a, b, self.float(L)), self.float(L))
    }

    /// word − `less` as a double, for a word below 2^52.
    #[inline(always)]
    fn to_float(self, word: Quad, less: u64) -> Quad {
        let raised = self.or(word, self.float(TWO_TO_52));
        self.float_sub(raised, self.float(TWO_TO_52 + less as f64))
    }
}

/// Columns are read as signed.
impl<F: Fma> Columns<Quad> for F {
    const DIGIT_BITS: u32 = DIGIT_BITS;
    const EXCESS: [u64; 2] = [L.to_bits(), H.to_bits()];

    /// The two halves come to at most 1.5·D in size, and a column holds up to 2^63.
    const ROOM: usize = (1 << (64 - DIGIT_BITS)) / 3;

    #[inline(always)]
    fn digit(self, column: Quad) -> Quad {
        self.to_float(self.and(column, self.splat(DIGIT_MASK)), 0)
    }

    /// The digit may be negative, and up to D in size.
    #[inline(always)]
    fn word(self, digit: Quad) -> Quad {
        self.sub(self.float_add(digit, self.float(L)), self.float(L))
    }

    /// There is no signed shift, so the column is raised by 2^63 and the carry lowered again.
    #[inline(always)]
    fn carry(self, column: Quad) -> Quad {
        let raised = self.add(column, self.splat(1 << 63));
        let carry = self.shift_right(raised, self.splat(DIGIT_BITS.into()));
        self.sub(carry, self.splat(1 << (63 - DIGIT_BITS)))
    }

    #[inline(always)]
    fn add_product(self, [low, high]: [Quad; 2], a: Quad, b: Quad) -> [Quad; 2] {
        let high_pattern = self.mul_add(a, b, self.float(H));
        let low_pattern = self.mul_add(a, b, self.float_sub(self.float(H + L), high_pattern));
        [self.add_in_order(low, low_pattern), self.add_in_order(high, high_pattern)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::{Portable, Words};

    #[test]
    fn the_halves_are_exact_for_the_largest_digits_of_both_signs() {
        let d = 1i64 << DIGIT_BITS;
        let sizes = [0, 1, 3, d / 2 - 1, d / 2, d / 2 + 1, d - 1, d];
        let digits = || sizes.into_iter().flat_map(|size| [size, -size]);
        for (a, b) in digits().flat_map(|a| digits().map(move |b| (a, b))) {
            let start: [Quad; 2] = [Portable.less_excess(1, 0), Portable.less_excess(0, 1)];
            let halves =
                Portable.add_product(start, Portable.float(a as f64), Portable.float(b as f64));
            let [low, high] = halves.map(|half| half.lanes()[0].cast_signed());
            assert!(low.abs() <= d / 2 && high.abs() <= d);
            let sum = i128::from(low) + i128::from(high) * i128::from(d);
            assert_eq!(sum, i128::from(a) * i128::from(b));
        }
    }
}
