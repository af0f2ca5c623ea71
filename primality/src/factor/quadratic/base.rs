//! The factor base: the primes that can divide u² − kn, which are those modulo which kn is a square.

use std::num::NonZeroU64;

use arith::{Natural, word};

use crate::sieve;

/// Primes below this are not sieved, since they hit most often and add least. The multiplier is
/// below it too.
pub(super) const LEAST_SIEVED: u32 = 48;

pub(super) struct Base {
    pub(super) kn: Natural,
    /// Ascending from 2.
    pub(super) primes: Vec<u32>,
    /// A square root of kn modulo each prime.
    pub(super) roots: Vec<u32>,
    /// The index of the first prime that is sieved.
    pub(super) first_sieved: usize,
    /// Each polynomial is sieved for x in −M..M, and this is M.
    pub(super) half_width: u32,
}

impl Base {
    pub(super) fn new(n: &Natural) -> Self {
        // The best size doubles about every 25 bits, from 450 primes at 128.
        let size = (450.0 * ((n.bits() as f64 - 128.0) / 25.0).exp2()) as usize;
        let half_width = if n.bits() <= 190 { 1 << 14 } else { 1 << 16 };
        let kn = n * multiplier(n);
        let with_root = |prime: u64| Some((prime as u32, square_root(residue(&kn, prime), prime)?));
        let (primes, roots): (Vec<_>, _) =
            sieve::primes(..).filter_map(with_root).take(size).unzip();
        let first_sieved = primes.partition_point(|&prime| prime < LEAST_SIEVED);
        Self { kn, primes, roots, first_sieved, half_width }
    }

    /// A relation may keep one prime outside the base, up to this bound.
    pub(super) fn large_prime_bound(&self) -> u64 {
        64 * u64::from(self.primes[self.primes.len() - 1])
    }
}

pub(super) fn residue(n: &Natural, prime: u64) -> u64 {
    n.rem_u64(NonZeroU64::new(prime).expect("a prime is not zero"))
}

/// The k for which small primes divide u² − kn most, less what k adds to its size (Knuth and
/// Schroeppel). A prime with two roots contributes 2·ln p / (p − 1) on average.
fn multiplier(n: &Natural) -> u64 {
    let primes: Vec<u64> = sieve::primes(3..300).collect();
    let residues: Vec<u64> = primes.iter().map(|&prime| residue(n, prime)).collect();
    let merit = |k: u64| {
        let twos = match k * (n.low_u64() % 8) % 8 {
            1 => 2.0,
            5 => 1.0,
            _ => 0.5,
        };
        let share = |(&p, &residue): (&u64, &u64)| match word::jacobi(k * residue, p) {
            Some(1) => 2.0 * (p as f64).log2() / (p - 1) as f64,
            Some(0) => (p as f64).log2() / p as f64,
            _ => 0.0,
        };
        twos + primes.iter().zip(&residues).map(share).sum::<f64>() - (k as f64).log2() / 2.0
    };
    let square_free = (1..LEAST_SIEVED.into()).step_by(2).filter(|k| k % 9 != 0 && k % 25 != 0);
    square_free.map(|k| (merit(k), k)).max_by(|a, b| a.0.total_cmp(&b.0)).map_or(1, |(_, k)| k)
}

/// A square root of `residue` modulo `prime`. The primes are small enough to try each in turn.
fn square_root(residue: u64, prime: u64) -> Option<u32> {
    if word::jacobi(residue, prime) == Some(-1) {
        return None;
    }
    let (mut root, mut square) = (0, 0);
    while square != residue {
        square += 2 * root + 1;
        square = square.min(square.wrapping_sub(prime));
        root += 1;
    }
    Some(root as u32)
}
