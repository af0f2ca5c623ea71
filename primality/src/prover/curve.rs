//! A curve with a given number of points, and a point on it.
//!
//! The curve y² = x³ + Ax + B with A = 3j(1728 − j) and B = 2j(1728 − j)² has the invariant j. If j
//! is a root of the class polynomial, it has N + 1 − t or N + 1 + t points, and its twist by a
//! non-square has the other number. For any T let L = T³ + AT + B. Then (TL, L²) lies on the twist
//! by L, so a point costs no square root, and the Jacobi symbol of L chooses between the two curves.
//!
//! For D = −3 the curves are y² = x³ + B, and for D = −4 they are y² = x³ − Ax. Counting points by
//! Euler's criterion gives t ≡ t₁·B^((N−1)/6) and t ≡ t₁·A^((N−1)/4) modulo N, where t₁ belongs to
//! y² = x³ + 1 or y² = x³ − x. Those have 12 and 8 evident points, which tells t₁ from the other t.

use arith::{Integer, Modulus, Natural};

use super::class_polynomial::root_modulo;
use super::cornacchia::{orders, trace};
use super::discriminants::Discriminant;
use super::link::Link;
use super::stop::{Stop, poll};
use crate::Control;
use crate::verifier::Reason;

/// One of the first two points nearly always serves. The others are for one of small order.
const POINTS: usize = 6;

/// A sixth or a quarter of all coefficients give each t. For a prime these many do not all miss.
const MOST_COEFFICIENTS: i64 = 2000;

/// Blocks for the link, of which the verifier will accept one if N is prime.
pub(super) fn reasons(
    link: &Link,
    discriminant: &Discriminant,
    control: Control,
) -> Result<Vec<Reason>, Stop> {
    let modulus = link.square_roots.modulus();
    let (s, r) = (Integer::from(&link.order / &link.q), Integer::from(&link.q));
    if let -3 | -4 = discriminant.value {
        let ([a, b], sign) = with_extra_twists(modulus, discriminant.value, &link.order, control)?;
        let points = points(modulus.value(), [&a, &b], [sign; POINTS])?;
        let reason =
            |t| Reason::Ecpp3 { s: s.clone(), r: r.clone(), a: a.clone(), b: b.clone(), t };
        return Ok(points.into_iter().map(reason).collect());
    }
    let j =
        centred(root_modulo(&discriminant.primes, &link.square_roots, control)?, modulus.value());
    let k = 1728 - &j;
    let signs = std::array::from_fn(|index| if index % 2 == 0 { 1 } else { -1 });
    let points = points(modulus.value(), [&(3 * &j * &k), &(2 * &j * &k * &k)], signs)?;
    let reason = |t| Reason::Ecpp4 { s: s.clone(), r: r.clone(), j: j.clone(), t };
    Ok(points.into_iter().map(reason).collect())
}

/// For D = −3 or −4: small A and B, and the Jacobi symbol of the twists that have `order` points.
fn with_extra_twists(
    modulus: &Modulus,
    discriminant: i64,
    order: &Natural,
    control: Control,
) -> Result<([Integer; 2], i8), Stop> {
    let n = modulus.value();
    let (twists, evident_points) = if discriminant == -3 { (6, 12) } else { (4, 8) };
    let wanted = trace(n, order);
    let first_order = orders(n, discriminant, wanted.magnitude())
        .into_iter()
        .find(|order| (order % evident_points).is_zero())
        .ok_or(Stop::DeadEnd)?;
    let first = trace(n, &first_order);
    for k in 1..MOST_COEFFICIENTS {
        let character =
            modulus.try_pow(&k.unsigned_abs().into(), &(n / twists), |_, _| poll(control))?;
        let t =
            centred((&first * Integer::from(character)).rem_euclid(n).expect("N is not zero"), n);
        if t.magnitude() == wanted.magnitude() {
            let coefficients = if discriminant == -3 { [0, k] } else { [-k, 0] };
            return Ok((coefficients.map(Integer::from), if t == wanted { 1 } else { -1 }));
        }
    }
    Err(Stop::DeadEnd)
}

/// Ascending values of T whose L have these Jacobi symbols.
fn points(n: &Natural, [a, b]: [&Integer; 2], signs: [i8; POINTS]) -> Result<Vec<Integer>, Stop> {
    let residue = |value: &Integer| value.rem_euclid(n).expect("N is not zero");
    let (a, b) = (residue(a), residue(b));
    let mut values = 1..MOST_COEFFICIENTS.unsigned_abs();
    let mut next = |sign| values.find(|&t| (&a * t + &b + t.pow(3)).jacobi(n) == Ok(sign));
    signs.into_iter().map(|sign| next(sign).map(Integer::from).ok_or(Stop::DeadEnd)).collect()
}

/// The same residue between −N/2 and N/2, as the formats ask.
fn centred(residue: Natural, n: &Natural) -> Integer {
    if &residue << 1 > *n { Integer::new(true, n - residue) } else { residue.into() }
}
