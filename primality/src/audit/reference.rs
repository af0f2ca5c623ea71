//! Slow arithmetic that shares no code with `arith`, written to be right at a glance.
//!
//! It has one algorithm for each operation, no thresholds, no scratch space and no arithmetic in
//! place. Numbers cross between the two sides only as bytes.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Rem, Sub};

use arith::Natural;

/// A natural number in base 2^32, least significant digit first, with no leading zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Reference(Vec<u32>);

impl Reference {
    pub(super) fn from_digits(mut digits: Vec<u32>) -> Self {
        while digits.last() == Some(&0) {
            digits.pop();
        }
        Self(digits)
    }

    pub(super) fn small(value: u64) -> Self {
        Self::from_digits(vec![value as u32, (value >> 32) as u32])
    }

    /// The number below 2^`count` whose bit `i` is `bit(i)`.
    pub(super) fn from_bits(count: u64, bit: impl Fn(u64) -> bool) -> Self {
        let mut digits = vec![0; count.div_ceil(32) as usize];
        for i in (0..count).filter(|&i| bit(i)) {
            digits[i as usize / 32] |= 1 << (i % 32);
        }
        Self::from_digits(digits)
    }

    pub(super) fn of(value: &Natural) -> Self {
        let digit = |bytes: &[u8]| bytes.iter().rfold(0, |high, &low| high << 8 | u32::from(low));
        Self::from_digits(value.to_bytes_le().chunks(4).map(digit).collect())
    }

    pub(super) fn natural(&self) -> Natural {
        let bytes: Vec<u8> = self.0.iter().flat_map(|digit| digit.to_le_bytes()).collect();
        Natural::from_bytes_le(&bytes)
    }

    /// Whether `value` is this number. Converting both ways also exposes a `Natural` that has the
    /// right value in a form that compares unequal.
    pub(super) fn is(&self, value: &Natural) -> bool {
        *self == Self::of(value) && self.natural() == *value
    }

    pub(super) fn digit(&self, index: usize) -> u64 {
        self.0.get(index).map_or(0, |&digit| digit.into())
    }

    pub(super) fn bit(&self, index: u64) -> bool {
        self.digit(index as usize / 32) >> (index % 32) & 1 == 1
    }

    pub(super) fn bits(&self) -> u64 {
        self.0.last().map_or(0, |top| 32 * self.0.len() as u64 - u64::from(top.leading_zeros()))
    }

    pub(super) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// `self` · 2^`count`.
    pub(super) fn shifted(&self, count: u64) -> Self {
        let product = &Self::small(1 << (count % 32)) * self;
        Self::from_digits([vec![0; count as usize / 32], product.0].concat())
    }

    /// ⌊`self` / 2^`start`⌋ mod 2^64.
    fn window(&self, start: u64) -> u64 {
        let digits = (0..3).map(|i| u128::from(self.digit(start as usize / 32 + i)) << (32 * i));
        (digits.sum::<u128>() >> (start % 32)) as u64
    }

    /// Takes multiples of `divisor` away until less than one is left.
    ///
    /// `self` = quotient · `divisor` + rest holds throughout, whatever the multiples are. They are
    /// guessed from the top bits, too low rather than too high; a guess that was too high would
    /// stop the subtraction, so a poor guess can cost time but cannot give a wrong answer.
    pub(super) fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let dropped = divisor.bits().saturating_sub(32);
        let top_rounded_up = divisor.window(dropped) + u64::from(dropped > 0);
        let (mut quotient, mut rest) = (Self::small(0), self.clone());
        while rest >= *divisor {
            let shift = (rest.bits() - dropped).saturating_sub(64);
            let guess = Self::small((rest.window(dropped + shift) / top_rounded_up).max(1));
            rest = &rest - &(&guess * divisor).shifted(shift);
            quotient = &quotient + &guess.shifted(shift);
        }
        (quotient, rest)
    }

    pub(super) fn rem_word(&self, divisor: u64) -> u64 {
        let step = |rest: u128, &digit| (rest << 32 | u128::from(digit)) % u128::from(divisor);
        self.0.iter().rfold(0, step) as u64
    }

    pub(super) fn pow(&self, exponent: u64) -> Self {
        (0..exponent).fold(Self::small(1), |power, _| &power * self)
    }

    pub(super) fn pow_mod(&self, exponent: &Self, modulus: &Self) -> Self {
        let (mut power, mut square) = (&Self::small(1) % modulus, self % modulus);
        for i in 0..exponent.bits() {
            if exponent.bit(i) {
                power = &(&power * &square) % modulus;
            }
            square = &(&square * &square) % modulus;
        }
        power
    }

    pub(super) fn sub_mod(&self, other: &Self, modulus: &Self) -> Self {
        &(&(self + modulus) - &(other % modulus)) % modulus
    }

    pub(super) fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            (b, a) = (&a % &b, b);
        }
        a
    }

    /// The Jacobi symbol (`self` / `odd`), by quadratic reciprocity.
    pub(super) fn jacobi(&self, odd: &Self) -> i8 {
        let (mut top, mut bottom, mut sign) = (self % odd, odd.clone(), 1);
        while !top.is_zero() {
            while !top.bit(0) {
                top = Self::from_digits(
                    (0..top.0.len() as u64).map(|i| top.window(32 * i + 1) as u32).collect(),
                );
                if matches!(bottom.digit(0) % 8, 3 | 5) {
                    sign = -sign;
                }
            }
            if top.digit(0) % 4 == 3 && bottom.digit(0) % 4 == 3 {
                sign = -sign;
            }
            (top, bottom) = (&bottom % &top, top);
        }
        if bottom == Self::small(1) { sign } else { 0 }
    }

    pub(super) fn parse(text: &str, radix: u32) -> Option<Self> {
        text.chars().try_fold(Self::small(0), |value, character| {
            let digit = Self::small(character.to_digit(radix)?.into());
            Some(&(&Self::small(radix.into()) * &value) + &digit)
        })
    }

    pub(super) fn hex(&self) -> String {
        let mut digits = self.0.iter().rev();
        let top = format!("{:#x}", digits.next().unwrap_or(&0));
        digits.fold(top, |text, digit| text + &format!("{digit:08x}"))
    }
}

