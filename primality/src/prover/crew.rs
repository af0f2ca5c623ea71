//! The threads of one proof.
//!
//! A curve is built on a thread of its own while the search goes on below it, and the search spreads
//! over the threads that are left. No result depends on how many those are.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread::{Builder, Scope, ScopedJoinHandle};

use arith::{Context, Modulus, Natural, lanes_for, pow_mod_batch};

use super::stop::poll;
use crate::{Cancelled, Control, parallel};

/// Below this size a piece of work takes about as long as starting a thread.
const LEAST_SHARED_BITS: u64 = 500;

#[derive(Clone, Copy)]
pub(super) struct Crew<'a> {
    pub(super) control: Control<'a>,
    /// How many threads are on a [`Job`].
    busy: &'a AtomicUsize,
}

/// Work that runs beside the caller's.
pub(super) enum Job<'scope, T> {
    Running(ScopedJoinHandle<'scope, T>),
    Done(T),
}

impl<'a> Crew<'a> {
    pub(super) fn new(control: Control<'a>, busy: &'a AtomicUsize) -> Self {
        Self { control, busy }
    }

    /// The threads that are free for numbers of this size, counting the caller's.
    pub(super) fn free_threads(&self, bits: u64) -> usize {
        match bits {
            ..LEAST_SHARED_BITS => 1,
            _ => self.control.thread_count().saturating_sub(self.busy.load(Relaxed)).max(1),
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

    /// Starts `work` on another thread if one is free, and otherwise does it at once.
    pub(super) fn start<'scope, T: Send + 'scope>(
        &self,
        scope: &'scope Scope<'scope, 'a>,
        bits: u64,
        work: impl Fn() -> T + Clone + Send + 'scope,
    ) -> Job<'scope, T> {
        if self.free_threads(bits) > 1 {
            let (busy, context, work) = (self.busy, Context::current(), work.clone());
            busy.fetch_add(1, Relaxed);
            let run = move || {
                let result = context.run(work);
                busy.fetch_sub(1, Relaxed);
                result
            };
            match Builder::new().spawn_scoped(scope, run) {
                Ok(handle) => return Job::Running(handle),
                Err(_) => _ = busy.fetch_sub(1, Relaxed),
            }
        }
        Job::Done(work())
    }
}

impl<T> Job<'_, T> {
    pub(super) fn is_done(&self) -> bool {
        match self {
            Self::Running(handle) => handle.is_finished(),
            Self::Done(_) => true,
        }
    }

    pub(super) fn wait(self) -> T {
        match self {
            Self::Running(handle) => {
                handle.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            }
            Self::Done(result) => result,
        }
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
