//! Montgomery arithmetic on one word, with R = 2^64.

use std::hint::select_unpredictable;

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
        let one = || WordResidue(n.wrapping_neg() % n);
        (n % 2 == 1).then(|| Self { n, inverse: inverse_of_odd(n), one: one() })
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
        let (low, high) = product(a, b);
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
        let (low, high) = product(a, b);
        self.reduce(low, self.difference(high, c.0).0)
    }

    /// base^exponent.
    #[inline]
    pub fn pow(&self, base: WordResidue, exponent: u64) -> WordResidue {
        // Asking once keeps the counters out of so short a loop.
        if is_measuring() {
            return self.pow_by(base, exponent, |a, b| self.mul(a, b));
        }
        self.pow_by(base, exponent, |a, b| {
            let (low, high) = a.0.carrying_mul(b.0, 0);
            self.reduce(low, high)
        })
    }

    #[inline(always)]
    fn pow_by(
        &self,
        base: WordResidue,
        exponent: u64,
        mul: impl Fn(WordResidue, WordResidue) -> WordResidue,
    ) -> WordResidue {
        // From the low bit up, the squares do not wait for the products.
        let (mut square, mut rest) = (base, exponent >> 1);
        let mut power = if exponent & 1 == 1 { base } else { self.one };
        while rest != 0 {
            square = mul(square, square);
            power = mul(power, select_unpredictable(rest & 1 == 1, square, self.one));
            rest >>= 1;
        }
        power
    }

    /// (high·R + low)/R mod n, for high < n. The multiple of n with the same low word is below
    /// n·R too, so the difference of the high words lies between −n and n.
    #[inline(always)]
    fn reduce(&self, low: u64, high: u64) -> WordResidue {
        let (_, multiple) = low.wrapping_mul(self.inverse).carrying_mul(self.n, 0);
        self.difference(high, multiple)
    }

    /// a − b mod n, for a < n and b ≤ n.
    #[inline(always)]
    fn difference(&self, a: u64, b: u64) -> WordResidue {
        let raised = a.wrapping_add(self.n).wrapping_sub(b);
        WordResidue(select_unpredictable(a < b, raised, a.wrapping_sub(b)))
    }
}

/// The product, tallied with the two limb products that its reduction takes.
#[inline(always)]
fn product(a: WordResidue, b: WordResidue) -> (u64, u64) {
    if is_measuring() {
        tally_multiplications(1);
        tally_limbs(3);
    }
    a.0.carrying_mul(b.0, 0)
}
