//! Wall time, on the real kernels.
//!
//! Other work on the machine can only make a job slower, so the least of several timings is the
//! best estimate. The timings of one job are spread over several passes through all the jobs, so
//! that a busy moment does not spoil them all. A job that outlasts its turn on a busy processor
//! has to wait in every timing. Linux says for how long, and there that is taken off.

use std::ops::ControlFlow;
use std::time::Duration;

use super::subject::Job;
use crate::control::now;
use crate::{Cancelled, Control, Progress};

const PASSES: u32 = 5;
/// A job that takes longer than this evens out the noise itself, and is only timed twice.
const SLOW: f64 = 0.02;
/// A quicker job is repeated for this long, which hides the time that the clock takes.
const LEAST_SPAN: Duration = Duration::from_micros(100);
const MOST_REPEATS: u32 = 1 << 16;

/// For each group, the mean over its jobs of the least seconds that each takes.
pub(crate) fn mean_of_least(groups: &[Vec<Job>], control: Control) -> Result<Vec<f64>, Cancelled> {
    let mut least: Vec<Vec<f64>> = groups.iter().map(|jobs| vec![f64::MAX; jobs.len()]).collect();
    for pass in 0..PASSES {
        let report = || control.report("timing", pass.into(), Some(PASSES.into()));
        let watch = |_: Progress| report().map_or(ControlFlow::Break(()), ControlFlow::Continue);
        for (job, least) in groups.iter().flatten().zip(least.iter_mut().flatten()) {
            if pass < 2 || *least < SLOW {
                *least = least.min(seconds(job, Control::new().threads(1).on_progress(&watch)));
            }
            report()?;
        }
    }
    Ok(least.iter().map(|times| times.iter().sum::<f64>() / times.len() as f64).collect())
}

/// One timing.
pub(crate) fn seconds(job: &Job, control: Control) -> f64 {
    let mut repeats = 1u32;
    loop {
        let mut went_well = true;
        let span = time(|| went_well = (0..repeats).all(|_| job.run(control).is_ok()));
        if span >= LEAST_SPAN || !went_well || repeats >= MOST_REPEATS {
            return span.as_secs_f64() / f64::from(repeats);
        }
        repeats *= 4;
    }
}

/// The time that `work` takes, without its waits for a processor. Zero where there is no clock.
fn time(work: impl FnOnce()) -> Duration {
    let Some(outer) = now() else { return Duration::ZERO };
    let waited_before = time_waited();
    let start = outer.elapsed();
    work();
    let with_waits = outer.elapsed() - start;
    let (Some(before), Some(after)) = (waited_before, time_waited()) else { return with_waits };
    // This span holds both readings, so no wait is taken off that did not fall within it. It is
    // too long by the time that they take, which is why the other may be the better.
    let without_waits = outer.elapsed().saturating_sub(after.saturating_sub(before));
    with_waits.min(without_waits)
}

/// How long this thread has been ready to run while others ran.
fn time_waited() -> Option<Duration> {
    let statistics = std::fs::read_to_string("/proc/thread-self/schedstat").ok()?;
    let nanoseconds = statistics.split(' ').nth(1)?.parse().ok()?;
    Some(Duration::from_nanos(nanoseconds))
}
