//! Randomness that does not depend on the order in which it is used, and the ranges of random bases.

use arith::Natural;
use rand::rngs::ChaCha12Rng;
use rand::{Rng, SeedableRng};

/// A numbered family of cryptographic generators. Each piece of work takes the one with its number,
/// so the pieces can be dealt out to lanes and threads in any way.
#[derive(Clone, Copy, Default)]
pub(crate) struct Streams {
    key: [u8; 32],
}

impl Streams {
    /// Takes 32 bytes from `rng`, however many streams are used.
    pub(crate) fn new<R: Rng + ?Sized>(rng: &mut R) -> Self {
        let mut key = [0; 32];
        rng.fill_bytes(&mut key);
        Self { key }
    }

    /// The keys of two streams differ in a few bits, and the cipher makes them look independent.
    pub(crate) fn stream(&self, index: u64) -> ChaCha12Rng {
        let mut seed = self.key;
        for (byte, mask) in seed.iter_mut().zip(index.to_le_bytes()) {
            *byte ^= mask;
        }
        ChaCha12Rng::from_seed(seed)
    }
}

/// Where a test draws its bases for a number n. An error bound holds only for the range that its
/// theorem counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BaseRange {
    /// 1 to n − 1.
    All,
    /// 2 to n − 1.
    AboveOne,
    /// 2 to n − 2, without the two bases that are never witnesses.
    Inner,
}

impl BaseRange {
    /// The least base and the greatest, for n ≥ 4.
    pub(crate) fn ends(self, n: &Natural) -> (Natural, Natural) {
        match self {
            Self::All => (Natural::ONE, n - 1),
            Self::AboveOne => (2u8.into(), n - 1),
            Self::Inner => (2u8.into(), n - 2),
        }
    }

    /// A uniform base, for n ≥ 4.
    pub(crate) fn draw(self, n: &Natural, rng: &mut ChaCha12Rng) -> Natural {
        let (least, greatest) = self.ends(n);
        Natural::random_range(&least, &greatest, rng).expect("n is above 3")
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn each_range_yields_all_its_bases_and_no_others() {
        let drawn = |range: BaseRange| {
            let draw = |index| range.draw(&7u8.into(), &mut Streams::default().stream(index));
            (0..200).map(|index| draw(index).low_u64()).collect::<BTreeSet<_>>()
        };
        assert_eq!(drawn(BaseRange::All), (1..=6).collect());
        assert_eq!(drawn(BaseRange::AboveOne), (2..=6).collect());
        assert_eq!(drawn(BaseRange::Inner), (2..=5).collect());
    }
}
