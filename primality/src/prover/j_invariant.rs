//! Klein's invariant j of the curve that belongs to a form, as a complex number.
//!
//! The form (a, b, c) has the root τ = (−b + √D)/2a. With q = e^(2πiτ),
//!
//! ```text
//! j = (1 + 256·q·u)³ / (q·u),   where u = (E(q²)/E(q))^24 and E(q) = (1 − q)(1 − q²)(1 − q³)….
//! ```
//!
//! By Euler's pentagonal number theorem, E(q) = 1 − q − q² + q⁵ + q⁷ − q¹² − q¹⁵ + …. A reduced form
//! has |q| ≤ e^(−π√3) < 1/230, so p bits take only about √p/2 terms, and u is within 12% of 1.

use std::f64::consts::{LOG2_E, PI};

use arith::{Integer, Natural};

use super::complex::Complex;
use super::forms::Form;

/// A bound on the bits before the point of j. It differs from 1/q by less than 2^12.
pub(super) fn bits_of_j(form: Form) -> u64 {
    let bits_of_inverse_q = PI * LOG2_E * (-form.discriminant() as f64).sqrt() / form.a as f64;
    (bits_of_inverse_q as u64).max(12) + 2
}

/// j, from `pi` = π·2^precision. Its error is below (1 + |j|)·√|D|·2^(20 − precision).
pub(super) fn j_invariant(form: Form, pi: &Natural, precision: u64) -> Complex {
    let root = (Natural::from(form.discriminant().unsigned_abs()) << (2 * precision)).isqrt();
    let re = Integer::from((pi * root) >> precision);
    let inverse_q =
        Complex { re, im: Integer::from(pi.clone()) * form.b, precision }.over(form.a).exp();
    let one = Complex::whole(1, precision);
    let q = &one / &inverse_q;

    let cube = |z: Complex| &z.square() * &z;
    let u = cube(&euler(&q.square()) / &euler(&q)).square().square().square();
    let numerator = cube(&one + &(&q * &u).times(256));
    &(&numerator / &u) * &inverse_q
}

/// E(q), whose terms are (−1)^n·q^(n(3n − 1)/2)·(1 + q^n).
fn euler(q: &Complex) -> Complex {
    let mut sum = Complex::whole(1, q.precision);
    let (mut term, mut q_to_the_n) = (q.times(-1), q.clone());
    while !term.is_zero() {
        let second_term = &term * &q_to_the_n;
        sum = &(&sum + &term) + &second_term;
        // The next exponent is 2n + 1 further on.
        let next_power = &q_to_the_n * q;
        term = (&(&second_term * &q_to_the_n) * &next_power).times(-1);
        q_to_the_n = next_power;
    }
    sum
}
