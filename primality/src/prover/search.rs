//! The search for a proof.
//!
//! A *goal* is a probable prime n above 2^64, with the factorizations of n − 1 and n + 1 under way.
//! Their large primes are goals in turn. Nobody can tell beforehand which branch of this tree will
//! yield, so the search deepens: it allows every useful factorization one round of effort, then
//! two, and so on. Each round costs about three times the last and nothing is forgotten between
//! them, so the total is a small multiple of what the last round costs.

use std::collections::{BTreeMap, BTreeSet};

use arith::Natural;

use super::blocks::{self, suffices_above, suffices_below};
use super::shortfall::Shortfall;
use crate::factor::Factoring;
use crate::verifier::{Block, Certificate, Reason};
use crate::{Cancelled, Control};

pub(super) struct Search<'a> {
    offered: &'a [Natural],
    control: Control<'a>,
    goals: BTreeMap<Natural, Goal>,
    /// Each proved goal's block, and the primes that it relies on.
    proved: BTreeMap<Natural, (Block, Vec<Natural>)>,
}

struct Goal {
    below: Factoring,
    above: Factoring,
    /// No smaller effort proves it.
    least_effort: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(offered: &'a [Natural], control: Control<'a>) -> Self {
        Self { offered, control, goals: BTreeMap::new(), proved: BTreeMap::new() }
    }

    /// Works until the probable prime `n` is proved.
    pub(super) fn prove(&mut self, n: &Natural) -> Result<(), Cancelled> {
        let mut effort = 0;
        while !self.prove_with(n, effort)? {
            effort += 1;
            self.control.report("proving", effort as u64, None)?;
        }
        Ok(())
    }

    /// The certificate of a proved number.
    pub(super) fn certificate(&self, n: &Natural) -> Certificate {
        let (mut needed, mut blocks) = (BTreeSet::from([n]), Vec::new());
        if n.bits() <= 64 {
            blocks.push(Block { n: n.clone(), reason: Reason::Small });
        }
        // Each block comes once, the largest first. A word needs none.
        while let Some((block, qs)) = needed.pop_last().and_then(|n| self.proved.get(n)) {
            blocks.push(block.clone());
            needed.extend(qs);
        }
        Certificate::new(n.clone(), blocks)
    }

    /// Where the proof of `root` is stuck: at the first goal down the tree that lacks factors.
    pub(super) fn shortfall(&self, root: &Natural) -> Shortfall {
        let mut n = root;
        while let Some(Goal { below, above, .. }) = self.goals.get(n) {
            let factored = product(below.primes());
            let next = match suffices_below(n, &factored) {
                true => below.primes().map(|(q, _)| q).find(|q| !self.is_proved(q)),
                false => large_prime(n, above),
            };
            match next.filter(|&q| !self.is_proved(q) && self.goals.contains_key(q)) {
                Some(q) => n = q,
                None => return Shortfall::new(root, n, factored.bits(), [below, above]),
            }
        }
        Shortfall::untested(root)
    }

    /// Whether `factor` divides a neighbour of `root` or of a goal.
    pub(super) fn has_use_for(&self, root: &Natural, factor: &Natural) -> bool {
        let is_beside_multiple = |n: &Natural| n % factor == 1 || ((n + 1) % factor).is_zero();
        *factor > 1 && self.goals.keys().chain([root]).any(is_beside_multiple)
    }

    fn is_proved(&self, probable_prime: &Natural) -> bool {
        probable_prime.bits() <= 64 || self.proved.contains_key(probable_prime)
    }

    fn start_factoring(&self, n: Natural) -> Factoring {
        let mut hints = self.offered.to_vec();
        // Below a Mersenne number lies 2(2^e − 1), which 2^d − 1 divides for each divisor d of e.
        if (&n + 2).is_power_of_two() {
            let e = n.bits() - 1;
            let divisors = (2..e).filter(|&d| e.is_multiple_of(d));
            hints.extend(divisors.map(|d| Natural::power_of_two(d) - 1));
        }
        Factoring::new(&n, &hints, self.control)
    }

