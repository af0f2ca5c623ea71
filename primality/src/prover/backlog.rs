//! Jobs that run beside the caller's own work, with their results handed back in order.
//!
//! The time of a link varies widely, so a job may wait a while for a helper. If the caller did it
//! at once, the helper would be left with nothing to do a moment later.

use std::collections::VecDeque;
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{Builder, Scope};

use arith::Context;

use super::crew::Crew;

/// Beyond this the caller lends a hand, which bounds the work that an interruption loses.
const MOST_WAITING_PER_HELPER: usize = 4;

type Job<'scope> = Box<dyn FnOnce() + Send + 'scope>;

pub(super) struct Backlog<'scope, 'a, T> {
    scope: &'scope Scope<'scope, 'a>,
    crew: Crew<'a>,
    /// The jobs that no thread has taken yet.
    waiting: Arc<Mutex<VecDeque<Job<'scope>>>>,
    /// Where each result will arrive.
    results: VecDeque<Receiver<T>>,
}

impl<'scope, 'a, T: Send + 'scope> Backlog<'scope, 'a, T> {
    pub(super) fn new(scope: &'scope Scope<'scope, 'a>, crew: Crew<'a>) -> Self {
        Self { scope, crew, waiting: Arc::default(), results: VecDeque::new() }
    }

    /// Adds `work` on numbers of this size. With no helper, it is done at once.
    pub(super) fn push(&mut self, bits: u64, work: impl FnOnce() -> T + Send + 'scope) {
        let (sender, receiver) = mpsc::channel();
        self.results.push_back(receiver);
        // Sending fails only if the result is no longer wanted.
        lock(&self.waiting).push_back(Box::new(move || _ = sender.send(work())));
        if self.crew.free_threads(bits) > 1 {
            self.start_helper();
        }
        while lock(&self.waiting).len() > MOST_WAITING_PER_HELPER * self.crew.busy_threads() {
            do_next(&self.waiting);
        }
    }

    /// The next result, if it is there already.
    pub(super) fn pop_ready(&mut self) -> Option<T> {
        let result = self.results.front()?.try_recv().ok()?;
        self.results.pop_front();
        Some(result)
    }

    /// The next result, or `None` after the last. The caller does jobs while it waits.
    pub(super) fn pop(&mut self) -> Option<T> {
        let next = self.results.pop_front()?;
        loop {
            if let Ok(result) = next.try_recv() {
                return Some(result);
            }
            if !do_next(&self.waiting) {
                return Some(next.recv().expect("a helper finishes its job unless it panics"));
            }
        }
    }

    /// The helper ends when no job waits. If the system has no thread to give, there is none.
    fn start_helper(&self) {
        let (waiting, context) = (Arc::clone(&self.waiting), Context::current());
        let seat = self.crew.take_thread();
        let help = move || {
            context.run(|| while do_next(&waiting) {});
            drop(seat);
        };
        _ = Builder::new().spawn_scoped(self.scope, help);
    }
}

impl<T> Drop for Backlog<'_, '_, T> {
    fn drop(&mut self) {
        lock(&self.waiting).clear();
    }
}

/// Does the oldest job that waits. Returns whether there was one.
fn do_next(waiting: &Mutex<VecDeque<Job>>) -> bool {
    let Some(job) = lock(waiting).pop_front() else { return false };
    job();
    true
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    use std::thread;

    use super::*;
    use crate::Control;

    const LARGE: u64 = 10_000;

    #[test]
    fn results_arrive_in_order_and_every_thread_is_given_back() {
        for threads in [1, 2, 5] {
            let busy = AtomicUsize::new(0);
            let crew = Crew::new(Control::new().threads(threads), &busy);
            let mut squares = Vec::new();
            thread::scope(|scope| {
                let mut backlog = Backlog::new(scope, crew);
                for i in 0..200 {
                    backlog.push(LARGE, move || i * i);
                    squares.extend(backlog.pop_ready());
                }
                squares.extend(std::iter::from_fn(|| backlog.pop()));
            });
            assert_eq!(squares, (0..200).map(|i| i * i).collect::<Vec<_>>());
            assert_eq!(busy.load(Relaxed), 0);
        }
    }

    #[test]
    fn the_caller_works_off_what_a_stuck_helper_leaves() {
        let (busy, done) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let crew = Crew::new(Control::new().threads(2), &busy);
        let (to_caller, from_helper) = mpsc::channel();
        let (to_helper, from_caller) = mpsc::channel();
        thread::scope(|scope| {
            let mut backlog = Backlog::new(scope, crew);
            backlog.push(LARGE, move || {
                to_caller.send(()).unwrap();
                from_caller.recv().unwrap()
            });
            from_helper.recv().unwrap();
            for _ in 0..10 {
                backlog.push(LARGE, || _ = done.fetch_add(1, Relaxed));
            }
            drop(backlog);
            to_helper.send(()).unwrap();
        });
        // Those that still waited were dropped with the backlog.
        assert_eq!(done.into_inner(), 10 - MOST_WAITING_PER_HELPER);
    }
}
