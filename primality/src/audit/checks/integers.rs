//! Checks of the arithmetic on whole numbers against the reference.
//!
//! The algorithm under test is a parameter, so that the tests can pass in a faulty one.

use std::num::NonZeroU64;

use arith::algorithms::{Conversion, Division, Gcd, Jacobi, Multiplication, SquareRoot};
use arith::{Error, Natural, chinese_remainder};

use super::{Check, Judge};
use crate::audit::reference::Reference;
use crate::audit::trial::Trial;

pub(super) fn checks() -> Vec<Check> {
    let mut checks = vec![Check::new("add-shift-bits", Judge::Reference, 1 << 13, linear)];
    for &it in Multiplication::ALL.iter() {
        checks.push(product(it.name(), move |a, b| it.multiply(a, b)));
        checks.push(square(it.name(), move |a| it.square(a)));
    }
    checks.push(product("auto", |a, b| a * b));
    checks.push(square("auto", Natural::square));
    checks
        .extend(Division::ALL.iter().map(|&it| division(it.name(), move |a, d| it.div_rem(a, d))));
    checks.push(division("auto", Natural::div_rem));
    checks.extend(Gcd::ALL.iter().map(|&it| gcd(it.name(), move |a, b| it.gcd(a, b))));
    checks.push(gcd("auto", Natural::gcd));
    checks.extend(Jacobi::ALL.iter().map(|&it| jacobi(it.name(), move |a, n| it.symbol(a, n))));
    checks.push(jacobi("auto", Natural::jacobi));
    checks.extend(SquareRoot::ALL.iter().map(|&it| square_root(it.name(), move |a| it.sqrt(a))));
    checks.push(square_root("auto", Natural::isqrt));
    checks.extend(Conversion::ALL.iter().map(|&it| conversion(it)));
    checks.push(Check::new("powers-and-roots", Judge::Reference, 1 << 10, powers_and_roots));
    checks.push(Check::new("inverse-and-crt", Judge::Reference, 1 << 11, inverse_and_crt));
    checks
}

fn linear(trial: &mut Trial) -> bool {
    let (a, b, shift, word) = (trial.full(), trial.any(), trial.choose(0, 200), trial.word());
    let (x, y) = (a.natural(), b.natural());
    let bitwise =
        |op: fn(bool, bool) -> bool| Reference::from_bits(a.bits(), |i| op(a.bit(i), b.bit(i)));
    (&a + &b).is(&(&x + &y))
        && (if a >= b { &a - &b } else { &b - &a }).is(&x.abs_diff(&y))
        && a.cmp(&b) == x.cmp(&y)
        && a.shifted(shift).is(&(&x << shift))
        && Reference::from_bits(a.bits(), |i| a.bit(i + shift)).is(&(&x >> shift))
        && bitwise(|a, b| a & b).is(&(&x & &y))
        && bitwise(|a, b| a | b).is(&(&x | &y))
        && bitwise(|a, b| a ^ b).is(&(&x ^ &y))
        && NonZeroU64::new(word).is_none_or(|divisor| {
            let expected = a.rem_word(word);
            x.rem_u64(divisor) == expected && x.rem_each_u64(&[divisor; 4]) == [expected; 4]
        })
}

pub(super) fn product(
    name: &str,
    multiply: impl Fn(&Natural, &Natural) -> Natural + Sync + 'static,
) -> Check {
    Check::new(format!("multiply/{name}"), Judge::Reference, 1 << 16, move |trial| {
        let (a, b) = (trial.full(), trial.any());
        (&a * &b).is(&multiply(&a.natural(), &b.natural()))
    })
}

fn square(name: &str, square: impl Fn(&Natural) -> Natural + Sync + 'static) -> Check {
    Check::new(format!("square/{name}"), Judge::Reference, 1 << 16, move |trial| {
        let a = trial.full();
        (&a * &a).is(&square(&a.natural()))
    })
}

