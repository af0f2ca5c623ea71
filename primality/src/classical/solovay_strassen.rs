//! The Solovay–Strassen test.
//!
//! **Theorem** (Euler's criterion). If n is prime, then a^((n−1)/2) is 1 where a is a square and −1
//! where it is not. That sign is the Jacobi symbol (a/n), which reciprocity finds with no power.
//!
//! **Error.** At most 2^−t in t rounds (Solovay and Strassen, 1977). For every odd composite, the
//! bases on which the two agree form a proper subgroup of the units.
//!
//! **Cost.** One power a round: for b bits, O(b) products and O(b³) bit operations by schoolbook.
//! The gcd and the symbol add O(b²).

use arith::Natural;

use super::bases::Choice;
use super::modulo::{Candidate, Modulo};
use super::rounds::{self, Round, RoundTest};
use crate::control::Cancelled;
use crate::random::BaseRange;
use crate::witness::Witness;

fn round(n: &mut Modulo, a: &Natural) -> Result<Round, Cancelled> {
    let gcd = n.gcd(a);
    if !gcd.is_one() {
        return Ok(Round::common_factor(Witness::Jacobi, a, gcd));
    }
    let half_power = n.pow(a, &(n.minus_one / 2))?;
    let agrees = match n.jacobi(a) {
        1 => half_power.is_one(),
        _ => half_power == *n.minus_one,
    };
    if agrees {
        return Ok(Round::Passed);
    }
    Ok(Round::witness(Witness::Jacobi, a))
}

pub(crate) const TEST: RoundTest = RoundTest {
    round,
    exponent: Candidate::half,
    definition: Witness::Jacobi,
    bases: Choice::Random(BaseRange::All),
    conclude: rounds::no_witness,
};
