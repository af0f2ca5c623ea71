//! The operands of one case of the self-audit.

use rand::rngs::ChaCha12Rng;
use rand::{Rng, RngExt};

use super::reference::Reference;

/// The widths of a digit in the kernels with vectors.
pub(super) const DOUBLE_DIGIT_BITS: u64 = 51;
pub(super) const INTEGER_DIGIT_BITS: u64 = 52;

/// The source of operands for one case, which remembers them in case it fails.
///
/// Uniform 64-bit limbs would meet a long carry or a rare correction once in 2^64 tries, so most
/// operands are built from runs of ones and runs of zeros.
pub(super) struct Trial<'a> {
    /// The size that this case is to exercise.
    pub(super) bits: u64,
    rng: &'a mut ChaCha12Rng,
    all_ones: bool,
    drawn: Vec<Reference>,
}

impl<'a> Trial<'a> {
    /// With `all_ones`, operands have full length and every bit set, which takes each accumulator
    /// to its limit.
    pub(super) fn new(rng: &'a mut ChaCha12Rng, bits: u64, all_ones: bool) -> Self {
        Self { bits, rng, all_ones, drawn: Vec::new() }
    }

    /// A number from `low` to `high` inclusive, to choose a shape or a count.
    pub(super) fn choose(&mut self, low: u64, high: u64) -> u64 {
        let choice = self.rng.random_range(low..=high);
        self.drawn.push(Reference::small(choice));
        choice
    }

    /// An operand of exactly `bits` bits.
    pub(super) fn exactly(&mut self, bits: u64) -> Reference {
        self.draw(bits, 0)
    }

    /// An operand of this case's size.
    pub(super) fn full(&mut self) -> Reference {
        self.exactly(self.bits)
    }

    /// An odd operand of this case's size.
    pub(super) fn odd(&mut self) -> Reference {
        self.draw(self.bits, 1)
    }

    /// An operand that has this case's size half of the time, and else from one bit up to that.
    pub(super) fn any(&mut self) -> Reference {
        let full = self.all_ones || self.rng.random();
        let bits = if full { self.bits } else { self.rng.random_range(1..=self.bits) };
        self.exactly(bits)
    }

    /// An operand of at most 64 bits.
    pub(super) fn word(&mut self) -> u64 {
        let bits = self.rng.random_range(0..=self.bits.min(64));
        let value = self.exactly(if self.all_ones { self.bits.min(64) } else { bits });
        value.digit(1) << 32 | value.digit(0)
    }

    /// The values drawn so far, in order.
    pub(super) fn describe(&self) -> String {
        let values: Vec<String> = self.drawn.iter().map(Reference::hex).collect();
        format!("at {} bits, with {}", self.bits, values.join(", "))
    }

    fn draw(&mut self, bits: u64, lowest_bit: u32) -> Reference {
        let mut digits = vec![u32::MAX; bits.div_ceil(32) as usize];
        if !self.all_ones {
            self.fill(&mut digits);
        }
        if let Some(top) = digits.last_mut() {
            let highest_bit = 1 << ((bits - 1) % 32);
            *top = *top & (highest_bit - 1) | highest_bit;
            digits[0] |= lowest_bit;
        }
        self.drawn.push(Reference::from_digits(digits.clone()));
        Reference::from_digits(digits)
    }

    fn fill(&mut self, digits: &mut [u32]) {
        if self.rng.random_ratio(1, 8) {
            return self.fill_with_largest_signed_digits(digits);
        }
        let uniform = self.rng.random_ratio(1, 4);
        let run = self.rng.random_range(1..=digits.len() / 3 + 2);
        for run in digits.chunks_mut(run) {
            match self.rng.random_range(0..3) {
                0 if !uniform => run.fill(0),
                1 if !uniform => run.fill(u32::MAX),
                _ => run.fill_with(|| self.rng.next_u32()),
            }
        }
    }

    /// Digits in doubles have a sign, so all ones are small there. The fields 0111… and 1000… give
    /// the largest of either sign.
    fn fill_with_largest_signed_digits(&mut self, digits: &mut [u32]) {
        let negative: bool = self.rng.random();
        digits.fill(0);
        for position in 0..32 * digits.len() {
            let is_top_of_field = position as u64 % DOUBLE_DIGIT_BITS == DOUBLE_DIGIT_BITS - 1;
            if is_top_of_field == negative {
                digits[position / 32] |= 1 << (position % 32);
            }
        }
    }
}
