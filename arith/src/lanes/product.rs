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
//! **Overflow.** With d digits, a column collects 2d halves from a product, twice that if it is
//! doubled, and 2d from the reduction, besides a small carry. Each is below 2^52, so 6d < 2^12 is
//! enough.

use crate::kernel::{DIGIT_MASK, Simd, Vector};

/// The most digits that cannot overflow a column.
pub(super) const MAX_DIGITS: usize = (1 << 12) / 6;

type Block<const T: usize> = [Vector; T];

/// A block of columns, and the next, into which its products reach.
type Columns<const T: usize> = [Block<T>; 2];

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
    simd: impl Simd,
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
            columns[0][s] = simd.add(columns[0][s], reaching[s]);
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
    a[count - 1] = settle_block(simd, &mut [reaching, [Vector::ZERO; T]]);
}

#[inline(always)]
fn add_product<const T: usize>(
    simd: impl Simd,
    columns: &mut Columns<T>,
    at: usize,
    a: Vector,
    b: Vector,
) {
    let columns = columns.as_flattened_mut();
    columns[at] = simd.add_low_product(columns[at], a, b);
    columns[at + 1] = simd.add_high_product(columns[at + 1], a, b);
}

/// Adds each block of a times the block of b that is as far from the other end.
#[inline(always)]
fn add_products<const T: usize>(
    simd: impl Simd,
    columns: &mut Columns<T>,
    a: &[Block<T>],
    b: &[Block<T>],
) {
    for (a, b) in a.iter().zip(b.iter().rev()) {
        for (s, &a) in a.iter().enumerate() {
            for (t, &b) in b.iter().enumerate() {
                add_product(simd, columns, s + t, a, b);
            }
        }
    }
}

/// [`add_products`] of a with itself. Each product of different digits is formed once and doubled.
#[inline(always)]
fn square_columns<const T: usize>(simd: impl Simd, a: &[Block<T>]) -> Columns<T> {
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
    simd: impl Simd,
    columns: &mut Columns<T>,
    n: &Block<T>,
    negated_inverse: Vector,
) -> Block<T> {
    let mut q = [Vector::ZERO; T];
    for (s, q) in q.iter_mut().enumerate() {
        *q = simd.add_low_product(Vector::ZERO, columns[0][s], negated_inverse);
        // The low half rounds this column up to a multiple of 2^52, so its carry is known already.
        let carry = simd.carries(simd.add(columns[0][s], simd.splat(DIGIT_MASK)));
        let high = simd.add_high_product(carry, *q, n[0]);
        for (t, &digit) in n.iter().enumerate().skip(1) {
            add_product(simd, columns, s + t, *q, digit);
        }
        let next = &mut columns.as_flattened_mut()[s + 1];
        *next = simd.add(*next, high);
    }
    q
}

/// The digits of the first T columns. Their carry goes to the next.
#[inline(always)]
fn settle_block<const T: usize>(simd: impl Simd, columns: &mut Columns<T>) -> Block<T> {
    let flat = columns.as_flattened_mut();
    for s in 0..T {
        flat[s + 1] = simd.add(flat[s + 1], simd.carries(flat[s]));
        flat[s] = simd.digits(flat[s]);
    }
    columns[0]
}
