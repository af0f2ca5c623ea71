//! The polynomials whose values are sieved.
//!
//! Take u = ax + b with b² = kn modulo a. Then u² − kn = a·g(x), and for a near √(2kn)/M the values
//! g(x) stay below M·√(kn/2) on −M..M. A prime p of the base divides g(x) at the two x with
//! ax + b = ±√kn modulo p, and at every p-th x from there.
//!
//! When a is a product of s primes of the base, b can be any ±B₁ ± … ± B_s, where B_j is a root of
//! kn modulo the j-th prime and 0 modulo the others. These polynomials form a *family*. In Gray-code
//! order each differs from the last in one sign, so its places follow by one addition for each prime.

use arith::cost::tally_word_operations;
use arith::{Integer, Natural, word};
use rand::RngExt;

use super::base::{Base, MULTIPLIER_BOUND, residue};
use crate::random::Streams;

/// A family, at one of its polynomials. A *place* is x + M.
pub(super) struct Family<'a> {
    pub(super) base: &'a Base,
    /// The indices of the primes of a.
    pub(super) factors: Vec<usize>,
    pub(super) a: Natural,
    pub(super) b: Integer,
    /// For each sign of the root, the first place at which each odd prime divides g. They mean
    /// nothing for the primes of a.
    pub(super) places: [Vec<u32>; 2],
    /// Each prime's logarithm, or 0 for those of a.
    pub(super) weights: Vec<u8>,
    /// Each 2·B_j, and its quotient by a modulo each prime.
    terms: Vec<(Integer, Vec<u32>)>,
    /// The number of the polynomial.
    member: u32,
}

impl<'a> Family<'a> {
    /// The family with this number, at its first polynomial, where every sign is +.
    pub(super) fn new(base: &'a Base, number: u64) -> Self {
        let factors = choose_factors(base, number);
        let primes = || base.primes.iter().map(|&prime| u64::from(prime));
        let inverse = |n: &Natural, p: u64| word::inverse_mod(residue(n, p), p).unwrap_or(0);
        let a: Natural = factors.iter().map(|&index| Natural::from(base.primes[index])).product();
        let inverses: Vec<u64> = primes().map(|p| inverse(&a, p)).collect();
        let over_a = |n: &Natural| -> Vec<u32> {
            tally_word_operations(2 * inverses.len() as u64);
            let quotient = |(p, inverse)| (residue(n, p) * inverse % p) as u32;
            primes().zip(&inverses).map(quotient).collect()
        };

        let (mut b, mut terms) = (Natural::ZERO, Vec::new());
        for &index in &factors {
            let (q, root) = (u64::from(base.primes[index]), u64::from(base.roots[index]));
            let others = &a / q;
            let term = &others * (root * inverse(&others, q) % q);
            b += &term;
            let twice_term = 2 * term;
            let shifts = over_a(&twice_term);
            terms.push((twice_term.into(), shifts));
        }
        // The places are M − b/a ± √kn/a.
        let mut places = [Vec::new(), Vec::new()];
        for (i, (p, b_over_a)) in primes().zip(over_a(&b)).enumerate() {
            let centre = u64::from(base.half_width) + p - u64::from(b_over_a);
            let offset = u64::from(base.roots[i]) * inverses[i] % p;
            places[0].push(((centre + offset) % p) as u32);
            places[1].push(((centre + p - offset) % p) as u32);
        }
        tally_word_operations(9 * base.primes.len() as u64);
        // ⌊log₂(p·√2)⌋ is log₂ p to the nearest whole number.
        let mut weights: Vec<u8> = primes().map(|p| (2 * p * p).ilog2() as u8 / 2).collect();
        for &index in &factors {
            weights[index] = 0;
        }
        Self { base, factors, a, b: b.into(), places, weights, terms, member: 0 }
    }

    /// Moves to the next polynomial, and returns whether there was one.
    pub(super) fn advance(&mut self) -> bool {
        self.member += 1;
        let term = self.member.trailing_zeros();
        // b and −b give the same values, so the last sign stays.
        if term as usize == self.terms.len() - 1 {
            return false;
        }
        let gray_code = self.member ^ (self.member >> 1);
        let to_minus = (gray_code >> term) & 1 == 1;
        let (twice_term, shifts) = &self.terms[term as usize];
        self.b = if to_minus { &self.b - twice_term } else { &self.b + twice_term };
        // The places move the opposite way.
        for places in &mut self.places {
            tally_word_operations(2 * places.len() as u64);
            for ((place, &shift), &prime) in places.iter_mut().zip(shifts).zip(&self.base.primes) {
                let moved = *place + if to_minus { shift } else { prime - shift };
                *place = if moved >= prime { moved - prime } else { moved };
            }
        }
        true
    }
}

/// The indices of distinct primes whose product is near the best a: all random but the last.
fn choose_factors(base: &Base, number: u64) -> Vec<usize> {
    let log = |index: usize| f64::from(base.primes[index]).log2();
    let index_near = |bits: f64| base.primes.partition_point(|&p| f64::from(p) < bits.exp2());
    let mut missing_bits = (base.kn.log2() + 1.0) / 2.0 - f64::from(base.half_width).log2();
    // Shorter primes make a larger family, but each of them is lost to the sieve.
    let most_bits = log(base.primes.len() / 2).min(11.5);
    let count = (missing_bits / most_bits).ceil();

    let centre = index_near(missing_bits / count);
    let first = (centre * 2 / 3).max(base.primes.partition_point(|&p| p < MULTIPLIER_BOUND));
    let end = (centre * 4 / 3 + 16).min(base.primes.len());
    let (mut rng, mut factors) = (Streams::default().stream(number), Vec::new());
    while factors.len() + 1 < count as usize {
        let index = rng.random_range(first..end);
        if !factors.contains(&index) {
            missing_bits -= log(index);
            factors.push(index);
        }
    }
    let best = index_near(missing_bits).clamp(first + factors.len(), base.primes.len() - 1);
    let last = (0..=best).rfind(|index| !factors.contains(index));
    factors.extend(last);
    factors
}
