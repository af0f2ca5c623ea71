//! Cyclic convolutions whose length is three times a power of 2, after Good and Thomas.
//!
//! Let ω be a cube root of 1, and M a power of 2. As 3 does not divide M, the roots of x^3M − 1 are
//! those of x^M − 1 times 1, ω and ω². So a polynomial a is known from a(x), a(ω·x) and a(ω²·x),
//! each taken modulo x^M − 1, and a product is three convolutions of length M.
//!
//! Coefficient j of those three comes from the coefficients j, j + M and j + 2M of a. These indices
//! differ modulo 3. If x_s is the coefficient whose index is s modulo 3, then coefficient j of
//! a(ω^t·x) is x_0 + ω^t·x_1 + ω^2t·x_2.

use super::{Factor, Field};
use crate::kernel::{LANES, Simd, Vector, vectorised};

/// The lanes l of a vector for which l ≡ c (mod 3), for each c, and then the same again.
const LANES_BY_RESIDUE: [u8; 6] =
    [0b0100_1001, 0b1001_0010, 0b0010_0100, 0b0100_1001, 0b1001_0010, 0b0010_0100];

/// ω and ω².
#[derive(Clone, Copy)]
pub(crate) struct Thirds([Factor; 2]);

impl Thirds {
    pub(crate) fn new<F: Field>(field: F) -> Self {
        let (prime, omega) = (field.prime(), field.prime().cube_root_of_one());
        Self([omega, prime.mul(omega, omega)].map(|root| prime.factor(F::FORM, root)))
    }

    /// From a to the three polynomials, one after the other, and from narrow to wide.
    pub(crate) fn split(self, field: impl Field, data: &mut [Vector]) {
        vectorised!(field.simd(), {
            for (order, [a, b, c]) in triples(data) {
                let sorted = order.sort(field.simd(), [*a, *b, *c]);
                [*a, *b, *c] = evaluate(field, sorted, self.0[0]);
            }
        });
    }

    /// Back to three times a, from narrow to wide.
    pub(crate) fn join(self, field: impl Field, data: &mut [Vector]) {
        vectorised!(field.simd(), {
            for (order, [a, b, c]) in triples(data) {
                let sorted = evaluate(field, [*a, *b, *c], self.0[1]);
                [*a, *b, *c] = order.unsort(field.simd(), sorted);
            }
        });
    }
}

/// x_0 + ω^t·x_1 + ω^2t·x_2 for each t. Since ω² = −1 − ω, one product is enough.
#[inline(always)]
fn evaluate(field: impl Field, [x0, x1, x2]: [Vector; 3], omega: Factor) -> [Vector; 3] {
    let turned = field.scale(field.sub(x1, x2), omega);
    [
        field.add(field.narrow(field.add(x0, x1)), x2),
        field.add(field.narrow(field.sub(x0, x2)), turned),
        field.sub(field.narrow(field.sub(x0, x1)), turned),
    ]
}

/// Where in their thirds three vectors are, and the length of a third, in vectors modulo 3.
#[derive(Clone, Copy)]
struct Order {
    place: usize,
    third: usize,
}

impl Order {
    /// The lanes of vector k of the three whose index is s modulo 3. Lane l of vector v has the
    /// index 8v + l, which is l − v modulo 3.
    #[inline(always)]
    fn lanes(self, k: usize, s: usize) -> u8 {
        const _: () = assert!(LANES % 3 == 2);
        LANES_BY_RESIDUE[(s + k * self.third) % 3 + self.place]
    }

    #[inline(always)]
    fn sort(self, simd: impl Simd, vectors: [Vector; 3]) -> [Vector; 3] {
        let mut sorted = vectors;
        for (s, x) in sorted.iter_mut().enumerate() {
            let later = simd.select(self.lanes(1, s), vectors[1], vectors[2]);
            *x = simd.select(self.lanes(0, s), vectors[0], later);
        }
        sorted
    }

    #[inline(always)]
    fn unsort(self, simd: impl Simd, sorted: [Vector; 3]) -> [Vector; 3] {
        let mut vectors = sorted;
        for (k, vector) in vectors.iter_mut().enumerate() {
            let later = simd.select(self.lanes(k, 1), sorted[1], sorted[2]);
            *vector = simd.select(self.lanes(k, 0), sorted[0], later);
        }
        vectors
    }
}

/// The vectors at the same place in each third.
#[inline(always)]
fn triples(data: &mut [Vector]) -> impl Iterator<Item = (Order, [&mut Vector; 3])> {
    let third = data.len() / 3;
    let (first, rest) = data.split_at_mut(third);
    let (second, last) = rest.split_at_mut(third);
    let vectors = first.iter_mut().zip(second).zip(last).enumerate();
    vectors.map(move |(i, ((a, b), c))| (Order { place: i % 3, third: third % 3 }, [a, b, c]))
}
