//! Recursive division, after Burnikel and Ziegler: long division whose digits are halves.
//!
//! A quotient of m limbs depends almost wholly on the top m limbs of the divisor.
//!
//! **Lemma.** Let d = D·X + δ and a = A·X + α with δ, α < X, where D has m limbs with its high bit
//! set and A has 2m limbs. Then Q = ⌊A/D⌋ is at least q = ⌊a/d⌋, and at most q + 4.
//!
//! *Proof.* From q·D·X ≤ q·d ≤ a < (A + 1)·X we have q·D ≤ A, so q ≤ Q. For the other side,
//! D ≥ B^m/2 gives Q < 2·B^m ≤ 4D. So a − Q·d = (A − Q·D)·X + α − Q·δ ≥ −Q·δ > −4·D·X ≥ −4d, which
//! means that a − (Q − 4)·d is positive and q ≥ Q − 4. ∎
//!
//! The division of A by D leaves (A − Q·D)·X + α in place. One product, Q·δ, then completes the
//! remainder, and d is added back while that is negative.
//!
//! A quotient as long as the divisor is found in two halves, so D(n) = 2·D(n/2) + 2·M(n/2). That
//! is O(M(n)) with Karatsuba's product and O(M(n)·log n) with a transform.

use super::schoolbook;
use crate::kernel::{linear, with_rows};
use crate::limb::Limb;
use crate::machine::Machine;
use crate::{mul, scratch};

/// The same contract as [`schoolbook::divide`].
#[inline]
pub(super) fn divide(
    machine: &Machine,
    quotient: &mut [Limb],
    rest: &mut [Limb],
    d: &[Limb],
) -> bool {
    let (m, n) = (quotient.len(), d.len());
    if n < machine.from.recursive_division || m < machine.from.recursive_division / 2 {
        with_rows!(machine, |rows| schoolbook::divide(rows, quotient, rest, d))
    } else if m >= n {
        let (low, high) = quotient.split_at_mut(m / 2);
        let overflow = divide(machine, high, &mut rest[m / 2..], d);
        divide(machine, low, &mut rest[..m / 2 + n], d);
        overflow
    } else {
        by_top_limbs(machine, quotient, rest, d)
    }
}

/// Finds a quotient that is shorter than the divisor.
fn by_top_limbs(machine: &Machine, quotient: &mut [Limb], rest: &mut [Limb], d: &[Limb]) -> bool {
    let (m, n) = (quotient.len(), d.len());
    let (d_low, d_high) = d.split_at(n - m);
    let mut overflow = divide(machine, quotient, &mut rest[n - m..], d_high);
    let rest = &mut rest[..n];
    // The remainder is `rest` less `debt` times B^n.
    let mut debt = scratch::with_limbs(n, |product| {
        mul::multiply(machine, product, quotient, d_low);
        u8::from(linear::sub(rest, product))
    });
    if overflow {
        debt += u8::from(linear::sub(&mut rest[m..], d_low));
    }
    while debt > 0 {
        let borrowed_from_top = linear::sub_limb(quotient, 1);
        if borrowed_from_top {
            overflow = false;
        }
        let carried = linear::add(rest, d);
        debt -= u8::from(carried);
    }
    overflow
}
