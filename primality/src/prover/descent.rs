//! The descent of Atkin and Morain (1993): a chain of ever smaller probable primes, down to a word.
//!
//! **Theorem** (Goldwasser and Kilian). If a curve modulo N has a point of prime order q, with
//! q > (N^(1/4) + 1)², then N is prime.
//!
//! Counting the points of a random curve is slow, so the order comes first. [`super::link`] goes
//! through the orders of curves with complex multiplication until one is a small s times a probable
//! prime q. Then [`super::curve`] builds that one curve, the verifier checks its point, and the same
//! is done for q. A link gains a multiple of log b bits and costs a multiple of b/log b powers, so a
//! proof of b bits takes about b³ products, less logarithms. That is a heuristic; the proof is not.
//!
//! A composite q cannot get a block that holds. It is a dead end, and its link is looked for again.

use std::thread;

use super::backlog::Backlog;
use super::ledger::{Entry, Goal};
use super::link::{Group, Link, LinkSearch};
use super::stop::Stop;
use super::work::Work;
use super::{blocks, curve, wording};
use crate::verifier::Format;
use crate::{Cancelled, Control};

/// A link, and what came of building its block.
type Built = (Link, Result<Entry, Stop>);

impl Work<'_, '_> {
    /// Gives the goal a chain of blocks, or goes as far as a dead end.
    pub(super) fn descend(&mut self, goal: Goal) -> Result<(), Cancelled> {
        let crew = self.crew;
        // N − 1 and N + 1 have been looked at, unless a curve led here.
        let mut curves_only = self.format == Format::Pari || !goal.is_below_a_curve;
        let mut n = goal.n;
        thread::scope(|scope| {
            let mut building = Backlog::new(scope, crew);
            while n.bits() > 64 {
                let dead_ends = self.ledger.dead_ends();
                let link = match (LinkSearch { n: &n, curves_only, dead_ends, crew })
                    .run(&mut self.tables)
                {
                    Ok(link) => link,
                    Err(Stop::Cancelled) => return Err(Cancelled),
                    Err(Stop::DeadEnd) => break,
                };
                let bits = n.bits();
                (n, curves_only) = (link.q.clone(), self.format == Format::Pari);
                building.push(bits, move || {
                    let entry = build(&link, crew.control);
                    (link, entry)
                });
                if !self.collect(|| building.pop_ready())? {
                    return Ok(());
                }
            }
            if self.collect(|| building.pop())? && n.bits() > 64 {
                self.ledger.abandon(&n);
            }
            Ok(())
        })
    }

    /// Enters the blocks that `next` gives. Returns whether all of those hold.
    fn collect(&mut self, mut next: impl FnMut() -> Option<Built>) -> Result<bool, Cancelled> {
        while let Some((link, entry)) = next() {
            match entry {
                Ok(entry) => {
                    wording::show_link(self.trace, &link, &entry.block);
                    self.enter(entry)?;
                }
                Err(Stop::Cancelled) => return Err(Cancelled),
                Err(Stop::DeadEnd) => {
                    // The root cannot be done without, so it tries other links. If it is composite,
                    // its square roots will show that.
                    let n = link.square_roots.modulus().value();
                    self.ledger.abandon(if n == self.ledger.root() { &link.q } else { n });
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

fn build(link: &Link, control: Control) -> Result<Entry, Stop> {
    let n = link.square_roots.modulus().value();
    let reasons = match &link.group {
        Group::Below => blocks::pocklington(&link.q),
        Group::Above => blocks::bls15(n, &link.q),
        Group::Curve(discriminant) => curve::reasons(link, discriminant, control)?,
    };
    Entry::first_sound(n, reasons, control)?.ok_or(Stop::DeadEnd)
}
