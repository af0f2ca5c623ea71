//! The primes of a range of words, one at a time.

use std::iter::FusedIterator;
use std::ops::{Bound, RangeBounds};

use super::window::Window;
use super::{small_primes, window_end, within};

/// The primes in `range`, in ascending order, sieved on this thread as they are asked for.
///
/// ```
/// let mut primes = primality::sieve::primes(1_000_000_000_000..);
/// assert_eq!(primes.next(), Some(1_000_000_000_039));
/// ```
pub fn primes(range: impl RangeBounds<u64>) -> Primes {
    let from = match range.start_bound() {
        Bound::Included(&from) => from,
        // 2^64 − 1 is composite, so saturating adds no prime.
        Bound::Excluded(&before) => before.saturating_add(1),
        Bound::Unbounded => 0,
    };
    let to = match range.end_bound() {
        Bound::Included(&to) => to,
        Bound::Excluded(&after) => after.saturating_sub(1),
        Bound::Unbounded => u64::MAX,
    };
    let table = within(small_primes(), from, to);
    let (from, width) = (Some(from.max(1 << 16)), 1 << 16);
    Primes { table: table.iter(), window: Window::default(), from, width, to }
}

/// The iterator that [`primes`] returns.
#[derive(Clone, Debug)]
pub struct Primes {
    /// The primes below 2^16 that are still to come.
    table: std::slice::Iter<'static, u32>,
    window: Window,
    /// Where the next window starts, unless that is past the last word.
    from: Option<u64>,
    /// Windows double in width, so a caller who stops early has paid at most twice over.
    width: u64,
    to: u64,
}

impl Primes {
    #[cold]
    fn first_of_next_window(&mut self) -> Option<u64> {
        loop {
            let from = self.from.filter(|&from| from <= self.to)?;
            let to = window_end(from, self.width, self.to);
            self.window = Window::sieve(from, to);
            self.from = to.checked_add(1);
            self.width = (2 * self.width).min(Window::MAX_WIDTH);
            if let Some(prime) = self.window.next() {
                return Some(prime);
            }
        }
    }
}

impl Iterator for Primes {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        if let Some(&prime) = self.table.next() {
            return Some(prime.into());
        }
        self.window.next().or_else(|| self.first_of_next_window())
    }
}

impl FusedIterator for Primes {}
