//! The field on a multiplier of doubles. Values are whole numbers of either sign.
//!
//! To multiply a by w, let h be a·w rounded and q an integer near a·w/p. Then a·w − h and h − q·p
//! are whole numbers far below 2^53, so one fused operation gives each exactly, and their sum is
//! a·w − q·p. How near q is decides only how small that sum is.
//!
//! *Narrow* is at most 0.75p in size and *wide* at most 2p. Since p < 2^50:
//!
//! | Operation | Takes up to | q is off by | Leaves up to |
//! |---|---|---|---|
//! | `reduce` | 8p | 1/2, and under 2^−49 | p/2 + 2 |
//! | `times`, with w/p known to 2^−55 | 4p | 1/2 + 1/8 | 0.625p |
//! | `mul`, where q takes two more roundings | 2p, and p/2 | 1/2 + 1/4 | 0.75p |

use super::{Field, Fields};
use crate::kernel::{Fma, Paired, Quad, Vector, Words, on_both_quads};
use crate::transform::prime::{Factor, Form, PRIMES, Prime};
use crate::transform::roots::Roots;

#[derive(Clone, Copy)]
pub(crate) struct Doubles<F> {
    fma: F,
    prime: Prime,
}

impl<F: Fma> Fields for Paired<F> {
    type Field = Doubles<F>;

    #[inline(always)]
    fn field(self, prime: Prime) -> Doubles<F> {
        Doubles { fma: self.0, prime }
    }
}

/// The doubles within 2^100 of this are the multiples of 2^49.
const SUM_BASE: f64 = (3u128 << 100) as f64;

// Four products of 0.501p and 0.55p fit around that base.
const _: () = assert!(4.0 * 0.501 * 0.55 * (PRIMES[0].float * PRIMES[0].float) < SUM_BASE / 3.0);
// A digit below the largest prime, taken from a narrow value modulo the smallest, is wide.
const _: () = assert!(PRIMES[0].float <= 1.25 * PRIMES[2].float);

impl<F: Fma> Doubles<F> {
    /// a − q·p, for the q nearest to a/p.
    #[inline(always)]
    fn reduce(self, a: Quad) -> Quad {
        let fma = self.fma;
        let q = fma.rounded_product(a, fma.float(self.prime.reciprocal));
        fma.negated_mul_add(q, fma.float(self.prime.float), a)
    }

    #[inline(always)]
    fn times(self, a: Quad, w: Factor) -> Quad {
        let fma = self.fma;
        let (h, q) =
            (fma.float_mul(a, fma.splat(w.value)), fma.rounded_product(a, fma.splat(w.quotient)));
        let lost = fma.mul_sub(a, fma.splat(w.value), h);
        fma.float_add(fma.negated_mul_add(q, fma.float(self.prime.float), h), lost)
    }

    /// A split that does not reduce `low`, and so adds 0.625p to its size.
    #[inline(always)]
    fn split_quads(self, low: Quad, high: Quad, w: Factor) -> (Quad, Quad) {
        let high = self.times(high, w);
        (self.fma.float_add(low, high), self.fma.float_sub(low, high))
    }

    /// A join that does not reduce the sum.
    #[inline(always)]
    fn join_quads(self, plus: Quad, minus: Quad, undo: Factor) -> (Quad, Quad) {
        (self.fma.float_add(plus, minus), self.times(self.fma.float_sub(minus, plus), undo))
    }

    /// Only a is never multiplied, so only it needs reducing. The results are within 1.76p.
    #[inline(always)]
    fn split_quads_twice(
        self,
        [a, b, c, d]: [Quad; 4],
        [w, left, right]: [Factor; 3],
    ) -> [Quad; 4] {
        let ((a, c), (b, d)) = (self.split_quads(self.reduce(a), c, w), self.split_quads(b, d, w));
        let ((a, b), (c, d)) = (self.split_quads(a, b, left), self.split_quads(c, d, right));
        [a, b, c, d]
    }

    /// The sums stay within 3p, so they are reduced only at the end.
    #[inline(always)]
    fn join_quads_twice(
        self,
        [a, b, c, d]: [Quad; 4],
        [undo, left, right]: [Factor; 3],
    ) -> [Quad; 4] {
        let ((a, b), (c, d)) = (self.join_quads(a, b, left), self.join_quads(c, d, right));
        let ((a, c), (b, d)) = (self.join_quads(a, c, undo), self.join_quads(b, d, undo));
        [self.reduce(a), self.reduce(b), c, d]
    }

    /// The remainders of a leaf modulo x^4 − w and x^4 + w, reduced.
    #[inline(always)]
    fn halve(self, leaf: Vector, w: Factor) -> [Quad; 2] {
        let [low, high] = leaf.quads();
        let (plus, minus) = self.split_quads(low, high, w);
        [self.reduce(plus), self.reduce(minus)]
    }

