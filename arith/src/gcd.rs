//! Greatest common divisors, and what comes with them: cofactors, inverses and the Jacobi symbol.

mod inverter;
mod jacobi;
mod lehmer;
mod partial;
mod reduction;
pub(crate) mod textbook;
pub(crate) mod traced;

pub(crate) use inverter::Inverter;
pub(crate) use jacobi::jacobi;
use reduction::Reduction;
use textbook::Move;

use crate::machine::Machine;
use crate::tally::tally_limbs;
use crate::thresholds::Thresholds;
use crate::{Error, Integer, Natural, word};

impl Natural {
    /// The greatest common divisor. gcd(0, 0) is 0.
    pub fn gcd(&self, other: &Self) -> Self {
        match Machine::current() {
            Machine { textbook: true, .. } => textbook::euclid(self.clone(), other.clone(), |_| ()),
            machine => gcd(self, other, &machine.from),
        }
    }

    /// The least common multiple, which is 0 if either number is.
    pub fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() { Self::ZERO } else { other / self.gcd(other) * self }
    }

    /// The gcd g, with x and y such that self·x + other·y = g.
    ///
    /// If neither number is zero, 0 < x ≤ other/g and −self/g < y ≤ 0.
    ///
    /// ```
    /// use arith::Natural;
    ///
    /// let (g, x, y) = Natural::from(240u32).extended_gcd(&Natural::from(46u32));
    /// assert_eq!(format!("{g} = 240·{x} + 46·{y}"), "2 = 240·14 + 46·-73");
    /// ```
    pub fn extended_gcd(&self, other: &Self) -> (Self, Integer, Integer) {
        if self.is_zero() || other.is_zero() {
            let unit = |n: &Self| if n.is_zero() { Integer::ZERO } else { Integer::ONE };
            return (self + other, unit(self), unit(other));
        }
        let (g, x) = gcd_and_cofactor(self, other, |_| ());
        let y = Integer::new(true, (self * &x - &g) / other);
        (g, x.into(), y)
    }

    /// The x in 0..modulus with self·x ≡ 1. Fails if there is none, with the common factor.
    pub fn inverse_mod(&self, modulus: &Self) -> Result<Self, Error> {
        inverse(self, modulus, |_| ())
    }

    /// The Jacobi symbol (self/n): −1, 0 or 1. Fails if n is even.
    pub fn jacobi(&self, n: &Self) -> Result<i8, Error> {
        match Machine::current() {
            Machine { textbook: true, .. } => textbook::jacobi(self.clone(), n.clone(), |_| ()),
            machine => jacobi(self, n, &machine.from),
        }
    }
}

/// The least x with x ≡ a (mod m) and x ≡ b (mod n). The moduli may share a factor.
///
/// Fails if a modulus is zero or the congruences contradict each other.
pub fn chinese_remainder(
    a: &Natural,
    m: &Natural,
    b: &Natural,
    n: &Natural,
) -> Result<Natural, Error> {
    combine(a, m, b, n, |_| ())
}

fn inverse(a: &Natural, modulus: &Natural, see: impl FnMut(Move)) -> Result<Natural, Error> {
    let (_, reduced) = a.div_rem(modulus).map_err(|_| Error::ZeroModulus)?;
    let (gcd, x) = if reduced.is_zero() {
        (modulus.clone(), Natural::ZERO)
    } else {
        gcd_and_cofactor(&reduced, modulus, see)
    };
    if gcd.is_one() { Ok(x) } else { Err(Error::NotInvertible { gcd }) }
}

fn combine(
    a: &Natural,
    m: &Natural,
    b: &Natural,
    n: &Natural,
    mut see: impl FnMut(Move),
) -> Result<Natural, Error> {
    if m.is_zero() || n.is_zero() {
        return Err(Error::ZeroModulus);
    }
    // x = a + m·t, where m·t ≡ b − a (mod n). The cofactor turns m into the gcd.
    let a = a % m;
    let (gcd, cofactor) = gcd_and_cofactor(m, n, &mut see);
    let gap = (b + n - &a % n) % n;
    let (gap_in_gcds, leftover) = gap.div_rem(&gcd)?;
    if !leftover.is_zero() {
        return Err(Error::NoCommonSolution);
    }
    let t = gap_in_gcds * &cofactor % (n / &gcd);
    see(Move::Lift { a: &a, gap: &gap, gcd: &gcd, cofactor: &cofactor, t: &t });
    Ok(t * m + a)
}

/// The gcd, by halves at the sizes that `from` gives.
pub(crate) fn gcd(a: &Natural, b: &Natural, from: &Thresholds) -> Natural {
    if a.is_zero() || b.is_zero() {
        return a + b;
    }
    let mut reduction = Reduction::new([a.clone(), b.clone()], &mut [], (), from);
    reduction.reduce(0, 128);
    let [a, b] = reduction.values;
    match (a.to_u128(), b.to_u128()) {
        (Some(a), Some(b)) => double_word_gcd(a, b).into(),
        // A reduction that stops above its goal has made the two equal.
        _ => a,
    }
}

/// g and the x in 1..=b/g with a·x ≡ g (mod b), for positive a and b.
fn gcd_and_cofactor(a: &Natural, b: &Natural, see: impl FnMut(Move)) -> (Natural, Natural) {
    let machine = Machine::current();
    if machine.textbook {
        // Euclid's cofactor is smaller than b/g, but may be negative or zero.
        let textbook::Row { value: g, x, .. } = textbook::extended(a, b, see);
        let x = if x.is_positive() { x.into_magnitude() } else { b / &g - x.magnitude() };
        return (g, x);
    }
    // At the end (a, b) = M·(g, g). With (r, s) the second row of M, that gives b = (r + s)·g and,
    // as the determinant is 1, g ≡ s·a (mod b).
    let mut second_row = [[Natural::ZERO, Natural::ONE]];
    let mut reduction = Reduction::new([a.clone(), b.clone()], &mut second_row, (), &machine.from);
    reduction.reduce(0, 0);
    let [g, _] = reduction.values;
    let [[_, s]] = second_row;
    (g, s)
}

/// What one level of the recursion does: it removes half of the bits and keeps the matrix.
#[cfg(feature = "tuning")]
pub(crate) fn halve(values: [Natural; 2]) -> [[Natural; 2]; 2] {
    let (mut matrix, half) = (reduction::IDENTITY, values[0].bits() / 2);
    Reduction::new(values, &mut matrix, (), &Machine::current().from).reduce(half + 1, half + 16);
    matrix
}

/// The binary algorithm on positive numbers, until both fit a word.
fn double_word_gcd(a: u128, b: u128) -> u128 {
    let twos = (a | b).trailing_zeros();
    let (mut a, mut b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while (a | b) > u64::MAX.into() {
        if a == b {
            return a << twos;
        }
        tally_limbs(4);
        let new_twos = a.wrapping_sub(b).trailing_zeros();
        let difference = a.abs_diff(b);
        b = a.min(b);
        a = difference >> new_twos;
    }
    u128::from(word::gcd(a as u64, b as u64)) << twos
}
