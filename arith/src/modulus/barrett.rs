//! Barrett's reduction: a quotient from two products, so it is as fast as multiplication is.
//!
//! For n of b bits let μ = ⌊2^2b / n⌋. For a < 2^2b, the estimate ⌊⌊a / 2^(b−1)⌋·μ / 2^(b+1)⌋ is
//! never above a/n. Each inner rounding loses less than 1, so it is at most 2 below the quotient.

use super::below;
use crate::Natural;

pub(super) struct Reciprocal(Natural);

impl Reciprocal {
    pub(super) fn of(n: &Natural) -> Self {
        Self(Natural::power_of_two(2 * n.bits()) / n)
    }

    /// a mod n, where a has at most twice the bits of n.
    pub(super) fn reduce(&self, a: Natural, n: &Natural) -> Natural {
        let estimate = ((&a >> (n.bits() - 1)) * &self.0) >> (n.bits() + 1);
        below(a - estimate * n, n)
    }
}
