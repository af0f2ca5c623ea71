//! Montgomery's representation on limbs.
//!
//! For an odd n of k limbs and R = B^k, the residue a is held as a·R mod n. A product of two such
//! has a factor R too many, and dividing by R needs no division: adding the right multiple of n
//! makes the lowest limb zero, and after k such rows the low half is zero and is dropped.
//!
//! From t < n², that leaves (t + q·n)/R with q < R, which is below 2n. One subtraction finishes.

use super::ring::Ring;
use crate::kernel::{Rows, linear, specialised, with_rows};
use crate::limb::{BITS, Limb, inverse_of_odd};
use crate::machine::Machine;
use crate::tally::tally_multiplications;
use crate::{Natural, mul};

/// −1/n mod B.
pub(super) fn negated_inverse(n: &Natural) -> Limb {
    inverse_of_odd(n.low_u64()).wrapping_neg() as Limb
}

/// Writes a·R mod n into k limbs.
pub(super) fn enter(out: &mut [Limb], a: &Natural, n: &Natural) {
    let scaled = (a << (BITS * out.len() as u64)) % n;
    scaled.write_limbs(out);
}

/// The one thing that the reduction asks of a kernel. [`super::traced`] does it on small limbs.
pub(super) trait AddRow {
    /// out += n·q. Returns the carry.
    fn add_row(&mut self, out: &mut [Limb], n: &[Limb], q: Limb) -> Limb;
}

impl<R: Rows> AddRow for R {
    #[inline(always)]
    fn add_row(&mut self, out: &mut [Limb], n: &[Limb], q: Limb) -> Limb {
        self.add_mul_limb(out, n, q)
    }
}

/// Adds the multiple of n that clears the low half of t. Each row's carry belongs k limbs up, and
/// waits in the limb that the row cleared, so the result is the sum of the two halves.
#[inline(always)]
pub(super) fn clear_low_half(
    mut rows: impl AddRow,
    t: &mut [Limb],
    n: &[Limb],
    negated_inverse: Limb,
) {
    let k = n.len();
    assert_eq!(t.len(), 2 * k);
    for i in 0..k {
        let q = t[i].wrapping_mul(negated_inverse);
        t[i] = rows.add_row(&mut t[i..i + k], n, q);
    }
}

#[inline(never)]
fn clear_low_half_any<R: Rows>(rows: R, t: &mut [Limb], n: &[Limb], negated_inverse: Limb) {
    let k = n.len();
    specialised!(
        R::UNROLLED,
        k,
        [9, 10, 11, 12, 13, 14, 15, 16, 24, 32, 48, 64],
        clear_low_half(rows, t, &n[..k], negated_inverse)
    );
}

/// The ring for an odd modulus of any length.
pub(super) struct Montgomery {
    machine: &'static Machine,
    n: Natural,
    negated_inverse: Limb,
    product: Vec<Limb>,
}

impl Montgomery {
    pub(super) fn new(machine: &'static Machine, n: &Natural) -> Self {
        let product = vec![0; 2 * n.limbs().len()];
        Self { machine, n: n.clone(), negated_inverse: negated_inverse(n), product }
    }

    /// out = product/R mod n.
    fn reduce(&mut self, out: &mut [Limb]) {
        let (t, n) = (&mut self.product, self.n.limbs());
        with_rows!(self.machine, |rows| clear_low_half_any(rows, t, n, self.negated_inverse));
        out.copy_from_slice(&t[n.len()..]);
        self.add_reduced(out, &self.product[..n.len()]);
    }

    /// a = a + b mod n, for a sum below 2n.
    fn add_reduced(&self, a: &mut [Limb], b: &[Limb]) {
        if linear::add(a, b) || linear::compare(a, self.n.limbs()).is_ge() {
            linear::sub(a, self.n.limbs());
        }
    }
}

impl Ring for Montgomery {
    type Value = Vec<Limb>;

    fn enter(&mut self, a: &Natural) -> Vec<Limb> {
        let mut value = vec![0; self.n.limbs().len()];
        enter(&mut value, a, &self.n);
        value
    }

    fn leave(&mut self, a: &Vec<Limb>) -> Natural {
        self.product.fill(0);
        self.product[..a.len()].copy_from_slice(a);
        Natural::build(a.len(), |out| self.reduce(out))
    }

    fn export(&mut self, out: &mut Natural, a: &Vec<Limb>) {
        out.assign_limbs(a);
    }

    fn import(&mut self, out: &mut Vec<Limb>, a: &Natural) {
        a.write_limbs(out);
    }

    fn mul(&mut self, a: &mut Vec<Limb>, b: &Vec<Limb>) {
        tally_multiplications(1);
        mul::multiply(self.machine, &mut self.product, a, b);
        self.reduce(a);
    }

    fn square(&mut self, a: &mut Vec<Limb>) {
        tally_multiplications(1);
        mul::square(self.machine, &mut self.product, a);
        self.reduce(a);
    }

    fn square_and_double(&mut self, a: &mut Vec<Limb>, doubled: bool) {
        self.square(a);
        if doubled {
            let k = a.len();
            self.product[..k].copy_from_slice(a);
            self.add_reduced(a, &self.product[..k]);
        }
    }

    fn add(&mut self, a: &mut Vec<Limb>, b: &Vec<Limb>) {
        self.add_reduced(a, b);
    }

    fn sub(&mut self, a: &mut Vec<Limb>, b: &Vec<Limb>) {
        if linear::sub(a, b) {
            linear::add(a, self.n.limbs());
        }
    }
}
