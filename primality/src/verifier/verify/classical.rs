//! The blocks that rest on factors of N − 1 or N + 1. In each, N is odd and above 2.
//!
//! They share one idea. The conditions force an element to have an order, modulo a prime p of N,
//! that the Qs divide. That order also divides p − 1 (or p ± 1), so p is large: too large for N to
//! have another factor. "BLS" and its number name a theorem of Brillhart, Lehmer and Selfridge.

use arith::{Integer, Modulus, Natural};

use super::{Checked, quotient, require, residue, smaller};

/// A has order N − 1, so all of 1..N are units.
pub(super) fn lucas(modulus: &Modulus, qs: &[Natural], a: &Natural) -> Checked<Vec<Natural>> {
    let (n, minus_one) = (modulus.value(), modulus.value() - 1);
    require(*a > 1 && a < n, "1 < A < N")?;
    require(modulus.pow(a, &minus_one).is_one(), "A^(N-1) = 1")?;
    for q in qs {
        require(*q > 1 && *q < minus_one, "1 < Q < N - 1")?;
        let m = quotient(&minus_one, q, "Q divides N - 1")?;
        require(!modulus.pow(a, &m).is_one(), "A^((N-1)/Q) != 1")?;
    }
    require(without_factors(minus_one, qs).is_one(), "the Qs factor N - 1 completely")?;
    Ok(qs.to_vec())
}

/// Every prime of N is 1 modulo Q, and so above √N.
pub(super) fn pocklington(modulus: &Modulus, q: &Integer, a: &Integer) -> Checked<Natural> {
    let (n, minus_one) = (modulus.value(), modulus.value() - 1);
    let q = smaller(q, n)?;
    let m = quotient(&minus_one, &q, "Q divides N - 1")?;
    require(m.is_even(), "M is even")?;
    require(m < q, "M < Q")?;
    require(!a.is_negative() && *a.magnitude() > 1, "A > 1")?;
    let power = modulus.pow(a.magnitude(), &m);
    require(modulus.pow(&power, &q).is_one(), "A^(N-1) = 1")?;
    require(power.abs_diff(&Natural::ONE).gcd(n).is_one(), "gcd(A^M - 1, N) = 1")?;
    Ok(q)
}

/// Some prime of N is 1 modulo 2Q. So is its cofactor, which must then be 1.
pub(super) fn bls3(modulus: &Modulus, q: &Integer, a: &Integer) -> Checked<Natural> {
    let (n, minus_one) = (modulus.value(), modulus.value() - 1);
    let q = smaller(q, n)?;
    require(q.is_odd(), "Q is odd")?;
    let m = quotient(&minus_one, &q, "Q divides N - 1")?;
    require((&q * 2 + 1).square() > *n, "2Q + 1 > sqrt(N)")?;
    let power = modulus.pow(&residue(a, modulus), &(m >> 1));
    require(modulus.pow(&power, &q) == minus_one, "A^((N-1)/2) = -1")?;
    require(power != minus_one, "A^(M/2) != -1")?;
    Ok(q)
}

/// Some prime of N is ±1 modulo 2Q. So is its cofactor, which must then be 1.
pub(super) fn bls15(
    modulus: &Modulus,
    q: &Integer,
    lp: &Integer,
    lq: &Integer,
) -> Checked<Natural> {
    let (n, plus_one) = (modulus.value(), modulus.value() + 1);
    let q = smaller(q, n)?;
    require(q.is_odd(), "Q is odd")?;
    let m = quotient(&plus_one, &q, "Q divides N + 1")?;
    require((&q * 2 - 1).square() > *n, "2Q - 1 > sqrt(N)")?;
    let discriminant = lp * lp - lq * Integer::from(4);
    require(!discriminant.is_zero(), "D != 0")?;
    require(residue(&discriminant, modulus).jacobi(n) == Ok(-1), "Jacobi(D, N) = -1")?;
    let v = |k: Natural| lucas_v(modulus, &residue(lp, modulus), &residue(lq, modulus), &k);
    require(!v(m >> 1).is_zero(), "V_(M/2) != 0")?;
    require(v(plus_one >> 1).is_zero(), "V_((N+1)/2) = 0")?;
    Ok(q)
}

/// Every prime of N is 1 modulo F. Below the bound a composite N is then (cF + 1)(dF + 1) with
/// c + d = r and cd = 2s, which makes r² − 8s the square of c − d.
pub(super) fn bls5(modulus: &Modulus, pairs: &[(Natural, Natural)]) -> Checked<Vec<Natural>> {
    let (n, minus_one) = (modulus.value(), modulus.value() - 1);
    for (q, a) in pairs {
        require(*q > 1 && *q < minus_one, "1 < Q < N - 1")?;
        require(*a > 1 && a < n, "1 < A < N")?;
        let power = modulus.pow(a, &quotient(&minus_one, q, "Q divides N - 1")?);
        require(modulus.pow(&power, q).is_one(), "A^(N-1) = 1")?;
        require(power.abs_diff(&Natural::ONE).gcd(n).is_one(), "gcd(A^((N-1)/Q) - 1, N) = 1")?;
    }
    let qs: Vec<_> = pairs.iter().map(|(q, _)| q.clone()).collect();
    let rest = without_factors(minus_one.clone(), &qs);
    // F is even because the first Q is 2. So R is odd, and r is at least 1.
    let f = minus_one / &rest;
    require(f.gcd(&rest).is_one(), "gcd(F, R) = 1")?;
    let (s, r) = (&rest / (&f * 2), &rest % (&f * 2));
    let bound = (&f + 1) * (f.square() * 2 + (&r - 1) * &f + 1);
    require(*n < bound, "N < (F + 1)(2F^2 + (r - 1)F + 1)")?;
    let is_square = r.square().checked_sub(&(&s * 8)).is_some_and(|value| value.is_square());
    require(s.is_zero() || !is_square, "s = 0 or r^2 - 8s is not a square")?;
    Ok(qs)
}

/// `value` ≥ 1 divided by each of `qs` ≥ 2 as often as it goes.
fn without_factors(mut value: Natural, qs: &[Natural]) -> Natural {
    for q in qs {
        while (&value % q).is_zero() {
            value /= q;
        }
    }
    value
}

/// V_k, where V_0 = 2, V_1 = P and V_(j+1) = P·V_j − Q·V_(j−1).
///
/// It holds V_j, V_(j+1) and Q^j while j takes on the bits of k from the top, by
/// V_2j = V_j² − 2Q^j and V_(2j+1) = V_j·V_(j+1) − P·Q^j.
fn lucas_v(modulus: &Modulus, p: &Natural, q: &Natural, k: &Natural) -> Natural {
    let mul_sub = |a: &Natural, b: &Natural, c: Natural| modulus.sub(&(a * b), &c);
    let (mut v, mut next, mut q_power) = (Natural::from(2u64), p.clone(), Natural::ONE);
    for index in (0..k.bits()).rev() {
        let middle = mul_sub(&v, &next, p * &q_power);
        if k.bit(index) {
            let next_power = modulus.mul(&q_power, q);
            (v, next) = (middle, mul_sub(&next, &next, &next_power * 2));
            q_power = modulus.mul(&q_power, &next_power);
        } else {
            (v, next) = (mul_sub(&v, &v, &q_power * 2), middle);
            q_power = modulus.square(&q_power);
        }
    }
    v
}
