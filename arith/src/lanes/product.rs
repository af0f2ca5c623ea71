//! The Montgomery product with one number a lane. Vector j holds digit j of all eight.
//!
//! This is the schoolbook product and the classical reduction, with a vector in place of each limb.
//! No lane ever moves, and carries wait in the spare bits.
//!
//! The digits are grouped in blocks of T, and the work goes by blocks of columns. All that belongs
//! to one block is summed in registers: its part of a·b, and its part of q·n for the quotient digits
//! found so far. In the low half the block then yields the next T quotient digits, and in the high
//! half T digits of the result. Two blocks feed 2T² multiplications, and no partial sum is stored.
//!
//! **Overflow.** With d digits, a column collects d products, twice that if it is doubled, and d
//! from the reduction, besides a small carry.

use crate::kernel::{Columns, Vector, Words, unrolled};

type Block<const T: usize> = [Vector; T];

/// A block of columns, and the next, into which its products reach.
type Sums<const T: usize> = [Block<T>; 2];

/// What the number is multiplied by.
#[derive(Clone, Copy)]
pub(super) enum Factor<'a> {
    Other(&'a [Vector]),
    /// Itself, and 2 in the lanes of the mask.
    Itself {
        doubled: u8,
    },
}

/// a = a·factor/R, where R = 2^52d. `q` is room for d digits, and T divides d.
#[inline(always)]
pub(super) fn multiply<const T: usize>(
    simd: impl Columns,
    a: &mut [Vector],
    factor: Factor,
    (n, negated_inverse): (&[Vector], Vector),
    q: &mut [Vector],
) {
    let n = n.as_chunks::<T>().0;
    let count = n.len();
    let (a, q) = (&mut a.as_chunks_mut::<T>().0[..count], &mut q.as_chunks_mut::<T>().0[..count]);
    let mut reaching = [Vector::ZERO; T];
    for k in 0..2 * count - 1 {
        // Blocks i and k − i both exist for i in first..end.
        let (first, end) = ((k + 1).saturating_sub(count), count.min(k + 1));
        let mut columns = [[Vector::ZERO; T]; 2];
        match factor {
            Factor::Other(b) => {
                let b = &b.as_chunks::<T>().0[..count];
                add_products(simd, &mut columns, &a[first..end], &b[first..end]);
            }
            Factor::Itself { doubled } => {
                columns = square_columns(simd, &a[first..end]);
                if doubled != 0 {
                    for column in columns.as_flattened_mut() {
                        *column = simd.select(doubled, simd.add(*column, *column), *column);
                    }
                }
            }
        }
        for s in 0..T {
            let start = simd.add(reaching[s], less_excess(simd, k * T + s, count * T, factor));
            columns[0][s] = simd.add(columns[0][s], start);
        }
        if k < count {
            add_products(simd, &mut columns, &q[..k], &n[1..=k]);
            q[k] = clear_block(simd, &mut columns, &n[0], negated_inverse);
        } else {
            add_products(simd, &mut columns, &q[first..], &n[first..]);
            // The later columns need only the later blocks of a.
            a[k - count] = settle_block(simd, &mut columns);
        }
        reaching = columns[1];
    }
    for (s, column) in reaching.iter_mut().enumerate() {
        *column = simd.add(*column, less_excess(simd, (2 * count - 1) * T + s, count * T, factor));
    }
    a[count - 1] = settle_block(simd, &mut [reaching, [Vector::ZERO; T]]);
}

#[inline(always)]
fn add_product<const T: usize>(
    simd: impl Columns,
    columns: &mut Sums<T>,
    at: usize,
    a: Vector,
    b: Vector,
) {
    let columns = columns.as_flattened_mut();
    [columns[at], columns[at + 1]] = simd.add_product([columns[at], columns[at + 1]], a, b);
}

