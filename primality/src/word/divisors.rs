//! Trial division of a word by the primes below 256, without dividing.
//!
//! Multiplying by p⁻¹ mod 2^64 permutes the words and maps the multiples 0, p, 2p, … to 0, 1, 2, …
//! So an odd p divides n exactly when n·p⁻¹ mod 2^64 is at most ⌊(2^64 − 1)/p⌋.

use std::hint::select_unpredictable as select;

use arith::cost::{is_measuring, tally_word_operations};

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
    if n < 2 {
        return Some(Finding::BelowTwo);
    }
    match least_factor(n) {
        Some(prime) if prime < n => Some(Finding::SmallFactor(prime as u8)),
        _ if n < LIMIT * LIMIT => Some(Finding::NoDivisor),
        _ => None,
    }
}

/// The least prime below [`LIMIT`] that divides n. Each that is tried counts as one operation.
#[inline]
fn least_factor(n: u64) -> Option<u64> {
    if n.is_multiple_of(2) {
        tally_word_operations(1);
        return Some(2);
    }
    let found = DIVISORS.iter().find(|divisor| divisor.divides(n)).map(Divisor::prime);
    if is_measuring() {
        let odd_ones = odd_primes().take_while(|&prime| prime <= found.unwrap_or(LIMIT)).count();
        tally_word_operations(1 + odd_ones as u64);
    }
    found
}

/// [`screen`] for each number, with the indices of those that it leaves, which count as passing.
///
/// Which prime divides a number is unpredictable, and a wrong guess costs as much as twenty tests.
/// So the primes are taken in three groups, each tried in full on the numbers that are left.
pub(super) fn screen_all(numbers: &[u64]) -> (Vec<Finding>, Vec<usize>) {
    // The least prime found so far in each number, or 0.
    let mut factors: Vec<u8> = numbers.iter().map(|n| 2 * u8::from(n.is_multiple_of(2))).collect();
    let mut open: Vec<usize> = (0..numbers.len()).collect();
    tally_word_operations(numbers.len() as u64);
    try_group(&DIVISORS[..5], numbers, &mut factors, &mut open);
    try_group(&DIVISORS[5..21], numbers, &mut factors, &mut open);
    try_group(&DIVISORS[21..], numbers, &mut factors, &mut open);
    open.retain(|&index| numbers[index] >= LIMIT * LIMIT);
    let finding = |(&n, factor)| match n < LIMIT * LIMIT {
        true => screen(n).unwrap_or(Finding::NoDivisor),
        false => select(factor == 0, Finding::Passes, Finding::SmallFactor(factor)),
    };
    (numbers.iter().zip(factors).map(finding).collect(), open)
}

/// Tries `group` on the open numbers, and leaves open those without a factor.
///
/// Inlining makes the primes constants. If they must be loaded, choosing one compiles to a branch.
#[inline(always)]
fn try_group(group: &[Divisor], numbers: &[u64], factors: &mut [u8], open: &mut Vec<usize>) {
    tally_word_operations((open.len() * group.len()) as u64);
    let mut kept = 0;
    for place in 0..open.len() {
        let index = open[place];
        let is_even = factors[index] == 2;
        factors[index] = select(is_even, 2, least_in_group(group, numbers[index]));
        // The index is written in any case, and overwritten unless it is kept.
        open[kept] = index;
        kept += usize::from(factors[index] == 0);
    }
    open.truncate(kept);
}

/// The least prime of `group` that divides n, or 0, with no branch.
#[inline(always)]
fn least_in_group(group: &[Divisor], n: u64) -> u8 {
    let mut least = 0;
    for divisor in group.iter().rev() {
        least = select(divisor.divides(n), divisor.prime as u8, least);
    }
    least
}
