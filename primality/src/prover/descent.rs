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

use std::collections::VecDeque;
use std::sync::Arc;
use std::thread;

use super::crew::Job;
use super::ledger::{Entry, Goal};
use super::link::{Group, Link, LinkSearch};
use super::stop::Stop;
use super::work::Work;
use super::{blocks, curve, wording};
use crate::verifier::Format;
use crate::{Cancelled, Control};

/// The links whose blocks are being built, the largest first.
type Building<'scope> = VecDeque<(Arc<Link>, Job<'scope, Result<Entry, Stop>>)>;

impl Work<'_, '_> {
    /// Gives the goal a chain of blocks, or goes as far as a dead end.
    pub(super) fn descend(&mut self, goal: Goal) -> Result<(), Cancelled> {
        let crew = self.crew;
        // N − 1 and N + 1 have been looked at, unless a curve led here.
        let mut curves_only = self.format == Format::Pari || !goal.is_below_a_curve;
        let mut n = goal.n;
        thread::scope(|scope| {
            let mut building = Building::new();
            while n.bits() > 64 {
                let dead_ends = self.ledger.dead_ends();
                let link = match (LinkSearch { n: &n, curves_only, dead_ends, crew })
                    .run(&mut self.tables)
                {
                    Ok(link) => Arc::new(link),
                    Err(Stop::Cancelled) => return Err(Cancelled),
                    Err(Stop::DeadEnd) => break,
                };
                let shared = Arc::clone(&link);
                let job = crew.start(scope, n.bits(), move || build(&shared, crew.control));
                (n, curves_only) = (link.q.clone(), self.format == Format::Pari);
                building.push_back((link, job));
                if !self.collect(&mut building, Job::is_done)? {
                    return Ok(());
                }
            }
            if self.collect(&mut building, |_| true)? && n.bits() > 64 {
                self.ledger.abandon(&n);
            }
            Ok(())
        })
    }

    /// Enters the blocks in order, as far as they are `is_due`. Returns whether all of those hold.
    fn collect<'scope>(
        &mut self,
        building: &mut Building<'scope>,
        is_due: impl Fn(&Job<'scope, Result<Entry, Stop>>) -> bool,
    ) -> Result<bool, Cancelled> {
        while building.front().is_some_and(|(_, job)| is_due(job))
            && let Some((link, job)) = building.pop_front()
        {
            match job.wait() {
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
