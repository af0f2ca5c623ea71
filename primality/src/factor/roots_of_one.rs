//! Splitting Carmichael numbers of any size.
//!
//! Let a^e = 1 modulo m for every unit a, and let m have two distinct odd primes. Then for at least
//! half of the bases the squarings from a^(odd part of e) up to a^e pass a square root of 1 other
//! than ±1, which shares a proper divisor with m (Miller). For every divisor m of a Carmichael
//! number n, e = n − 1 will do. Other numbers drop out after one power.

use arith::{Modulus, Natural};

use super::arithmetic::Gcd;
use crate::{Cancelled, Control};

/// Looks for a divisor of the modulus, in the hope that `exponent` takes every unit to 1.
pub(super) fn find_divisor(
    modulus: &Modulus,
    exponent: &Natural,
    control: Control,
) -> Result<Option<Natural>, Cancelled> {
    const BASES: u64 = 40;
    let twos = exponent.trailing_zeros().unwrap_or(0);
    let odd_part = exponent >> twos;
    for index in 0..BASES {
        let report = || control.report("factoring by roots of 1", index, Some(BASES));
        report()?;
        // Some Carmichael numbers are built to fool all small bases, so these are spread widely.
        let base = Natural::from((index + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let mut power = modulus.try_pow(&base, &odd_part, |_, _| report())?;
        let mut root = Natural::ONE;
        for _ in 0..twos {
            if power.is_one() {
                break;
            }
            report()?;
            root = power;
            power = modulus.square(&root);
        }
        if !power.is_one() {
            break;
        }
        if let Gcd::Proper(divisor) = Gcd::of(&(root + 1), modulus.value()) {
            return Ok(Some(divisor));
        }
    }
    Ok(None)
}
