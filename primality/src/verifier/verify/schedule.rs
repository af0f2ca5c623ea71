//! Threads, progress and cancellation for the verifier.
//!
//! Nothing here can make a proof of a composite: a block that was left out would prove nothing.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::conditions::{Checked, Stop, Watch};
use crate::verifier::{Block, Rejection};
use crate::{Control, parallel};

/// A certificate that costs less is checked sooner than a thread starts.
const COST_FOR_THREADS: u64 = 1 << 18;

/// The results of `check` for all blocks, or the rejection of the first that fails.
pub(super) fn each_block<T: Send>(
    blocks: &[Block],
    control: Control,
    check: impl Fn(&Block, Watch) -> Checked<T> + Sync,
) -> Result<Vec<T>, Rejection> {
    let total = blocks.iter().map(cost).fold(0, u64::saturating_add);
    let threads = if total < COST_FOR_THREADS { 1 } else { control.thread_count() };
    let (done, is_over) = (AtomicU64::new(0), AtomicBool::new(false));
    let watch = || {
        if control.report("checking blocks", done.load(Relaxed), Some(total)).is_err() {
            is_over.store(true, Relaxed);
        }
        if is_over.load(Relaxed) { Err(Stop::Cancelled) } else { Ok(()) }
    };
    let work = |index: u64| {
        let block = &blocks[index as usize];
        watch()?;
        let result = check(block, &watch)?;
        done.fetch_add(cost(block), Relaxed);
        Ok(result)
    };

    let mut results = Vec::new();
    let stop = parallel::ordered(threads, blocks.len() as u64, work, |result| match result {
        Ok(result) => {
            results.push(result);
            ControlFlow::Continue(())
        }
        Err(stop) => {
            // The threads that are deep in later blocks need not finish them.
            is_over.store(true, Relaxed);
            ControlFlow::Break(stop)
        }
    });
    match stop {
        None => Ok(results),
        Some(Stop::Cancelled) => Err(Rejection::Cancelled),
        Some(Stop::Fails(condition)) => {
            let Block { n, reason } = &blocks[results.len()];
            let block = results.len() + 1;
            Err(Rejection::Unsound { block, kind: reason.name(), n: n.clone(), condition })
        }
    }
}

/// A block's time grows about as this does: the length of its N to the power 2.5.
fn cost(block: &Block) -> u64 {
    (block.n.bits() as f64).powf(2.5) as u64
}
