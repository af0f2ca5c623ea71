//! Every operation of `Integer` against `i128`.

use std::hash::{BuildHasher, RandomState};

use arith::{Error, Integer, Natural};

use crate::against_u128::{Wide, check};
use crate::support::{natural, plain};

/// Built by the constructor alone, so that the conversions are tested rather than trusted.
fn integer(value: i128) -> Integer {
    Integer::new(value < 0, natural(value.unsigned_abs()))
}

/// Two values of any length, whose signs are chosen by `c`. Now and then they are opposite or equal.
fn operands(a: u128, b: u128, c: u128) -> (i128, i128) {
    let choice = c % 251;
    let b = if choice > 240 { a } else { b };
    let signed = |value: u128, bit: u32| match choice >> bit & 1 {
        0 => value as i128,
        _ => (value as i128).wrapping_neg(),
    };
    (signed(a, 0), signed(b, 1))
}

/// Asserts an operator in all its forms, where `i128` has a result to compare with.
macro_rules! assert_operator {
    ($a:ident $op:tt $assign:tt $b:ident, $expected:expr) => {{
        let expected: fn(i128, i128) -> Option<i128> = $expected;
        let (x, y) = (integer($a), integer($b));
        if let Some(expected) = expected($a, $b) {
            let (mut borrowing, mut owning) = (x.clone(), x.clone());
            borrowing $assign &y;
            owning $assign y.clone();
            let (owned, mixed) = (x.clone() $op y.clone(), x.clone() $op &y);
            for found in [&x $op &y, &x $op y.clone(), mixed, owned, borrowing, owning] {
                assert_eq!(found, integer(expected), "{x} {} {y}", stringify!($op));
            }
        }
        let word = $b as i64;
        if let Some(expected) = expected($a, word.into()) {
            let mut assigned = x.clone();
            assigned $assign word;
            assert_eq!([&x $op word, x.clone() $op word, assigned], [expected; 3].map(integer));
        }
        if let Some(expected) = expected(word.into(), $a) {
            assert_eq!([word $op &x, word $op x.clone()], [expected; 2].map(integer));
        }
    }};
}

#[test]
fn operators() {
    check(|Wide(a), Wide(b), Wide(c)| {
        let (a, b) = operands(a, b, c);
        assert_operator!(a + += b, i128::checked_add);
        assert_operator!(a - -= b, i128::checked_sub);
        assert_operator!(a * *= b, i128::checked_mul);
        assert_operator!(a / /= b, i128::checked_div);
        assert_operator!(a % %= b, i128::checked_rem);
        assert_operator!(a & &= b, |a, b| Some(a & b));
        assert_operator!(a | |= b, |a, b| Some(a | b));
        assert_operator!(a ^ ^= b, |a, b| Some(a ^ b));
        assert_eq!([!integer(a), !&integer(a)], [!a; 2].map(integer));
        if let Some(negated) = a.checked_neg() {
            assert_eq!([-integer(a), -&integer(a)], [negated; 2].map(integer));
        }
    });
}

#[test]
fn a_word_on_the_left_of_a_natural() {
    check(|Wide(a), Wide(b), _| {
        let (word, b) = (a as u64, b >> 64 | 1);
        let (a, n) = (u128::from(word), natural(b));
        let found = [word + &n, word * &n, word / &n, word % &n, word & &n, word | &n, word ^ &n];
        assert_eq!(found, [a + b, a * b, a / b, a % b, a & b, a | b, a ^ b].map(natural));
        if a >= b {
            assert_eq!(word - n, natural(a - b));
        }
    });
}

#[test]
fn shifts() {
    check(|Wide(a), Wide(b), Wide(c)| {
        let ((a, _), count) = (operands(a, b, c), (b % 140) as u32);
        let (mut x, expected) = (integer(a), a.unbounded_shr(count));
        assert_eq!(&x >> count.into(), integer(expected));
        x >>= count.into();
        assert_eq!(x, integer(expected));
        if count < 128 {
            assert_eq!(&x << count.into(), integer(expected << count));
            x <<= count.into();
            assert_eq!(x, integer(expected << count));
        }
    });
}

#[test]
fn each_rounding_of_a_quotient() {
    check(|Wide(a), Wide(b), Wide(c)| {
        let (a, b) = operands(a >> 1, b >> 1, c);
        let (x, y) = (integer(a), integer(b));
        if b == 0 {
            let results = [x.div_rem(&y), x.div_rem_floor(&y), x.div_rem_euclid(&y)];
            return assert!(results.iter().all(|result| *result == Err(Error::DivisionByZero)));
        }
        let pair = |quotient, remainder| Ok((integer(quotient), integer(remainder)));
        assert_eq!(x.div_rem(&y), pair(a / b, a % b));
        assert_eq!(x.div_rem_euclid(&y), pair(a.div_euclid(b), a.rem_euclid(b)));
        assert_eq!(x.div_euclid(&y), Ok(integer(a.div_euclid(b))));
        assert_eq!(x.rem_euclid(y.magnitude()), Ok(natural(a.rem_euclid(b) as u128)));
        // With a positive divisor, Euclid's quotient is the floor.
        let (top, bottom) = (a * b.signum(), b.abs());
        let floor = pair(top.div_euclid(bottom), top.rem_euclid(bottom) * b.signum());
        assert_eq!(x.div_rem_floor(&y), floor);
    });
}

