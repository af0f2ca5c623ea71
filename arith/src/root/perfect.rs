//! Recognising squares and higher powers.
//!
//! A root is taken only for a degree that survives a cheap filter, and each answer is confirmed by
//! an exact power, so the filters affect the time and never the result.

use std::convert::Infallible;
use std::num::NonZeroU64;

use crate::Natural;
use crate::tally::tally_limbs;
use crate::word::WordModulus;

/// A prime modulo which a short candidate root is tried before its whole power is computed.
const CHECK_PRIME: NonZeroU64 = NonZeroU64::new((1 << 61) - 1).unwrap();

/// A root this short is within 1/4 of its floating-point estimate.
const ESTIMATED_BITS: u64 = 40;

/// For a shorter number the whole search takes a few milliseconds.
const LEAST_BITS_TO_REPORT: u64 = 1 << 15;

impl Natural {
    /// Whether this is the square of a natural number.
    pub fn is_square(&self) -> bool {
        // A square is an even power of 2 times a number that is 1 modulo 8.
        let Some(twos) = self.trailing_zeros() else { return true };
        twos % 2 == 0 && self.word_at(twos) % 8 == 1 && super::square::recursive(self).1.is_zero()
    }

    /// The base and the largest exponent above 1 with base^exponent equal to this, if there is one.
    /// 0 and 1 have no largest exponent and give `None`.
    ///
    /// ```
    /// use arith::Natural;
    ///
    /// assert_eq!(Natural::from(46656u32).perfect_power(), Some((Natural::from(6u8), 6)));
    /// assert_eq!(Natural::from(72u32).perfect_power(), None);
    /// ```
    pub fn perfect_power(&self) -> Option<(Self, u64)> {
        let Ok(power) = self.try_perfect_power(|_, _| Ok::<(), Infallible>(()));
        power
    }

    /// [`perfect_power`](Self::perfect_power) for a number so long that the search takes time.
    /// `progress` hears now and then of the degree reached and of the last one, and stops the
    /// search by failing.
    pub fn try_perfect_power<E>(
        &self,
        mut progress: impl FnMut(u64, u64) -> Result<(), E>,
    ) -> Result<Option<(Self, u64)>, E> {
        let (mut base, mut exponent) = (self.clone(), 1);
        let mut check = base.rem_u64(CHECK_PRIME);
        for degree in (2..self.bits()).filter(|&degree| is_prime(degree)) {
            if degree >= base.bits() {
                break;
            }
            if base.bits() >= LEAST_BITS_TO_REPORT {
                progress(degree, base.bits())?;
            }
            while let Some(root) = exact_root(&base, check, degree) {
                base = root;
                check = base.rem_u64(CHECK_PRIME);
                exponent *= degree;
            }
        }
        Ok((exponent > 1).then_some((base, exponent)))
    }
}

/// The root of prime degree, if it is exact. `check` is n modulo [`CHECK_PRIME`].
fn exact_root(n: &Natural, check: u64, degree: u64) -> Option<Natural> {
    if !n.trailing_zeros()?.is_multiple_of(degree) {
        return None;
    }
    let root = if n.bits() <= ESTIMATED_BITS * degree {
        let estimate = (n.log2() / degree as f64).exp2().round() as u64;
        if power_mod(estimate, degree, CHECK_PRIME.get()) != check {
            return None;
        }
        estimate.into()
    } else if could_be_power(n, degree) {
        n.iroot(degree).expect("the degree is not zero")
    } else {
        return None;
    };
    (root.pow(degree) == *n).then_some(root)
}

/// Modulo a prime q = 2j·degree + 1, a power raised to 2j is 0 or 1. Of the other numbers about
/// one in `degree` passes, so a few such primes stop nearly all.
fn could_be_power(n: &Natural, degree: u64) -> bool {
    let primes = (1..).map(|j| 2 * j * degree + 1).filter(|&q| is_prime(q));
    primes.take(4).all(|q| {
        let residue = n.rem_u64(NonZeroU64::new(q).expect("a prime is not zero"));
        power_mod(residue, (q - 1) / degree, q) <= 1
    })
}

fn power_mod(base: u64, exponent: u64, odd: u64) -> u64 {
    let modulus = WordModulus::new(odd).expect("the modulus is odd");
    modulus.to_u64(modulus.pow(modulus.residue(base), exponent))
}

/// Trial division is enough: these numbers are of the order of a bit length.
fn is_prime(n: u64) -> bool {
    let mut divisors = [2].into_iter().chain((3..).step_by(2)).take_while(|d| d * d <= n);
    divisors.all(|d| {
        tally_limbs(1);
        !n.is_multiple_of(d)
    })
}
