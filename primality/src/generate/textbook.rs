//! The two generators whose error bounds are theorems, so they keep to the textbook: independent
//! uniform candidates, no sieve, and random bases only.
//!
//! Nearly every candidate falls in its first round. Each has a random stream of its own, so those
//! rounds can run in lanes and on threads, and the first candidate in order to pass is still the
//! one that drawing them one by one would have found.

use std::ops::ControlFlow;

use arith::{Natural, lanes_for};
use rand::rngs::ChaCha12Rng;

use super::streams::{Streams, between, odd_with_bits};
use super::{Error, Generated};
use crate::sieve::progression::LEAST_BITS_FOR_THREADS;
use crate::testing::{Method, Test};
use crate::verdict::Outcome;
use crate::witness::{Candidate, Witness};
use crate::{Cancelled, Control, parallel};

/// PRIMEGEN(l, t), for l ≥ 3 and t ≥ 1.
pub(super) fn primegen(
    bits: u64,
    rounds: u32,
    rng: &mut ChaCha12Rng,
    control: Control,
) -> Result<Generated, Error> {
    let draw = |rng: &mut ChaCha12Rng| (odd_with_bits(bits, rng), 1);
    let search = Search { draw, bits, test: Method::SolovayStrassen, later_rounds: rounds - 1 };
    search.run(2 * bits * bits, rng, control)
}

/// A uniform prime in 2..=`max`: one round as a filter, then `rounds` more.
pub(super) fn range(
    max: &Natural,
    rounds: u32,
    rng: &mut ChaCha12Rng,
    control: Control,
) -> Result<Generated, Error> {
    // The test rejects an even number before it draws a base, so none takes up a lane.
    let draw = |rng: &mut ChaCha12Rng| {
        let mut draws = std::iter::repeat_with(|| between(2, max, rng)).zip(1..);
        draws.find(|(n, _)| n.is_odd() || *n == 2).expect("the draws do not end")
    };
    let search = Search { draw, bits: max.bits(), test: Method::MillerRabin, later_rounds: rounds };
    search.run(u64::MAX, rng, control)
}

/// Whether n passes `rounds` random rounds of a test.
pub(super) fn passes(
    test: Method,
    rounds: u32,
    n: &Natural,
    rng: &mut ChaCha12Rng,
    control: Control,
) -> Result<bool, Cancelled> {
    if rounds == 0 {
        return Ok(true);
    }
    // With at least one round, a cancellation is the only error of these two tests.
    let verdict = Test::new(test).rounds(rounds).run(n, rng, control).map_err(|_| Cancelled)?;
    Ok(verdict.outcome.is_pass())
}

struct Search<D> {
    /// Gives the next candidate that needs a test, and how many numbers it drew to get there.
    draw: D,
    bits: u64,
    /// Solovay–Strassen or Miller–Rabin.
    test: Method,
    later_rounds: u32,
}

/// A candidate after its first round.
struct Entry {
    n: Natural,
    draws: u64,
    passed: bool,
}

impl<D: Fn(&mut ChaCha12Rng) -> (Natural, u64) + Sync> Search<D> {
    fn run(&self, limit: u64, rng: &mut ChaCha12Rng, control: Control) -> Result<Generated, Error> {
        let streams = Streams::new(rng);
        let threads = if self.bits < LEAST_BITS_FOR_THREADS { 1 } else { control.thread_count() };
        let lanes = lanes_for(self.bits);
        let (mut tested, mut candidates) = (0, 0);
        loop {
            let start = tested;
            let test_batch = |batch| {
                let first = start + batch * lanes as u64;
                control.report("testing candidates", first, None)?;
                Ok(self.first_round((first..limit).take(lanes).map(|index| streams.stream(index))))
            };
            let batches = (limit - start).div_ceil(lanes as u64);
            let survivor = parallel::ordered(threads, batches, test_batch, |entries| {
                let entries: Vec<Entry> = match entries {
                    Ok(entries) => entries,
                    Err(Cancelled) => return ControlFlow::Break(Err(Cancelled)),
                };
                entries.into_iter().try_for_each(|Entry { n, draws, passed }| {
                    (tested, candidates) = (tested + 1, candidates + draws);
                    if passed { ControlFlow::Break(Ok(n)) } else { ControlFlow::Continue(()) }
                })
            });
            let n = survivor.ok_or(Error::GaveUp { candidates })??;
            if passes(self.test, self.later_rounds, &n, rng, control)? {
                let outcome = if n <= 3 { Outcome::Prime } else { Outcome::ProbablePrime };
                return Ok(Generated {
                    candidates: Some(candidates),
                    ..Generated::new(n, outcome)
                });
            }
        }
    }

    /// Draws a candidate and a base from each stream, and runs the round.
    fn first_round(&self, streams: impl Iterator<Item = ChaCha12Rng>) -> Vec<Entry> {
        // Solovay–Strassen draws its bases from 1..=n − 1, and Miller–Rabin from 2..=n − 2.
        let (witness, margin) = match self.test {
            Method::SolovayStrassen => (Witness::Jacobi, 1),
            _ => (Witness::Strong, 2),
        };
        let (mut entries, mut trials) = (Vec::new(), Vec::new());
        for mut rng in streams {
            let (n, draws) = (self.draw)(&mut rng);
            if n > 3 {
                let candidate = Candidate::new(&n).expect("the draws above 3 are odd");
                trials.push((candidate, between(margin, &(&n - margin), &mut rng)));
            }
            entries.push(Entry { n, draws, passed: true });
        }
        let rounds = Candidate::rounds(trials.iter().map(|(n, base)| (n, base.clone())));
        for (entry, round) in entries.iter_mut().filter(|entry| entry.n > 3).zip(rounds) {
            entry.passed = !witness.holds(&round);
        }
        entries
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    /// PRIMEGEN gives up too seldom to be caught at it, so this search draws only composites.
    #[test]
    fn a_search_gives_up_after_exactly_its_limit() {
        // One base in four is a liar for 9, so some of its draws reach the later rounds.
        for composite in [Natural::from(9u64), Natural::power_of_two(512) + 1] {
            let draw = |_: &mut ChaCha12Rng| (composite.clone(), 1);
            let test = Method::SolovayStrassen;
            let search = Search { draw, bits: composite.bits(), test, later_rounds: 40 };
            let result =
                search.run(37, &mut ChaCha12Rng::seed_from_u64(1), Control::new().threads(2));
            assert_eq!(result, Err(Error::GaveUp { candidates: 37 }));
        }
    }
}
