//! The square root by halves, after Zimmermann, "Karatsuba square root" (1999).
//!
//! Write n = top·X² + a1·X + a0 with X = 2^k, and let top = s² + r with 0 ≤ r ≤ 2s. Divide
//! r·X + a1 by 2s, to get q and u. Then
//!
//! ```text
//! n = (s·X + q)² + (u·X + a0 − q²).
//! ```
//!
//! The bracket is below 2s·X, so s·X + q is not too small. If s ≥ X then q ≤ X and q² ≤ 2s·X − 1,
//! so it is too large by at most one. The cost is one division and one square of half the root's
//! size, and the same again for `top`: a constant times one division.

use crate::Natural;
use crate::tally::tally_limbs;

/// The root and the remainder.
pub(crate) fn recursive(n: &Natural) -> (Natural, Natural) {
    if let Some(word) = n.to_u64() {
        tally_limbs(1);
        let root = word.isqrt();
        return (root.into(), (word - root * root).into());
    }
    // This leaves `top` over 2k bits, so s ≥ X.
    let k = (n.bits() - 1) / 4;
    let (s, r) = recursive(&(n >> (2 * k)));
    let low = n.low_bits(2 * k);
    let (a1, a0) = (&low >> k, low.low_bits(k));
    let (q, u) = ((r << k) + a1).div_rem(&(&s << 1)).expect("s is positive");
    // The bracket is rest − owed. If that is negative, the root is too large by one.
    let mut rest = (u << k) + a0;
    let owed = q.square();
    let mut root = (s << k) + q;
    if rest < owed {
        root -= 1;
        rest += (&root << 1) + 1;
    }
    (root, rest - owed)
}
