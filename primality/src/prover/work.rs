//! One proof under way: it takes the largest goal, tries the short cut, and otherwise descends.

use std::ops::ControlFlow;
use std::sync::atomic::AtomicUsize;

use arith::Natural;

use super::checkpoint::{ProofCheckpoint, ProofError};
use super::crew::Crew;
use super::forecast::{Gauge, estimate};
use super::ledger::{Entry, Ledger};
use super::link::Tables;
use super::neighbours::{Neighbours, ShortCut};
use crate::estimate::Estimate;
use crate::trace::Trace;
use crate::verdict::Method;
use crate::verifier::{Format, Reason};
use crate::{Cancelled, Control, Progress};

/// What a prover tells of a proof under way.
#[derive(Debug)]
#[non_exhaustive]
pub enum ProofEvent {
    /// The checkpoint's blocks have been verified.
    #[non_exhaustive]
    Resumption {
        /// The size of the largest number that is still to be proved, or 0.
        bits_left: u64,
    },
    /// There is no quick proof, so curves will be needed. This comes at most once.
    #[non_exhaustive]
    Forecast {
        /// The size of the largest number that is still to be proved.
        bits_left: u64,
        /// How long they will take, within a factor of two or so.
        estimate: Estimate,
        /// The test that has proved the number prime already, though with no certificate.
        proved_by: Option<Method>,
    },
    /// One more block has been found and verified.
    #[non_exhaustive]
    Advance {
        /// The size of the largest number that is still to be proved, or 0.
        bits_left: u64,
        /// All that is needed to go on from here.
        checkpoint: ProofCheckpoint,
    },
}

pub(super) type Observer<'a> = &'a mut dyn FnMut(ProofEvent) -> ControlFlow<()>;

/// What a proof is asked for, and what it leaves behind however it ends.
pub(super) struct Task<'a> {
    pub(super) offered: &'a [Natural],
    pub(super) format: Format,
    pub(super) proved_by: Option<Method>,
    pub(super) observer: Option<Observer<'a>>,
    pub(super) ledger: Ledger,
    /// Each number whose neighbours were factored, in turn.
    pub(super) factored: Vec<Neighbours>,
}

pub(super) struct Work<'a, 't> {
    pub(super) format: Format,
    pub(super) ledger: &'a mut Ledger,
    pub(super) tables: Tables,
    pub(super) crew: Crew<'a>,
    pub(super) trace: &'a mut Trace<'t>,
    gauge: &'a Gauge,
    observer: Option<Observer<'a>>,
    /// Whether the forecast has been given.
    has_forecast: bool,
}

impl Task<'_> {
    pub(super) fn resume(
        &mut self,
        checkpoint: &ProofCheckpoint,
        control: Control,
    ) -> Result<(), ProofError> {
        checkpoint.restore(&mut self.ledger, control)?;
        let bits_left = self.ledger.bits_left();
        Ok(tell(&mut self.observer, || ProofEvent::Resumption { bits_left })?)
    }

    /// Works until no goal is left, or the root, a probable prime, turns out to be a dead end.
    pub(super) fn run(&mut self, control: Control, trace: &mut Trace) -> Result<(), Cancelled> {
        let (gauge, busy) = (Gauge::new(&self.ledger), AtomicUsize::new(0));
        let report = |_: Progress| gauge.report(control);
        let mut work = Work {
            format: self.format,
            ledger: &mut self.ledger,
            tables: Tables::default(),
            crew: Crew::new(control.on_progress(&report), &busy),
            trace,
            gauge: &gauge,
            observer: self.observer.as_mut().map(|observer| &mut **observer as Observer),
            has_forecast: false,
        };
        while let Some(goal) = work.ledger.goals().into_iter().next()
            && !work.ledger.dead_ends().contains(&goal.n)
        {
            if goal.n.bits() <= 64 {
                let Some(entry) = Entry::first_sound(&goal.n, vec![Reason::Small], control)? else {
                    break;
                };
                work.enter(entry)?;
                continue;
            }
            if !goal.is_below_a_curve {
                self.factored.push(Neighbours::new(&goal.n, self.offered, control));
                let neighbours = self.factored.last_mut().expect("it was just added");
                if self.format != Format::Pari
                    && work.cut_short(neighbours, self.proved_by, control)?
                {
                    continue;
                }
            }
            work.forecast(self.proved_by)?;
            work.descend(goal)?;
        }
        Ok(())
    }
}

impl Work<'_, '_> {
    /// Tries for a block from the factors of n − 1 or n + 1. Returns whether the goals have changed.
    fn cut_short(
        &mut self,
        neighbours: &mut Neighbours,
        proved_by: Option<Method>,
        control: Control,
    ) -> Result<bool, Cancelled> {
        let mut short_cut = self.short_cut(neighbours, 0, control)?;
        if short_cut.is_none() {
            self.forecast(proved_by)?;
            short_cut = self.short_cut(neighbours, neighbours.rounds_worth_trying(), control)?;
        }
        let (Some(short_cut), n) = (short_cut, &neighbours.n) else { return Ok(false) };
        match Entry::first_sound(n, short_cut.reasons(n, control)?, control)? {
            Some(entry) => self.enter(entry).map(|()| true),
            // The curves will show whether it is n that is composite.
            None => Ok(false),
        }
    }

    fn short_cut(
        &self,
        neighbours: &mut Neighbours,
        rounds: usize,
        control: Control,
    ) -> Result<Option<ShortCut>, Cancelled> {
        neighbours.short_cut(rounds, self.format, |q| !self.ledger.dead_ends().contains(q), control)
    }

    pub(super) fn enter(&mut self, entry: Entry) -> Result<(), Cancelled> {
        self.ledger.add(entry);
        self.gauge.set(&self.ledger.goals());
        let (format, ledger) = (self.format, &*self.ledger);
        let checkpoint = || ProofCheckpoint { format, blocks: ledger.blocks() };
        tell(&mut self.observer, || ProofEvent::Advance {
            bits_left: ledger.bits_left(),
            checkpoint: checkpoint(),
        })
    }

    fn forecast(&mut self, proved_by: Option<Method>) -> Result<(), Cancelled> {
        if std::mem::replace(&mut self.has_forecast, true) {
            return Ok(());
        }
        let estimate = || estimate(&self.ledger.goals(), self.crew.control);
        let bits_left = self.ledger.bits_left();
        tell(&mut self.observer, || ProofEvent::Forecast {
            bits_left,
            estimate: estimate(),
            proved_by,
        })
    }
}

fn tell(
    observer: &mut Option<Observer>,
    event: impl FnOnce() -> ProofEvent,
) -> Result<(), Cancelled> {
    match observer.as_mut().map(|observer| observer(event())) {
        Some(ControlFlow::Break(())) => Err(Cancelled),
        _ => Ok(()),
    }
}
