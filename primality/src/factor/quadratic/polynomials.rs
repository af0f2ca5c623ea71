//! Finding relations.
//!
//! Take u = ax + b with b² = kn modulo a. Then u² − kn = a·g(x), and for a near √(2kn)/M the values
//! g(x) stay below M·√(kn/2) on −M..M. A prime p of the base divides g(x) at the two x with
//! ax + b = ±√kn modulo p, and at every p-th x from there. Adding log p at those places shows where
//! g(x) is likely to split, and only there is it divided.
//!
//! When a is a product of s primes of the base, b can be any ±B₁ ± … ± B_s, where B_j is a root of
//! kn modulo the j-th prime and 0 modulo the others. These polynomials form a *family*. In Gray-code
//! order each differs from the last in one sign, so its places follow by one addition for each prime.

use arith::{Integer, Natural, word};
use rand::rngs::ChaCha12Rng;
use rand::{RngExt, SeedableRng};

use super::base::{Base, residue};
use super::relations::Relation;

/// The relations of the family with this number.
pub(super) fn sieve_family(base: &Base, number: u64) -> Vec<Relation> {
    let mut family = Family::new(base, choose_factors(base, number));
    let mut logs = vec![0; 2 * base.half_width as usize];
    let mut relations = Vec::new();
    // b and −b give the same values, so the last sign stays.
    for member in 0..1u32 << (family.factors.len() - 1) {
        if member > 0 {
            let term = member.trailing_zeros();
            family.flip(term as usize, (member >> term) & 2 == 0);
        }
        family.sieve(&mut logs);
        for (chunk, bytes) in logs.as_chunks::<64>().0.iter().enumerate() {
            if bytes.iter().fold(0, |all, byte| all | byte) >= LIKELY {
                let likely = (0..64).filter(|&offset| bytes[offset] >= LIKELY);
                relations.extend(
                    likely.filter_map(|offset| family.relation((64 * chunk + offset) as u32)),
                );
            }
        }
    }
    relations
}

/// A place is examined when its sum reaches this. The sums start so that this is the top bit.
const LIKELY: u8 = 128;

/// The indices of distinct primes whose product is near the best a: all random but the last.
fn choose_factors(base: &Base, seed: u64) -> Vec<usize> {
    let log = |index: usize| f64::from(base.primes[index]).log2();
    let index_near = |bits: f64| base.primes.partition_point(|&p| f64::from(p) < bits.exp2());
    let mut missing = (base.kn.log2() + 1.0) / 2.0 - f64::from(base.half_width).log2();
    let count = (missing / log(base.primes.len() / 2).min(11.5)).ceil();
    let centre = index_near(missing / count);
    let pool =
        (centre * 2 / 3).max(base.first_sieved)..(centre * 4 / 3 + 16).min(base.primes.len());
    let (mut rng, mut factors) = (ChaCha12Rng::seed_from_u64(seed), Vec::new());
    while factors.len() + 1 < count as usize {
        let index = rng.random_range(pool.clone());
        if !factors.contains(&index) {
            missing -= log(index);
            factors.push(index);
        }
    }
    let best = index_near(missing).clamp(pool.start + factors.len(), base.primes.len() - 1);
    factors.extend((0..=best).rfind(|index| !factors.contains(index)));
    factors
}

/// A family, at one of its polynomials. A *place* is x + M.
struct Family<'a> {
    base: &'a Base,
    /// The indices of the primes of a.
    factors: Vec<usize>,
    a: Natural,
    b: Integer,
    /// Each 2·B_j, and its quotient by a modulo each prime.
    terms: Vec<(Integer, Vec<u32>)>,
    /// For each sign of the root, the first place at which each prime divides g. They mean nothing
    /// for the primes of a.
    places: [Vec<u32>; 2],
    /// Each prime's logarithm, or 0 for those of a.
    weights: Vec<u8>,
}

