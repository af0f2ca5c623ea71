//! Columns of digit products, which is what the algorithms on vectors are written against.
//!
//! A number is cut into *digits* a little shorter than a word. With D = 2^DIGIT_BITS, the product
//! of two digits is low + high·D. Each half is added to a *column*: a word whose spare bits let it
//! collect thousands of halves before any carry is moved.
//!
//! [`Halves`](super::Halves) does that with a multiplier of integers, and [`Fma`](super::Fma) with
//! one of doubles. The algorithms see two differences only. A digit has the multiplier's own form,
//! which [`digit`](Columns::digit) and [`word`](Columns::word) convert. And a product may add a
//! known constant as well, which is cheaper to take off once for many products than once for each.

use super::{Simd, Vector, Words};

pub(crate) trait Columns<V: Words = Vector>: Simd<V> {
    const DIGIT_BITS: u32;

    /// What each product adds to its low and its high column besides its halves. Both are multiples
    /// of D, so they disturb a column's carry but not its digit.
    const EXCESS: [u64; 2];

    /// How many products of two digits a column has room for, with both halves of each.
    const ROOM: usize;

    /// The low bits of each lane, as a digit. The digit 0 has no bit set.
    fn digit(self, column: V) -> V;

    /// The number that a digit stands for.
    fn word(self, digit: V) -> V;

    /// ⌊column / D⌋.
    fn carry(self, column: V) -> V;

    /// Adds the halves of a·b, and the excess, to a column and the one above it. The low half may
    /// be negative.
    fn add_product(self, columns: [V; 2], a: V, b: V) -> [V; 2];

    /// The column that the excess of so many low and high halves brings to zero.
    #[inline(always)]
    fn less_excess(self, lows: usize, highs: usize) -> V {
        let low = Self::EXCESS[0].wrapping_mul(lows as u64);
        let high = Self::EXCESS[1].wrapping_mul(highs as u64);
        self.splat(low.wrapping_add(high).wrapping_neg())
    }
}
