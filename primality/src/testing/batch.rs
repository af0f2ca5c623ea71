//! Many numbers at once.
//!
//! The list is cut into blocks, each of one of three kinds, and each spread over the threads.
//!
//! - *Words*, under `auto`, are decided in interleaved groups.
//! - *Slow* numbers are tested one to a thread.
//! - *Others* are first taken as far as their first modular power. Those that need it are sorted by
//!   size and take it side by side in the vector lanes, and the few that pass finish one by one.

use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use arith::Natural;

use super::Test;
use super::run::Run;
use crate::classical::lanes::{self, power_cost, threads_for};
use crate::classical::{Candidate, Error, auto};
use crate::control::{Control, Progress};
use crate::random::Streams;
use crate::verdict::{Method, Verdict};
use crate::{parallel, word};

type Answer = Result<Verdict, Error>;

/// A shorter run of words stays with its neighbours, so as not to break up their block.
const LEAST_WORDS: usize = 64;
/// The words that a thread takes at a time, and about the nanoseconds for each.
const WORDS_PER_PIECE: usize = 1024;
const WORD_COST: f64 = 100.0;
/// A number is slow if a power takes this many nanoseconds.
const SLOW_COST: f64 = 2e8;
/// The limits of a block of other numbers, which bound its memory and the wait for its answers.
const BLOCK_LENGTH: usize = 4096;
const BLOCK_COST: f64 = 1e10;

/// `streams` has one for each number, or none if the test draws no base.
pub(super) fn run(
    test: &Test,
    numbers: &[Natural],
    streams: &[Streams],
    control: Control,
    mut sink: impl FnMut(Answer),
) {
    let (answered, cancelled) = Default::default();
    let batch = Batch { test, numbers, streams, control, answered, cancelled };
    let takes_word_chains = test.options.method == Method::Auto && !arith::cost::is_measuring();
    while batch.answered() < numbers.len() && !batch.cancelled.load(Relaxed) {
        let (start, rest) = (batch.answered(), &numbers[batch.answered()..]);
        let is_word = |n: &&Natural| takes_word_chains && n.bits() <= 64;
        let words = rest.iter().take_while(is_word).count();
        let slow = rest.iter().take_while(|n| batch.is_slow(n)).count();
        if words >= LEAST_WORDS.min(rest.len()) {
            batch.words(start..start + words, &mut sink);
        } else if slow > 0 || rest.len() == 1 {
            batch.slow(start..start + slow.max(1), &mut sink);
        } else {
            let mut cost = 0.0;
            let fits = |n: &&Natural| {
                cost += power_cost(n);
                cost < BLOCK_COST && !batch.is_slow(n)
            };
            let others = rest.iter().take(BLOCK_LENGTH).take_while(fits).count();
            batch.others(start..start + others, &mut sink);
        }
    }
    numbers[batch.answered()..].iter().for_each(|_| sink(Err(Error::Cancelled)));
}

struct Batch<'a> {
    test: &'a Test,
    numbers: &'a [Natural],
    streams: &'a [Streams],
    control: Control<'a>,
    /// How many answers the sink has had.
    answered: AtomicUsize,
    cancelled: AtomicBool,
}

