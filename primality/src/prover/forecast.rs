//! How long a proof will take, and how far it has come.
//!
//! The time of a descent grows about as the fourth power of the bits, so half of it is over when
//! a sixth of the bits are gone. Progress is counted in time, so that the time left follows from it.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use arith::{Context, Kernel};

use super::ledger::{Goal, Ledger};
use crate::Control;
use crate::estimate::Estimate;

/// The steps of a whole proof, in a report of progress.
const STEPS: u64 = 10_000;

/// The work for a number of this size, where that for 1000 digits is 1.
fn work(bits: u64) -> f64 {
    (bits as f64 / 3322.0).powi(4)
}

fn work_left(goals: &[Goal]) -> f64 {
    goals.iter().map(|goal| work(goal.n.bits())).sum()
}

/// The time that the goals will take, on the kernel in force and the threads of `control`.
pub(super) fn estimate(goals: &[Goal], control: Control) -> Estimate {
    // For 1000 digits on one core of an Intel Xeon (Ice Lake, 2.6 GHz).
    let seconds = match Context::current().kernel() {
        Kernel::Portable => 70.0,
        Kernel::Adx => 45.0,
        Kernel::Ifma => 12.0,
        _ => 25.0,
    };
    let speed_up = (control.thread_count() as f64).powf(0.8);
    Estimate::new(work_left(goals).log2(), seconds / speed_up)
}

/// The part of a proof that is done, for any thread to report.
pub(super) struct Gauge {
    whole: f64,
    done: AtomicU64,
}

impl Gauge {
    pub(super) fn new(ledger: &Ledger) -> Self {
        let gauge = Self { whole: work(ledger.root().bits()), done: AtomicU64::new(0) };
        gauge.set(&ledger.goals());
        gauge
    }

    pub(super) fn set(&self, goals: &[Goal]) {
        self.done.store(((1.0 - work_left(goals) / self.whole) * STEPS as f64) as u64, Relaxed);
    }

    pub(super) fn report(&self, control: Control) -> ControlFlow<()> {
        match control.report("proving", self.done.load(Relaxed), Some(STEPS)) {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        }
    }
}