#[test]
fn signs_and_order() {
    check(|Wide(a), Wide(b), Wide(c)| {
        let (a, b) = operands(a, b, c);
        let (x, y) = (integer(a), integer(b));
        assert_eq!((x.cmp(&y), x == y, x < y), (a.cmp(&b), a == b, a < b));
        let hasher = RandomState::new();
        assert_eq!(hasher.hash_one(&x) == hasher.hash_one(&y), a == b);
        assert_eq!(
            [x.is_negative(), x.is_zero(), x.is_positive(), x.is_one(), x.is_even(), x.is_odd()],
            [a < 0, a == 0, a > 0, a == 1, a % 2 == 0, a % 2 != 0]
        );
        assert_eq!(x.signum(), integer(a.signum()));
        assert_eq!(x.abs(), Integer::new(false, natural(a.unsigned_abs())));
        assert_eq!(x.abs_diff(&y), natural(a.abs_diff(b)));
        assert_eq!(x.bits(), u64::from(128 - a.unsigned_abs().leading_zeros()));
        assert_eq!(x.trailing_zeros(), (a != 0).then(|| a.trailing_zeros().into()));
    });
    assert_eq!([Integer::MINUS_ONE, Integer::ZERO, Integer::ONE], [-1, 0, 1].map(integer));
}

#[test]
fn powers_divisors_sums_and_products() {
    check(|Wide(a), Wide(b), Wide(c)| {
        let (a, b) = operands(a >> 1, b >> 1, c);
        let (x, y) = (integer(a), integer(b));
        let gcd = plain::gcd(a.unsigned_abs(), b.unsigned_abs()) as i128;
        assert_eq!(x.gcd(&y), integer(gcd));
        if let Some(lcm) = (a / gcd.max(1)).checked_mul(b).and_then(i128::checked_abs) {
            assert_eq!(x.lcm(&y), integer(lcm));
        }
        let (base, exponent, modulus) = (a % 1000, (c % 13) as u32, (c >> 65) as i128 + 1);
        let power = base.pow(exponent);
        assert_eq!(integer(base).pow(exponent.into()), integer(power));
        let residue = integer(base).pow_mod(&exponent.into(), &natural(modulus as u128));
        assert_eq!(residue, Ok(natural(power.rem_euclid(modulus) as u128)));

        let all = [a >> 85, b >> 85, base, -3];
        let terms = &all[..(c % 5) as usize];
        let list: Vec<Integer> = terms.iter().copied().map(integer).collect();
        let (sum, product) = (integer(terms.iter().sum()), integer(terms.iter().product()));
        assert_eq!((list.iter().sum(), list.iter().product()), (sum.clone(), product.clone()));
        assert_eq!((list.clone().into_iter().sum(), list.into_iter().product()), (sum, product));
    });
}

fn assert_conversions(a: i128) {
    let x = integer(a);
    macro_rules! both_ways {
        ($($target:ty),*) => {$(
            let expected = <$target>::try_from(a).map_err(|_| Error::OutOfRange);
            assert_eq!(<$target>::try_from(&x), expected);
            assert_eq!(<$target>::try_from(x.clone()), expected);
            assert!(expected.into_iter().all(|value| Integer::from(value) == x));
        )*};
    }
    both_ways!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
    assert_eq!((x.to_i64(), x.to_u64()), (a.try_into().ok(), a.try_into().ok()));
    assert_eq!((x.to_i128(), x.to_u128(), x.to_f64()), (Some(a), a.try_into().ok(), a as f64));
    assert_eq!(Natural::try_from(&x).ok(), a.try_into().ok().map(natural));
    assert_eq!(Integer::from(x.magnitude()), x.abs());
}

#[test]
fn conversions() {
    check(|Wide(a), Wide(b), Wide(c)| assert_conversions(operands(a, b, c).0));
    for edge in (0..128).map(|bits| i128::MIN >> bits) {
        for value in [edge, edge.saturating_sub(1), !edge, edge.saturating_neg()] {
            assert_conversions(value);
        }
    }
    assert_eq!((integer(i128::MIN) - 1).to_i128(), None);
    assert_eq!((integer(i128::MAX) + 1).to_i128(), None);
}

#[test]
fn text() {
    check(|Wide(a), Wide(b), Wide(c)| {
        let ((a, _), radix) = (operands(a, b, c), 2 + (b % 35) as u32);
        let x = integer(a);
        assert_eq!(format!("{x} {x:+} {x:045} {x:^9?}"), format!("{a} {a:+} {a:045} {a:^9?}"));
        assert_eq!(format!("{a:+}").parse(), Ok(x.clone()));
        let digits = x.to_str_radix(radix).unwrap();
        assert_eq!(i128::from_str_radix(&digits, radix), Ok(a));
        assert_eq!(Integer::from_str_radix(&digits.to_uppercase(), radix), Ok(x.clone()));
        // The built-in types show two's complement here, which has no end for an `Integer`.
        let (sign, m) = (if a < 0 { "-" } else { "" }, a.unsigned_abs());
        assert_eq!(
            format!("{x:#b} {x:#o} {x:x} {x:#X}"),
            format!("{sign}{m:#b} {sign}{m:#o} {sign}{m:x} {sign}{m:#X}")
        );
    });
    for text in ["", "-", "+", "--1", "+-1", "-+1", "1-", " 1", "-0", "+0", "-007", "0x1", "−1"] {
        assert_eq!(text.parse().ok(), text.parse().ok().map(integer), "{text:?}");
    }
    assert_eq!("-17é".parse::<Integer>(), Err(Error::InvalidDigit { position: 3, character: 'é' }));
}

#[test]
#[should_panic = "divide by zero"]
fn a_zero_divisor_panics() {
    let _ = 1 / Integer::ZERO;
}
