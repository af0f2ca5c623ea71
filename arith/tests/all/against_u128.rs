//! Every operation against `u128`. With 8-bit limbs that is sixteen limbs.

use std::hash::{BuildHasher, RandomState};
use std::num::NonZeroU64;

use arith::algorithms::{Conversion, Division, Gcd, Jacobi, Multiplication, SquareRoot};
use arith::word::{self, WordModulus};
use arith::{Error, Integer, Modulus, Natural, chinese_remainder};
use quickcheck::{Arbitrary, Gen, QuickCheck};

use crate::support::{LIMB, natural, plain};

/// A `u128` of any length, in which many limbs are all ones or all zeros.
#[derive(Clone, Copy, Debug)]
pub struct Wide(pub u128);

impl Arbitrary for Wide {
    fn arbitrary(g: &mut Gen) -> Self {
        let mask = u128::MAX >> (128 - LIMB);
        let byte = |g: &mut Gen| *g.choose(&BYTES).unwrap();
        let limb = |g: &mut Gen| match byte(g) % 6 {
            0 => 0,
            1 => mask,
            _ => (0..LIMB / 8).fold(0, |limb, _| limb << 8 | byte(g)),
        };
        let value = (0..128 / LIMB).fold(0, |value, _| value << LIMB | limb(g));
        Self(if byte(g) < 64 { value } else { value >> (byte(g) % 128) })
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(self.0.shrink().map(Self))
    }
}

/// `u8::arbitrary` favours 0, 1 and 255, so uniform bytes are chosen from a list.
static BYTES: [u128; 256] = {
    let (mut bytes, mut i) = ([0; 256], 0);
    while i < 256 {
        bytes[i] = i as u128;
        i += 1;
    }
    bytes
};

/// Tries 2000 cases, or as many as QUICKCHECK_TESTS says.
pub fn check(property: fn(Wide, Wide, Wide)) {
    let cases = std::env::var("QUICKCHECK_TESTS").map_or(2000, |count| count.parse().unwrap());
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 1)).tests(cases).quickcheck(property);
}

/// Asserts the result of an operator in every mix of owned and borrowed operands.
macro_rules! assert_forms {
    ($x:ident $op:tt $assign:tt $y:ident, $expected:expr) => {{
        let (mut borrowing, mut owning) = ($x.clone(), $x.clone());
        borrowing $assign &$y;
        owning $assign $y.clone();
        let (owned, mixed) = ($x.clone() $op $y.clone(), $x.clone() $op &$y);
        for found in [&$x $op &$y, &$x $op $y.clone(), mixed, owned, borrowing, owning] {
            assert_is(&found, $expected);
        }
    }};
}

/// `expected` is `None` where the result does not fit.
#[track_caller]
fn assert_is(found: &Natural, expected: Option<u128>) {
    assert_eq!(found.to_u128(), expected);
    // Equality also exposes a right value held with a leading zero limb.
    assert!(expected.is_none_or(|expected| *found == natural(expected)));
}

#[test]
fn operators() {
    check(|Wide(a), Wide(b), _| {
        let (a, b) = (a.max(b), a.min(b));
        let (x, y) = (natural(a), natural(b));
        assert_forms!(x + += y, a.checked_add(b));
        assert_forms!(y + += x, a.checked_add(b));
        assert_forms!(x - -= y, Some(a - b));
        assert_forms!(x * *= y, a.checked_mul(b));
        assert_forms!(x & &= y, Some(a & b));
        assert_forms!(y & &= x, Some(a & b));
        assert_forms!(x | |= y, Some(a | b));
        assert_forms!(y | |= x, Some(a | b));
        assert_forms!(x ^ ^= y, Some(a ^ b));
        assert_forms!(y ^ ^= x, Some(a ^ b));
        if let Some(quotient) = a.checked_div(b) {
            assert_forms!(x / /= y, Some(quotient));
            assert_forms!(x % %= y, Some(a % b));
        }
    });
}

#[test]
fn operators_with_a_word() {
    check(|Wide(a), Wide(b), _| {
        let (x, word, b) = (natural(a), b as u64, u128::from(b as u64));
        assert_is(&(&x + word), a.checked_add(b));
        assert_is(&(&x * word), a.checked_mul(b));
        assert_eq!((x == word, x.partial_cmp(&word)), (a == b, a.partial_cmp(&b)));
        if a >= b {
            assert_is(&(&x - word), Some(a - b));
        }
        if let Some(divisor) = NonZeroU64::new(word) {
            assert_is(&(&x / word), Some(a / b));
            assert_is(&(&x % word), Some(a % b));
            assert_eq!(u128::from(x.rem_u64(divisor)), a % b);
        }
        // Divisors of every length, the shortest first, so that narrow limbs hold some of them.
        let divisors: Vec<_> =
            (0..64).rev().flat_map(|shift| NonZeroU64::new(word >> shift)).collect();
        let expected: Vec<_> = divisors.iter().map(|d| (a % u128::from(d.get())) as u64).collect();
        assert_eq!(x.rem_each_u64(&divisors), expected);
    });
}

