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

use std::iter::successors;

use super::ring::Ring;
use crate::Natural;
use crate::cost::{tally_limbs, tally_multiplications};
use crate::kernel::{DIGIT_BITS, LANES, Simd, Vector};
use crate::transform::{Field, MAX_VECTORS, PRIMES, Prime, convolve, mixed_digit};

const COEFFICIENT_BITS: u64 = 99;
const _: () = assert!((PRIMES[0].value as u128 * PRIMES[1].value as u128) >> COEFFICIENT_BITS > 0);

/// How s bits are spread over N digits.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    exponent: u64,
    digits: u64,
}

impl Layout {
    /// The fewest digits that are exact, if one transform can hold them.
    pub(super) fn for_exponent(exponent: u64) -> Option<Self> {
        let mut lengths = (0..=MAX_VECTORS.ilog2()).map(|level| (LANES as u64) << level);
        let is_exact = |digits: &u64| {
            2 * exponent.div_ceil(*digits) + u64::from(digits.ilog2()) < COEFFICIENT_BITS
        };
        lengths.find(is_exact).map(|digits| Self { exponent, digits })
    }

    fn start(self, digit: u64) -> u64 {
        (self.exponent * digit + self.digits - 1) >> self.digits.ilog2()
    }

    fn vectors(self) -> usize {
        self.digits as usize / LANES
    }

    /// first·root^(e_j) for each digit j, given root^N.
    fn weights(self, prime: Prime, first: u64, root: u64, full_turn: u64) -> Vec<Vector> {
        // From one digit to the next e_j grows by −s mod N, and loses N when it gets there.
        let growth = self.exponent.wrapping_neg() % self.digits;
        let step = prime.pow(root, growth);
        let steps = [step, prime.mul(step, prime.invert(full_turn))].map(|it| prime.factor(it));
        let next = |&(e, weight): &(u64, u64)| {
            let wraps = e + growth >= self.digits;
            Some(((e + growth) & (self.digits - 1), prime.scale(weight, steps[usize::from(wraps)])))
        };
        self.collect(successors(Some((0, first)), next).map(|(_, weight)| weight))
    }

    fn collect(self, values: impl Iterator<Item = u64>) -> Vec<Vector> {
        let mut vectors = vec![Vector::ZERO; self.vectors()];
        lanes_mut(&mut vectors).zip(values).for_each(|(lane, value)| *lane = value);
        vectors
    }
}

fn lanes_mut(vectors: &mut [Vector]) -> impl Iterator<Item = &mut u64> {
    vectors.iter_mut().flat_map(|vector| &mut vector.0)
}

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
    widths: Vec<[u8; LANES]>,
    residues: [Residues; 2],
    /// For the second factor of a product.
    other: Vec<Vector>,
}

impl<S: Simd> Weighted<S> {
    pub(super) fn new(simd: S, layout: Layout) -> Self {
        let residues = [PRIMES[0], PRIMES[1]].map(|prime| {
            let root = prime.root_of_two(layout.digits as usize);
            // `Field::mul` divides by 2^52, so both tables are that much larger.
            let (one, rescaling) =
                (prime.mul(1, 1 << DIGIT_BITS), prime.rescaling(layout.vectors(), 1));
            Residues {
                prime,
                weights: layout.weights(prime, one, root, 2),
                unweights: layout.weights(prime, rescaling, prime.invert(root), prime.invert(2)),
                buffer: vec![Vector::ZERO; layout.vectors()],
            }
        });
        let width = |j: usize| (layout.start(j as u64 + 1) - layout.start(j as u64)) as u8;
        let widths = (0..layout.vectors()).map(|k| std::array::from_fn(|l| width(k * LANES + l)));
        Self { simd, layout, widths: widths.collect(), residues, other: Vec::new() }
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
        tally_limbs(2 * LANES * a.len());
        let [first, second] = &mut self.residues;
        let fields = [first.prime, second.prime].map(|prime| Field { simd, prime });
        let carry = simd.run(
            #[inline(always)]
            || {
                for k in 0..a.len() {
                    let x0 = mixed_digit(
                        fields[0],
                        fields[0].mul(first.buffer[k], first.unweights[k]),
                        &[],
                    );
                    let residue = fields[1].mul(second.buffer[k], second.unweights[k]);
                    (first.buffer[k], second.buffer[k]) =
                        (x0, mixed_digit(fields[1], residue, &[x0]));
                }
                let (x0, x1, p0) = (&first.buffer, &second.buffer, u128::from(PRIMES[0].value));
                spread(a, &self.widths, |k, l, _| {
                    u128::from(x0[k].0[l]) + p0 * u128::from(x1[k].0[l])
                })
            },
        );
        self.wrap(a, carry);
    }

    /// Adds what was carried out of the top to the bottom, since 2^s ≡ 1. A carry that goes all the
    /// way round leaves zeros behind it, so the second round ends it.
    fn wrap(&self, a: &mut [Vector], mut carry: u64) {
        while carry != 0 {
            for (digit, &width) in lanes_mut(a).zip(self.widths.as_flattened()) {
                (*digit, carry) =
                    ((*digit + carry) & ((1 << width) - 1), (*digit + carry) >> width);
                if carry == 0 {
                    return;
                }
            }
        }
    }
}

fn weigh<S: Simd>(field: Field<S>, out: &mut [Vector], digits: &[Vector], weights: &[Vector]) {
    field.simd.run(
        #[inline(always)]
        || {
            for ((out, digits), weights) in out.iter_mut().zip(digits).zip(weights) {
                *out = field.mul(*digits, *weights);
            }
        },
    );
}

/// Replaces each digit by `coefficient(vector, lane, digit)` and carries. Returns the last carry.
#[inline(always)]
fn spread(
    digits: &mut [Vector],
    widths: &[[u8; LANES]],
    coefficient: impl Fn(usize, usize, u64) -> u128,
) -> u64 {
    let mut carry = 0;
    for (k, (digits, widths)) in digits.iter_mut().zip(widths).enumerate() {
        for (l, (digit, width)) in digits.0.iter_mut().zip(widths).enumerate() {
            let (sum, width) = (coefficient(k, l, *digit) + u128::from(carry), width % 64);
            (*digit, carry) = (sum as u64 & ((1 << width) - 1), (sum >> width) as u64);
        }
    }
    carry
}

impl<S: Simd> Ring for Weighted<S> {
    type Value = Vec<Vector>;

    fn enter(&mut self, a: &Natural) -> Vec<Vector> {
        let digit = |(j, width): (u64, &u8)| a.word_at(self.layout.start(j)) & ((1 << width) - 1);
        self.layout.collect((0..).zip(self.widths.as_flattened()).map(digit))
    }

    fn leave(&mut self, a: &Vec<Vector>) -> Natural {
        let fields = (0..).map(|j| self.layout.start(j)).zip(a.iter().flat_map(|vector| vector.0));
        let value = Natural::from_fields(self.layout.exponent, fields);
        if value.count_ones() == self.layout.exponent { Natural::ZERO } else { value }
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
        tally_limbs(LANES * a.len());
        let sum = |k: usize, l: usize, digit: u64| u128::from(digit + b[k].0[l]);
        let carry = self.simd.run(
            #[inline(always)]
            || spread(a, &self.widths, sum),
        );
        self.wrap(a, carry);
    }
}
