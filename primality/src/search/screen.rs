//! Fermat's congruence a^n ≡ a (mod n) for many candidates at a time.
//!
//! Each step of one modular power waits for the step before it, which leaves the multiplier idle
//! most of the time. Several powers advanced in turn fill those gaps.

use std::array;
use std::num::NonZeroU64;

use arith::word::WordModulus;
use arith::{Modulus, Natural, pow_mod_batch};

/// Enough independent powers to hide the latency of a Montgomery product.
const INTERLEAVED: usize = 8;

/// Takes words one by one and keeps the odd ones that satisfy the congruence.
pub(super) struct Screen<'a> {
    base: &'a Natural,
    waiting: Vec<WordModulus>,
    passed: Vec<u64>,
}

impl<'a> Screen<'a> {
    pub(super) fn new(base: &'a Natural) -> Self {
        Self { base, waiting: Vec::with_capacity(INTERLEAVED), passed: Vec::new() }
    }

    #[inline]
    pub(super) fn offer(&mut self, n: u64) {
        self.waiting.extend(WordModulus::new(n));
        if self.waiting.len() == INTERLEAVED {
            self.flush();
        }
    }

    /// The words that passed, in the order offered.
    pub(super) fn finish(mut self) -> Vec<u64> {
        if !self.waiting.is_empty() {
            self.flush();
        }
        self.passed
    }

    fn flush(&mut self) {
        let last = self.waiting.len() - 1;
        let passes = satisfy(&array::from_fn(|lane| self.waiting[lane.min(last)]), self.base);
        for (modulus, passes) in self.waiting.drain(..).zip(passes) {
            if passes {
                self.passed.push(modulus.value());
            }
        }
    }
}

/// Raises `base` to the power n modulo each n, three bits of the exponent at a time.
fn satisfy(moduli: &[WordModulus; INTERLEAVED], base: &Natural) -> [bool; INTERLEAVED] {
    const WINDOW: u32 = 3;
    let reduced = |m: &WordModulus| {
        let remainder = || NonZeroU64::new(m.value()).map_or(0, |n| base.rem_u64(n));
        m.residue(base.to_u64().unwrap_or_else(remainder))
    };
    let bases: [_; INTERLEAVED] = array::from_fn(|lane| reduced(&moduli[lane]));
    let mut table = [moduli.map(|m| m.one()); 1 << WINDOW];
    for digit in 1..table.len() {
        table[digit] = array::from_fn(|lane| moduli[lane].mul(table[digit - 1][lane], bases[lane]));
    }
    let power_of_digit = |lane: usize, place: u32| {
        table[(moduli[lane].value() >> (place * WINDOW)) as usize % table.len()][lane]
    };
    let top = moduli.iter().fold(1, |bits, m| bits | m.value()).ilog2() / WINDOW;
    let mut powers: [_; INTERLEAVED] = array::from_fn(|lane| power_of_digit(lane, top));
    for place in (0..top).rev() {
        for _ in 0..WINDOW {
            powers = array::from_fn(|lane| moduli[lane].square(powers[lane]));
        }
        powers = array::from_fn(|lane| moduli[lane].mul(powers[lane], power_of_digit(lane, place)));
    }
    array::from_fn(|lane| powers[lane] == bases[lane])
}

/// The `candidates` of any size that satisfy the congruence, in order.
pub(super) fn screen_large(candidates: &[Natural], base: &Natural) -> Vec<Natural> {
    let moduli: Vec<_> = candidates.iter().filter_map(|n| Modulus::new(n).ok()).collect();
    let jobs: Vec<_> = moduli.iter().map(|modulus| (modulus, base, modulus.value())).collect();
    let powers = moduli.iter().zip(pow_mod_batch(&jobs));
    powers.filter(|(m, power)| *power == m.reduce(base)).map(|(m, _)| m.value().clone()).collect()
}
