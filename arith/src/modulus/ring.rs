//! What a loop needs from a representation of the residues.

use crate::Natural;

/// The residues modulo some n, in a form that makes products cheap.
pub(super) trait Ring {
    type Value: Clone;

    /// Converts a number below n.
    fn enter(&mut self, a: &Natural) -> Self::Value;

    /// Converts back, to a number below n.
    fn leave(&mut self, a: &Self::Value) -> Natural;

    fn mul(&mut self, a: &mut Self::Value, b: &Self::Value);

    fn square(&mut self, a: &mut Self::Value);

    /// a ← a², or 2a² if `doubled`.
    fn square_and_double(&mut self, a: &mut Self::Value, doubled: bool);

    /// Adds a value straight from [`enter`](Self::enter) to one straight from a product. A ring
    /// that reduces lazily has room for no more than that.
    fn add(&mut self, product: &mut Self::Value, entered: &Self::Value);
}

/// A loop that can run in any ring.
pub(super) trait Job {
    type Output;

    fn run<R: Ring>(self, ring: R) -> Self::Output;
}