#[test]
fn comparisons_and_differences() {
    check(|Wide(a), Wide(b), _| {
        let (x, y) = (natural(a), natural(b));
        assert_eq!((x.cmp(&y), x.partial_cmp(&y), x == y), (a.cmp(&b), a.partial_cmp(&b), a == b));
        assert_eq!(x.checked_sub(&y), a.checked_sub(b).map(natural));
        assert_is(&x.abs_diff(&y), Some(a.abs_diff(b)));
        // The detour through the heap must leave no trace.
        let (hasher, same) = (RandomState::new(), (&x << 300) >> 300);
        assert_eq!(hasher.hash_one(&x), hasher.hash_one(&same));
        assert_eq!(hasher.hash_one(&x) == hasher.hash_one(&y), a == b);
    });
}

#[test]
fn bits_and_shifts() {
    check(|Wide(a), Wide(b), _| {
        let (x, i) = (natural(a), (b % 128) as u64);
        assert_eq!([x.is_zero(), x.is_one()], [a == 0, a == 1]);
        assert_eq!([x.is_even(), x.is_odd()], [a % 2 == 0, a % 2 == 1]);
        assert_eq!(x.is_power_of_two(), a.is_power_of_two());
        assert_eq!(x.bits(), u64::from(128 - a.leading_zeros()));
        assert_eq!(x.count_ones(), u64::from(a.count_ones()));
        assert_eq!(x.trailing_zeros(), (a != 0).then(|| a.trailing_zeros().into()));
        assert_eq!(x.bit(i), a >> i & 1 == 1);
        assert_is(&x.low_bits(i), Some(a % (1 << i)));
        assert_is(&Natural::power_of_two(i), Some(1 << i));
        let [mut set, mut cleared, mut left, mut right] = [(); 4].map(|()| x.clone());
        set.set_bit(i, true);
        cleared.set_bit(i, false);
        assert_is(&set, Some(a | 1 << i));
        assert_is(&cleared, Some(a & !(1 << i)));
        left <<= i;
        right >>= i;
        for found in [&x << i, x.clone() << i, left] {
            assert_is(&found, a.checked_mul(1 << i));
        }
        for found in [&x >> i, x.clone() >> i, right] {
            assert_is(&found, Some(a >> i));
        }
    });
}

#[test]
fn conversions() {
    check(|Wide(a), _, _| {
        let x = natural(a);
        assert_eq!((x.low_u64(), x.to_u64()), (a as u64, a.try_into().ok()));
        assert_eq!(u32::try_from(&x).ok(), a.try_into().ok());
        assert_eq!(u64::try_from(&x).ok(), a.try_into().ok());
        assert_eq!(usize::try_from(&x).ok(), a.try_into().ok());
        assert_eq!(u128::try_from(&x).ok(), Some(a));
        assert_is(&Natural::from(a as u8), Some(a % (1 << 8)));
        assert_is(&Natural::from(a as u16), Some(a % (1 << 16)));
        assert_is(&Natural::from(a as u32), Some(a % (1 << 32)));
        assert_is(&Natural::from(a as u64), Some(a % (1 << 64)));
        assert_is(&Natural::from(a as usize), Some(a as usize as u128));
        assert_is(&Natural::from(a % 2 == 1), Some(a % 2));
        assert_is(&Natural::from_bytes_le(&a.to_le_bytes()), Some(a));
        assert_is(&Natural::from_bytes_be(&a.to_be_bytes()), Some(a));
        let padding = a.leading_zeros() as usize / 8;
        assert_eq!(x.to_bytes_le(), a.to_le_bytes()[..16 - padding]);
        assert_eq!(x.to_bytes_be(), a.to_be_bytes()[padding..]);
        assert_eq!(x.to_f64(), a as f64);
        assert!(a == 0 || (x.log2() - (a as f64).log2()).abs() < 1e-12);
    });
}

