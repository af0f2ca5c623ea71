//! The numbers that experiments work on.

use std::ops::ControlFlow;

use arith::Natural;
use rand::rngs::ChaCha12Rng;

use super::notebook::{Halt, Notebook, alone};
use crate::search::Search;
use crate::testing::is_probable_prime;
use crate::word::is_prime;
use crate::{Progress, sieve};

/// A number of exactly `bits` bits.
pub(super) fn number(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    Natural::random_bits(bits - 1, rng) + Natural::power_of_two(bits - 1)
}

pub(super) fn odd(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    number(bits, rng) | Natural::ONE
}

/// A large number ≡ 3 (mod 4) that no gcd with a random base is likely to expose.
pub(super) fn rough(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    first(|| number(bits, rng) | Natural::from(3u32), is_rough)
}

/// A prime ≡ 3 (mod 4), which every test accepts that asks for no special form.
pub(super) fn prime(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    first(|| number(bits, rng) | Natural::from(3u32), is_probable_prime)
}

/// A prime 2h·3^e + 1 with h of 16 bits, so that n − 1 is easy to factor. It needs 32 bits or more.
pub(super) fn smooth_prime(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    let power = Natural::from(3u32).pow((bits - 17) * 1000 / 1585);
    first(|| number(16, rng) * &power * 2 + 1, is_probable_prime)
}

/// A Proth number h·2^e + 1 with h of 14 bits and no small factor. It needs 32 bits or more.
pub(super) fn proth(bits: u64, rng: &mut ChaCha12Rng) -> Natural {
    first(|| (odd(14, rng) << (bits - 14)) + 1, is_rough)
}

/// 2^s − 1 for the greatest prime s up to `bits`.
pub(super) fn mersenne(bits: u64, _: &mut ChaCha12Rng) -> Natural {
    Natural::power_of_two((3..=bits).rfind(|&s| is_prime(s)).unwrap_or(2)) - 1
}

/// What `search` finds below 10^`digits`.
pub(super) fn found_below(lab: &Notebook, search: Search, digits: u32) -> Result<Vec<u64>, Halt> {
    let report = lab.report;
    let pause = |_: Progress| report().map_or(ControlFlow::Break(()), ControlFlow::Continue);
    let mut found = Vec::new();
    let search = search.range(&Natural::ONE, &(10u64.pow(digits) - 1).into());
    let ending = search.run(alone().on_progress(&pause), |n| {
        found.push(n.low_u64());
        ControlFlow::Continue(())
    });
    match ending {
        Err(crate::search::Error::Cancelled) => Err(Halt::Cancelled),
        ending => Ok(ending.map(|()| found)?),
    }
}

fn is_rough(n: &Natural) -> bool {
    sieve::primes(3..10_000).all(|p| !(n % p).is_zero())
}

fn first(mut draw: impl FnMut() -> Natural, suits: fn(&Natural) -> bool) -> Natural {
    loop {
        let n = draw();
        if suits(&n) {
            return n;
        }
    }
}
