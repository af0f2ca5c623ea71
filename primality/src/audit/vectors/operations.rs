//! What each kind of stanza states, and how it is checked.
//!
//! The engine works on naturals, so a case with negatives is run on the magnitudes and its sign
//! is worked out apart. Where an operation has several algorithms, the case must hold for each.

use arith::algorithms::{Division, Gcd, Multiplication};
use arith::{Integer, Lanes, Modulus, Natural, pow_mod_batch};

use crate::witness::Witness;

/// Longer values are skipped: the quadratic algorithms would take too long over them.
const MAX_VALUE_BITS: u64 = 1 << 18;

/// A modular power is skipped if it needs more than this many bit operations by schoolbook, which
/// is a 16384-bit exponent under a modulus of the same length.
const MAX_POWER_WORK: u64 = 1 << 42;

/// The one key whose value is a word and not a number.
pub(super) const MILLER_RABIN_KEY: &str = "Result";

/// Whether a case holds, or why it is skipped.
type Judgement = Result<bool, &'static str>;

/// One kind of stanza.
#[derive(Debug)]
pub(super) struct Operation {
    pub(super) name: &'static str,
    /// The first key marks a stanza as this kind. `judge` gets the values in this order.
    pub(super) keys: &'static [&'static str],
    pub(super) coverage: &'static str,
    judge: fn(&[Integer]) -> Judgement,
}

impl Operation {
    pub(super) fn holds(&self, values: &[Integer]) -> Judgement {
        if values.iter().any(|value| value.magnitude().bits() > MAX_VALUE_BITS) {
            return Err("a value is longer than 2^18 bits");
        }
        (self.judge)(values)
    }
}

const fn operation(
    keys: &'static [&'static str],
    coverage: &'static str,
    judge: fn(&[Integer]) -> Judgement,
) -> Operation {
    Operation { name: keys[0], keys, coverage, judge }
}

pub(super) static UNKNOWN: Operation =
    operation(&["unknown"], "nothing", |_| Err("the operation is unknown"));

static OPERATIONS: [Operation; 18] = [
    operation(&["Sum", "A", "B"], "A + B, and both differences", |v| sum(&v[0], &v[1], &v[2])),
    operation(&["LShift1", "A"], "A·2 by a shift and by a sum", |v| {
        Ok(left_shift(&v[0], &v[1], &Integer::from(1))? && sum(&v[0], &v[1], &v[1])?)
    }),
    operation(&["LShift", "A", "N"], "A·2^N, and back", |v| left_shift(&v[0], &v[1], &v[2])),
    operation(&["RShift", "A", "N"], "A/2^N toward zero", |v| right_shift(&v[0], &v[1], &v[2])),
    operation(&["Square", "A"], "A² by each algorithm, and its root", |v| square(&v[0], &v[1])),
    operation(&["Product", "A", "B"], "A·B by each algorithm", |v| product(&v[0], &v[1], &v[2])),
    operation(&["Quotient", "Remainder", "A", "B"], "A/B toward zero by each algorithm", |v| {
        quotient(&v[0], &v[1], &v[2], &v[3])
    }),
    operation(&["Exp", "A", "E"], "A^E", |v| power(&v[0], &v[1], &v[2])),
    operation(&["ModMul", "A", "B", "M"], "A·B mod M, alone and in lanes", |v| {
        modular_product(&v[0], &v[1], &v[2], &v[3])
    }),
    operation(&["ModSquare", "A", "M"], "A² mod M", |v| modular_square(&v[0], &v[1], &v[2])),
    operation(&["ModSqr", "A", "M"], "A² mod M", |v| modular_square(&v[0], &v[1], &v[2])),
    operation(&["ModExp", "A", "E", "M"], "A^E mod M: windowed, textbook and in a batch", |v| {
        modular_power(&v[0], &v[1], &v[2], &v[3])
    }),
    operation(&["ModInv", "A", "M"], "1/A mod M", |v| inverse(&v[0], &v[1], &v[2])),
    operation(&["ModSqrt", "A", "P"], "the given root squares to A mod P", |v| {
        natural(&v[0], "the case expects an error")?;
        modular_square(&residue(&v[1], &modulus(&v[2])?).into(), &v[0], &v[2])
    }),
    operation(&["NotModSquare", "P"], "the Jacobi symbol is −1", |v| non_residue(&v[0], &v[1])),
    // BoringSSL gives the lcm beside the gcd. OpenSSL does not.
    Operation {
        name: "GCD",
        ..operation(&["LCM", "GCD", "A", "B"], "gcd by each algorithm, and lcm", |v| {
            Ok(gcd(&v[1], &v[2], &v[3])? && v[0] == v[2].magnitude().lcm(v[3].magnitude()).into())
        })
    },
    operation(&["GCD", "A", "B"], "gcd by each algorithm", |v| gcd(&v[0], &v[1], &v[2])),
    Operation {
        name: "MillerRabin",
        ..operation(&[MILLER_RABIN_KEY, "W", "B"], "whether B is a strong witness for W", |v| {
            strong_witness(!v[0].is_zero(), &v[1], &v[2])
        })
    },
];

