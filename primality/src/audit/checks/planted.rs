//! Faults of the kinds that libraries have shipped, planted to show that the checks can fail.

use arith::Natural;

use super::modular::Shape;
use super::{Check, integers, modular};

fn assert_caught(check: Check, reason: &str) {
    let tally = check.run(1, 512);
    assert!(tally.failed > 0, "{} missed the fault", tally.check);
    assert!(tally.passed > tally.failed, "the fault is meant to be a rare one: {tally:?}");
    let failure = tally.first_failure.unwrap();
    assert!(failure.contains("0x") && failure.ends_with(reason), "{failure}");
}

/// Uniform operands would meet this fault once in 2^64 products.
#[test]
fn a_carry_lost_in_an_all_ones_limb_is_caught() {
    let multiply = |a: &Natural, b: &Natural| {
        let (low, high) = (a * b.low_bits(64), (a * (b >> 64)) << 64);
        let carry = (low.low_bits(128) + high.low_bits(128)) >> 128;
        let passes_through = (&low >> 128).low_bits(64) + (&high >> 128).low_bits(64) == u64::MAX;
        low + high - if passes_through { carry << 192 } else { Natural::ZERO }
    };
    assert_caught(integers::product("planted", multiply), "the answers differ");
}

#[test]
fn a_division_that_never_adds_back_is_caught() {
    let divide = |a: &Natural, d: &Natural| {
        let (quotient, remainder) = a.div_rem(d)?;
        let dropped = d.bits().saturating_sub(128);
        let estimate = (a >> dropped) / (d >> dropped);
        Ok((if quotient.bits() <= 64 { estimate } else { quotient }, remainder))
    };
    assert_caught(integers::division("planted", divide), "the answers differ");
}

#[test]
fn a_missing_last_reduction_is_caught() {
    let check = modular::power("planted", Shape::Odd, |modulus, base, exponent| {
        let power = modulus.pow(base, exponent);
        if power.is_zero() { modulus.value().clone() } else { power }
    });
    assert_caught(check, "the answers differ");
}

#[test]
fn a_panic_is_counted_as_a_failure() {
    let symbol = |a: &Natural, n: &Natural| {
        assert!(n.bits() != 129, "planted");
        a.jacobi(n)
    };
    assert_caught(integers::jacobi("planted", symbol), "the arithmetic panicked");
}
