//! Combining relations into a congruence of squares.
//!
//! Two relations with the same prime outside the base multiply to one in which that prime is
//! squared. Every other exponent is taken modulo 2, as a row of bits, and each new row is reduced by
//! the earlier ones at once. A row also records which relations it is the sum of, so one that
//! reduces to zero names a product that is a square.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use arith::Natural;
use arith::cost::tally_word_operations;

use super::base::Base;
use crate::factor::arithmetic::Gcd;

/// u² = ±cofactor · the product of some primes of the base, modulo n.
pub(super) struct Relation {
    pub(super) u: Natural,
    pub(super) is_negative: bool,
    /// Indices into the base, with repeats.
    pub(super) factors: Vec<usize>,
    /// 1, or a prime outside the base. In a relation that has a row, it is the root of the cofactor.
    pub(super) cofactor: u64,
}

pub(super) struct Relations<'a> {
    n: &'a Natural,
    base: &'a Base,
    /// The first relation with each prime outside the base.
    unpaired: HashMap<u64, Relation>,
    /// The relations whose rows are independent.
    kept: Vec<Relation>,
    /// For each column, the row whose highest bit is there. Column 0 is the sign.
    pivots: Vec<Option<Row>>,
}

/// Two sets of bits: the odd exponents, and the members of `kept` that sum to them.
struct Row {
    odd: Vec<u64>,
    members: Vec<u64>,
}

impl<'a> Relations<'a> {
    pub(super) fn new(n: &'a Natural, base: &'a Base) -> Self {
        let pivots = (0..=base.primes.len()).map(|_| None).collect();
        Self { n, base, unpaired: HashMap::new(), kept: Vec::new(), pivots }
    }

    pub(super) fn rank(&self) -> usize {
        self.kept.len()
    }

    /// Takes in a relation, and returns a proper divisor of n if that completes one.
    pub(super) fn add(&mut self, relation: Relation) -> Option<Natural> {
        let relation = if relation.cofactor == 1 { relation } else { self.pair(relation)? };
        let mut odd = vec![0; self.pivots.len().div_ceil(64)];
        odd[0] = relation.is_negative.into();
        relation.factors.iter().for_each(|index| toggle(&mut odd, index + 1));
        let mut members = vec![0; self.kept.len() / 64 + 1];
        // Large primes are rare, so taking the highest column first keeps the rows sparse longest.
        while let Some(&top) = odd.last() {
            let Some(bit) = top.checked_ilog2() else {
                odd.pop();
                continue;
            };
            let column = 64 * (odd.len() - 1) + bit as usize;
            let Some(pivot) = &self.pivots[column] else {
                toggle(&mut members, self.kept.len());
                self.pivots[column] = Some(Row { odd, members });
                self.kept.push(relation);
                return None;
            };
            add_row(&mut odd, &pivot.odd);
            add_row(&mut members, &pivot.members);
        }
        let chosen = (0..self.kept.len()).filter(|&index| is_set(&members, index));
        self.divisor_from(chosen.map(|index| &self.kept[index]).chain([&relation]))
    }

    fn pair(&mut self, mut relation: Relation) -> Option<Relation> {
        match self.unpaired.entry(relation.cofactor) {
            Entry::Occupied(entry) => {
                let partner = entry.get();
                relation.u *= &partner.u;
                relation.is_negative ^= partner.is_negative;
                relation.factors.extend(&partner.factors);
                Some(relation)
            }
            Entry::Vacant(entry) => {
                entry.insert(relation);
                None
            }
        }
    }

    /// Tries gcd(x − y, n) for relations whose product is a square.
    fn divisor_from<'r>(&self, relations: impl Iterator<Item = &'r Relation>) -> Option<Natural> {
        let (mut x, mut y) = (Natural::ONE, Natural::ONE);
        let mut is_odd = vec![false; self.base.primes.len()];
        for relation in relations {
            x = x * &relation.u % self.n;
            y *= relation.cofactor;
            // The root takes every second occurrence of each prime.
            for &index in &relation.factors {
                is_odd[index] ^= true;
                if is_odd[index] {
                    y *= u64::from(self.base.primes[index]);
                }
            }
            y %= self.n;
        }
        Gcd::of(&x.abs_diff(&y), self.n).proper()
    }
}

fn add_row(bits: &mut [u64], other: &[u64]) {
    tally_word_operations(other.len() as u64);
    for (word, other) in bits.iter_mut().zip(other) {
        *word ^= other;
    }
}

fn is_set(bits: &[u64], index: usize) -> bool {
    (bits[index / 64] >> (index % 64)) & 1 == 1
}

fn toggle(bits: &mut [u64], index: usize) {
    bits[index / 64] ^= 1 << (index % 64);
}