impl Batch<'_> {
    fn run<'a>(&'a self, index: usize, control: Control<'a>) -> Run<'a> {
        Run::new(self.test, self.streams.get(index).copied().unwrap_or_default(), control)
    }

    fn answered(&self) -> usize {
        self.answered.load(Relaxed)
    }

    fn is_slow(&self, n: &Natural) -> bool {
        match self.test.options.method {
            Method::Aks => true,
            Method::Naive | Method::Wilson => n.bits() > 16,
            Method::Trial => n.bits() > 32,
            Method::Lucas | Method::Pocklington | Method::Morrison | Method::Ecpp => n.bits() > 64,
            _ if self.test.proves => n.bits() > 64,
            _ => power_cost(n) > SLOW_COST,
        }
    }

    fn words(&self, block: Range<usize>, sink: &mut impl FnMut(Answer)) {
        let pieces: Vec<_> = self.numbers[block.clone()].chunks(WORDS_PER_PIECE).collect();
        let decide = |piece: &&[Natural], _: Control| {
            word::decide_all(&piece.iter().map(Natural::low_u64).collect::<Vec<_>>())
        };
        self.spread(&pieces, WORD_COST * block.len() as f64, decide, |findings| {
            let start = self.answered.fetch_add(findings.len(), Relaxed);
            for (n, finding) in self.numbers[start..].iter().zip(findings) {
                sink(Ok(auto::word_verdict(n.low_u64(), finding)));
            }
        });
    }

    fn slow(&self, block: Range<usize>, sink: &mut impl FnMut(Answer)) {
        let threads = self.control.thread_count();
        let test = |offset| {
            let index = block.start + offset as usize;
            // The progress worth showing is that of the number whose answer is awaited.
            let forward =
                |progress| self.report(Some(progress).filter(|_| index == self.answered()));
            let control = Control::new().threads((threads / block.len()).max(1));
            self.run(index, control.on_progress(&forward)).whole(&self.numbers[index])
        };
        parallel::ordered(threads, block.len() as u64, test, |answer| {
            sink(answer);
            self.answered.fetch_add(1, Relaxed);
            self.report(None)
        });
    }

    fn others(&self, block: Range<usize>, sink: &mut impl FnMut(Answer)) {
        let cost = |index: usize| power_cost(&self.numbers[index]);
        let mut answers = vec![Err(Error::Cancelled); block.len()];
        let mut waiting = Vec::new();

        let indices: Vec<_> = block.clone().collect();
        let pieces: Vec<_> = indices.chunks(indices.len().div_ceil(256)).collect();
        let open = |piece: &&[usize], control: Control| -> Vec<_> {
            piece.iter().map(|&i| (i, self.run(i, control).open(&self.numbers[i]))).collect()
        };
        self.spread(&pieces, block.clone().map(cost).sum(), open, |openings| {
            for (index, opening) in openings {
                match opening.transpose() {
                    Some(answer) => answers[index - block.start] = answer,
                    None => waiting.push(index),
                }
            }
        });

        let groups = self.groups_for_lanes(&mut waiting);
        let finish = |group: &&[usize], control: Control| self.finish_together(group, control);
        let powers = 1.0 + f64::from(self.test.options.random_rounds());
        let total = powers * groups.concat().into_iter().map(cost).sum::<f64>();
        self.spread(&groups, total, finish, |finished| {
            finished.into_iter().for_each(|(index, answer)| answers[index - block.start] = answer);
        });
        answers.into_iter().for_each(sink);
        self.answered.store(block.end, Relaxed);
    }

    /// Sorts the indices by the size of their numbers, and cuts them into groups that fill the lanes.
    fn groups_for_lanes<'i>(&self, indices: &'i mut [usize]) -> Vec<&'i [usize]> {
        let bits = |index: usize| self.numbers[index].bits();
        indices.sort_by_key(|&index| bits(index));
        let (mut groups, mut rest) = (Vec::new(), &*indices);
        while let Some(&largest) = rest.last() {
            let size = arith::lanes_for(bits(largest)).min(rest.len());
            let (smaller, group) = rest.split_at(rest.len() - size);
            groups.push(group);
            rest = smaller;
        }
        groups
    }

    /// Computes the first power of each number in the lanes, then finishes them one by one.
    fn finish_together(&self, group: &[usize], control: Control) -> Vec<(usize, Answer)> {
        let candidates: Vec<_> = group.iter().map(|&i| Candidate::new(&self.numbers[i])).collect();
        let (mut wanted, mut places) = (Vec::new(), Vec::new());
        for (&index, n) in group.iter().zip(&candidates).filter(|_| group.len() > 1) {
            if let Some((base, exponent)) = self.run(index, control).first_power(n) {
                wanted.push((n, base, exponent));
                places.push(index);
            }
        }
        let mut powers = places.into_iter().zip(lanes::powers(wanted.into_iter())).peekable();
        let mut answers = Vec::with_capacity(group.len());
        for (&index, n) in group.iter().zip(&candidates) {
            let ready = powers.next_if(|(place, _)| *place == index).and_then(|(_, power)| power);
            answers.push((index, self.run(index, control).finish(n, ready)));
        }
        answers
    }

    /// Does `work` on each piece until the batch is cancelled. The threads that the pieces leave
    /// over go to the work within each, and its reports become reports on the batch as a whole.
    fn spread<P: Sync, T: Send>(
        &self,
        pieces: &[P],
        cost: f64,
        work: impl Fn(&P, Control) -> T + Sync,
        mut sink: impl FnMut(T),
    ) {
        if pieces.is_empty() || self.cancelled.load(Relaxed) {
            return;
        }
        let report = |_| self.report(Some(self.progress()));
        let threads = threads_for(cost, self.control);
        let inner = Control::new().threads((threads / pieces.len()).max(1)).on_progress(&report);
        let work = |index| work(&pieces[index as usize], inner);
        parallel::ordered(threads, pieces.len() as u64, work, |result| {
            sink(result);
            self.report(Some(self.progress()))
        });
    }

    fn progress(&self) -> Progress {
        let (done, total) = (self.answered() as u64, Some(self.numbers.len() as u64));
        Progress { stage: "testing", done, total }
    }

    /// Passes on a report, if there is one. Once the callback has cancelled, every thread stops.
    fn report(&self, progress: Option<Progress>) -> ControlFlow<()> {
        if progress.is_some_and(|p| self.control.report(p.stage, p.done, p.total).is_err()) {
            self.cancelled.store(true, Relaxed);
        }
        if self.cancelled.load(Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}
