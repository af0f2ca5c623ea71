//! The blocks that rest on an elliptic curve y² = x³ + Ax + B (Goldwasser and Kilian).
//!
//! Let p be a prime of N. If a point has the prime order Q modulo p, then Q is at most the size of
//! the curve there, which is at most (√p + 1)² by Hasse's theorem. So Q > (N^(1/4) + 1)² leaves N
//! no prime up to √N.
//!
//! The argument needs each sum of points modulo N to be the true sum modulo every p. That holds
//! when all primes of N take the same case of the addition law, and the block fails otherwise.

use arith::{Integer, Modulus, Natural};

use super::{Checked, quotient, require, residue, smaller};

/// The coordinates of a point, or `None` for the identity.
type Point = Option<[Natural; 2]>;

pub(super) fn ecpp(
    modulus: &Modulus,
    coefficients: [&Integer; 2],
    m: &Integer,
    q: &Integer,
    point: [&Integer; 2],
) -> Checked<Natural> {
    let n = modulus.value();
    let [[a, b], [x, y]] = [coefficients, point].map(|pair| pair.map(|v| residue(v, modulus)));
    require(!(n % 3).is_zero(), "gcd(N, 6) = 1")?;
    require((a.pow(3) * 4 + b.square() * 27).gcd(n).is_one(), "gcd(4A^3 + 27B^2, N) = 1")?;
    require(y.square() % n == (x.pow(3) + &a * &x + b) % n, "Y^2 = X^3 + AX + B")?;
    let trace = m - Integer::from(n + 1);
    require(trace.magnitude().square() <= n * 4, "|M - (N + 1)| <= 2 sqrt(N)")?;
    // That leaves M at least (√N − 1)², so it is positive.
    let (m, q) = (m.magnitude(), smaller(q, n)?);
    // The bound is N < (√Q − 1)⁴ = Q² + 6Q + 1 − 4(Q + 1)√Q. Isolate the root, and square.
    let margin = (q.square() + &q * 6 + 1).checked_sub(n).unwrap_or_default();
    require(margin.square() > (&q + 1).square() * &q * 16, "Q > (N^(1/4) + 1)^2")?;
    let cofactor = quotient(m, &q, "Q divides M")?;
    require(*m != q, "M != Q")?;
    let of_order_q = multiple(modulus, &a, &Some([x, y]), &cofactor)?;
    require(of_order_q.is_some(), "(M/Q)P is not the identity")?;
    require(multiple(modulus, &a, &of_order_q, &q)?.is_none(), "MP is the identity")?;
    Ok(q)
}

pub(super) fn ecpp3(
    modulus: &Modulus,
    s: &Integer,
    r: &Integer,
    [a, b]: [&Integer; 2],
    t: &Integer,
) -> Checked<Natural> {
    require(a.magnitude() * 2 <= *modulus.value(), "|A| <= N/2")?;
    require(b.magnitude() * 2 <= *modulus.value(), "|B| <= N/2")?;
    twisted(modulus, s, r, [a, b], t)
}

pub(super) fn ecpp4(
    modulus: &Modulus,
    s: &Integer,
    r: &Integer,
    j: &Integer,
    t: &Integer,
) -> Checked<Natural> {
    require(j.magnitude() * 2 <= *modulus.value(), "|J| <= N/2")?;
    let k = Integer::from(1728) - j;
    twisted(modulus, s, r, [&(Integer::from(3) * j * &k), &(Integer::from(2) * j * &k * &k)], t)
}

/// With L = T³ + AT + B, the point (TL, L²) lies on the curve with coefficients AL² and BL³.
fn twisted(
    modulus: &Modulus,
    s: &Integer,
    r: &Integer,
    [a, b]: [&Integer; 2],
    t: &Integer,
) -> Checked<Natural> {
    require(!t.is_negative() && t.magnitude() < modulus.value(), "0 <= T < N")?;
    let l = Integer::from(residue(&(t * t * t + a * t + b), modulus));
    let l_squared = &l * &l;
    let coefficients = [&(a * &l_squared), &(b * &l_squared * &l)];
    ecpp(modulus, coefficients, &(r * s), r, [&(t * &l), &l_squared])
}

/// kP, by doubling and adding.
fn multiple(modulus: &Modulus, a: &Natural, p: &Point, k: &Natural) -> Checked<Point> {
    (0..k.bits()).rev().try_fold(None, |total, index| {
        let doubled = sum(modulus, a, &total, &total)?;
        if k.bit(index) { sum(modulus, a, &doubled, p) } else { Ok(doubled) }
    })
}

/// The chord and tangent law.
fn sum(modulus: &Modulus, a: &Natural, first: &Point, second: &Point) -> Checked<Point> {
    let (Some([x1, y1]), Some([x2, y2])) = (first, second) else {
        return Ok(first.clone().or_else(|| second.clone()));
    };
    if x1 == x2 && modulus.add(y1, y2).is_zero() {
        return Ok(None);
    }
    let (rise, run) = if first == second {
        (x1.square() * 3 + a, y1 * 2)
    } else {
        (modulus.sub(y2, y1), modulus.sub(x2, x1))
    };
    let inverse = run.inverse_mod(modulus.value()).or(Err("each denominator is prime to N"))?;
    let slope = modulus.mul(&rise, &inverse);
    let x = modulus.sub(&slope.square(), &(x1 + x2));
    let y = modulus.sub(&(slope * modulus.sub(x1, &x)), y1);
    Ok(Some([x, y]))
}
