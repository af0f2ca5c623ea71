//! What the writers share: the blocks that a proof needs, and the error for one that does not fit.

use std::collections::BTreeMap;
use std::fmt;

use arith::{Integer, Natural};

use crate::brief::Brief;
use crate::verifier::{Block, Certificate, Format, Reason};
use crate::word::twelve_bases;

/// Why a certificate cannot be written in a format.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WriteError {
    message: String,
}

impl WriteError {
    pub(super) fn unfit(format: Format, Block { n, reason }: &Block, why: &str) -> Self {
        let (kind, n) = (reason.name(), Brief(n));
        Self { message: format!("the {format} format cannot hold the {kind} block for {n}: {why}") }
    }
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for WriteError {}

/// For each number above 2^64, a block whose Qs are prime words, or are smaller and have a block
/// here. So a walk from block to block ends.
pub(super) struct Proof<'a>(BTreeMap<&'a Natural, &'a Block>);

impl<'a> Proof<'a> {
    pub(super) fn of(certificate: &'a Certificate) -> Result<Self, WriteError> {
        let mut blocks = Vec::from_iter(&certificate.blocks);
        blocks.sort_by_key(|block| &block.n);
        let mut proof = Self(BTreeMap::new());
        for block in blocks {
            let qs = premises(&block.reason);
            let is_grounded = !qs.is_empty() && qs.into_iter().all(|q| proof.covers(q));
            if is_grounded && block.n.bits() > 64 {
                proof.0.entry(&block.n).or_insert(block);
            }
        }
        if !proof.covers(&certificate.number) {
            let n = Brief(&certificate.number);
            let message = format!("the blocks do not lead from {n} down to primes below 2^64");
            return Err(WriteError { message });
        }
        Ok(proof)
    }

    fn covers(&self, n: &Natural) -> bool {
        n.to_u64().is_some_and(twelve_bases::is_prime) || self.0.contains_key(n)
    }

    /// `None` for a number below 2^64.
    pub(super) fn block(&self, n: &Natural) -> Option<&'a Block> {
        self.0.get(n).copied()
    }
}

/// The numbers that a block assumes to be prime.
fn premises(reason: &Reason) -> Vec<&Natural> {
    match reason {
        Reason::Small | Reason::Broken { .. } => Vec::new(),
        Reason::Lucas { qs, .. } => qs.iter().collect(),
        Reason::Bls5 { pairs } => pairs.iter().map(|(q, _)| q).collect(),
        Reason::Pocklington { q, .. }
        | Reason::Bls3 { q, .. }
        | Reason::Bls15 { q, .. }
        | Reason::Ecpp { q, .. }
        | Reason::Ecpp3 { r: q, .. }
        | Reason::Ecpp4 { r: q, .. } => vec![q.magnitude()],
    }
}

/// For a block that rests on N − 1, each Q with a base A for which A^((N−1)/Q) ≠ 1.
pub(super) fn primes_and_bases(Block { n, reason }: &Block) -> Option<Vec<(Natural, Natural)>> {
    match reason {
        Reason::Lucas { qs, a } => Some(qs.iter().map(|q| (q.clone(), a.clone())).collect()),
        Reason::Bls5 { pairs } => Some(pairs.clone()),
        Reason::Pocklington { q, a } | Reason::Bls3 { q, a } => {
            Some(vec![(q.magnitude().clone(), a.rem_euclid(n).ok()?)])
        }
        _ => None,
    }
}

/// The cofactor S of `q` in the order of a block's group.
pub(super) fn cofactor(
    format: Format,
    block: &Block,
    order: &Integer,
    q: &Integer,
) -> Result<Integer, WriteError> {
    match order.div_rem_floor(q) {
        Ok((s, remainder)) if remainder.is_zero() => Ok(s),
        _ => Err(WriteError::unfit(format, block, "its Q does not divide what it should")),
    }
}
