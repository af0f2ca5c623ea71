//! The owning number type. Its methods are grouped by topic in the files beside this one.

mod arithmetic;
mod bits;
mod convert;
mod operators;
mod random;
mod storage;
mod text;

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

pub(crate) use storage::Limbs;

use crate::kernel::linear;
use crate::limb::Limb;

/// A natural number of any size. Values of up to 256 bits stay off the heap.
///
/// The operators take owned or borrowed operands, and a `u64` on either side; a comparison takes a
/// `u64` on the right. As with the built-in types, subtracting below zero and dividing by zero
/// panic; [`checked_sub`](Self::checked_sub) and [`div_rem`](Self::div_rem) do not.
///
/// ```
/// use arith::Natural;
///
/// let n: Natural = "18446744073709551617".parse()?;
/// assert_eq!(&n % 274_177, 0);
/// assert_eq!(format!("{:#x}", (n - 1) >> 4), "0x1000000000000000");
/// # Ok::<(), arith::Error>(())
/// ```
#[derive(Default)]
pub struct Natural {
    /// The top limb is never zero, so each value has one form and zero has no limbs.
    limbs: Limbs,
}

impl Natural {
    /// The number 0.
    pub const ZERO: Self = Self { limbs: Limbs::EMPTY };

    /// The number 1.
    pub const ONE: Self = Self { limbs: Limbs::ONE };

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.limbs.is_empty()
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        *self.limbs == [1]
    }

    /// Whether 2 divides this.
    #[inline]
    pub fn is_even(&self) -> bool {
        !self.is_odd()
    }

    /// Whether 2 does not divide this.
    #[inline]
    pub fn is_odd(&self) -> bool {
        self.limbs.first().is_some_and(|low| low & 1 == 1)
    }

    #[inline]
    pub(crate) fn limbs(&self) -> &[Limb] {
        &self.limbs
    }

    #[inline]
    pub(crate) fn from_limbs(limbs: &[Limb]) -> Self {
        Self { limbs: Limbs::from(linear::trimmed(limbs)) }
    }

    /// Becomes the number with these limbs, in the memory that it has.
    #[inline]
    pub(crate) fn assign_limbs(&mut self, limbs: &[Limb]) {
        self.edit(limbs.len(), |own| own.copy_from_slice(limbs));
    }

    /// Fills `out` with the limbs, and with zeros where they end.
    #[inline]
    pub(crate) fn write_limbs(&self, out: &mut [Limb]) {
        let (low, high) = out.split_at_mut(self.limbs.len());
        low.copy_from_slice(&self.limbs);
        high.fill(0);
    }

    /// The number that `fill` writes into `length` zeroed limbs.
    #[inline]
    pub(crate) fn build(length: usize, fill: impl FnOnce(&mut [Limb])) -> Self {
        let mut built = Self::ZERO;
        built.edit(length, fill);
        built
    }

    /// Lets `change` work on the limbs, padded with zeros or cut to `length`.
    #[inline]
    pub(crate) fn edit<T>(&mut self, length: usize, change: impl FnOnce(&mut [Limb]) -> T) -> T {
        let limbs = self.limbs.resize(length);
        let result = change(limbs);
        let length = linear::trimmed(limbs).len();
        self.limbs.truncate(length);
        result
    }
}

impl Clone for Natural {
    #[inline]
    fn clone(&self) -> Self {
        Self { limbs: self.limbs.clone() }
    }

    /// Reuses the memory.
    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.assign_limbs(source.limbs());
    }
}

impl PartialEq for Natural {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Natural {}

impl Ord for Natural {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let (a, b) = (self.limbs(), other.limbs());
        a.len().cmp(&b.len()).then_with(|| linear::compare(a, b))
    }
}

impl PartialOrd for Natural {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq<u64> for Natural {
    #[inline]
    fn eq(&self, other: &u64) -> bool {
        self.to_u64() == Some(*other)
    }
}

impl PartialOrd<u64> for Natural {
    #[inline]
    fn partial_cmp(&self, other: &u64) -> Option<Ordering> {
        Some(self.to_u64().map_or(Ordering::Greater, |word| word.cmp(other)))
    }
}

impl Hash for Natural {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.limbs().hash(state);
    }
}
