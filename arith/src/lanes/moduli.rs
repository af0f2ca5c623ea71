//! Montgomery's representation with one number a lane. Vector j holds digit j of all eight.
//!
//! With d digits, R = D^d is at least 8n. Values are below 2n, so even a doubled square is below
//! 8n² ≤ R·n, and its reduction is below 2n again, with no subtraction.

use super::product::{self, Factor};
use crate::kernel::{Columns, LANES, Vector, VectorSet, Words, vectorised, with_columns};
use crate::kernel::{fma, halves};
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

/// The digits in a block. A vector of doubles takes two registers of sixteen, and one of integers
/// takes one of thirty-two, so those have room for larger blocks.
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
    /// −1/n mod D.
    negated_inverse: Vector,
    /// Room for one more value.
    spare: Vec<Vector>,
}

impl Moduli {
    /// Takes the digits as words.
    pub(super) fn new(vectors: VectorSet, mut n: Vec<Vector>) -> Self {
        let twice_n = n.iter().map(|words| Vector(words.0.map(|word| 2 * word))).collect();
        let mut negated_inverse = [Vector(n[0].0.map(|low| inverse_of_odd(low).wrapping_neg()))];
        with_columns!(vectors, |simd| {
            to_digits(simd, &mut n);
            to_digits(simd, &mut negated_inverse);
        });
        Self { twice_n, negated_inverse: negated_inverse[0], spare: vec![Vector::ZERO; n.len()], n }
    }

    pub(super) fn digits(&self) -> usize {
        self.n.len()
    }

    /// a = a·b/R.
    pub(super) fn mul(&mut self, simd: impl Columns, a: &mut [Vector], b: &[Vector]) {
        self.multiply(simd, a, Factor::Other(b));
    }

    /// a = a²/R, doubled in the lanes of the mask.
    pub(super) fn square(&mut self, simd: impl Columns, a: &mut [Vector], doubled: u8) {
        self.multiply(simd, a, Factor::Itself { doubled });
    }

    /// The digits of a/R, which is at most n, as words.
    pub(super) fn leave(&self, simd: impl Columns, a: &[Vector]) -> Vec<Vector> {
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

    fn multiply<S: Columns>(&mut self, simd: S, a: &mut [Vector], factor: Factor) {
        // Rounding up to a block adds at most two digits.
        const { assert!(3 * (MAX_LANE_BITS / S::DIGIT_BITS as usize + 3) < S::ROOM) };
        let digits = self.n.len();
        if const { !S::UNROLLED } {
            // The twins take blocks too, so that the same code is tested on any processor.
            return match digits % 3 {
                0 => self.in_blocks::<3, 0>(simd, a, factor),
                _ => self.in_blocks::<1, 0>(simd, a, factor),
            };
        }
        if const { S::DIGIT_BITS == fma::DIGIT_BITS } {
            return match block_for(true, digits) {
                2 => self.in_blocks::<2, 0>(simd, a, factor),
                _ => self.in_blocks::<3, 0>(simd, a, factor),
            };
        }
        match (digits, block_for(false, digits)) {
            (2, _) => self.in_blocks::<2, 1>(simd, a, factor),
            (3, _) => self.in_blocks::<3, 1>(simd, a, factor),
            (4, _) => self.in_blocks::<4, 1>(simd, a, factor),
            (5, _) => self.in_blocks::<5, 1>(simd, a, factor),
            (10, _) => self.in_blocks::<5, 2>(simd, a, factor),
            (_, 5) => self.in_blocks::<5, 0>(simd, a, factor),
            (_, 4) => self.in_blocks::<4, 0>(simd, a, factor),
            _ => self.in_blocks::<3, 0>(simd, a, factor),
        }
    }

    /// The product in blocks of T digits. A COUNT other than 0 tells the compiler how many.
    fn in_blocks<const T: usize, const COUNT: usize>(
        &mut self,
        simd: impl Columns,
        a: &mut [Vector],
        factor: Factor,
    ) {
        tally_multiplications(LANES);
        vectorised!(simd, {
            let n = if COUNT == 0 { &self.n } else { &self.n[..T * COUNT] };
            product::multiply::<T>(simd, a, factor, (n, self.negated_inverse), &mut self.spare);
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
