//! The search for one link of the chain: a group modulo N whose order is s·q, with q prime.
//!
//! It goes in rounds. A round takes the next discriminants until they promise enough orders, finds
//! the square roots that are new, solves each by Cornacchia, and removes the small primes from all
//! the orders together. Then it tests what is left of them, the best first, and stops at a prime.
//! The best is the one that gains most bits for the cost of its curve, which is not yet built.

use std::collections::{BTreeMap, BTreeSet};
use std::iter::Peekable;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use arith::{Lanes, Modulus, Natural};

use super::cornacchia::{Cornacchia, orders};
use super::crew::{Crew, batch_size, powers};
use super::discriminants::{Catalogue, Discriminant};
use super::smooth::Primorial;
use super::square_root::{SquareRoots, is_square};
use super::stop::Stop;
use super::tuning::{CHECK, Tuning};
use crate::{Cancelled, Control, parallel, word};

/// "N is prime if q is", still without the element that shows it.
pub(super) struct Link {
    pub(super) group: Group,
    pub(super) order: Natural,
    pub(super) q: Natural,
    /// They also hold N.
    pub(super) square_roots: SquareRoots,
}

#[derive(Clone)]
pub(super) enum Group {
    /// The N − 1 units.
    Below,
    /// The N + 1 elements of norm 1 in a quadratic extension.
    Above,
    Curve(Discriminant),
}

/// The tables that the links of a proof share.
#[derive(Default)]
pub(super) struct Tables {
    catalogue: Catalogue,
    primorial: Primorial,
}

/// What one search may use.
pub(super) struct LinkSearch<'a> {
    pub(super) n: &'a Natural,
    pub(super) curves_only: bool,
    /// No q may be one of these.
    pub(super) dead_ends: &'a BTreeSet<Natural>,
    pub(super) crew: Crew<'a>,
}

struct Candidate {
    group: Group,
    order: Natural,
    q: Natural,
    /// What it would gain, less the cost of its block.
    worth: f64,
}

impl LinkSearch<'_> {
    /// Goes on until it has a link, or N shows itself composite.
    pub(super) fn run(&self, tables: &mut Tables) -> Result<Link, Stop> {
        let (n, crew) = (self.n, self.crew);
        let tuning = Tuning::for_bits(n.bits());
        tables.primorial.set_bound(tuning.smoothness_bound(), crew)?;
        let mut square_roots = SquareRoots::new(n, crew.control)?;
        let mut groups = Vec::new();
        if !self.curves_only {
            groups.extend([(Group::Below, n - 1), (Group::Above, n + 1)]);
        }
        let mut squares = BTreeMap::new();
        let mut has_square_primes = |discriminant: &&Discriminant| {
            let mut primes = discriminant.primes.iter().copied();
            primes.all(|prime| *squares.entry(prime).or_insert_with(|| is_square(prime, n)))
        };
        let mut waiting = Vec::new();
        for index in 0.. {
            let tier = tables.catalogue.tier(tuning, index, crew.control)?;
            let mut usable = tier.iter().filter(&mut has_square_primes).peekable();
            while usable.peek().is_some() {
                let round = Round::take(&mut usable, tuning, &square_roots);
                square_roots.learn(&round.new_primes, crew)?;
                groups.extend(self.curves(&round.discriminants, &square_roots)?);
                waiting.extend(self.candidates(std::mem::take(&mut groups), &tables.primorial)?);
                waiting.sort_by(|a, b| b.worth.total_cmp(&a.worth));
                let least_worth = tuning.least_worth(round.last_price);
                let poor = waiting.split_off(waiting.partition_point(|it| it.worth >= least_worth));
                if let Some(Candidate { group, order, q, .. }) = self.first_prime(waiting)? {
                    return Ok(Link { group, order, q, square_roots });
                }
                waiting = poor;
            }
        }
        unreachable!("the tiers have no end")
    }

    /// The curves that these discriminants have modulo N, with their orders.
    fn curves(
        &self,
        discriminants: &[&Discriminant],
        square_roots: &SquareRoots,
    ) -> Result<Vec<(Group, Natural)>, Cancelled> {
        let cornacchia = Cornacchia::new(self.n);
        let traces = self.crew.map(self.n.bits(), discriminants, |it| {
            Ok(cornacchia.solve(it.value, square_roots.of_product(&it.primes)))
        })?;
        let mut curves = Vec::new();
        for (&discriminant, t) in discriminants.iter().zip(traces) {
            for order in t.iter().flat_map(|t| orders(self.n, discriminant.value, t)) {
                curves.push((Group::Curve(discriminant.clone()), order));
            }
        }
        Ok(curves)
    }

    /// The groups whose q would make a link if it were prime.
    fn candidates(
        &self,
        groups: Vec<(Group, Natural)>,
        primorial: &Primorial,
    ) -> Result<Vec<Candidate>, Cancelled> {
        let (groups, orders): (Vec<Group>, Vec<Natural>) = groups.into_iter().unzip();
        let qs = primorial.rough_parts(&orders, self.crew)?;
        let tuning = Tuning::for_bits(self.n.bits());
        let mut candidates = Vec::new();
        for ((group, order), q) in groups.into_iter().zip(orders).zip(qs) {
            // Then q > 2√N, which is above (N^(1/4) + 1)² and enough for every kind of block.
            let is_large = q.bits() > self.n.bits().div_ceil(2) + 1;
            if is_large && q < order && !self.dead_ends.contains(&q) {
                let cost = match &group {
                    Group::Curve(discriminant) => discriminant.cost + CHECK,
                    Group::Below | Group::Above => 0.0,
                };
                let worth = tuning.worth(self.n, &q) - cost;
                candidates.push(Candidate { group, order, q, worth });
            }
        }
        Ok(candidates)
    }

    /// The first candidate whose q is a probable prime. Lanes and threads only look further ahead.
    fn first_prime(&self, mut candidates: Vec<Candidate>) -> Result<Option<Candidate>, Cancelled> {
        let (bits, control) = (self.n.bits(), self.crew.control);
        let size = batch_size(bits);
        while !candidates.is_empty() {
            // Threads may come free meanwhile, so they are counted again after a few batches.
            let threads = self.crew.free_threads(bits);
            let count = candidates.len().min(size * if threads == 1 { 1 } else { 8 * threads });
            let batches: Vec<&[Candidate]> = candidates[..count].chunks(size).collect();
            // A batch after one that has a prime would be tested in vain.
            let first_found = AtomicU64::new(u64::MAX);
            let test = |index: u64| {
                if index > first_found.load(Relaxed) {
                    return Ok(None);
                }
                let place = first_probable_prime(batches[index as usize], control)?;
                if place.is_some() {
                    first_found.fetch_min(index, Relaxed);
                }
                Ok(place.map(|place| index as usize * size + place))
            };
            let until_found = |found: Result<Option<usize>, Cancelled>| {
                found.transpose().map_or(ControlFlow::Continue(()), ControlFlow::Break)
            };
            if let Some(place) = parallel::ordered(threads, batches.len() as u64, test, until_found)
            {
                return Ok(Some(candidates.swap_remove(place?)));
            }
            candidates.drain(..count);
        }
        Ok(None)
    }
}

