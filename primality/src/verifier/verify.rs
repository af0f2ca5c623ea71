//! The verifier. It trusts `arith` and the twelve-base test for words, and nothing else.
//!
//! Each block type is one function that lists the conditions of one theorem, and returns the
//! numbers whose primality the theorem assumes. Every one of those must be below the block's N, so
//! no proof can be circular, and taking the blocks in ascending order of N is an induction.

mod classical;
mod conditions;
mod elliptic;
mod multiple;
mod schedule;

use std::collections::BTreeMap;

use arith::Natural;

use self::conditions::{Checked, Modulo, Stop, Watch, require};
use super::{Block, Certificate, Format, Reason, Rejection};
use crate::word::twelve_bases;
use crate::{Cancelled, Control};

/// Checks that every block holds, and that together they prove the certificate's number prime.
///
/// # Errors
///
/// The first block that fails, with its condition, or else a number that is left unproved.
pub fn verify(certificate: &Certificate, control: Control) -> Result<(), Rejection> {
    let check = |block: &Block, watch: Watch| check(block, certificate.format, watch);
    conclude(&certificate.number, schedule::each_block(&certificate.blocks, control, check)?)
}

/// What a block has shown: `n` is prime if all the `premises` are. Only [`check`] makes one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Implication {
    n: Natural,
    premises: Vec<Natural>,
}

impl Implication {
    pub(crate) fn premises(&self) -> &[Natural] {
        &self.premises
    }
}

/// The first half of [`verify`], for a prover that checks as it goes: `None` if the block fails.
/// It runs on this thread, and reports no total.
pub(crate) fn check_block(
    block: &Block,
    control: Control,
) -> Result<Option<Implication>, Cancelled> {
    let watch = || control.report("checking blocks", 0, None).map_err(|_| Stop::Cancelled);
    match check(block, Format::Mpu, &watch) {
        Ok(implication) => Ok(Some(implication)),
        Err(Stop::Fails(_)) => Ok(None),
        Err(Stop::Cancelled) => Err(Cancelled),
    }
}

/// The second half of [`verify`]: the induction from the primes below 2^64 up to `number`.
pub(crate) fn conclude(
    number: &Natural,
    mut implications: Vec<Implication>,
) -> Result<(), Rejection> {
    implications.sort();
    let mut known = BTreeMap::new();
    for Implication { n, premises } in implications {
        if status(&known, &n).is_err() {
            let by_this_block = premises.iter().try_for_each(|q| status(&known, q));
            known.insert(n, by_this_block);
        }
    }
    status(&known, number).map_err(|n| Rejection::Unproved { n })
}

/// `Ok` for a number that is proved, and otherwise a number that its proof lacks.
type Status = Result<(), Natural>;

fn status(known: &BTreeMap<Natural, Status>, n: &Natural) -> Status {
    if n.to_u64().is_some_and(twelve_bases::is_prime) {
        return Ok(());
    }
    known.get(n).cloned().unwrap_or_else(|| Err(n.clone()))
}

fn check(Block { n, reason }: &Block, format: Format, watch: Watch) -> Checked<Implication> {
    let odd = || Modulo::odd(n, watch);
    let premises = match reason {
        Reason::Small => {
            let word = n.to_u64().ok_or(Stop::Fails("N < 2^64"))?;
            require(twelve_bases::is_prime(word), "N is prime")?;
            Vec::new()
        }
        Reason::Lucas { qs, a } => classical::lucas(&odd()?, qs, a)?,
        Reason::Bls5 { pairs } => classical::bls5(&odd()?, pairs)?,
        Reason::Pocklington { q, a } => vec![classical::pocklington(&odd()?, q, a)?],
        Reason::Bls3 { q, a } => vec![classical::bls3(&odd()?, q, a)?],
        Reason::Bls15 { q, lp, lq } => vec![classical::bls15(&odd()?, q, lp, lq)?],
        Reason::Ecpp { .. } | Reason::Ecpp3 { .. } | Reason::Ecpp4 { .. } => {
            vec![elliptic::ecpp(&odd()?, reason, format)?]
        }
        Reason::Broken { condition } => return Err(Stop::Fails(condition)),
    };
    Ok(Implication { n: n.clone(), premises })
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use super::*;

    #[test]
    fn one_block_holds_or_fails_or_is_cancelled() {
        let for_23 = |a: u64| Block {
            n: 23u64.into(),
            reason: Reason::Pocklington { q: 11.into(), a: a.into() },
        };
        let implication = check_block(&for_23(5), Control::new()).unwrap().unwrap();
        assert_eq!(implication.premises(), [Natural::from(11u64)]);
        assert_eq!(check_block(&for_23(22), Control::new()), Ok(None));
        let cancelling = Control::new().on_progress(&|_| ControlFlow::Break(()));
        assert_eq!(check_block(&for_23(5), cancelling), Err(Cancelled));
    }
}