/// The dividend is built from its quotient and remainder. The largest remainder under a quotient
/// with runs of ones is what makes an estimated quotient digit too large.
pub(super) fn division(
    name: &str,
    divide: impl Fn(&Natural, &Natural) -> Result<(Natural, Natural), Error> + Sync + 'static,
) -> Check {
    Check::new(format!("divide/{name}"), Judge::Reference, 1 << 16, move |trial| {
        let (divisor, quotient) = (trial.full(), trial.any());
        let remainder = match trial.choose(0, 2) {
            0 => Reference::small(0),
            1 => &divisor - &Reference::small(1),
            _ => trial.exactly(trial.bits - 1),
        };
        let dividend = &(&quotient * &divisor) + &remainder;
        divide(&dividend.natural(), &divisor.natural())
            .is_ok_and(|(q, r)| quotient.is(&q) && remainder.is(&r))
    })
}

fn gcd(name: &str, gcd: impl Fn(&Natural, &Natural) -> Natural + Sync + 'static) -> Check {
    Check::new(format!("gcd/{name}"), Judge::Reference, 1 << 12, move |trial| {
        let common = trial.exactly(trial.bits / 4 + 1);
        let (a, b) = (&trial.full() * &common, &trial.any() * &common);
        a.gcd(&b).is(&gcd(&a.natural(), &b.natural()))
    })
}

pub(super) fn jacobi(
    name: &str,
    symbol: impl Fn(&Natural, &Natural) -> Result<i8, Error> + Sync + 'static,
) -> Check {
    Check::new(format!("jacobi/{name}"), Judge::Reference, 1 << 12, move |trial| {
        let (a, n) = (trial.any(), trial.odd());
        symbol(&a.natural(), &n.natural()) == Ok(a.jacobi(&n))
    })
}

/// Roots go wrong next to a perfect square, so both ends of a root's range are tried.
fn square_root(name: &str, sqrt: impl Fn(&Natural) -> Natural + Sync + 'static) -> Check {
    Check::new(format!("square-root/{name}"), Judge::Reference, 1 << 14, move |trial| {
        let root = trial.full();
        let square = &root * &root;
        [Reference::small(0), trial.any(), root.shifted(1)]
            .iter()
            .all(|excess| root.is(&sqrt(&(&square + excess).natural())))
    })
}

fn conversion(algorithm: Conversion) -> Check {
    Check::new(format!("radix/{}", algorithm.name()), Judge::Reference, 1 << 13, move |trial| {
        let a = trial.full();
        [10, trial.choose(2, 36) as u32].into_iter().all(|radix| {
            algorithm.print(&a.natural(), radix).is_ok_and(|text| {
                !text.starts_with('0')
                    && Reference::parse(&text, radix).is_some_and(|parsed| parsed == a)
                    && algorithm.parse(&text, radix).is_ok_and(|parsed| a.is(&parsed))
            })
        })
    })
}

fn powers_and_roots(trial: &mut Trial) -> bool {
    let (one, degree) = (Reference::small(1), trial.choose(2, 7));
    let below = trial.full();
    let base = &below + &one;
    let power = base.pow(degree);
    let root_is = |root: &Reference, of: &Reference| {
        of.natural().iroot(degree).is_ok_and(|found| root.is(&found))
    };
    power.is(&base.natural().pow(degree))
        && root_is(&base, &power)
        && root_is(&below, &(&power - &one))
        && power.natural().perfect_power().is_some_and(|(root, exponent)| {
            exponent % degree == 0 && Reference::of(&root).pow(exponent / degree) == base
        })
}

fn inverse_and_crt(trial: &mut Trial) -> bool {
    let (m, n, x) = (trial.full(), trial.any(), trial.exactly(2 * trial.bits));
    let (one, gcd) = (Reference::small(1), m.gcd(&n));
    let inverse_is_right = match n.natural().inverse_mod(&m.natural()).map(|it| Reference::of(&it))
    {
        Ok(inverse) => inverse < m && &(&inverse * &n) % &m == &one % &m,
        Err(Error::NotInvertible { gcd: found }) => gcd != one && gcd.is(&found),
        Err(_) => false,
    };
    let least = &x % &(&(&m * &n) / &gcd);
    let [a, m, b, n] = [&(&x % &m), &m, &(&x % &n), &n].map(Reference::natural);
    inverse_is_right && chinese_remainder(&a, &m, &b, &n).is_ok_and(|found| least.is(&found))
}
