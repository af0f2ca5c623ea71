//! A factorization under way, which its owner advances one step at a time.
//!
//! The number is always the product of the primes found and of the open parts, each to its
//! exponent. A step works on the part that has had the least effort. Effort comes in *rounds*, each
//! about three times as dear as the one before, so small factors come out first whichever part
//! they are in, and a caller who needs only some of the factors pays only for those.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

use arith::{Modulus, Natural};

use super::elliptic::{self, LEVELS, Level};
use super::ring::{Ring, Scalar, Vector, throttled};
use super::{Factorization, factor_word, p_minus_one, quadratic, rho, roots_of_one};
use crate::eratosthenes::remainders;
use crate::{Cancelled, Control, parallel, sieve, testing};

/// The level of round 1. Rho, in round 0, covers those below it.
const FIRST_LEVEL: usize = 3;

pub(crate) struct Factoring {
    number: Natural,
    primes: BTreeMap<Natural, u64>,
    /// Each is odd, above 2^64 and prime to the primes found.
    parts: Vec<Part>,
    /// No curve is tried twice: one that failed on a number fails on its divisors too.
    curves_tried: u64,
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
        let mut this =
            Self { number: n.clone(), primes: BTreeMap::new(), parts: Vec::new(), curves_tried: 0 };
        let rest = this.divide_by_small_primes(control);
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

    /// Works until something is learnt or a round ends. Returns whether there was anything to do.
    pub(crate) fn step(&mut self, control: Control) -> Result<bool, Cancelled> {
        let urgency = |&index: &usize| (self.parts[index].effort(), self.parts[index].value.bits());
        let Some(index) = (0..self.parts.len()).min_by_key(urgency) else { return Ok(false) };
        let Part { value, exponent, examined, round } = self.parts[index].clone();
        if examined {
            let Some(divisor) = self.run_round(&value, round, control)? else {
                self.parts[index].round += 1;
                return Ok(true);
            };
            self.parts.swap_remove(index);
            self.add_part(value / &divisor, exponent, round);
            // Its primes were caught together, so gentler methods are likelier to part them.
            self.add_part(divisor, exponent, 0);
        } else if let Some((root, degree)) = value.perfect_power() {
            self.parts.swap_remove(index);
            self.add_part(root, exponent * degree, round);
        } else if is_probable_prime(&value, control)? {
            self.parts.swap_remove(index);
            self.add_prime(value, exponent);
        } else {
            self.parts[index].examined = true;
        }
        Ok(true)
    }

    /// The product of the open parts.
    pub(crate) fn unfactored(&self) -> Option<Natural> {
        self.parts.iter().map(|part| part.value.pow(part.exponent)).reduce(|a, b| a * b)
    }

    pub(super) fn into_factorization(self) -> Factorization {
        let unfactored = self.unfactored();
        Factorization {
            number: self.number,
            factors: self.primes.into_iter().collect(),
            unfactored,
        }
    }

    /// Returns what is left. The bound grows with the number, so that it covers a factorial's
    /// primes and stays far cheaper than the primality test that comes next.
    fn divide_by_small_primes(&mut self, control: Control) -> Natural {
        let twos = self.number.trailing_zeros().unwrap_or(0);
        self.primes.extend((twos > 0).then(|| (2u64.into(), twos)));
        let mut rest = &self.number >> twos;
        let bound = 16 * rest.bits();
        let mut primes = sieve::primes(3..bound);
        while rest.bits() > 64 {
            let group: Vec<u64> = primes.by_ref().take(128).collect();
            for (&prime, remainder) in group.iter().zip(remainders(&rest, &group)) {
                if remainder == 0 {
                    self.primes.insert(prime.into(), remove_factor(&mut rest, &prime.into()));
                }
            }
            let report = |&done| control.report("trial division", done, Some(bound));
            if group.last().map(report) != Some(Ok(())) {
                break;
            }
        }
        rest
    }

