//! The verifier. It trusts `arith` and the primality test for words, and nothing else.
//!
//! Each block type is one function that lists the conditions of one theorem, and returns the
//! numbers whose primality the theorem assumes. Every one of those must be below the block's N, so
//! no proof can be circular, and taking the blocks in ascending order of N is an induction.

mod classical;
mod elliptic;

use std::collections::BTreeMap;

use arith::{Integer, Modulus, Natural};

use super::{Block, Certificate, Reason, Rejection};
use crate::{Control, word};

/// A value, or the condition that does not hold.
type Checked<T> = Result<T, &'static str>;

/// Checks that every block holds, and that together they prove the certificate's number prime.
///
/// # Errors
///
/// The first block that fails, with its condition, or else a number that is left unproved.
pub fn verify(certificate: &Certificate, control: Control) -> Result<(), Rejection> {
    let mut implications = Vec::new();
    for (index, block) in certificate.blocks.iter().enumerate() {
        let total = Some(certificate.blocks.len() as u64);
        control.report("checking blocks", index as u64, total).map_err(|_| Rejection::Cancelled)?;
        let premises = check(block).map_err(|condition| Rejection::Unsound {
            block: index + 1,
            kind: block.reason.name(),
            n: block.n.clone(),
            condition,
        })?;
        implications.push((&block.n, premises));
    }
    implications.sort();

    // For each N with a block: `Ok` if it is proved, and otherwise a number that its proof lacks.
    let mut known = BTreeMap::new();
    let status = |known: &BTreeMap<_, Result<(), Natural>>, n: &Natural| match n.to_u64() {
        Some(small) if word::is_prime(small) => Ok(()),
        _ => known.get(n).cloned().unwrap_or_else(|| Err(n.clone())),
    };
    for (n, premises) in implications {
        let by_this_block = premises.iter().try_for_each(|q| status(&known, q));
        known.insert(n.clone(), status(&known, n).or(by_this_block));
    }
    status(&known, &certificate.number).map_err(|n| Rejection::Unproved { n })
}

/// Checks a block, and returns the numbers that it assumes to be prime.
fn check(Block { n, reason }: &Block) -> Checked<Vec<Natural>> {
    let odd = || Modulus::new(n).ok().filter(|_| n.is_odd() && *n > 2).ok_or("N is odd and N > 2");
    Ok(match reason {
        Reason::Small => {
            require(word::is_prime(n.to_u64().ok_or("N < 2^64")?), "N is prime")?;
            Vec::new()
        }
        Reason::Lucas { qs, a } => classical::lucas(&odd()?, qs, a)?,
        Reason::Bls5 { pairs } => classical::bls5(&odd()?, pairs)?,
        Reason::Pocklington { q, a } => vec![classical::pocklington(&odd()?, q, a)?],
        Reason::Bls3 { q, a } => vec![classical::bls3(&odd()?, q, a)?],
        Reason::Bls15 { q, lp, lq } => vec![classical::bls15(&odd()?, q, lp, lq)?],
        Reason::Ecpp { a, b, m, q, x, y } => vec![elliptic::ecpp(&odd()?, [a, b], m, q, [x, y])?],
        Reason::Ecpp3 { s, r, a, b, t } => vec![elliptic::ecpp3(&odd()?, s, r, [a, b], t)?],
        Reason::Ecpp4 { s, r, j, t } => vec![elliptic::ecpp4(&odd()?, s, r, j, t)?],
    })
}

fn require(holds: bool, condition: &'static str) -> Checked<()> {
    if holds { Ok(()) } else { Err(condition) }
}

/// A block's one Q, which is safe to divide by and smaller than N.
fn smaller(q: &Integer, n: &Natural) -> Checked<Natural> {
    require(!q.is_negative() && *q.magnitude() > 1 && q.magnitude() < n, "1 < Q < N")?;
    Ok(q.magnitude().clone())
}

/// `multiple` / `q`, on the `condition` that the division is exact.
fn quotient(multiple: &Natural, q: &Natural, condition: &'static str) -> Checked<Natural> {
    let exact = multiple.div_rem(q).ok().filter(|(_, remainder)| remainder.is_zero());
    exact.map(|(quotient, _)| quotient).ok_or(condition)
}

fn residue(value: &Integer, modulus: &Modulus) -> Natural {
    let magnitude = modulus.reduce(value.magnitude());
    if value.is_negative() { modulus.neg(&magnitude) } else { magnitude }
}
