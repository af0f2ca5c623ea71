//! Products modulo 2^s − 1 by a weighted transform, after Crandall and Fagin (1994).
//!
//! If N divided s, digits of s/N bits would make the product modulo 2^s − 1 a cyclic convolution,
//! with no padding and no reduction. For any s, let digit j start at bit ⌈sj/N⌉, which is e_j/N too
//! far up, where e_j = −sj mod N. Multiplying it by the *weight* ρ^(e_j), with ρ^N = 2, makes up for
//! that. After a cyclic convolution and division by the weights, coefficient j is a sum of N
//! products of digits, each taken once or twice, and belongs at the place of digit j.
//!
//! **Exactness.** ρ exists modulo the transform primes, so nothing is rounded. With digits of at
//! most b bits a coefficient is below 2N·2^2b, and N is chosen to keep that within 2^99, which is
//! less than the product of two primes. A carry is then below 2^(b+2)·N ≤ 2^63.

mod layout;

pub(super) use layout::Layout;

use super::ring::Ring;
use crate::Natural;
use crate::kernel::{DIGIT_BITS, LANES, Simd, Vector, vectorised};
use crate::tally::tally_multiplications;
use crate::transform::{Field, PRIMES, Prime, convolve, mixed_digit};

/// The tables and the buffer for one prime.
struct Residues {
    prime: Prime,
    weights: Vec<Vector>,
    /// The inverse weights, times what undoes the convolution's own scaling.
    unweights: Vec<Vector>,
    buffer: Vec<Vector>,
}

/// The ring for a Mersenne number. A value is its digits, and may be 2^s − 1 itself.
pub(super) struct Weighted<S> {
    simd: S,
    layout: Layout,
    residues: [Residues; 2],
    /// For the second factor of a product.
    other: Vec<Vector>,
}

impl<S: Simd> Weighted<S> {
    pub(super) fn new(simd: S, layout: Layout) -> Self {
        let vectors = layout.digits() / LANES;
        let residues = [PRIMES[0], PRIMES[1]].map(|prime| {
            let root = prime.root_of_two(layout.digits());
            // `Field::mul` divides by 2^52, so both tables are that much larger.
            let (one, rescaling) = (prime.mul(1, 1 << DIGIT_BITS), prime.rescaling(vectors, 1));
            Residues {
                prime,
                weights: layout.weights(prime, one, root, 2),
                unweights: layout.weights(prime, rescaling, prime.invert(root), prime.invert(2)),
                buffer: vec![Vector::ZERO; vectors],
            }
        });
        Self { simd, layout, residues, other: Vec::new() }
    }

    /// a = a·b, where no b means a.
    fn multiply(&mut self, a: &mut [Vector], b: Option<&[Vector]>) {
        tally_multiplications(1);
        let simd = self.simd;
        for Residues { prime, weights, buffer, .. } in &mut self.residues {
            let field = Field { simd, prime: *prime };
            weigh(field, buffer, a, weights);
            let other = b.map(|b| {
                self.other.resize(b.len(), Vector::ZERO);
                weigh(field, &mut self.other, b, weights);
                &mut self.other[..]
            });
            convolve(field, buffer, other, a.len());
        }
        vectorised!(simd, {
            let [first, second] = &self.residues;
            let (f0, f1) = (Field { simd, prime: PRIMES[0] }, Field { simd, prime: PRIMES[1] });
            let p0 = simd.splat(PRIMES[0].value);
            self.layout.carry(
                simd,
                a,
                #[inline(always)]
                |k, _| {
                    let x0 = mixed_digit(f0, f0.mul(first.buffer[k], first.unweights[k]), &[]);
                    let x1 = mixed_digit(f1, f1.mul(second.buffer[k], second.unweights[k]), &[x0]);
                    (simd.add_low_product(x0, p0, x1), simd.add_high_product(Vector::ZERO, p0, x1))
                },
            );
        });
    }
}

fn weigh<S: Simd>(field: Field<S>, out: &mut [Vector], digits: &[Vector], weights: &[Vector]) {
    vectorised!(field.simd, {
        for ((out, digits), weights) in out.iter_mut().zip(digits).zip(weights) {
            *out = field.mul(*digits, *weights);
        }
    });
}

impl<S: Simd> Ring for Weighted<S> {
    type Value = Vec<Vector>;

    fn enter(&mut self, a: &Natural) -> Vec<Vector> {
        self.layout.split(a)
    }

    fn leave(&mut self, a: &Vec<Vector>) -> Natural {
        self.layout.join(a)
    }

    fn mul(&mut self, a: &mut Vec<Vector>, b: &Vec<Vector>) {
        self.multiply(a, Some(b));
    }

    fn square(&mut self, a: &mut Vec<Vector>) {
        self.multiply(a, None);
    }

    fn square_and_double(&mut self, a: &mut Vec<Vector>, doubled: bool) {
        self.square(a);
        if doubled {
            self.add(a, &a.clone());
        }
    }

    fn add(&mut self, a: &mut Vec<Vector>, b: &Vec<Vector>) {
        let simd = self.simd;
        vectorised!(
            simd,
            self.layout.carry(
                simd,
                a,
                #[inline(always)]
                |k, a| (simd.add(a, b[k]), Vector::ZERO)
            )
        );
    }

    fn sub(&mut self, a: &mut Vec<Vector>, b: &Vec<Vector>) {
        // The modulus is all ones, so a − b is the complement of b plus the complement of a.
        self.layout.complement(a);
        self.add(a, b);
        self.layout.complement(a);
    }
}
