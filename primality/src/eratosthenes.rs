//! The sieve of Eratosthenes.
//!
//! A composite n has a prime factor p ≤ √n, so it is one of p², p² + p, … for such a p. Crossing
//! those off for each prime in turn leaves the primes, and nothing can go wrong by chance. Up to x
//! that takes Σ x/p = O(x·log log x) steps (Crandall and Pomerance, *Prime Numbers*, section 3.2).
//!
//! [`primes_below`] is the method as it stands, and supplies the primes that the others sieve with.
//! [`wheel`] is the fast form, [`window`] applies it to one range, and [`iterator`] strings windows
//! together.

mod iterator;
mod remainders;
mod wheel;
mod window;

use std::sync::LazyLock;

pub use self::iterator::{Primes, primes};
pub(crate) use self::remainders::remainders;
pub(crate) use self::window::Window;

/// The primes below `end` ≥ 3. Only odd numbers have a place: n has the index ⌊n/2⌋.
fn primes_below(end: usize) -> Vec<u32> {
    let mut is_composite = vec![false; end / 2];
    let mut primes = vec![2];
    for p in (3..end).step_by(2) {
        if is_composite[p / 2] {
            continue;
        }
        primes.push(p as u32);
        for multiple in (p.saturating_mul(p)..end).step_by(2 * p) {
            is_composite[multiple / 2] = true;
        }
    }
    primes
}

/// The primes below 2^16. They are a table, so no measurement counts the work of making it.
pub(crate) fn small_primes() -> &'static [u32] {
    static PRIMES: LazyLock<Vec<u32>> = LazyLock::new(|| primes_below(1 << 16));
    &PRIMES
}

/// π(x), the number of primes up to `x`, by sieving on this thread.
///
/// The time is about proportional to `x`. [`count_primes`](crate::sieve::count_primes) uses all
/// cores and can be cancelled.
pub fn prime_pi(x: u64) -> u64 {
    let mut count = 0;
    for index in 0..=x / Window::MAX_WIDTH {
        let from = index * Window::MAX_WIDTH;
        count += Window::sieve(from, window_end(from, Window::MAX_WIDTH, x)).count();
    }
    count
}

/// The last number of a window of `width` that starts at `from` and may not pass `to`.
pub(crate) fn window_end(from: u64, width: u64, to: u64) -> u64 {
    from.saturating_add(width - 1).min(to)
}

/// The part of an ascending table that lies in `from..=to`.
fn within<T: Copy + Into<u64>>(table: &[T], from: u64, to: u64) -> &[T] {
    let up_to_end = &table[..table.partition_point(|&entry| entry.into() <= to)];
    &up_to_end[up_to_end.partition_point(|&entry| entry.into() < from)..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_wheel_finds_what_the_plain_sieve_finds() {
        let plain: Vec<u64> = primes_below(2_000_000).into_iter().map(u64::from).collect();
        assert_eq!(plain.len(), 148_933, "π(2·10^6), from PARI/GP");
        for (from, to) in [(0, 1_999_999), (29, 31), (163, 170), (1_000_003, 1_737_281)] {
            let expected = plain.iter().copied().filter(|prime| (from..=to).contains(prime));
            assert!(Window::sieve(from, to).eq(expected), "{from}..={to}");
        }
    }
}
