//! The Miller–Rabin test.
//!
//! **Theorem** (Artjuhov, 1967; Miller, 1976). Let n − 1 = u·2^k with u odd. If n is prime, then
//! a^u is 1, or reaches −1 in fewer than k squarings. For k squarings end in a^(n−1) = 1, and modulo
//! a prime only 1 and −1 square to 1.
//!
//! **Error.** At most 4^−t in t rounds: at most a quarter of the bases of an odd composite pass
//! (Rabin and Monier, 1980).
//!
//! **Cost.** One power a round, with its last k squarings in view: for b bits, O(b) products and
//! O(b³) bit operations by schoolbook.

use arith::Natural;

use super::bases::Choice;
use super::modulo::Modulo;
use super::rounds::{self, Round, RoundTest};
use crate::control::Cancelled;
use crate::random::BaseRange;
use crate::witness::Witness;

pub(super) fn round(n: &mut Modulo, a: &Natural) -> Result<Round, Cancelled> {
    let mut b = n.pow(a, n.u)?;
    if b.is_one() {
        return Ok(Round::Passed);
    }
    for _ in 0..n.k {
        if b == *n.minus_one {
            return Ok(Round::Passed);
        }
        let square = n.square(&b)?;
        if square.is_one() {
            // n divides (b − 1)(b + 1) but neither of the two, so it shares a factor with each.
            let factor = n.gcd(&(&b - 1));
            return Ok(Round::square_root(a, b, factor));
        }
        b = square;
    }
    // b is a^(n−1), and it is not 1.
    Ok(Round::witness(Witness::Strong, a))
}

pub(crate) const TEST: RoundTest = RoundTest {
    round,
    exponent: |n| n.u.clone(),
    definition: Witness::Strong,
    bases: Choice::Random(BaseRange::Inner),
    conclude: rounds::no_witness,
};
