//! The simplified Solovay–Strassen test, for n ≡ 3 (mod 4). It needs no Jacobi symbol.
//!
//! **Theorem** (Euler). If n is prime, then a^((n−1)/2) = ±1, since its square is 1.
//!
//! **Error.** At most 2^−t in t rounds. For n ≡ 3 (mod 4) the exponent is odd. If n = rs with r and
//! s coprime, the base that is 1 mod r and −1 mod s is therefore its own power, and fails. If n is a
//! power of p, then 1 + n/p has order p, and fails. So the bases that pass form a proper subgroup
//! of the units. For n ≡ 1 (mod 4) there is no bound: every unit passes for 1729.
//!
//! **Cost.** One power a round: for b bits, O(b) products and O(b³) bit operations by schoolbook.

use arith::Natural;

use super::bases::Choice;
use super::modulo::{Candidate, Modulo};
use super::rounds::{self, Round, RoundTest};
use crate::control::Cancelled;
use crate::random::BaseRange;
use crate::witness::Witness;

fn round(n: &mut Modulo, a: &Natural) -> Result<Round, Cancelled> {
    let half_power = n.pow(a, &(n.minus_one / 2))?;
    if half_power.is_one() || half_power == *n.minus_one {
        return Ok(Round::Passed);
    }
    Ok(Round::witness(Witness::Euler, a))
}

pub(crate) const TEST: RoundTest = RoundTest {
    round,
    exponent: Candidate::half,
    definition: Witness::Euler,
    bases: Choice::Random(BaseRange::All),
    conclude: rounds::no_witness,
};
