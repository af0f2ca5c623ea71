//! The threads of one proof.
//!
//! Curves are built by [`super::backlog`] while the search goes on below them, and the search spreads
//! over the threads that are left. No result depends on how many those are.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use arith::{Modulus, Natural, lanes_for, pow_mod_batch};

use super::stop::poll;
use crate::{Cancelled, Control, parallel};

/// Below this size a piece of work takes about as long as starting a thread.
const LEAST_SHARED_BITS: u64 = 500;

#[derive(Clone, Copy)]
pub(super) struct Crew<'a> {
    pub(super) control: Control<'a>,
    /// How many threads are building curves.
    busy: &'a AtomicUsize,
}

/// Keeps one thread from the search until it is dropped.
pub(super) struct TakenThread<'a>(&'a AtomicUsize);

impl<'a> Crew<'a> {
    pub(super) fn new(control: Control<'a>, busy: &'a AtomicUsize) -> Self {
        Self { control, busy }
    }

    pub(super) fn take_thread(&self) -> TakenThread<'a> {
        self.busy.fetch_add(1, Relaxed);
        TakenThread(self.busy)
    }

    pub(super) fn busy_threads(&self) -> usize {
        self.busy.load(Relaxed)
    }

    /// The threads that are free for numbers of this size, counting the caller's.
    pub(super) fn free_threads(&self, bits: u64) -> usize {
        match bits {
            ..LEAST_SHARED_BITS => 1,
            _ => self.control.thread_count().saturating_sub(self.busy_threads()).max(1),
        }
    }

    /// `work` on each item, in order. The numbers have about `bits` bits.
    pub(super) fn map<T: Sync, U: Send, E: From<Cancelled> + Send>(
        &self,
        bits: u64,
        items: &[T],
        work: impl Fn(&T) -> Result<U, E> + Sync,
    ) -> Result<Vec<U>, E> {
        // The pieces are long enough that handing one out costs little, and short enough to balance.
        let threads = self.free_threads(bits);
        let most = ((1 << 16) / bits).max(1) as usize;
        let pieces: Vec<&[T]> =
            items.chunks((items.len() / (4 * threads)).clamp(1, most)).collect();
        let do_piece = |index: u64| -> Result<Vec<U>, E> {
            poll(self.control)?;
            pieces[index as usize].iter().map(&work).collect()
        };
        let mut results = Vec::with_capacity(items.len());
        let failure =
            parallel::ordered(threads, pieces.len() as u64, do_piece, |piece| match piece {
                Ok(piece) => {
                    results.extend(piece);
                    ControlFlow::Continue(())
                }
                Err(error) => ControlFlow::Break(error),
            });
        failure.map_or(Ok(results), Err)
    }
}

impl Drop for TakenThread<'_> {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Relaxed);
    }
}

/// How many powers of this size to hand to [`powers`] at once.
pub(super) fn batch_size(bits: u64) -> usize {
    /// A batch cannot be stopped, and beyond this it could take a second.
    const MOST_BITS: u64 = 8192;
    if bits > MOST_BITS { 1 } else { lanes_for(bits) }
}

/// One batch of powers, each a modulus, a base and an exponent.
pub(super) fn powers(
    batch: &[(&Modulus, &Natural, &Natural)],
    control: Control,
) -> Result<Vec<Natural>, Cancelled> {
    poll(control)?;
    match batch {
        [(modulus, base, exponent)] => {
            Ok(vec![modulus.try_pow(base, exponent, |_, _| poll(control))?])
        }
        _ => Ok(pow_mod_batch(batch)),
    }
}
