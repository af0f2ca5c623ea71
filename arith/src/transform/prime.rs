//! The transform's primes, and constants modulo them.
//!
//! They are the three largest primes below 2^50 for which 2^20 divides p − 1 and 2 has odd order.
//! The first property gives the roots of unity. The second gives 2 an N-th root for every power of
//! two N, which the weighted transform needs.

use std::sync::{Arc, Mutex, PoisonError};

use crate::kernel::{DIGIT_BITS, DIGIT_MASK};
use crate::limb::inverse_of_odd;

/// The longest transform. Its leaves need a root of unity of this order.
pub(crate) const MAX_VECTORS: usize = 1 << 20;

pub(crate) const PRIMES: [Prime; 3] = [
    Prime::new(0, 1_110_098_518_736_897),
    Prime::new(1, 1_090_404_295_376_897),
    Prime::new(2, 1_074_295_868_489_729),
];

#[derive(Clone, Copy)]
pub(crate) struct Prime {
    pub(super) index: usize,
    pub(crate) value: u64,
    /// 1/p mod 2^52.
    pub(super) inverse: u64,
    pub(super) minus_one: Factor,
    pub(super) half: Factor,
}

/// A constant w, ready to multiply by: w·2^52 mod p, and that times 1/p mod 2^52.
#[derive(Clone, Copy)]
pub(crate) struct Factor {
    pub(super) scaled: u64,
    pub(super) quotient: u64,
}

impl Prime {
    const fn new(index: usize, value: u64) -> Self {
        assert!(value >> 49 == 1 && value % MAX_VECTORS as u64 == 1);
        assert!((1 << 50) + 17 * ((1 << 50) - value) <= 2 * value, "`Field::fold` needs this");
        let (inverse, unset) =
            (inverse_of_odd(value) & DIGIT_MASK, Factor { scaled: 0, quotient: 0 });
        let prime = Self { index, value, inverse, minus_one: unset, half: unset };
        Self { minus_one: prime.factor(value - 1), half: prime.factor(value.div_ceil(2)), ..prime }
    }

    pub(crate) const fn mul(self, a: u64, b: u64) -> u64 {
        (a as u128 * b as u128 % self.value as u128) as u64
    }

    pub(crate) const fn pow(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent % 2 == 1 {
                power = self.mul(power, base);
            }
            (base, exponent) = (self.mul(base, base), exponent / 2);
        }
        power
    }

    pub(crate) const fn invert(self, a: u64) -> u64 {
        self.pow(a, self.value - 2)
    }

    /// What undoes a convolution of this many vectors, and `reductions` further divisions by 2^52.
    pub(crate) const fn rescaling(self, vectors: usize, reductions: u64) -> u64 {
        let inverse_length = self.value - (self.value - 1) / vectors as u64;
        self.mul(inverse_length, self.pow(1 << DIGIT_BITS, reductions + 1))
    }

    pub(crate) const fn factor(self, w: u64) -> Factor {
        self.scaled_factor(self.mul(w, 1 << DIGIT_BITS))
    }

    const fn scaled_factor(self, scaled: u64) -> Factor {
        Factor { scaled, quotient: scaled.wrapping_mul(self.inverse) & DIGIT_MASK }
    }

    /// a·w in 0..p, for a below 2^52. This is `Field::scale` for one lane, to build tables with.
    #[inline]
    pub(crate) fn scale(self, a: u64, w: Factor) -> u64 {
        let high = |a: u64, b: u64| ((u128::from(a) * u128::from(b)) >> DIGIT_BITS) as u64;
        let multiple = high(a.wrapping_mul(w.quotient) & DIGIT_MASK, self.value);
        let result = high(a, w.scaled) + self.value - multiple;
        result.min(result.wrapping_sub(self.value))
    }

    /// A number whose `degree`-th power is 2, for a degree that is a power of 2.
    pub(crate) fn root_of_two(self, degree: usize) -> u64 {
        // 2^odd = 1, so raising to (odd + 1)/2 takes a square root, whose order is odd again.
        let odd = (self.value - 1) >> (self.value - 1).trailing_zeros();
        (0..degree.ilog2()).fold(2, |root, _| self.pow(root, odd.div_ceil(2)))
    }

    /// At least `count` of the roots w_i, where w_0 = 1, w_2i² = w_i and w_(2i+1)² = −w_i.
    ///
    /// The table is kept for the life of the process, and grows as longer transforms ask for it.
    pub(super) fn roots(self, count: usize) -> Arc<Vec<Factor>> {
        static TABLES: [Mutex<Option<Arc<Vec<Factor>>>>; 3] = [const { Mutex::new(None) }; 3];
        let mut table = TABLES[self.index].lock().unwrap_or_else(PoisonError::into_inner);
        table.take_if(|table| table.len() < count);
        Arc::clone(table.get_or_insert_with(|| Arc::new(self.build_roots(count))))
    }

    /// w_(j + m) = w_j·ω for j < m, where m is a power of 2 and ω has order 4m.
    fn build_roots(self, count: usize) -> Vec<Factor> {
        let order = self.value - 1;
        let non_residue = (2..).find(|&g| self.pow(g, order / 2) == order).expect("p is prime");
        let mut roots = Vec::with_capacity(count);
        roots.push(self.factor(1));
        while roots.len() < count {
            let omega = self.factor(self.pow(non_residue, order / (4 * roots.len() as u64)));
            for j in 0..roots.len() {
                roots.push(self.scaled_factor(self.scale(roots[j].scaled, omega)));
            }
        }
        roots
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_moduli_are_prime_and_two_has_its_roots() {
        for prime in PRIMES {
            let p = prime.value;
            assert!((3..=p.isqrt()).step_by(2).all(|divisor| p % divisor != 0));
            assert_eq!(prime.pow(prime.root_of_two(1 << 23), 1 << 23), 2);
        }
    }
}
