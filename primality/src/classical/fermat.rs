//! Fermat's test.
//!
//! **Theorem** (Fermat, 1640). If n is prime, then a^(n−1) = 1 for every a in 1..n, since
//! multiplying by a only reorders 1, …, n − 1.
//!
//! **Error.** The bases that pass form a subgroup of the units. So if one unit fails, over half of
//! all bases do. But every unit passes for a Carmichael number, so there is no bound.
//!
//! **Cost.** One power a round: for b bits, O(b) products and O(b³) bit operations by schoolbook.

use arith::Natural;

use super::bases::Choice;
use super::modulo::Modulo;
use super::rounds::{self, Round, RoundTest};
use crate::control::Cancelled;
use crate::random::BaseRange;
use crate::witness::Witness;

fn round(n: &mut Modulo, a: &Natural) -> Result<Round, Cancelled> {
    let power = n.pow(a, n.minus_one)?;
    if power.is_one() {
        return Ok(Round::Passed);
    }
    Ok(Round::witness(Witness::Fermat, a))
}

pub(crate) const TEST: RoundTest = RoundTest {
    round,
    exponent: |n| n.minus_one.clone(),
    definition: Witness::Fermat,
    bases: Choice::Random(BaseRange::Inner),
    conclude: rounds::no_witness,
};
