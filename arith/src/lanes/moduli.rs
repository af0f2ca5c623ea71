//! Montgomery's representation with one number a lane. Vector j holds digit j of all eight.
//!
//! With d digits, R = D^d is at least 8n. Values are below 2n, so even a doubled square is below
//! 8n² ≤ R·n, and its reduction is below 2n again, with no subtraction.

use super::blocks::Factor;
use super::by_digits;
use super::by_products::{Reducer, negated_inverse};
use crate::Natural;
use crate::kernel::{Columns, Fma, Halves, LANES, Paired, Vector, VectorSet, Words, fma, halves};
use crate::kernel::{specialised, vectorised, with_columns};
use crate::limb::inverse_of_odd;
use crate::tally::tally_multiplications;
use crate::thresholds::MAX_LANE_BITS;

pub(super) fn digit_bits(vectors: VectorSet) -> u64 {
    if vectors.uses_doubles() { fma::DIGIT_BITS } else { halves::DIGIT_BITS }.into()
}

/// The digits for a modulus of this length, rounded up to whole blocks.
pub(super) fn digits_for(vectors: VectorSet, bits: u64) -> usize {
    let least = (bits + 3).div_ceil(digit_bits(vectors)) as usize;
    let is_whole =
        |&digits: &usize| digits.is_multiple_of(block_for(vectors.uses_doubles(), digits));
    (least..).find(is_whole).expect("multiples of 3 are whole")
}

/// The digits in a block. Doubles have sixteen registers and integers thirty-two, which is room for
/// larger blocks.
#[inline(always)]
fn block_for(doubles: bool, digits: usize) -> usize {
    match digits {
        2 => 2,
        _ if doubles && digits.is_multiple_of(3) => 3,
        _ if doubles => 2,
        _ if digits.is_multiple_of(5) => 5,
        _ if digits.is_multiple_of(4) => 4,
        _ => 3,
    }
}

/// The moduli of all lanes. A lane without one holds zeros throughout.
#[derive(Clone)]
pub(super) struct Moduli {
    n: Vec<Vector>,
    /// The digits of 2n as words, not settled.
    twice_n: Vec<Vector>,
    /// −1/n mod D, for the reduction on integers.
    negated_inverse: Vector,
    /// The reduction on doubles, if the digits are doubles.
    reducer: Option<Reducer>,
    /// Room for one more value.
    spare: Vec<Vector>,
}

/// A kernel that can multiply in lanes.
pub(super) trait Multiplier: Columns {
    /// a = a·factor/R.
    fn multiply(self, moduli: &mut Moduli, a: &mut [Vector], factor: Factor<Vector>);
}

impl<H: Halves> Multiplier for H {
    fn multiply(self, moduli: &mut Moduli, a: &mut [Vector], factor: Factor<Vector>) {
        let digits = moduli.digits();
        if const { !H::UNROLLED } {
            // The twins take blocks too, so that the same code is tested on any processor.
            return match digits % 3 {
                0 => moduli.by_digits::<3, 0>(self, a, factor),
                _ => moduli.by_digits::<1, 0>(self, a, factor),
            };
        }
        match (digits, block_for(false, digits)) {
            (2, _) => moduli.by_digits::<2, 1>(self, a, factor),
            (3, _) => moduli.by_digits::<3, 1>(self, a, factor),
            (4, _) => moduli.by_digits::<4, 1>(self, a, factor),
            (5, _) => moduli.by_digits::<5, 1>(self, a, factor),
            (10, _) => moduli.by_digits::<5, 2>(self, a, factor),
            (_, 5) => moduli.by_digits::<5, 0>(self, a, factor),
            (_, 4) => moduli.by_digits::<4, 0>(self, a, factor),
            _ => moduli.by_digits::<3, 0>(self, a, factor),
        }
    }
}

impl<F: Fma> Multiplier for Paired<F> {
    fn multiply(self, moduli: &mut Moduli, a: &mut [Vector], factor: Factor<Vector>) {
        let (fma, digits) = (self.0, moduli.digits());
        let reducer = moduli.reducer.as_mut().expect("the digits are doubles");
        if block_for(true, digits) == 2 {
            let count = digits / 2;
            specialised!(F::UNROLLED, count, [1, 2, 4], {
                vectorised!(fma, reducer.multiply::<2>(fma, count, a, factor));
            });
        } else {
            let count = digits / 3;
            specialised!(F::UNROLLED, count, [1, 2, 3, 4], {
                vectorised!(fma, reducer.multiply::<3>(fma, count, a, factor));
            });
        }
    }
}

impl Moduli {
    /// The moduli are odd, and each has at most so many bits.
    pub(super) fn new(vectors: VectorSet, moduli: &[&Natural], bits: u64) -> Self {
        let digits = digits_for(vectors, bits);
        let mut n = interleave(vectors, moduli.iter().copied(), digits);
        let twice_n = n.iter().map(|words| Vector(words.0.map(|word| 2 * word))).collect();
        let lowest = Vector(n[0].0.map(|low| inverse_of_odd(low).wrapping_neg()));
        with_columns!(vectors, |simd| to_digits(simd, &mut n));
        let reducer = vectors.uses_doubles().then(|| {
            let bits = digits as u64 * digit_bits(vectors);
            let inverses: Vec<_> = moduli.iter().map(|n| negated_inverse(n, bits)).collect();
            let mut inverses = interleave(vectors, inverses.iter(), digits);
            with_columns!(vectors, |simd| to_digits(simd, &mut inverses));
            Reducer::new(&n, &inverses, moduli.len())
        });
        Self { n, twice_n, negated_inverse: lowest, reducer, spare: vec![Vector::ZERO; digits] }
    }

    pub(super) fn digits(&self) -> usize {
        self.n.len()
    }

