//! Sums, products, powers, and the three ways to round a quotient.
//!
//! Each division gives a = q·b + r with |r| < |b|. They differ in the sign of r:
//!
//! | Rounding   | r has the sign of | −7 by 2 | 7 by −2 | −7 by −2 |
//! |------------|-------------------|---------|---------|----------|
//! | truncating | a                 | −3, −1  | −3, 1   | 3, −1    |
//! | floor      | b                 | −4, 1   | −4, −1  | 3, −1    |
//! | Euclidean  | 1                 | −4, 1   | −3, 1   | 4, 1     |

use super::Integer;
use crate::{Error, Natural};

impl Integer {
    /// Adds the number with the given sign and magnitude.
    pub(super) fn add_signed(&mut self, negative: bool, magnitude: &Natural) {
        if self.negative == negative {
            self.magnitude += magnitude;
        } else if self.magnitude > *magnitude {
            self.magnitude -= magnitude;
        } else {
            *self = Self::new(negative, magnitude - &self.magnitude);
        }
    }

    /// The distance between the two.
    pub fn abs_diff(&self, other: &Self) -> Natural {
        (self - other).magnitude
    }

    /// This to the power `exponent`, with 0^0 = 1. The result must fit in memory.
    pub fn pow(&self, exponent: u64) -> Self {
        Self::new(self.negative && exponent % 2 == 1, self.magnitude.pow(exponent))
    }

    /// This to the power `exponent`, in 0..modulus. Fails if the modulus is zero.
    pub fn pow_mod(&self, exponent: &Natural, modulus: &Natural) -> Result<Natural, Error> {
        self.rem_euclid(modulus)?.pow_mod(exponent, modulus)
    }

    /// The greatest common divisor, which is never negative. gcd(0, 0) is 0.
    pub fn gcd(&self, other: &Self) -> Self {
        self.magnitude.gcd(&other.magnitude).into()
    }

    /// The least common multiple, which is never negative, and 0 if either number is.
    pub fn lcm(&self, other: &Self) -> Self {
        self.magnitude.lcm(&other.magnitude).into()
    }

    /// The quotient rounded toward zero, and the remainder, which has this number's sign: what `/`
    /// and `%` give. Fails if the divisor is zero.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let (quotient, remainder) = self.magnitude.div_rem(&divisor.magnitude)?;
        let signs_differ = self.negative != divisor.negative;
        Ok((Self::new(signs_differ, quotient), Self::new(self.negative, remainder)))
    }

    /// The quotient rounded toward −∞, and the remainder, which has the divisor's sign. Fails if
    /// the divisor is zero.
    pub fn div_rem_floor(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let (quotient, remainder) = self.div_rem(divisor)?;
        if remainder.is_zero() || remainder.negative == divisor.negative {
            return Ok((quotient, remainder));
        }
        Ok((quotient - 1, remainder + divisor))
    }

    /// The quotient and the remainder that lies in 0..|divisor|. Fails if the divisor is zero.
    pub fn div_rem_euclid(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let (quotient, remainder) = self.div_rem(divisor)?;
        if !remainder.negative {
            return Ok((quotient, remainder));
        }
        Ok((quotient - divisor.signum(), remainder + divisor.abs()))
    }

    /// The quotient of [`div_rem_euclid`](Self::div_rem_euclid). Fails if the divisor is zero.
    pub fn div_euclid(&self, divisor: &Self) -> Result<Self, Error> {
        Ok(self.div_rem_euclid(divisor)?.0)
    }

    /// The residue in 0..modulus. Fails if the modulus is zero.
    ///
    /// For a signed divisor, pass its [`magnitude`](Self::magnitude).
    pub fn rem_euclid(&self, modulus: &Natural) -> Result<Natural, Error> {
        let (_, remainder) = self.magnitude.div_rem(modulus).map_err(|_| Error::ZeroModulus)?;
        Ok(if self.negative && !remainder.is_zero() { modulus - remainder } else { remainder })
    }
}
