//! Liars found by trying every base. No closed form is used: those rest on the very claims.

use crate::claims::judge::{Breach, require};
use crate::claims::notebook::{Halt, Notebook};
use crate::claims::{Axis, Chart, Series};
use crate::factor;
use crate::witness::{Witness, WordCandidate};
use crate::word::is_prime;

/// The liars of one number under one definition, in ascending order.
pub(super) struct Liars {
    pub(super) n: u64,
    pub(super) bases: Vec<u64>,
}

impl Liars {
    pub(super) fn of(candidate: WordCandidate, definition: Witness) -> Self {
        let n = candidate.value();
        Self { n, bases: (1..n).filter(|&a| !definition.holds_for_word(&candidate, a)).collect() }
    }

    /// Those of every odd composite in the range of [`composites`].
    pub(super) fn of_composites(lab: &Notebook, definition: Witness) -> Result<Vec<Self>, Halt> {
        lab.survey(composites(lab), |n| Self::of(n, definition))
    }

    pub(super) fn count(&self) -> u64 {
        self.bases.len() as u64
    }

    pub(super) fn contains(&self, base: u64) -> bool {
        self.bases.binary_search(&base).is_ok()
    }

    /// The number, and the share of its bases that lie.
    pub(super) fn point(&self) -> (f64, f64) {
        (self.n as f64, self.count() as f64 / (self.n - 1) as f64)
    }

    /// A breach unless `condition` holds, told by the number of liars.
    pub(super) fn require(&self, condition: bool) -> Option<Breach> {
        require(condition, self.n, || format!("{} of its {} bases lie", self.count(), self.n - 1))
    }

    /// A breach unless at most one base in `parts` lies.
    pub(super) fn at_most_one_in(&self, parts: u64) -> Option<Breach> {
        self.require(parts * self.count() < self.n)
    }

    /// Two liars whose product is a witness. A finite set of units that holds 1 and has no such
    /// pair is a subgroup.
    pub(super) fn breach_of_closure(&self) -> Option<Breach> {
        let n = self.n;
        let mut lies = vec![false; n as usize];
        self.bases.iter().for_each(|&a| lies[a as usize] = true);
        let mut pairs =
            self.bases.iter().flat_map(|&a| self.bases.iter().map(move |&b| (a, b, a * b % n)));
        let (a, b, product) = pairs.find(|&(_, _, product)| !lies[product as usize])?;
        Some((n, format!("{a} and {b} are liars, but their product {product} is a witness")))
    }
}

/// Checks that the liars of each number are closed under products, as strong liars are not.
pub(super) fn judge_closure(lab: &mut Notebook, all: &[Liars]) -> Result<(), Halt> {
    let closure = lab.survey(all, Liars::breach_of_closure)?;
    lab.for_all("products of liars are liars", &range(lab, "odd composite"), closure);
    let strong = Liars::of_composites(lab, Witness::Strong)?;
    lab.but_not("the same for strong liars", strong.iter().map(Liars::breach_of_closure));
    Ok(())
}

/// The end of the range in which every base of every number is tried.
pub(super) fn limit(lab: &Notebook) -> u64 {
    lab.effort(3000, 12_000)
}

pub(super) fn odd_numbers(lab: &Notebook) -> impl Iterator<Item = WordCandidate> + use<> {
    (3..limit(lab)).filter_map(WordCandidate::new)
}

pub(super) fn composites(lab: &Notebook) -> impl Iterator<Item = WordCandidate> + use<> {
    odd_numbers(lab).filter(|n| !is_prime(n.value()))
}

/// The range in words, for numbers of this `kind`.
pub(super) fn range(lab: &Notebook, kind: &str) -> String {
    format!("every base of every {kind} below {}", limit(lab))
}

pub(super) fn phi(n: u64) -> u64 {
    factor::factor_word(n).iter().fold(n, |phi, (p, _)| phi / p * (p - 1))
}

/// Shares of liars against n.
pub(super) fn share_chart(title: &str, series: Vec<Series>) -> Chart {
    Chart::new(title, Axis::linear("n"), Axis::linear("share of liars among the bases"), series)
}

/// The shares of `liars`, and the bound that they should keep to.
pub(super) fn shares_under<'a>(
    liars: impl IntoIterator<Item = &'a Liars>,
    name: &str,
    (bound_name, bound): (&str, f64),
) -> Vec<Series> {
    let shares = Series::scatter(name, liars.into_iter().map(Liars::point));
    let bound = shares.level(bound_name, bound);
    vec![shares, bound]
}
