//! Montgomery arithmetic with one number a lane. Vector j holds digit j of all eight.
//!
//! These are the schoolbook product and the classical reduction, with a vector in place of each
//! limb. No lane ever moves, and carries wait in the spare bits until the end. Rows go five at a
//! time, so that each digit that is loaded feeds ten multiplications.
//!
//! **Size.** With d digits, R = 2^52d is at least 8n. Values are below 2n, so even a doubled square
//! is below 8n² ≤ R·n, and its reduction is below 2n again, with no subtraction.
//!
//! **Overflow.** A column collects 2d halves from a product, twice that if it is doubled, and 2d
//! from the reduction, besides a small carry. Each is below 2^52, so 6d < 2^12 is enough.

use crate::cost::tally_multiplications;
use crate::kernel::{DIGIT_BITS, DIGIT_MASK, LANES, Simd, Vector};
use crate::limb::inverse_of_odd;

const ROWS: usize = 5;

pub(super) const fn digits_for(bits: u64) -> usize {
    (bits + 3).div_ceil(DIGIT_BITS as u64) as usize
}

const _: () = assert!(6 * digits_for(super::Lanes::MAX_BITS as u64) < 1 << 12);

/// Evaluates `$body` with the length as a constant if it is small, so that the loops unroll.
macro_rules! with_digits {
    ($simd:expr, $length:expr, |$d:ident| $body:expr) => {
        with_digits!($simd, $length, |$d| $body, 2 3 4 5 10)
    };
    ($simd:expr, $length:expr, |$d:ident| $body:expr, $($small:literal)*) => {
        match $length {
            $($small => $simd.run(#[inline(always)] || { let $d = $small; $body }),)*
            $d => $simd.run(#[inline(always)] || $body),
        }
    };
}

/// The moduli of all lanes. A lane without one holds zeros throughout.
#[derive(Clone)]
pub(super) struct Moduli {
    n: Vec<Vector>,
    /// −1/n mod 2^52.
    negated_inverse: Vector,
    /// The 2d columns of a product.
    sum: Vec<Vector>,
}

impl Moduli {
    pub(super) fn new(n: Vec<Vector>) -> Self {
        let negated_inverse =
            Vector(n[0].0.map(|low| inverse_of_odd(low).wrapping_neg() & DIGIT_MASK));
        Self { negated_inverse, sum: vec![Vector::ZERO; 2 * n.len()], n }
    }

    pub(super) fn digits(&self) -> usize {
        self.n.len()
    }

    /// a/R, which is at most n.
    pub(super) fn leave(&self, simd: impl Simd, a: &[Vector]) -> Vec<Vector> {
        let (mut out, mut sum) = (a.to_vec(), a.to_vec());
        sum.resize(self.sum.len(), Vector::ZERO);
        simd.run(
            #[inline(always)]
            || reduce(simd, &mut out, &mut sum, &self.n, self.negated_inverse),
        );
        out
    }

    /// a = a·b/R.
    pub(super) fn mul(&mut self, simd: impl Simd, a: &mut [Vector], b: &[Vector]) {
        tally_multiplications(LANES);
        with_digits!(simd, self.n.len(), |d| {
            let (sum, a, b) = (&mut self.sum[..2 * d], &mut a[..d], &b[..d]);
            sum.fill(Vector::ZERO);
            for i in (0..d / ROWS).map(|block| block * ROWS) {
                add_rows::<ROWS>(simd, &mut sum[i..], a, &b[i..]);
            }
            for i in d - d % ROWS..d {
                add_rows::<1>(simd, &mut sum[i..], a, &b[i..]);
            }
            reduce(simd, a, sum, &self.n[..d], self.negated_inverse);
        });
    }

    /// a = a²/R, doubled in the lanes of the mask.
    pub(super) fn square(&mut self, simd: impl Simd, a: &mut [Vector], doubled: u8) {
        tally_multiplications(LANES);
        with_digits!(simd, self.n.len(), |d| {
            let (sum, a) = (&mut self.sum[..2 * d], &mut a[..d]);
            sum.fill(Vector::ZERO);
            for i in (0..d / ROWS).map(|block| block * ROWS) {
                add_cross_products::<ROWS>(simd, &mut sum[2 * i..], &a[i..]);
            }
            for i in d - d % ROWS..d {
                add_cross_products::<1>(simd, &mut sum[2 * i..], &a[i..]);
            }
            let shift = simd.select(doubled, simd.splat(1), Vector::ZERO);
            for ([low, high], &a) in sum.as_chunks_mut().0.iter_mut().zip(&*a) {
                *low = simd.shift_left(simd.add_low_product(simd.add(*low, *low), a, a), shift);
                *high = simd.shift_left(simd.add_high_product(simd.add(*high, *high), a, a), shift);
            }
            reduce(simd, a, sum, &self.n[..d], self.negated_inverse);
        });
    }

    /// out = a + b, less 2n where that leaves it positive or zero.
    pub(super) fn add(&mut self, simd: impl Simd, out: &mut [Vector], a: &[Vector], b: &[Vector]) {
        simd.run(
            #[inline(always)]
            || {
                for j in 0..self.n.len() {
                    out[j] = simd.add(a[j], b[j]);
                    self.sum[j] = simd.sub(out[j], simd.add(self.n[j], self.n[j]));
                }
                prefer_unless_negative(simd, out, &mut self.sum);
            },
        );
    }

    /// out = a − b, plus 2n where that is negative.
    pub(super) fn sub(&mut self, simd: impl Simd, out: &mut [Vector], a: &[Vector], b: &[Vector]) {
        simd.run(
            #[inline(always)]
            || {
                for j in 0..self.n.len() {
                    self.sum[j] = simd.sub(a[j], b[j]);
                    out[j] = simd.add(self.sum[j], simd.add(self.n[j], self.n[j]));
                }
                prefer_unless_negative(simd, out, &mut self.sum);
            },
        );
    }
}

/// Settles two numbers whose columns lie within ±2^53, and replaces `out` by `preferred` in the
/// lanes where that is not negative.
#[inline(always)]
fn prefer_unless_negative(simd: impl Simd, out: &mut [Vector], preferred: &mut [Vector]) {
    // Each carry is held 4 too high, so that no sum is negative. The bias takes that 4 away and
    // adds it again one place up.
    let (excess, bias) = (simd.splat(4), simd.splat((4 << DIGIT_BITS) - 4));
    let mut carries = [excess; 2];
    for (out, preferred) in out.iter_mut().zip(&mut *preferred) {
        for (column, carry) in [out, preferred].into_iter().zip(&mut carries) {
            let sum = simd.add(simd.add(*column, bias), *carry);
            (*column, *carry) = (simd.digits(sum), simd.carries(sum));
        }
    }
    // The last carry is 4 + 0 or 4 − 1.
    let not_negative = simd.overlaps(carries[1], excess);
    for (out, preferred) in out.iter_mut().zip(preferred) {
        *out = simd.select(not_negative, *preferred, *out);
    }
}

/// sum += a·b[..N]. The N columns in progress stay in registers and slide up with the digit.
#[inline(always)]
fn add_rows<const N: usize>(simd: impl Simd, sum: &mut [Vector], a: &[Vector], b: &[Vector]) {
    let (sum, b) = (&mut sum[..a.len() + N], first::<N>(b));
    let mut open = first::<N>(sum);
    for (j, &digit) in a.iter().enumerate() {
        sum[j] = simd.add_low_product(open[0], digit, b[0]);
        for s in 1..N {
            let low = simd.add_low_product(open[s], digit, b[s]);
            open[s - 1] = simd.add_high_product(low, digit, b[s - 1]);
        }
        open[N - 1] = simd.add_high_product(sum[j + N], digit, b[N - 1]);
    }
    sum[a.len()..].copy_from_slice(&open);
}

/// Adds a_s·a_t at column s + t, for each s below N and each later t.
#[inline(always)]
fn add_cross_products<const N: usize>(simd: impl Simd, sum: &mut [Vector], a: &[Vector]) {
    let (block, near) = (first::<N>(a), &mut sum[..2 * N]);
    for s in 0..N {
        for t in s + 1..N {
            add_product(simd, near, s + t, block[s], block[t]);
        }
    }
    add_rows::<N>(simd, &mut sum[N..], &a[N..], &block);
}

/// out = sum/R, settled.
#[inline(always)]
fn reduce(
    simd: impl Simd,
    out: &mut [Vector],
    sum: &mut [Vector],
    n: &[Vector],
    negated_inverse: Vector,
) {
    let d = n.len();
    for i in (0..d / ROWS).map(|block| block * ROWS) {
        clear_columns::<ROWS>(simd, &mut sum[i..], n, negated_inverse);
    }
    for i in d - d % ROWS..d {
        clear_columns::<1>(simd, &mut sum[i..], n, negated_inverse);
    }
    let mut carry = Vector::ZERO;
    for (out, &column) in out.iter_mut().zip(&sum[d..]) {
        let total = simd.add(column, carry);
        (*out, carry) = (simd.digits(total), simd.carries(total));
    }
}

/// Adds the multiple of n that makes the first N columns zero, and carries them away. The low N
/// digits of n settle the quotient digits one by one, and the rest follows as a block of rows.
#[inline(always)]
fn clear_columns<const N: usize>(
    simd: impl Simd,
    sum: &mut [Vector],
    n: &[Vector],
    negated_inverse: Vector,
) {
    let (n_low, mut q) = (first::<N>(n), [Vector::ZERO; N]);
    let mut near = [first::<N>(sum), first::<N>(&sum[N..])];
    let columns = near.as_flattened_mut();
    for s in 0..N {
        q[s] = simd.add_low_product(Vector::ZERO, columns[s], negated_inverse);
        // The row rounds this column up to a multiple of 2^52, so its carry is known beforehand.
        let carry = simd.carries(simd.add(columns[s], simd.splat(DIGIT_MASK)));
        let high = simd.add_high_product(carry, q[s], n_low[0]);
        for (t, &digit) in n_low.iter().enumerate().skip(1) {
            add_product(simd, columns, s + t, q[s], digit);
        }
        columns[s + 1] = simd.add(columns[s + 1], high);
    }
    sum[N..2 * N].copy_from_slice(&near[1]);
    add_rows::<N>(simd, &mut sum[N..], &n[N..], &q);
}

#[inline(always)]
fn add_product(simd: impl Simd, sum: &mut [Vector], column: usize, a: Vector, b: Vector) {
    sum[column] = simd.add_low_product(sum[column], a, b);
    sum[column + 1] = simd.add_high_product(sum[column + 1], a, b);
}

#[inline(always)]
fn first<const N: usize>(vectors: &[Vector]) -> [Vector; N] {
    *vectors.first_chunk().expect("a block lies within its number")
}
