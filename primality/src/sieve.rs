//! The primes in a range, their count, and the nearest prime on either side of a number.
//!
//! Below 2^64 every answer is exact. Above, "prime" means a number that passes the Baillie–PSW
//! test, which no known composite does. Memory stays at a few megabytes a thread for any range.
//!
//! ```
//! use primality::sieve;
//!
//! assert_eq!(sieve::primes(90..110).collect::<Vec<_>>(), [97, 101, 103, 107, 109]);
//! assert_eq!(sieve::prime_pi(1024) - sieve::prime_pi(512), 75);
//! ```

pub(crate) mod progression;

use std::fmt;
use std::ops::ControlFlow;

use arith::Natural;

use self::progression::{Progression, Sought};
pub use crate::eratosthenes::{Primes, prime_pi, primes};
use crate::eratosthenes::{Window, window_end};
use crate::estimate::Estimate;
use crate::{Cancelled, Control, parallel, word};

/// Why a sieve gave no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The range starts above its end.
    ReversedRange,
    /// No prime lies below 0, 1 or 2.
    NoSmallerPrime,
    /// The progress callback asked to stop.
    Cancelled,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ReversedRange => f.write_str("the range is reversed: it starts above its end"),
            Self::NoSmallerPrime => f.write_str("there is no prime below 2"),
            Self::Cancelled => Cancelled.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

/// The narrowest window that is worth handing to a thread.
const LEAST_SHARE: u64 = 1 << 21;

/// About how long [`count_primes`] or [`for_each_prime`] takes on one core. A reversed range takes
/// no time.
///
/// ```
/// use {arith::Natural, primality::sieve};
///
/// let estimate = sieve::estimate_count(&Natural::ONE, &Natural::from(10u8).pow(18));
/// assert!(estimate.to_string().ends_with("years"));
/// ```
pub fn estimate_count(from: &Natural, to: &Natural) -> Estimate {
    let width = to.checked_sub(from).unwrap_or_default() + 1;
    // The cost grows so slowly that the middle of the range can stand for all of it.
    let middle = (from + to) >> 1;
    let nanoseconds_each = match middle.to_u64() {
        Some(middle) => Window::cost_per_number(middle),
        None => progression::cost_per_number(middle.bits()),
    };
    Estimate::from_log2_nanoseconds(width.log2() + nanoseconds_each.log2())
}

/// Counts the primes in `from..=to`.
///
/// # Errors
///
/// [`Error::ReversedRange`] and [`Error::Cancelled`].
pub fn count_primes(from: &Natural, to: &Natural, control: Control) -> Result<u64, Error> {
    let mut count = 0;
    if let Some((from, to)) = word_part(from, to)? {
        let tally = |in_window| {
            count += in_window;
            ControlFlow::Continue(())
        };
        let _ = for_each_window(from, to, control, |window| window.count(), tally)?;
    }
    for_each_large_prime(from, to, control, |_| {
        count += 1;
        ControlFlow::Continue(())
    })?;
    Ok(count)
}

/// Hands the primes in `from..=to` to `visit` in ascending order, until it breaks.
///
/// ```
/// use std::ops::ControlFlow;
/// use arith::Natural;
/// use primality::{Control, sieve};
///
/// let from = Natural::power_of_two(100);
/// let mut offsets = Vec::new();
/// sieve::for_each_prime(&from, &(&from + 400), Control::new(), |prime| {
///     offsets.push((prime - &from).low_u64());
///     ControlFlow::Continue(())
/// })?;
/// assert_eq!(offsets, [277, 331]);
/// # Ok::<(), sieve::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::ReversedRange`] and [`Error::Cancelled`].
pub fn for_each_prime(
    from: &Natural,
    to: &Natural,
    control: Control,
    mut visit: impl FnMut(&Natural) -> ControlFlow<()>,
) -> Result<(), Error> {
    if let Some((from, to)) = word_part(from, to)? {
        let mut list = |mut window: Window| window.try_for_each(|prime| visit(&prime.into()));
        // A narrow window goes first, so that the first primes of a wide range come at once.
        let head_end = window_end(from, LEAST_SHARE, to);
        let mut flow = list(Window::sieve(from, head_end));
        if flow.is_continue() && head_end < to {
            flow = for_each_window(head_end + 1, to, control, |window| window, list)?;
        }
        if flow.is_break() {
            return Ok(());
        }
    }
    Ok(for_each_large_prime(from, to, control, visit)?)
}

