//! The schoolbook product: one row for each limb of the shorter factor, m·n steps in all.

use crate::kernel::{Rows, specialised};
use crate::limb::Limb;

/// out = a·b.
#[inline(always)]
pub(crate) fn multiply(rows: impl Rows, out: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let n = a.len();
    assert_eq!(out.len(), n + b.len());
    out[n] = rows.mul_limb(&mut out[..n], a, b[0]);
    for i in 1..b.len() {
        out[i + n] = rows.add_mul_limb(&mut out[i..i + n], a, b[i]);
    }
}

/// out = a², in about half the steps: each a_i·a_j with i < j is formed once and then doubled.
#[inline(always)]
pub(crate) fn square(rows: impl Rows, out: &mut [Limb], a: &[Limb]) {
    let n = a.len();
    assert_eq!(out.len(), 2 * n);
    (out[0], out[2 * n - 1]) = (0, 0);
    out[n] = rows.mul_limb(&mut out[1..n], &a[1..], a[0]);
    for length in (16..n - 1).rev() {
        add_triangle_row(rows, out, a, length);
    }
    // Short rows would be mostly overhead in a loop.
    macro_rules! unrolled {
        ($($length:literal)*) => {$(
            if $length < n - 1 {
                add_triangle_row(rows, out, a, $length);
            }
        )*};
    }
    unrolled!(15 14 13 12 11 10 9 8 7 6 5 4 3 2 1);
    rows.double_and_add_squares(out, a);
}

/// Adds the products of the top `length` limbs of a with the limb below them.
#[inline(always)]
fn add_triangle_row(rows: impl Rows, out: &mut [Limb], a: &[Limb], length: usize) {
    let (i, top) = (a.len() - 1 - length, 2 * a.len() - 1 - length);
    out[top] = rows.add_mul_limb(&mut out[2 * i + 1..][..length], &a[i + 1..][..length], a[i]);
}

/// [`multiply`] for lengths that are not known to the compiler.
#[inline(never)]
pub(super) fn multiply_any<R: Rows>(rows: R, out: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let n = a.len();
    specialised!(R::UNROLLED, n, [1, 2, 3, 4, 5, 6, 7, 8, 12, 16], multiply(rows, out, &a[..n], b));
}

/// [`square`] for a length that is not known to the compiler.
#[inline(never)]
pub(super) fn square_any<R: Rows>(rows: R, out: &mut [Limb], a: &[Limb]) {
    let n = a.len();
    if n <= 8 {
        specialised!(R::UNROLLED, n, [1, 2, 3, 4, 5, 6, 7, 8], square(rows.short(), out, &a[..n]));
    } else {
        specialised!(R::UNROLLED, n, [9, 10, 11, 12, 13, 14, 15, 16], square(rows, out, &a[..n]));
    }
}
