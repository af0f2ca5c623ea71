//! The loop that answers a stream of numbers.
//!
//! A short number is answered about as fast as it is read and printed, so spreading the arithmetic
//! alone over threads would gain little. Each thread here therefore takes a whole batch: it reads
//! it, answers it on a page of its own, and prints that page when its turn comes. Any other batch,
//! one that is small or may hold a slow number, waits for its turn first and then has all the
//! threads of the library to itself. A thread holds one batch at most, so memory stays constant.

use std::num::NonZeroUsize;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use arith::{Context, Natural};

use crate::failure::Failure;
use crate::input::{Batch, Item, Reader, Sources};
use crate::output::Page;
use crate::progress::Progress;
use crate::session::Session;

/// A batch with this much text shows that input comes faster than it is answered. Typed lines and
/// arguments stay below it, and never pay for threads.
const PLENTY_BYTES: usize = 1 << 14;
/// Reading and writing are done by one thread at a time, which cannot keep more than these busy.
const MOST_THREADS: usize = 64;

/// A way to answer plain numbers on the calling thread, whatever came before them.
#[derive(Clone, Copy)]
pub(crate) struct Quick<'a> {
    /// The longest number that is sure to be quick. It is at least the 20 digits of a word.
    pub(crate) digits: usize,
    pub(crate) answer: &'a (dyn Fn(&Batch, &mut Page) + Sync),
}

impl Quick<'_> {
    fn suits(&self, batch: &Batch) -> bool {
        let is_plain = |text: &str| match text.strip_prefix("0x") {
            Some(digits) => digits.bytes().all(|digit| digit.is_ascii_hexdigit()),
            None => text.bytes().all(|digit| digit.is_ascii_digit()),
        };
        let is_quick = |text: &str| text.len() <= self.digits && is_plain(text);
        batch.words().is_some() || is_plenty(batch) && batch.items().all(|it| is_quick(it.text()))
    }
}

fn is_plenty(batch: &Batch) -> bool {
    batch.items().map(|item| item.text().len() + 1).sum::<usize>() >= PLENTY_BYTES
}

/// Answers every batch of `reader`, by `quick` where that suits and else by `any`, which prints
/// through the session. Answers come out in input order, and before more input is awaited.
pub(crate) fn answer(
    session: &Session,
    mut reader: Reader,
    quick: Option<Quick>,
    any: impl FnMut(&Batch) + Send,
) {
    let Some(first) = reader.next() else { return };
    // A file has an end to show progress towards. A pipe or a terminal may just be silent.
    let has_end = first.position().is_some();
    let line = Line {
        session,
        batches: Mutex::new([first].into_iter().chain(reader).enumerate()),
        quick,
        turn: Mutex::new(Turn { number: 0, any }),
        turn_passed: Condvar::new(),
    };
    if has_end { session.busy(|| line.run()) } else { line.run() }
}

/// Calls `answer_one` with each number in turn. It prints through the session. A number that has no
/// value, or for which `answer_one` fails, is reported with its place, and the others go on.
pub(crate) fn for_each(
    session: &Session,
    sources: &Sources,
    mut answer_one: impl FnMut(Item, Natural) -> Result<(), Failure> + Send,
) {
    answer(session, Reader::new(sources.clone()), None, |batch| {
        for item in batch.items() {
            session.print_soon(|page| page.label(item.label()));
            let answered = session.busy(|| session.item(item)).and_then(|n| answer_one(item, n));
            if let Err(failure) = answered {
                session.fail(&failure.at(item));
            }
        }
    });
}

struct Line<'a, B, A> {
    session: &'a Session,
    batches: Mutex<B>,
    quick: Option<Quick<'a>>,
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
            let mut alone = self.quick.is_some();
            self.work(|batch| {
                if !alone || !is_plenty(batch) {
                    return;
                }
                alone = false;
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
            let quick = self.quick.filter(|quick| quick.suits(&batch));
            let answered = quick.map(|quick| (quick.answer)(&batch, &mut page));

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
