//! Montgomery arithmetic on one word, with R = 2^64.

use std::hint::select_unpredictable;

use super::is_textbook;
use crate::limb::inverse_of_odd;
use crate::tally::{is_measuring, tally_limbs, tally_multiplications};

/// An odd modulus that fits a word, prepared for products without division.
///
/// ```
/// use arith::word::WordModulus;
///
/// let n = WordModulus::new(1247).unwrap();
/// assert_eq!(n.to_u64(n.pow(n.residue(2), 1246)), 173);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WordModulus {
    n: u64,
    /// 1/n mod R.
    inverse: u64,
    one: WordResidue,
}

/// A residue in the form that its [`WordModulus`] works on. The default is zero.
///
/// Residues of one modulus are equal exactly when their values are. With any other modulus a
/// residue is meaningless.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct WordResidue(u64);

impl WordModulus {
    /// `None` if n is even.
    #[inline]
    pub fn new(n: u64) -> Option<Self> {
        if n.is_multiple_of(2) {
            return None;
        }
        // The inverse takes ten products, and the residue of 1 a division.
        tally_limbs(11);
        let r_less_n = n.wrapping_neg();
        Some(Self { n, inverse: inverse_of_odd(n), one: WordResidue(r_less_n % n) })
    }

    /// The modulus n.
    #[inline]
    pub fn value(&self) -> u64 {
        self.n
    }

    /// The residue of 1.
    #[inline]
    pub fn one(&self) -> WordResidue {
        self.one
    }

    /// The residue of n − 1.
    #[inline]
    pub fn minus_one(&self) -> WordResidue {
        self.difference(0, self.one.0)
    }

    /// The residue of any word.
    #[inline]
    pub fn residue(&self, value: u64) -> WordResidue {
        tally_limbs(1);
        WordResidue(((u128::from(value) << 64) % u128::from(self.n)) as u64)
    }

    /// The value in 0..n.
    #[inline]
    pub fn to_u64(&self, a: WordResidue) -> u64 {
        tally_limbs(2);
        self.reduce(a.0, 0).0
    }

    /// a + b.
    #[inline]
    pub fn add(&self, a: WordResidue, b: WordResidue) -> WordResidue {
        tally_limbs(1);
        // a + b itself could overflow, and a − (n − b) cannot.
        self.difference(a.0, self.n.wrapping_sub(b.0))
    }

    /// a − b.
    #[inline]
    pub fn sub(&self, a: WordResidue, b: WordResidue) -> WordResidue {
        tally_limbs(1);
        self.difference(a.0, b.0)
    }

    /// a·b.
    #[inline]
    pub fn mul(&self, a: WordResidue, b: WordResidue) -> WordResidue {
        let (low, high) = product(a, b, 0);
        self.reduce(low, high)
    }

    /// a².
    #[inline]
    pub fn square(&self, a: WordResidue) -> WordResidue {
        self.mul(a, a)
    }

    /// a·b − c, in the time of the product alone: the subtraction overlaps the reduction.
    #[inline]
    pub fn mul_sub(&self, a: WordResidue, b: WordResidue, c: WordResidue) -> WordResidue {
        let (low, high) = product(a, b, 1);
        // The reduction divides by R, so c is taken from the high word.
        self.reduce(low, self.difference(high, c.0).0)
    }

    /// base^exponent.
    #[inline]
    pub fn pow(&self, base: WordResidue, exponent: u64) -> WordResidue {
        // Asking once keeps the counters out of so short a loop.
        if is_measuring() {
            return self.counted_pow(base, exponent);
        }
        self.pow_by(base, exponent, |a, b| {
            let (low, high) = a.0.carrying_mul(b.0, 0);
            self.reduce(low, high)
        })
    }

    #[cold]
    fn counted_pow(&self, base: WordResidue, exponent: u64) -> WordResidue {
        if exponent == 0 || !is_textbook() {
            return self.pow_by(base, exponent, |a, b| self.mul(a, b));
        }
        let mut power = base;
        for position in (0..exponent.ilog2()).rev() {
            power = self.square(power);
            if (exponent >> position) & 1 == 1 {
                power = self.mul(power, base);
            }
        }
        power
    }

    #[inline(always)]
    fn pow_by(
        &self,
        base: WordResidue,
        exponent: u64,
        mul: impl Fn(WordResidue, WordResidue) -> WordResidue,
    ) -> WordResidue {
        // From the low bit up, the squares do not wait for the products. So a product with 1
        // takes no time, where a branch on the bit would often be mispredicted.
        let (mut square, mut rest) = (base, exponent >> 1);
        let mut power = if exponent & 1 == 1 { base } else { self.one };
        while rest != 0 {
            square = mul(square, square);
            let factor = select_unpredictable(rest & 1 == 1, square, self.one);
            power = mul(power, factor);
            rest >>= 1;
        }
        power
    }

    /// (high·R + low)/R mod n, for high < n. The multiple of n with the same low word is below
    /// n·R too, so the difference of the high words lies between −n and n.
    #[inline(always)]
    fn reduce(&self, low: u64, high: u64) -> WordResidue {
        let q = low.wrapping_mul(self.inverse);
        let (_, high_of_multiple) = q.carrying_mul(self.n, 0);
        self.difference(high, high_of_multiple)
    }

    /// a − b mod n, for a < n and b ≤ n.
    #[inline(always)]
    fn difference(&self, a: u64, b: u64) -> WordResidue {
        let raised = a.wrapping_add(self.n).wrapping_sub(b);
        WordResidue(select_unpredictable(a < b, raised, a.wrapping_sub(b)))
    }
}

/// The product, tallied with the two limb products that its reduction takes, and `more` operations.
#[inline(always)]
fn product(a: WordResidue, b: WordResidue, more: usize) -> (u64, u64) {
    if is_measuring() {
        tally_multiplications(1);
        tally_limbs(3 + more);
    }
    a.0.carrying_mul(b.0, 0)
}
