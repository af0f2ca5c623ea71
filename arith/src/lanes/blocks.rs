//! The schoolbook product with one number a lane: a vector stands in place of each limb.
//!
//! No lane ever moves, and carries wait in the spare bits. The digits are grouped in blocks of T,
//! and the work goes by blocks of columns. All that belongs to one block is summed in registers.
//! Two blocks of digits feed T² products, and no partial sum is stored.

use std::ops::Range;

use crate::kernel::{Columns, Words};

pub(super) type Block<V, const T: usize> = [V; T];

/// A block of columns, and the next, into which its products reach.
pub(super) type Sums<V, const T: usize> = [Block<V, T>; 2];

/// What a number is multiplied by.
#[derive(Clone, Copy)]
pub(super) enum Factor<'a, V> {
    Other(&'a [V]),
    /// Itself, and 2 in the lanes of the mask.
    Itself {
        doubled: u8,
    },
}

/// The i for which blocks i and k − i both exist, in numbers of `count` blocks.
#[inline(always)]
pub(super) fn meeting_in(k: usize, count: usize) -> Range<usize> {
    (k + 1).saturating_sub(count)..count.min(k + 1)
}

#[inline(always)]
pub(super) fn add_product<V: Words, const T: usize>(
    simd: impl Columns<V>,
    columns: &mut Sums<V, T>,
    at: usize,
    [a, b]: [V; 2],
) {
    let columns = columns.as_flattened_mut();
    [columns[at], columns[at + 1]] = simd.add_product([columns[at], columns[at + 1]], a, b);
}

/// Adds each block of a times the block of b that is as far from the other end.
#[inline(always)]
pub(super) fn add_products<V: Words, const T: usize>(
    simd: impl Columns<V>,
    columns: &mut Sums<V, T>,
    a: &[Block<V, T>],
    b: &[Block<V, T>],
) {
    assert_eq!(a.len(), b.len());
    for (a, b) in a.iter().zip(b.iter().rev()) {
        for (s, &a) in a.iter().enumerate() {
            for (t, &b) in b.iter().enumerate() {
                add_product(simd, columns, s + t, [a, b]);
            }
        }
    }
}

/// Adds the product of each two different digits of a block, once.
#[inline(always)]
pub(super) fn add_pairs<V: Words, const T: usize>(
    simd: impl Columns<V>,
    columns: &mut Sums<V, T>,
    block: &Block<V, T>,
) {
    for s in 0..T {
        for t in s + 1..T {
            add_product(simd, columns, s + t, [block[s], block[t]]);
        }
    }
}

/// Doubles the columns, and adds the square of each digit of a block if there is one.
#[inline(always)]
pub(super) fn double_and_add_squares<V: Words, const T: usize>(
    simd: impl Columns<V>,
    columns: &mut Sums<V, T>,
    block: Option<&Block<V, T>>,
) {
    for column in columns.as_flattened_mut() {
        *column = simd.add(*column, *column);
    }
    if let Some(block) = block {
        for (s, &digit) in block.iter().enumerate() {
            add_product(simd, columns, 2 * s, [digit, digit]);
        }
    }
}

/// The digits of the first T columns, which are not negative. Their carry goes to the next.
#[inline(always)]
pub(super) fn settle_block<V: Words, S: Columns<V>, const T: usize>(
    simd: S,
    columns: &mut Sums<V, T>,
) -> Block<V, T> {
    let flat = columns.as_flattened_mut();
    for s in 0..T {
        flat[s + 1] =
            simd.add(flat[s + 1], simd.shift_right(flat[s], simd.splat(S::DIGIT_BITS.into())));
        flat[s] = simd.digit(flat[s]);
    }
    columns[0]
}
