//! Maurer's provable primes: each is built on a smaller one, which lets one base prove it.
//!
//! **Theorem** (Pocklington). Let n = 2Rq + 1 with q prime. If a^(n−1) = 1 and
//! gcd(a^(2R) − 1, n) = 1 modulo n, then q divides the order of a modulo each prime of n, so each
//! of them is 1 modulo 2q. When 2R < q they all exceed √n, and n is prime. For a prime n, all but
//! one base in q will do.
//!
//! **Error.** None: the chain of primes and bases is a certificate.
//!
//! **Cost.** That of a random prime at each size of the chain, whose bits shrink by a quarter on
//! average: O(l⁴) bit operations with schoolbook products.
//!
//! **Source.** Maurer, "Fast generation of prime numbers and secure public-key cryptographic
//! parameters", Journal of Cryptology 8 (1995). He discards an n that a prime below l²/10 divides.
//! Here [`sieved`] discards composites, a stretch of values of R at a time.

use arith::cost::tally_word_operations;
use arith::{Modulus, Natural};
use rand::RngExt;

use super::run::Run;
use super::sieved::{self, Terms};
use super::span::Span;
use crate::Cancelled;
use crate::prover::blocks;
use crate::random::BaseRange;
use crate::sieve::progression::Sought;
use crate::verifier::{Block, Certificate, Reason};

/// Primes up to this size are proved by trial division, and R always has about as many bits.
const SMALL_BITS: u64 = 20;

/// Blocks of which each relies on the one before, and the last proves a prime of `span`.
fn chain(span: &Span, run: &mut Run) -> Result<Vec<Block>, Cancelled> {
    let l = span.bits();
    if l <= SMALL_BITS {
        return Ok(vec![Block { n: small_prime(span, run), reason: Reason::Small }]);
    }
    let k = factor_bits(l, run);
    let sizes = [("l", &l.into()), ("k", &k.into())];
    run.show("size", "a prime of l bits needs a prime q of k bits first:", &sizes);
    let mut blocks = chain(&Span::of_bits(k), run)?;
    let q = &blocks[blocks.len() - 1].n;

    // With I = ⌊2^(l−1)/2q⌋, every R from I + 1 to 2I gives n = 2Rq + 1 exactly l bits. For a
    // length in digits, 10 takes the place of 2.
    let i = &span.lowest / (2 * q);
    let (least, most) = (&i + 1, span.radix * &i);
    let values = [("q", q), ("least", &least), ("most", &most)];
    run.show("range", "n = 2Rq + 1 has the right length for R from least to most:", &values);
    let terms = Terms { first: 2 * least * q + 1, step: 2 * q, count: most - i };
    loop {
        let n = run.quietly(|run| sieved::among(&terms, Sought::Candidate, run))?;
        if let Some(block) = prove(n, q, run)? {
            blocks.push(block);
            return Ok(blocks);
        }
    }
}

/// The block for n = 2Rq + 1, if a random base proves it.
fn prove(n: Natural, q: &Natural, run: &mut Run) -> Result<Option<Block>, Cancelled> {
    let twice_r = (&n - 1) / q;
    let values = [("R", &(&twice_r >> 1)), ("n", &n)];
    run.show("candidate", "draw R until n survives small divisors and base 2:", &values);
    if twice_r >= *q {
        return prove_with_short_factor(&n, q, run);
    }
    let modulus = Modulus::new(&n).expect("n is not zero");
    let a = BaseRange::Inner.draw(&n, &mut run.rng);
    let b = run.pow(&modulus, &a, &twice_r)?;
    let values = [("a", &a), ("b", &b)];
    if !(run.pow(&modulus, &b, q)?.is_one() && (&b - 1).gcd(&n).is_one()) {
        run.show(
            "restart",
            "b = a^(2R) lacks b^q = 1 or gcd(b - 1, n) = 1, so draw again:",
            &values,
        );
        return Ok(None);
    }
    run.show("proof", "b = a^(2R) has b^q = 1 and gcd(b - 1, n) = 1, so n is prime:", &values);
    Ok(Some(Block { n, reason: Reason::Pocklington { q: q.clone().into(), a: a.into() } }))
}

/// 2R < q can just fail when q has half of the bits. The theorem of Brillhart, Lehmer and Selfridge
/// needs only a third.
fn prove_with_short_factor(
    n: &Natural,
    q: &Natural,
    run: &mut Run,
) -> Result<Option<Block>, Cancelled> {
    let block = blocks::bls5(n, &[2u64.into(), q.clone()], run.control)?;
    match block {
        Some(_) => run.show("proof", "2R > q, but the factors 2 and q prove n prime by BLS5", &[]),
        None => run.show("restart", "2R > q, and BLS5 does not prove n prime, so draw again", &[]),
    }
    Ok(block)
}

fn small_prime(span: &Span, run: &mut Run) -> Natural {
    loop {
        let n = span.draw_odd(&mut run.rng);
        let word = n.low_u64();
        let mut divisors = (3..=word.isqrt()).step_by(2).inspect(|_| tally_word_operations(1));
        let Some(divisor) = divisors.find(|&divisor| word.is_multiple_of(divisor)) else {
            run.show(
                "proof",
                "no odd number up to its root divides n, so it is prime:",
                &[("n", &n)],
            );
            return n;
        };
        run.show_failure(&[("n", &n)], || format!("{divisor} divides it"));
    }
}

/// The size of q, which is ⌊ρl⌋ + 1.
///
/// The share ρ is drawn as that of the largest prime factor of a random number is distributed,
/// given that it exceeds the square root: with density 1/(ρ·ln 2) on [1/2, 1]. That spreads n over
/// the primes about as a uniform draw would.
fn factor_bits(l: u64, run: &mut Run) -> u64 {
    if l <= 2 * SMALL_BITS {
        return l / 2 + 1;
    }
    loop {
        let rho = (run.rng.random::<f64>() - 1.0).exp2();
        let bits = rho * l as f64;
        if l as f64 - bits > SMALL_BITS as f64 {
            return bits as u64 + 1;
        }
    }
}

/// The certificate of a prime of `span`.
pub(super) fn generate(span: &Span, run: &mut Run) -> Result<Certificate, Cancelled> {
    let mut blocks = chain(span, run)?;
    blocks.reverse();
    Ok(Certificate::new(blocks[0].n.clone(), blocks))
}
