//! Trial division of a word by the primes below 256, without dividing.
//!
//! Multiplying by p⁻¹ mod 2^64 permutes the words and maps the multiples 0, p, 2p, … to 0, 1, 2, …
//! So an odd p divides n exactly when n·p⁻¹ mod 2^64 is at most ⌊(2^64 − 1)/p⌋.

use super::Finding;

/// Words are screened by the primes below this.
pub(crate) const LIMIT: u64 = 256;

struct Divisor {
    prime: u8,
    inverse: u64,
    largest_quotient: u64,
}

/// The odd primes below [`LIMIT`], worked out by the compiler.
const DIVISORS: [Divisor; 53] = {
    let mut table = [const { Divisor { prime: 0, inverse: 0, largest_quotient: 0 } }; 53];
    let (mut found, mut p) = (0, 3);
    while p < LIMIT {
        let mut least_factor = 3;
        while p % least_factor != 0 {
            least_factor += 2;
        }
        if least_factor == p {
            // Newton's step doubles the number of correct low bits.
            let mut inverse = p;
            while p.wrapping_mul(inverse) != 1 {
                inverse = inverse.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(inverse)));
            }
            table[found] = Divisor { prime: p as u8, inverse, largest_quotient: u64::MAX / p };
            found += 1;
        }
        p += 2;
    }
    assert!(found == table.len());
    table
};

/// The odd primes below [`LIMIT`].
pub(crate) fn odd_primes() -> impl Iterator<Item = u64> {
    DIVISORS.iter().map(|divisor| divisor.prime.into())
}

/// Decides n if small primes can. What is left is odd and at least `LIMIT`².
#[inline]
pub(crate) fn screen(n: u64) -> Option<Finding> {
    let divides = |d: &&Divisor| n.wrapping_mul(d.inverse) <= d.largest_quotient;
    let factor = match n {
        0 | 1 => return Some(Finding::BelowTwo),
        _ if n.is_multiple_of(2) => Some(2),
        _ => DIVISORS.iter().find(divides).map(|divisor| divisor.prime),
    };
    match factor {
        Some(prime) if u64::from(prime) < n => Some(Finding::SmallFactor(prime)),
        _ => (n < LIMIT * LIMIT).then_some(Finding::NoDivisor),
    }
}
