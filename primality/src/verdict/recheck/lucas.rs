//! The rechecks that need Lucas sequences. n is odd and at least 3.
//!
//! Modulo x² − Px + Q, the power x^j = a + bx has U_j = b and V_j = 2a + Pb. So the terms come from
//! square-and-multiply on pairs, which shares nothing with the ladders of the tests.

use arith::{Integer, Natural};

use super::split_twos;

/// a + bx.
#[derive(Clone)]
struct Pair {
    a: Natural,
    b: Natural,
}

const X: Pair = Pair { a: Natural::ZERO, b: Natural::ONE };

/// The numbers a + bx mod n, with x² = Px − Q.
struct Quadratic<'a> {
    n: &'a Natural,
    p: u64,
    minus_q: Natural,
}

impl<'a> Quadratic<'a> {
    /// `None` unless P² − 4Q = D for a whole Q that is prime to n, and (D/n) = −1.
    fn with_discriminant(p: u64, discriminant: i64, n: &'a Natural) -> Option<Self> {
        let d = Integer::from(discriminant).rem_euclid(n).ok()?;
        let four_q = Integer::from(Natural::from(p).square()) - Integer::from(discriminant);
        if !four_q.rem_euclid(&4u8.into()).ok()?.is_zero() || d.jacobi(n) != Ok(-1) {
            return None;
        }
        let minus_q = (four_q / Integer::from(-4i64)).rem_euclid(n).ok()?;
        minus_q.gcd(n).is_one().then_some(Self { n, p, minus_q })
    }

    fn product(&self, y: &Pair, z: &Pair) -> Pair {
        let top = &y.b * &z.b % self.n;
        Pair {
            a: (&y.a * &z.a + &top * &self.minus_q) % self.n,
            b: (&y.a * &z.b + &y.b * &z.a + top * self.p) % self.n,
        }
    }

    fn power(&self, y: &Pair, exponent: &Natural) -> Pair {
        let mut result = Pair { a: Natural::ONE, b: Natural::ZERO };
        for position in (0..exponent.bits()).rev() {
            result = self.product(&result, &result);
            if exponent.bit(position) {
                result = self.product(&result, y);
            }
        }
        result
    }

    /// V_j, from x^j.
    fn v(&self, power: &Pair) -> Natural {
        (&power.a * 2 + &power.b * self.p) % self.n
    }
}

/// If n is prime, (D/n) = −1 and n + 1 = d·2^s, then U_d = 0 or V_(d·2^r) = 0 for some r < s.
pub(super) fn fails_strong_test(p: u64, discriminant: i64, n: &Natural) -> bool {
    let Some(ring) = Quadratic::with_discriminant(p, discriminant, n) else { return false };
    let (d, s) = split_twos(&(n + 1));
    let mut power = ring.power(&X, &d);
    if power.b.is_zero() {
        return false;
    }
    for _ in 0..s {
        if ring.v(&power).is_zero() {
            return false;
        }
        power = ring.product(&power, &power);
    }
    true
}

/// Whether the primes q, each with the P of its sequence, meet every condition of Morrison's theorem.
pub(super) fn meets_morrisons_theorem(
    discriminant: i64,
    sequences: &[(Natural, u64)],
    n: &Natural,
) -> bool {
    let plus_one = n + 1;
    let mut cofactor = plus_one.clone();
    for (q, p) in sequences {
        let Some(ring) = Quadratic::with_discriminant(*p, discriminant, n) else { return false };
        if !(&cofactor % q).is_zero() {
            return false;
        }
        while (&cofactor % q).is_zero() {
            cofactor /= q;
        }
        let power = ring.power(&X, &(&plus_one / q));
        if !power.b.gcd(n).is_one() || !ring.power(&power, q).b.is_zero() {
            return false;
        }
    }
    let f = plus_one / cofactor;
    (f - 1).square() > *n
}

/// The last Lucas–Lehmer value, if n = 2^s − 1 with s ≥ 3.
pub(super) fn lehmer(n: &Natural) -> Option<Natural> {
    let (k, s) = split_twos(&(n + 1));
    (k.is_one() && s >= 3).then(|| doublings(4u8.into(), s - 2, n))
}

/// The last value of Riesel's sequence, if n has his form and P the two symbols.
pub(super) fn riesel(p: u64, n: &Natural) -> Option<Natural> {
    let (k, e) = split_twos(&(n + 1));
    let symbol = |value: Natural| value.jacobi(n).ok();
    let has_symbols = symbol(n + p - 2) == Some(1) && symbol(n + p + 2) == Some(-1);
    if e < 2 || k.bits() > e || !has_symbols {
        return None;
    }
    let ring = Quadratic { n, p, minus_q: n - 1 };
    Some(doublings(ring.v(&ring.power(&X, &k)), e - 2, n))
}

/// `count` steps of x ← x² − 2.
fn doublings(mut x: Natural, count: u64, n: &Natural) -> Natural {
    for _ in 0..count {
        x = (x.square() + n - 2) % n;
    }
    x
}
