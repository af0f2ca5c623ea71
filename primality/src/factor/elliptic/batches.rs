//! The curves of one level, in lanes and on threads.
//!
//! The curves are numbered, and the lowest one that finds a divisor counts. So the result is that of
//! trying them one by one, whatever the kernel and the threads.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use arith::{Modulus, Natural, Residues, lanes_for};

use super::{Level, find_divisor};
use crate::factor::arithmetic::{Find, SideBySide, throttled};
use crate::{Cancelled, Control, parallel};

/// Below this product of B₁ and the length, a level takes less time than starting a thread.
const LEAST_WORK_FOR_THREADS: u64 = 1 << 17;

/// Tries the curves from `next_curve` on, and moves that past those that were needed.
pub(in crate::factor) fn try_level(
    modulus: &Modulus,
    level: &Level,
    next_curve: &mut u64,
    control: Control,
) -> Result<Option<Natural>, Cancelled> {
    let (n, finished) = (modulus.value(), AtomicBool::new(false));
    let report = |done| match finished.load(Relaxed) {
        true => Err(Cancelled),
        false => control.report("factoring by elliptic curves", done, Some(level.curves)),
    };
    let plan = level.plan(|| report(0))?;
    let (first_curve, width) = (*next_curve, lanes_for(n.bits()));

    // Gives the divisor with the place of its curve in the level.
    let try_batch = |batch| {
        let done = batch * width as u64;
        report(done)?;
        let (first, proceed) = (first_curve + done, throttled(n.bits(), || report(done)));
        let find = match width {
            1 => find_divisor(&mut Residues::new(modulus), &plan, first, proceed)?,
            _ => find_divisor(&mut SideBySide::new(n, width), &plan, first, proceed)?,
        };
        let placed = find.map(|Find { lane, divisor }| (done + lane, divisor));
        // The last batch may reach past the level's end.
        Ok(placed.filter(|(place, _)| *place < level.curves))
    };
    let is_brief = level.b1 * n.bits() < LEAST_WORK_FOR_THREADS;
    let threads = if is_brief { 1 } else { control.thread_count() };
    let batches = level.curves.div_ceil(width as u64);
    let outcome = parallel::ordered(threads, batches, try_batch, |result| {
        let Some(outcome) = result.transpose() else { return ControlFlow::Continue(()) };
        finished.store(true, Relaxed);
        ControlFlow::Break(outcome)
    });
    let Some((place, divisor)) = outcome.transpose()? else {
        *next_curve += level.curves;
        return Ok(None);
    };
    *next_curve += place + 1;
    Ok(Some(divisor))
}
