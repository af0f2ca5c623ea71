//! Euclid's algorithm, many steps at a time: Lehmer's method and the half-gcd in one.
//!
//! A *step* subtracts a multiple of one number of a pair from the other and leaves both positive.
//! After any steps, (a, b) = M·(a′, b′) for a matrix M of natural numbers with determinant 1, and
//! the gcd is unchanged. Steps can be found from the leading bits alone:
//!
//! **Lemma.** Let a = A·2^k + α and b = B·2^k + β with α, β < 2^k and A, B < 2^2t. If M takes
//! (A, B) to (A′, B′), both at least 2^(t+1), then it takes (a, b) to two numbers above 2^(k+t).
//!
//! *Proof.* Write M = (p q; r s). From A = p·A′ + q·B′ and its twin for B, each entry is below
//! 2^(t−1). So a′ = s·a − q·b = A′·2^k + s·α − q·β > 2^k·(2^(t+1) − 2^(t−1)) > 2^(k+t), and
//! likewise b′. ∎
//!
//! So 2t leading bits yield steps that remove almost t bits. They need not be exactly Euclid's, and
//! none has to be taken back. With t one limb this is Lehmer's method: one pass over the numbers
//! for each limb removed. With t half of what is to be removed, and the steps found by recursion,
//! it is the half-gcd in the form of Möller (2008): T(n) = 2·T(n/2) + O(M(n)).
//!
//! **Termination.** Each round takes a step, which lowers a + b. Where the leading bits yield
//! none, a full division takes the largest step allowed, and if there is none the reduction ends.

use super::lehmer;
use crate::Natural;
use crate::kernel::linear;
use crate::limb::{BITS, Limb, Wide};
use crate::thresholds::Thresholds;

pub(super) const IDENTITY: [[Natural; 2]; 2] =
    [[Natural::ONE, Natural::ZERO], [Natural::ZERO, Natural::ONE]];

/// Follows the steps of a reduction.
pub(super) trait Observer: Copy {
    /// Number `side` of the pair loses `quotient` times the other. A long quotient is cut to a limb.
    fn step(&mut self, side: usize, quotient: Limb);
}

impl Observer for () {
    #[inline]
    fn step(&mut self, _: usize, _: Limb) {}
}

/// A pair of positive numbers on its way to their gcd.
pub(super) struct Reduction<'a, O> {
    pub(super) values: [Natural; 2],
    /// As many rows of M as the caller wants.
    rows: &'a mut [[Natural; 2]],
    pub(super) observer: O,
    from: &'a Thresholds,
    /// Room for the numbers of a division, so that a caller who lends it need not allocate.
    pub(super) spare: [Natural; 2],
}

impl<'a, O: Observer> Reduction<'a, O> {
    pub(super) fn new(
        values: [Natural; 2],
        rows: &'a mut [[Natural; 2]],
        observer: O,
        from: &'a Thresholds,
    ) -> Self {
        Self { values, rows, observer, from, spare: [Natural::ZERO; 2] }
    }

    /// Takes steps that keep both numbers at least 2^floor, until neither has more than `goal` bits
    /// or no such step is left. Returns whether it took any.
    pub(super) fn reduce(&mut self, floor: u64, goal: u64) -> bool {
        if self.values.iter().any(|value| value.bits() <= floor) {
            return false;
        }
        let half = (self.bits() - floor).div_ceil(2);
        let is_inner = self.rows.len() == 2;
        let threshold = if is_inner { self.from.inner_half_gcd } else { self.from.half_gcd };
        let mut progressed = false;
        while self.bits() > goal {
            let bits = self.bits();
            // Where the floor is far down, a third keeps the leading part shorter than the whole.
            let t = half.min(bits - floor).min(bits / 3);
            let stepped = if 2 * t / BITS >= threshold as u64 {
                self.by_leading_part(bits - 2 * t, t)
            } else {
                self.by_leading_limbs(bits, floor)
            };
            if !stepped && !self.by_division(floor) {
                break;
            }
            progressed = true;
        }
        progressed
    }

    fn bits(&self) -> u64 {
        self.values[0].bits().max(self.values[1].bits())
    }

    /// The lemma, with the steps found by recursion.
    fn by_leading_part(&mut self, k: u64, t: u64) -> bool {
        let mut matrix = IDENTITY;
        let leading = self.values.each_ref().map(|value| value >> k);
        let mut inner = Reduction::new(leading, &mut matrix, self.observer, self.from);
        // The last few bits would each cost a division, and the caller removes them for less.
        if !inner.reduce(t + 1, t + BITS / 4) {
            return false;
        }
        self.observer = inner.observer;
        let ([a, b], [[p, q], [r, s]]) = (inner.values, &matrix);
        let [alpha, beta] = self.values.each_ref().map(|value| value.low_bits(k));
        self.values = [(a << k) + s * &alpha - q * &beta, (b << k) + p * &beta - r * &alpha];
        for row in self.rows.iter_mut() {
            let [x, y] = &*row;
            *row = [x * p + y * r, x * q + y * s];
        }
        true
    }

    /// The lemma for t one limb. A negative k pads the numbers with zeros, which does it no harm.
    fn by_leading_limbs(&mut self, bits: u64, floor: u64) -> bool {
        let k = (bits as i64 - 2 * BITS as i64).max(floor as i64 - BITS as i64);
        let (dropped, padding) = (k.max(0) as u64, (-k).max(0));
        let leading = |value: &Natural| {
            let low = u128::from(value.word_at(dropped));
            let high = u128::from(value.word_at(dropped + 64));
            ((high << 64 | low) << padding) as Wide
        };
        let [a, b] = &mut self.values;
        let Some(matrix) = lehmer::steps([leading(a), leading(b)], &mut self.observer) else {
            return false;
        };
        let length = a.limbs().len().max(b.limbs().len());
        a.edit(length, |a| b.edit(length, |b| linear::cross_subtract(a, b, matrix)));
        for [x, y] in self.rows.iter_mut() {
            let length = x.limbs().len().max(y.limbs().len()) + 1;
            x.edit(length, |x| y.edit(length, |y| linear::cross_add(x, y, matrix)));
        }
        true
    }

    /// The largest single step that keeps the larger number at least 2^floor.
    fn by_division(&mut self, floor: u64) -> bool {
        let side = usize::from(self.values[0] < self.values[1]);
        let [a, b] = &mut self.values;
        let (larger, smaller) = if side == 0 { (a, b) } else { (b, a) };
        let least = Natural::power_of_two(floor);
        let [dividend, quotient] = &mut self.spare;
        dividend.clone_from(larger);
        *dividend -= &least;
        if dividend < smaller {
            return false;
        }
        dividend.div_rem_into(smaller, quotient, larger).expect("both are positive");
        *larger += &least;
        self.observer.step(side, quotient.limbs()[0]);
        let product = dividend;
        for row in self.rows.iter_mut() {
            product.assign_product(&row[side], quotient);
            row[1 - side] += &*product;
        }
        true
    }
}