/// The operation of a stanza, given a way to ask whether the stanza has a key.
pub(super) fn named_by(has_key: impl Fn(&str) -> bool) -> Option<&'static Operation> {
    OPERATIONS.iter().find(|operation| has_key(operation.keys[0]))
}

fn natural<'a>(value: &'a Integer, otherwise: &'static str) -> Result<&'a Natural, &'static str> {
    if value.is_negative() { Err(otherwise) } else { Ok(value.magnitude()) }
}

fn count(value: &Integer) -> Result<u64, &'static str> {
    let count = natural(value, "the shift or exponent is negative")?;
    count.to_u64().ok_or("the shift or exponent is longer than 64 bits")
}

fn modulus(value: &Integer) -> Result<Modulus, &'static str> {
    Modulus::new(natural(value, "the modulus is negative")?).map_err(|_| "the modulus is zero")
}

fn residue(value: &Integer, modulus: &Modulus) -> Natural {
    let magnitude = value.magnitude();
    if value.is_negative() { modulus.neg(magnitude) } else { modulus.reduce(magnitude) }
}

fn affordable(exponent: &Natural, modulus: &Natural) -> Result<(), &'static str> {
    // Both lengths are at most 2^18, so the product fits.
    let work = exponent.bits() * modulus.bits().pow(2);
    if work > MAX_POWER_WORK { Err("the power would take too long") } else { Ok(()) }
}

fn sum(sum: &Integer, a: &Integer, b: &Integer) -> Judgement {
    Ok(a + b == *sum && sum - a == *b && sum - b == *a)
}

fn left_shift(shifted: &Integer, a: &Integer, n: &Integer) -> Judgement {
    // Shifting back comes first: if that holds, the shift cannot exhaust the memory.
    Ok(right_shift(a, shifted, n)?
        && match a.is_zero() {
            true => shifted.is_zero(),
            false => Integer::new(a.is_negative(), a.magnitude() << count(n)?) == *shifted,
        })
}

fn right_shift(shifted: &Integer, a: &Integer, n: &Integer) -> Judgement {
    Ok(Integer::new(a.is_negative(), a.magnitude() >> count(n)?) == *shifted)
}

fn square(square: &Integer, a: &Integer) -> Judgement {
    let (a, expected) = (a.magnitude(), square.magnitude());
    Ok(*square == a.square().into()
        && Multiplication::ALL.iter().all(|algorithm| algorithm.square(a) == *expected)
        && expected.isqrt() == *a)
}

fn product(product: &Integer, a: &Integer, b: &Integer) -> Judgement {
    let agrees = |algorithm: &Multiplication| {
        algorithm.multiply(a.magnitude(), b.magnitude()) == *product.magnitude()
    };
    Ok(a * b == *product && Multiplication::ALL.iter().all(agrees))
}