    /// a·b modulo x^4 − w, given `wrapped` = w·a, which is within 0.55p. It is within 2p.
    ///
    /// A running sum near [`SUM_BASE`] takes each product rounded to a multiple of 2^49, and a
    /// second sum takes what the rounding lost, which is at most 2^50 in all. Reducing the first
    /// leaves at most 0.8p.
    #[inline(always)]
    fn mul_quads(self, a: Quad, wrapped: Quad, b: Quad) -> Quad {
        let fma = self.fma;
        // In x^s·a the top s coefficients come round to the bottom, times w.
        let turned = [
            a,
            fma.lanes_up::<1>(wrapped, a),
            fma.lanes_up::<2>(wrapped, a),
            fma.lanes_up::<3>(wrapped, a),
        ];
        let (mut rounded, mut lost) = (fma.float(SUM_BASE), Quad::ZERO);
        for (s, turned) in turned.into_iter().enumerate() {
            let next = fma.mul_add(turned, fma.splat(b.0[s]), rounded);
            let loss = fma.mul_add(turned, fma.splat(b.0[s]), fma.float_sub(rounded, next));
            (rounded, lost) = (next, if s == 0 { loss } else { fma.float_add(lost, loss) });
        }
        fma.float_add(self.reduce(fma.float_sub(rounded, fma.float(SUM_BASE))), lost)
    }

    /// A product of eight coefficients costs more than one further split and two of four.
    #[inline(always)]
    fn mul_leaf(self, a: Vector, b: Option<Vector>, roots: Roots, leaf: usize) -> Vector {
        let w = roots.root(leaf);
        let a = self.halve(a, w);
        let b = match b {
            Some(b) => self.halve(b, w),
            None => a,
        };
        let plus = self.mul_quads(a[0], self.times(a[0], w), b[0]);
        let minus = self.mul_quads(a[1], self.times(a[1], w.negated_double()), b[1]);
        let (low, high) = self.join_quads(plus, minus, roots.undo(leaf));
        Vector::from_quads(self.reduce(low), high)
    }
}

/// Applies a function of four quads to the low quads of four vectors, and then to the high ones.
macro_rules! on_four_vectors {
    (|$vectors:ident| $body:expr) => {{
        let quads =
            [$vectors[0].quads(), $vectors[1].quads(), $vectors[2].quads(), $vectors[3].quads()];
        let $vectors = [quads[0][0], quads[1][0], quads[2][0], quads[3][0]];
        let low = $body;
        let $vectors = [quads[0][1], quads[1][1], quads[2][1], quads[3][1]];
        let high = $body;
        [
            Vector::from_quads(low[0], high[0]),
            Vector::from_quads(low[1], high[1]),
            Vector::from_quads(low[2], high[2]),
            Vector::from_quads(low[3], high[3]),
        ]
    }};
}

impl<F: Fma> Field for Doubles<F> {
    type Simd = Paired<F>;

    const FORM: Form = Form::Doubles;

    #[inline(always)]
    fn simd(self) -> Paired<F> {
        Paired(self.fma)
    }

    #[inline(always)]
    fn prime(self) -> Prime {
        self.prime
    }

    /// The top 32 bits of a word are a double as they are, so they can be reduced by themselves.
    #[inline(always)]
    fn load(self, words: Vector) -> Vector {
        const TWO_TO_84: f64 = (1u128 << 84) as f64;
        let fma = self.fma;
        on_both_quads!(|words| {
            // The doubles from 2^84 up are the multiples of 2^32.
            let raised = fma.or(fma.shift_right(words, fma.splat(32)), fma.float(TWO_TO_84));
            let high = self.reduce(fma.float_sub(raised, fma.float(TWO_TO_84)));
            fma.float_add(high, fma.to_float(fma.and(words, fma.splat(u32::MAX.into())), 0))
        })
    }

    #[inline(always)]
    fn to_digit(self, a: Vector) -> Vector {
        let fma = self.fma;
        on_both_quads!(|a| {
            // A zero may have either sign, and a half has only one.
            let negative = fma.shift_right(fma.float_add(a, fma.float(0.5)), fma.splat(63));
            fma.float_add(a, fma.and(fma.sub(Quad::ZERO, negative), fma.float(self.prime.float)))
        })
    }

    #[inline(always)]
    fn narrow(self, a: Vector) -> Vector {
        on_both_quads!(|a| self.reduce(a))
    }

    #[inline(always)]
    fn add(self, a: Vector, b: Vector) -> Vector {
        on_both_quads!(|a, b| self.fma.float_add(a, b))
    }

    #[inline(always)]
    fn sub(self, a: Vector, b: Vector) -> Vector {
        on_both_quads!(|a, b| self.fma.float_sub(a, b))
    }

    #[inline(always)]
    fn scale(self, a: Vector, w: Factor) -> Vector {
        on_both_quads!(|a| self.times(a, w))
    }

    #[inline(always)]
    fn mul(self, a: Vector, b: Vector) -> Vector {
        let fma = self.fma;
        on_both_quads!(|a, b| {
            let h = fma.float_mul(a, b);
            fma.float_add(self.reduce(h), fma.mul_sub(a, b, h))
        })
    }

    #[inline(always)]
    fn mul_leaves(
        self,
        a: &[Vector; 2],
        b: Option<&[Vector; 2]>,
        roots: Roots,
        node: usize,
    ) -> [Vector; 2] {
        [
            self.mul_leaf(a[0], b.map(|b| b[0]), roots, 2 * node),
            self.mul_leaf(a[1], b.map(|b| b[1]), roots, 2 * node + 1),
        ]
    }

    #[inline(always)]
    fn split_twice(self, vectors: [Vector; 4], roots: [Factor; 3]) -> [Vector; 4] {
        on_four_vectors!(|vectors| self.split_quads_twice(vectors, roots))
    }

    #[inline(always)]
    fn join_twice(self, vectors: [Vector; 4], undos: [Factor; 3]) -> [Vector; 4] {
        on_four_vectors!(|vectors| self.join_quads_twice(vectors, undos))
    }
}
