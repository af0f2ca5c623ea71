//! Montgomery's representation for one number across the lanes of 52-bit integers.
//!
//! The classical reduction finds one quotient digit at a time, and each waits for the one before.
//! A vector multiplier would stand idle meanwhile. So we *fold* instead. With D = 2^52 and the
//! constants r_s = D^(s−8) mod n, a number with low digits d_0..d_7 and high part H satisfies
//!
//! ```text
//! (d_0 + d_1·D + … + d_7·D^7 + H·D^8) / D^8  ≡  H + d_0·r_0 + … + d_7·r_7   (mod n).
//! ```
//!
//! That removes a whole vector for the same eight rows, and the rows are independent. For values
//! of V vectors, V folds and then one classical step divide by R = D^(8V+1).
//!
//! **Size.** V is chosen so that 32n ≤ D^8V, and a value is kept below 2^20·n. Each fold adds less
//! than 8D·n and shrinks all that came before, so the folds leave under 8.1D·n. The last step adds
//! under D·n and divides by D. So a product is below 10n. The unit of the bounds is n.
//!
//! **Overflow.** With d = 8V digits, a lane collects 2d halves from a product, twice that if it is
//! doubled, 2d from the folds and 2 from the last step, besides small carries. Each is below 2^52,
//! so 6d + 3 ≤ 2^12 is enough: V ≤ 85.

use super::below;
use super::lazy::Unreduced;
use super::ring::Bounded;
use crate::Natural;
use crate::digits::halves::{VECTOR_BITS, pack, settle, settle_signed, unpack};
use crate::kernel::halves::{DIGIT_BITS, DIGIT_MASK};
use crate::kernel::{Columns, Halves, LANES, Vector, Words, specialised, vectorised};
use crate::limb::{inverse_of_odd, limbs_for};
use crate::mul::vector::{product_columns, square_columns};
use crate::thresholds::MAX_VECTOR_MODULUS;

const SPARE_BITS: u64 = 5;

const MAX_VECTORS: u64 = (64 * MAX_VECTOR_MODULUS as u64 + SPARE_BITS).div_ceil(VECTOR_BITS);
const _: () = assert!(6 * LANES as u64 * MAX_VECTORS + 3 <= 1 << (64 - DIGIT_BITS));

/// The ring for an odd modulus. It needs 64-bit limbs.
pub(super) struct VectorMontgomery<S> {
    simd: S,
    modulus: Natural,
    n: Vec<Vector>,
    /// The half vectors that a value can fill.
    halves: usize,
    /// −1/n mod D.
    negated_inverse: u64,
    /// Vector k of r_s, at `[k][s]`.
    folds: Vec<[Vector; LANES]>,
    /// 2V + 1 vectors for a product on its way down.
    sum: Vec<Vector>,
}

/// Up to this many vectors, a product stays in registers.
const IN_REGISTERS: usize = 5;

impl<S: Halves> VectorMontgomery<S> {
    pub(super) fn new(simd: S, modulus: &Natural) -> Self {
        assert!(modulus.limbs().len() <= MAX_VECTOR_MODULUS);
        let halves = (modulus.bits() + SPARE_BITS).div_ceil(VECTOR_BITS / 2).max(2) as usize;
        let v = halves.div_ceil(2);
        let negated_inverse = inverse_of_odd(modulus.low_u64()).wrapping_neg() & DIGIT_MASK;
        let (mut n, mut folds) = (vec![Vector::ZERO; v], vec![[Vector::ZERO; LANES]; v]);
        let (mut sum, mut row) = (vec![Vector::ZERO; 2 * v + 1], vec![Vector::ZERO; v]);
        vectorised!(simd, {
            unpack(simd, &mut n, modulus.limbs());
            // Each r_s is the next one over D, from r_8 = 1. The step keeps it within 1..=n.
            row[0].0[0] = 1;
            for s in (0..LANES).rev() {
                sum[..v].copy_from_slice(&row);
                drop_digit(simd, &mut row, &sum[..=v], &n, negated_inverse);
                folds.iter_mut().zip(&row).for_each(|(fold, vector)| fold[s] = *vector);
            }
        });
        Self { simd, modulus: modulus.clone(), n, halves, negated_inverse, folds, sum }
    }
}

/// Folds the first vector of `sum` into those after it.
#[inline(always)]
fn fold(simd: impl Halves, sum: &mut [Vector], folds: &[[Vector; LANES]]) {
    let mut lowest = [sum[0]];
    // The carry out of the lowest vector enters the next like a high half from below.
    let mut below = settle(simd, &mut lowest);
    let mut digits = [Vector::ZERO; LANES];
    for (s, digit) in (0..).zip(&mut digits) {
        *digit = simd.gather(lowest[0], lowest[0], simd.splat(s));
    }
    let (body, top) = sum[1..].split_at_mut(folds.len());
    for (sum, rows) in body.iter_mut().zip(folds) {
        // Two chains for each half, because the next fold waits for the first of these vectors.
        let (mut low, mut high) = ([*sum, Vector::ZERO], [Vector::ZERO; 2]);
        for s in 0..LANES {
            low[s % 2] = simd.add_low_product(low[s % 2], digits[s], rows[s]);
            high[s % 2] = simd.add_high_product(high[s % 2], digits[s], rows[s]);
        }
        let high = simd.add(high[0], high[1]);
        *sum = simd.add(simd.add(low[0], low[1]), simd.lanes_up::<1>(below, high));
        below = high;
    }
    top[0] = simd.add(top[0], simd.lanes_up::<1>(below, Vector::ZERO));
}

