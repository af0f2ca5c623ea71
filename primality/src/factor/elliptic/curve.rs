//! Montgomery curves By² = x³ + Ax² + x, on the x-coordinate alone.
//!
//! A point is a fraction x = X/Z, so no step divides, and the identity is Z = 0. Without y, P and
//! −P look alike, and P + Q can be found only when P − Q is known.

use std::mem::swap;

use arith::Natural;

use crate::factor::arithmetic::Arithmetic;

#[derive(Clone)]
pub(super) struct Point<V> {
    pub(super) x: V,
    pub(super) z: V,
}

/// One curve in each lane of a ring.
pub(super) struct Curves<'a, A: Arithmetic> {
    pub(super) ring: &'a mut A,
    /// (A + 2)/4.
    a24: A::Value,
    scratch: [A::Value; 4],
}

impl<'a, A: Arithmetic> Curves<'a, A> {
    /// Suyama's curves for σ = `first_sigma` + lane, and a point on each. Their orders are
    /// multiples of 12, which makes them likelier to be smooth. σ must lie in 6..2^32.
    ///
    /// With u = σ² − 5 and v = 4σ the point is u³/v³, and (A + 2)/4 = (v − u)³(3u + v)/(16u³v).
    pub(super) fn suyama(ring: &'a mut A, first_sigma: u64) -> (Self, Point<A::Value>) {
        let u = ring.load(|lane| (first_sigma + lane).pow(2) - 5);
        let v = ring.load(|lane| 4 * (first_sigma + lane));
        let [three, sixteen] = [3, 16].map(|constant| ring.load(|_| constant));
        let product = |ring: &mut A, factors: &[&A::Value]| {
            let (mut product, mut spare) = (factors[0].clone(), factors[0].clone());
            for factor in &factors[1..] {
                ring.accumulate(&mut product, factor, &mut spare);
            }
            product
        };
        let point = Point { x: product(ring, &[&u, &u, &u]), z: product(ring, &[&v, &v, &v]) };
        let [mut gap, mut sum] = [u.clone(), u.clone()];
        ring.sub(&mut gap, &v, &u);
        let thrice_u = product(ring, &[&three, &u]);
        ring.add(&mut sum, &thrice_u, &v);
        let denominator = product(ring, &[&sixteen, &point.x, &v]);
        let inverse = ring.invert(&denominator);
        let a24 = product(ring, &[&gap, &gap, &gap, &sum, &inverse]);
        (Self { ring, a24, scratch: [u, v, gap, sum] }, point)
    }

    /// 2P: X' = (X + Z)²(X − Z)² and Z' = 4XZ·((X − Z)² + 4XZ·(A + 2)/4).
    #[inline(always)]
    pub(super) fn double(&mut self, out: &mut Point<A::Value>, p: &Point<A::Value>) {
        let (ring, [s, t, plus, minus]) = (&mut *self.ring, &mut self.scratch);
        ring.add(s, &p.x, &p.z);
        ring.sub(t, &p.x, &p.z);
        ring.square(plus, s);
        ring.square(minus, t);
        ring.mul(&mut out.x, plus, minus);
        ring.sub(s, plus, minus);
        ring.mul(t, s, &self.a24);
        ring.add(plus, t, minus);
        ring.mul(&mut out.z, s, plus);
    }

    /// P + Q, given D = P − Q. With u = (X_P − Z_P)(X_Q + Z_Q) and v = (X_P + Z_P)(X_Q − Z_Q),
    /// X' = Z_D·(u + v)² and Z' = X_D·(u − v)².
    #[inline(always)]
    pub(super) fn add(&mut self, out: &mut Point<A::Value>, [p, q, d]: [&Point<A::Value>; 3]) {
        let (ring, [s, t, u, v]) = (&mut *self.ring, &mut self.scratch);
        ring.sub(s, &p.x, &p.z);
        ring.add(t, &q.x, &q.z);
        ring.mul(u, s, t);
        ring.add(s, &p.x, &p.z);
        ring.sub(t, &q.x, &q.z);
        ring.mul(v, s, t);
        ring.add(s, u, v);
        ring.sub(t, u, v);
        ring.square(u, s);
        ring.square(v, t);
        ring.mul(&mut out.x, u, &d.z);
        ring.mul(&mut out.z, v, &d.x);
    }

    /// kP for k ≥ 1, by Montgomery's ladder: it holds jP and (j + 1)P, whose difference is always
    /// P, while j takes on the bits of k from the top.
    pub(super) fn multiple<E>(
        &mut self,
        p: &Point<A::Value>,
        k: &Natural,
        proceed: &mut impl FnMut() -> Result<(), E>,
    ) -> Result<Point<A::Value>, E> {
        let (mut low, mut high, mut sum, mut twice) = (p.clone(), p.clone(), p.clone(), p.clone());
        self.double(&mut high, p);
        for index in (0..k.bits() - 1).rev() {
            proceed()?;
            self.add(&mut sum, [&low, &high, p]);
            if k.bit(index) {
                self.double(&mut twice, &high);
                swap(&mut low, &mut sum);
                swap(&mut high, &mut twice);
            } else {
                self.double(&mut twice, &low);
                swap(&mut low, &mut twice);
                swap(&mut high, &mut sum);
            }
        }
        Ok(low)
    }

    /// Moves `pair` one place along a progression of points whose difference is `stride`, and
    /// returns the point that it leaves behind.
    pub(super) fn advance(
        &mut self,
        pair: &mut [Point<A::Value>; 2],
        stride: &Point<A::Value>,
    ) -> Point<A::Value> {
        let mut next = stride.clone();
        self.add(&mut next, [&pair[1], stride, &pair[0]]);
        pair.swap(0, 1);
        std::mem::replace(&mut pair[1], next)
    }
}
