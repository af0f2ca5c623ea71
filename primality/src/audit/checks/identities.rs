//! Checks by algebraic identities, at sizes that the reference cannot reach.

use arith::{Integer, Natural, pow_mod_batch};

use super::modular::{Shape, prepare};
use super::{Check, Judge};
use crate::audit::reference::Reference;
use crate::audit::trial::Trial;

/// The largest prime below 2^64. A wrong number has the right residue once in 2^64 tries.
const PRIME: u64 = u64::MAX - 58;

pub(super) fn checks() -> Vec<Check> {
    let check = |name: &str, identity, max_bits, case: fn(&mut Trial) -> bool| {
        Check::new(format!("identity/{name}"), Judge::Identity(identity), max_bits, case)
    };
    vec![
        check("multiply", "ab and a² modulo a 64-bit prime", 1 << 22, products)
            .straddling(&["product", "square"]),
        check("divide", "a = qd + r modulo a 64-bit prime, r < d", 1 << 20, division)
            .straddling(&["division"]),
        check("square-root", "a = s² + r, r ≤ 2s", 1 << 19, square_root),
        check("radix", "digits modulo a 64-bit prime, and parsed back", 1 << 20, conversion)
            .straddling(&["printing", "conversion"]),
        check("gcd", "g = ax + by divides a and b", 1 << 17, bezout).straddling(&["gcd"]),
        check("jacobi", "(ab/n) = (a/n)(b/n), and reciprocity", 1 << 17, reciprocity),
        check("exponents", "a^e · a^f = a^(e+f), alone and in a batch", 1 << 12, exponents),
        check("lucas", "V_2k = V_k² − 2 and V_2k+1 = V_k·V_k+1 − p", 1 << 12, lucas),
        check("huge-moduli", "the modular loops against products and divisions", 1 << 18, loops)
            .straddling(&["reduction", "barrett", "_form", "weighted"]),
    ]
}

/// The residue modulo `PRIME`, worked out by the reference.
fn residue(value: &Natural) -> u128 {
    Reference::of(value).rem_word(PRIME).into()
}

/// Whether `total` = `a`·`b` + `c` modulo `PRIME`.
fn balances(total: &Natural, a: &Natural, b: &Natural, c: &Natural) -> bool {
    residue(total) == (residue(a) * residue(b) + residue(c)) % u128::from(PRIME)
}

fn products(trial: &mut Trial) -> bool {
    let (a, b) = (trial.full().natural(), trial.any().natural());
    balances(&(&a * &b), &a, &b, &Natural::ZERO) && balances(&a.square(), &a, &a, &Natural::ZERO)
}

fn division(trial: &mut Trial) -> bool {
    let (a, d) = (trial.exactly(2 * trial.bits).natural(), trial.any().natural());
    a.div_rem(&d).is_ok_and(|(q, r)| r < d && balances(&a, &q, &d, &r))
}

fn square_root(trial: &mut Trial) -> bool {
    let a = trial.full().natural();
    let root = a.isqrt();
    a.checked_sub(&root.square())
        .is_some_and(|rest| rest <= &root << 1 && balances(&a, &root, &root, &rest))
}

fn conversion(trial: &mut Trial) -> bool {
    let a = trial.full().natural();
    let text = a.to_string();
    let horner = |value: u128, digit: char| {
        Some((10 * value + u128::from(digit.to_digit(10)?)) % u128::from(PRIME))
    };
    text.chars().try_fold(0, horner) == Some(residue(&a)) && text.parse() == Ok(a)
}

/// A common divisor that is a combination of a and b is the greatest.
fn bezout(trial: &mut Trial) -> bool {
    let (a, b) = (trial.full().natural(), trial.any().natural());
    let (gcd, x, y) = a.extended_gcd(&b);
    gcd == a.gcd(&b)
        && (&a % &gcd).is_zero()
        && (&b % &gcd).is_zero()
        && x * Integer::from(a) + y * Integer::from(b) == Integer::from(gcd)
}

fn reciprocity(trial: &mut Trial) -> bool {
    let [a, b, n] = [trial.odd(), trial.any(), trial.odd()].map(|it| it.natural());
    let symbols = [a.jacobi(&n), b.jacobi(&n), (&a * &b).jacobi(&n), n.jacobi(&a)];
    let [Ok(of_a), Ok(of_b), Ok(of_product), Ok(flipped)] = symbols else { return false };
    let sign = if a.bit(1) && n.bit(1) { -1 } else { 1 };
    of_product == of_a * of_b && flipped == sign * of_a && (of_a != 0) == a.gcd(&n).is_one()
}

fn exponents(trial: &mut Trial) -> bool {
    let n = prepare(&Shape::Odd.draw(trial));
    let base = if trial.choose(0, 2) == 0 { Natural::from(2u8) } else { trial.any().natural() };
    let (e, f) = (trial.full().natural(), trial.any().natural());
    let sum = &e + &f;
    let jobs = [&e, &f, &sum].map(|exponent| (&n, &base, exponent));
    let powers = jobs.map(|(n, base, exponent)| n.pow(base, exponent));
    n.mul(&powers[0], &powers[1]) == powers[2] && pow_mod_batch(&jobs) == powers
}

/// The ladder for k from p must meet the ladder for k from V_2, which takes another route to V_2k.
fn lucas(trial: &mut Trial) -> bool {
    let (n, two) = (prepare(&Shape::Odd.draw(trial)), Natural::from(2u8));
    let (p, k) = (trial.any().natural(), trial.full().natural());
    let (v, next) = n.lucas_ladder(&p, &k);
    let (doubled, doubled_next) = n.lucas_ladder(&n.sub(&n.square(&p), &two), &k);
    // p·V_2k+1 = V_2k + V_2k+2 gives the odd term without a third ladder.
    doubled == n.sub(&n.square(&v), &two)
        && n.add(&doubled, &doubled_next) == n.mul(&p, &n.sub(&n.mul(&v, &next), &p))
}

fn loops(trial: &mut Trial) -> bool {
    [Shape::Odd, Shape::Mersenne, Shape::Proth, Shape::Riesel].iter().all(|shape| {
        let modulus = prepare(&shape.draw(trial));
        let (n, x) = (modulus.value(), trial.full().natural());
        let square = x.square() % n;
        let double = |square: Natural| (square + n + n - 2) % n;
        modulus.pow(&x, &Natural::from(3u8)) == &square * &x % n
            && modulus.lucas_doublings(&x, 2) == double(double(square).square())
    })
}
