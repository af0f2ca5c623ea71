//! Pollard's p − 1 method.
//!
//! If p − 1 divides k, then a^k = 1 modulo p, and gcd(a^k − 1, n) is a multiple of p. With
//! k = lcm(1, …, B) that finds every prime p, however large, for which p − 1 has no prime power
//! above B. It costs about 1.44·B squarings.

use arith::{Modulus, Natural};

use super::ring::Gcd;
use crate::{Cancelled, Control, sieve};

/// The highest power of `prime` that is at most `bound`.
pub(super) fn highest_power(prime: u64, bound: u64) -> Natural {
    prime.pow(bound.ilog(prime)).into()
}

/// Looks for a prime p of the modulus whose p − 1 divides lcm(1, …, `bound`).
pub(super) fn find_divisor(
    modulus: &Modulus,
    bound: u64,
    control: Control,
) -> Result<Option<Natural>, Cancelled> {
    let gcd = |power: &Natural| Gcd::of(&modulus.sub(power, &Natural::ONE), modulus.value());
    let primes_per_gcd = ((1 << 20) / modulus.value().bits()).clamp(1, 256) as usize;
    // Base 2 has the same small order modulo every factor of a Mersenne or Fermat number.
    let mut power = Natural::from(3u64);
    let mut primes = sieve::primes(..=bound);
    loop {
        let group: Vec<u64> = primes.by_ref().take(primes_per_gcd).collect();
        let Some(&first) = group.first() else { return Ok(None) };
        control.report("factoring by p − 1", first, Some(bound))?;
        let exponent = group.iter().map(|&prime| highest_power(prime, bound)).product();
        let next = modulus.pow(&power, &exponent);
        match gcd(&next) {
            Gcd::One => power = next,
            Gcd::Proper(divisor) => return Ok(Some(divisor)),
            // Every prime of n was caught in this group. One step at a time may part them.
            Gcd::Whole => {
                let repeated = |&prime| std::iter::repeat_n(prime, bound.ilog(prime) as usize);
                return Ok(group.iter().flat_map(repeated).find_map(|prime: u64| {
                    power = modulus.pow(&power, &prime.into());
                    gcd(&power).proper()
                }));
            }
        }
    }
}
