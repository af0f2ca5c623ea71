//! Randomness that does not depend on the order in which it is used.

use arith::Natural;
use rand::rngs::ChaCha12Rng;
use rand::{Rng, SeedableRng};

/// A numbered family of cryptographic generators. Each piece of work takes the one with its number.
pub(super) struct Streams {
    key: [u8; 32],
}

impl Streams {
    pub(super) fn new<R: Rng + ?Sized>(rng: &mut R) -> Self {
        let mut key = [0; 32];
        rng.fill_bytes(&mut key);
        Self { key }
    }

    pub(super) fn stream(&self, index: u64) -> ChaCha12Rng {
        let mut seed = self.key;
        seed.iter_mut().zip(index.to_le_bytes()).for_each(|(byte, mask)| *byte ^= mask);
        ChaCha12Rng::from_seed(seed)
    }
}

/// A uniform number of exactly `bits` ≥ 1 bits.
pub(super) fn with_bits(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    let mut n = Natural::random_bits(bits - 1, rng);
    n.set_bit(bits - 1, true);
    n
}

/// A uniform odd number of exactly `bits` ≥ 1 bits.
pub(super) fn odd_with_bits(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    with_bits(bits, rng) | Natural::ONE
}

/// A uniform number in `low..=high`, which must not be empty.
pub(super) fn between(low: u64, high: &Natural, rng: &mut ChaCha12Rng) -> Natural {
    Natural::random_range(&low.into(), high, rng).expect("the range is not empty")
}