    fn add_part(&mut self, mut value: Natural, exponent: u64, round: usize) {
        // A prime that divides the number twice may have been found through the other part.
        for (prime, total) in &mut self.primes {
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
        const RHO_STEPS: u64 = 1 << 10;
        let modulus = Modulus::new(n).expect("a part is not zero");
        if round == 0 {
            let proceed = throttled(n.bits(), || control.report("factoring by rho", 0, None));
            let found = match Vector::new(n) {
                Some(mut ring) => rho::find_divisor(&mut ring, 1, RHO_STEPS, proceed)?,
                None => rho::find_divisor(&mut Scalar(&modulus), 1, RHO_STEPS, proceed)?,
            };
            // A Carmichael number is odd, and one power of a huge number could outlast a deadline.
            if found.is_some() || self.number.is_even() || self.number.bits() > 1 << 15 {
                return Ok(found);
            }
            return roots_of_one::find_divisor(&modulus, &(&self.number - 1), control);
        }
        let (index, last) = (FIRST_LEVEL + round - 1, elliptic::last_level(n.bits()));
        let level = &LEVELS[index.min(last)];
        // From about this level on, the curves would take longer than the sieve.
        if quadratic::BITS.contains(&n.bits()) && 5 * level.factor_bits + 36 > 2 * n.bits() {
            return quadratic::find_divisor(n, control);
        }
        // This bound makes p − 1 cost about a tenth of what the level's curves do.
        let bound = level.b1 * level.curves / 4;
        if index <= last
            && let Some(divisor) = p_minus_one::find_divisor(&modulus, bound, control)?
        {
            return Ok(Some(divisor));
        }
        match Vector::new(n) {
            Some(_) => self.try_curves(|| Vector::new(n).expect("it fitted"), n, level, control),
            None => self.try_curves(|| Scalar(&modulus), n, level, control),
        }
    }

    /// Runs the curves of a level on the threads. The first in order to succeed counts.
    fn try_curves<R: Ring<Divisor = Natural>>(
        &mut self,
        new_ring: impl Fn() -> R + Sync,
        n: &Natural,
        level: &Level,
        control: Control,
    ) -> Result<Option<Natural>, Cancelled> {
        let (first_curve, finished) = (self.curves_tried, AtomicBool::new(false));
        let try_batch = |batch| {
            let done = batch * R::LANES;
            let ask = || match finished.load(Ordering::Relaxed) {
                true => Err(Cancelled),
                false => control.report("factoring by elliptic curves", done, Some(level.curves)),
            };
            ask()?;
            let proceed = throttled(n.bits(), ask);
            elliptic::find_divisor(&mut new_ring(), level, first_curve + done, proceed)
        };
        let is_brief = level.b1 * n.bits() < 1 << 17;
        let threads = if is_brief { 1 } else { control.thread_count() };
        let batches = level.curves.div_ceil(R::LANES);
        let outcome = parallel::ordered(threads, batches, try_batch, |result| {
            self.curves_tried += R::LANES;
            let Some(outcome) = result.transpose() else { return ControlFlow::Continue(()) };
            finished.store(true, Ordering::Relaxed);
            ControlFlow::Break(outcome)
        });
        outcome.transpose()
    }
}

impl Part {
    fn effort(&self) -> usize {
        if self.examined { self.round + 1 } else { 0 }
    }
}

/// The test that decides what counts as a prime factor.
pub(crate) fn is_probable_prime(n: &Natural, control: Control) -> Result<bool, Cancelled> {
    Ok(testing::auto(n, control).map_err(|_| Cancelled)?.outcome.is_pass())
}

/// Divides `n` ≥ 1 by `factor` ≥ 2 as often as it goes, and returns how often that was.
///
/// The square is removed first, by recursion, so an exponent e takes O(log e) divisions.
pub(crate) fn remove_factor(n: &mut Natural, factor: &Natural) -> u64 {
    let divide = |n: &mut Natural| match n.div_rem(factor) {
        Ok((quotient, remainder)) if remainder.is_zero() => {
            *n = quotient;
            1
        }
        _ => 0,
    };
    if divide(n) == 0 {
        return 0;
    }
    let pairs = remove_factor(n, &factor.square());
    1 + 2 * pairs + divide(n)
}
