//! Morrison's test: Pocklington's idea with n + 1 for n − 1, and Lucas sequences for powers.
//!
//! **Theorem** (Morrison, 1975). Let (D/n) = −1, and let F > √n + 1 be a factored part of n + 1.
//! Suppose that each prime q of F has a Lucas sequence with P² − 4Q = D and Q prime to n, in which
//! n divides U_(n+1) and is prime to U_((n+1)/q). Then every prime p of n is (D/p) mod F, so p > √n
//! and n is prime. It is the one D that makes the sign the same for every q.
//!
//! **Error.** None. For a prime, each sequence serves q with probability about 1 − 1/q, and the
//! search has no cap. Some composites, such as products of twin primes, divide U_(n+1) in every
//! sequence and would never end it. So each sequence takes the strong Lucas test, which implies
//! that n divides U_(n+1), and which no composite passes for over half of all sequences (Arnault,
//! 1997).
//!
//! **Cost.** Once F is found, a ladder of two products a bit for each sequence, and about one more
//! for each prime of F.

use arith::{Integer, Modulus, Natural};

use super::part::Part;
use crate::brief::Brief;
use crate::classical::{Job, strong_lucas};
use crate::control::Cancelled;
use crate::selfridge;
use crate::verdict::Evidence;

const STAGE: &str = "trying Lucas sequences";

/// Finds a sequence for each prime of `part`. That for P = 1 has passed its strong test already.
fn find_sequences(
    job: &mut Job,
    n: &Modulus,
    discriminant: i64,
    part: Part,
) -> Result<Evidence, Cancelled> {
    let mut open: Vec<Natural> = part.primes().cloned().collect();
    let mut sequences = Vec::new();
    // D is 1 mod 4, so P must be odd.
    for p in (1..).step_by(2) {
        match common_factor(n.value(), p, discriminant) {
            factor if factor == *n.value() => continue,
            factor if !factor.is_one() => return Ok(Evidence::Factor { factor }),
            _ => {}
        }
        if p > 1 && open[0] == 2 && !may_serve_two(n.value(), p, discriminant) {
            continue;
        }
        if p > 1 && !strong_lucas::passes(job, n, p, discriminant)? {
            return Ok(Evidence::LucasSequenceWitness { discriminant, parameter: p });
        }
        for q in std::mem::take(&mut open) {
            match gcd_with_u(job, n, p, discriminant, &q)? {
                gcd if gcd.is_one() => sequences.push((q, p)),
                gcd if gcd == *n.value() => open.push(q),
                factor => return Ok(Evidence::Factor { factor }),
            }
        }
        if open.is_empty() {
            break;
        }
    }
    job.trace.note("conclusion", || {
        "every prime factor of n is 1 or -1 mod F, and so above the square root of n".to_owned()
    });
    sequences.sort();
    Ok(Evidence::Morrison { discriminant, sequences, proofs: part.proofs })
}

pub(crate) fn test(job: &mut Job, n: &Natural) -> Result<Evidence, Cancelled> {
    job.trace.note("plan", || {
        "take the first D of 5, -7, 9, ... with (D/n) = -1. For each prime q in a large part of \
         n+1, look for a Lucas sequence with that D in which n divides U_(n+1) and is prime to \
         U_((n+1)/q). For q = 2 that takes (Q/n) = -1"
            .to_owned()
    });
    let discriminant = match strong_lucas::choose_discriminant(job, n) {
        Ok(discriminant) => discriminant,
        Err(factor) => return Ok(Evidence::Factor { factor }),
    };
    // The first sequence spares most composites the search for factors.
    let modulus = Modulus::new(n).expect("n is not zero");
    if !strong_lucas::passes(job, &modulus, 1, discriminant)? {
        return Ok(Evidence::LucasWitness { discriminant });
    }
    match Part::of(job, (&(n + 1), "n+1"), |f| (f - 1).square() > *n)? {
        Ok(part) => find_sequences(job, &modulus, discriminant, part),
        Err(cofactor) => Ok(Evidence::UnfactoredAbove { cofactor }),
    }
}

/// gcd(PQ, n). A sequence is of use only where that is 1.
fn common_factor(n: &Natural, p: u64, discriminant: i64) -> Natural {
    let q = selfridge::q(p, discriminant).unsigned_abs();
    (Natural::from(p) * q).gcd(n)
}

/// A prime n divides U_((n+1)/2) exactly when Q is a square modulo n (Lehmer, 1930). If n + 1 is a
/// factorial, every small Q is one, and the symbol spares a long row of useless ladders.
fn may_serve_two(n: &Natural, p: u64, discriminant: i64) -> bool {
    let q = Integer::from(selfridge::q(p, discriminant)).rem_euclid(n).expect("n is not zero");
    q.jacobi(n).expect("n is odd") == -1
}

/// 1 if U_m is prime to n and n if n divides U_m², for m = (n + 1)/q; otherwise a proper factor.
///
/// In the terms of [`selfridge`], W_m − 2 = D·U_m²/Q^m, and D and Q are units.
fn gcd_with_u(
    job: &mut Job,
    n: &Modulus,
    p: u64,
    discriminant: i64,
    q: &Natural,
) -> Result<Natural, Cancelled> {
    job.control.report(STAGE, p / 2, None)?;
    let w_1 = strong_lucas::w_1(n, p, selfridge::q(p, discriminant));
    let m = (n.value() + 1) / q;
    let (w, _) = n.try_lucas_ladder(&w_1, &m, job.control.reporter(STAGE))?;
    let gcd = n.sub(&w, &2u8.into()).gcd(n.value());
    job.trace.record("term", &[("p", &p.into()), ("q", q), ("w", &w)], || {
        let meaning = match &gcd {
            gcd if gcd.is_one() => "is prime to n".to_owned(),
            gcd if gcd == n.value() => "is not prime to n, so this q needs another P".to_owned(),
            gcd => format!("shows the factor {}", Brief(gcd)),
        };
        format!("P = {p}, m = (n+1)/{}: W_m = {}, so U_m {meaning}", Brief(q), Brief(&w))
    });
    Ok(gcd)
}
