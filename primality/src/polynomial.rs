//! Polynomials modulo n.
//!
//! [`Polynomial`] holds one number for each coefficient, which suits the small degrees and long
//! moduli of elliptic-curve proofs. [`cyclic`] packs all coefficients into one number, which suits
//! the large degrees and short moduli of AKS.

pub(crate) mod cyclic;
mod power;

use arith::{Modulus, Natural};

/// The coefficients are reduced and run from the constant up. The last is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Polynomial(Vec<Natural>);

impl Polynomial {
    pub(crate) fn new(mut coefficients: Vec<Natural>) -> Self {
        while coefficients.last().is_some_and(Natural::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// The polynomial with a leading 1 above these coefficients.
    pub(crate) fn monic(mut lower: Vec<Natural>) -> Self {
        lower.push(Natural::ONE);
        Self(lower)
    }

    pub(crate) fn coefficients(&self) -> &[Natural] {
        &self.0
    }

    /// The degree, which is 0 for any constant.
    pub(crate) fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The value at x, by Horner's rule.
    pub(crate) fn value_at(&self, x: &Natural, modulus: &Modulus) -> Natural {
        self.0.iter().rfold(Natural::ZERO, |sum, next| modulus.add(&modulus.mul(&sum, x), next))
    }

    pub(crate) fn derivative(&self, modulus: &Modulus) -> Self {
        let terms = (0..).zip(&self.0).skip(1);
        Self::new(
            terms.map(|(power, coefficient)| modulus.reduce(&(coefficient * power))).collect(),
        )
    }

    pub(crate) fn plus(&self, constant: &Natural, modulus: &Modulus) -> Self {
        let mut sum = self.0.clone();
        sum.resize(sum.len().max(1), Natural::ZERO);
        sum[0] = modulus.add(&sum[0], constant);
        Self::new(sum)
    }

    /// f(X + shift). Each pass of Horner's rule leaves one more of its coefficients.
    pub(crate) fn shifted(&self, shift: &Natural, modulus: &Modulus) -> Self {
        let mut result = self.0.clone();
        for done in 0..self.degree() {
            for index in (done..self.degree()).rev() {
                result[index] = modulus.add(&result[index], &(shift * &result[index + 1]));
            }
        }
        Self(result)
    }

    /// The gcd of this monic polynomial and another, made monic. It is `None` if a leading
    /// coefficient has no inverse, which shows the modulus to be composite.
    pub(crate) fn gcd(&self, other: &Self, modulus: &Modulus) -> Option<Self> {
        let (mut dividend, mut rest) = (self.clone(), other.clone());
        while let Some(leading) = rest.0.last() {
            let inverse = leading.inverse_mod(modulus.value()).ok()?;
            let divisor = Self(rest.0.iter().map(|it| modulus.mul(it, &inverse)).collect());
            rest = dividend.remainder(&divisor, modulus);
            dividend = divisor;
        }
        Some(dividend)
    }

    /// The remainder by a monic divisor, by long division.
    fn remainder(self, divisor: &Self, modulus: &Modulus) -> Self {
        let mut rest = self.0;
        while rest.len() > divisor.degree() {
            let top = rest.pop().expect("the rest is not empty");
            let start = rest.len() - divisor.degree();
            for (coefficient, of_divisor) in rest[start..].iter_mut().zip(&divisor.0) {
                *coefficient = modulus.sub(coefficient, &modulus.mul(&top, of_divisor));
            }
        }
        Self::new(rest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn polynomial(coefficients: &[u64]) -> Polynomial {
        Polynomial::new(coefficients.iter().map(|&it| it.into()).collect())
    }

    #[test]
    fn small_examples_come_out_as_by_hand() {
        let modulus = &Modulus::new(&101u64.into()).unwrap();
        // (X + 1)(X + 2)(X + 3), and 5(X + 2)(X + 4).
        let (f, g) = (polynomial(&[6, 11, 6, 1]), polynomial(&[40, 30, 5]));
        assert_eq!(f.value_at(&4u64.into(), modulus), 5 * 6 * 7 % 101);
        assert_eq!(f.derivative(modulus), polynomial(&[11, 12, 3]));
        assert_eq!(f.shifted(&99u64.into(), modulus), polynomial(&[0, 100, 0, 1]));
        assert_eq!(f.gcd(&g, modulus), Some(polynomial(&[2, 1])));
        assert_eq!(f.gcd(&g, &Modulus::new(&105u64.into()).unwrap()), None);
        assert_eq!(polynomial(&[]).plus(&7u64.into(), modulus), polynomial(&[7]));
    }

    #[test]
    fn powers_of_x_match_long_division() {
        let modulus = &Modulus::new(&(Natural::power_of_two(400) + 1)).unwrap();
        for degree in 2..8 {
            let lower =
                (1..=degree).map(|it| modulus.pow(&3u64.into(), &(1000 * it as u64).into()));
            let f = Polynomial::monic(lower.collect());
            for exponent in [0, 1, 2, 7, 8, 45, 255] {
                let expected =
                    Polynomial::monic(vec![Natural::ZERO; exponent]).remainder(&f, modulus);
                assert_eq!(f.power_of_x(&exponent.into(), modulus, || Ok(())), Ok(expected));
            }
        }
    }
}
