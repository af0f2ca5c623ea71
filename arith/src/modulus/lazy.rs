//! Sums and differences in a representation whose values are not fully reduced.
//!
//! Comparing numbers that lie across the lanes of vectors is slow, so nothing is compared. A value
//! carries a bound instead, and a sum has the sum of the bounds. When the next sum might not fit,
//! the value is multiplied by 1, which brings it down to the bound of a product.

use super::ring::{Bounded, Ring, Storable};
use crate::Natural;

/// A representation on vectors. Bounds are in a unit of its own, which a reduced number is within.
pub(super) trait Unreduced: Send + Sync + 'static {
    /// What a value is a row of.
    type Element: Clone + Send + Sync;

    const PRODUCT_BOUND: u64;

    /// The largest bound that a value may have. It is at least that of a product.
    fn capacity(&self) -> u64;

    fn enter(&mut self, a: &Natural) -> Vec<Self::Element>;

    fn leave(&mut self, a: &[Self::Element]) -> Natural;

    /// As [`Ring::export`].
    fn export(&self, out: &mut Natural, a: &[Self::Element]);

    /// As [`Ring::import`].
    fn import(&self, out: &mut [Self::Element], a: &Natural);

    /// a = a·b, doubled if asked, where no b means a.
    fn multiply(&mut self, a: &mut [Self::Element], b: Option<&[Self::Element]>, doubled: bool);

    fn add(&mut self, a: &mut [Self::Element], b: &[Self::Element]);

    /// a = a − b, in such a way that a's bound grows by no more than b's.
    fn sub(&mut self, a: &mut [Self::Element], b: &Bounded<Self::Element>);
}

pub(super) struct Lazy<U: Unreduced> {
    ring: U,
    /// The value 1, once a sum has needed it.
    one: Option<Vec<U::Element>>,
}

impl<U: Unreduced> Lazy<U> {
    pub(super) fn new(ring: U) -> Self {
        Self { ring, one: None }
    }

    /// Raises the bound of a sum or difference, and reduces it if two such would not fit.
    #[inline]
    fn grow(&mut self, a: &mut Bounded<U::Element>, by: u64) {
        a.bound += by;
        if 2 * a.bound > self.ring.capacity() {
            self.reduce(a);
        }
    }

    #[cold]
    fn reduce(&mut self, a: &mut Bounded<U::Element>) {
        let one = self.one.get_or_insert_with(|| self.ring.enter(&Natural::ONE));
        self.ring.multiply(&mut a.digits, Some(one), false);
        a.bound = U::PRODUCT_BOUND;
    }
}

impl<U: Unreduced> Ring for Lazy<U>
where
    Bounded<U::Element>: Storable,
{
    type Value = Bounded<U::Element>;

    fn enter(&mut self, a: &Natural) -> Self::Value {
        Bounded { digits: self.ring.enter(a), bound: 1 }
    }

    fn leave(&mut self, a: &Self::Value) -> Natural {
        self.ring.leave(&a.digits)
    }

    fn export(&mut self, out: &mut Natural, a: &Self::Value) {
        self.ring.export(out, &a.digits);
    }

    fn import(&mut self, out: &mut Self::Value, a: &Natural) {
        self.ring.import(&mut out.digits, a);
        out.bound = 1;
    }

    fn mul(&mut self, a: &mut Self::Value, b: &Self::Value) {
        self.ring.multiply(&mut a.digits, Some(&b.digits), false);
        a.bound = U::PRODUCT_BOUND;
    }

    fn square(&mut self, a: &mut Self::Value) {
        self.square_and_double(a, false);
    }

    fn square_and_double(&mut self, a: &mut Self::Value, doubled: bool) {
        self.ring.multiply(&mut a.digits, None, doubled);
        a.bound = U::PRODUCT_BOUND;
    }

    fn add(&mut self, a: &mut Self::Value, b: &Self::Value) {
        self.ring.add(&mut a.digits, &b.digits);
        self.grow(a, b.bound);
    }

    fn sub(&mut self, a: &mut Self::Value, b: &Self::Value) {
        self.ring.sub(&mut a.digits, b);
        self.grow(a, b.bound);
    }
}
