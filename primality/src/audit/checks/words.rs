//! Checks against the compiler's own `u128`.

use std::num::NonZeroU64;

use arith::Natural;
use arith::word::{self, WordModulus};

use super::{Check, Judge};
use crate::audit::reference::Reference;
use crate::audit::trial::Trial;

pub(super) fn checks() -> Vec<Check> {
    vec![
        Check::new("u128/operators", Judge::U128, 128, operators),
        Check::new("u128/word-modulus", Judge::U128, 64, word_modulus),
        Check::new("word-gcd", Judge::Reference, 64, word_gcd),
    ]
}

fn wide(value: Reference) -> u128 {
    (0..4).map(|i| u128::from(value.digit(i)) << (32 * i)).sum()
}

fn operators(trial: &mut Trial) -> bool {
    let (a, b, shift) = (wide(trial.full()), wide(trial.any()), trial.choose(0, 127));
    let (x, y) = (Natural::from(a), Natural::from(b));
    let answers = [
        (&x + &y, a.checked_add(b)),
        (x.abs_diff(&y), Some(a.abs_diff(b))),
        (&x * &y, a.checked_mul(b)),
        (x.square(), a.checked_mul(a)),
        (&x / &y, Some(a / b)),
        (&x % &y, Some(a % b)),
        (&x & &y, Some(a & b)),
        (&x | &y, Some(a | b)),
        (&x ^ &y, Some(a ^ b)),
        (&x << shift, a.checked_mul(1 << shift)),
        (&x >> shift, Some(a >> shift)),
        (x.isqrt(), Some(a.isqrt())),
    ];
    answers.iter().all(|(found, expected)| found.to_u128() == *expected)
        && x.cmp(&y) == a.cmp(&b)
        && x.to_string() == a.to_string()
}

fn word_modulus(trial: &mut Trial) -> bool {
    let (n, a, b, e) = (trial.word() | 1, trial.word(), trial.word(), trial.word());
    let (Some(modulus), Some(divisor)) = (WordModulus::new(n), NonZeroU64::new(n)) else {
        return false;
    };
    let (x, y) = (modulus.residue(a), modulus.residue(b));
    let plain_product = word::mul_mod(a, b, divisor);
    let n = u128::from(n);
    let (a, b) = (u128::from(a) % n, u128::from(b) % n);
    let factor = |bit: u32| if e >> bit & 1 == 1 { a } else { 1 };
    let power = (0..64).rfold(1, |power, bit| power * power % n * factor(bit) % n);
    let answers = [
        (modulus.add(x, y), a + b),
        (modulus.sub(x, y), a + n - b),
        (modulus.mul(x, y), a * b),
        (modulus.square(x), a * a),
        (modulus.mul_sub(x, x, y), a * a + (n - b)),
        (modulus.pow(x, e), power),
    ];
    answers.iter().all(|&(found, expected)| u128::from(modulus.to_u64(found)) == expected % n)
        && u128::from(plain_product) == a * b % n
}

fn word_gcd(trial: &mut Trial) -> bool {
    let (a, n) = (trial.word(), trial.word() | 1);
    let [top, bottom, one] = [a, n, 1].map(Reference::small);
    let gcd = top.gcd(&bottom);
    let inverse_is_right = match word::inverse_mod(a, n) {
        Some(inverse) => inverse < n && (&top * &Reference::small(inverse)).rem_word(n) == 1 % n,
        None => gcd != one,
    };
    inverse_is_right
        && Reference::small(word::gcd(a, n)) == gcd
        && word::jacobi(a, n) == Some(top.jacobi(&bottom))
}