impl<'a> Family<'a> {
    fn new(base: &'a Base, factors: Vec<usize>) -> Self {
        let primes = || base.primes.iter().map(|&prime| u64::from(prime));
        let inverse = |n: &Natural, p: u64| word::inverse_mod(residue(n, p), p).unwrap_or(0);
        let a: Natural = factors.iter().map(|&index| Natural::from(base.primes[index])).product();
        let inverses: Vec<u64> = primes().map(|p| inverse(&a, p)).collect();
        let over_a = |n: &Natural| -> Vec<u32> {
            primes()
                .zip(&inverses)
                .map(|(p, inverse)| (residue(n, p) * inverse % p) as u32)
                .collect()
        };

        let (mut b, mut terms) = (Natural::ZERO, Vec::new());
        for &index in &factors {
            let (q, root) = (u64::from(base.primes[index]), u64::from(base.roots[index]));
            let others = &a / q;
            let term = &others * (root * inverse(&others, q) % q);
            b += &term;
            terms.push(((&term * 2).into(), over_a(&(term * 2))));
        }
        let mut places = [Vec::new(), Vec::new()];
        for (i, (p, b_over_a)) in primes().zip(over_a(&b)).enumerate() {
            let centre = u64::from(base.half_width) + p - u64::from(b_over_a);
            let offset = u64::from(base.roots[i]) * inverses[i] % p;
            places[0].push(((centre + offset) % p) as u32);
            places[1].push(((centre + p - offset) % p) as u32);
        }
        // ⌊log₂(p·√2)⌋ is log₂ p to the nearest whole number.
        let mut weights: Vec<u8> = primes().map(|p| (2 * p * p).ilog2() as u8 / 2).collect();
        factors.iter().for_each(|&index| weights[index] = 0);
        Self { base, factors, a, b: b.into(), terms, places, weights }
    }

    /// Changes the sign of one term of b. The places move the opposite way.
    fn flip(&mut self, term: usize, to_minus: bool) {
        let (twice_term, shifts) = &self.terms[term];
        self.b = if to_minus { &self.b - twice_term } else { &self.b + twice_term };
        for places in &mut self.places {
            for ((place, &shift), &prime) in places.iter_mut().zip(shifts).zip(&self.base.primes) {
                let moved = *place + if to_minus { shift } else { prime - shift };
                *place = moved.min(moved.wrapping_sub(prime));
            }
        }
    }

    fn sieve(&self, logs: &mut [u8]) {
        // What the sum may lack, besides a large prime: the primes that are not sieved, prime
        // powers, and values below the bound.
        let slack = 1 + self.base.kn.bits() / 20;
        let value_bits = self.base.kn.bits() / 2 + u64::from(self.base.half_width.ilog2());
        let needed = value_bits - u64::from(self.base.large_prime_bound().ilog2()) - slack;
        logs.fill(LIKELY - needed as u8);
        let [first, second] = &self.places;
        let primes = self.base.primes.iter().zip(&self.weights).zip(first.iter().zip(second));
        for ((&prime, &weight), (&first, &second)) in primes.skip(self.base.first_sieved) {
            let (mut low, mut high) = (first.min(second) as usize, first.max(second) as usize);
            while high < logs.len() {
                logs[low] = logs[low].wrapping_add(weight);
                logs[high] = logs[high].wrapping_add(weight);
                (low, high) = (low + prime as usize, high + prime as usize);
            }
            if let Some(log) = logs.get_mut(low) {
                *log = log.wrapping_add(weight);
            }
        }
    }

    /// The relation at `place`, if g splits there.
    fn relation(&self, place: u32) -> Option<Relation> {
        let x = Integer::from(i64::from(place) - i64::from(self.base.half_width));
        let u = (Integer::from(self.a.clone()) * x + &self.b).into_magnitude();
        let square = u.square();
        let mut rest = square.abs_diff(&self.base.kn) / &self.a;
        let mut factors = self.factors.clone();
        let mut divide = |index: usize| {
            let prime = u64::from(self.base.primes[index]);
            while rest > 1 && residue(&rest, prime) == 0 {
                rest /= prime;
                factors.push(index);
            }
        };
        self.factors.iter().copied().for_each(&mut divide);
        let [first, second] = &self.places;
        for (index, ((prime, &first), &second)) in
            self.base.primes.iter().zip(first).zip(second).enumerate()
        {
            if place % prime == first || place % prime == second {
                divide(index);
            }
        }
        let cofactor = rest.to_u64().filter(|&rest| rest <= self.base.large_prime_bound())?;
        Some(Relation { u, is_negative: square < self.base.kn, factors, cofactor })
    }
}
