//! Integer roots and perfect powers.

mod perfect;
pub(crate) mod square;

use crate::{Error, Natural};

impl Natural {
    /// The square root, rounded down.
    pub fn isqrt(&self) -> Self {
        square::recursive(self).0
    }

    /// The root of the given degree, rounded down. Fails if the degree is zero.
    ///
    /// ```
    /// assert_eq!(arith::Natural::from(999u32).iroot(3)?, 9);
    /// # Ok::<(), arith::Error>(())
    /// ```
    pub fn iroot(&self, degree: u64) -> Result<Self, Error> {
        match degree {
            0 => Err(Error::ZerothRoot),
            1 => Ok(self.clone()),
            2 => Ok(self.isqrt()),
            _ => Ok(newton(self, degree)),
        }
    }
}

/// ⌊n^(1/k)⌋ by Newton's method, for k ≥ 2.
///
/// The step x ← ⌊((k − 1)·x + ⌊n/x^(k−1)⌋)/k⌋ is a mean of k numbers whose product is about n. By
/// the inequality of the means it never falls below the root, and it falls while x is above it.
/// So from any start above the root, the first step that does not fall marks the answer.
///
/// The start is the root of the top half of n, plus one. With half of its bits right, a step or two
/// is enough, and the whole costs a constant times the last step.
pub(crate) fn newton(n: &Natural, k: u64) -> Natural {
    let root_bits = n.bits().div_ceil(k);
    if root_bits <= 1 {
        return Natural::from(!n.is_zero());
    }
    // Steps double the right bits only once the error is below 1/k.
    let guard_bits = u64::from(k.ilog2()) + 2;
    if root_bits <= guard_bits + 1 {
        return bit_by_bit(n, k, root_bits);
    }
    let dropped = (root_bits - guard_bits) / 2;
    let root_of_top = newton(&(n >> (dropped * k)), k);
    let mut x = (root_of_top + 1) << dropped;
    loop {
        let next = (&x * (k - 1) + n / x.pow(k - 1)) / k;
        if next >= x {
            return x;
        }
        x = next;
    }
}

/// A short root, by keeping each bit that leaves its power within n.
fn bit_by_bit(n: &Natural, k: u64, root_bits: u64) -> Natural {
    let mut root = Natural::ZERO;
    for position in (0..root_bits).rev() {
        root.set_bit(position, true);
        let fits = root.pow(k) <= *n;
        root.set_bit(position, fits);
    }
    root
}
