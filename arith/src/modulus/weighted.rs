//! Products modulo 2^s − 1 by a weighted transform, after Crandall and Fagin (1994).
//!
//! If N divided s, digits of s/N bits would make the product modulo 2^s − 1 a cyclic convolution,
//! with no padding and no reduction. For any s, let digit j start at bit ⌈sj/N⌉, which is e_j/N too
//! far up, where e_j = −sj mod N. Multiplying it by the *weight* ρ^(e_j), with ρ^N = 2, makes up for
//! that. After a cyclic convolution and division by the weights, coefficient j is a sum of N
//! products of digits, each taken once or twice, and belongs at the place of digit j.
//!
//! **Exactness.** ρ exists modulo the transform primes, so nothing is rounded. With digits of at
//! most b bits a coefficient is below 2N·2^2b, and N is chosen to keep that within 1.5·2^99, which
//! is less than the product of two primes. A carry is then below 2^(b+2)·N ≤ 2^63.
//!
//! N is 2^k or 3·2^k, so the cost moves in steps of a half and a third.

mod layout;

pub(super) use layout::Layout;

use super::ring::Ring;
use crate::Natural;
use crate::kernel::{Columns, LANES, Simd, Vector, VectorSet, Words, vectorised, with_columns};
use crate::tally::tally_multiplications;
use crate::transform::{Field, Fields, PRIMES, Thirds, convolve, mixed_digit};

/// The tables and the buffer for one prime.
struct Residues {
    weights: Vec<Vector>,
    /// The inverse weights, times what undoes the convolution's own scaling.
    unweights: Vec<Vector>,
    /// For a length of 3·2^k.
    thirds: Option<Thirds>,
    buffer: Vec<Vector>,
}

impl Residues {
    fn new<F: Field>(field: F, layout: &Layout) -> Self {
        let (prime, form, vectors) = (field.prime(), F::FORM, layout.digits() / LANES);
        let root = prime.root_of_two(layout.digits());
        let table = |first, root, full_turn| {
            let weights = layout.weights(prime, first, root, full_turn);
            layout.collect(weights.map(|weight| form.lane(prime, weight)))
        };
        Self {
            // `Field::mul` divides by the unit, so both tables are that much larger.
            weights: table(form.unit() % prime.value, root, 2),
            unweights: table(
                prime.rescaling(form, vectors, 1),
                prime.invert(root),
                prime.invert(2),
            ),
            thirds: vectors.is_multiple_of(3).then(|| Thirds::new(field)),
            buffer: vec![Vector::ZERO; vectors],
        }
    }

    /// Leaves the weighted product in the buffer. `room` is for the second factor, if there is one.
    fn convolve(
        &mut self,
        field: impl Field,
        a: &[Vector],
        b: Option<&[Vector]>,
        room: &mut Vec<Vector>,
    ) {
        let weigh = |out: &mut [Vector], digits: &[Vector]| {
            vectorised!(field.simd(), {
                for ((out, digits), weights) in out.iter_mut().zip(digits).zip(&self.weights) {
                    *out = field.mul(field.simd().digit(*digits), *weights);
                }
            });
            self.thirds.inspect(|thirds| thirds.split(field, out));
        };
        weigh(&mut self.buffer, a);
        if let Some(b) = b {
            room.resize(b.len(), Vector::ZERO);
            weigh(room, b);
        }
        let length = 1 << a.len().trailing_zeros();
        for (index, part) in self.buffer.chunks_mut(length).enumerate() {
            convolve(field, part, b.map(|_| &mut room[index * length..][..length]), length);
        }
        self.thirds.inspect(|thirds| thirds.join(field, &mut self.buffer));
    }
}

/// The ring for a Mersenne number. A value is its digits, as words, and may be 2^s − 1 itself.
pub(super) struct Weighted {
    vectors: VectorSet,
    layout: Layout,
    residues: [Residues; 2],
    /// For the second factor of a product.
    other: Vec<Vector>,
}

impl Weighted {
    pub(super) fn new(vectors: VectorSet, layout: Layout) -> Self {
        let residues = [PRIMES[0], PRIMES[1]]
            .map(|prime| with_columns!(vectors, |simd| Residues::new(simd.field(prime), &layout)));
        Self { vectors, layout, residues, other: Vec::new() }
    }

    /// a = a·b, where no b means a.
    fn multiply<S: Fields>(&mut self, simd: S, a: &mut [Vector], b: Option<&[Vector]>) {
        tally_multiplications(1);
        for (residues, prime) in self.residues.iter_mut().zip(PRIMES) {
            residues.convolve(simd.field(prime), a, b, &mut self.other);
        }
        vectorised!(simd, {
            let [first, second] = &self.residues;
            let (f0, f1) = (simd.field(PRIMES[0]), simd.field(PRIMES[1]));
            let p0 = simd.digit(simd.splat(PRIMES[0].value));
            // The low half borrows D from the high one, so that it is not negative.
            let low = simd.add(simd.less_excess(1, 0), simd.splat(1 << S::DIGIT_BITS));
            let high = simd.sub(simd.less_excess(0, 1), simd.splat(1));
            self.layout.carry(
                simd,
                a,
                #[inline(always)]
                |k, _| {
                    let x0 = mixed_digit(f0, f0.mul(first.buffer[k], first.unweights[k]), &[]);
                    let x1 = mixed_digit(f1, f1.mul(second.buffer[k], second.unweights[k]), &[x0]);
                    simd.add_product([simd.add(low, simd.word(x0)), high], p0, x1)
                },
            );
        });
    }
}

impl Ring for Weighted {
    type Value = Vec<Vector>;

    fn enter(&mut self, a: &Natural) -> Vec<Vector> {
        self.layout.split(a)
    }

    fn leave(&mut self, a: &Vec<Vector>) -> Natural {
        self.layout.join(a)
    }

    fn mul(&mut self, a: &mut Vec<Vector>, b: &Vec<Vector>) {
        with_columns!(self.vectors, |simd| self.multiply(simd, a, Some(b)));
    }

    fn square(&mut self, a: &mut Vec<Vector>) {
        with_columns!(self.vectors, |simd| self.multiply(simd, a, None));
    }

    fn square_and_double(&mut self, a: &mut Vec<Vector>, doubled: bool) {
        self.square(a);
        if doubled {
            self.add(a, &a.clone());
        }
    }

    fn add(&mut self, a: &mut Vec<Vector>, b: &Vec<Vector>) {
        with_columns!(self.vectors, |simd| self.layout.add(simd, a, b));
    }

    fn sub(&mut self, a: &mut Vec<Vector>, b: &Vec<Vector>) {
        // The modulus is all ones, so a complement is a negation, and a − b = −(−a + b).
        self.layout.complement(a);
        self.add(a, b);
        self.layout.complement(a);
    }
}
