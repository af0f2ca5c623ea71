//! The blocks that rest on an elliptic curve y² = x³ + Ax + B (Goldwasser and Kilian).
//!
//! Let p be a prime of N. If a point has the prime order Q modulo p, then Q is at most the size of
//! the curve there, which is at most (√p + 1)² by Hasse's theorem. So Q > (N^(1/4) + 1)² leaves N
//! no prime up to √N.
//!
//! The point is R = (M/Q)P. [`multiple`] gives coordinates only where they are right modulo every
//! p, so R is the identity modulo none, and (Q − 1)R = −R shows that QR is the identity modulo all.

use arith::{Integer, Natural};

use super::conditions::{Checked, Modulo, quotient, require, smaller};
use super::multiple::multiple;
use crate::verifier::curve_step::CurveStep;
use crate::verifier::{Format, Reason};

/// Checks an `ECPP`, `ECPP3` or `ECPP4` block.
pub(super) fn ecpp(modulo: &Modulo, reason: &Reason, format: Format) -> Checked<Natural> {
    let n = modulo.n();
    check_ranges(n, reason)?;
    let CurveStep { a, b, x, y, m, q } = CurveStep::of(n, reason).expect("the block has a curve");
    modulo.step()?;
    require(!(n % 3).is_zero(), "gcd(N, 6) = 1")?;
    require((a.pow(3) * 4 + b.square() * 27).gcd(n).is_one(), "gcd(4A^3 + 27B^2, N) = 1")?;
    require(y.square() % n == (x.pow(3) + &a * &x + b) % n, "Y^2 = X^3 + AX + B")?;
    let trace = Integer::from(n + 1) - &m;
    require(trace.magnitude().square() <= n * 4, "|M - (N + 1)| <= 2 sqrt(N)")?;
    // That leaves M at least (√N − 1)², so it is positive.
    let (m, q) = (m.into_magnitude(), smaller(&q, n)?);
    // The bound is N < (√Q − 1)⁴ = Q² + 6Q + 1 − 4(Q + 1)√Q. Isolate the root, and square.
    let margin = (q.square() + &q * 6 + 1).checked_sub(n).unwrap_or_default();
    require(margin.square() > (&q + 1).square() * &q * 16, "Q > (N^(1/4) + 1)^2")?;
    let cofactor = quotient(&m, &q, "Q divides M")?;
    // The theorem does not need this, but one format asks for it.
    require(format != Format::Mpu || m != q, "M != Q")?;

    const NOT_VANISHED: &str = "(M/Q)P is not the identity";
    const VANISHES: &str = "MP is the identity";
    let r = multiple(modulo, &a, &[x, y], &cofactor, NOT_VANISHED)?;
    let before_the_end = multiple(modulo, &a, &r, &(&q - 1), VANISHES)?;
    let [x, y] = r;
    require(before_the_end == [x, modulo.modulus.neg(&y)], VANISHES)?;
    Ok(q)
}

/// The ranges that the formats set for the short forms of a curve. The theorem needs none of them.
fn check_ranges(n: &Natural, reason: &Reason) -> Checked<()> {
    let is_centred = |value: &Integer| *value.magnitude() <= n >> 1;
    let t = match reason {
        Reason::Ecpp3 { a, b, t, .. } => {
            require(is_centred(a), "|A| <= N/2")?;
            require(is_centred(b), "|B| <= N/2")?;
            t
        }
        Reason::Ecpp4 { j, t, .. } => {
            require(is_centred(j), "|J| <= N/2")?;
            t
        }
        _ => return Ok(()),
    };
    require(!t.is_negative() && t.magnitude() < n, "0 <= T < N")
}
