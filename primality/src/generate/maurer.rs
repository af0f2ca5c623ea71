//! Maurer's provable primes.
//!
//! A prime of l bits is built as n = 2Rq + 1 on a smaller provable prime q ≥ √n/2, so that one base
//! proves it by Pocklington's theorem. The size of q is drawn as the largest prime factor of a
//! random number is distributed, given that it exceeds the square root: its share ρ of the bits has
//! density 1/(ρ·ln 2) on [1/2, 1]. That spreads n over the primes about as a uniform draw would.
//!
//! The values of R are sieved a stretch at a time, as [`sieved`] describes.

use arith::{Modulus, Natural};
use rand::RngExt;
use rand::rngs::ChaCha12Rng;

use super::streams::{between, odd_with_bits};
use super::{Generated, sieved};
use crate::prover::blocks;
use crate::sieve::progression::Sought;
use crate::verdict::Outcome;
use crate::verifier::{Block, Certificate, Reason};
use crate::{Cancelled, Control};

/// Primes up to this size are proved by trial division, and R always has about as many bits.
const SMALL_BITS: u64 = 20;

/// A prime of `bits` ≥ 2 bits, with its certificate.
pub(super) fn generate(
    bits: u64,
    rng: &mut ChaCha12Rng,
    control: Control,
) -> Result<Generated, Cancelled> {
    let mut blocks = chain(bits, rng, control)?;
    blocks.reverse();
    let prime = blocks[0].n.clone();
    let certificate = Some(Certificate::new(prime.clone(), blocks));
    Ok(Generated { certificate, ..Generated::new(prime, Outcome::Prime) })
}

/// Blocks of which each relies on the one before, and the last has `bits` bits.
fn chain(bits: u64, rng: &mut ChaCha12Rng, control: Control) -> Result<Vec<Block>, Cancelled> {
    if bits <= SMALL_BITS {
        return Ok(vec![Block { n: small_prime(bits, rng), reason: Reason::Small }]);
    }
    let mut blocks = chain(factor_bits(bits, rng), rng, control)?;
    let q = &blocks[blocks.len() - 1].n;
    // With I = ⌊2^(l−1)/2q⌋, every R in I + 1..=2I gives n exactly l bits.
    let step = q * 2;
    let count = Natural::power_of_two(bits - 1) / &step;
    let first = (&count + 1) * &step + 1;
    loop {
        let n = sieved::among(&first, &step, &count, Sought::Candidate, rng, control)?;
        if let Some(block) = prove(n, q, rng, control)? {
            blocks.push(block);
            return Ok(blocks);
        }
    }
}

fn small_prime(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    loop {
        let n = odd_with_bits(bits, rng).low_u64();
        if (3..=n.isqrt()).step_by(2).all(|divisor| !n.is_multiple_of(divisor)) {
            return n.into();
        }
    }
}

/// The size of q: ⌊ρl⌋ + 1.
fn factor_bits(bits: u64, rng: &mut ChaCha12Rng) -> u64 {
    if bits <= 2 * SMALL_BITS {
        return bits / 2 + 1;
    }
    loop {
        let share = (rng.random::<f64>() - 1.0).exp2() * bits as f64;
        if bits as f64 - share > SMALL_BITS as f64 {
            return share as u64 + 1;
        }
    }
}

/// The block for n = 2Rq + 1, if a random base proves it.
fn prove(
    n: Natural,
    q: &Natural,
    rng: &mut ChaCha12Rng,
    control: Control,
) -> Result<Option<Block>, Cancelled> {
    let twice_r = (&n - 1) / q;
    // Pocklington's block needs 2R < q, which can just fail when q has half of the bits.
    if twice_r >= *q {
        return blocks::bls5(&n, &[2u64.into(), q.clone()], control);
    }
    let modulus = Modulus::new(&n).expect("n is not zero");
    let a = between(2, &(&n - 2), rng);
    let power = modulus.pow(&a, &twice_r);
    let holds = modulus.pow(&power, q).is_one() && (power - 1).gcd(&n).is_one();
    Ok(holds.then(|| Block { n, reason: Reason::Pocklington { q: q.clone().into(), a: a.into() } }))
}
