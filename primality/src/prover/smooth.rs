//! Removing the small primes from many numbers at once (Bernstein, 2004).
//!
//! Let P be the product of the primes up to a bound. Those that divide m are the primes of
//! gcd(P mod m, m). P is far longer than m, so it is divided only once, by the product of all the m.
//! The remainder is then divided by the product of each half of them, and so on down a tree. Those
//! long divisions run on fast multiplication, which trial division cannot.

use arith::Natural;

use super::crew::Crew;
use crate::{Cancelled, sieve};

/// P is kept in pieces, each for a range of this length, so that no one step takes long.
const RANGE: u64 = 1 << 22;

/// The longest product at the top of a tree, for the same reason.
const MOST_TREE_BITS: u64 = 1 << 21;

/// The product of the primes below a bound.
#[derive(Default)]
pub(super) struct Primorial {
    bound: u64,
    pieces: Vec<Natural>,
}

impl Primorial {
    /// Makes this the product for `bound`.
    pub(super) fn set_bound(&mut self, bound: u64, crew: Crew) -> Result<(), Cancelled> {
        if bound == self.bound {
            return Ok(());
        }
        self.pieces.truncate((bound.min(self.bound) / RANGE) as usize);
        self.bound = self.pieces.len() as u64 * RANGE;
        let starts: Vec<u64> = (self.bound..bound).step_by(RANGE as usize).collect();
        let piece = |&start: &u64| Ok(product_of_primes(start, bound.min(start + RANGE)));
        self.pieces.extend(crew.map::<_, _, Cancelled>(RANGE, &starts, piece)?);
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
        // Threads pay only if there is enough to divide.
        let bits = moduli[0].bits();
        let bits = if bits * (moduli.len() as u64) < 1 << 17 { 1 } else { bits };
        if let [m] = moduli {
            let mut rests = crew.map(bits, &self.pieces, |piece| Ok(piece % m))?.into_iter();
            let first = rests.next().unwrap_or(Natural::ONE);
            let include =
                |product, rest| super::stop::poll(crew.control).map(|()| product * rest % m);
            return Ok(vec![rests.try_fold(first, include)?]);
        }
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
