//! [Montgomery's representation](super::montgomery) for a length known at compile time.
//!
//! The rows are the same, but the compiler unrolls them and keeps the limbs in registers. At these
//! sizes a mispredicted branch costs as much as a row, so results are selected instead.

use std::array::from_fn;
use std::hint::select_unpredictable;

use super::montgomery::{self, clear_low_half};
use super::ring::Ring;
use crate::Natural;
use crate::kernel::{Rows, linear};
use crate::limb::Limb;
use crate::mul::schoolbook;

/// The ring for an odd modulus of N limbs.
pub(super) struct Fixed<R, const N: usize> {
    rows: R,
    n: [Limb; N],
    negated_inverse: Limb,
}

impl<R: Rows, const N: usize> Fixed<R, N> {
    pub(super) fn new(rows: R, modulus: &Natural) -> Self {
        let n = modulus.limbs().try_into().expect("the caller chose N by the length");
        Self { rows, n, negated_inverse: montgomery::negated_inverse(modulus) }
    }

    #[inline(always)]
    fn reduce(&self, mut t: [[Limb; N]; 2]) -> [Limb; N] {
        clear_low_half(self.rows, t.as_flattened_mut(), &self.n, self.negated_inverse);
        self.add_reduced(t[1], &t[0])
    }

    /// a + b mod n, for a sum below 2n.
    #[inline(always)]
    fn add_reduced(&self, mut sum: [Limb; N], b: &[Limb; N]) -> [Limb; N] {
        let carry = linear::chain(&mut sum, b, Limb::carrying_add);
        let mut less = sum;
        let borrow = linear::chain(&mut less, &self.n, Limb::borrowing_sub);
        from_fn(|i| select_unpredictable(borrow && !carry, sum[i], less[i]))
    }
}

impl<R: Rows, const N: usize> Ring for Fixed<R, N> {
    type Value = [Limb; N];

    fn enter(&mut self, a: &Natural) -> [Limb; N] {
        let mut value = [0; N];
        montgomery::enter(&mut value, a, &Natural::from_limbs(&self.n));
        value
    }

    fn leave(&mut self, a: &[Limb; N]) -> Natural {
        let mut plain = from_fn(|i| Limb::from(i == 0));
        self.mul(&mut plain, a);
        Natural::from_limbs(&plain)
    }

    fn export(&mut self, out: &mut Natural, a: &[Limb; N]) {
        out.assign_limbs(a);
    }

    fn import(&mut self, out: &mut [Limb; N], a: &Natural) {
        a.write_limbs(out);
    }

    #[inline]
    fn mul(&mut self, a: &mut [Limb; N], b: &[Limb; N]) {
        let mut t = [[0; N]; 2];
        schoolbook::multiply(self.rows, t.as_flattened_mut(), a, b);
        *a = self.reduce(t);
    }

    #[inline]
    fn square(&mut self, a: &mut [Limb; N]) {
        let mut t = [[0; N]; 2];
        schoolbook::square(self.rows, t.as_flattened_mut(), a);
        *a = self.reduce(t);
    }

    #[inline]
    fn square_and_double(&mut self, a: &mut [Limb; N], doubled: bool) {
        self.square(a);
        *a = self.add_reduced(*a, &a.map(|limb| select_unpredictable(doubled, limb, 0)));
    }

    #[inline]
    fn add(&mut self, a: &mut [Limb; N], b: &[Limb; N]) {
        *a = self.add_reduced(*a, b);
    }

    #[inline]
    fn sub(&mut self, a: &mut [Limb; N], b: &[Limb; N]) {
        let negative = linear::chain(a, b, Limb::borrowing_sub);
        let n_or_zero = self.n.map(|limb| select_unpredictable(negative, limb, 0));
        linear::chain(a, &n_or_zero, Limb::carrying_add);
    }
}
