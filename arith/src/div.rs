//! Division of limb slices: normalising the operands and choosing the algorithm.

mod limbs;
pub(crate) mod newton;
mod recursive;
mod schoolbook;

pub(crate) use limbs::LimbDivisor;
pub(crate) use newton::Reciprocal;

use crate::kernel::linear;
use crate::limb::Limb;
use crate::machine::Machine;
use crate::scratch;

/// Divides a by d, whose top limb is not zero and which is no longer than a.
///
/// `remainder` is as long as d, and `quotient` has a.len() − d.len() + 1 limbs.
#[inline]
pub(crate) fn div_rem(
    machine: &Machine,
    quotient: &mut [Limb],
    remainder: &mut [Limb],
    a: &[Limb],
    d: &[Limb],
) {
    if let [d] = *d {
        quotient.copy_from_slice(a);
        remainder[0] = LimbDivisor::new(d).divide(quotient);
        return;
    }
    // Quotient limbs are estimated from the top of the divisor, which must have its high bit set.
    // Shifting both operands leaves the quotient as it is.
    let shift = d[d.len() - 1].leading_zeros();
    scratch::with_limbs(a.len() + 1, |rest| {
        let divisor = if shift == 0 {
            d
        } else {
            linear::shift_left(remainder, d, shift);
            &*remainder
        };
        rest[a.len()] = linear::shift_left(&mut rest[..a.len()], a, shift);
        // Where the shift adds no limb, the top quotient limb is 0 or 1 and costs no row.
        let length = quotient.len() - usize::from(rest[a.len()] == 0);
        let (low, high) = quotient.split_at_mut(length);
        let overflow = recursive::divide(machine, low, &mut rest[..length + d.len()], divisor);
        if let [top] = high {
            *top = overflow.into();
        }
        linear::shift_right(remainder, &rest[..d.len()], shift);
    });
}
