//! Exhaustive checks with 8-bit limbs, where a correction that 64-bit limbs need once in 2^64
//! steps is needed once in 256.
//!
//! Where plain arithmetic can tell which correction a case needs, the test counts the cases of each
//! kind and fails if a kind is missing. The `thorough` tests run the same checks over wider ranges.

use std::collections::BTreeSet;
use std::fmt::Debug;

use arith::Modulus;
use arith::algorithms::{Division, Multiplication};
use arith::cost::{self, Model};

use crate::support::natural;

const B: u128 = 256;
const EDGES: [u128; 6] = [0, 255, 128, 1, 254, 127];

/// Every number of at most `limbs` limbs, each taken from `alphabet`.
fn numbers(alphabet: &[u128], limbs: u32) -> Vec<u128> {
    let extend = |high: &u128| alphabet.iter().map(|low| high * B + low).collect::<Vec<_>>();
    (0..limbs).fold(vec![0], |shorter, _| shorter.iter().flat_map(extend).collect())
}

fn assert_met<T: Ord + Debug, const N: usize>(met: BTreeSet<T>, kinds: [T; N]) {
    assert_eq!(met, BTreeSet::from(kinds));
}

fn assert_quotient(algorithm: Division, a: u128, d: u128) {
    let found = algorithm.div_rem(&natural(a), &natural(d));
    assert_eq!(found, Ok((natural(a / d), natural(a % d))), "{a:#x} / {d:#x}");
}

/// One step with a reciprocal: each divisor of one or two limbs, under each quotient limb given,
/// with the least and the largest remainder.
fn short_divisors(quotients: &[u128], divisors: impl Iterator<Item = u128>) {
    for d in divisors {
        for q in quotients {
            assert_quotient(Division::Schoolbook, q * d, d);
            assert_quotient(Division::Schoolbook, q * d + d - 1, d);
        }
    }
}

#[test]
fn every_divisor_of_one_limb_and_every_normalised_one_of_two() {
    short_divisors(&Vec::from_iter(0..B), 1..B);
    short_divisors(&[254, 255], B * B / 2..B * B);
}

/// How the estimate from the top limbs relates to the true quotient limb.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Estimate {
    Right,
    AddBack,
    WouldBeB,
    WouldBeBWithExcess,
}

fn long_division(alphabet: &[u128]) {
    let mut met = BTreeSet::new();
    let dividends = numbers(alphabet, 4);
    for d in numbers(alphabet, 3).into_iter().filter(|d| d >> 23 == 1) {
        for &a in &dividends {
            assert_quotient(Division::Schoolbook, a, d);
            assert_quotient(Division::Schoolbook, a * B + 1, d >> 1);
            // The last row divides this by d, and estimates by dropping one limb from both.
            let rest = (a / B % d) * B + a % B;
            let (estimate, top) = (rest / B / (d / B), d / B);
            met.insert(match estimate - rest / d {
                _ if estimate >= B && top + rest / B % B >= B * B => Estimate::WouldBeBWithExcess,
                _ if estimate >= B => Estimate::WouldBeB,
                0 => Estimate::Right,
                _ => Estimate::AddBack,
            });
        }
    }
    use Estimate::*;
    assert_met(met, [Right, AddBack, WouldBeB, WouldBeBWithExcess]);
}

#[test]
fn long_division_meets_every_correction() {
    long_division(&EDGES[..4]);
}

/// Eight limbs into twelve is the least that recurses. It estimates by dropping four from both.
fn recursive_division(alphabet: &[u128]) {
    let mut too_large_by = BTreeSet::new();
    for d in numbers(&EDGES[..2], 7).into_iter().flat_map(|low| [128 << 56 | low, 255 << 56 | low])
    {
        for q in numbers(alphabet, 4) {
            let cases = [q * d, q * d + d - 1, (q + (1 << 32)) * d + d - 1];
            for a in cases.into_iter().filter(|a| a >> 88 != 0) {
                assert_quotient(Division::Recursive, a, d);
                too_large_by.insert((a >> 32) / (d >> 32) - a / d);
            }
        }
    }
    assert_met(too_large_by, [0, 1, 2, 3, 4]);
}

