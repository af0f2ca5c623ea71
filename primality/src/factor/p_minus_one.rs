//! Pollard's p − 1 method.
//!
//! If p − 1 divides k, then a^k = 1 modulo p, and gcd(a^k − 1, n) is a multiple of p. With
//! k = lcm(1, …, B) that finds every prime p, however large, for which p − 1 has no prime power
//! above B. It costs about 1.44·B squarings.

use arith::{Modulus, Natural};

use super::arithmetic::Gcd;
use crate::eratosthenes::primes;
use crate::{Cancelled, Control};

/// The primes that share one gcd.
const GROUP: usize = 256;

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
    // The power and its gcd. `reached` is the first prime of the exponent.
    let raise = |base: &Natural, exponent: &Natural, reached: u64| {
        let report = || control.report("factoring by p − 1", reached, Some(bound));
        report()?;
        let power = modulus.try_pow(base, exponent, |_, _| report())?;
        let gcd = Gcd::of(&modulus.sub(&power, &Natural::ONE), modulus.value());
        Ok((power, gcd))
    };
    // Base 2 has the same small order modulo every factor of a Mersenne or Fermat number.
    let mut power = Natural::from(3u64);
    let mut primes = primes(..=bound);
    let group = loop {
        let group: Vec<u64> = primes.by_ref().take(GROUP).collect();
        let Some(&first) = group.first() else { return Ok(None) };
        let exponent = group.iter().map(|&prime| highest_power(prime, bound)).product();
        match raise(&power, &exponent, first)? {
            (next, Gcd::One) => power = next,
            (_, Gcd::Proper(divisor)) => return Ok(Some(divisor)),
            (_, Gcd::Whole) => break group,
        }
    };
    // Every prime of n was caught in this group. One step at a time may part them.
    for prime in group {
        for _ in 0..bound.ilog(prime) {
            match raise(&power, &prime.into(), prime)? {
                (next, Gcd::One) => power = next,
                (_, gcd) => return Ok(gcd.proper()),
            }
        }
    }
    Ok(None)
}
