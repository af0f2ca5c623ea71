//! Gordon's strong primes.
//!
//! Take primes s and t, and let r be the first prime 2it + 1 from a random i on. By Fermat's
//! theorem s^(r−2) is the inverse of s modulo r, so p₀ = 2·(s^(r−2) mod r)·s − 1 is 1 modulo r and
//! −1 modulo s. So is every p₀ + 2jrs, and p is the first prime among them from a random j on.
//!
//! The sizes leave i and j a range of about 20·l values each, where a prime turns up every 0.35·l.
//! When p still comes out too long, or a tiny size leaves no room for j, all is drawn again.

use arith::Natural;
use rand::RngExt;
use rand::rngs::ChaCha12Rng;

use super::streams::between;
use super::{Generated, StrongFactors, sieved};
use crate::sieve::progression::{Sought, first_prime_from};
use crate::{Cancelled, Control};

/// A strong prime of `bits` ≥ 4 bits.
pub(super) fn generate(
    bits: u64,
    rng: &mut ChaCha12Rng,
    control: Control,
) -> Result<Generated, Cancelled> {
    let spare_bits = (u64::from(bits.ilog2()) + 5).min(bits / 4);
    let (lowest, highest) = (Natural::power_of_two(bits - 1), Natural::power_of_two(bits) - 1);
    loop {
        let mut draw_factor = || {
            let size = bits / 2 - spare_bits;
            // The few strong primes of the smallest sizes need s and t from all of 2, 3, 5 and 7.
            let size = if size > 3 { size } else { rng.random_range(2..=3) };
            sieved::of_size(size, Sought::Prime, rng, control)
        };
        let (s, t) = (draw_factor()?, draw_factor()?);
        let i = between(1, &Natural::power_of_two(spare_bits - 1), rng);
        let r = first_prime_from(i * &t * 2 + 1, &(&t * 2), control)?;
        let inverse = s.pow_mod(&(&r - 2), &r).expect("r is not zero");
        if s == t || s == r {
            continue;
        }
        let (p0, step) = (inverse * &s * 2 - 1, &r * &s * 2);
        let least_j = (&lowest + &step - 1 - &p0) / &step;
        let Some(most_j) = highest.checked_sub(&p0).map(|room| room / &step) else { continue };
        let Ok(j) = Natural::random_range(&least_j, &most_j, rng) else { continue };
        let p = first_prime_from(p0 + j * &step, &step, control)?;
        if p <= highest {
            return Ok(Generated {
                strong: Some(StrongFactors { r, s, t }),
                ..Generated::tested(p)
            });
        }
    }
}
