//! Long division, one quotient limb a row.
//!
//! Each limb is estimated by dividing the top three limbs of what is left by the top two of the
//! divisor. Dropping the divisor's lower limbs can only raise the estimate, and it changes the
//! divisor by less than one part in B²/2, so the estimate is right or one too large. If the row
//! then leaves a negative remainder, the divisor is added back. That happens about twice in B rows.

use super::limbs::PairDivisor;
use crate::kernel::{Rows, linear, specialised};
use crate::limb::{Limb, join, split};
use crate::tally::tally_limbs;

/// Divides `rest` by d, which has two limbs or more and its high bit set.
///
/// `rest` is as long as `quotient` and d together, and its low limbs become the remainder. Returns
/// the quotient's bit above `quotient`.
#[inline(never)]
pub(super) fn divide<R: Rows>(
    rows: R,
    quotient: &mut [Limb],
    rest: &mut [Limb],
    d: &[Limb],
) -> bool {
    let n = d.len();
    specialised!(R::UNROLLED, n, [2, 3, 4, 8, 16, 32], row_by_row(rows, quotient, rest, &d[..n]))
}

#[inline(always)]
fn row_by_row(rows: impl Rows, quotient: &mut [Limb], rest: &mut [Limb], d: &[Limb]) -> bool {
    let (m, n) = (quotient.len(), d.len());
    assert!(n >= 2 && rest.len() == m + n);
    let overflow = linear::compare(&rest[m..], d).is_ge();
    if overflow {
        linear::sub(&mut rest[m..], d);
    }
    let (d_low, d_top) = (&d[..n - 2], PairDivisor::new(d[n - 2], d[n - 1]));
    tally_limbs(2 * m);
    // Before row j, the n limbs from j + 1 up are below d. Their top two are held in `top`.
    let mut top = join(rest[m + n - 2], rest[m + n - 1]);
    for j in (0..m).rev() {
        let (next, row) = rest[j..j + n - 1].split_last_mut().expect("n is at least 2");
        let (mut q, estimated_rest, excess) = if top == d_top.value {
            // The estimate would be B, so take B − 1. That leaves top·B + next − (B − 1)·top.
            let (sum, excess) = top.overflowing_add((*next).into());
            (Limb::MAX, sum, excess)
        } else {
            let (q, r) = d_top.divide(top, *next);
            (q, r, false)
        };
        let borrow;
        (top, borrow) = estimated_rest.overflowing_sub(rows.sub_mul_limb(row, d_low, q).into());
        if borrow && !excess {
            q -= 1;
            top = top.wrapping_add(d_top.value).wrapping_add(linear::add(row, d_low).into());
        }
        quotient[j] = q;
    }
    (rest[n - 2], rest[n - 1]) = split(top);
    overflow
}
