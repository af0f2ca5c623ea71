//! A factorization under way, which its owner advances one step at a time.
//!
//! The number is always the product of the primes found and of the open parts, each to its
//! exponent. A step works on the part that has had the least effort. Effort comes in *rounds*, each
//! about three times as dear as the one before, so small factors come out first whichever part
//! they are in, and a caller who needs only some of the factors pays only for those.
//!
//! What each step finds depends on neither the kernel nor the threads. Certificates rest on that.

use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Unbounded};

use arith::{Modulus, Natural, Residues};

use super::arithmetic::throttled;
use super::elliptic::{self, LEVELS};
use super::trial::{remove_factor, remove_small_primes};
use super::{factor_word, p_minus_one, quadratic, rho, roots_of_one};
use crate::{Cancelled, Control, classical};

/// The level of round 1. Rho, in round 0, covers those below it.
const FIRST_LEVEL: usize = 3;

const RHO_STEPS: u64 = 1 << 11;

pub(crate) struct Factoring {
    number: Natural,
    primes: BTreeMap<Natural, u64>,
    /// The last prime that trial division found, or 0. No part has a prime up to it.
    divided_to: Natural,
    /// Each is odd, above 2^64 and prime to the primes found.
    parts: Vec<Part>,
    /// No curve is tried twice: one that failed on a number fails on its divisors too.
    next_curve: u64,
}

#[derive(Clone)]
struct Part {
    value: Natural,
    exponent: u64,
    /// Whether it is known to be composite and no perfect power.
    examined: bool,
    /// The next round to run.
    round: usize,
}

impl Factoring {
    /// Does the trial division of `n` ≥ 1, and splits the rest by its gcd with each of `hints`.
    pub(crate) fn new(n: &Natural, hints: &[Natural], control: Control) -> Self {
        let (mut rest, mut primes) = (n.clone(), BTreeMap::new());
        // Small primes that a stop leaves behind are found later, like any others.
        let _ = remove_small_primes(&mut rest, &mut primes, control);
        let divided_to = primes.keys().next_back().cloned().unwrap_or_default();
        let mut this =
            Self { number: n.clone(), primes, divided_to, parts: Vec::new(), next_curve: 0 };
        this.add_part(rest, 1, 0);
        for hint in hints {
            for Part { value, exponent, .. } in std::mem::take(&mut this.parts) {
                let shared = value.gcd(hint);
                this.add_part(value / &shared, exponent, 0);
                this.add_part(shared, exponent, 0);
            }
        }
        this
    }

    /// The primes found so far, ascending, each with its full exponent in the number.
    pub(crate) fn primes(&self) -> impl DoubleEndedIterator<Item = (&Natural, u64)> {
        self.primes.iter().map(|(prime, &exponent)| (prime, exponent))
    }

    /// The rounds that every open part has been through, or `None` when no part is open.
    pub(crate) fn effort(&self) -> Option<usize> {
        self.parts.iter().map(Part::effort).min()
    }

    /// The product of the open parts.
    pub(crate) fn unfactored(&self) -> Option<Natural> {
        self.parts.iter().map(|part| part.value.pow(part.exponent)).reduce(|a, b| a * b)
    }

    /// Works until something is learnt or a round ends. Returns whether there was anything to do.
    pub(crate) fn step(&mut self, control: Control) -> Result<bool, Cancelled> {
        let urgency = |&index: &usize| (self.parts[index].effort(), self.parts[index].value.bits());
        let Some(index) = (0..self.parts.len()).min_by_key(urgency) else { return Ok(false) };
        if self.parts[index].examined {
            self.split(index, control)?;
        } else {
            self.examine(index, control)?;
        }
        Ok(true)
    }