/// The least prime above `n`.
///
/// # Errors
///
/// [`Error::Cancelled`].
pub fn next_prime(n: &Natural, control: Control) -> Result<Natural, Error> {
    if let Some(word) = n.to_u64()
        && let Some(prime) = (word..=u64::MAX).skip(1).find(|&k| word::is_prime(k))
    {
        return Ok(prime.into());
    }
    let next_odd = (n + 1) | Natural::ONE;
    Ok(progression::first_prime_from(next_odd, &2u64.into(), control)?)
}

/// The greatest prime below `n`.
///
/// # Errors
///
/// [`Error::NoSmallerPrime`] when `n` is at most 2, and [`Error::Cancelled`].
pub fn previous_prime(n: &Natural, control: Control) -> Result<Natural, Error> {
    let mut end = n.clone();
    loop {
        if let Some(end) = end.to_u64() {
            let prime = (2..end).rev().find(|&k| word::is_prime(k));
            return prime.map(Natural::from).ok_or(Error::NoSmallerPrime);
        }
        // These are all the odd numbers from `first` up to `end`, without `end`.
        let len = Sought::Prime.stretch(end.bits());
        let first = (&end - 2 * u64::from(len)) | Natural::ONE;
        let odd_numbers = Progression::new(first.clone(), 2u64.into(), len, Sought::Prime);
        if let Some(prime) = odd_numbers.find(|indices| indices.reverse(), control)? {
            return Ok(prime);
        }
        end = first;
    }
}

/// The part of `from..=to` below 2^64, if any.
fn word_part(from: &Natural, to: &Natural) -> Result<Option<(u64, u64)>, Error> {
    if from > to {
        return Err(Error::ReversedRange);
    }
    Ok(from.to_u64().map(|from| (from, to.to_u64().unwrap_or(u64::MAX))))
}

/// Sieves `from..=to` on the threads, and hands the `digest` of each window to `sink` in order.
fn for_each_window<T: Send>(
    from: u64,
    to: u64,
    control: Control,
    digest: impl Fn(Window) -> T + Sync,
    mut sink: impl FnMut(T) -> ControlFlow<()>,
) -> Result<ControlFlow<()>, Cancelled> {
    let threads = control.thread_count();
    let width = ((to - from) / threads as u64).clamp(LEAST_SHARE, Window::MAX_WIDTH - 1) + 1;
    let windows = (to - from) / width + 1;
    let sieve = |index| {
        let start = from + index * width;
        (index, digest(Window::sieve(start, window_end(start, width, to))))
    };
    let mut flow = ControlFlow::Continue(());
    let mut progress = Ok(());
    parallel::ordered(threads, windows, sieve, |(index, digested)| {
        flow = sink(digested);
        flow?;
        progress = control.report("sieving", index + 1, Some(windows));
        if progress.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    progress?;
    Ok(flow)
}

/// Visits the primes of `from..=to` that lie above 2^64.
fn for_each_large_prime(
    from: &Natural,
    to: &Natural,
    control: Control,
    mut visit: impl FnMut(&Natural) -> ControlFlow<()>,
) -> Result<(), Cancelled> {
    const STRETCH: u64 = 1 << 18;
    let mut first = from.clone().max(Natural::power_of_two(64)) | Natural::ONE;
    while let Some(span) = to.checked_sub(&first) {
        let odd_numbers_left = (span >> 1) + 1;
        let len = odd_numbers_left.min(STRETCH.into()).low_u64();
        let odd_numbers = Progression::new(first.clone(), 2u64.into(), len as u32, Sought::Prime);
        if odd_numbers.for_each(control, &mut visit)?.is_break() {
            break;
        }
        first += 2 * len;
    }
    Ok(())
}
