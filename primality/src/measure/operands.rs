//! The numbers that subjects work on. Each has exactly the length that is asked for.

use arith::Natural;
use rand::rngs::ChaCha12Rng;

use crate::classical::is_probable_prime;
use crate::eratosthenes;
use crate::word::is_prime;

/// The least length of the special forms, whose free part takes up to 21 bits.
pub(super) const LEAST_FORM_BITS: u64 = 32;

pub(crate) fn number(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    Natural::random_bits(bits - 1, rng) + Natural::power_of_two(bits - 1)
}

pub(crate) fn odd(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    number(bits, rng) | Natural::ONE
}

/// A number ≡ 3 (mod 4) that no gcd with a random base is likely to expose.
pub(super) fn rough(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    first(|| number(bits, rng) | Natural::from(3u32), is_rough)
}

pub(crate) fn prime(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    first(|| odd(bits, rng), is_probable_prime)
}

/// A prime within a few percent of 2^`bits`, for a cost that depends on the value of n.
pub(crate) fn high_prime(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    // Any 8 numbers just below a small power of two hold a prime.
    let free_bits = bits.saturating_sub(5).max(3).min(bits - 1);
    let highest = Natural::power_of_two(bits) - 1;
    first(|| &highest - Natural::random_bits(free_bits, rng), is_probable_prime)
}

/// The product of two primes of half the length, which is the hardest kind to factor.
pub(super) fn semiprime(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    high_prime(bits / 2, rng) * high_prime(bits.div_ceil(2), rng)
}

/// A prime 2h·3^e + 1 with a small h, so that n − 1 is easy to factor.
pub(super) fn above_smooth(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    first(|| smooth(bits, rng) + 1, |n| n.bits() == bits && is_probable_prime(n))
}

/// A prime 2h·3^e − 1, so that n + 1 is easy to factor.
pub(super) fn below_smooth(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    first(|| smooth(bits, rng) - 1, |n| n.bits() == bits && is_probable_prime(n))
}

/// 2h·3^e with h of about 20 bits.
fn smooth(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    let exponent = (bits - 21) as f64 / 3f64.log2();
    let step = Natural::from(3u32).pow(exponent as u64) * 2;
    number(bits, rng) / &step * step
}

/// A Proth number h·2^e + 1 with h of 14 bits and no small factor.
pub(super) fn proth(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    first(|| (odd(14, rng) << (bits - 14)) + 1, is_rough)
}

/// The same for k·2^e − 1.
pub(super) fn riesel(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    first(|| (odd(14, rng) << (bits - 14)) - 1, is_rough)
}

/// 2^s − 1 for the greatest prime s up to `bits`, and so a little shorter than the others.
pub(super) fn mersenne(bits: u64, _: &mut ChaCha12Rng) -> Natural {
    Natural::power_of_two((3..=bits).rfind(|&s| is_prime(s)).unwrap_or(2)) - 1
}

/// Whether n has no proper divisor below 10,000.
fn is_rough(n: &Natural) -> bool {
    eratosthenes::primes(3..10_000).all(|p| *n == p || !(n % p).is_zero())
}

fn first(mut draw: impl FnMut() -> Natural, suits: impl Fn(&Natural) -> bool) -> Natural {
    loop {
        let n = draw();
        if suits(&n) {
            return n;
        }
    }
}
