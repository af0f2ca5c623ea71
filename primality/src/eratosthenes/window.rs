//! The exact set of primes in a range of words that is narrow enough to hold in memory.

use arith::cost::tally_word_operations;

use super::wheel::{self, SPOKES};
use super::within;
use crate::word;

/// Sieving to the root costs about a nanosecond for each number below the root, and testing the
/// survivors of a shallow sieve about this many for each number in the range.
const TESTING_COST: u64 = 8;

/// The primes of a range. As an iterator it gives them up in ascending order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Window {
    /// Those of 2, 3 and 5 that are in the range, since the wheel has no place for them.
    wheel_primes: &'static [u8],
    /// The multiple of 30 at which `bytes` starts.
    origin: u64,
    /// The bitmap, laid out as [`wheel`] describes and padded to whole words.
    bytes: Vec<u8>,
    /// How many words of the bitmap the iterator has taken, and what is left of the last one.
    words_taken: usize,
    bits_left: u64,
}

impl Window {
    /// The widest range, whose bitmap takes 4 MiB.
    pub(crate) const MAX_WIDTH: u64 = 30 << 22;

    /// Finds the primes in `from..=to`, a range of at most [`Self::MAX_WIDTH`] numbers.
    pub(crate) fn sieve(from: u64, to: u64) -> Self {
        let (root, width) = (to.isqrt(), to - from + 1);
        let depth = if root <= TESTING_COST * width { root } else { width / 2 };

        let mut bytes = wheel::sieve(from / 30, (to / 30 - from / 30 + 1) as usize, depth);
        let last = bytes.len() - 1;
        bytes[0] &= wheel::spokes_where(|spoke| spoke >= from % 30);
        bytes[last] &= wheel::spokes_where(|spoke| spoke <= to % 30);
        bytes.resize(bytes.len().next_multiple_of(8), 0);

        let wheel_primes = within(&[2u8, 3, 5], from, to);
        let mut window = Self { wheel_primes, origin: from / 30 * 30, bytes, ..Self::default() };
        if depth < root {
            window.drop_composites();
        }
        window
    }

    /// About the nanoseconds for each number of the widest window at `position`. They grow as more
    /// of the sieving primes miss the cache. The curve is within a factor of two of the times from
    /// 10^9 to 10^19 on an Ice Lake core at 2.6 GHz.
    pub(crate) fn cost_per_number(position: u64) -> f64 {
        0.14 * (position as f64 / 1e9).max(1.0).powf(0.22)
    }

    /// The number of primes, before any has been taken.
    pub(crate) fn count(self) -> u64 {
        let (words, _) = self.bytes.as_chunks();
        tally_word_operations(words.len() as u64);
        let ones = words.iter().map(|&word| u64::from(u64::from_le_bytes(word).count_ones()));
        self.wheel_primes.len() as u64 + ones.sum::<u64>()
    }

    /// Tests what a shallow sieve has left.
    fn drop_composites(&mut self) {
        const BATCH_BYTES: usize = 2048;
        let mut survivors = Vec::new();
        for (batch, bytes) in self.bytes.chunks_mut(BATCH_BYTES).enumerate() {
            survivors.clear();
            for (index, mut byte) in (batch * BATCH_BYTES..).zip(bytes.iter().copied()) {
                while byte != 0 {
                    let spoke = SPOKES[byte.trailing_zeros() as usize];
                    survivors.push(self.origin + (30 * index + spoke) as u64);
                    byte &= byte - 1;
                }
            }
            for (&n, is_prime) in survivors.iter().zip(word::are_prime(&survivors)) {
                if !is_prime {
                    let index = ((n - self.origin) / 30) as usize % BATCH_BYTES;
                    bytes[index] &= !wheel::bit_of((n % 30) as usize);
                }
            }
        }
    }
}

impl Iterator for Window {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        if let Some(&prime) = self.wheel_primes.split_off_first() {
            return Some(prime.into());
        }
        while self.bits_left == 0 {
            self.bits_left = u64::from_le_bytes(*self.bytes.as_chunks().0.get(self.words_taken)?);
            self.words_taken += 1;
        }
        let bit = self.bits_left.trailing_zeros() as usize;
        self.bits_left &= self.bits_left - 1;
        let byte = 8 * (self.words_taken - 1) + bit / 8;
        Some(self.origin + (30 * byte + SPOKES[bit % 8]) as u64)
    }
}
