//! Square roots modulo N, shared among discriminants.
//!
//! Each discriminant D that is tried needs √D modulo N, and a root costs a power. But D is a
//! product of prime discriminants, so k powers give the roots of all products of k primes. That
//! lowers the cost of a proof of b bits from about b⁵ to b⁴ (Shallit; Morain, 2007).
//!
//! A root is found by the method of Tonelli and Shanks. Let N − 1 = u·2^k with u odd. Then
//! x = a^((u+1)/2) has x² = a·e, where the error e = a^u has an order that divides 2^(k−1). If z is
//! no square, z^u has the order 2^k. Multiplying x by one of its powers, and e by the square of
//! that, lowers the order of e, until e is 1. The powers all have one exponent, so they share lanes.
//!
//! Each root is right by construction. For a composite N, sooner or later there is none.

use std::collections::BTreeMap;

use arith::{Integer, Lanes, Modulus, Natural, word};

use super::blocks::non_squares;
use super::crew::{Crew, batch_size, powers};
use super::stop::{Stop, poll};
use crate::Control;
use crate::number_theory::square_root_mod;

#[derive(Clone)]
pub(super) struct SquareRoots {
    modulus: Modulus,
    /// k.
    twos: u64,
    /// (u − 1)/2.
    exponent: Natural,
    /// An element of order 2^k.
    generator: Natural,
    of_primes: BTreeMap<i64, Natural>,
}

impl SquareRoots {
    /// For an odd n above 1.
    pub(super) fn new(n: &Natural, control: Control) -> Result<Self, Stop> {
        let (modulus, minus_one) = (Modulus::new(n).expect("n is not zero"), n - 1);
        let twos = minus_one.trailing_zeros().expect("n is above 1");
        let mut generator = minus_one.clone();
        if twos > 1 {
            let z = non_squares(n).next().ok_or(Stop::DeadEnd)?;
            generator = modulus.try_pow(&z, &(n >> twos), |_, _| poll(control))?;
            if modulus.try_square_repeatedly(&generator, twos - 1, |_, _| poll(control))?
                != minus_one
            {
                return Err(Stop::DeadEnd);
            }
        }
        Ok(Self { modulus, twos, exponent: n >> (twos + 1), generator, of_primes: BTreeMap::new() })
    }

    pub(super) fn modulus(&self) -> &Modulus {
        &self.modulus
    }

    pub(super) fn knows(&self, prime: i64) -> bool {
        self.of_primes.contains_key(&prime)
    }

    /// Finds the roots of these prime discriminants, which must be squares if N is prime.
    pub(super) fn learn(&mut self, primes: &[i64], crew: Crew) -> Result<(), Stop> {
        let n = self.modulus.value();
        let residue = |&prime: &i64| Integer::from(prime).rem_euclid(n).expect("N is not zero");
        let squares: Vec<Natural> = primes.iter().map(residue).collect();
        // Where the batches are fewer than the threads, half batches end sooner.
        let share = squares.len().div_ceil(crew.free_threads(n.bits()));
        let size = batch_size(n.bits()).min(share.max(1).next_multiple_of(Lanes::WIDTH / 2));
        let batches: Vec<&[Natural]> = squares.chunks(size).collect();
        let roots = crew.map(n.bits(), &batches, |batch| self.of_each(batch, crew.control))?;
        self.of_primes.extend(primes.iter().copied().zip(roots.into_iter().flatten()));
        Ok(())
    }

    /// A root of the product of primes that were learnt.
    pub(super) fn of_product(&self, primes: &[i64]) -> Natural {
        let roots = primes.iter().map(|prime| &self.of_primes[prime]);
        roots.fold(Natural::ONE, |product, root| self.modulus.mul(&product, root))
    }

    /// A root of a residue that is not zero.
    pub(super) fn of(&self, a: &Natural, control: Control) -> Result<Natural, Stop> {
        Ok(self.of_each(std::slice::from_ref(a), control)?.swap_remove(0))
    }

    fn of_each(&self, squares: &[Natural], control: Control) -> Result<Vec<Natural>, Stop> {
        // Lowering the error takes about k²/4 squarings. Where that is dear, another method is not.
        if self.twos.pow(2) > 2 * self.modulus.value().bits() {
            let root = |a| square_root_mod(a, &self.modulus).ok_or(Stop::DeadEnd);
            return squares.iter().map(root).collect();
        }
        let batch: Vec<_> = squares.iter().map(|a| (&self.modulus, a, &self.exponent)).collect();
        let finish = |(a, power)| self.remove_error(a, &power).ok_or(Stop::DeadEnd);
        squares.iter().zip(powers(&batch, control)?).map(finish).collect()
    }

    /// The root of a, from a^((u−1)/2).
    fn remove_error(&self, a: &Natural, power: &Natural) -> Option<Natural> {
        let modulus = &self.modulus;
        let mut root = modulus.mul(a, power);
        let mut error = modulus.mul(&root, power);
        let (mut generator, mut generator_twos) = (self.generator.clone(), self.twos);
        while !error.is_one() {
            // The order of the error is 2^twos, and less than the generator's.
            let mut square = error.clone();
            let twos = (1..generator_twos).find(|_| {
                square = modulus.square(&square);
                square.is_one()
            })?;
            let factor = (twos + 1..generator_twos).fold(generator, |x, _| modulus.square(&x));
            (generator, generator_twos) = (modulus.square(&factor), twos);
            root = modulus.mul(&root, &factor);
            error = modulus.mul(&error, &generator);
        }
        Some(root)
    }
}

/// Whether a prime discriminant is a square modulo the prime n, by quadratic reciprocity.
pub(super) fn is_square(prime: i64, n: &Natural) -> bool {
    match (prime, n.low_u64() % 8) {
        (-4, eighth) => eighth % 4 == 1,
        (8, eighth) => eighth == 1 || eighth == 7,
        (-8, eighth) => eighth == 1 || eighth == 3,
        _ => {
            let p = prime.unsigned_abs();
            word::jacobi(n.rem_u64(p.try_into().expect("a prime is not zero")), p) == Some(1)
        }
    }
}
