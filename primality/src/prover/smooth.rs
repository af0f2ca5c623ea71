//! Removing the small primes from many numbers at once (Bernstein, 2004).
//!
//! Let P be the product of the primes up to a bound. Those that divide m are the primes of
//! gcd(P mod m, m). P is far longer than m, so it is divided only once, by the product of all the m.
//! The remainder is then divided by the product of each half of them, and so on down a tree. Those
//! long divisions run on fast multiplication, which trial division cannot.

use arith::Natural;

use super::crew::Crew;
use crate::{Cancelled, sieve};

/// P is kept in pieces, each for a range of at most this length, so that no one step takes long.
const LONGEST_RANGE: u64 = 1 << 22;

/// The longest product at the top of a tree, for the same reason.
const MOST_TREE_BITS: u64 = 1 << 21;

/// A shorter P is cut too, for threads to share. Each piece costs a product, so they are few.
const MOST_SHARES: usize = 4;

/// Below this bound P is left whole.
const LEAST_SHARED_BOUND: u64 = 1 << 18;

/// The product of the primes below a bound.
#[derive(Default)]
pub(super) struct Primorial {
    bound: u64,
    range: u64,
    pieces: Vec<Natural>,
}

impl Primorial {
    /// Makes this the product for `bound`.
    pub(super) fn set_bound(&mut self, bound: u64, crew: Crew) -> Result<(), Cancelled> {
        if bound == self.bound {
            return Ok(());
        }
        let shares = if bound < LEAST_SHARED_BOUND {
            1
        } else {
            crew.control.thread_count().min(MOST_SHARES)
        };
        let range = bound.div_ceil(shares as u64).min(LONGEST_RANGE);
        let kept = if range == self.range { bound.min(self.bound) / range } else { 0 };
        self.pieces.truncate(kept as usize);
        (self.bound, self.range) = (kept * range, range);
        let starts: Vec<u64> = (self.bound..bound).step_by(range as usize).collect();
        let piece = |&start: &u64| Ok(product_of_primes(start, bound.min(start + range)));
        self.pieces.extend(crew.map::<_, _, Cancelled>(range, &starts, piece)?);
        self.bound = bound;
        Ok(())
    }

    /// Each of `numbers`, which are positive and of like size, without its primes below the bound.
    pub(super) fn rough_parts(
        &self,
        numbers: &[Natural],
        crew: Crew,
    ) -> Result<Vec<Natural>, Cancelled> {
        let Some(bits) = numbers.first().map(Natural::bits) else { return Ok(Vec::new()) };
        // A tree whose top is nearly as long as P would only carry P down unchanged.
        let trees =
            (numbers.len() as u64 * bits).div_ceil((self.bound / 2).clamp(1, MOST_TREE_BITS));
        let mut parts = Vec::new();
        for leaves in numbers.chunks(numbers.len().div_ceil(trees as usize)) {
            let pairs: Vec<_> = leaves.iter().zip(self.remainders(leaves, crew)?).collect();
            parts.extend(crew.map(bits, &pairs, |(m, rest)| Ok(without_shared_primes(m, rest)))?);
        }
        Ok(parts)
    }

    /// P modulo each of `moduli`.
    fn remainders(&self, moduli: &[Natural], crew: Crew) -> Result<Vec<Natural>, Cancelled> {
        if let [m] = moduli {
            let mut rests = crew.map(self.range, &self.pieces, |piece| Ok(piece % m))?.into_iter();
            let first = rests.next().unwrap_or(Natural::ONE);
            let include =
                |product, rest| super::stop::poll(crew.control).map(|()| product * rest % m);
            return Ok(vec![rests.try_fold(first, include)?]);
        }
        // Threads pay only if there is enough to divide.
        let bits = moduli[0].bits();
        let bits = if bits * (moduli.len() as u64) < 1 << 17 { 1 } else { bits };
        let pairs: Vec<&[Natural]> = moduli.chunks(2).collect();
        let products = crew.map(bits, &pairs, |pair| Ok(pair.iter().product()))?;
        let above = self.remainders(&products, crew)?;
        let places: Vec<usize> = (0..moduli.len()).collect();
        crew.map(bits, &places, |&place| Ok(&above[place / 2] % &moduli[place]))
    }
}

fn product_of_primes(from: u64, to: u64) -> Natural {
    let mut words = vec![1u64];
    for prime in sieve::primes(from..to) {
        let last = words.len() - 1;
        match words[last].checked_mul(prime) {
            Some(product) => words[last] = product,
            None => words.push(prime),
        }
    }
    words.into_iter().map(Natural::from).product()
}

fn without_shared_primes(m: &Natural, other: &Natural) -> Natural {
    let (mut rough, mut shared) = (m.clone(), m.gcd(other));
    while !shared.is_one() {
        rough /= &shared;
        shared = shared.gcd(&(&rough % &shared));
    }
    rough
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicUsize;

    use super::*;
    use crate::Control;

    #[test]
    fn exactly_the_primes_below_the_bound_go_however_it_is_cut() {
        // On either side of each bound, and of the halves and thirds where it is cut.
        let primes =
            [2u64, 4093, 4099, 87359, 87383, 131071, 131101, 262139, 262147, 524287, 524309];
        let large = Natural::power_of_two(521) - 1;
        let numbers = primes.map(|prime| &large * Natural::from(prime * prime));
        for threads in [1, 2, 3, 9] {
            let busy = AtomicUsize::new(0);
            let crew = Crew::new(Control::new().threads(threads), &busy);
            let mut primorial = Primorial::default();
            for bound in [1 << 18, 1 << 19, 1 << 12, 1 << 18] {
                primorial.set_bound(bound, crew).unwrap();
                let parts = primorial.rough_parts(&numbers, crew).unwrap();
                for ((prime, number), part) in primes.iter().zip(&numbers).zip(&parts) {
                    assert_eq!(part, if *prime < bound { &large } else { number });
                }
            }
        }
    }
}
