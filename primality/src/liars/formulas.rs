//! Monier's closed forms for the numbers of liars.
//!
//! The units modulo an odd prime power p^e form a cyclic group of order p^(e−1)·(p−1), and in a
//! cyclic group of order m the equation x^d = 1 has gcd(d, m) solutions. Every exponent d here
//! divides n − 1 and so is prime to p, which leaves gcd(d, p−1). The equation x^d = −1 has as many
//! solutions if d has fewer factors 2 than p − 1, and none otherwise. By the Chinese remainder
//! theorem the counts modulo the prime powers multiply.
//!
//! Below, n − 1 = u·2^k with u odd, and v is the least number of factors 2 in any p − 1. Every
//! p is 1 modulo 2^v, so n is too, and v ≤ k.

use arith::Natural;

/// An odd n ≥ 3 with its distinct primes and their exponents.
pub(super) struct Formulas<'a> {
    n_minus_one: Natural,
    factors: &'a [(Natural, u64)],
    k: u64,
    v: u64,
}

impl<'a> Formulas<'a> {
    pub(super) fn new(n: &Natural, factors: &'a [(Natural, u64)]) -> Self {
        let k = twos_below(n);
        let v = factors.iter().map(|(p, _)| twos_below(p)).fold(k, u64::min);
        Self { n_minus_one: n - 1, factors, k, v }
    }

    /// Every base but the divisors other than 1 and n.
    pub(super) fn divisor(&self) -> Natural {
        let divisors: Natural = self.factors.iter().map(|(_, e)| Natural::from(e + 1)).product();
        &self.n_minus_one + 2 - divisors
    }

    pub(super) fn fermat(&self) -> Natural {
        self.roots_of_one(0)
    }

    /// The exponent (n−1)/2 has k − 1 factors 2, so it can give −1 only if v = k.
    pub(super) fn euler(&self) -> Natural {
        self.roots_of_one(1) << u64::from(self.v == self.k)
    }

    /// If v = k the power always equals the symbol. Otherwise the power must be 1, and the symbol
    /// is −1 on half of those bases exactly when it depends on a prime at which the power does not
    /// force a square: one of odd exponent with fewer than k factors 2 in p − 1.
    pub(super) fn jacobi(&self) -> Natural {
        let leaves_symbol_free = |(p, e): &(Natural, u64)| e % 2 == 1 && twos_below(p) < self.k;
        self.euler() >> u64::from(self.factors.iter().any(leaves_symbol_free))
    }

    /// The chain starts at 1, or shows −1 at an index i < v. With w distinct primes, the latter
    /// happens 2^(iw) times as often as the former.
    pub(super) fn strong(&self) -> Natural {
        let w = self.factors.len() as u64;
        let shows_minus_one =
            (Natural::power_of_two(w * self.v) - 1) / (Natural::power_of_two(w) - 1);
        (shows_minus_one + 1) * self.roots_of_one(self.k)
    }

    /// The witnesses are the Fermat liars that are not strong liars.
    pub(super) fn square_root(&self) -> Natural {
        &self.n_minus_one + self.strong() - self.fermat()
    }

    /// How many bases a have a^((n−1) / 2^halvings) = 1.
    fn roots_of_one(&self, halvings: u64) -> Natural {
        let exponent = &self.n_minus_one >> halvings;
        self.factors.iter().map(|(p, _)| exponent.gcd(&(p - 1))).product()
    }
}

/// The number of factors 2 in `odd` − 1.
fn twos_below(odd: &Natural) -> u64 {
    (odd - 1).trailing_zeros().unwrap_or(0)
}