/// The classical step: out = (sum + q·n)/D, settled. `sum` has one vector more than `out` and n.
#[inline(always)]
fn drop_digit(
    simd: impl Halves,
    out: &mut [Vector],
    sum: &[Vector],
    n: &[Vector],
    negated_inverse: u64,
) {
    let lowest = simd.gather(sum[0], sum[0], Vector::ZERO);
    let q = simd.add_low_product(Vector::ZERO, lowest, simd.splat(negated_inverse));
    let mut low = simd.add_low_product(sum[0], q, n[0]);
    let mut carry = simd.select(1, simd.carry(low), Vector::ZERO);
    for k in 0..n.len() {
        let above = match n.get(k + 1) {
            Some(&n) => simd.add_low_product(sum[k + 1], q, n),
            None => sum[k + 1],
        };
        let high = simd.add(simd.add_high_product(Vector::ZERO, q, n[k]), carry);
        out[k] = simd.add(simd.lanes_up::<7>(low, above), high);
        (low, carry) = (above, Vector::ZERO);
    }
    settle(simd, out);
}

impl<S: Halves> Unreduced for VectorMontgomery<S> {
    type Element = Vector;

    const PRODUCT_BOUND: u64 = 10;

    fn capacity(&self) -> u64 {
        1 << (self.halves as u64 * VECTOR_BITS / 2 - self.modulus.bits()).min(20)
    }

    fn enter(&mut self, a: &Natural) -> Vec<Vector> {
        let v = self.n.len();
        let scaled = (a << (v as u64 * VECTOR_BITS + u64::from(DIGIT_BITS))) % &self.modulus;
        let mut digits = vec![Vector::ZERO; v];
        self.import(&mut digits, &scaled);
        digits
    }

    fn leave(&mut self, a: &[Vector]) -> Natural {
        let mut plain = vec![Vector::ZERO; a.len()];
        plain[0].0[0] = 1;
        self.multiply(&mut plain, Some(a), false);
        let mut packed = Natural::ZERO;
        self.export(&mut packed, &plain);
        below(packed, &self.modulus)
    }

    fn export(&self, out: &mut Natural, a: &[Vector]) {
        let simd = self.simd;
        let length = limbs_for(self.modulus.bits() + u64::from(self.capacity().ilog2()));
        out.edit(length, |limbs| vectorised!(simd, pack(simd, limbs, a)));
    }

    fn import(&self, out: &mut [Vector], a: &Natural) {
        let simd = self.simd;
        vectorised!(simd, unpack(simd, out, a.limbs()));
    }

    fn multiply(&mut self, a: &mut [Vector], b: Option<&[Vector]>, doubled: bool) {
        let (simd, halves) = (self.simd, self.halves);
        specialised!(
            S::UNROLLED,
            halves,
            [2, 3, 4, 5, 6, 7, 8, 9, 10],
            vectorised!(simd, {
                let (v, halfway) = (halves.div_ceil(2), halves % 2 == 1);
                let mut local = [Vector::ZERO; 2 * IN_REGISTERS + 1];
                let sum =
                    if v <= IN_REGISTERS { &mut local[..=2 * v] } else { &mut self.sum[..=2 * v] };
                match b {
                    Some(b) => product_columns(simd, &mut sum[..2 * v], &a[..v], &b[..v], halfway),
                    None => square_columns(simd, &mut sum[..2 * v], &a[..v], halfway),
                }
                sum[2 * v] = Vector::ZERO;
                if doubled {
                    for column in sum.iter_mut() {
                        *column = simd.add(*column, *column);
                    }
                }
                for j in 0..v {
                    fold(simd, &mut sum[j..j + v + 2], &self.folds[..v]);
                }
                drop_digit(simd, &mut a[..v], &sum[v..], &self.n[..v], self.negated_inverse);
            })
        );
    }

    fn add(&mut self, a: &mut [Vector], b: &[Vector]) {
        let simd = self.simd;
        vectorised!(simd, {
            for (a, b) in a.iter_mut().zip(b) {
                *a = simd.add(*a, *b);
            }
            settle(simd, a);
        });
    }

    /// Adding the bound of b first keeps the difference from going negative.
    fn sub(&mut self, a: &mut [Vector], b: &Bounded<Vector>) {
        let simd = self.simd;
        vectorised!(simd, {
            let (multiple, mut below) = (simd.splat(b.bound), Vector::ZERO);
            for ((a, b), n) in a.iter_mut().zip(&b.digits).zip(&self.n) {
                let [low, high] = simd.add_product([simd.sub(*a, *b), Vector::ZERO], multiple, *n);
                (*a, below) = (simd.add(low, simd.lanes_up::<1>(below, high)), high);
            }
            settle_signed(simd, a);
        });
    }
}
