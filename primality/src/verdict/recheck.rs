//! Checks evidence afresh, each kind in a few lines taken straight from its theorem.
//!
//! These checks use plain products and remainders, and none of the tests' ladders, lanes or long
//! runs. The exceptions are certificates, which go to the verifier, and AKS, whose evidence is the
//! computation itself.

use arith::Natural;

use super::{Evidence, Outcome};
use crate::testing::{Trace, aks};
use crate::word::twelve_bases;
use crate::{Control, certificate};

impl Evidence {
    /// What this evidence proves about n, if it is a proof and it holds.
    ///
    /// A factor is checked at once and a witness in a few powers. Where the evidence is that a
    /// whole computation came out a certain way (no divisor, Wilson, Lucas–Lehmer, AKS), it is
    /// repeated without the fast paths or any limit, and takes longer than the test did.
    ///
    /// ```
    /// use arith::Natural;
    /// use primality::verdict::{Evidence, Outcome};
    ///
    /// let evidence = Evidence::Factor { factor: Natural::from(13u32) };
    /// assert_eq!(evidence.proves(&Natural::from(3601u32)), Some(Outcome::Composite));
    /// assert_eq!(evidence.proves(&Natural::from(13u32)), None);
    /// ```
    pub fn proves(&self, n: &Natural) -> Option<Outcome> {
        let holds = match self {
            Self::BelowTwo => *n < 2,
            Self::TwoOrThree => *n == 2 || *n == 3,
            Self::Factor { factor } => *factor > 1 && factor < n && (n % factor).is_zero(),
            // The theorems below are about odd numbers from 3 up.
            _ if n.is_even() || n.is_one() => false,
            // Every witness, by any definition, is a strong witness, so the first condition is the
            // proof. The second confirms the definition named, the root and the factor.
            Self::Witness { definition, base, .. } => {
                is_strong_witness(base, n)
                    && definition.examine(n, base).is_ok_and(|found| found.as_ref() == Some(self))
            }
            Self::LucasWitness { discriminant } => fails_strong_lucas(*discriminant, n),
            Self::WilsonResidue { residue } => *residue != n - 1 && factorial(n) == *residue,
            Self::Wilson => factorial(n) == n - 1,
            Self::LucasLehmerResidue { res64 } => {
                lucas_lehmer(n).is_some_and(|x| !x.is_zero() && x.low_u64() == *res64)
            }
            Self::LucasLehmer => lucas_lehmer(n).is_some_and(|x| x.is_zero()),
            Self::PolynomialWitness { r, base } => aks::is_witness(base, *r, n),
            Self::Aks { .. } => {
                *n > 3 && aks::run(n, true, Control::new(), &mut Trace::off()).as_ref() == Ok(self)
            }
            Self::NoDivisor { up_to } => {
                let root = n.isqrt();
                root <= *up_to && (2..=root.low_u64()).all(|d| !(n % d).is_zero())
            }
            Self::BailliePswWord => n.to_u64().is_some_and(twelve_bases::is_prime),
            Self::Order { certificate, .. } => {
                certificate.number() == n
                    && certificate::verify(certificate, Control::new()).is_ok()
            }
            Self::Proth { base } => is_proth_proof(base, n),
            Self::NoWitness { .. }
            | Self::Miller { .. }
            | Self::BailliePsw { .. }
            | Self::AllOnes { .. }
            | Self::NoUsableBase
            | Self::NoDecisiveBase { .. }
            | Self::Unfactored { .. } => false,
        };
        holds.then(|| self.claim())
    }
}

/// m as an odd part and a count of 2s.
fn split_twos(m: &Natural) -> (Natural, u64) {
    let twos = m.trailing_zeros().unwrap_or(0);
    (m >> twos, twos)
}

fn power(a: &Natural, exponent: &Natural, n: &Natural) -> Natural {
    a.pow_mod(exponent, n).expect("n is not zero")
}

fn is_strong_witness(a: &Natural, n: &Natural) -> bool {
    let (u, k) = split_twos(&(n - 1));
    let first = power(a, &u, n);
    let chain = std::iter::successors(Some(first.clone()), |b| Some(b.square() % n));
    !(a % n).is_zero() && !first.is_one() && (0..k).zip(chain).all(|(_, b)| b != n - 1)
}

/// With x² = x − Q, the power x^j = a + bx has U_j = b and V_j = 2a + b. If n is prime,
/// (D/n) = −1 and n + 1 = d·2^s, then U_d = 0 or V_(d·2^r) = 0 for some r < s.
fn fails_strong_lucas(discriminant: i64, n: &Natural) -> bool {
    let residue = |v: i64| arith::Integer::from(v).rem_euclid(n).expect("n is not zero");
    if discriminant.rem_euclid(4) != 1 || residue(discriminant).jacobi(n) != Ok(-1) {
        return false;
    }
    let minus_q = residue((discriminant - 1) / 4);
    let times = |(a, b): &(Natural, Natural), (c, d): &(Natural, Natural)| {
        ((a * c + b * d * &minus_q) % n, (a * d + b * c + b * d) % n)
    };
    let (d, s) = split_twos(&(n + 1));
    let x = (Natural::ZERO, Natural::ONE);
    let first = (0..d.bits()).rev().fold((Natural::ONE, Natural::ZERO), |y, bit| {
        if d.bit(bit) { times(&times(&y, &y), &x) } else { times(&y, &y) }
    });
    let squares = std::iter::successors(Some(first.clone()), |y| Some(times(y, y)));
    !first.1.is_zero() && (0..s).zip(squares).all(|(_, (a, b))| !((a * 2 + b) % n).is_zero())
}

/// (n − 1)! mod n.
fn factorial(n: &Natural) -> Natural {
    (2u64..).take_while(|&i| *n > i).fold(Natural::ONE, |product, i| product * i % n)
}

/// The last Lucas–Lehmer value, if n = 2^s − 1 with s ≥ 3.
fn lucas_lehmer(n: &Natural) -> Option<Natural> {
    let step = |x: Natural, _| (x.square() + n - 2) % n;
    (*n > 3 && (n + 1).is_power_of_two()).then(|| (2..n.bits()).fold(Natural::from(4u8), step))
}

fn is_proth_proof(a: &Natural, n: &Natural) -> bool {
    let (h, e) = split_twos(&(n - 1));
    h.bits() <= e && power(a, &(n >> 1), n) == n - 1
}
