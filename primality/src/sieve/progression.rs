//! Primes among the terms of an arithmetic progression of large numbers.
//!
//! A prime r that does not divide the step divides every r-th term, and one remainder of the
//! first term tells which. So r strikes all of its multiples for the price of one short division,
//! where each would have cost a modular power. After sieving to depth D a b-bit survivor is prime
//! with probability e^γ·ln D / (b·ln 2) (Mertens), so finding a prime takes O(b / log D) powers of
//! O(b³) each, beside O(D / log D) divisions of O(b) each. The two balance at D = Θ(b³).
//!
//! A term p is a safe prime only if r divides neither p nor (p − 1)/2, so the same remainder
//! strikes two residues, 0 and 1.
//!
//! The survivors take a strong test to base 2, a vector of them at a time, and the few that pass
//! take the rest of Baillie–PSW. The depth depends on the size alone and results are taken in
//! order, so neither the threads nor the kernel can change what is found.

use std::ops::ControlFlow;

use arith::cost::tally_word_operations;
use arith::{Natural, lanes_for};

use crate::eratosthenes::{primes, remainders};
use crate::{Cancelled, Control, Progress, classical, parallel, word};

/// The kind of term to look for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sought {
    Prime,
    /// A number that passes the strong test to base 2, and that the caller will prove prime.
    Candidate,
    /// A prime p with (p − 1)/2 prime. Every term must be 3 modulo 4.
    SafePrime,
}

impl Sought {
    /// A number of `bits`-bit terms that holds about 46 primes, or 5 safe primes.
    pub(crate) fn stretch(self, bits: u64) -> u32 {
        let terms = match self {
            Self::Prime | Self::Candidate => bits.saturating_mul(16),
            Self::SafePrime => bits.saturating_mul(bits),
        };
        terms.clamp(1, 1 << 24) as u32
    }

    pub(crate) fn holds_for_word(self, n: u64) -> bool {
        word::is_prime(n) && (self != Self::SafePrime || word::is_prime(n / 2))
    }

    /// Those of the sieved `terms` that are sought.
    fn among(self, terms: Vec<Natural>, control: Control) -> Result<Vec<Natural>, Cancelled> {
        let passes = match self {
            Self::Prime => classical::sift(&terms, control)?,
            Self::Candidate | Self::SafePrime => classical::pass_base_two(&terms, control)?,
        };
        let mut sought = Vec::new();
        for (term, passed) in terms.into_iter().zip(passes) {
            // If q is prime, then 2^(p−1) = 1 and 3 ∤ p prove p = 2q + 1 prime (Pocklington).
            if passed && (self != Self::SafePrime || classical::sift(&[&term >> 1], control)?[0]) {
                sought.push(term);
            }
        }
        Ok(sought)
    }
}

/// The terms `first + i·step` for `i` below `len`. `first` is odd and prime to the even `step`.
pub(crate) struct Progression {
    first: Natural,
    step: Natural,
    len: u32,
    sought: Sought,
}

/// Below this size, finding one prime takes about as long as starting threads.
pub(crate) const LEAST_BITS_FOR_THREADS: u64 = 400;

/// About the nanoseconds for each number of a range in which all primes are wanted. One number in
/// about 25 survives the sieve and takes a power.
pub(super) fn cost_per_number(bits: u64) -> f64 {
    let words = bits.div_ceil(64) as f64;
    (500.0 * words + 15.0 * words.powi(3)) / 25.0
}

impl Progression {
    pub(crate) fn new(first: Natural, step: Natural, len: u32, sought: Sought) -> Self {
        Self { first, step, len, sought }
    }

    /// The first sought term, after `arrange` has put the indices of the candidates in order.
    pub(crate) fn find(
        &self,
        arrange: impl FnOnce(&mut [u32]),
        control: Control,
    ) -> Result<Option<Natural>, Cancelled> {
        let bits = self.first.bits();
        // A safe prime takes as many powers as this many ordinary primes.
        let effort = if self.sought == Sought::SafePrime { bits.div_ceil(32) } else { 1 };
        let small = bits * effort < LEAST_BITS_FOR_THREADS;
        let control = if small { control.threads(1) } else { control };
        let mut indices = self.survivors(self.depth(effort), control)?;
        arrange(&mut indices);
        self.test(&indices, false, control, ControlFlow::Break)
    }

