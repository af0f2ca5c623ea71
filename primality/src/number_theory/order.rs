//! Multiplicative orders and primitive roots.

use std::collections::BTreeSet;

use arith::{Modulus, Natural};

use super::{Error, all_factors, lambda_of, power};
use crate::Control;
use crate::factor::{Factorization, factor, is_probable_prime, perfect_power, remove_factor};

/// The least e ≥ 1 with a^e = 1 modulo n.
///
/// # Errors
///
/// [`Error::ZeroModulus`], [`Error::NotAUnit`], [`Error::Unfactored`] and [`Error::Cancelled`].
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
        let mut b = power(&modulus, a, &order, control)?;
        while !b.is_one() {
            b = power(&modulus, &b, &q, control)?;
            order *= &q;
        }
    }
    Ok(order)
}

/// The least a whose powers give every unit modulo n.
///
/// # Errors
///
/// [`Error::ZeroModulus`], [`Error::NoPrimitiveRoot`], [`Error::Unfactored`] and
/// [`Error::Cancelled`].
pub fn primitive_root(n: &Natural, control: Control) -> Result<Natural, Error> {
    let modulus = Modulus::new(n).map_err(|_| Error::ZeroModulus)?;
    if *n <= 4 {
        return Ok(n - 1);
    }
    // The shape of n shows without factoring it.
    let odd_part = if n.is_even() { n >> 1 } else { n.clone() };
    let stopped = |part: &Natural| Error::Unfactored { cofactor: part.clone() };
    let base = match perfect_power(&odd_part, control).map_err(|_| stopped(&odd_part))? {
        Some((root, _)) => root,
        None => odd_part,
    };
    if base.is_even() || !is_probable_prime(&base, control).map_err(|_| stopped(&base))? {
        return Err(Error::NoPrimitiveRoot);
    }
    let factorization = factor(n, control);
    let size = lambda_of(&factorization)?;
    let primes = primes_of_phi(&factorization, control)?;
    // A unit generates the group unless its order divides size/q for some prime q.
    let generates = |a: &Natural| {
        for q in &primes {
            if power(&modulus, a, &(&size / q), control)?.is_one() {
                return Ok(false);
            }
        }
        Ok::<_, Error>(true)
    };
    let mut a = Natural::from(2u64);
    while !(a.gcd(n).is_one() && generates(&a)?) {
        a += 1;
    }
    Ok(a)
}

/// The primes of φ(n), which are those of λ(n).
fn primes_of_phi(n: &Factorization, control: Control) -> Result<BTreeSet<Natural>, Error> {
    let mut primes = BTreeSet::new();
    for (p, exponent) in all_factors(n)? {
        if *exponent > 1 {
            primes.insert(p.clone());
        }
        for (q, _) in all_factors(&factor(&(p - 1), control))? {
            primes.insert(q.clone());
        }
    }
    Ok(primes)
}
