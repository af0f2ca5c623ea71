//! The group of units modulo n: its size, its exponent, its generators and its squares.
//!
//! Most of these functions must factor n, and some p − 1 for its primes p too. They work until
//! their [`Control`] cancels, and then fail with [`Error::Unfactored`], or with
//! [`Error::Cancelled`] if the factors were already found.
//!
//! ```
//! use arith::Natural;
//! use primality::{Control, number_theory};
//!
//! let n = Natural::from(561u32);
//! assert_eq!(number_theory::phi(&n, Control::new())?, 320);
//! assert_eq!(number_theory::lambda(&n, Control::new())?, 80);
//! assert!(number_theory::is_carmichael(&n, Control::new())?);
//! # Ok::<(), number_theory::Error>(())
//! ```

mod modular_root;
mod order;
mod squares;

use std::fmt;

use arith::{Modulus, Natural};

pub(crate) use self::modular_root::square_root_mod;
pub use self::order::{order, primitive_root};
pub use self::squares::{is_quadratic_residue, legendre, quadratic_residues, square_roots_of_one};
use crate::factor::{Factorization, factor};
use crate::{Cancelled, Control, eratosthenes};

/// Why a function has no value to give.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The modulus is zero.
    ZeroModulus,
    /// Factoring was cancelled before it was complete.
    Unfactored {
        /// The part that was left.
        cofactor: Natural,
    },
    /// The base shares a factor with the modulus, so no power of it is 1.
    NotAUnit {
        /// The shared factor.
        gcd: Natural,
    },
    /// The modulus is not 1, 2, 4, a power of an odd prime or twice such a power.
    NoPrimitiveRoot,
    /// Legendre's symbol needs an odd prime.
    NotAnOddPrime,
    /// The square roots of 1 are too many to list.
    TooManyRoots {
        /// There are 2 to this power of them.
        count_log2: u64,
    },
    /// The progress callback asked to stop after the factoring.
    Cancelled,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ZeroModulus => f.write_str("the modulus must be at least 1"),
            Self::Unfactored { cofactor } => {
                write!(f, "factoring stopped with a {}-bit number left", cofactor.bits())
            }
            Self::NotAUnit { gcd } => {
                write!(f, "the base has no order: it shares the factor {gcd} with the modulus")
            }
            Self::NoPrimitiveRoot => f.write_str(
                "there is no primitive root: only 1, 2, 4, p^k and 2p^k have one, for odd primes p",
            ),
            Self::NotAnOddPrime => {
                f.write_str("Legendre's symbol needs an odd prime; Jacobi's takes any odd number")
            }
            Self::TooManyRoots { count_log2 } => {
                write!(f, "there are 2^{count_log2} square roots of 1, too many to list")
            }
            Self::Cancelled => Cancelled.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

/// Euler's φ(n): how many of 1..=n are prime to n.
///
/// # Errors
///
/// [`Error::ZeroModulus`] and [`Error::Unfactored`].
pub fn phi(n: &Natural, control: Control) -> Result<Natural, Error> {
    phi_of(&factor(n, control))
}

/// [`phi`] of a number that is already factored.
///
/// # Errors
///
/// As for [`phi`].
pub fn phi_of(n: &Factorization) -> Result<Natural, Error> {
    Ok(all_factors(n)?.iter().map(|(p, exponent)| p.pow(exponent - 1) * (p - 1)).product())
}

/// Carmichael's λ(n): the least e ≥ 1 with a^e = 1 modulo n for every unit a.
///
/// # Errors
///
/// [`Error::ZeroModulus`] and [`Error::Unfactored`].
pub fn lambda(n: &Natural, control: Control) -> Result<Natural, Error> {
    lambda_of(&factor(n, control))
}

/// [`lambda`] of a number that is already factored.
///
/// # Errors
///
/// As for [`lambda`].
pub fn lambda_of(n: &Factorization) -> Result<Natural, Error> {
    // The units modulo a prime power are cyclic, except modulo 8, 16, 32 and so on.
    let of_prime_power = |(p, exponent): &(Natural, u64)| match *exponent {
        3.. if *p == 2 => Natural::power_of_two(exponent - 2),
        _ => p.pow(exponent - 1) * (p - 1),
    };
    let exponents = all_factors(n)?.iter().map(of_prime_power);
    Ok(exponents.fold(Natural::ONE, |all, one| all.lcm(&one)))
}

/// What Korselt's criterion says: a composite n is a Carmichael number exactly when it is
/// square-free and p − 1 divides n − 1 for each of its primes p.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Korselt {
    /// n is a Carmichael number.
    Carmichael,
    /// n is 1 or prime.
    NotComposite,
    /// n is not square-free.
    RepeatedFactor {
        /// The least prime whose square divides n.
        prime: Natural,
    },
    /// p − 1 does not divide n − 1 for some prime p of n.
    OrderDoesNotDivide {
        /// The least such prime.
        prime: Natural,
    },
}

/// Applies Korselt's criterion to a factored number.
///
/// # Errors
///
/// [`Error::ZeroModulus`] and [`Error::Unfactored`].
pub fn korselt(n: &Factorization) -> Result<Korselt, Error> {
    let factors = all_factors(n)?;
    if let Some((prime, _)) = factors.iter().find(|(_, exponent)| *exponent > 1) {
        return Ok(Korselt::RepeatedFactor { prime: prime.clone() });
    }
    let n_minus_one = n.number() - 1;
    Ok(match factors.iter().find(|(p, _)| !(&n_minus_one % (p - 1)).is_zero()) {
        Some((prime, _)) => Korselt::OrderDoesNotDivide { prime: prime.clone() },
        None if factors.len() < 2 => Korselt::NotComposite,
        None => Korselt::Carmichael,
    })
}

/// Whether n is composite and yet a^(n−1) = 1 modulo n for every a that is prime to it.
///
/// # Errors
///
/// [`Error::Unfactored`].
pub fn is_carmichael(n: &Natural, control: Control) -> Result<bool, Error> {
    if n.is_even() {
        return Ok(false);
    }
    // Base 2 dismisses nearly every number without factoring it.
    let modulus = Modulus::new(n).expect("n is odd");
    let power = power(&modulus, &2u64.into(), &(n - 1), control);
    if !power.map_err(|_| Error::Unfactored { cofactor: n.clone() })?.is_one() {
        return Ok(false);
    }
    Ok(korselt(&factor(n, control))? == Korselt::Carmichael)
}

/// n#, the product of the primes up to `n`. It has about 1.44·n bits.
pub fn primorial(n: u64) -> Natural {
    eratosthenes::primes(..=n).map(Natural::from).product()
}

fn power(
    modulus: &Modulus,
    base: &Natural,
    exponent: &Natural,
    control: Control,
) -> Result<Natural, Error> {
    let report = |done, total| control.report("raising to a power", done, Some(total));
    modulus.try_pow(base, exponent, report).map_err(|Cancelled| Error::Cancelled)
}

fn all_factors(n: &Factorization) -> Result<&[(Natural, u64)], Error> {
    match n.unfactored() {
        Some(cofactor) => Err(Error::Unfactored { cofactor: cofactor.clone() }),
        None if n.number().is_zero() => Err(Error::ZeroModulus),
        None => Ok(n.factors()),
    }
}
