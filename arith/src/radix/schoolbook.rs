//! Quadratic conversion: one pass over the number for each limb's worth of digits.

use super::Radix;
use crate::Natural;
use crate::div::LimbDivisor;
use crate::kernel::linear;
use crate::limb::Limb;

/// Horner's rule on groups of digits.
pub(super) fn parse(radix: Radix, digits: &[u8]) -> Natural {
    let groups = digits.rchunks(radix.group_digits).rev();
    Natural::build(groups.len(), |limbs| {
        for (filled, group) in groups.enumerate() {
            let value = parse_group(radix, group);
            limbs[filled] = linear::scale_and_add(&mut limbs[..filled], radix.group_value, value);
        }
    })
}

/// The value of the digits of one limb.
#[inline]
fn parse_group(radix: Radix, digits: &[u8]) -> Limb {
    // Four digits are joined aside, so that only one product in four waits for the one before.
    let base = u64::from(radix.value);
    let (odd, fours) = digits.as_rchunks::<4>();
    let mut value = odd.iter().fold(0, |value, &digit| value * base + u64::from(digit));
    for four in fours {
        let [a, b, c, d] = four.map(u64::from);
        value = value * base.pow(4) + (a * base + b) * base.pow(2) + c * base + d;
    }
    value as Limb
}

/// Writes n into `digits`, which has room for it, by repeated division.
pub(super) fn print(radix: Radix, digits: &mut [u8], mut n: Natural) {
    let divisor = LimbDivisor::new(radix.group_value);
    for group in digits.rchunks_mut(radix.group_digits) {
        let value = n.edit(n.limbs().len(), |limbs| divisor.divide(limbs));
        print_group(radix, group, value);
    }
}

/// Writes the digits of one limb.
#[inline]
pub(super) fn print_group(radix: Radix, digits: &mut [u8], mut value: Limb) {
    if radix.value != 10 {
        for digit in digits.iter_mut().rev() {
            (value, *digit) = (value / radix.value, (value % radix.value) as u8);
        }
        return;
    }
    // Dividing by a constant compiles to a product, and two digits at a time halves the chain.
    let (odd, pairs) = digits.as_rchunks_mut();
    for pair in pairs.iter_mut().rev() {
        let low = (value % 100) as u8;
        (value, *pair) = (value / 100, [low / 10, low % 10]);
    }
    odd.fill(value as u8);
}
