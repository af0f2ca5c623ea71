//! Arithmetic modulo one transform prime, eight lanes at a time.
//!
//! Values are reduced only as far as the next step needs. A *narrow* one can be added to another,
//! which gives a *wide* one. Each multiplier says what those words mean for it, and proves that its
//! operations keep to them: [`integers`] and [`doubles`].

mod doubles;
mod integers;
#[cfg(test)]
mod tests;

use super::prime::{Factor, Form, Prime};
use super::roots::Roots;
use crate::kernel::{Columns, Vector};

/// A kernel that can compute modulo the transform primes.
pub(crate) trait Fields: Columns {
    type Field: Field;

    fn field(self, prime: Prime) -> Self::Field;
}

pub(crate) trait Field: Copy {
    type Simd: Columns;

    /// How constants are held.
    const FORM: Form;

    fn simd(self) -> Self::Simd;

    fn prime(self) -> Prime;

    /// Whole words, divided by the form's unit, as wide values. A digit is wide as it is.
    fn load(self, words: Vector) -> Vector;

    /// From narrow to the digit in 0..p.
    fn to_digit(self, a: Vector) -> Vector;

    /// From wide to narrow.
    fn narrow(self, a: Vector) -> Vector;

    /// a + b, from narrow to wide.
    fn add(self, a: Vector, b: Vector) -> Vector;

    /// a − b, from narrow to wide. b may also be a digit below any of the primes.
    fn sub(self, a: Vector, b: Vector) -> Vector;

    /// a·w, from wide to narrow.
    fn scale(self, a: Vector, w: Factor) -> Vector;

    /// a·b/unit, from wide to narrow, for lanes b that [`Form::lane`] made.
    fn mul(self, a: Vector, b: Vector) -> Vector;

    /// Multiplies the two leaves under a node, as polynomials modulo x^8 − w and x^8 + w, where no
    /// b means a, from wide to narrow. The products come out times the form's parts and divided by
    /// its unit.
    fn mul_leaves(
        self,
        a: &[Vector; 2],
        b: Option<&[Vector; 2]>,
        roots: Roots,
        node: usize,
    ) -> [Vector; 2];

    /// (low + w·high, low − w·high), from wide to wide.
    #[inline(always)]
    fn split(self, low: Vector, high: Vector, w: Factor) -> (Vector, Vector) {
        let (low, high) = (self.narrow(low), self.scale(high, w));
        (self.add(low, high), self.sub(low, high))
    }

    /// Twice what [`split`](Self::split) was given, from narrow to narrow. Takes −1/w.
    #[inline(always)]
    fn join(self, plus: Vector, minus: Vector, undo: Factor) -> (Vector, Vector) {
        (self.narrow(self.add(plus, minus)), self.scale(self.sub(minus, plus), undo))
    }

    /// Two levels of splits, by the roots of a node and of its children.
    #[inline(always)]
    fn split_twice(self, [a, b, c, d]: [Vector; 4], [w, left, right]: [Factor; 3]) -> [Vector; 4] {
        let ((a, c), (b, d)) = (self.split(a, c, w), self.split(b, d, w));
        let ((a, b), (c, d)) = (self.split(a, b, left), self.split(c, d, right));
        [a, b, c, d]
    }

    /// Two levels of joins.
    #[inline(always)]
    fn join_twice(
        self,
        [a, b, c, d]: [Vector; 4],
        [undo, left, right]: [Factor; 3],
    ) -> [Vector; 4] {
        let ((a, b), (c, d)) = (self.join(a, b, left), self.join(c, d, right));
        let ((a, c), (b, d)) = (self.join(a, c, undo), self.join(b, d, undo));
        [a, b, c, d]
    }
}
