//! Spreads numbered pieces of work over threads and hands the results back in order.
//!
//! Each thread claims the next unclaimed piece, so uneven pieces balance themselves. The calling
//! thread works too, whenever the result that it must deliver next is not ready. A piece may start
//! only within a fixed window ahead of that result, which bounds both the memory held and the work
//! wasted when the consumer stops early.

use std::collections::VecDeque;
use std::ops::ControlFlow;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use arith::Context;

/// The pieces that may be under way or waiting, for each thread.
const WINDOW_PER_THREAD: usize = 8;

/// Runs `work(i)` for each `i` in `0..count` and gives the results to `sink`, in that order and on
/// the calling thread. Returns the value with which `sink` broke, if it did.
pub(crate) fn ordered<T: Send, B>(
    threads: usize,
    count: u64,
    work: impl Fn(u64) -> T + Sync,
    mut sink: impl FnMut(T) -> ControlFlow<B>,
) -> Option<B> {
    let threads = threads.min(usize::try_from(count).unwrap_or(usize::MAX));
    if threads <= 1 {
        return (0..count).try_for_each(|index| sink(work(index))).break_value();
    }
    let queue = Queue {
        state: Mutex::new(State { delivered: 0, results: VecDeque::new(), stopped: false }),
        changed: Condvar::new(),
        count,
        window: threads * WINDOW_PER_THREAD,
    };
    let context = Context::current();
    thread::scope(|scope| {
        let _stop = StopOnDrop(&queue);
        for _ in 1..threads {
            let helper = || context.run(|| queue.help(&work));
            // Where the system has no more threads to give, those that started do the work.
            if thread::Builder::new().spawn_scoped(scope, helper).is_err() {
                break;
            }
        }
        std::iter::from_fn(|| queue.next_result(&work)).try_for_each(sink).break_value()
    })
}

struct Queue<T> {
    state: Mutex<State<T>>,
    changed: Condvar,
    count: u64,
    window: usize,
}

struct State<T> {
    delivered: u64,
    /// One slot for each claimed piece from `delivered` on; empty while the piece is under way.
    results: VecDeque<Option<T>>,
    stopped: bool,
}

type Guard<'a, T> = MutexGuard<'a, State<T>>;

impl<T> Queue<T> {
    /// A helper thread's whole life.
    fn help(&self, work: &impl Fn(u64) -> T) {
        let _stop = StopOnDrop(self);
        let mut state = self.lock();
        while !state.stopped {
            state = self.work_or_wait(state, work);
        }
        // The lock must be free before `_stop` takes it.
        drop(state);
    }

    /// The next result in order, or `None` at the end or after a helper's panic.
    fn next_result(&self, work: &impl Fn(u64) -> T) -> Option<T> {
        let mut state = self.lock();
        while !state.stopped && state.delivered < self.count {
            if let Some(Some(_)) = state.results.front() {
                state.delivered += 1;
                self.changed.notify_all();
                return state.results.pop_front().flatten();
            }
            state = self.work_or_wait(state, work);
        }
        None
    }

    fn work_or_wait<'a>(
        &'a self,
        mut state: Guard<'a, T>,
        work: &impl Fn(u64) -> T,
    ) -> Guard<'a, T> {
        let index = state.delivered + state.results.len() as u64;
        if index == self.count || state.results.len() == self.window {
            return self.changed.wait(state).unwrap_or_else(PoisonError::into_inner);
        }
        state.results.push_back(None);
        drop(state);
        let result = work(index);
        let mut state = self.lock();
        let slot = (index - state.delivered) as usize;
        state.results[slot] = Some(result);
        self.changed.notify_all();
        state
    }

    fn lock(&self) -> Guard<'_, T> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Releases every waiting thread when its owner leaves, by return or by panic.
struct StopOnDrop<'a, T>(&'a Queue<T>);

impl<T> Drop for StopOnDrop<'_, T> {
    fn drop(&mut self) {
        self.0.lock().stopped = true;
        self.0.changed.notify_all();
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU64, Ordering};

    use super::*;

    #[test]
    fn results_arrive_in_order() {
        for (threads, count) in [(0, 3), (1, 100), (2, 0), (2, 1), (3, 1000), (9, 5)] {
            let mut seen = Vec::new();
            let sink = |square| {
                seen.push(square);
                ControlFlow::<()>::Continue(())
            };
            assert_eq!(ordered(threads, count, |i| i * i, sink), None);
            assert_eq!(seen, (0..count).map(|i| i * i).collect::<Vec<_>>());
        }
    }

    #[test]
    fn a_break_ends_endless_work_within_the_window() {
        let started = AtomicU64::new(0);
        let work = |index| {
            started.fetch_add(1, Ordering::Relaxed);
            index
        };
        let sink = |i| if i == 50 { ControlFlow::Break(i) } else { ControlFlow::Continue(()) };
        assert_eq!(ordered(3, u64::MAX, work, sink), Some(50));
        assert!(started.into_inner() <= 51 + 3 * WINDOW_PER_THREAD as u64);
    }

    #[test]
    fn workers_inherit_the_kernel() {
        let portable = Context::with_kernel(arith::Kernel::Portable).unwrap();
        let work = |_| {
            thread::yield_now();
            Context::current().kernel()
        };
        let sink = |kernel| match kernel {
            arith::Kernel::Portable => ControlFlow::Continue(()),
            other => ControlFlow::Break(other),
        };
        assert_eq!(portable.run(|| ordered(3, 200, work, sink)), None);
    }

    #[test]
    #[should_panic]
    fn a_panic_reaches_the_caller() {
        ordered(3, 1000, |index| assert_ne!(index, 500), ControlFlow::<()>::Continue);
    }
}
