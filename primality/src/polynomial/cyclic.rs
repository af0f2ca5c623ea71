//! Polynomials modulo X^r − 1 and n, multiplied as integers by Kronecker's substitution.
//!
//! A polynomial is held as its value at X = 2^w, so its coefficients sit side by side in slots of
//! w bits. As long as no coefficient reaches 2^w, no slot carries into the next, and the product
//! of two such integers is the product of the polynomials. One call to `arith` thus does the work
//! of r² products of coefficients, with whichever algorithm is fastest at that size.

use std::num::NonZeroU64;

use arith::Natural;
use arith::cost::tally_word_operations;

use crate::Cancelled;

pub(crate) struct CyclicRing<'a> {
    n: &'a Natural,
    r: u64,
    slot_bytes: usize,
}

impl<'a> CyclicRing<'a> {
    /// A ring with slots wide enough for powers of X + a, for any a up to `largest_a`.
    pub(crate) fn new(n: &'a Natural, r: u64, largest_a: &Natural) -> Self {
        // A coefficient of a folded square is a sum of r products of two residues. Multiplying by
        // X + a adds a times one of these to another.
        let largest = (n - 1).square() * r * (largest_a + 1);
        Self { n, r, slot_bytes: largest.bits().div_ceil(8) as usize }
    }

    /// Whether (X + a)^n = X^n + a. `poll` is called before each squaring and may cancel.
    pub(crate) fn congruence_holds(
        &self,
        a: &Natural,
        poll: impl Fn() -> Result<(), Cancelled>,
    ) -> Result<bool, Cancelled> {
        let x_to_the_n = Natural::power_of_two((self.n % self.r).low_u64() * self.slot_bits());
        Ok(self.power(a, poll)? == self.reduce(&(x_to_the_n + a)))
    }

    /// (X + a)^n, by squaring and multiplying from the top bit down.
    fn power(
        &self,
        a: &Natural,
        poll: impl Fn() -> Result<(), Cancelled>,
    ) -> Result<Natural, Cancelled> {
        let mut power = Natural::ONE;
        for bit in (0..self.n.bits()).rev() {
            poll()?;
            power = self.fold(power.square());
            if self.n.bit(bit) {
                power = self.fold((&power << self.slot_bits()) + &power * a);
            }
            power = self.reduce(&power);
        }
        Ok(power)
    }

    /// Reduces a polynomial of degree below 2r modulo X^r − 1, by adding its top to its bottom.
    fn fold(&self, polynomial: Natural) -> Natural {
        let length = self.r * self.slot_bits();
        polynomial.low_bits(length) + (polynomial >> length)
    }

    /// Reduces each coefficient mod n.
    fn reduce(&self, polynomial: &Natural) -> Natural {
        let mut bytes = polynomial.to_bytes_le();
        // Each word of the polynomial is moved out to its slot's number, and back.
        tally_word_operations(2 * polynomial.bits().div_ceil(64));
        let word = self.n.to_u64().and_then(NonZeroU64::new);
        for slot in bytes.chunks_mut(self.slot_bytes) {
            let coefficient = Natural::from_bytes_le(slot);
            match word {
                Some(n) => overwrite(slot, &coefficient.rem_u64(n).to_le_bytes()),
                None => overwrite(slot, &(coefficient % self.n).to_bytes_le()),
            }
        }
        Natural::from_bytes_le(&bytes)
    }

    fn slot_bits(&self) -> u64 {
        8 * self.slot_bytes as u64
    }
}

/// A residue is no larger than the coefficient that it replaces, so only zeros can be cut off.
fn overwrite(slot: &mut [u8], residue: &[u8]) {
    let length = residue.len().min(slot.len());
    slot[..length].copy_from_slice(&residue[..length]);
    slot[length..].fill(0);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// (X + a)^n by n multiplications, one coefficient at a time.
    fn slow_power(n: u64, r: usize, a: u64) -> Vec<u64> {
        let mut power = vec![0; r];
        power[0] = 1;
        for _ in 0..n {
            power = (0..r).map(|i| (power[i] * a + power[(i + r - 1) % r]) % n).collect();
        }
        power
    }

    #[test]
    fn powers_match_repeated_multiplication() {
        for n in [2, 3, 4, 15, 16, 17, 255, 256, 257, 561, 4095] {
            for (r, a) in [(1, 1), (2, 0), (5, n - 1), (16, n - 1), (29, 3), (64, 255)] {
                let (modulus, constant) = (Natural::from(n), Natural::from(a));
                let ring = CyclicRing::new(&modulus, r as u64, &constant);
                let pack = |packed: Natural, &next: &u64| (packed << ring.slot_bits()) + next;
                let expected = slow_power(n, r, a).iter().rev().fold(Natural::ZERO, pack);
                assert_eq!(ring.power(&constant, || Ok(())), Ok(expected), "{n} {r} {a}");
            }
        }
    }
}
