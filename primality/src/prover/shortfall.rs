//! What an unfinished proof lacks.

use std::fmt;

use arith::Natural;

use super::forecast::estimate;
use super::work::Task;
use crate::Control;
use crate::estimate::Estimate;
use crate::verdict::Method;

/// Where a proof stood when its time ran out. It displays as an explanation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shortfall {
    /// The last number whose neighbours were factored in the hope of a short cut: n itself, or a
    /// probable prime that n's proof needs.
    pub number: Natural,
    /// The size of the factored part of `number` − 1. It is 0 if the time ran out before that began.
    pub factored_bits: u64,
    /// About how large that part must be for a proof without curves.
    pub needed_bits: u64,
    /// The part of `number` − 1 that is not factored.
    pub unfactored_below: Option<Natural>,
    /// The part of `number` + 1 that is not factored.
    pub unfactored_above: Option<Natural>,
    /// The size of the largest number that is still to be proved.
    pub bits_left: u64,
    /// How much longer the proof would have taken.
    pub estimate: Estimate,
    /// The test that proved n prime, if one did. Then only the certificate is lacking.
    pub proved_by: Option<Method>,
    stage: Stage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Testing,
    Proving,
    DeadEnd,
}

impl Shortfall {
    pub(super) fn of(task: &Task, has_passed_test: bool, control: Control) -> Self {
        let (root, goals) = (task.ledger.root(), task.ledger.goals());
        let neighbours = task.factored.last();
        let number = neighbours.map_or(root, |it| &it.n);
        Self {
            number: number.clone(),
            factored_bits: neighbours.map_or(0, |it| it.factored_bits()),
            needed_bits: number.bits().div_ceil(3),
            unfactored_below: neighbours.and_then(|it| it.below.unfactored()),
            unfactored_above: neighbours.and_then(|it| it.above.unfactored()),
            bits_left: task.ledger.bits_left(),
            estimate: estimate(&goals, control),
            proved_by: task.proved_by,
            stage: match has_passed_test {
                _ if task.ledger.dead_ends().contains(root) => Stage::DeadEnd,
                true => Stage::Proving,
                false => Stage::Testing,
            },
        }
    }
}

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { bits_left, estimate, .. } = self;
        match (self.stage, self.proved_by) {
            (Stage::Testing, _) => f.write_str("the time ran out during the probable-prime test"),
            (Stage::DeadEnd, _) => f.write_str(
                "n passes the Baillie-PSW test, yet fails a step that no prime can fail; \
                 no such number is known, so please report it",
            ),
            (Stage::Proving, Some(method)) => write!(
                f,
                "proved by {method}, but too large for a certificate in the time allowed; \
                 that needs {estimate} more"
            ),
            (Stage::Proving, None) => write!(
                f,
                "n is a probable prime, but the time ran out with {bits_left} bits of its proof \
                 left, which need {estimate}"
            ),
        }
    }
}
