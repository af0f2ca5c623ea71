//! How the s bits of a residue modulo 2^s − 1 are spread over N digits, and carrying among them.

use std::iter::successors;
use std::mem::replace;

use crate::Natural;
use crate::kernel::{Columns, LANES, Vector, Words, vectorised};
use crate::transform::{Form, PRIMES, Prime};

const COEFFICIENT_BITS: u64 = 99;
const _: () =
    assert!(PRIMES[0].value as u128 * PRIMES[1].value as u128 > 3 << (COEFFICIENT_BITS - 1));

/// Digit j starts at bit ⌈sj/N⌉, so it has ⌊s/N⌋ bits or one more.
pub(in crate::modulus) struct Layout {
    exponent: u64,
    digits: u64,
    narrow: u64,
    /// For each vector, the lanes whose digit has the extra bit.
    wide: Vec<u8>,
}

impl Layout {
    /// The fewest digits that are exact, if one transform can hold them.
    pub(in crate::modulus) fn for_exponent(exponent: u64) -> Option<Self> {
        let powers = (1..=Form::Doubles.max_vectors().ilog2()).map(|level| (LANES as u64) << level);
        let is_exact =
            |&n: &u64| 2 * exponent.div_ceil(n) + u64::from(n.ilog2()) < COEFFICIENT_BITS;
        let digits = powers.flat_map(|n| [n, 3 * n]).filter(is_exact).min()?;
        let mut layout = Self { exponent, digits, narrow: exponent / digits, wide: Vec::new() };
        // A digit is wide if the next one starts further above its true place than this one does.
        let (mut offsets, mut wide) = (layout.offsets(), vec![0; digits as usize / LANES]);
        let surplus = exponent % digits;
        for mask in &mut wide {
            for (lane, offset) in (0..LANES).zip(&mut offsets) {
                *mask |= u8::from(offset < surplus) << lane;
            }
        }
        layout.wide = wide;
        Some(layout)
    }

    pub(super) fn digits(&self) -> usize {
        self.digits as usize
    }

    /// e_j = −sj mod N for each digit j, which starts e_j/N of a bit above sj/N.
    fn offsets(&self) -> impl Iterator<Item = u64> + use<> {
        let (digits, growth) = (self.digits, self.growth());
        successors(Some(0), move |e| Some((e + growth).checked_sub(digits).unwrap_or(e + growth)))
    }

    /// −s mod N.
    fn growth(&self) -> u64 {
        (self.digits - self.exponent % self.digits) % self.digits
    }

    #[inline]
    fn width(&self, digit: usize) -> u64 {
        self.narrow + u64::from(self.wide[digit / LANES] >> (digit % LANES) & 1)
    }

    /// The first bit of each digit.
    fn starts(&self) -> impl Iterator<Item = u64> {
        (0..self.digits()).scan(0, |next, j| Some(replace(next, *next + self.width(j))))
    }

    pub(super) fn split(&self, a: &Natural) -> Vec<Vector> {
        let digit = |(j, start)| a.word_at(start) & ((1 << self.width(j)) - 1);
        self.collect(self.starts().enumerate().map(digit))
    }

    /// The reduced number. All ones is a second form of zero.
    pub(super) fn join(&self, digits: &[Vector]) -> Natural {
        let fields = self.starts().zip(digits.iter().flat_map(|vector| vector.0));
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
    ) -> impl Iterator<Item = u64> {
        // From one digit to the next e_j grows by −s mod N, and loses N when it gets there.
        let (digits, growth) = (self.digits, self.growth());
        let step = prime.pow(root, growth);
        let steps = [step, prime.mul(step, prime.invert(full_turn))];
        let steps = steps.map(|step| prime.factor(Form::Montgomery, step));
        self.offsets().scan(first, move |weight, offset| {
            let wraps = offset + growth >= digits;
            Some(replace(weight, prime.scale(*weight, steps[usize::from(wraps)])))
        })
    }

    pub(super) fn collect(&self, values: impl Iterator<Item = u64>) -> Vec<Vector> {
        let mut vectors = vec![Vector::ZERO; self.digits() / LANES];
        lanes_mut(&mut vectors).zip(values).for_each(|(lane, value)| *lane = value);
        vectors
    }

    /// a += b.
    pub(super) fn add(&self, simd: impl Columns, a: &mut [Vector], b: &[Vector]) {
        vectorised!(
            simd,
            self.carry(
                simd,
                a,
                #[inline(always)]
                |k, a| [simd.add(a, b[k]), Vector::ZERO]
            )
        );
    }

    /// Sets the digits to those of Σ c_j·2^start(j), where `coefficients(k, old digits)` gives
    /// vector k of the c_j as low + high·D, where `low` is not negative.
    ///
    /// Three times over, every digit passes its excess one place up. Each time the excess loses a
    /// digit's width, so after that it is rare for any to be left.
    #[inline(always)]
    pub(super) fn carry<S: Columns>(
        &self,
        simd: S,
        digits: &mut [Vector],
        coefficients: impl Fn(usize, Vector) -> [Vector; 2],
    ) {
        let (narrow, one) = (simd.splat(self.narrow), simd.splat(1));
        let (mut below, mut left_over) = ([Vector::ZERO; 3], Vector::ZERO);
        for (k, (digits, &wide)) in digits.iter_mut().zip(&self.wide).enumerate() {
            let width = simd.select(wide, simd.add(narrow, one), narrow);
            let mask = simd.sub(simd.shift_left(one, width), one);
            let [mut sum, high] = coefficients(k, *digits);
            let high = simd.shift_left(high, simd.sub(simd.splat(S::DIGIT_BITS.into()), width));
            let mut excess = simd.add(simd.shift_right(sum, width), high);
            for below in &mut below {
                sum = simd.add(simd.and(sum, mask), simd.lanes_up::<1>(*below, excess));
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
            [(86_243, 2048), (88_064, 2048), (88_065, 3072), (132_097, 4096), (13_466_917, 3 << 17)]
        {
            assert_eq!(Layout::for_exponent(exponent).unwrap().digits(), digits, "{exponent}");
        }
    }
}
