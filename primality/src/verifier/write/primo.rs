//! Primo's format 4: a chain, in which each step rests on one smaller prime.

use arith::{Integer, Natural};

use super::proof::{Proof, WriteError, cofactor, primes_and_bases};
use crate::verifier::format::{PRIMO_HEADER, primo_lp};
use crate::verifier::{Block, Certificate, Format, Reason};

/// The keys of a step, and the prime that it rests on.
type Step = (Vec<(&'static str, Integer)>, Natural);

pub(super) fn write(certificate: &Certificate) -> Result<String, WriteError> {
    let proof = Proof::of(certificate)?;
    let (mut n, mut count, mut steps) = (certificate.number.clone(), 0, String::new());
    while let Some(block) = proof.block(&n) {
        let (keys, r) = step(block)?;
        count += 1;
        steps += &format!("\n[{count}]\n");
        for (key, value) in keys {
            let sign = if value.is_negative() { "-" } else { "" };
            steps += &format!("{key}={sign}${:X}\n", value.magnitude());
        }
        n = r;
    }
    let n = &certificate.number;
    Ok(format!("{PRIMO_HEADER}\nFormat=4\nTestCount={count}\n\n[Candidate]\nN=${n:X}\n{steps}"))
}

fn step(block: &Block) -> Result<Step, WriteError> {
    let unfit = |why| WriteError::unfit(Format::Primo, block, why);
    let plus_one = Integer::from(&block.n + 1);
    let centred = |value| centred(value, &block.n);
    // Some readers take T for the end of a step, so it comes last.
    let (m, r, curve) = match &block.reason {
        Reason::Ecpp4 { s, r, j, t } => (s * r, r, vec![("J", j.clone()), ("T", t.clone())]),
        Reason::Ecpp3 { s, r, a, b, t } => {
            (s * r, r, vec![("A", a.clone()), ("B", b.clone()), ("T", t.clone())])
        }
        // With T = X the twist is by the square Y², which gives the same group.
        Reason::Ecpp { a, b, m, q, x, .. } => {
            let t = residue(x, &block.n).into();
            (m.clone(), q, vec![("A", centred(a)), ("B", centred(b)), ("T", t)])
        }
        Reason::Bls15 { q, lp, lq } => {
            let is_in_range = *lq > Integer::default() && *lq.magnitude() < block.n;
            if *lp != primo_lp(lq) || !is_in_range {
                return Err(unfit("it needs 0 < LQ < N, and LP = 2 if LQ is odd or else 1"));
            }
            let s = cofactor(Format::Primo, block, &plus_one, q)?;
            return Ok((vec![("S", s), ("Q", lq.clone())], q.magnitude().clone()));
        }
        _ => {
            let largest = primes_and_bases(block).into_iter().flatten().max();
            let (q, a) = largest
                .filter(|(q, _)| q.square() > block.n)
                .ok_or_else(|| unfit("it needs one prime of N - 1 above the square root of N"))?;
            let s = cofactor(Format::Primo, block, &(&block.n - 1).into(), &q.clone().into())?;
            return Ok((vec![("S", s), ("B", a.into())], q));
        }
    };
    let order = vec![("S", cofactor(Format::Primo, block, &m, r)?), ("W", plus_one - m)];
    Ok(([order, curve].concat(), r.magnitude().clone()))
}

fn residue(value: &Integer, n: &Natural) -> Natural {
    value.rem_euclid(n).expect("n is above 2^64")
}

/// The residue that is nearest to zero.
fn centred(value: &Integer, n: &Natural) -> Integer {
    let residue = residue(value, n);
    if residue > n >> 1 { Integer::new(true, n - residue) } else { residue.into() }
}
