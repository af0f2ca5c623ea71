//! A list of primes, drawn on several threads.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::{Error, Generated};
use crate::{Control, Progress, parallel};

const STAGE: &str = "generating primes";

/// Hands `sink` what `draw` gives for each index below `count`, in order, until one of them stops.
/// Threads take the indices `group` at a time.
pub(super) fn draw_each(
    count: u64,
    group: u64,
    control: Control,
    draw: impl Fn(u64, Control) -> Result<Generated, Error> + Sync,
    mut sink: impl FnMut(Generated) -> ControlFlow<()>,
) -> Result<(), Error> {
    // The caller hears of the list's progress, and draws under way end when the list does.
    let (done, finished) = (AtomicU64::new(0), AtomicBool::new(false));
    let watch = |at: Progress| {
        let reported = match count {
            1 => control.report(at.stage, at.done, at.total),
            _ => control.report(STAGE, done.load(Relaxed), Some(count)),
        };
        let goes_on = reported.is_ok() && !finished.load(Relaxed);
        if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    // Whole primes share the threads with no waste, if there are enough to go round.
    let threads = control.thread_count();
    let (outer, inner) = if count >= 4 * threads as u64 { (threads, 1) } else { (1, threads) };
    let within = control.threads(inner).on_progress(&watch);

    let draw_group = |number: u64| {
        if within.report(STAGE, 0, Some(count)).is_err() {
            return vec![Err(Error::Cancelled)];
        }
        let indices = (number * group..count).take(group as usize);
        indices.map(|index| draw(index, within)).collect()
    };
    let mut hand_over = |result| match result {
        Ok(generated) => sink(generated).map_break(Ok),
        Err(error) => ControlFlow::Break(Err(error)),
    };
    let stop = parallel::ordered(outer, count.div_ceil(group), draw_group, |results| {
        let flow = results.into_iter().try_for_each(&mut hand_over);
        done.fetch_add(group, Relaxed);
        finished.store(flow.is_break(), Relaxed);
        flow
    });
    stop.unwrap_or(Ok(()))
}