    /// a = a·b/R.
    pub(super) fn mul(&mut self, simd: impl Multiplier, a: &mut [Vector], b: &[Vector]) {
        self.multiply(simd, a, Factor::Other(b));
    }

    /// a = a²/R, doubled in the lanes of the mask.
    pub(super) fn square(&mut self, simd: impl Multiplier, a: &mut [Vector], doubled: u8) {
        self.multiply(simd, a, Factor::Itself { doubled });
    }

    /// The digits of a/R, which is at most n, as words.
    pub(super) fn leave(&self, simd: impl Multiplier, a: &[Vector]) -> Vec<Vector> {
        let mut plain = vec![Vector::ZERO; self.n.len()];
        plain[0] = Vector([1; LANES]);
        to_digits(simd, &mut plain[..1]);
        self.clone().mul(simd, &mut plain, a);
        vectorised!(simd, {
            for digit in &mut plain {
                *digit = simd.word(*digit);
            }
        });
        plain
    }

    fn multiply<S: Multiplier>(&mut self, simd: S, a: &mut [Vector], factor: Factor<Vector>) {
        // Rounding up to a block adds at most two digits.
        const { assert!(3 * (MAX_LANE_BITS / S::DIGIT_BITS as usize + 3) < S::ROOM) };
        tally_multiplications(LANES);
        simd.multiply(self, a, factor);
    }

    /// The product in blocks of T digits. A COUNT other than 0 tells the compiler how many.
    fn by_digits<const T: usize, const COUNT: usize>(
        &mut self,
        simd: impl Halves,
        a: &mut [Vector],
        factor: Factor<Vector>,
    ) {
        vectorised!(simd, {
            let n = if COUNT == 0 { &self.n } else { &self.n[..T * COUNT] };
            by_digits::multiply::<T>(simd, a, factor, (n, self.negated_inverse), &mut self.spare);
        });
    }

    /// out = a + b, less 2n where that leaves it positive or zero.
    pub(super) fn add(
        &mut self,
        simd: impl Columns,
        out: &mut [Vector],
        a: &[Vector],
        b: &[Vector],
    ) {
        vectorised!(simd, {
            for j in 0..self.n.len() {
                out[j] = simd.add(simd.word(a[j]), simd.word(b[j]));
                self.spare[j] = simd.sub(out[j], self.twice_n[j]);
            }
            prefer_unless_negative(simd, out, &mut self.spare);
        });
    }

    /// out = a − b, plus 2n where that is negative.
    pub(super) fn sub(
        &mut self,
        simd: impl Columns,
        out: &mut [Vector],
        a: &[Vector],
        b: &[Vector],
    ) {
        vectorised!(simd, {
            for j in 0..self.n.len() {
                self.spare[j] = simd.sub(simd.word(a[j]), simd.word(b[j]));
                out[j] = simd.add(self.spare[j], self.twice_n[j]);
            }
            prefer_unless_negative(simd, out, &mut self.spare);
        });
    }
}

/// The first bit of each digit.
pub(super) fn positions(vectors: VectorSet) -> impl Iterator<Item = u64> {
    (0..).step_by(digit_bits(vectors) as usize)
}

/// Vector j holds digit j of each number, as a word.
pub(super) fn interleave<'a>(
    vectors: VectorSet,
    numbers: impl Iterator<Item = &'a Natural>,
    digits: usize,
) -> Vec<Vector> {
    let (mut words, mask) = (vec![Vector::ZERO; digits], (1 << digit_bits(vectors)) - 1);
    for (lane, number) in numbers.enumerate() {
        for (position, vector) in positions(vectors).zip(&mut words) {
            vector.0[lane] = number.word_at(position) & mask;
        }
    }
    words
}

/// Replaces each word by the digit of its low bits.
pub(super) fn to_digits(simd: impl Columns, words: &mut [Vector]) {
    vectorised!(simd, {
        for word in words {
            *word = simd.digit(*word);
        }
    });
}

/// Carries through two numbers whose columns lie within ±3D. Leaves in `out` the digits of
/// `preferred` in the lanes where that is not negative, and its own in the others.
#[inline(always)]
fn prefer_unless_negative<S: Columns>(simd: S, out: &mut [Vector], preferred: &mut [Vector]) {
    // Each carry is held 4 too high, so that no sum is negative. The bias takes that 4 away and
    // adds it again one place up.
    let (excess, bias) = (simd.splat(4), simd.splat((4 << S::DIGIT_BITS) - 4));
    let mut carries = [excess; 2];
    for (out, preferred) in out.iter_mut().zip(&mut *preferred) {
        for (column, carry) in [out, preferred].into_iter().zip(&mut carries) {
            *column = simd.add(simd.add(*column, bias), *carry);
            *carry = simd.shift_right(*column, simd.splat(S::DIGIT_BITS.into()));
        }
    }
    // The last carry is 4 + 0 or 4 − 1.
    let not_negative = simd.overlaps(carries[1], excess);
    for (out, preferred) in out.iter_mut().zip(preferred) {
        *out = simd.digit(simd.select(not_negative, *preferred, *out));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_rounded_up_no_further_than_to_whole_blocks() {
        let rounded = |vectors, width: u64| {
            Vec::from_iter((1..=15).map(|digits| digits_for(vectors, width * digits - 3)))
        };
        let halves = [2, 2, 3, 4, 5, 6, 8, 8, 9, 10, 12, 12, 15, 15, 15];
        assert_eq!(rounded(VectorSet::PortableHalves, 52), halves);
        let doubles = [2, 2, 3, 4, 6, 6, 8, 8, 9, 10, 12, 12, 14, 14, 15];
        assert_eq!(rounded(VectorSet::PortableFma, 51), doubles);
    }
}
