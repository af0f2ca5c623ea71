//! Splitting a number into primes.
//!
//! Trial division removes the small primes. What is left is tested for primality and for being a
//! perfect power, and otherwise meets methods that reach further at a greater cost: Brent's rho,
//! Pollard's p − 1, and elliptic curves with growing bounds. Their time depends on the size of the
//! factor that they find, so a number is within reach when its second largest prime is. A part of
//! up to 240 bits that has no small factor goes to the quadratic sieve, which splits any such number.
//!
//! Factors below 2^64 are proved prime. Larger ones pass the Baillie–PSW test.
//!
//! ```
//! use arith::Natural;
//! use primality::{Control, factor};
//!
//! let fermat = Natural::power_of_two(64) + 1;
//! let factorization = factor::factor(&fermat, Control::new());
//! assert_eq!(factorization.to_string(), "274177 · 67280421310721");
//! ```

mod arithmetic;
mod elliptic;
mod engine;
mod p_minus_one;
mod quadratic;
mod rho;
mod roots_of_one;
mod trial;
mod word;

use std::fmt;
use std::time::Duration;

use arith::Natural;

pub(crate) use self::engine::{Factoring, is_probable_prime, perfect_power};
pub(crate) use self::trial::remove_factor;
pub use self::word::factor_word;
use crate::Control;
use crate::control::Deadline;

/// The primes of a number, as far as they were found.
///
/// It displays as a product such as `2^3 · 5`, with any unfactored part last, in brackets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization {
    number: Natural,
    factors: Vec<(Natural, u64)>,
    unfactored: Option<Natural>,
}

impl Factorization {
    /// The number that was factored.
    pub fn number(&self) -> &Natural {
        &self.number
    }

    /// The distinct primes found, in ascending order, each with its exponent. 0 and 1 have none.
    pub fn factors(&self) -> &[(Natural, u64)] {
        &self.factors
    }

    /// What is left of the number after dividing by the factors, if the work was stopped early.
    /// It is composite, unless the stop came before its primality test had ended.
    pub fn unfactored(&self) -> Option<&Natural> {
        self.unfactored.as_ref()
    }
}

impl fmt::Display for Factorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.number <= 1 {
            return write!(f, "{}", self.number);
        }
        let mut separator = "";
        for (prime, exponent) in &self.factors {
            write!(f, "{separator}{prime}")?;
            if *exponent > 1 {
                write!(f, "^{exponent}")?;
            }
            separator = " · ";
        }
        match &self.unfactored {
            Some(rest) => write!(f, "{separator}[{rest}]"),
            None => Ok(()),
        }
    }
}

/// Factors `n`, for as long as that takes.
///
/// When `control` cancels the work, the result holds what was found until then. A number below
/// 2^64 is always factored completely.
pub fn factor(n: &Natural, control: Control) -> Factorization {
    if let Some(word) = n.to_u64() {
        let widen = |(prime, exponent): (u64, u32)| (prime.into(), exponent.into());
        let factors = factor_word(word).into_iter().map(widen).collect();
        return Factorization { number: n.clone(), factors, unfactored: None };
    }
    let mut factoring = Factoring::new(n, &[], control);
    while factoring.step(control) == Ok(true) {}
    let factors = factoring.primes().map(|(prime, exponent)| (prime.clone(), exponent)).collect();
    Factorization { number: n.clone(), factors, unfactored: factoring.unfactored() }
}

/// Factors `n` as far as `time_limit` allows.
pub fn factor_within(n: &Natural, time_limit: Duration, control: Control) -> Factorization {
    // A word takes microseconds, so reading the clock would show in the time for a file of them.
    if n.bits() <= 64 {
        return factor(n, control);
    }
    control.until(Deadline::after(Some(time_limit)), |limited| factor(n, limited))
}
