//! The tests whose steps grow exponentially with the length of n: division by everything, trial
//! division, and Wilson's theorem.

use std::num::NonZeroU64;
use std::ops::{ControlFlow, Range};

use arith::word::{self, WordModulus};
use arith::{Modulus, Natural};

use super::job::Job;
use super::{Error, Estimate, lanes};
use crate::parallel;
use crate::verdict::Evidence;
use crate::verdict::brief::Brief;

/// The times from which estimates are made, in seconds: dividing a word, dividing each word of a
/// longer number, and a step of the factorial.
const WORD_DIVISION: f64 = 2.5e-9;
const LIMB_DIVISION: f64 = 5e-9;
const FACTORIAL_STEP: f64 = 3e-9;

/// The seconds spent looking for a divisor before a job is refused.
const GRACE: f64 = 0.1;
/// The seconds of work between two reports of progress.
const PIECE: f64 = 1e-3;

pub(super) fn naive(job: &mut Job, n: &Natural) -> Result<Evidence, Error> {
    job.trace.note("plan", || "divide n by every number from 2 to n-1".to_owned());
    let up_to = n.to_u64().map_or(u64::MAX, |n| n - 1);
    let estimate = Estimate::new(n.log2(), division_time(n));
    let factor = search(job, n, up_to - 1, estimate, |index| index + 2)?;
    Ok(factor.unwrap_or(Evidence::NoDivisor { up_to }))
}

pub(super) fn trial(job: &mut Job, n: &Natural) -> Result<Evidence, Error> {
    // No search will ever get beyond the words, so a huge n is spared its square root.
    let up_to = n.to_u128().map_or(u64::MAX, |n| n.isqrt() as u64);
    job.trace.note("plan", || {
        let root = if n.bits() <= 128 { format!("{up_to}, ") } else { String::new() };
        format!("divide n by 2, 3 and every 6j-1 and 6j+1 up to {root}the square root of n")
    });
    let estimate = Estimate::new(n.log2() / 2.0 - 3f64.log2(), division_time(n));
    let factor = search(job, n, trial_divisors_up_to(up_to), estimate, trial_divisor)?;
    Ok(factor.unwrap_or(Evidence::NoDivisor { up_to }))
}

/// 2, 3, 5, 7, 11, 13, 17, 19, 23, 25, …
fn trial_divisor(index: u64) -> u64 {
    if index < 2 { index + 2 } else { (3 * index - 2) | 1 }
}

/// How many of the trial divisors are at most `bound`, which is at least 2.
fn trial_divisors_up_to(bound: u64) -> u64 {
    let (just_below_sixes, just_above_sixes) = (bound.saturating_add(1) / 6, (bound - 1) / 6);
    bound.min(3) - 1 + just_below_sixes + just_above_sixes
}

fn division_time(n: &Natural) -> f64 {
    if n.bits() <= 64 { WORD_DIVISION } else { LIMB_DIVISION * n.bits().div_ceil(64) as f64 }
}

/// The first of `count` divisors that divides n. If the whole job is too long, the search is brief,
/// and a refusal unless it succeeds.
fn search(
    job: &mut Job,
    n: &Natural,
    count: u64,
    whole_job: Estimate,
    divisor: impl Fn(u64) -> u64 + Sync,
) -> Result<Option<Evidence>, Error> {
    let permission = whole_job.permit(job.test.method, job.test.force);
    let brief = 3 + (GRACE / division_time(n)) as u64;
    let count = if permission.is_ok() { count } else { count.min(brief) };
    let as_word = n.to_u64();
    let remainder = |index| {
        let divisor = NonZeroU64::new(divisor(index)).expect("divisors start at 2");
        as_word.map_or_else(|| n.rem_u64(divisor), |n| word::remainder(n, divisor))
    };
    let unshown = job.trace.unshown(count);
    let mut index = 0;
    while index < count {
        let rest = if unshown.contains(&index) {
            let found = find(job, unshown.clone(), division_time(n), |i| remainder(i) == 0)?;
            index = found.unwrap_or(unshown.end);
            job.trace.gap(index - unshown.start, "divisions, each with a remainder");
            if found.is_none() {
                continue;
            }
            0
        } else {
            remainder(index)
        };
        let d = divisor(index);
        let values = [("divisor", &d.into()), ("remainder", &rest.into())];
        job.trace.record("division", &values, || format!("n mod {d} = {rest}"));
        if rest == 0 {
            return Ok(Some(Evidence::Factor { factor: d.into() }));
        }
        index += 1;
    }
    permission.map(|()| None)
}