/// Fermat's test to base 2 is enough, since a composite that passes is only a dead end. A word ends
/// the chain, so it gets the exact test.
fn first_probable_prime(batch: &[Candidate], control: Control) -> Result<Option<usize>, Cancelled> {
    let two = Natural::from(2u8);
    let moduli: Vec<Modulus> =
        batch.iter().map(|it| Modulus::new(&it.q).expect("q is large")).collect();
    let tests: Vec<_> = moduli.iter().map(|q| (q, &two, q.value())).collect();
    let passes = |(power, it): (&Natural, &Candidate)| {
        *power == 2 && it.q.to_u64().is_none_or(word::is_prime)
    };
    Ok(powers(&tests, control)?.iter().zip(batch).position(passes))
}

#[derive(Default)]
struct Round<'a> {
    discriminants: Vec<&'a Discriminant>,
    /// Their primes whose roots are not known yet.
    new_primes: Vec<i64>,
    last_price: f64,
}

impl<'a> Round<'a> {
    fn take(
        usable: &mut Peekable<impl Iterator<Item = &'a Discriminant>>,
        tuning: Tuning,
        square_roots: &SquareRoots,
    ) -> Self {
        let (mut round, mut promise) = (Self::default(), 0.0);
        while let Some(&discriminant) = usable.peek() {
            let is_new =
                |prime: &i64| !square_roots.knows(*prime) && !round.new_primes.contains(prime);
            let new: Vec<i64> = discriminant.primes.iter().copied().filter(is_new).collect();
            // The last batch of roots is filled up, on every kernel alike.
            let spare_lanes =
                round.new_primes.len().next_multiple_of(Lanes::WIDTH) - round.new_primes.len();
            if !tuning.wants_more(promise, round.last_price) && new.len().max(1) > spare_lanes {
                break;
            }
            usable.next();
            round.new_primes.extend(new);
            promise += discriminant.promise();
            round.last_price = discriminant.price;
            round.discriminants.push(discriminant);
        }
        round
    }
}
