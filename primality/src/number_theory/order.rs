//! Multiplicative orders and primitive roots.

use std::collections::BTreeSet;

use arith::{Modulus, Natural};

use super::{Error, all_factors, lambda_of};
use crate::Control;
use crate::factor::{Factorization, factor, is_probable_prime, remove_factor};

/// The least e ≥ 1 with a^e = 1 modulo n.
///
/// # Errors
///
/// [`Error::ZeroModulus`], [`Error::NotAUnit`] and [`Error::Unfactored`].
pub fn order(a: &Natural, n: &Natural, control: Control) -> Result<Natural, Error> {
    let modulus = Modulus::new(n).map_err(|_| Error::ZeroModulus)?;
    let gcd = a.gcd(n);
    if !gcd.is_one() {
        return Err(Error::NotAUnit { gcd });
    }
    // The order divides λ(n). Each prime is taken out of that, and put back as often as needed.
    let factorization = factor(n, control);
    let mut order = lambda_of(&factorization)?;
    for q in primes_of_phi(&factorization, control)? {
        remove_factor(&mut order, &q);
        let mut power = modulus.pow(a, &order);
        while !power.is_one() {
            power = modulus.pow(&power, &q);
            order *= &q;
        }
    }
    Ok(order)
}

/// The least a whose powers give every unit modulo n.
///
/// # Errors
///
/// [`Error::ZeroModulus`], [`Error::NoPrimitiveRoot`] and [`Error::Unfactored`].
pub fn primitive_root(n: &Natural, control: Control) -> Result<Natural, Error> {
    let modulus = Modulus::new(n).map_err(|_| Error::ZeroModulus)?;
    if *n <= 4 {
        return Ok(n - 1);
    }
    // The shape of n shows without factoring it.
    let odd_part = if n.is_even() { n >> 1 } else { n.clone() };
    let base = odd_part.perfect_power().map_or(odd_part, |(root, _)| root);
    let stopped = |_| Error::Unfactored { cofactor: base.clone() };
    if base.is_even() || !is_probable_prime(&base, control).map_err(stopped)? {
        return Err(Error::NoPrimitiveRoot);
    }
    let factorization = factor(n, control);
    let size = lambda_of(&factorization)?;
    let primes = primes_of_phi(&factorization, control)?;
    let generates = |a: &Natural| {
        a.gcd(n).is_one() && primes.iter().all(|q| !modulus.pow(a, &(&size / q)).is_one())
    };
    (2..u64::MAX).map(Natural::from).find(generates).ok_or(Error::NoPrimitiveRoot)
}

/// The primes of φ(n), which are those of λ(n).
fn primes_of_phi(n: &Factorization, control: Control) -> Result<BTreeSet<Natural>, Error> {
    let mut primes = BTreeSet::new();
    for (p, exponent) in all_factors(n)? {
        primes.extend((*exponent > 1).then(|| p.clone()));
        primes.extend(all_factors(&factor(&(p - 1), control))?.iter().map(|(q, _)| q.clone()));
    }
    Ok(primes)
}