fn quotient(quotient: &Integer, remainder: &Integer, a: &Integer, b: &Integer) -> Judgement {
    let found = a.magnitude().div_rem(b.magnitude()).map_err(|_| "the divisor is zero")?;
    let agrees = |algorithm: &Division| {
        algorithm.div_rem(a.magnitude(), b.magnitude()).is_ok_and(|other| other == found)
    };
    Ok(Division::ALL.iter().all(agrees)
        && Integer::new(a.is_negative() != b.is_negative(), found.0) == *quotient
        && Integer::new(a.is_negative(), found.1) == *remainder)
}

fn power(power: &Integer, a: &Integer, e: &Integer) -> Judgement {
    let (base, e) = (a.magnitude(), count(e)?);
    // A^E has more than (bits − 1)·E bits. If the stated value is shorter it is wrong, and
    // computing the true one could exhaust the memory.
    let too_short = base.bits().saturating_sub(1).saturating_mul(e) > power.magnitude().bits();
    Ok(!too_short && Integer::new(a.is_negative() && e % 2 == 1, base.pow(e)) == *power)
}

fn modular_product(product: &Integer, a: &Integer, b: &Integer, m: &Integer) -> Judgement {
    let m = modulus(m)?;
    let (a, b) = (residue(a, &m), residue(b, &m));
    let found = m.mul(&a, &b);
    // Lanes take only odd moduli of bounded length.
    let lanes_agree = Lanes::new(&[m.value()]).ok().is_none_or(|mut lanes| {
        let (a, b) = (lanes.load(&[a]), lanes.load(&[b]));
        let mut out = a.clone();
        lanes.mul(&mut out, &a, &b);
        lanes.values(&out)[0] == found
    });
    Ok(lanes_agree && *product == found.into())
}

fn modular_square(square: &Integer, a: &Integer, m: &Integer) -> Judgement {
    let (m, a) = (modulus(m)?, a.magnitude());
    Ok([m.square(a), m.square_repeatedly(a, 1)].into_iter().all(|found| *square == found.into()))
}

fn modular_power(power: &Integer, a: &Integer, e: &Integer, m: &Integer) -> Judgement {
    let (m, e) = (modulus(m)?, natural(e, "the exponent is negative")?);
    affordable(e, m.value())?;
    let base = residue(a, &m);
    let mut found = pow_mod_batch(&vec![(&m, &base, e); arith::batch_width()]);
    found.extend([m.pow(&base, e), m.pow_textbook(&base, e)]);
    Ok(found.into_iter().all(|found| *power == found.into()))
}

fn inverse(inverse: &Integer, a: &Integer, m: &Integer) -> Judgement {
    let m = modulus(m)?;
    // OpenSSL's files write 0 where there is no inverse.
    let found = residue(a, &m).inverse_mod(m.value()).unwrap_or(Natural::ZERO);
    Ok(*inverse == Integer::from(found))
}

fn non_residue(a: &Integer, p: &Integer) -> Judgement {
    let p = modulus(p)?;
    Ok(residue(a, &p).jacobi(p.value()).map_err(|_| "the modulus is even")? == -1)
}

fn gcd(gcd: &Integer, a: &Integer, b: &Integer) -> Judgement {
    let (a, b) = (a.magnitude(), b.magnitude());
    Ok(*gcd == a.gcd(b).into()
        && Gcd::ALL.iter().all(|algorithm| algorithm.gcd(a, b) == *gcd.magnitude()))
}

fn strong_witness(expected: bool, w: &Integer, b: &Integer) -> Judgement {
    let (n, base) = (natural(w, "W is negative")?, natural(b, "the base is negative")?);
    affordable(n, n)?;
    let evidence = Witness::Strong.examine(n, base);
    Ok(evidence.map_err(|_| "W is even, below 3 or a divisor of the base")?.is_some() == expected)
}
