//! The schoolbook product: one row for each limb of the shorter factor, m·n steps in all.

use crate::kernel::Rows;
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
    for i in 1..n - 1 {
        out[i + n] = rows.add_mul_limb(&mut out[2 * i + 1..i + n], &a[i + 1..], a[i]);
    }
    rows.double_and_add_squares(out, a);
}
