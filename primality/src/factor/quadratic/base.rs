//! The factor base: the primes that can divide u² − kn, which are those modulo which kn is a square.

use std::num::NonZeroU64;

use arith::Natural;
use arith::cost::tally_word_operations;
use arith::word::{self, WordModulus};

use crate::eratosthenes::primes;
use crate::word::divisors::Divisor;

/// The multiplier k is below this, so no larger prime of the base divides kn.
pub(super) const MULTIPLIER_BOUND: u32 = 48;

/// Primes below this are not sieved, since they hit most often and add least.
const LEAST_SIEVED: u32 = 128;

pub(super) struct Base {
    pub(super) kn: Natural,
    /// Ascending from 2.
    pub(super) primes: Vec<u32>,
    /// The same without 2, for dividing words.
    pub(super) odd_divisors: Vec<Divisor>,
    /// A square root of kn modulo each prime.
    pub(super) roots: Vec<u32>,
    /// The index of the first prime that is sieved.
    pub(super) first_sieved: usize,
    /// Each polynomial is sieved for x in −M..M, and this is M.
    pub(super) half_width: u32,
    /// A relation may keep one prime outside the base, up to this bound.
    pub(super) large_prime_bound: u64,
}

impl Base {
    pub(super) fn new(n: &Natural) -> Self {
        // The best size doubles about every 25 bits, from 450 primes at 128.
        let size = (450.0 * ((n.bits() as f64 - 128.0) / 25.0).exp2()) as usize;
        let half_width = if n.bits() <= 190 { 1 << 14 } else { 1 << 16 };
        let kn = n * multiplier(n);
        let (mut members, mut roots) = (vec![2], vec![1]);
        let mut odd_primes = primes(3..);
        while members.len() < size {
            let prime = odd_primes.next().expect("the primes do not run out");
            if let Some(root) = square_root(residue(&kn, prime), prime) {
                members.push(prime as u32);
                roots.push(root as u32);
            }
        }
        Self {
            kn,
            odd_divisors: members[1..].iter().map(|&prime| Divisor::new(prime.into())).collect(),
            roots,
            first_sieved: members.partition_point(|&prime| prime < LEAST_SIEVED),
            half_width,
            large_prime_bound: 64 * u64::from(members[size - 1]),
            primes: members,
        }
    }
}

pub(super) fn residue(n: &Natural, prime: u64) -> u64 {
    n.rem_u64(NonZeroU64::new(prime).expect("a prime is not zero"))
}

/// The k for which small primes divide u² − kn most, less what k adds to its size (Knuth and
/// Schroeppel). A prime with two roots contributes 2·log p / (p − 1) on average.
fn multiplier(n: &Natural) -> u64 {
    let residues: Vec<(u64, u64)> = primes(3..200).map(|p| (p, residue(n, p))).collect();
    let merit = |k: u64| {
        let mut merit = match k * (n.low_u64() % 8) % 8 {
            1 => 2.0,
            5 => 1.0,
            _ => 0.5,
        };
        tally_word_operations(residues.len() as u64);
        for &(p, residue) in &residues {
            merit += match word::jacobi(k * residue, p) {
                Some(1) => 2.0 * log2(p) / (p - 1) as f64,
                Some(0) => log2(p) / p as f64,
                _ => 0.0,
            };
        }
        merit - log2(k) / 2.0
    };
    let odd = (1..MULTIPLIER_BOUND.into()).step_by(2);
    let merits = odd.filter(|k| k % 9 != 0 && k % 25 != 0).map(|k| (merit(k), k));
    merits.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(1, |(_, k)| k)
}

fn log2(n: u64) -> f64 {
    (n as f64).log2()
}

/// A square root of `a` modulo an odd prime p, if there is one (Tonelli and Shanks).
///
/// Let p − 1 = u·2^k with u odd. Then root² = a·error holds for root = a^((u+1)/2) and error = a^u,
/// whose order divides 2^(k−1). The u-th power of a non-residue has order 2^k, and its squares have
/// each lower order in turn. So each can halve the error's order, if that is still needed.
fn square_root(a: u64, p: u64) -> Option<u64> {
    match word::jacobi(a, p) {
        Some(0) => return Some(0),
        Some(1) => {}
        _ => return None,
    }
    let modulus = WordModulus::new(p)?;
    let k = (p - 1).trailing_zeros();
    let (a, u) = (modulus.residue(a), p >> k);
    let (mut root, mut error) = (modulus.pow(a, u.div_ceil(2)), modulus.pow(a, u));
    let non_residue = (2..p).find(|&z| word::jacobi(z, p) == Some(-1))?;
    let mut correction = modulus.pow(modulus.residue(non_residue), u);
    for order_log2 in (1..k).rev() {
        let square = modulus.square(correction);
        if modulus.pow(error, 1 << (order_log2 - 1)) != modulus.one() {
            root = modulus.mul(root, correction);
            error = modulus.mul(error, square);
        }
        correction = square;
    }
    Some(modulus.to_u64(root))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exactly_the_squares_have_roots() {
        for p in primes(3..260) {
            for a in 0..p {
                let is_square = (0..p).any(|x| x * x % p == a);
                let square = square_root(a, p).map(|root| root * root % p);
                assert_eq!(square, is_square.then_some(a), "{a} modulo {p}");
            }
        }
    }
}
