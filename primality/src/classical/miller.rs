//! Miller's test: the round of [`miller_rabin`] for every base from 2 to 2 ln² n.
//!
//! **Theorem** (Miller, 1976; the bound is Bach's, 1990). If the extended Riemann hypothesis holds,
//! every proper subgroup of the units mod n misses some number up to 2 ln² n. The strong liars of a
//! composite lie in such a subgroup, so one of those numbers is a witness.
//!
//! **Error.** None under that hypothesis. Without it no bound is known, so a pass is only
//! `probable-prime`.
//!
//! **Cost.** O(b²) rounds for b bits, so O(b⁵) bit operations by schoolbook.

use std::f64::consts::LN_2;

use arith::Natural;

use super::bases::Choice;
use super::rounds::RoundTest;
use super::{lanes, miller_rabin};
use crate::estimate::Estimate;
use crate::verdict::Evidence;

pub(crate) const TEST: RoundTest = RoundTest {
    bases: Choice::TwoTo(last_base),
    conclude: |passed| Evidence::Miller { up_to: passed.count + 1 },
    ..miller_rabin::TEST
};

/// min(n − 2, ⌊2 ln² n⌋). Rounding may add a base, but never loses one.
fn last_base(n: &Natural) -> u64 {
    let ln = n.log2() * LN_2;
    let bound = (2.0 * ln * ln * (1.0 + 1e-13)) as u64;
    match n.to_u64() {
        Some(n) => bound.min(n - 2),
        None => bound,
    }
}

/// The time that a prime n ≥ 5 takes on one thread.
pub(crate) fn estimate(n: &Natural) -> Estimate {
    let bases = (last_base(n) - 1) as f64;
    Estimate::from_log2_nanoseconds((bases * lanes::power_cost(n)).log2())
}
