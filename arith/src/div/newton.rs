//! Division by multiplying with a reciprocal, which costs a constant times one product.
//!
//! **The reciprocal.** If x·d = 1 − e, then x·(1 + e)·d = 1 − e². So a step of Newton's method
//! doubles the right bits and never overshoots. Each step needs d only to its own precision, and
//! the last costs as much as all the others together.
//!
//! **The quotient** is then estimated from below by one product, and a second gives the remainder.
//! That is Barrett's reduction.

use crate::Natural;
use crate::limb::BITS;
use crate::machine::Machine;

/// A divisor d of b bits, with an x such that 2^(b+p)/d − 2 < x ≤ 2^(b+p)/d for a precision p.
pub(crate) struct Reciprocal {
    divisor: Natural,
    precision: u64,
    value: Natural,
}

impl Reciprocal {
    /// The divisor is not zero.
    pub(crate) fn new(divisor: &Natural, precision: u64) -> Self {
        Self::by_halves(divisor, precision, Machine::current().from.newton_division)
    }

    /// Below `threshold` limbs of precision, a division is cheaper than another step.
    fn by_halves(divisor: &Natural, p: u64, threshold: usize) -> Self {
        // Rounding d up to p + 4 bits lowers x by at most 1/4.
        let dropped = divisor.bits().saturating_sub(p + 4);
        let (d, b) = ((divisor >> dropped) + u64::from(dropped > 0), divisor.bits() - dropped);
        if p / BITS < threshold as u64 / 2 || p < 16 {
            let mut quotient = Natural::ZERO;
            let (machine, power) = (Machine::current(), Natural::power_of_two(b + p));
            power.divide_limbs(machine, &d, &mut quotient, &mut Natural::default());
            return Self { divisor: divisor.clone(), precision: p, value: quotient };
        }
        // The half-precision x has e < 2^(1−h), so the step's own error is 2^(p+1)·e² ≤ 1/4. It
        // was found for a d rounded up further, so e is not negative.
        let h = p / 2 + 3;
        let x = Self::by_halves(divisor, h, threshold).value;
        let error = Natural::power_of_two(b + h) - d * &x;
        // Cutting the error short costs at most 1/4 more, and the last rounding less than 1.
        let cut = (b + h).saturating_sub(p + 3);
        let correction = ((error >> cut) * &x) >> (b + 2 * h - p - cut);
        Self { divisor: divisor.clone(), precision: p, value: (x << (p - h)) + correction }
    }

    /// a·2^shift/d, rounded down and then less by at most 3. That dividend is below 2^(b+p).
    pub(crate) fn estimate(&self, a: &Natural, shift: u64) -> Natural {
        // The low b − 1 bits of the dividend are worth less than 1, and the error of x less than 2.
        let b = self.divisor.bits();
        let dropped = (b - 1).saturating_sub(shift);
        ((a >> dropped) * &self.value) >> (b + self.precision - shift - dropped)
    }

    /// The quotient and remainder, for a below 2^(b+p).
    pub(crate) fn div_rem(&self, a: Natural) -> (Natural, Natural) {
        let mut quotient = self.estimate(&a, 0);
        let mut rest = a - &quotient * &self.divisor;
        while rest >= self.divisor {
            rest -= &self.divisor;
            quotient += 1;
        }
        (quotient, rest)
    }
}

/// Long division whose digits are blocks of bits. A quotient as long as d takes two blocks, because
/// the shorter reciprocal saves more than the second block costs.
pub(crate) fn div_rem(a: &Natural, d: &Natural, threshold: usize) -> (Natural, Natural) {
    let quotient_bits = a.bits().saturating_sub(d.bits()) + 1;
    let blocks = (quotient_bits + d.bits() / 2).div_ceil(d.bits());
    let width = quotient_bits.div_ceil(blocks).next_multiple_of(BITS);
    let reciprocal = Reciprocal::by_halves(d, width, threshold);
    let (blocks, limbs) = (quotient_bits.div_ceil(width) as usize, (width / BITS) as usize);
    let mut rest = a >> (blocks as u64 * width);
    let quotient = Natural::build(blocks * limbs, |quotient| {
        for (index, out) in quotient.chunks_mut(limbs).enumerate().rev() {
            let block = a.limbs().chunks(limbs).nth(index).unwrap_or_default();
            let digit;
            (digit, rest) = reciprocal.div_rem((&rest << width) + Natural::from_limbs(block));
            out[..digit.limbs().len()].copy_from_slice(digit.limbs());
        }
    });
    (quotient, rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The final corrections would hide a reciprocal that is too small, at the price of time.
    #[test]
    fn the_reciprocal_is_within_its_bound() {
        for b in [1, 17, 64, 200, 701] {
            let ones = Natural::power_of_two(b) - 1;
            let least = Natural::power_of_two(b - 1);
            for d in [&least | (&ones / 7), &least | (&ones / 1000), &least | 1, least, ones] {
                for p in (1..120).chain([333, 1000]) {
                    let below = &Reciprocal::by_halves(&d, p, 0).value * &d;
                    let exact = Natural::power_of_two(b + p);
                    assert!(below <= exact && exact < below + &d * 2, "{d} to {p} bits");
                }
            }
        }
    }
}
