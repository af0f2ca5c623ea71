//! Montgomery's representation with one number a lane. Vector j holds digit j of all eight.
//!
//! With d digits, R = 2^52d is at least 8n. Values are below 2n, so even a doubled square is below
//! 8n² ≤ R·n, and its reduction is below 2n again, with no subtraction.

use super::product::{self, Factor};
use crate::kernel::{DIGIT_BITS, DIGIT_MASK, LANES, Simd, Vector, vectorised};
use crate::limb::inverse_of_odd;
use crate::tally::tally_multiplications;

/// The digits for a modulus of this length, rounded up to whole blocks of 2 to 5.
pub(super) const fn digits_for(bits: u64) -> usize {
    let mut digits = (bits + 3).div_ceil(DIGIT_BITS as u64) as usize;
    while !(digits == 2
        || digits.is_multiple_of(3)
        || digits.is_multiple_of(4)
        || digits.is_multiple_of(5))
    {
        digits += 1;
    }
    digits
}

const _: () = assert!(digits_for(super::Lanes::MAX_BITS as u64) <= product::MAX_DIGITS);

/// The moduli of all lanes. A lane without one holds zeros throughout.
#[derive(Clone)]
pub(super) struct Moduli {
    n: Vec<Vector>,
    /// −1/n mod 2^52.
    negated_inverse: Vector,
    /// Room for one more value.
    spare: Vec<Vector>,
}

impl Moduli {
    pub(super) fn new(n: Vec<Vector>) -> Self {
        let negated_inverse =
            Vector(n[0].0.map(|low| inverse_of_odd(low).wrapping_neg() & DIGIT_MASK));
        Self { negated_inverse, spare: vec![Vector::ZERO; n.len()], n }
    }

    pub(super) fn digits(&self) -> usize {
        self.n.len()
    }

    /// a = a·b/R.
    pub(super) fn mul(&mut self, simd: impl Simd, a: &mut [Vector], b: &[Vector]) {
        self.multiply(simd, a, Factor::Other(b));
    }

    /// a = a²/R, doubled in the lanes of the mask.
    pub(super) fn square(&mut self, simd: impl Simd, a: &mut [Vector], doubled: u8) {
        self.multiply(simd, a, Factor::Itself { doubled });
    }

    /// a/R, which is at most n.
    pub(super) fn leave(&self, simd: impl Simd, a: &[Vector]) -> Vec<Vector> {
        let mut plain = vec![Vector::ZERO; self.n.len()];
        plain[0] = Vector([1; LANES]);
        self.clone().mul(simd, &mut plain, a);
        plain
    }

    fn multiply<S: Simd>(&mut self, simd: S, a: &mut [Vector], factor: Factor) {
        if !S::UNROLLED {
            return self.in_blocks::<1, 0>(simd, a, factor);
        }
        match self.n.len() {
            5 => self.in_blocks::<5, 1>(simd, a, factor),
            10 => self.in_blocks::<5, 2>(simd, a, factor),
            2 => self.in_blocks::<2, 1>(simd, a, factor),
            3 => self.in_blocks::<3, 1>(simd, a, factor),
            4 => self.in_blocks::<4, 1>(simd, a, factor),
            digits if digits % 5 == 0 => self.in_blocks::<5, 0>(simd, a, factor),
            digits if digits % 4 == 0 => self.in_blocks::<4, 0>(simd, a, factor),
            _ => self.in_blocks::<3, 0>(simd, a, factor),
        }
    }

    /// The product in blocks of T digits. A COUNT other than 0 tells the compiler how many.
    fn in_blocks<const T: usize, const COUNT: usize>(
        &mut self,
        simd: impl Simd,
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
    pub(super) fn add(&mut self, simd: impl Simd, out: &mut [Vector], a: &[Vector], b: &[Vector]) {
        vectorised!(simd, {
            for j in 0..self.n.len() {
                out[j] = simd.add(a[j], b[j]);
                self.spare[j] = simd.sub(out[j], simd.add(self.n[j], self.n[j]));
            }
            prefer_unless_negative(simd, out, &mut self.spare);
        });
    }

    /// out = a − b, plus 2n where that is negative.
    pub(super) fn sub(&mut self, simd: impl Simd, out: &mut [Vector], a: &[Vector], b: &[Vector]) {
        vectorised!(simd, {
            for j in 0..self.n.len() {
                self.spare[j] = simd.sub(a[j], b[j]);
                out[j] = simd.add(self.spare[j], simd.add(self.n[j], self.n[j]));
            }
            prefer_unless_negative(simd, out, &mut self.spare);
        });
    }
}

/// Settles two numbers whose columns lie within ±2^53, and replaces `out` by `preferred` in the
/// lanes where that is not negative.
#[inline(always)]
fn prefer_unless_negative(simd: impl Simd, out: &mut [Vector], preferred: &mut [Vector]) {
    // Each carry is held 4 too high, so that no sum is negative. The bias takes that 4 away and
    // adds it again one place up.
    let (excess, bias) = (simd.splat(4), simd.splat((4 << DIGIT_BITS) - 4));
    let mut carries = [excess; 2];
    for (out, preferred) in out.iter_mut().zip(&mut *preferred) {
        for (column, carry) in [out, preferred].into_iter().zip(&mut carries) {
            let sum = simd.add(simd.add(*column, bias), *carry);
            (*column, *carry) = (simd.digits(sum), simd.carries(sum));
        }
    }
    // The last carry is 4 + 0 or 4 − 1.
    let not_negative = simd.overlaps(carries[1], excess);
    for (out, preferred) in out.iter_mut().zip(preferred) {
        *out = simd.select(not_negative, *preferred, *out);
    }
}

#[cfg(test)]
mod tests {
    use super::digits_for;

    #[test]
    fn digits_are_rounded_up_no_further_than_to_whole_blocks() {
        let rounded = [2, 2, 3, 4, 5, 6, 8, 8, 9, 10, 12, 12, 15, 15, 15];
        assert_eq!(Vec::from_iter((1..=15).map(|digits| digits_for(52 * digits - 3))), rounded);
    }
}
