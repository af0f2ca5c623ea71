//! Which numbers are too large for the AKS test, and what can still be said of them.

use arith::Natural;

use crate::classical::Error;
use crate::estimate::Estimate;
use crate::verdict::{MOST_AKS_BITS, Method};

/// The time for each bit of a polynomial in one squaring, with its reduction.
const NANOSECONDS_PER_BIT: f64 = 1.0;

pub(super) fn permit(n: &Natural, force: bool) -> Result<(), Error> {
    estimate(n).permit(Method::Aks, force)?;
    if n.bits() > MOST_AKS_BITS {
        return Err(Error::TooLarge { method: Method::Aks });
    }
    Ok(())
}

/// The time that a prime takes on one thread.
fn estimate(n: &Natural) -> Estimate {
    let b = n.log2();
    let (congruences, polynomial_bits) = (b * b, b * b * (2.0 * b + 4.0 * b.log2()));
    let nanoseconds = congruences * b * polynomial_bits * NANOSECONDS_PER_BIT;
    Estimate::from_log2_nanoseconds(nanoseconds.log2())
}

/// What the first steps find within a blink, for an n that is too large for the rest.
pub(super) fn early_factor(n: &Natural) -> Option<Natural> {
    const BITS_TO_DIVIDE: u64 = 1 << 30;
    const MOST_BITS_FOR_ROOTS: u64 = 1 << 14;
    if n.bits() <= MOST_BITS_FOR_ROOTS
        && let Some((root, _)) = n.perfect_power()
    {
        return Some(root);
    }
    // r is above b², so the whole test would try each of these.
    let last = (BITS_TO_DIVIDE / n.bits()).min((n.bits() - 1).saturating_pow(2));
    (3..=last).step_by(2).find(|&d| super::remainder(n, d) == 0).map(Natural::from)
}