/// What takes the whole excess off a column. A product of d digits gives 1, 2, …, d, …, 2, 1 low
/// halves to its columns, and as many high halves one column up. So does q·n.
#[inline(always)]
fn less_excess(simd: impl Columns, column: usize, d: usize, factor: Factor) -> Vector {
    let (lows, highs) = ((column + 1).min(2 * d - 1 - column), column.min(2 * d - column));
    let twice = simd.less_excess(2 * lows, 2 * highs);
    match factor {
        Factor::Itself { doubled } if doubled != 0 => {
            simd.select(doubled, simd.less_excess(3 * lows, 3 * highs), twice)
        }
        _ => twice,
    }
}

/// Adds each block of a times the block of b that is as far from the other end.
#[inline(always)]
fn add_products<const T: usize, S: Columns>(
    simd: S,
    columns: &mut Sums<T>,
    a: &[Block<T>],
    b: &[Block<T>],
) {
    assert_eq!(a.len(), b.len());
    add_products_in::<T, 0>(simd, columns, a, b);
    if S::REGISTERS == 2 {
        add_products_in::<T, 1>(simd, columns, a, b);
    }
}

#[inline(always)]
fn add_products_in<const T: usize, const REGISTER: usize>(
    simd: impl Columns,
    columns: &mut Sums<T>,
    a: &[Block<T>],
    b: &[Block<T>],
) {
    let columns = columns.as_flattened_mut();
    for (a, b) in a.iter().zip(b.iter().rev()) {
        for (s, &a) in a.iter().enumerate() {
            for (t, &b) in b.iter().enumerate() {
                let pair = [columns[s + t], columns[s + t + 1]];
                [columns[s + t], columns[s + t + 1]] = simd.add_product_in::<REGISTER>(pair, a, b);
            }
        }
    }
}

/// [`add_products`] of a with itself. Each product of different digits is formed once and doubled.
#[inline(always)]
fn square_columns<const T: usize>(simd: impl Columns, a: &[Block<T>]) -> Sums<T> {
    let mut columns = [[Vector::ZERO; T]; 2];
    let (low, high) = (&a[..a.len() / 2], &a[a.len().div_ceil(2)..]);
    let middle = (a.len() % 2 == 1).then(|| &a[a.len() / 2]);
    add_products(simd, &mut columns, high, low);
    if let Some(middle) = middle {
        for s in 0..T {
            for t in s + 1..T {
                add_product(simd, &mut columns, s + t, middle[s], middle[t]);
            }
        }
    }
    for column in columns.as_flattened_mut() {
        *column = simd.add(*column, *column);
    }
    if let Some(middle) = middle {
        for (s, &digit) in middle.iter().enumerate() {
            add_product(simd, &mut columns, 2 * s, digit, digit);
        }
    }
    columns
}

/// Finds the quotient digits whose multiples of n make the first T columns zero, and adds their
/// products with the lowest block of n.
#[inline(always)]
fn clear_block<const T: usize>(
    simd: impl Columns,
    columns: &mut Sums<T>,
    n: &Block<T>,
    negated_inverse: Vector,
) -> Block<T> {
    let mut q = [Vector::ZERO; T];
    unrolled!(for s in 0..T {
        let carry;
        (q[s], carry) = simd.cancel(columns[0][s], n[0], negated_inverse);
        for (t, &digit) in n.iter().enumerate().skip(1) {
            add_product(simd, columns, s + t, q[s], digit);
        }
        let next = &mut columns.as_flattened_mut()[s + 1];
        *next = simd.add(*next, carry);
    });
    q
}

/// The digits of the first T columns. Their carry goes to the next.
#[inline(always)]
fn settle_block<const T: usize>(simd: impl Columns, columns: &mut Sums<T>) -> Block<T> {
    let flat = columns.as_flattened_mut();
    for s in 0..T {
        flat[s + 1] = simd.add(flat[s + 1], simd.carry(flat[s]));
        flat[s] = simd.digit(flat[s]);
    }
    columns[0]
}
