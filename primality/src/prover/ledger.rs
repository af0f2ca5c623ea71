//! The blocks of a proof under way. None gets in before the verifier has accepted it.

use std::collections::{BTreeMap, BTreeSet};

use arith::Natural;

use crate::verifier::{self, Block, Certificate, Implication, Reason};
use crate::{Cancelled, Control, word};

/// A block, and the verifier's word that it holds.
pub(super) struct Entry {
    pub(super) block: Block,
    implication: Implication,
}

impl Entry {
    /// The first of these blocks for n that the verifier accepts.
    pub(super) fn first_sound(
        n: &Natural,
        reasons: Vec<Reason>,
        control: Control,
    ) -> Result<Option<Self>, Cancelled> {
        for reason in reasons {
            let block = Block { n: n.clone(), reason };
            if let Some(implication) = verifier::check_block(&block, control)? {
                return Ok(Some(Self { block, implication }));
            }
        }
        Ok(None)
    }

    fn is_curve(&self) -> bool {
        matches!(
            self.block.reason,
            Reason::Ecpp { .. } | Reason::Ecpp3 { .. } | Reason::Ecpp4 { .. }
        )
    }
}

/// A number that the proof needs and that has no block yet.
pub(super) struct Goal {
    pub(super) n: Natural,
    /// Whether a curve led to it, so that it is as good as random.
    pub(super) is_below_a_curve: bool,
}

pub(super) struct Ledger {
    root: Natural,
    entries: BTreeMap<Natural, Entry>,
    /// The numbers that no block may rely on, as they seem to be composite.
    dead_ends: BTreeSet<Natural>,
}

impl Ledger {
    pub(super) fn new(root: &Natural) -> Self {
        Self { root: root.clone(), entries: BTreeMap::new(), dead_ends: BTreeSet::new() }
    }

    pub(super) fn root(&self) -> &Natural {
        &self.root
    }

    pub(super) fn dead_ends(&self) -> &BTreeSet<Natural> {
        &self.dead_ends
    }

    pub(super) fn add(&mut self, entry: Entry) {
        let is_composite_word = |q: &Natural| q.to_u64().is_some_and(|q| !word::is_prime(q));
        if !entry.implication.premises().iter().any(is_composite_word) {
            self.entries.insert(entry.block.n.clone(), entry);
        }
    }

    /// Gives up on n. The numbers that relied on it become goals again.
    pub(super) fn abandon(&mut self, n: &Natural) {
        self.entries.retain(|_, entry| !entry.implication.premises().contains(n));
        self.dead_ends.insert(n.clone());
    }

    /// The entries that the root relies on, and the goals that they leave, each the largest first.
    fn walk(&self) -> (Vec<&Entry>, Vec<Goal>) {
        let (mut entries, mut goals) = (Vec::new(), Vec::new());
        let mut needed = BTreeMap::from([(&self.root, false)]);
        while let Some((n, is_below_a_curve)) = needed.pop_last() {
            if let Some(entry) = self.entries.get(n) {
                let large = entry.implication.premises().iter().filter(|q| q.bits() > 64);
                needed.extend(large.map(|q| (q, is_below_a_curve || entry.is_curve())));
                entries.push(entry);
            } else {
                goals.push(Goal { n: n.clone(), is_below_a_curve });
            }
        }
        (entries, goals)
    }

    pub(super) fn goals(&self) -> Vec<Goal> {
        self.walk().1
    }

    /// The size of the largest goal, or 0.
    pub(super) fn bits_left(&self) -> u64 {
        self.goals().first().map_or(0, |goal| goal.n.bits())
    }

    /// The blocks so far, which are a proof once no goal is left.
    pub(super) fn blocks(&self) -> Certificate {
        let blocks = self.walk().0.into_iter().map(|entry| entry.block.clone()).collect();
        Certificate::new(self.root.clone(), blocks)
    }

    /// The certificate, if the verifier agrees that its blocks add up to a proof.
    pub(super) fn certificate(&self) -> Option<Certificate> {
        let implications = self.walk().0.into_iter().map(|entry| entry.implication.clone());
        verifier::conclude(&self.root, implications.collect()).ok().map(|()| self.blocks())
    }
}
