//! A search for a divisor, cut into pieces: for progress, for threads, and to refuse what is endless.

use std::num::NonZeroU64;
use std::ops::{ControlFlow, Range};

use arith::{Natural, word};

use super::job::Job;
use super::{Error, lanes};
use crate::control::Cancelled;
use crate::estimate::Estimate;
use crate::parallel;
use crate::verdict::Evidence;

/// The times from which estimates are made, in seconds: dividing a word, and dividing each word of
/// a longer number.
const WORD_DIVISION: f64 = 2.5e-9;
const LIMB_DIVISION: f64 = 5e-9;

/// The seconds spent looking for a divisor before a job is refused.
const GRACE: f64 = 0.1;
/// The seconds of work between two reports of progress.
const PIECE: f64 = 1e-3;

/// The numbers that a test divides by.
pub(super) struct Divisors {
    /// The textbook's loop, over those of them that lie in a range.
    pub(super) least_divisor: fn(&mut Dividend, Range<u64>) -> Option<u64>,
    /// How many are at most this bound.
    pub(super) count_up_to: fn(u64) -> u64,
    /// Their mean distance.
    pub(super) spacing: u64,
}

/// The number being divided, and whoever wants to see each divisor with its remainder.
pub(super) struct Dividend<'a> {
    n: &'a Natural,
    word: Option<u64>,
    observe: Option<&'a mut dyn FnMut(u64, u64)>,
}

impl<'a> Dividend<'a> {
    pub(super) fn new(n: &'a Natural, observe: Option<&'a mut dyn FnMut(u64, u64)>) -> Self {
        Self { n, word: n.to_u64(), observe }
    }

    #[inline]
    pub(super) fn remainder(&mut self, d: u64) -> u64 {
        let divisor = NonZeroU64::new(d).expect("divisors start at 2");
        let remainder = match self.word {
            Some(n) => word::remainder(n, divisor),
            None => self.n.rem_u64(divisor),
        };
        if let Some(observe) = &mut self.observe {
            observe(d, remainder);
        }
        remainder
    }
}

/// The time of 2^`log2_count` divisions of n.
pub(super) fn estimate(n: &Natural, log2_count: f64) -> Estimate {
    Estimate::new(log2_count, division_time(n))
}

fn division_time(n: &Natural) -> f64 {
    if n.bits() <= 64 { WORD_DIVISION } else { LIMB_DIVISION * n.bits().div_ceil(64) as f64 }
}

/// The least of `divisors` from 2 to `up_to` that divides n. If the whole job is too long, the
/// search is brief, and a refusal unless it succeeds.
pub(super) fn search(
    job: &mut Job,
    n: &Natural,
    divisors: &Divisors,
    up_to: u64,
    whole_job: Estimate,
) -> Result<Option<Evidence>, Error> {
    let span_of = |seconds: f64| (seconds / division_time(n)).ceil() as u64 * divisors.spacing;
    let permission = whole_job.permit(job.options.method, job.options.force);
    let up_to = if permission.is_ok() { up_to } else { up_to.min(5 + span_of(GRACE)) };
    let pieces = Pieces { end: up_to.saturating_add(1), span: span_of(PIECE) };
    let found = if job.trace.is_on() {
        search_in_view(job, n, divisors, pieces)?
    } else {
        search_on_threads(job, n, divisors, pieces)?
    };
    match found {
        Some(factor) => Ok(Some(Evidence::Factor { factor: factor.into() })),
        None => permission.map(|()| None),
    }
}

/// The range 2..end, in pieces of equal span.
#[derive(Clone, Copy)]
struct Pieces {
    end: u64,
    span: u64,
}

impl Pieces {
    fn count(self) -> u64 {
        (self.end - 2).div_ceil(self.span)
    }

    fn get(self, index: u64) -> Range<u64> {
        let start = 2 + index * self.span;
        start..self.end.min(start.saturating_add(self.span))
    }
}

fn search_in_view(
    job: &mut Job,
    n: &Natural,
    divisors: &Divisors,
    pieces: Pieces,
) -> Result<Option<u64>, Cancelled> {
    let count = (divisors.count_up_to)(pieces.end - 1);
    let mut turns = job.trace.turns(count, "divisions, each with a remainder");
    let mut show = |d: u64, remainder: u64| {
        if turns.shows(&mut job.trace, remainder == 0) {
            let values = [("divisor", &d.into()), ("remainder", &remainder.into())];
            job.trace.record("division", &values, || format!("n mod {d} = {remainder}"));
        }
    };
    let mut dividend = Dividend::new(n, Some(&mut show));
    for index in 0..pieces.count() {
        if let Some(divisor) = (divisors.least_divisor)(&mut dividend, pieces.get(index)) {
            return Ok(Some(divisor));
        }
        job.control.report("dividing", pieces.get(index).end, Some(pieces.end))?;
    }
    Ok(None)
}

fn search_on_threads(
    job: &Job,
    n: &Natural,
    divisors: &Divisors,
    pieces: Pieces,
) -> Result<Option<u64>, Cancelled> {
    let search = |index| (divisors.least_divisor)(&mut Dividend::new(n, None), pieces.get(index));
    // Most composites end in the first piece, before a thread is worth starting.
    if let Some(divisor) = search(0) {
        return Ok(Some(divisor));
    }
    let (others, mut index) = (pieces.count() - 1, 0);
    let take = |found: Option<u64>| {
        if let Some(divisor) = found {
            return ControlFlow::Break(Ok(divisor));
        }
        index += 1;
        match job.control.report("dividing", pieces.get(index).end, Some(pieces.end)) {
            Ok(()) => ControlFlow::Continue(()),
            Err(cancelled) => ControlFlow::Break(Err(cancelled)),
        }
    };
    let threads = lanes::threads_for(others as f64 * PIECE * 1e9, job.control);
    parallel::ordered(threads, others, |other| search(other + 1), take).transpose()
}
