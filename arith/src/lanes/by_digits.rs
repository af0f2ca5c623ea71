//! Montgomery's product in lanes of integers, by the classical reduction: digit by digit.
//!
//! A [block](super::blocks) of columns collects its part of a·b, and its part of q·n for the quotient
//! digits found so far. In the low half it then yields the next T quotient digits, and in the high
//! half T digits of the result.
//!
//! **Overflow.** With d digits, a column collects d products, twice that if it is doubled, and d
//! from the reduction, besides a small carry.

use super::blocks::{
    Block, Factor, Sums, add_pairs, add_product, add_products, double_and_add_squares, meeting_in,
    settle_block,
};
use crate::kernel::halves::DIGIT_MASK;
use crate::kernel::{Columns, Halves, Vector, Words, unrolled};

/// a = a·factor/R, where R = D^d. `q` is room for d digits, and T divides d.
#[inline(always)]
pub(super) fn multiply<const T: usize>(
    simd: impl Halves,
    a: &mut [Vector],
    factor: Factor<Vector>,
    (n, negated_inverse): (&[Vector], Vector),
    q: &mut [Vector],
) {
    let n = n.as_chunks::<T>().0;
    let count = n.len();
    let (a, q) = (&mut a.as_chunks_mut::<T>().0[..count], &mut q.as_chunks_mut::<T>().0[..count]);
    let mut reaching = [Vector::ZERO; T];
    for k in 0..2 * count - 1 {
        let blocks = meeting_in(k, count);
        let mut columns = [[Vector::ZERO; T]; 2];
        match factor {
            Factor::Other(b) => {
                let b = &b.as_chunks::<T>().0[..count];
                add_products(simd, &mut columns, &a[blocks.clone()], &b[blocks.clone()]);
            }
            Factor::Itself { doubled } => {
                columns = square_columns(simd, &a[blocks.clone()]);
                if doubled != 0 {
                    for column in columns.as_flattened_mut() {
                        *column = simd.select(doubled, simd.add(*column, *column), *column);
                    }
                }
            }
        }
        for s in 0..T {
            columns[0][s] = simd.add(columns[0][s], reaching[s]);
        }
        if k < count {
            add_products(simd, &mut columns, &q[..k], &n[1..=k]);
            q[k] = clear_block(simd, &mut columns, &n[0], negated_inverse);
        } else {
            add_products(simd, &mut columns, &q[blocks.start..], &n[blocks.start..]);
            // The later columns need only the later blocks of a.
            a[k - count] = settle_block(simd, &mut columns);
        }
        reaching = columns[1];
    }
    a[count - 1] = settle_block(simd, &mut [reaching, [Vector::ZERO; T]]);
}

/// [`add_products`] of a with itself. Each product of different digits is formed once and doubled.
#[inline(always)]
fn square_columns<const T: usize>(simd: impl Halves, a: &[Block<Vector, T>]) -> Sums<Vector, T> {
    let mut columns = [[Vector::ZERO; T]; 2];
    let (low, high) = (&a[..a.len() / 2], &a[a.len().div_ceil(2)..]);
    let middle = (a.len() % 2 == 1).then(|| &a[a.len() / 2]);
    add_products(simd, &mut columns, high, low);
    if let Some(middle) = middle {
        add_pairs(simd, &mut columns, middle);
    }
    double_and_add_squares(simd, &mut columns, middle);
    columns
}

/// Finds the quotient digits whose multiples of n make the first T columns zero, and adds their
/// products with the lowest block of n.
#[inline(always)]
fn clear_block<const T: usize>(
    simd: impl Halves,
    columns: &mut Sums<Vector, T>,
    n: &Block<Vector, T>,
    negated_inverse: Vector,
) -> Block<Vector, T> {
    let mut q = [Vector::ZERO; T];
    unrolled!(for s in 0..T {
        let column = columns[0][s];
        q[s] = simd.add_low_product(Vector::ZERO, column, negated_inverse);
        // The low half of q·n_0 rounds the column up to a multiple of D, so its carry is known.
        let carry = simd.carry(simd.add(column, simd.splat(DIGIT_MASK)));
        let carry = simd.add_high_product(carry, q[s], n[0]);
        for (t, &digit) in n.iter().enumerate().skip(1) {
            add_product(simd, columns, s + t, [q[s], digit]);
        }
        let next = &mut columns.as_flattened_mut()[s + 1];
        *next = simd.add(*next, carry);
    });
    q
}
