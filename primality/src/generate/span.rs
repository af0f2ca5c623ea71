//! The numbers from which a prime is drawn.

use std::f64::consts::LOG2_10;

use arith::Natural;
use rand::rngs::ChaCha12Rng;

/// The size that was asked for. Unlike a [`Span`], it holds no number that is dear to compute.
#[derive(Clone, Debug)]
pub(super) enum Size {
    Bits(u64),
    Digits(u64),
    UpTo(Natural),
}

impl Size {
    /// The length of the largest number of this size.
    pub(super) fn bits(&self) -> u64 {
        match self {
            Self::Bits(bits) => *bits,
            Self::Digits(digits) => (*digits as f64 * LOG2_10).ceil() as u64,
            Self::UpTo(max) => max.bits(),
        }
    }

    pub(super) fn span(&self) -> Span {
        match self {
            Self::Bits(bits) => Span::of_bits(*bits),
            Self::Digits(digits) => Span::of_length(10, *digits),
            Self::UpTo(max) => Span::new(2, 2u8.into(), max.clone()),
        }
    }
}

/// A range of numbers, none of them below 2.
pub(super) struct Span {
    /// 2 or 10: the radix in which the length was given.
    pub(super) radix: u64,
    pub(super) lowest: Natural,
    pub(super) highest: Natural,
    /// How many numbers it holds.
    pub(super) width: Natural,
}

impl Span {
    fn new(radix: u64, lowest: Natural, highest: Natural) -> Self {
        Self { radix, width: &highest - &lowest + 1, lowest, highest }
    }

    fn of_length(radix: u64, length: u64) -> Self {
        let lowest = Natural::from(radix).pow(length - 1);
        let highest = &lowest * radix - 1;
        Self::new(radix, lowest.max(2u8.into()), highest)
    }

    /// The numbers of exactly `bits` ≥ 2 bits.
    pub(super) fn of_bits(bits: u64) -> Self {
        Self::of_length(2, bits)
    }

    /// This span and all below it, down to 2.
    pub(super) fn and_below(self) -> Self {
        Self::new(self.radix, 2u8.into(), self.highest)
    }

    /// The length of its highest number.
    pub(super) fn bits(&self) -> u64 {
        self.highest.bits()
    }

    /// A uniform number.
    pub(super) fn draw(&self, rng: &mut ChaCha12Rng) -> Natural {
        below(&self.width, rng) + &self.lowest
    }

    /// A uniform odd number, for the span of one length, which starts even and ends odd.
    pub(super) fn draw_odd(&self, rng: &mut ChaCha12Rng) -> Natural {
        self.draw(rng) | Natural::ONE
    }
}

/// A uniform number below `bound` ≥ 1.
pub(super) fn below(bound: &Natural, rng: &mut ChaCha12Rng) -> Natural {
    Natural::random_below(bound, rng).expect("the bound is not zero")
}
