//! Lehmann's test, the one here that can err in both directions.
//!
//! **Theorem** (Lehmann, 1982). n is prime exactly when a^((n−1)/2) is ±1 for every a in 1..n, and
//! −1 for some.
//!
//! **Error.** At most 2^−t in t rounds, either way. Half of a prime's bases give −1, so all t give 1
//! with probability exactly 2^−t. If any base of a composite gives −1, then those that give ±1 form
//! a proper subgroup of the units.
//!
//! **Cost.** One power a round: for b bits, O(b) products and O(b³) bit operations by schoolbook.

use arith::Natural;

use super::bases::Choice;
use super::modulo::{Candidate, Modulo};
use super::rounds::{self, Passed, Round, RoundTest};
use crate::control::Cancelled;
use crate::random::BaseRange;
use crate::verdict::Evidence;
use crate::witness::Witness;

fn round(n: &mut Modulo, a: &Natural) -> Result<Round, Cancelled> {
    let half_power = n.pow(a, &(n.minus_one / 2))?;
    if half_power.is_one() {
        Ok(Round::Passed)
    } else if half_power == *n.minus_one {
        Ok(Round::PassedWithMinusOne)
    } else {
        Ok(Round::witness(Witness::Euler, a))
    }
}

/// With no −1 in any round, n is probably composite.
fn conclude(passed: Passed) -> Evidence {
    if passed.saw_minus_one {
        return rounds::no_witness(passed);
    }
    Evidence::AllOnes { bases: passed.given, rounds: passed.random }
}

pub(crate) const TEST: RoundTest = RoundTest {
    round,
    exponent: Candidate::half,
    definition: Witness::Euler,
    bases: Choice::Random(BaseRange::All),
    conclude,
};
