//! Uniform random values. They are drawn in 64-bit words, so a seed means the same at every limb
//! width.

use rand::Rng;

use super::Natural;
use crate::Error;

impl Natural {
    /// A uniform value below 2^bits.
    pub fn random_bits<R: Rng + ?Sized>(bits: u64, rng: &mut R) -> Self {
        let words = (0..bits).step_by(64).map(|position| {
            let wanted = (bits - position).min(64);
            (position, rng.next_u64() >> (64 - wanted))
        });
        Self::from_fields(bits, words)
    }

    /// A uniform value below `bound`. Fails if that is zero.
    pub fn random_below<R: Rng + ?Sized>(bound: &Self, rng: &mut R) -> Result<Self, Error> {
        if bound.is_zero() {
            return Err(Error::EmptyRange);
        }
        // The length of bound − 1, so over half of the draws are accepted.
        let bits = if bound.is_power_of_two() { bound.bits() - 1 } else { bound.bits() };
        loop {
            let drawn = Self::random_bits(bits, rng);
            if drawn < *bound {
                return Ok(drawn);
            }
        }
    }

    /// A uniform value from `low` to `high`, both included. Fails if `low` is the larger.
    pub fn random_range<R: Rng + ?Sized>(
        low: &Self,
        high: &Self,
        rng: &mut R,
    ) -> Result<Self, Error> {
        let width = high.checked_sub(low).ok_or(Error::EmptyRange)? + 1;
        Ok(Self::random_below(&width, rng)? + low)
    }
}