    fn prove_with(&mut self, n: &Natural, effort: usize) -> Result<bool, Cancelled> {
        if self.is_proved(n) {
            return Ok(true);
        }
        // The goal leaves the map while it is worked on. The goals below it are smaller numbers.
        let mut goal = self.goals.remove(n).unwrap_or_else(|| Goal {
            below: self.start_factoring(n - 1),
            above: self.start_factoring(n + 1),
            least_effort: 0,
        });
        let result = self.pursue(n, &mut goal, effort);
        self.goals.insert(n.clone(), goal);
        result
    }

    fn pursue(&mut self, n: &Natural, goal: &mut Goal, effort: usize) -> Result<bool, Cancelled> {
        while goal.least_effort <= effort {
            if let Some(proof) = self.conclude(n, goal, effort)? {
                self.proved.insert(n.clone(), proof);
                return Ok(true);
            }
            // Only a prime above √n/2 is of use in n + 1.
            let has_room = goal.above.unfactored().is_some_and(|rest| suffices_above(n, &rest));
            let sides = [Some(&mut goal.below), has_room.then_some(&mut goal.above)];
            let open = sides.into_iter().flatten().filter_map(|side| Some((side.effort()?, side)));
            match open.min_by_key(|&(spent, _)| spent) {
                Some((spent, side)) if spent <= effort => _ = side.step(self.control)?,
                _ => goal.least_effort = effort + 1,
            }
        }
        Ok(false)
    }

    /// The block for `n` and its Qs, if the factors found so far allow one.
    fn conclude(
        &mut self,
        n: &Natural,
        goal: &Goal,
        effort: usize,
    ) -> Result<Option<(Block, Vec<Natural>)>, Cancelled> {
        if let Some(qs) = self.enough_primes(n, &goal.below, effort)? {
            return Ok(blocks::bls5(n, &qs, self.control)?.map(|block| (block, qs)));
        }
        Ok(match large_prime(n, &goal.above) {
            Some(q) if self.prove_with(q, effort)? => {
                blocks::bls15(n, q).map(|block| (block, vec![q.clone()]))
            }
            _ => None,
        })
    }

    /// A few proved primes of n − 1 that suffice for BLS5, in ascending order.
    fn enough_primes(
        &mut self,
        n: &Natural,
        below: &Factoring,
        effort: usize,
    ) -> Result<Option<Vec<Natural>>, Cancelled> {
        let mut usable: Vec<_> = below.primes().collect();
        // Small primes are the easiest to prove, so they go first, while there is any hope.
        let mut proved = usable.iter().take_while(|(q, _)| q.bits() <= 64).count();
        while !suffices_below(n, &product(usable[..proved].iter().copied())) {
            if !suffices_below(n, &product(usable.iter().copied())) {
                return Ok(None);
            }
            if self.prove_with(usable[proved].0, effort)? {
                proved += 1;
            } else {
                usable.remove(proved);
            }
        }
        // Each Q costs the verifier a power, so the largest prime powers are taken, after 2.
        usable[1..proved].sort_by_cached_key(|&(q, exponent)| std::cmp::Reverse(q.pow(exponent)));
        let (mut qs, mut factored) = (Vec::new(), Natural::ONE);
        for &(q, exponent) in &usable[..proved] {
            qs.push(q.clone());
            factored *= q.pow(exponent);
            if suffices_below(n, &factored) {
                break;
            }
        }
        qs.sort();
        Ok(Some(qs))
    }
}

fn product<'a>(primes: impl Iterator<Item = (&'a Natural, u64)>) -> Natural {
    primes.map(|(prime, exponent)| prime.pow(exponent)).product()
}

/// The prime of n + 1 that BLS15 can use, if one has been found.
fn large_prime<'a>(n: &Natural, above: &'a Factoring) -> Option<&'a Natural> {
    above.primes().next_back().map(|(q, _)| q).filter(|q| suffices_above(n, q))
}
