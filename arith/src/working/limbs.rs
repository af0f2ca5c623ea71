//! Arithmetic on limbs that hold one small digit each, such as a decimal one.
//!
//! Karatsuba's product and Montgomery's reduction do not depend on the size of a limb. With these
//! loops in place of the kernel's, the same code works on numbers that a reader can follow.

use crate::Natural;
use crate::limb::{LIMB_BITS, Limb};

/// The number of values that a small limb can hold. The default is 10.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LimbBase(Limb);

impl Default for LimbBase {
    fn default() -> Self {
        Self(10)
    }
}

impl LimbBase {
    /// The largest base. A product of two small limbs, with two more added, fits a real one.
    pub const MAX: u32 = if LIMB_BITS == 8 { 16 } else { 256 };

    /// `None` unless `base` is in 2..=[`MAX`](Self::MAX).
    pub fn new(base: u32) -> Option<Self> {
        (2..=Self::MAX).contains(&base).then_some(Self(base as Limb))
    }

    /// The base.
    pub fn get(self) -> u32 {
        self.0 as u32
    }

    /// The base to the power `exponent`.
    pub(crate) fn power(self, exponent: usize) -> Natural {
        Natural::from(self.get()).pow(exponent as u64)
    }

    /// The limbs of n, lowest first, padded with zeros to at least `length`.
    pub(crate) fn split(self, n: &Natural, length: usize) -> Vec<Limb> {
        let (mut rest, mut limbs) = (n.clone(), Vec::new());
        while !rest.is_zero() || limbs.len() < length {
            limbs.push((&rest % u64::from(self.0)).low_u64() as Limb);
            rest /= u64::from(self.0);
        }
        limbs
    }

    pub(crate) fn join(self, limbs: &[Limb]) -> Natural {
        let append = |high: Natural, &limb: &Limb| high * u64::from(self.0) + u64::from(limb);
        limbs.iter().rev().fold(Natural::ZERO, append)
    }

    /// The low limb of `value`.
    pub(crate) fn low(self, value: Limb) -> Limb {
        value % self.0
    }

    /// out += a·b, where a is no longer than out. Returns the carry.
    pub(crate) fn add_multiple(self, out: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
        let mut carry = 0;
        for (index, limb) in out.iter_mut().enumerate() {
            let sum = *limb + a.get(index).unwrap_or(&0) * b + carry;
            (*limb, carry) = (sum % self.0, sum / self.0);
        }
        carry
    }

    /// a −= b, where b is no longer than a. Returns the borrow.
    pub(crate) fn subtract(self, a: &mut [Limb], b: &[Limb]) -> bool {
        let mut borrow = false;
        for (index, limb) in a.iter_mut().enumerate() {
            let taken = b.get(index).unwrap_or(&0) + Limb::from(borrow);
            borrow = *limb < taken;
            *limb = (*limb + self.0 - taken) % self.0;
        }
        borrow
    }
}