    /// Finds out whether a part is a perfect power, a prime, or neither.
    fn examine(&mut self, index: usize, control: Control) -> Result<(), Cancelled> {
        let Part { value, exponent, round, .. } = self.parts[index].clone();
        if let Some((root, degree)) = perfect_power(&value, control)? {
            self.parts.swap_remove(index);
            self.add_part(root, exponent * degree, round);
        } else if is_probable_prime(&value, control)? {
            self.parts.swap_remove(index);
            self.add_prime(value, exponent);
        } else {
            self.parts[index].examined = true;
        }
        Ok(())
    }

    /// Gives a composite part its next round.
    fn split(&mut self, index: usize, control: Control) -> Result<(), Cancelled> {
        let Part { value, exponent, round, .. } = self.parts[index].clone();
        let Some(divisor) = self.run_round(&value, round, control)? else {
            self.parts[index].round += 1;
            return Ok(());
        };
        self.parts.swap_remove(index);
        self.add_part(value / &divisor, exponent, round);
        // Its primes were caught together, so gentler methods are likelier to part them.
        self.add_part(divisor, exponent, 0);
        Ok(())
    }

    fn add_part(&mut self, mut value: Natural, exponent: u64, round: usize) {
        // A prime that divides the number twice may have been found through the other part.
        for (prime, total) in self.primes.range_mut((Excluded(&self.divided_to), Unbounded)) {
            *total += exponent * remove_factor(&mut value, prime);
        }
        match value.to_u64() {
            Some(word) => {
                for (prime, times) in factor_word(word) {
                    self.add_prime(prime.into(), exponent * u64::from(times));
                }
            }
            None => self.parts.push(Part { value, exponent, examined: false, round }),
        }
    }

    fn add_prime(&mut self, prime: Natural, exponent: u64) {
        let is_multiple = |part: &mut Part| (&part.value % &prime).is_zero();
        let multiples: Vec<_> = self.parts.extract_if(.., is_multiple).collect();
        *self.primes.entry(prime).or_default() += exponent;
        for part in multiples {
            self.add_part(part.value, part.exponent, part.round);
        }
    }

    fn run_round(
        &mut self,
        n: &Natural,
        round: usize,
        control: Control,
    ) -> Result<Option<Natural>, Cancelled> {
        let modulus = Modulus::new(n).expect("a part is not zero");
        if round == 0 {
            let proceed = throttled(n.bits(), || control.report("factoring by rho", 0, None));
            let found = rho::find_divisor(&mut Residues::new(&modulus), RHO_STEPS, proceed)?;
            // A Carmichael number is odd.
            if found.is_some() || self.number.is_even() {
                return Ok(found);
            }
            return roots_of_one::find_divisor(&modulus, &(&self.number - 1), control);
        }
        let (index, last) = (FIRST_LEVEL + round - 1, elliptic::last_level(n.bits()));
        let level = &LEVELS[index.min(last)];
        if quadratic::is_quicker_than_curves(n.bits(), level.factor_bits) {
            return quadratic::find_divisor(n, control);
        }
        // This bound makes p − 1 cost about a tenth of what the level's curves do.
        let bound = level.b1 * level.curves / 4;
        if index <= last
            && let Some(divisor) = p_minus_one::find_divisor(&modulus, bound, control)?
        {
            return Ok(Some(divisor));
        }
        elliptic::try_level(&modulus, level, &mut self.next_curve, control)
    }
}

impl Part {
    fn effort(&self) -> usize {
        if self.examined { self.round + 1 } else { 0 }
    }
}

/// The test that decides what counts as a prime factor.
pub(crate) fn is_probable_prime(n: &Natural, control: Control) -> Result<bool, Cancelled> {
    Ok(classical::auto(n, control).map_err(|_| Cancelled)?.outcome.is_pass())
}

/// [`Natural::perfect_power`] under `control`.
pub(crate) fn perfect_power(
    n: &Natural,
    control: Control,
) -> Result<Option<(Natural, u64)>, Cancelled> {
    n.try_perfect_power(|degree, last| control.report("looking for a root", degree, Some(last)))
}
