//! PARI's formats: a chain of curves, or a tree of proofs from N − 1. It does not mix the two.

use arith::{Integer, Natural};

use super::proof::{Proof, WriteError, cofactor, primes_and_bases};
use crate::verifier::cube_root::without_powers_of;
use crate::verifier::curve_step::CurveStep;
use crate::verifier::format::MOST_NESTING;
use crate::verifier::{Block, Certificate, Format};

const ONE_KIND: &str = "a proof is all curves, or all from N - 1";

pub(super) fn write(certificate: &Certificate) -> Result<String, WriteError> {
    let proof = Proof::of(certificate)?;
    let text = match proof.block(&certificate.number) {
        None => certificate.number.to_string(),
        Some(top) if primes_and_bases(top).is_some() => tree(&proof, top, 0)?,
        Some(top) => chain(&proof, top)?,
    };
    Ok(text + "\n")
}

fn unfit(block: &Block, why: &str) -> WriteError {
    WriteError::unfit(Format::Pari, block, why)
}

/// `[[N, t, s, a, [x, y]], …]`, on one line, since GP reads a line at a time.
fn chain(proof: &Proof, top: &Block) -> Result<String, WriteError> {
    let (mut steps, mut next) = (Vec::new(), Some(top));
    while let Some(block @ Block { n, reason }) = next {
        let CurveStep { a, x, y, m, q, .. } =
            CurveStep::of(n, reason).ok_or_else(|| unfit(block, ONE_KIND))?;
        let s = cofactor(Format::Pari, block, &m, &q)?;
        let t = Integer::from(n + 1) - m;
        steps.push(format!("[{n}, {t}, {s}, {a}, [{x}, {y}]]"));
        next = proof.block(q.magnitude());
    }
    Ok(format!("[{}]", steps.join(", ")))
}

/// `[N, [p, [p, a, […]], …]]`, for a place where `depth` brackets are open.
fn tree(proof: &Proof, block: &Block, depth: usize) -> Result<String, WriteError> {
    if depth + 2 > MOST_NESTING {
        return Err(unfit(block, &format!("it lies under more than {MOST_NESTING} brackets")));
    }
    let mut pairs = primes_and_bases(block).ok_or_else(|| unfit(block, ONE_KIND))?;
    pairs.push((Natural::from(2u64), Natural::ZERO));
    pairs.sort();
    let (n, minus_one) = (&block.n, &block.n - 1);
    let (mut primes, mut rest) = (Vec::new(), minus_one.clone());
    for (p, a) in pairs {
        // A repeated prime is listed once.
        if p < 2 || !(&rest % &p).is_zero() {
            continue;
        }
        rest = without_powers_of(&p, rest);
        primes.push(match proof.block(&p) {
            None => p.to_string(),
            Some(inner) => format!("[{p}, {a}, {}]", tree(proof, inner, depth + 3)?),
        });
    }
    if (minus_one / rest).pow(3) <= *n {
        return Err(unfit(block, "it needs a factored part above the cube root of N"));
    }
    Ok(format!("[{n}, [{}]]", primes.join(", ")))
}
