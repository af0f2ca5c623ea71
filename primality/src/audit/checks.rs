//! What a check of the self-audit is, and the sizes at which it runs.

mod identities;
mod integers;
mod modular;
#[cfg(test)]
mod planted;
mod words;

use std::collections::BTreeSet;

use arith::{Context, LIMB_BITS, algorithms};
use rand::SeedableRng;
use rand::rngs::ChaCha12Rng;

use super::trial::{DOUBLE_DIGIT_BITS, INTEGER_DIGIT_BITS, Trial};
use super::{Outcome, Tally};

/// Below this size the limb and digit boundaries are all visited, since code is specialised for
/// each length. Above it the sizes grow geometrically.
const DENSE_BITS: u64 = 1100;

/// Every check, in the order of the report.
pub(super) fn all() -> Vec<Check> {
    [words::checks, integers::checks, modular::checks, identities::checks]
        .iter()
        .flat_map(|checks| checks())
        .collect()
}

/// What decides whether an answer is right.
#[derive(Clone, Copy)]
enum Judge {
    U128,
    Reference,
    Identity(&'static str),
}

/// One operation or algorithm, and the way to judge it.
pub(super) struct Check {
    name: String,
    judge: Judge,
    max_bits: u64,
    /// Words in the names of the thresholds that it straddles even if they lie beyond `max_bits`.
    thresholds: &'static [&'static str],
    case: Box<dyn Fn(&mut Trial) -> bool + Sync>,
}

impl Check {
    fn new(
        name: impl Into<String>,
        judge: Judge,
        max_bits: u64,
        case: impl Fn(&mut Trial) -> bool + Sync + 'static,
    ) -> Self {
        Self { name: name.into(), judge, max_bits, thresholds: &[], case: Box::new(case) }
    }

    fn straddling(self, thresholds: &'static [&'static str]) -> Self {
        Self { thresholds, ..self }
    }

    /// The sizes for the current kernel, none of them above `limit`.
    fn sizes(&self, limit: u64) -> BTreeSet<u64> {
        let mut sizes = likeliest_faults(self.max_bits.min(limit));
        for threshold in algorithms::thresholds() {
            let is_own = self.thresholds.iter().any(|word| threshold.name.contains(word));
            let largest = if is_own { limit } else { self.max_bits.min(limit) };
            let limbs = [threshold.limbs - 1, threshold.limbs, threshold.limbs + 1];
            let bits = limbs.map(|limbs| limbs as u64 * u64::from(LIMB_BITS));
            sizes.extend(bits.into_iter().filter(|&bits| bits <= largest));
        }
        sizes
    }

    /// Runs the check on the current kernel.
    pub(super) fn run(&self, seed: u64, max_bits: u64) -> Tally {
        let sizes = self.sizes(max_bits);
        let largest = sizes.last().expect("one bit is always among them");
        let judge = match self.judge {
            Judge::U128 => "against u128",
            Judge::Reference => "against the reference",
            Judge::Identity(identity) => identity,
        };
        let coverage = format!("{judge}, {} sizes up to {largest} bits", sizes.len());
        let mut tally = Tally::new(&self.name, Context::current().kernel(), coverage);
        let mut rng = ChaCha12Rng::seed_from_u64(seed);
        for bits in sizes {
            for round in 0..self.rounds(bits) {
                let mut trial = Trial::new(&mut rng, bits, round == 0);
                let outcome = Outcome::of(|| Ok((self.case)(&mut trial)));
                tally.record(outcome, || trial.describe());
            }
        }
        tally
    }

    /// A check's largest sizes are its costly ones: they get all ones and one drawn case.
    fn rounds(&self, bits: u64) -> u64 {
        match self.judge {
            Judge::U128 => 40,
            _ => (self.max_bits / bits / 4).clamp(2, 6),
        }
    }
}

/// The sizes up to `largest` at which faults are likeliest, and `largest` itself.
fn likeliest_faults(largest: u64) -> BTreeSet<u64> {
    let mut sizes: BTreeSet<u64> = (1..=8).chain([31, 32, 33, largest]).collect();
    for full in (64..DENSE_BITS).step_by(64) {
        sizes.extend([full - 1, full, full + 1]);
    }
    // Montgomery's reduction without a final subtraction needs three or four spare bits.
    for digit in [DOUBLE_DIGIT_BITS, INTEGER_DIGIT_BITS] {
        for full in (digit..DENSE_BITS).step_by(digit as usize) {
            sizes.extend([full - 4, full - 3, full - 2]);
        }
    }
    for power in 11..=largest.ilog2() {
        sizes.extend([1 << power, (1 << power) + 1, 3 << (power - 1)]);
    }
    sizes.retain(|bits| (1..=largest).contains(bits));
    sizes
}

#[cfg(test)]
mod tests {
    use arith::Kernel;

    use super::*;

    #[test]
    fn each_threshold_of_each_kernel_is_straddled_by_a_check_of_its_job() {
        let checks = all();
        for context in Kernel::ALL.iter().flat_map(|&kernel| Context::emulating(kernel)) {
            for threshold in context.run(algorithms::thresholds) {
                let names_it =
                    |check: &&Check| check.thresholds.iter().any(|it| threshold.name.contains(it));
                let check = checks.iter().find(names_it).expect(threshold.name);
                let sizes = context.run(|| check.sizes(u64::MAX));
                let at = threshold.limbs as u64 * u64::from(LIMB_BITS);
                assert!(sizes.contains(&at) && sizes.last() > Some(&at), "{threshold:?}");
            }
        }
    }
}
