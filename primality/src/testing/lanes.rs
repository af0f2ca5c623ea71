//! When vector lanes and threads pay, and the generators' way of filling the lanes.

use arith::{Lanes, Natural};

use super::job::Job;
use super::rounds::Seed;
use super::{Method, Test, auto};
use crate::Control;
use crate::verdict::Verdict;
use crate::witness::{Candidate, Facts, Round};

/// About the nanoseconds that it takes to start a thread and wait for it.
const THREAD_COST: f64 = 100_000.0;

/// How many powers modulo n are best computed in one call.
pub(super) fn lanes_for(n: &Natural) -> usize {
    if n.bits() <= Lanes::MAX_BITS as u64 { arith::batch_width() } else { 1 }
}

/// About the nanoseconds that a power modulo n takes. It only decides whether threads are started.
pub(super) fn power_cost(n: &Natural) -> f64 {
    let words = n.bits().div_ceil(64) as f64;
    500.0 * words + 15.0 * words.powi(3)
}

/// The threads that are worth starting for `cost` nanoseconds of work.
pub(super) fn threads_for(cost: f64, control: Control) -> usize {
    match (cost / THREAD_COST) as usize {
        0 | 1 => 1,
        worthwhile => worthwhile.min(control.thread_count()),
    }
}

fn base_two_rounds(candidates: &[Candidate]) -> Vec<Round<'_>> {
    Candidate::rounds(candidates.iter().map(|candidate| (candidate, 2u8.into())))
}

/// Whether each number is 2 or a strong probable prime to base 2. The powers share the lanes.
pub(crate) fn pass_base_two(numbers: &[Natural]) -> Vec<bool> {
    let candidates: Vec<_> = numbers.iter().flat_map(Candidate::new).collect();
    let mut rounds = base_two_rounds(&candidates).into_iter();
    let mut passes = || rounds.next().is_some_and(|round| !round.form().proves_composite());
    numbers.iter().map(|n| if n.is_even() || n.is_one() { *n == 2 } else { passes() }).collect()
}

/// The candidates that `auto` passes, by index and with its verdict, for candidates that a sieve
/// has left: none is divided by small primes again. The work is done on demand, a set of lanes at
/// a time.
pub(crate) fn sift(candidates: &[Natural]) -> impl Iterator<Item = (usize, Verdict)> + '_ {
    let width = candidates.first().map_or(1, lanes_for);
    candidates.chunks(width).enumerate().flat_map(move |(group, numbers)| {
        let is_plain = |n: &Natural| n.bits() > 64 && n.is_odd() && !auto::has_special_form(n);
        let plain: Vec<_> = numbers.iter().filter(|n| is_plain(n)).map(Candidate::of_odd).collect();
        let mut rounds = base_two_rounds(&plain).into_iter();
        let (test, mut passed) = (Test::new(Method::Auto), Vec::new());
        for (index, n) in (group * width..).zip(numbers) {
            let mut job = Job::new(&test, Seed::default(), Control::new());
            let verdict = match is_plain(n).then(|| rounds.next()).flatten() {
                Some(base_two) => job.finish(&base_two),
                None => job.run(n),
            };
            passed.extend(verdict.ok().filter(|v| v.outcome.is_pass()).map(|v| (index, v)));
        }
        passed
    })
}