impl Ord for Reference {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_length = self.0.len().cmp(&other.0.len());
        by_length.then_with(|| self.0.iter().rev().cmp(other.0.iter().rev()))
    }
}

impl PartialOrd for Reference {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Add for &Reference {
    type Output = Reference;

    fn add(self, other: Self) -> Reference {
        let mut digits = vec![0; self.0.len().max(other.0.len()) + 1];
        let mut carry = 0;
        for (i, digit) in digits.iter_mut().enumerate() {
            let sum = self.digit(i) + other.digit(i) + carry;
            (*digit, carry) = (sum as u32, sum >> 32);
        }
        Reference::from_digits(digits)
    }
}

impl Sub for &Reference {
    type Output = Reference;

    fn sub(self, other: Self) -> Reference {
        assert!(self >= other, "the difference is negative");
        let mut digits = vec![0; self.0.len()];
        let mut borrow = 0;
        for (i, digit) in digits.iter_mut().enumerate() {
            let difference = (1 << 32) + self.digit(i) - other.digit(i) - borrow;
            (*digit, borrow) = (difference as u32, 1 - (difference >> 32));
        }
        Reference::from_digits(digits)
    }
}

impl Mul for &Reference {
    type Output = Reference;

    fn mul(self, other: Self) -> Reference {
        let mut digits = vec![0; self.0.len() + other.0.len()];
        for (i, &a) in self.0.iter().enumerate() {
            let mut carry = 0;
            for (digit, &b) in digits[i..].iter_mut().zip(&other.0) {
                // At most (2^32 − 1)² + 2(2^32 − 1) = 2^64 − 1.
                let sum = u64::from(a) * u64::from(b) + u64::from(*digit) + carry;
                (*digit, carry) = (sum as u32, sum >> 32);
            }
            digits[i + other.0.len()] = carry as u32;
        }
        Reference::from_digits(digits)
    }
}

impl Div for &Reference {
    type Output = Reference;

    fn div(self, divisor: Self) -> Reference {
        self.div_rem(divisor).0
    }
}

impl Rem for &Reference {
    type Output = Reference;

    fn rem(self, divisor: Self) -> Reference {
        self.div_rem(divisor).1
    }
}

#[cfg(test)]
mod tests {
    use super::Reference;

    fn number(text: &str) -> Reference {
        Reference::parse(text, 10).unwrap()
    }

    #[test]
    fn agrees_with_u128() {
        let edges = [0, 1, 31, 32, 33, 63, 64, 65, 96, 126].map(|bits| 1u128 << bits);
        let values = edges.map(|edge| [edge - 1, edge, edge + 1, edge / 7 * 5]).concat();
        let wide = |value: u128| number(&value.to_string());
        for &a in &values {
            assert_eq!(wide(a).hex(), format!("{a:#x}"));
            for &b in &values {
                assert_eq!(wide(a).cmp(&wide(b)), a.cmp(&b));
                assert_eq!(&wide(a) + &wide(b), wide(a + b));
                assert_eq!(&wide(a + b) - &wide(b), wide(a));
                if let Some(product) = a.checked_mul(b) {
                    assert_eq!(&wide(a) * &wide(b), wide(product));
                }
                if let Some(quotient) = a.checked_div(b) {
                    assert_eq!(wide(a).div_rem(&wide(b)), (wide(quotient), wide(a % b)));
                }
            }
        }
    }

    #[test]
    fn knows_published_values() {
        assert_eq!(number("3").pow_mod(&number("340"), &number("341")), number("56"));
        assert_eq!(number("1071").gcd(&number("462")), number("21"));
        assert_eq!(number("1001").jacobi(&number("9907")), -1);
        assert_eq!(number("19").jacobi(&number("45")), 1);
        assert_eq!(number("21").jacobi(&number("45")), 0);
        // Landry's factor of the Fermat number 2^64 + 1.
        let fermat = &Reference::small(1).shifted(64) + &Reference::small(1);
        assert_eq!(fermat.div_rem(&number("274177")), (number("67280421310721"), number("0")));
    }
}
