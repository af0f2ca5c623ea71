//! Printing by halves without division, by Bernstein's scaled remainder tree.
//!
//! Its products are longer than the divisions that they replace, so it pays only where products
//! are cheap: on vectors, or by a transform.
//!
//! A number v of k digits is held as a binary fraction y ≈ (v + ½)/r^k. With v = high·r^l + low,
//! and P = r^(k−l), one product gives
//!
//! ```text
//! y·P = high + f,   where f ≈ (low + ½)/r^l.
//! ```
//!
//! So the fractional part f stands for `low`. And y + (½ − f)/P stands for `high`, a correction
//! that only the last few bits of y notice.
//!
//! **Exactness.** A fraction has 32 bits beyond those that its digits need. Each split adds a few
//! units of the last place to its error, and there are fewer than 64 levels, so y·r^k stays far
//! closer than ½ to v + ½. No rounding can reach a digit.

use super::recursive::{Split, Splitter};
use super::{Radix, schoolbook};
use crate::Natural;
use crate::div::Reciprocal;
use crate::kernel::linear;
use crate::limb::{BITS, limbs_for};

const GUARD_BITS: u64 = 32;

/// numerator/2^bits, which is below 1.
struct Fraction {
    numerator: Natural,
    bits: u64,
}

impl Split {
    /// The length of a fraction for this many digits.
    fn fraction_bits(&self) -> u64 {
        self.odd_power.bits() + self.twos + GUARD_BITS
    }
}

/// Writes n into `digits`, which has room for it.
pub(super) fn print(splitter: &Splitter, digits: &mut [u8], n: &Natural) {
    let Some(split) = splitter.split_for(digits) else {
        return splitter.print(digits, n);
    };
    // The first split is a division. Its reciprocal then turns both halves into fractions.
    let bits = split.fraction_bits();
    let reciprocal = Reciprocal::new(&split.odd_power, bits);
    let (high, rest) = reciprocal.div_rem(n >> split.twos);
    let low = (rest << split.twos) + n.low_bits(split.twos);
    let mut padded = vec![0; 2 * split.digits];
    for (half, out) in [high, low].into_iter().zip(padded.chunks_mut(split.digits)) {
        let numerator = reciprocal.estimate(&((half << 1) + 1), bits - split.twos - 1);
        expand(splitter, out, Fraction { numerator, bits });
    }
    digits.copy_from_slice(&padded[2 * split.digits - digits.len()..]);
}

fn expand(splitter: &Splitter, digits: &mut [u8], y: Fraction) {
    let Some(split) = splitter.split_for(digits) else {
        return expand_directly(splitter.radix, digits, y);
    };
    // The top bits of y times the power of 2 in P are whole, and do not matter to f.
    let (point, odd_bits) = (y.bits - split.twos, split.odd_power.bits());
    let product = y.numerator.low_bits(point) * &split.odd_power;
    // P ≥ 2^(odd_bits + twos − 1), so dropping that many bits in all keeps the guard bits.
    let low_bits = point - (odd_bits - 1);
    let low =
        Fraction { numerator: (product >> (odd_bits - 1)).low_bits(low_bits), bits: low_bits };

    // 1/P in units of the high fraction's last place, and f to 32 bits.
    let leading = (&split.odd_power >> odd_bits.saturating_sub(64)).low_u64();
    let unit = (1 << (odd_bits.min(64) + GUARD_BITS)) / u128::from(leading);
    let f = u128::from(low.numerator.word_at(low_bits - GUARD_BITS));
    let bits = split.fraction_bits();
    let centred = (y.numerator >> (y.bits - bits)) + (unit / 2) as u64;
    let high = Fraction { numerator: centred - ((f * unit) >> GUARD_BITS) as u64, bits };

    let (high_digits, low_digits) = digits.split_at_mut(split.digits);
    expand(splitter, high_digits, high);
    expand(splitter, low_digits, low);
}

/// Multiplying a fraction by a power of the radix pushes out its leading digits.
fn expand_directly(radix: Radix, digits: &mut [u8], y: Fraction) {
    let length = limbs_for(y.bits);
    (y.numerator << (length as u64 * BITS - y.bits)).edit(length, |limbs| {
        for group in digits.chunks_mut(radix.group_digits) {
            let value = linear::scale_and_add(limbs, radix.value.pow(group.len() as u32), 0);
            schoolbook::print_group(radix, group, value);
        }
    });
}
