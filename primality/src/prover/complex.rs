//! Complex numbers in fixed point.
//!
//! Each part is an integer count of 2^−precision. Sums are exact, and any other step is off by less
//! than one unit, always toward zero, so the terms of a converging series end in exact zeros.

use std::ops::{Add, Div, Mul, Sub};

use arith::{Integer, Natural};

/// Both operands of a step must have the same precision.
#[derive(Clone, Debug)]
pub(super) struct Complex {
    pub(super) re: Integer,
    pub(super) im: Integer,
    pub(super) precision: u64,
}

impl Complex {
    pub(super) fn whole(value: i64, precision: u64) -> Self {
        Self { re: Integer::from(value) << precision, im: Integer::ZERO, precision }
    }

    pub(super) fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub(super) fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im, ..*self }
    }

    pub(super) fn times(&self, factor: i64) -> Self {
        Self { re: &self.re * factor, im: &self.im * factor, ..*self }
    }

    pub(super) fn over(&self, divisor: i64) -> Self {
        Self { re: &self.re / divisor, im: &self.im / divisor, ..*self }
    }

    pub(super) fn square(&self) -> Self {
        let re = shorten((&self.re + &self.im) * (&self.re - &self.im), self.precision);
        Self { re, im: shorten(&self.re * &self.im, self.precision - 1), ..*self }
    }

    /// The exponential: Taylor's series of a small fraction self/2^k, squared k times.
    ///
    /// Each squaring doubles the relative error, so the work is done with k more bits. With k about
    /// the square root of the precision, the series and the squarings cost alike.
    pub(super) fn exp(&self) -> Self {
        let bits = self.re.magnitude().bits().max(self.im.magnitude().bits());
        let halvings = bits.saturating_sub(self.precision) + self.precision.isqrt();
        // The same counts of a smaller unit are the fraction.
        let fraction = Self { precision: self.precision + halvings, ..self.clone() };
        let mut term = Self::whole(1, fraction.precision);
        let mut sum = term.clone();
        for index in 1.. {
            term = (&term * &fraction).over(index);
            if term.is_zero() {
                break;
            }
            sum = &sum + &term;
        }
        let power = (0..halvings).fold(sum, |power, _| power.square());
        Self { re: shorten(power.re, halvings), im: shorten(power.im, halvings), ..*self }
    }
}

/// Drops the lowest bits, rounding toward zero.
pub(super) fn shorten(value: Integer, bits: u64) -> Integer {
    Integer::new(value.is_negative(), value.into_magnitude() >> bits)
}

/// π·2^precision, off by a few units, by Machin's formula π = 16·arctan(1/5) − 4·arctan(1/239).
pub(super) fn pi(precision: u64) -> Natural {
    const GUARD: u64 = 32;
    let arctan_of_inverse = |x: u64| {
        let mut power = Natural::power_of_two(precision + GUARD) / x;
        let mut sum = power.clone();
        for index in 1.. {
            power /= x * x;
            match index % 2 {
                _ if power.is_zero() => break,
                1 => sum -= &power / (2 * index + 1),
                _ => sum += &power / (2 * index + 1),
            }
        }
        sum
    };
    (arctan_of_inverse(5) * 16 - arctan_of_inverse(239) * 4) >> GUARD
}

impl Add for &Complex {
    type Output = Complex;

    fn add(self, other: Self) -> Complex {
        Complex { re: &self.re + &other.re, im: &self.im + &other.im, ..*self }
    }
}

impl Sub for &Complex {
    type Output = Complex;

    fn sub(self, other: Self) -> Complex {
        Complex { re: &self.re - &other.re, im: &self.im - &other.im, ..*self }
    }
}

impl Mul for &Complex {
    type Output = Complex;

    fn mul(self, other: Self) -> Complex {
        let re = &self.re * &other.re - &self.im * &other.im;
        let im = &self.re * &other.im + &self.im * &other.re;
        Complex { re: shorten(re, self.precision), im: shorten(im, self.precision), ..*self }
    }
}

impl Div for &Complex {
    type Output = Complex;

    fn div(self, other: Self) -> Complex {
        let norm = shorten(&other.re * &other.re + &other.im * &other.im, self.precision);
        let re = &self.re * &other.re + &self.im * &other.im;
        let im = &self.im * &other.re - &self.re * &other.im;
        Complex { re: re / &norm, im: im / &norm, ..*self }
    }
}