#[test]
fn recursive_division_meets_every_count_of_corrections() {
    recursive_division(&EDGES[..2]);
}

/// Eight limbs into sixteen is the least that goes by Newton's reciprocal. Its estimate is too small
/// most often for an exact multiple.
#[test]
fn newtons_division_at_the_edges() {
    let low = numbers(&EDGES[..2], 7);
    for d in low.iter().flat_map(|low| [128 << 56 | low, 255 << 56 | low]) {
        for q in low.iter().step_by(9).map(|low| 255 << 56 | low) {
            assert_quotient(Division::Newton, q * d, d);
            assert_quotient(Division::Newton, q * d + d - 1, d);
        }
    }
}

/// Every pair of numbers of four limbs, the least that Karatsuba's method splits.
fn karatsuba(alphabet: &[u128]) {
    let mut met = BTreeSet::new();
    let factors: Vec<_> = numbers(alphabet, 4).into_iter().filter(|a| a >> 24 != 0).collect();
    for &a in &factors {
        assert_eq!(Multiplication::Karatsuba.square(&natural(a)), natural(a * a));
        for &b in &factors {
            assert_eq!(
                Multiplication::Karatsuba.multiply(&natural(a), &natural(b)),
                natural(a * b)
            );
            let [a0, a1, b0, b1] = [a & 0xffff, a >> 16, b & 0xffff, b >> 16];
            met.insert((a0 < a1, b0 < b1, (a0 * b1 + a1 * b0) >> 32));
        }
    }
    // Each sign of each difference, with and without a carry out of the cross terms.
    assert_eq!(met.len(), 8, "{met:?}");
}

#[test]
fn karatsuba_meets_every_sign_and_carry() {
    karatsuba(&EDGES[..4]);
}

#[test]
fn karatsuba_with_uneven_halves() {
    for a in numbers(&EDGES[..2], 9) {
        for b in numbers(&EDGES[..2], 6) {
            assert_eq!(
                Multiplication::Karatsuba.multiply(&natural(a), &natural(b)),
                natural(a * b)
            );
        }
    }
}

/// Where Montgomery's reduction lands before its last subtraction.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Landing {
    BelowModulus,
    OnModulus,
    AboveModulus,
    BeyondTheLimbs,
}

/// Squares each residue modulo each n, which has as many limbs as `r` has zero limbs.
fn montgomery(r: u128, moduli: impl Iterator<Item = u128>) {
    let mut met = BTreeSet::new();
    for n in moduli {
        let modulus = Modulus::new(&natural(n)).unwrap();
        let negated_inverse = (0..r).find(|x| (x * n + 1) % r == 0).unwrap();
        for x in 0..n {
            let square = || modulus.square_repeatedly(&natural(x), 1);
            // Short moduli have code of fixed length. Measuring selects the code for any length.
            assert_eq!(square(), natural(x * x % n), "{x}² mod {n}");
            assert_eq!(cost::measure(Model::Schoolbook, square).0, natural(x * x % n));
            let t = (x * r % n).pow(2);
            met.insert(match (t + t * negated_inverse % r * n) / r {
                landing if landing >= r => Landing::BeyondTheLimbs,
                landing if landing > n => Landing::AboveModulus,
                landing if landing == n => Landing::OnModulus,
                _ => Landing::BelowModulus,
            });
        }
    }
    use Landing::*;
    assert_met(met, [BelowModulus, OnModulus, AboveModulus, BeyondTheLimbs]);
}

#[test]
fn montgomery_reduction_meets_every_landing() {
    montgomery(B, (1..B).step_by(2));
}

#[test]
#[ignore = "slow without optimisation"]
fn thorough_exhaustive_checks() {
    for d in 1..B {
        (0..B * B).for_each(|a| assert_quotient(Division::Schoolbook, a, d));
    }
    short_divisors(&Vec::from_iter(0..B), B..B * B);
    long_division(&EDGES);
    recursive_division(&EDGES);
    karatsuba(&EDGES);
    montgomery(B * B, (B + 1..B * B).step_by(1022).chain([B * B - 1]));
}