/// The first index in `range` that `divides`, looked for in pieces on all threads.
fn find(
    job: &Job,
    range: Range<u64>,
    seconds_each: f64,
    divides: impl Fn(u64) -> bool + Sync,
) -> Result<Option<u64>, Error> {
    let size = (PIECE / seconds_each).ceil() as u64;
    let find_from = |start: u64| {
        (start..range.end.min(start.saturating_add(size))).find(|&index| divides(index))
    };
    // Most composites end in the first piece, before a thread is worth starting.
    let (found, start) = (find_from(range.start), range.start + size);
    if found.is_some() || start >= range.end {
        return Ok(found);
    }
    let (count, mut done) = (range.end - start, start);
    let threads = lanes::threads_for(count as f64 * seconds_each * 1e9, job.control);
    let piece = |piece| find_from(start + piece * size);
    let stop = parallel::ordered(threads, count.div_ceil(size), piece, |found| {
        done = range.end.min(done.saturating_add(size));
        let stop =
            found.map(Ok).or(job.control.report("dividing", done, Some(range.end)).err().map(Err));
        stop.map_or(ControlFlow::Continue(()), ControlFlow::Break)
    });
    Ok(stop.transpose()?)
}

pub(super) fn wilson(job: &mut Job, n: &Natural) -> Result<Evidence, Error> {
    let estimate = Estimate::new(n.log2(), FACTORIAL_STEP);
    if let Err(refusal) = estimate.permit(job.test.method, job.test.force) {
        job.trace.note("plan", || "(n-1)! is out of reach, but a divisor would settle it".into());
        return search(job, n, u64::MAX, estimate, trial_divisor)?.ok_or(refusal);
    }
    job.trace.note("plan", || "n is prime exactly when (n-1)! is -1, that is n-1, mod n".into());
    // Turn i multiplies by i + 2. No run will ever get beyond the words.
    let turns = n.to_u64().unwrap_or(u64::MAX) - 2;
    let unshown = job.trace.unshown(turns);
    let modulus = Modulus::new(n).expect("n is not zero");
    let (mut product, mut done) = (Natural::ONE, 0);
    while done < turns {
        let is_shown = !unshown.contains(&done);
        let piece = (PIECE / FACTORIAL_STEP) as u64;
        let end = if is_shown { done + 1 } else { unshown.end.min(done.saturating_add(piece)) };
        product = multiply_through(&modulus, product, done + 2..end + 2);
        done = end;
        if is_shown {
            let values = [("i", &(done + 1).into()), ("factorial", &product)];
            job.trace.record("product", &values, || format!("{}! = {}", done + 1, Brief(&product)));
        } else if done == unshown.end {
            job.trace.gap(unshown.end - unshown.start, "products");
        }
        job.control.report("multiplying", done, Some(turns))?;
    }
    Ok(if product == n - 1 {
        Evidence::Wilson
    } else {
        Evidence::WilsonResidue { residue: product }
    })
}

/// `product` times each of `factors`, mod n.
fn multiply_through(modulus: &Modulus, product: Natural, factors: Range<u64>) -> Natural {
    let Some(n) = modulus.value().to_u64().and_then(WordModulus::new) else {
        return factors.fold(product, |product, factor| modulus.mul(&product, &factor.into()));
    };
    let first = (n.residue(product.low_u64()), n.residue(factors.start));
    let (product, _) =
        factors.fold(first, |(product, i), _| (n.mul(product, i), n.add(i, n.one())));
    n.to_u64(product).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn trial_divisors_are_two_three_and_the_neighbours_of_sixes() {
        for bound in 2..100 {
            let expected = (2..=bound).filter(|d| *d < 4 || d % 6 == 1 || d % 6 == 5);
            assert!((0..trial_divisors_up_to(bound)).map(trial_divisor).eq(expected), "{bound}");
        }
        assert_eq!(trial_divisor(trial_divisors_up_to(u64::MAX) - 1), u64::MAX - 2);
    }
}
