//! The transform's primes, and constants modulo them.
//!
//! They are the three largest primes below 2^50 for which 3·2^20 divides p − 1 and the order of 2
//! is prime to 6. The first property gives the roots of unity. The second gives 2 an N-th root for
//! every N = 2^k and 3·2^k, which the weighted transform needs.

use crate::kernel::VectorSet;
use crate::kernel::halves::{DIGIT_BITS, DIGIT_MASK};
use crate::limb::inverse_of_odd;

/// The highest order of a root of unity that is a power of 2.
const MAX_ORDER: usize = 1 << 20;

pub(crate) const PRIMES: [Prime; 3] = [
    Prime::new(0, 1_052_170_125_312_001),
    Prime::new(1, 999_815_478_509_569),
    Prime::new(2, 952_966_994_460_673),
];

#[derive(Clone, Copy)]
pub(crate) struct Prime {
    pub(super) index: usize,
    pub(crate) value: u64,
    /// 1/p mod 2^52.
    pub(super) inverse: u64,
    /// ⌊2^55/p⌋.
    pub(super) eight_over_p: u64,
    pub(super) float: f64,
    pub(super) reciprocal: f64,
    /// In each form.
    pub(super) minus_one: [Factor; 2],
    pub(super) half: [Factor; 2],
}

/// How a field holds its constants.
#[derive(Clone, Copy)]
pub(crate) enum Form {
    Montgomery,
    Doubles,
}

impl Form {
    #[inline]
    pub(crate) fn of(vectors: VectorSet) -> Self {
        if vectors.uses_doubles() { Self::Doubles } else { Self::Montgomery }
    }

    /// What a product of two values is divided by.
    pub(crate) const fn unit(self) -> u64 {
        match self {
            Self::Montgomery => 1 << DIGIT_BITS,
            Self::Doubles => 1,
        }
    }

    /// Into how many polynomials a vector is split to be multiplied.
    pub(super) const fn parts(self) -> usize {
        match self {
            Self::Montgomery => 1,
            Self::Doubles => 2,
        }
    }

    /// The longest transform. Each polynomial at its leaves needs a root of unity of its own.
    pub(crate) const fn max_vectors(self) -> usize {
        MAX_ORDER / self.parts()
    }

    /// A number in 0..p as one lane. A double is taken nearest to zero.
    #[inline]
    pub(crate) const fn lane(self, prime: Prime, a: u64) -> u64 {
        match self {
            Self::Montgomery => a,
            Self::Doubles => {
                let lowered = if a > prime.value / 2 { a.wrapping_sub(prime.value) } else { a };
                (lowered.cast_signed() as f64).to_bits()
            }
        }
    }
}

/// A constant w, ready to multiply by. In Montgomery's form it is w·2^52 mod p, and that times
/// 1/p mod 2^52. In doubles it is w and w/p.
#[derive(Clone, Copy)]
pub(crate) struct Factor {
    pub(super) value: u64,
    pub(super) quotient: u64,
}

impl Factor {
    /// −w, for a factor in doubles.
    #[inline(always)]
    pub(super) fn negated_double(self) -> Self {
        Self { value: self.value ^ 1 << 63, quotient: self.quotient ^ 1 << 63 }
    }
}

impl Prime {
    const fn new(index: usize, value: u64) -> Self {
        assert!(value < 1 << 50 && value > 5 * (1 << 50) / 6, "the fields' bounds need this");
        assert!(value % (3 * MAX_ORDER as u64) == 1);
        let unset = [Factor { value: 0, quotient: 0 }; 2];
        let prime = Self {
            index,
            value,
            inverse: inverse_of_odd(value) & DIGIT_MASK,
            eight_over_p: (8 << DIGIT_BITS) / value,
            float: value as f64,
            reciprocal: 1.0 / value as f64,
            minus_one: unset,
            half: unset,
        };
        Self {
            minus_one: prime.factors(value - 1),
            half: prime.factors(value.div_ceil(2)),
            ..prime
        }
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

    /// What undoes a convolution of this many vectors, and `products` further divisions by the unit.
    pub(crate) fn rescaling(self, form: Form, vectors: usize, products: u32) -> u64 {
        let inverse_length = self.value - (self.value - 1) / (vectors * form.parts()) as u64;
        (0..=products).fold(inverse_length, |scale, _| self.times_unit(form, scale))
    }

    const fn times_unit(self, form: Form, a: u64) -> u64 {
        if form.unit() == 1 { a } else { self.mul(a, form.unit()) }
    }

    pub(crate) const fn factor(self, form: Form, w: u64) -> Factor {
        self.scaled_factor(form, self.times_unit(form, w))
    }

    /// The factor in each form.
    pub(super) const fn factors(self, w: u64) -> [Factor; 2] {
        [self.factor(Form::Montgomery, w), self.factor(Form::Doubles, w)]
    }

    /// The factor for w, given w times the unit.
    pub(super) const fn scaled_factor(self, form: Form, scaled: u64) -> Factor {
        let value = form.lane(self, scaled);
        let quotient = match form {
            Form::Montgomery => value.wrapping_mul(self.inverse) & DIGIT_MASK,
            Form::Doubles => (f64::from_bits(value) / self.float).to_bits(),
        };
        Factor { value, quotient }
    }

    /// a·w in 0..p, for a below 2^52 and w in Montgomery's form. It is for building tables.
    #[inline]
    pub(crate) fn scale(self, a: u64, w: Factor) -> u64 {
        let high = |a: u64, b: u64| ((u128::from(a) * u128::from(b)) >> DIGIT_BITS) as u64;
        let multiple = high(a.wrapping_mul(w.quotient) & DIGIT_MASK, self.value);
        let result = high(a, w.value) + self.value - multiple;
        result.min(result.wrapping_sub(self.value))
    }

    /// A root of unity of order 3.
    pub(crate) fn cube_root_of_one(self) -> u64 {
        let mut powers = (2..).map(|base| self.pow(base, (self.value - 1) / 3));
        powers.find(|&power| power != 1).expect("not every number is a cube")
    }

    /// A number whose `degree`-th power is 2, for a degree of 2^k or 3·2^k.
    pub(crate) fn root_of_two(self, degree: usize) -> u64 {
        // The order of 2 divides what is left of p − 1 without its twos and threes. A root is a
        // power whose exponent is divided by the degree modulo that order.
        let mut order = (self.value - 1) >> (self.value - 1).trailing_zeros();
        while order.is_multiple_of(3) {
            order /= 3;
        }
        let divide = |mut exponent: u64, by: u64| {
            while !exponent.is_multiple_of(by) {
                exponent += order;
            }
            exponent / by
        };
        let exponent = (0..degree.trailing_zeros()).fold(1, |exponent, _| divide(exponent, 2));
        self.pow(2, divide(exponent, (degree >> degree.trailing_zeros()) as u64))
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
            for degree in [1 << 23, 3 << 23] {
                assert_eq!(prime.pow(prime.root_of_two(degree), degree as u64), 2);
            }
        }
    }
}
