//! Exact counts and lists of the bases that fail to expose a composite.
//!
//! A *liar* is a base in 1..n−1 that is not a witness. [`count`] works from the factors of n, so
//! its cost is that of factoring. [`list`] tries every base, and knows nothing of the factors.
//!
//! ```
//! use arith::Natural;
//! use primality::{Control, liars, witness::Witness};
//!
//! let census = liars::count(&Natural::from(561u32), liars::DEFAULT_TIME_LIMIT, Control::new())?;
//! assert!(census.is_carmichael());
//! assert_eq!(census.liars(Witness::Fermat), 320);
//! assert_eq!(census.liars(Witness::Strong), 10);
//! # Ok::<(), liars::Error>(())
//! ```

mod census;
mod formulas;

use std::fmt;
use std::ops::ControlFlow;
use std::time::Duration;

use arith::Natural;

use crate::control::Deadline;
use crate::estimate::Estimate;
use crate::witness::{Witness, WordCandidate};
use crate::{Cancelled, Control, factor, parallel};

pub use census::{Bound, Census};

/// A time limit for [`count`] that suits a person waiting at a terminal.
pub const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(30);

/// How many bases a thread examines at a time.
const BASES_PER_TASK: u64 = 1 << 14;

/// Why the liars of a number could not be counted or listed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The number is even.
    Even,
    /// The number is 0 or 1.
    TooSmall,
    /// The time limit passed before the number was factored.
    Unfactored {
        /// The part that was not split into primes.
        cofactor: Natural,
    },
    /// The number is 2^64 or more, so its bases cannot all be tried.
    TooLargeToList,
    /// Trying every base would take over an hour.
    TooLong {
        /// How long, roughly.
        estimate: Estimate,
    },
    /// The progress callback asked to stop.
    Cancelled,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Even => f.write_str("n is even; liars are defined for odd n of at least 3"),
            Self::TooSmall => f.write_str("n is below 3; liars are defined for odd n from 3 on"),
            Self::Unfactored { cofactor } => write!(
                f,
                "counting liars needs the prime factors of n, and a part of {} bits \
                 could not be factored in time",
                cofactor.bits()
            ),
            Self::TooLargeToList => f.write_str("a list tries every base, so n must be below 2^64"),
            Self::TooLong { estimate } => {
                write!(f, "trying every base would take {estimate}, over the limit of an hour")
            }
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

/// Counts the liars of an odd `n` under every definition, from its factors.
///
/// Factors above 2^64 may be only probable primes; see [`Census::is_proved`].
///
/// # Errors
///
/// If `n` is even or below 3, if it is not factored within `time_limit`, or on cancellation.
pub fn count(n: &Natural, time_limit: Duration, control: Control) -> Result<Census, Error> {
    require_odd_from_three(n)?;
    let deadline = Deadline::after(Some(time_limit));
    let factorization = control.until(deadline, |limited| factor::factor(n, limited));
    if factorization.unfactored().is_some() && !deadline.has_passed() {
        return Err(Error::Cancelled);
    }
    Census::new(factorization, control)
}

/// Hands `sink` every liar of `n` under `definition`, in ascending order, until it breaks.
///
/// ```
/// use std::ops::ControlFlow;
/// use primality::{Control, liars, witness::Witness};
///
/// let mut found = Vec::new();
/// liars::list(&35u32.into(), Witness::Fermat, Control::new(), |base| {
///     found.push(base);
///     ControlFlow::Continue(())
/// })?;
/// assert_eq!(found, [1, 6, 29, 34]);
/// # Ok::<(), liars::Error>(())
/// ```
///
/// # Errors
///
/// If `n` is even, below 3 or above a word, or on cancellation.
pub fn list(
    n: &Natural,
    definition: Witness,
    control: Control,
    sink: impl FnMut(u64) -> ControlFlow<()>,
) -> Result<(), Error> {
    list_where(n, |n, base| !definition.holds_for_word(n, base), control, sink)
}

/// As [`list`], for the other bases: the witnesses.
///
/// # Errors
///
/// As for [`list`].
pub fn list_witnesses(
    n: &Natural,
    definition: Witness,
    control: Control,
    sink: impl FnMut(u64) -> ControlFlow<()>,
) -> Result<(), Error> {
    list_where(n, |n, base| definition.holds_for_word(n, base), control, sink)
}

fn list_where(
    n: &Natural,
    is_wanted: impl Fn(&WordCandidate, u64) -> bool + Sync,
    control: Control,
    mut sink: impl FnMut(u64) -> ControlFlow<()>,
) -> Result<(), Error> {
    require_odd_from_three(n)?;
    let candidate = n.to_u64().and_then(WordCandidate::new).ok_or(Error::TooLargeToList)?;
    let last_base = candidate.value() - 1;
    let bases_of_task = |task: u64| {
        let first = task * BASES_PER_TASK + 1;
        let last = first.saturating_add(BASES_PER_TASK - 1).min(last_base);
        let bases: Vec<u64> = (first..=last).filter(|&base| is_wanted(&candidate, base)).collect();
        (bases, last)
    };
    let tasks = last_base.div_ceil(BASES_PER_TASK);
    let stopped =
        parallel::ordered(control.thread_count(), tasks, bases_of_task, |(bases, done)| {
            bases.into_iter().try_for_each(&mut sink).map_break(Ok)?;
            match control.report("trying bases", done, Some(last_base)) {
                Ok(()) => ControlFlow::Continue(()),
                Err(Cancelled) => ControlFlow::Break(Err(Error::Cancelled)),
            }
        });
    stopped.unwrap_or(Ok(()))
}

/// Checks that [`list`] would take under an hour on one core, by a fixed rule and not by a clock.
///
/// # Errors
///
/// [`Error::TooLong`] if not, or if `n` is even or below 3.
pub fn check_listing_time(n: &Natural, definition: Witness) -> Result<(), Error> {
    require_odd_from_three(n)?;
    let nanoseconds_a_base = match definition {
        Witness::Divisor => 4.0,
        Witness::Gcd => 2.0 * n.bits() as f64,
        _ => 6.0 * n.bits() as f64,
    };
    let estimate = Estimate::from_log2_nanoseconds(n.log2() + nanoseconds_a_base.log2());
    if estimate.log10_seconds() > 3600f64.log10() {
        return Err(Error::TooLong { estimate });
    }
    Ok(())
}

fn require_odd_from_three(n: &Natural) -> Result<(), Error> {
    if *n < 2 {
        Err(Error::TooSmall)
    } else if n.is_even() {
        Err(Error::Even)
    } else {
        Ok(())
    }
}