#[test]
fn printing_and_parsing() {
    check(|Wide(a), Wide(b), _| {
        let (x, radix) = (natural(a), 2 + (b % 35) as u32);
        assert_eq!(
            format!("{x} {x:?} {x:x} {x:#X} {x:#o} {x:b} {x:>+45} {x:#040x}"),
            format!("{a} {a:?} {a:x} {a:#X} {a:#o} {a:b} {a:>+45} {a:#040x}")
        );
        assert_eq!(a.to_string().parse(), Ok(x.clone()));
        let text = x.to_str_radix(radix).unwrap();
        assert_eq!(u128::from_str_radix(&text, radix), Ok(a));
        assert!(text == text.to_lowercase() && (text == "0" || !text.starts_with('0')));
        let padded = format!("00{}", text.to_uppercase());
        assert_eq!(Natural::from_str_radix(&padded, radix), Ok(x.clone()));
        for algorithm in Conversion::ALL {
            assert_eq!(algorithm.print(&x, radix), Ok(text.clone()));
            assert_eq!(algorithm.parse(&padded, radix), Ok(x.clone()));
        }
    });
}

#[test]
fn products_and_quotients() {
    check(|Wide(a), Wide(b), Wide(c)| {
        // The second factor is cut so that the product only just fits.
        let (half, other) = (a >> 64, b.checked_shr(128 - a.leading_zeros()).unwrap_or(0));
        let (x, y, mut reused) = (natural(a), natural(b), natural(c));
        for algorithm in Multiplication::ALL {
            assert_is(&algorithm.multiply(&x, &natural(other)), Some(a * other));
            assert_is(&algorithm.square(&natural(half)), Some(half * half));
        }
        reused.assign_product(&x, &natural(other));
        assert_is(&reused, Some(a * other));
        reused.assign_square(&natural(half));
        assert_is(&reused, Some(half * half));
        assert_is(&x.square(), a.checked_mul(a));
        let expected = a.checked_div(b).map(|q| (natural(q), natural(a % b)));
        let expected = expected.ok_or(Error::DivisionByZero);
        assert_eq!(x.div_rem(&y), expected);
        let mut remainder = natural(c) << 300;
        let outcome = x.div_rem_into(&y, &mut reused, &mut remainder);
        assert_eq!(outcome.map(|()| (reused, remainder)), expected);
        for algorithm in Division::ALL {
            assert_eq!(algorithm.div_rem(&x, &y), expected);
        }
    });
}

#[test]
fn powers_and_roots() {
    check(|Wide(a), Wide(b), _| {
        let (x, degree) = (natural(a), 1 + (b % 12) as u32);
        assert_is(&x.isqrt(), Some(a.isqrt()));
        for algorithm in SquareRoot::ALL {
            assert_is(&algorithm.sqrt(&x), Some(a.isqrt()));
        }
        assert_eq!(x.is_square(), a.isqrt().pow(2) == a);
        assert!(natural(a.isqrt().pow(2)).is_square());
        let root = x.iroot(degree.into()).unwrap().to_u128().unwrap();
        assert!(root.pow(degree) <= a);
        assert!(root.checked_add(1).and_then(|it| it.checked_pow(degree)).is_none_or(|it| it > a));
        assert_is(&natural(root).pow(degree.into()), Some(root.pow(degree)));
    });
}

#[test]
fn gcd_inverse_and_jacobi_symbol() {
    check(|Wide(a), Wide(b), Wide(c)| {
        let common = 1 + c % 4 * (c >> 100);
        let (a, b) = (a - a % common, b - b % common);
        let (x, y, gcd) = (natural(a), natural(b), plain::gcd(a, b));
        assert_is(&x.gcd(&y), Some(gcd));
        for algorithm in Gcd::ALL {
            assert_is(&algorithm.gcd(&x, &y), Some(gcd));
        }
        assert_is(&x.lcm(&y), (a / gcd.max(1)).checked_mul(b));
        let (found, s, t) = x.extended_gcd(&y);
        assert_is(&found, Some(gcd));
        assert!(*s.magnitude() <= natural(b.max(1)) && *t.magnitude() <= natural(a.max(1)));
        assert_eq!(s * Integer::from(x.clone()) + t * Integer::from(y.clone()), found.into());
        match x.inverse_mod(&y).map(|inverse| inverse.to_u128().unwrap()) {
            Ok(inverse) => assert!(inverse < b && plain::mul_mod(a, inverse, b) == 1 % b),
            Err(Error::NotInvertible { gcd: found }) => assert!(gcd > 1 && found == natural(gcd)),
            Err(error) => assert_eq!((b, error), (0, Error::ZeroModulus)),
        }
        let (odd, symbol) = (natural(b | 1), Ok(plain::jacobi(a, b | 1)));
        assert_eq!(x.jacobi(&odd), symbol);
        for algorithm in Jacobi::ALL {
            assert_eq!(algorithm.symbol(&x, &odd), symbol);
        }
    });
}

