//! Trial division of a word by the primes below 256, without dividing.
//!
//! Multiplying by p⁻¹ mod 2^64 permutes the words and maps the multiples 0, p, 2p, … to 0, 1, 2, …
//! So an odd p divides n exactly when n·p⁻¹ mod 2^64 is at most ⌊(2^64 − 1)/p⌋.

use std::hint::select_unpredictable as select;

use super::Finding;

/// Words are screened by the primes below this.
pub(crate) const LIMIT: u64 = 256;

/// An odd prime, ready for division by multiplication.
#[derive(Clone, Copy)]
pub(crate) struct Divisor {
    prime: u64,
    inverse: u64,
    largest_quotient: u64,
}

impl Divisor {
    pub(crate) const fn new(prime: u64) -> Self {
        // An odd p is its own inverse modulo 8, and Newton's step doubles the correct low bits.
        let mut inverse = prime;
        while prime.wrapping_mul(inverse) != 1 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(inverse)));
        }
        Self { prime, inverse, largest_quotient: u64::MAX / prime }
    }

    #[inline]
    pub(crate) fn prime(&self) -> u64 {
        self.prime
    }

    /// n/p, if p divides n.
    #[inline]
    pub(crate) fn exact_quotient(&self, n: u64) -> Option<u64> {
        let quotient = n.wrapping_mul(self.inverse);
        (quotient <= self.largest_quotient).then_some(quotient)
    }

    #[inline]
    pub(crate) fn divides(&self, n: u64) -> bool {
        self.exact_quotient(n).is_some()
    }
}

/// The odd primes below [`LIMIT`], worked out by the compiler.
const DIVISORS: [Divisor; 53] = {
    let mut table = [Divisor::new(3); 53];
    let (mut found, mut p) = (0, 3);
    while p < LIMIT {
        let mut least_factor = 3;
        while p % least_factor != 0 {
            least_factor += 2;
        }
        if least_factor == p {
            table[found] = Divisor::new(p);
            found += 1;
        }
        p += 2;
    }
    assert!(found == table.len());
    table
};

/// The odd primes below [`LIMIT`].
pub(crate) fn odd_primes() -> impl Iterator<Item = u64> {
    DIVISORS.iter().map(Divisor::prime)
}

/// Decides n if small primes can. What is left is odd and at least `LIMIT`².
#[inline]
pub(crate) fn screen(n: u64) -> Option<Finding> {
    let factor = match n {
        0 | 1 => return Some(Finding::BelowTwo),
        _ if n.is_multiple_of(2) => Some(2),
        _ => DIVISORS.iter().find(|divisor| divisor.divides(n)).map(|divisor| divisor.prime as u8),
    };
    match factor {
        Some(prime) if u64::from(prime) < n => Some(Finding::SmallFactor(prime)),
        _ => (n < LIMIT * LIMIT).then_some(Finding::NoDivisor),
    }
}

/// [`screen`] for each number, with the indices of those that it leaves, which count as passing.
///
/// Which prime divides a number is unpredictable, and a wrong guess costs as much as twenty tests.
/// So the primes are taken in three groups, each tried in full on the numbers that are left.
pub(super) fn screen_all(numbers: &[u64]) -> (Vec<Finding>, Vec<usize>) {
    let mut factors: Vec<u8> = numbers.iter().map(|n| 2 * u8::from(n.is_multiple_of(2))).collect();
    let mut open: Vec<usize> = (0..numbers.len()).collect();
    for group in [&DIVISORS[..5], &DIVISORS[5..21], &DIVISORS[21..]] {
        let mut kept = 0;
        for place in 0..open.len() {
            let index = open[place];
            let least =
                |least, d: &Divisor| select(d.divides(numbers[index]), d.prime as u8, least);
            let factor = select(factors[index] == 0, group.iter().rev().fold(0, least), 2);
            (factors[index], open[kept]) = (factor, index);
            kept += usize::from(factor == 0);
        }
        open.truncate(kept);
    }
    open.retain(|&index| numbers[index] >= LIMIT * LIMIT);
    let finding = |(&n, factor)| match n < LIMIT * LIMIT {
        true => screen(n).unwrap_or(Finding::NoDivisor),
        false => select(factor == 0, Finding::Passes, Finding::SmallFactor(factor)),
    };
    (numbers.iter().zip(factors).map(finding).collect(), open)
}
