//! Loops that pass over their operands once. Each tallies its steps when costs are measured.

use std::cmp::Ordering;

use crate::limb::{LIMB_BITS, Limb, SignedWide, join, product, split};
use crate::tally::tally_limbs;

/// The compiler keeps a carry in the flags only within straight-line code.
const UNROLLED: usize = 8;

/// Runs a carry through `a` and `b`, which have the same length, and leaves the results in `a`.
#[inline(always)]
pub(crate) fn chain(
    a: &mut [Limb],
    b: &[Limb],
    step: impl Fn(Limb, Limb, bool) -> (Limb, bool),
) -> bool {
    assert_eq!(a.len(), b.len());
    let mut carry = false;
    let (a_blocks, a_rest) = a.as_chunks_mut::<UNROLLED>();
    let (b_blocks, b_rest) = b.as_chunks::<UNROLLED>();
    for (a, b) in a_blocks.iter_mut().zip(b_blocks) {
        for i in 0..UNROLLED {
            (a[i], carry) = step(a[i], b[i], carry);
        }
    }
    for (a, &b) in a_rest.iter_mut().zip(b_rest) {
        (*a, carry) = step(*a, b, carry);
    }
    carry
}

/// a += b, where b is no longer than a. Returns the carry.
#[inline]
pub(crate) fn add(a: &mut [Limb], b: &[Limb]) -> bool {
    tally_limbs(b.len());
    let (low, high) = a.split_at_mut(b.len());
    chain(low, b, Limb::carrying_add) && add_limb(high, 1)
}

/// a −= b, where b is no longer than a. Returns the borrow.
#[inline]
pub(crate) fn sub(a: &mut [Limb], b: &[Limb]) -> bool {
    tally_limbs(b.len());
    let (low, high) = a.split_at_mut(b.len());
    chain(low, b, Limb::borrowing_sub) && sub_limb(high, 1)
}

/// a = b − a, for equal lengths. Returns the borrow.
pub(crate) fn sub_from(a: &mut [Limb], b: &[Limb]) -> bool {
    tally_limbs(b.len());
    chain(a, b, |a, b, borrow| b.borrowing_sub(a, borrow))
}

/// a += b. Returns whether anything is carried out.
#[inline]
pub(crate) fn add_limb(a: &mut [Limb], b: Limb) -> bool {
    ripple(a, b, Limb::overflowing_add)
}

/// a −= b. Returns whether anything is borrowed.
#[inline]
pub(crate) fn sub_limb(a: &mut [Limb], b: Limb) -> bool {
    ripple(a, b, Limb::overflowing_sub)
}

#[inline(always)]
fn ripple(a: &mut [Limb], mut carry: Limb, step: impl Fn(Limb, Limb) -> (Limb, bool)) -> bool {
    for limb in a {
        tally_limbs(1);
        let overflowed;
        (*limb, overflowed) = step(*limb, carry);
        if !overflowed {
            return false;
        }
        carry = 1;
    }
    carry != 0
}

/// Compares slices of equal length.
#[inline]
pub(crate) fn compare(a: &[Limb], b: &[Limb]) -> Ordering {
    debug_assert_eq!(a.len(), b.len());
    a.iter().rev().cmp(b.iter().rev())
}

/// The slice without its high zero limbs.
#[inline]
pub(crate) fn trimmed(mut a: &[Limb]) -> &[Limb] {
    while let [rest @ .., 0] = a {
        a = rest;
    }
    a
}

/// out = a·2^shift, for equal lengths and a shift within a limb. Returns the limb above.
#[inline]
pub(crate) fn shift_left(out: &mut [Limb], a: &[Limb], shift: u32) -> Limb {
    assert_eq!(out.len(), a.len());
    let (Some(&top), 1..) = (a.last(), shift) else {
        out.copy_from_slice(a);
        return 0;
    };
    tally_limbs(a.len());
    out[0] = a[0] << shift;
    for ((out, &low), &high) in out[1..].iter_mut().zip(a).zip(&a[1..]) {
        *out = high << shift | low >> (LIMB_BITS - shift);
    }
    top >> (LIMB_BITS - shift)
}

/// out = ⌊a / 2^shift⌋, for equal lengths and a shift within a limb.
#[inline]
pub(crate) fn shift_right(out: &mut [Limb], a: &[Limb], shift: u32) {
    assert_eq!(out.len(), a.len());
    let (Some(&top), 1..) = (a.last(), shift) else {
        return out.copy_from_slice(a);
    };
    tally_limbs(a.len());
    for ((out, &low), &high) in out.iter_mut().zip(a).zip(&a[1..]) {
        *out = low >> shift | high << (LIMB_BITS - shift);
    }
    out[a.len() - 1] = top >> shift;
}

/// a = a·factor + addend. Returns the limb above.
#[inline]
pub(crate) fn scale_and_add(a: &mut [Limb], factor: Limb, addend: Limb) -> Limb {
    tally_limbs(a.len());
    let mut carry = addend;
    for limb in a {
        (*limb, carry) = limb.carrying_mul(factor, carry);
    }
    carry
}

/// (a, b) = (s·a − q·b, p·b − r·a), where both results are known to lie in 0..B^n.
///
/// The entries are below B/2, so a difference of two products and a carry fits a signed pair.
pub(crate) fn cross_subtract(a: &mut [Limb], b: &mut [Limb], [[p, q], [r, s]]: [[Limb; 2]; 2]) {
    tally_limbs(4 * a.len());
    let signed = |x, y| product(x, y) as SignedWide;
    let (mut a_sum, mut b_sum): (SignedWide, SignedWide) = (0, 0);
    for (a, b) in a.iter_mut().zip(b) {
        a_sum = (a_sum >> LIMB_BITS) + signed(s, *a) - signed(q, *b);
        b_sum = (b_sum >> LIMB_BITS) + signed(p, *b) - signed(r, *a);
        (*a, *b) = (a_sum as Limb, b_sum as Limb);
    }
    debug_assert_eq!((a_sum >> LIMB_BITS, b_sum >> LIMB_BITS), (0, 0));
}

/// (a, b) = (p·a + r·b, q·a + s·b), where both results are known to fit.
///
/// The entries are below B/2, so a sum of two products and a carry fits a pair of limbs.
pub(crate) fn cross_add(a: &mut [Limb], b: &mut [Limb], [[p, q], [r, s]]: [[Limb; 2]; 2]) {
    tally_limbs(4 * a.len());
    let (mut a_carry, mut b_carry) = (0, 0);
    for (a, b) in a.iter_mut().zip(b) {
        let (x, y) = (*a, *b);
        (*a, a_carry) = split(product(p, x) + product(r, y) + join(a_carry, 0));
        (*b, b_carry) = split(product(q, x) + product(s, y) + join(b_carry, 0));
    }
    debug_assert_eq!((a_carry, b_carry), (0, 0));
}