#[test]
fn chinese_remaindering() {
    check(|Wide(a), Wide(b), Wide(c)| {
        let (m, n, other) = ((c >> 64).max(1), u128::from(c as u64).max(1), b >> 1);
        let gcd = plain::gcd(m, n);
        let solve = |a, b| chinese_remainder(&natural(a), &natural(m), &natural(b), &natural(n));
        assert_eq!(solve(a, a % n), Ok(natural(a % (m / gcd * n))));
        assert_eq!(
            solve(a, other).err(),
            (a % gcd != other % gcd).then_some(Error::NoCommonSolution)
        );
    });
}

#[test]
fn modular_arithmetic() {
    check(|Wide(a), Wide(b), Wide(n)| {
        let n = n.max(1);
        let (modulus, x, y) = (Modulus::new(&natural(n)).unwrap(), natural(a), natural(b));
        assert_is(modulus.value(), Some(n));
        assert_is(&modulus.reduce(&x), Some(a % n));
        assert_is(&modulus.add(&x, &y), Some(plain::add_mod(a, b, n)));
        assert_is(&modulus.sub(&x, &y), Some(plain::sub_mod(a, b, n)));
        assert_is(&modulus.neg(&x), Some(plain::sub_mod(0, a, n)));
        assert_is(&modulus.mul(&x, &y), Some(plain::mul_mod(a, b, n)));
        assert_is(&modulus.square(&x), Some(plain::mul_mod(a, a, n)));
        assert_is(&modulus.square_repeatedly(&x, 3), Some(plain::pow_mod(a, 8, n)));
        // The judge is slow, so the exponents are short.
        let (y, e) = (natural(b % 4099), b % 4099);
        assert_is(&modulus.pow(&natural(2), &y), Some(plain::pow_mod(2, e, n)));
        let power = Some(plain::pow_mod(a, e, n));
        assert_is(&modulus.pow(&x, &y), power);
        assert_is(&modulus.pow_textbook(&x, &y), power);
        assert_is(&x.pow_mod(&y, &natural(n)).unwrap(), power);
    });
}

#[test]
fn lucas_sequences() {
    check(|Wide(p), Wide(k), Wide(n)| {
        let (n, k) = (n.max(1), k as usize % 33);
        let mut v = vec![2 % n, p % n];
        for i in 1..=32 {
            v.push(plain::sub_mod(plain::mul_mod(p, v[i], n), v[i - 1], n));
        }
        let modulus = Modulus::new(&natural(n)).unwrap();
        assert_eq!(
            modulus.lucas_ladder(&natural(p), &k.into()),
            (natural(v[k]), natural(v[k + 1]))
        );
        assert_is(&modulus.lucas_doublings(&natural(p), k as u64 % 6), Some(v[1 << (k % 6)]));
    });
}

#[test]
fn words() {
    check(|Wide(a), Wide(b), Wide(n)| {
        let (u, v, odd) = (a as u64, b as u64, n as u64 | 1);
        let [a, b, n] = [u, v, odd].map(u128::from);
        let (modulus, divisor) = (WordModulus::new(odd).unwrap(), NonZeroU64::new(odd).unwrap());
        let (x, y) = (modulus.residue(u), modulus.residue(v));
        for (found, expected) in [
            (modulus.one(), 1),
            (modulus.minus_one(), n - 1),
            (Default::default(), 0),
            (modulus.add(x, y), a + b),
            (modulus.sub(x, y), plain::sub_mod(a, b, n)),
            (modulus.mul(x, y), a * b),
            (modulus.square(x), a * a),
            (modulus.mul_sub(x, x, y), plain::sub_mod(a * a, b, n)),
            (modulus.pow(x, v), plain::pow_mod(a, b, n)),
        ] {
            assert_eq!(u128::from(modulus.to_u64(found)), expected % n);
            assert!(found == modulus.residue((expected % n) as u64));
        }
        assert_eq!(modulus.value(), odd);
        assert_eq!(u128::from(word::mul_mod(u, v, divisor)), a * b % n);
        assert_eq!(word::remainder(u, divisor), u % odd);
        assert_eq!(u128::from(word::gcd(u, v)), plain::gcd(a, b));
        assert_eq!(word::jacobi(u, v), (b % 2 == 1).then(|| plain::jacobi(a, b)));
        match word::inverse_mod(u, v) {
            Some(inverse) => assert!(inverse < v && a * u128::from(inverse) % b == 1 % b),
            None => assert!(b == 0 || plain::gcd(a, b) != 1),
        }
    });
}

#[test]
fn the_jacobi_symbol_of_a_short_word_with_many_twos() {
    for n in (u64::MAX - 20..=u64::MAX).step_by(2) {
        for a in (0..52).flat_map(|twos| [3 << twos, 11 << twos]) {
            assert_eq!(word::jacobi(a, n), Some(plain::jacobi(a.into(), n.into())), "({a}/{n})");
        }
    }
}
