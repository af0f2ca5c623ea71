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

mod iterator;
pub(crate) mod progression;
mod wheel;
mod window;

use std::fmt;
use std::ops::ControlFlow;
use std::sync::LazyLock;

use arith::Natural;

pub use self::iterator::{Primes, primes};
use self::progression::{Progression, Sought};
use self::window::Window;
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

/// The primes below 2^16, from which every other sieve starts.
pub(crate) fn small_primes() -> &'static [u32] {
    static PRIMES: LazyLock<Vec<u32>> = LazyLock::new(|| {
        const END: usize = 1 << 16;
        let mut is_odd_composite = vec![false; END / 2];
        let mut primes = vec![2];
        for n in (3..END).step_by(2) {
            if !is_odd_composite[n / 2] {
                primes.push(n as u32);
                (n * n / 2..END / 2).step_by(n).for_each(|half| is_odd_composite[half] = true);
            }
        }
        primes
    });
    &PRIMES
}

/// π(x), the number of primes up to `x`, by sieving on this thread.
///
/// The time is about proportional to `x`. [`count_primes`] uses all cores and can be cancelled.
pub fn prime_pi(x: u64) -> u64 {
    let starts = (0..=x / Window::MAX_WIDTH).map(|index| index * Window::MAX_WIDTH);
    starts.map(|from| Window::sieve(from, window_end(from, Window::MAX_WIDTH, x)).count()).sum()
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
        if list(Window::sieve(from, head_end)).is_break()
            || head_end < to && for_each_window(head_end + 1, to, control, |w| w, list)?.is_break()
        {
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
    let next_word = n.to_u64().and_then(|n| (n..=u64::MAX).skip(1).find(|&k| word::is_prime(k)));
    match next_word {
        Some(prime) => Ok(prime.into()),
        None => Ok(progression::first_prime_from((n + 1) | Natural::ONE, &2u64.into(), control)?),
    }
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

/// The last number of a window of `width` that starts at `from` and may not pass `to`.
fn window_end(from: u64, width: u64, to: u64) -> u64 {
    from.saturating_add(width - 1).min(to)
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
    let stop = parallel::ordered(threads, windows, sieve, |(index, digested)| {
        sink(digested).map_break(Ok)?;
        match control.report("sieving", index + 1, Some(windows)) {
            Ok(()) => ControlFlow::Continue(()),
            Err(cancelled) => ControlFlow::Break(Err(cancelled)),
        }
    });
    Ok(stop.transpose()?.map_or(ControlFlow::Continue(()), ControlFlow::Break))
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
        let len = (span >> 1).min((STRETCH - 1).into()).low_u64() + 1;
        let odd_numbers = Progression::new(first.clone(), 2u64.into(), len as u32, Sought::Prime);
        if odd_numbers.for_each(control, &mut visit)?.is_break() {
            break;
        }
        first += 2 * len;
    }
    Ok(())
}
