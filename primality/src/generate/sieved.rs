//! The accelerator of `random`, `safe` and `maurer`: a random prime among the terms of a progression.
//!
//! Fresh random candidates cannot share a sieve, and taking the first prime after a random start
//! favours each prime in proportion to the gap before it. So the terms are cut into stretches that
//! hold several dozen primes. One stretch is drawn and sieved, and its survivors are tested in a
//! random order. Every prime of a stretch is then equally likely, and its chance differs from that
//! of any other prime only as the counts of primes in their two stretches do.
//!
//! Words need no sieve. They are drawn one by one, which is exactly uniform.

use arith::Natural;
use rand::seq::SliceRandom;

use super::run::Run;
use super::span::{Span, below};
use crate::Cancelled;
use crate::sieve::progression::{Progression, Sought};

/// The numbers `first + i·step` for `i` below `count`.
pub(super) struct Terms {
    pub(super) first: Natural,
    pub(super) step: Natural,
    pub(super) count: Natural,
}

impl Terms {
    /// The numbers of `span` that are −1 modulo `step`, which divides its start and its width.
    pub(super) fn of(span: &Span, step: u64) -> Self {
        Self { first: &span.lowest + step - 1, step: step.into(), count: &span.width / step }
    }

    fn at(&self, index: &Natural) -> Natural {
        &self.step * index + &self.first
    }
}

/// A sought number among `terms`. There must be one.
pub(super) fn among(terms: &Terms, sought: Sought, run: &mut Run) -> Result<Natural, Cancelled> {
    let bits = terms.at(&(&terms.count - 1)).bits();
    let stretch = Natural::from(sought.stretch(bits));
    loop {
        // Drawing a term picks a short last stretch in proportion to its length.
        let index = below(&terms.count, &mut run.rng);
        if bits <= 64 {
            let term = terms.at(&index);
            if sought.holds_for_word(term.low_u64()) {
                return Ok(term);
            }
            continue;
        }
        let start = &index - &index % &stretch;
        let (first, count) = (terms.at(&start), (&terms.count - &start).min(stretch.clone()));
        let values = [("first", &first), ("step", &terms.step), ("count", &count)];
        run.show(
            "stretch",
            "sieve a random stretch, and test its survivors in any order:",
            &values,
        );
        let drawn = Progression::new(first, terms.step.clone(), count.low_u64() as u32, sought);
        if let Some(found) = drawn.find(|indices| indices.shuffle(&mut run.rng), run.control)? {
            return Ok(found);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::Control;
    use crate::generate::{random, safe};
    use crate::random::Streams;
    use crate::trace::Trace;

    /// Each span is a whole stretch and a part of one, narrow enough to draw all of its primes.
    #[test]
    fn it_draws_the_same_primes_as_the_plain_loops() {
        type Plain = fn(&Span, &mut Run) -> Natural;
        let cases: [(Plain, _, _, _); 2] = [
            (random::one_by_one, Sought::Prime, 2, 2_600),
            (safe::one_by_one, Sought::SafePrime, 4, 24_000),
        ];
        for (plain, sought, step, width) in cases {
            let lowest = Natural::power_of_two(64);
            let span = Span { radix: 2, highest: &lowest + width - 1, lowest, width: width.into() };
            let run = &mut Run::new(Streams::default().stream(0), Control::new(), Trace::off());
            let draws = if sought == Sought::Prime { 800 } else { 70 };
            let expected: BTreeSet<_> = (0..draws).map(|_| plain(&span, run)).collect();
            let terms = Terms::of(&span, step);
            let found = (0..draws).map(|_| among(&terms, sought, run).unwrap()).collect();
            assert!(expected.len() > 3);
            assert_eq!(expected, found);
        }
    }
}
