//! Decimal printing of short numbers by a table, with one division for each group of digits.
//!
//! Repeated division takes a division for each limb and each group, and each waits for the last.
//! But a number is Σ a_i·B^i, and the powers B^i can be written in base G = 10^16 once and for all.
//! Then the number's own groups are sums of products, which only have to be carried.
//!
//! It needs 64-bit limbs.

use crate::div::LimbDivisor;
use crate::limb::Limb;
use crate::tally::tally_limbs;

/// The longest number.
pub(super) const MAX_LIMBS: usize = 64;

const G: u64 = 10u64.pow(16);

/// G is above 2^53.
const GROUPS: usize = (64 * MAX_LIMBS).div_ceil(53);

// A sum has a product below G·B for each limb, and a carry that is less than one more.
const _: () = assert!(((MAX_LIMBS as u128 + 1) * G as u128) < 1 << 64);

/// Group j of B^i, at `[j][i]`.
static POWERS: [[u64; MAX_LIMBS]; GROUPS] = {
    let mut powers = [[0; MAX_LIMBS]; GROUPS];
    powers[0][0] = 1;
    let (mut index, mut carry) = (GROUPS, 0);
    while index < MAX_LIMBS * GROUPS {
        let (i, j) = (index / GROUPS, index % GROUPS);
        let sum = ((powers[j][i - 1] as u128) << 64) + carry;
        (powers[j][i], carry) = ((sum % G as u128) as u64, sum / G as u128);
        index += 1;
    }
    powers
};

/// Writes the number into `digits`, which has room for it and holds zeros.
pub(super) fn print(digits: &mut [u8], limbs: &[Limb]) {
    let (divisor, mut carry) = (LimbDivisor::new(G as Limb), 0);
    for (j, (group, powers)) in digits.rchunks_mut(16).zip(&POWERS).enumerate() {
        // The powers below G^j have nothing in this group.
        let first = (53 * j / 64).min(limbs.len());
        tally_limbs(limbs.len() - first);
        let products = limbs[first..].iter().zip(&powers[first..]);
        let sum: u128 = products.map(|(&limb, &power)| u128::from(limb) * u128::from(power)).sum();
        let mut wide = [(sum + carry) as Limb, ((sum + carry) >> 64) as Limb];
        let value = u64::from(divisor.divide(&mut wide));
        carry = u128::from(wide[1]) << 64 | u128::from(wide[0]);
        let (high, low) = (eight_digits(value / 100_000_000), eight_digits(value % 100_000_000));
        let sixteen = (u128::from(low) << 64 | u128::from(high)).to_le_bytes();
        match <&mut [u8; 16]>::try_from(&mut *group) {
            Ok(whole) => *whole = sixteen,
            Err(_) => group.copy_from_slice(&sixteen[16 - group.len()..]),
        }
    }
}

/// The digits of a number below 10^8, one a byte, with the first in the lowest.
///
/// The word is split into two fields, then four, then eight, and one product divides all its fields
/// at once: 10486/2^20 serves as 1/100 below 10^4, and 103/2^10 as 1/10 below 100.
#[inline]
fn eight_digits(value: u64) -> u64 {
    let fours = (value / 10_000) | (value % 10_000) << 32;
    let hundreds = (fours * 10_486) >> 20 & 0x0000_007f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (twos * 103) >> 10 & 0x000f_000f_000f_000f;
    tens | (twos - 10 * tens) << 8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_value_of_each_field_gets_its_digits() {
        for value in (0..10_000).map(|low| (9999 - low) * 10_000 + low) {
            let found = eight_digits(value).to_le_bytes().map(|digit| digit + b'0');
            assert_eq!(found, format!("{value:08}").as_bytes());
        }
    }
}
