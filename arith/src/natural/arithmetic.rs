//! Sums, differences, products, powers and quotients.

use std::num::NonZeroU64;

use super::Natural;
use crate::div::{self, LimbDivisor};
use crate::kernel::linear;
use crate::limb::Limb;
use crate::machine::Machine;
use crate::{Error, mul, word};

impl Natural {
    pub(super) fn add_in_place(&mut self, other: &Self) {
        let length = self.limbs.len().max(other.limbs.len());
        if self.edit(length, |limbs| linear::add(limbs, other.limbs())) {
            self.edit(length + 1, |limbs| limbs[length] = 1);
        }
    }

    pub(super) fn sub_in_place(&mut self, other: &Self) {
        assert!(*self >= *other, "attempt to subtract a larger natural number");
        self.edit(self.limbs.len(), |limbs| linear::sub(limbs, other.limbs()));
    }

    /// The difference, or `None` if it would be negative.
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        (self >= other).then(|| self - other)
    }

    /// The distance between the two.
    pub fn abs_diff(&self, other: &Self) -> Self {
        if self >= other { self - other } else { other - self }
    }

    /// Sets this to a·b, reusing its memory.
    #[inline]
    pub fn assign_product(&mut self, a: &Self, b: &Self) {
        self.assign_product_on(Machine::current(), a, b);
    }

    /// Sets this to a², reusing its memory.
    #[inline]
    pub fn assign_square(&mut self, a: &Self) {
        self.assign_square_on(Machine::current(), a);
    }

    pub(crate) fn assign_product_on(&mut self, machine: &Machine, a: &Self, b: &Self) {
        let (a, b) = (a.limbs(), b.limbs());
        if a.is_empty() || b.is_empty() {
            return self.limbs.truncate(0);
        }
        self.edit(a.len() + b.len(), |out| mul::multiply(machine, out, a, b));
    }

    pub(crate) fn assign_square_on(&mut self, machine: &Machine, a: &Self) {
        match a.limbs() {
            [] => self.limbs.truncate(0),
            a => self.edit(2 * a.len(), |out| mul::square(machine, out, a)),
        }
    }

    /// The square, which costs less than a product.
    pub fn square(&self) -> Self {
        let mut square = Self::ZERO;
        square.assign_square(self);
        square
    }

    /// This to the power `exponent`, with 0^0 = 1.
    ///
    /// The result has about `exponent` times as many bits, and must fit in memory.
    pub fn pow(&self, exponent: u64) -> Self {
        if exponent == 0 {
            return Self::ONE;
        }
        // The twos are put back by one shift.
        let Some(twos) = self.trailing_zeros() else { return Self::ZERO };
        let odd = self >> twos;
        let mut power = odd.clone();
        for position in (0..exponent.ilog2()).rev() {
            power = power.square();
            if exponent >> position & 1 == 1 {
                power *= &odd;
            }
        }
        power << twos.checked_mul(exponent).expect("the power would not fit in memory")
    }

    /// n!, which must fit in memory.
    ///
    /// ```
    /// assert_eq!(arith::Natural::factorial(20), 2_432_902_008_176_640_000);
    /// ```
    pub fn factorial(n: u64) -> Self {
        let odd_parts = (1..=n).map(|factor| Self::from(factor >> factor.trailing_zeros()));
        // Legendre's formula: ⌊n/2⌋ + ⌊n/4⌋ + … is n less the sum of its binary digits.
        let twos = n - u64::from(n.count_ones());
        odd_parts.product::<Self>() << twos
    }

    /// The quotient, rounded down, and the remainder. Fails if the divisor is zero.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let (mut quotient, mut remainder) = (Self::ZERO, Self::ZERO);
        self.div_rem_into(divisor, &mut quotient, &mut remainder)?;
        Ok((quotient, remainder))
    }

    /// [`div_rem`](Self::div_rem), reusing the memory of the two outputs.
    #[inline]
    pub fn div_rem_into(
        &self,
        divisor: &Self,
        quotient: &mut Self,
        remainder: &mut Self,
    ) -> Result<(), Error> {
        self.div_rem_on(Machine::current(), divisor, quotient, remainder)
    }

    pub(crate) fn div_rem_on(
        &self,
        machine: &Machine,
        divisor: &Self,
        quotient: &mut Self,
        remainder: &mut Self,
    ) -> Result<(), Error> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let (length, threshold) = (divisor.limbs.len(), machine.from.newton_division);
        if length >= threshold && self.limbs.len().saturating_sub(length) >= threshold {
            (*quotient, *remainder) = div::newton::div_rem(self, divisor, threshold);
        } else {
            self.divide_limbs(machine, divisor, quotient, remainder);
        }
        Ok(())
    }

    /// Long or recursive division by a divisor that is not zero.
    #[inline]
    pub(crate) fn divide_limbs(
        &self,
        machine: &Machine,
        divisor: &Self,
        quotient: &mut Self,
        remainder: &mut Self,
    ) {
        let (a, d) = (self.limbs(), divisor.limbs());
        if a.len() < d.len() {
            quotient.limbs.truncate(0);
            return remainder.assign_limbs(a);
        }
        quotient.edit(a.len() - d.len() + 1, |quotient| {
            remainder.edit(d.len(), |remainder| div::div_rem(machine, quotient, remainder, a, d));
        });
    }

    /// The remainder modulo a word.
    pub fn rem_u64(&self, divisor: NonZeroU64) -> u64 {
        match (self.to_u64(), Limb::try_from(divisor.get()).ok()) {
            (Some(small), _) => word::remainder(small, divisor),
            (None, Some(limb)) => LimbDivisor::new(limb).remainder(self.limbs()).into(),
            (None, None) => (self % divisor.get()).low_u64(),
        }
    }

    /// The remainder modulo each of many words, in less time than one by one.
    pub fn rem_each_u64(&self, divisors: &[NonZeroU64]) -> Vec<u64> {
        let mut remainders = Vec::with_capacity(divisors.len());
        for group in divisors.as_chunks::<4>().0 {
            let limbs = group.map(|divisor| Limb::try_from(divisor.get()).ok());
            let [Some(a), Some(b), Some(c), Some(d)] = limbs else { break };
            let found = LimbDivisor::remainders([a, b, c, d].map(LimbDivisor::new), self.limbs());
            remainders.extend(found.map(u64::from));
        }
        for &divisor in &divisors[remainders.len()..] {
            remainders.push(self.rem_u64(divisor));
        }
        remainders
    }
}
