//! How the s bits of a residue modulo 2^s − 1 are spread over N digits, and carrying among them.

use std::iter::successors;

use crate::Natural;
use crate::kernel::{DIGIT_BITS, LANES, Simd, Vector};
use crate::transform::{MAX_VECTORS, PRIMES, Prime};

const COEFFICIENT_BITS: u64 = 99;
const _: () = assert!((PRIMES[0].value as u128 * PRIMES[1].value as u128) >> COEFFICIENT_BITS > 0);

/// Digit j starts at bit ⌈sj/N⌉, so it has ⌊s/N⌋ bits or one more.
pub(in crate::modulus) struct Layout {
    exponent: u64,
    digits: u64,
    /// For each vector, the lanes whose digit has the extra bit.
    wide: Vec<u8>,
}

impl Layout {
    /// The fewest digits that are exact, if one transform can hold them.
    pub(in crate::modulus) fn for_exponent(exponent: u64) -> Option<Self> {
        let mut lengths = (1..=MAX_VECTORS.ilog2()).map(|level| (LANES as u64) << level);
        let digits = lengths
            .find(|&n| 2 * exponent.div_ceil(n) + u64::from(n.ilog2()) < COEFFICIENT_BITS)?;
        let mut layout = Self { exponent, digits, wide: Vec::new() };
        let mask =
            |first| (0..8).map(|l| ((layout.width(first + l) - layout.narrow()) as u8) << l).sum();
        layout.wide = (0..digits).step_by(LANES).map(mask).collect();
        Some(layout)
    }

    pub(super) fn digits(&self) -> usize {
        self.digits as usize
    }

    fn start(&self, digit: u64) -> u64 {
        (self.exponent * digit + self.digits - 1) >> self.digits.ilog2()
    }

    fn width(&self, digit: u64) -> u64 {
        self.start(digit + 1) - self.start(digit)
    }

    fn narrow(&self) -> u64 {
        self.exponent >> self.digits.ilog2()
    }

    pub(super) fn split(&self, a: &Natural) -> Vec<Vector> {
        self.collect((0..).map(|j| a.word_at(self.start(j)) & ((1 << self.width(j)) - 1)))
    }

    /// The reduced number. All ones is a second form of zero.
    pub(super) fn join(&self, digits: &[Vector]) -> Natural {
        let fields = (0..).map(|j| self.start(j)).zip(digits.iter().flat_map(|vector| vector.0));
        let value = Natural::from_fields(self.exponent, fields);
        if value.count_ones() == self.exponent { Natural::ZERO } else { value }
    }

    /// Flips every bit, which negates the number.
    pub(super) fn complement(&self, digits: &mut [Vector]) {
        for (j, digit) in (0..).zip(lanes_mut(digits)) {
            *digit ^= (1 << self.width(j)) - 1;
        }
    }

    /// first·root^(e_j) for each digit j, given root^N.
    pub(super) fn weights(
        &self,
        prime: Prime,
        first: u64,
        root: u64,
        full_turn: u64,
    ) -> Vec<Vector> {
        // From one digit to the next e_j grows by −s mod N, and loses N when it gets there.
        let growth = self.exponent.wrapping_neg() % self.digits;
        let step = prime.pow(root, growth);
        let steps = [step, prime.mul(step, prime.invert(full_turn))].map(|it| prime.factor(it));
        let next = |&(e, weight): &(u64, u64)| {
            let wraps = e + growth >= self.digits;
            Some(((e + growth) & (self.digits - 1), prime.scale(weight, steps[usize::from(wraps)])))
        };
        self.collect(successors(Some((0, first)), next).map(|(_, weight)| weight))
    }

    fn collect(&self, values: impl Iterator<Item = u64>) -> Vec<Vector> {
        let mut vectors = vec![Vector::ZERO; self.digits() / LANES];
        lanes_mut(&mut vectors).zip(values).for_each(|(lane, value)| *lane = value);
        vectors
    }

    /// Sets the digits to those of Σ c_j·2^start(j), where `coefficients(k, old digits)` gives
    /// vector k of the c_j as low + high·2^52.
    ///
    /// Three times over, every digit passes its excess one place up. Each time the excess loses a
    /// digit's width, so after that it is rare for any to be left.
    #[inline(always)]
    pub(super) fn carry(
        &self,
        simd: impl Simd,
        digits: &mut [Vector],
        coefficients: impl Fn(usize, Vector) -> (Vector, Vector),
    ) {
        let (narrow, one) = (simd.splat(self.narrow()), simd.splat(1));
        let (mut below, mut left_over) = ([Vector::ZERO; 3], Vector::ZERO);
        for (k, (digits, &wide)) in digits.iter_mut().zip(&self.wide).enumerate() {
            let width = simd.select(wide, simd.add(narrow, one), narrow);
            let mask = simd.sub(simd.shift_left(one, width), one);
            let (mut sum, high) = coefficients(k, *digits);
            let high = simd.shift_left(high, simd.sub(simd.splat(DIGIT_BITS.into()), width));
            let mut excess = simd.add(simd.shift_right(sum, width), high);
            for below in &mut below {
                sum = simd.add(simd.and(sum, mask), simd.window::<7>(*below, excess));
                (*below, excess) = (excess, simd.shift_right(sum, width));
            }
            (*digits, left_over) = (sum, simd.or(left_over, excess));
        }
        let out_of_top = below.iter().map(|excess| excess.0[LANES - 1]).sum();
        self.ripple(digits, out_of_top, left_over != Vector::ZERO);
    }

    /// Adds `carry` at the bottom, since 2^s ≡ 1, and follows it as far as it goes. If some digit is
    /// `unsettled` it goes all the way. A carry of 1 that comes round again has left zeros behind
    /// it, so this ends.
    fn ripple(&self, digits: &mut [Vector], mut carry: u64, mut unsettled: bool) {
        loop {
            for (j, digit) in (0..).zip(lanes_mut(digits)) {
                if carry == 0 && !unsettled {
                    return;
                }
                let (sum, width) = (*digit + carry, self.width(j));
                (*digit, carry) = (sum & ((1 << width) - 1), sum >> width);
            }
            unsettled = false;
        }
    }
}

fn lanes_mut(vectors: &mut [Vector]) -> impl Iterator<Item = &mut u64> {
    vectors.iter_mut().flat_map(|vector| &mut vector.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A coefficient is a sum of N products of two digits, some doubled, and must stay below the
    /// product of two primes of 50 bits.
    #[test]
    fn the_layout_is_the_shortest_that_is_exact() {
        for (exponent, digits) in
            [(86_243, 2048), (88_064, 2048), (88_065, 4096), (13_466_917, 1 << 19)]
        {
            assert_eq!(Layout::for_exponent(exponent).unwrap().digits(), digits, "{exponent}");
        }
    }
}
