//! The blocks that rest on factors of N − 1 or N + 1. In each, N is odd and above 2.
//!
//! They share one idea. The conditions force an element to have an order, modulo a prime p of N,
//! that the Qs divide. That order also divides p − 1 (or p ± 1), so p is large: too large for N to
//! have another factor. "BLS" and its number name a theorem of Brillhart, Lehmer and Selfridge.

use arith::{Integer, Natural};

use super::conditions::{Checked, Modulo, quotient, require, smaller};
use crate::verifier::cube_root::{self, without_powers_of};

/// A has order N − 1, so all of 1..N are units.
pub(super) fn lucas(modulo: &Modulo, qs: &[Natural], a: &Natural) -> Checked<Vec<Natural>> {
    let (n, minus_one) = (modulo.n(), modulo.n() - 1);
    require(*a > 1 && a < n, "1 < A < N")?;
    require(modulo.pow(a, &minus_one)?.is_one(), "A^(N-1) = 1")?;
    let mut rest = minus_one.clone();
    for q in qs {
        require(*q > 1 && *q < minus_one, "1 < Q < N - 1")?;
        let m = quotient(&minus_one, q, "Q divides N - 1")?;
        require(!modulo.pow(a, &m)?.is_one(), "A^((N-1)/Q) != 1")?;
        rest = without_powers_of(q, rest);
    }
    require(rest.is_one(), "the Qs factor N - 1 completely")?;
    Ok(qs.to_vec())
}

/// Every prime of N is 1 modulo Q, and so above √N.
pub(super) fn pocklington(modulo: &Modulo, q: &Integer, a: &Integer) -> Checked<Natural> {
    let (n, minus_one) = (modulo.n(), modulo.n() - 1);
    let q = smaller(q, n)?;
    let m = quotient(&minus_one, &q, "Q divides N - 1")?;
    require(m.is_even(), "M is even")?;
    require(m < q, "M < Q")?;
    require(!a.is_negative() && *a.magnitude() > 1, "A > 1")?;
    let power = modulo.pow(a.magnitude(), &m)?;
    require(modulo.pow(&power, &q)?.is_one(), "A^(N-1) = 1")?;
    require((power - 1).gcd(n).is_one(), "gcd(A^M - 1, N) = 1")?;
    Ok(q)
}

/// Some prime of N is 1 modulo 2Q. So is its cofactor, which must then be 1.
pub(super) fn bls3(modulo: &Modulo, q: &Integer, a: &Integer) -> Checked<Natural> {
    let (n, minus_one) = (modulo.n(), modulo.n() - 1);
    let q = smaller(q, n)?;
    require(q.is_odd(), "Q is odd")?;
    let m = quotient(&minus_one, &q, "Q divides N - 1")?;
    require((&q * 2 + 1).square() > *n, "2Q + 1 > sqrt(N)")?;
    let power = modulo.pow(&modulo.residue(a), &(m >> 1))?;
    require(modulo.pow(&power, &q)? == minus_one, "A^((N-1)/2) = -1")?;
    require(power != minus_one, "A^(M/2) != -1")?;
    Ok(q)
}

/// Some prime of N is ±1 modulo 2Q. So is its cofactor, which must then be 1.
pub(super) fn bls15(modulo: &Modulo, q: &Integer, lp: &Integer, lq: &Integer) -> Checked<Natural> {
    let (n, plus_one) = (modulo.n(), modulo.n() + 1);
    let q = smaller(q, n)?;
    require(q.is_odd(), "Q is odd")?;
    let m = quotient(&plus_one, &q, "Q divides N + 1")?;
    require((&q * 2 - 1).square() > *n, "2Q - 1 > sqrt(N)")?;
    let discriminant = lp * lp - lq * Integer::from(4);
    require(!discriminant.is_zero(), "D != 0")?;
    require(modulo.residue(&discriminant).jacobi(n) == Ok(-1), "Jacobi(D, N) = -1")?;
    let (lp, lq) = (modulo.residue(lp), modulo.residue(lq));
    require(!lucas_v(modulo, &lp, &lq, &(m >> 1))?.is_zero(), "V_(M/2) != 0")?;
    require(lucas_v(modulo, &lp, &lq, &(plus_one >> 1))?.is_zero(), "V_((N+1)/2) = 0")?;
    Ok(q)
}

/// Every prime of N is 1 modulo F, and [`cube_root`] shows that no two such numbers multiply to N.
pub(super) fn bls5(modulo: &Modulo, pairs: &[(Natural, Natural)]) -> Checked<Vec<Natural>> {
    let (n, minus_one) = (modulo.n(), modulo.n() - 1);
    let mut rest = minus_one.clone();
    for (q, a) in pairs {
        require(*q > 1 && *q < minus_one, "1 < Q < N - 1")?;
        require(*a > 1 && a < n, "1 < A < N")?;
        let power = modulo.pow(a, &quotient(&minus_one, q, "Q divides N - 1")?)?;
        require(modulo.pow(&power, q)?.is_one(), "A^(N-1) = 1")?;
        require((power - 1).gcd(n).is_one(), "gcd(A^((N-1)/Q) - 1, N) = 1")?;
        rest = without_powers_of(q, rest);
    }
    // F is even because the first Q is 2.
    let f = minus_one / &rest;
    require(f.gcd(&rest).is_one(), "gcd(F, R) = 1")?;
    require(cube_root::is_within_bound(n, &f), "N < (F + 1)(2F^2 + (r - 1)F + 1)")?;
    require(cube_root::factor(n, &f).is_none(), "s = 0 or r^2 - 8s is not a square")?;
    Ok(pairs.iter().map(|(q, _)| q.clone()).collect())
}

/// V_k, where V_0 = 2, V_1 = P and V_(j+1) = P·V_j − Q·V_(j−1).
///
/// It holds V_j, V_(j+1) and Q^j while j takes on the bits of k from the top, by
/// V_2j = V_j² − 2Q^j and V_(2j+1) = V_j·V_(j+1) − P·Q^j.
fn lucas_v(modulo: &Modulo, p: &Natural, q: &Natural, k: &Natural) -> Checked<Natural> {
    let modulus = &modulo.modulus;
    let (mut v, mut next, mut q_power) = (Natural::from(2u64), p.clone(), Natural::ONE);
    for index in (0..k.bits()).rev() {
        modulo.step()?;
        let middle = modulus.sub(&(&v * &next), &(p * &q_power));
        if k.bit(index) {
            let next_power = modulus.mul(&q_power, q);
            v = middle;
            next = modulus.sub(&next.square(), &(&next_power * 2));
            q_power = modulus.mul(&q_power, &next_power);
        } else {
            v = modulus.sub(&v.square(), &(&q_power * 2));
            next = middle;
            q_power = modulus.square(&q_power);
        }
    }
    Ok(v)
}