    /// Visits every sought term in ascending order.
    pub(crate) fn for_each(
        &self,
        control: Control,
        mut visit: impl FnMut(&Natural) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>, Cancelled> {
        let expected_primes = (3 * u64::from(self.len)).div_ceil(self.first.bits());
        let indices = self.survivors(self.depth(expected_primes), control)?;
        let stop = self.test(&indices, true, control, |prime| visit(&prime))?;
        Ok(stop.map_or(ControlFlow::Continue(()), ControlFlow::Break))
    }

    fn term(&self, index: u32) -> Natural {
        &self.step * u64::from(index) + &self.first
    }

    /// How deep to sieve when the tests would find about `primes` primes.
    fn depth(&self, primes: u64) -> u64 {
        // Words are tested faster than they are sieved, and may be sieving primes themselves.
        if self.first.bits() < 64 {
            return 0;
        }
        // Any other step costs a second remainder and an inverse for each sieving prime.
        let cost = if self.step.is_power_of_two() { 1 << 14 } else { 1 << 15 };
        let balanced = self.first.bits().saturating_pow(3).saturating_mul(primes) / cost;
        // The cap keeps the product of two residues within a word.
        balanced.clamp(200, 1 << 31)
    }

    /// The indices of the terms that no odd prime below `depth` rules out.
    fn survivors(&self, depth: u64, control: Control) -> Result<Vec<u32>, Cancelled> {
        let share = (depth / 16).clamp(1 << 14, 1 << 20);
        let shares = depth.div_ceil(share);
        let mut alive = vec![true; self.len as usize];
        let mut struck = 0;
        let locate = |index| {
            control.report("sieving", index, Some(shares))?;
            let range = (index * share).max(3)..depth.min((index + 1) * share);
            Ok(self.first_strikes(&primes(range).collect::<Vec<_>>()))
        };
        let cancelled = parallel::ordered(control.thread_count(), shares, locate, |strikes| {
            for (prime, index) in or_break(strikes)? {
                for term in alive[index..].iter_mut().step_by(prime) {
                    *term = false;
                    struck += 1;
                }
            }
            ControlFlow::Continue(())
        });
        tally_word_operations(struck);
        match cancelled {
            Some(Cancelled) => Err(Cancelled),
            None => Ok((0..self.len).filter(|&index| alive[index as usize]).collect()),
        }
    }

    /// Each prime with the index of the first term that it rules out, once for each residue.
    fn first_strikes(&self, primes: &[u64]) -> Vec<(usize, usize)> {
        // Dividing by a power of two needs no inverse.
        let halvings = self.step.is_power_of_two().then(|| self.step.bits() - 1);
        let steps = if halvings.is_some() { Vec::new() } else { remainders(&self.step, primes) };
        let barred_residues = if self.sought == Sought::SafePrime { 0..2 } else { 0..1 };
        let mut strikes = Vec::new();
        for (i, (&prime, first)) in primes.iter().zip(remainders(&self.first, primes)).enumerate() {
            for barred in barred_residues.clone() {
                // Solve first + index·step ≡ barred.
                let gap = if first <= barred { barred - first } else { barred + prime - first };
                let index = match halvings {
                    Some(count) => (0..count).fold(gap, |x, _| halve(x, prime)),
                    None => match arith::word::inverse_mod(steps[i], prime) {
                        Some(inverse) => gap * inverse % prime,
                        // The prime divides the step, and so it divides no term.
                        None => continue,
                    },
                };
                if index < self.len.into() {
                    strikes.push((prime as usize, index as usize));
                }
            }
        }
        // A subtraction, then the halvings or a product and its remainder.
        let solved = primes.len() as u64 * barred_residues.end;
        tally_word_operations(solved * (1 + halvings.unwrap_or(2)));
        strikes
    }

    /// Hands the sought terms among `indices` to `visit`, in that order.
    fn test<B>(
        &self,
        indices: &[u32],
        wants_all: bool,
        control: Control,
        mut visit: impl FnMut(Natural) -> ControlFlow<B>,
    ) -> Result<Option<B>, Cancelled> {
        let bits = self.first.bits();
        let lanes = lanes_for(bits);
        // When all are wanted no work is wasted, and long batches spare the threads' hand-overs.
        let batch_len = if wants_all { lanes * (2048 / bits).max(1) as usize } else { lanes };
        let batches = indices.len().div_ceil(batch_len) as u64;
        let test_batch = |batch| {
            let start = batch as usize * batch_len;
            let at = Progress { stage: "testing candidates", done: start as u64, total: None };
            control.report(at.stage, at.done, at.total)?;
            let terms = indices[start..].iter().take(batch_len).map(|&index| self.term(index));
            control.as_step(|| at, |within| self.sought.among(terms.collect(), within))
        };
        let stop = parallel::ordered(control.thread_count(), batches, test_batch, |found| {
            for term in or_break(found).map_break(Err)? {
                visit(term).map_break(Ok)?;
            }
            ControlFlow::Continue(())
        });
        stop.transpose()
    }
}

/// The first prime among `first`, `first + step` and so on, under the terms of [`Progression`].
pub(crate) fn first_prime_from(
    mut first: Natural,
    step: &Natural,
    control: Control,
) -> Result<Natural, Cancelled> {
    loop {
        let len = Sought::Prime.stretch(first.bits());
        let terms = Progression::new(first, step.clone(), len, Sought::Prime);
        if let Some(prime) = terms.find(|_| {}, control)? {
            return Ok(prime);
        }
        first = terms.term(len);
    }
}

/// x/2 modulo an odd prime.
fn halve(x: u64, prime: u64) -> u64 {
    let even = x + (x % 2) * prime;
    even / 2
}

fn or_break<T>(result: Result<T, Cancelled>) -> ControlFlow<Cancelled, T> {
    result.map_or_else(ControlFlow::Break, ControlFlow::Continue)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sieving_finds_the_terms_that_testing_each_one_finds() {
        let first = Natural::power_of_two(80) + 3;
        for (step, sought) in [(2u64, Sought::Prime), (4290, Sought::Prime), (4, Sought::SafePrime)]
        {
            let terms = Progression::new(first.clone(), step.into(), 3000, sought);
            let is_sought = |term: &Natural| {
                let is_prime = classical::is_probable_prime;
                is_prime(term) && (sought == Sought::Prime || is_prime(&(term >> 1)))
            };
            let expected: Vec<_> = (0..3000).map(|i| &first + step * i).filter(is_sought).collect();
            let mut found = Vec::new();
            let keep = |term: &Natural| {
                found.push(term.clone());
                ControlFlow::Continue(())
            };
            assert!(terms.for_each(Control::new(), keep).is_ok());
            assert_eq!(found, expected);
            assert_eq!(terms.find(|_| {}, Control::new()), Ok(Some(expected[0].clone())));
        }
    }
}
