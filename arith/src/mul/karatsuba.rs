//! Karatsuba's product.
//!
//! Split both factors at X = B^half, as a = a0 + a1·X and b = b0 + b1·X. Then
//!
//! ```text
//! a·b = z0 + (a0·b1 + a1·b0)·X + z2·X²,   where z0 = a0·b0 and z2 = a1·b1,
//! a0·b1 + a1·b0 = z0 + z2 − (a0 − a1)(b0 − b1).
//! ```
//!
//! So three products of half the size do the work of four: T(n) = 3·T(n/2) + O(n), which is
//! O(n^log₂3). Differences rather than sums keep both factors of the third product within `half`
//! limbs, so no carry enters the recursive call.

use crate::kernel::linear;
use crate::limb::Limb;
use crate::machine::Machine;
use crate::scratch;

/// The length of the low half.
pub(super) fn half(length: usize) -> usize {
    length.div_ceil(2)
}

/// out = a·b, where a is at least as long as b.
pub(super) fn multiply(limbs: &impl Limbs, out: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let half = half(a.len());
    if b.len() <= half {
        return in_pieces(limbs, out, a, b, b.len());
    }
    let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
    scratch::with_limbs(2 * half, |middle| {
        // The differences borrow the space of z0, which is computed after them.
        let (a_gap, b_gap) = out[..2 * half].split_at_mut(half);
        let negative = difference(limbs, a_gap, a0, a1) != difference(limbs, b_gap, b0, b1);
        limbs.multiply(middle, a_gap, b_gap);
        limbs.multiply(&mut out[..2 * half], a0, b0);
        limbs.multiply(&mut out[2 * half..], a1, b1);
        add_cross_terms(limbs, out, middle, negative);
    });
}

/// out = a².
pub(super) fn square(machine: &Machine, out: &mut [Limb], a: &[Limb]) {
    let half = half(a.len());
    let (a0, a1) = a.split_at(half);
    scratch::with_limbs(2 * half, |middle| {
        difference(machine, &mut out[..half], a0, a1);
        super::square(machine, middle, &out[..half]);
        super::square(machine, &mut out[..2 * half], a0);
        super::square(machine, &mut out[2 * half..], a1);
        add_cross_terms(machine, out, middle, false);
    });
}

/// out = a·b, taking a in pieces of `piece` limbs, so that each product is balanced.
pub(super) fn in_pieces(
    limbs: &impl Limbs,
    out: &mut [Limb],
    a: &[Limb],
    b: &[Limb],
    piece: usize,
) {
    limbs.multiply(&mut out[..piece + b.len()], &a[..piece], b);
    scratch::with_limbs(b.len(), |overlap| {
        for (index, part) in a.chunks(piece).enumerate().skip(1) {
            let out = &mut out[index * piece..][..part.len() + b.len()];
            overlap.copy_from_slice(&out[..b.len()]);
            limbs.multiply(out, part, b);
            limbs.add(out, overlap);
        }
    });
}

/// out = |low − high|, where `high` may be shorter. Returns whether high is the larger.
fn difference(limbs: &impl Limbs, out: &mut [Limb], low: &[Limb], high: &[Limb]) -> bool {
    let (shared, extra) = low.split_at(high.len());
    let negative = linear::trimmed(extra).is_empty() && linear::compare(shared, high).is_lt();
    out.copy_from_slice(low);
    if negative {
        limbs.sub_from(&mut out[..high.len()], high);
    } else {
        limbs.sub(out, high);
    }
    negative
}

/// Given out = z0 + z2·X² and middle = |(a0 − a1)(b0 − b1)| with its sign, completes the product.
fn add_cross_terms(limbs: &impl Limbs, out: &mut [Limb], middle: &mut [Limb], negative: bool) {
    let half = middle.len() / 2;
    let (z0, z2) = out.split_at(2 * half);
    // The cross terms are in 0..2X², so the carries and the borrow come to 0 or 1.
    let carry = if negative {
        Limb::from(limbs.add(middle, z0)) + Limb::from(limbs.add(middle, z2))
    } else {
        let borrow = limbs.sub_from(middle, z0);
        Limb::from(limbs.add(middle, z2)) - Limb::from(borrow)
    };
    limbs.add(&mut out[half..], middle);
    limbs.add_limb(&mut out[3 * half..], carry);
}

/// What the method asks of the arithmetic beneath it: smaller products, and the loops of [`linear`].
/// None of that depends on the size of a limb, so [`super::traced`] can run it on decimal digits.
pub(super) trait Limbs {
    fn multiply(&self, out: &mut [Limb], a: &[Limb], b: &[Limb]);
    fn add(&self, a: &mut [Limb], b: &[Limb]) -> bool;
    fn add_limb(&self, a: &mut [Limb], b: Limb) -> bool;
    fn sub(&self, a: &mut [Limb], b: &[Limb]) -> bool;
    fn sub_from(&self, a: &mut [Limb], b: &[Limb]) -> bool;
}

impl Limbs for Machine {
    #[inline(always)]
    fn multiply(&self, out: &mut [Limb], a: &[Limb], b: &[Limb]) {
        super::multiply(self, out, a, b);
    }

    #[inline(always)]
    fn add(&self, a: &mut [Limb], b: &[Limb]) -> bool {
        linear::add(a, b)
    }

    #[inline(always)]
    fn add_limb(&self, a: &mut [Limb], b: Limb) -> bool {
        linear::add_limb(a, b)
    }

    #[inline(always)]
    fn sub(&self, a: &mut [Limb], b: &[Limb]) -> bool {
        linear::sub(a, b)
    }

    #[inline(always)]
    fn sub_from(&self, a: &mut [Limb], b: &[Limb]) -> bool {
        linear::sub_from(a, b)
    }
}
