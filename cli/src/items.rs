//! The loop that answers a stream of numbers, for `test`, `calc` and `factor`.
//!
//! A machine word is answered about as fast as it is read and printed, so spreading the arithmetic
//! alone over threads would gain little. Each thread here therefore takes a whole batch: it reads
//! it, answers it on a page of its own, and prints that page when its turn comes. A batch that
//! holds anything else waits for its turn first, and then has all the threads of the library to
//! itself. Each thread holds one batch at most, so memory stays constant.

use std::num::NonZeroUsize;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use arith::Context;

use crate::input::{Batch, Reader};
use crate::output::Page;
use crate::progress::Progress;
use crate::session::Session;

/// Threads start at the first batch this long. Typed lines and arguments never pay for them.
const WORTH_THREADS: usize = 256;
/// Reading and writing are done by one thread at a time, which cannot keep more than these busy.
const MOST_THREADS: usize = 16;

/// Answers a batch of plain words quickly, on the calling thread, whatever came before it.
pub(crate) type Words<'a> = &'a (dyn Fn(&Batch, &[u64], &mut Page) + Sync);

/// Answers every batch of `reader`, by `words` where that applies and else by `any`, which prints
/// through the session. Answers come out in input order, and before more input is awaited.
pub(crate) fn answer(
    session: &Session,
    mut reader: Reader,
    words: Option<Words>,
    any: impl FnMut(&Batch) + Send,
) {
    let Some(first) = reader.next() else { return };
    // A file has an end to show progress towards. A pipe or a terminal may just be silent.
    let has_end = first.position().is_some();
    let line = Line {
        session,
        batches: Mutex::new([first].into_iter().chain(reader).enumerate()),
        words,
        turn: Mutex::new(Turn { number: 0, any }),
        turn_passed: Condvar::new(),
    };
    if has_end { session.busy(|| line.run()) } else { line.run() }
}

struct Line<'a, B, A> {
    session: &'a Session,
    batches: Mutex<B>,
    words: Option<Words<'a>>,
    turn: Mutex<Turn<A>>,
    turn_passed: Condvar,
}

/// The batch that may print, and what only it may use.
struct Turn<A> {
    number: usize,
    any: A,
}

impl<B: Iterator<Item = (usize, Batch)> + Send, A: FnMut(&Batch) + Send> Line<'_, B, A> {
    fn run(&self) {
        let context = Context::current();
        thread::scope(|scope| {
            let mut alone = self.words.is_some();
            self.work(|batch| {
                if batch.len() < WORTH_THREADS || !std::mem::take(&mut alone) {
                    return;
                }
                for _ in 1..self.threads() {
                    let helper = move || context.run(|| self.work(|_| ()));
                    // If the system has no more threads, those that started do the work.
                    _ = thread::Builder::new().spawn_scoped(scope, helper);
                }
            });
        });
    }

    fn threads(&self) -> usize {
        let cores = || thread::available_parallelism().map_or(1, NonZeroUsize::get);
        self.session.options.threads.unwrap_or_else(cores).min(MOST_THREADS)
    }

    fn work(&self, mut on_batch: impl FnMut(&Batch)) {
        let mut page = self.session.page();
        let next = || lock(&self.batches).next();
        while let Some((number, batch)) = next() {
            on_batch(&batch);
            batch.notes().iter().for_each(|note| page.note(note));
            let answered =
                self.words.zip(batch.words()).map(|(answer, all)| answer(&batch, all, &mut page));

            let waited = self.turn_passed.wait_while(lock(&self.turn), |it| it.number != number);
            let mut turn = waited.unwrap_or_else(PoisonError::into_inner);
            self.session.print(&mut page);
            if answered.is_none() {
                (turn.any)(&batch);
                self.session.flush();
            }
            if let Some((done, total)) = batch.position() {
                let progress = Progress { stage: "answering", done, total: Some(total) };
                self.session.meter().record_whole(progress);
            }
            turn.number += 1;
            self.turn_passed.notify_all();
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
