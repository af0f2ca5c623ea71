//! Checks evidence afresh, each kind in a few lines taken straight from its theorem.
//!
//! These checks use products, remainders and gcds of naturals, with the Jacobi symbol where a theorem
//! names it. They share none of the tests' code, and use none of the powers, ladders, lanes or
//! special reductions of `arith`. Two kinds rest on more: a certificate goes to the verifier, and
//! AKS's congruences use the same ring of polynomials as the test.

mod aks;
mod lucas;

use arith::Natural;

pub(crate) use self::aks::MOST_AKS_BITS;
use super::{Evidence, Outcome};
use crate::control::Control;
use crate::verifier::{self, Certificate};
use crate::witness::Witness;
use crate::word::twelve_bases;

impl Evidence {
    /// What this evidence proves about n, if it is a proof and it holds.
    ///
    /// A factor is checked at once and a witness in a few powers. Where the evidence is that a
    /// whole computation came out a certain way (no divisor, Wilson, Lucas–Lehmer, Riesel, AKS), it
    /// is repeated without the fast paths or any limit, and takes longer than the test did.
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
        let is_zero = |x: Natural| x.is_zero();
        let ends_in = |res64: u64| move |x: Natural| !x.is_zero() && x.low_u64() == res64;
        let holds = match self {
            Self::BelowTwo => *n < 2,
            Self::TwoOrThree => *n == 2 || *n == 3,
            Self::Factor { factor } => *factor > 1 && factor < n && (n % factor).is_zero(),
            Self::Order { certificate, .. } | Self::Certified { certificate } => {
                is_proof_of(certificate, n)
            }
            // The theorems below are about odd numbers from 3 up.
            _ if n.is_even() || n.is_one() => false,
            Self::Witness { definition, base, root, factor } => {
                findings(*definition, base, n) == Some((root.clone(), factor.clone()))
            }
            Self::LucasWitness { discriminant } => lucas::fails_strong_test(1, *discriminant, n),
            Self::LucasSequenceWitness { discriminant, parameter } => {
                lucas::fails_strong_test(*parameter, *discriminant, n)
            }
            Self::Morrison { discriminant, sequences, proofs } => {
                sequences.iter().all(|(q, _)| is_proved_prime(q, proofs))
                    && lucas::meets_morrisons_theorem(*discriminant, sequences, n)
            }
            Self::WilsonResidue { residue } => *residue != n - 1 && factorial(n) == *residue,
            Self::Wilson => factorial(n) == n - 1,
            Self::LucasLehmerResidue { res64 } => lucas::lehmer(n).is_some_and(ends_in(*res64)),
            Self::LucasLehmer => lucas::lehmer(n).is_some_and(is_zero),
            Self::RieselResidue { parameter, res64 } => {
                lucas::riesel(*parameter, n).is_some_and(ends_in(*res64))
            }
            Self::Riesel { parameter } => lucas::riesel(*parameter, n).is_some_and(is_zero),
            Self::PolynomialWitness { r, base } => aks::is_witness(base, *r, n),
            Self::Aks { r, up_to } => aks::meets_theorem(*r, *up_to, n),
            Self::NoDivisor { up_to } => {
                let root = n.isqrt();
                root <= *up_to && (2..=root.low_u64()).all(|d| !(n % d).is_zero())
            }
            Self::BailliePswWord => n.to_u64().is_some_and(twelve_bases::is_prime),
            Self::Proth { base } => {
                let (h, e) = split_twos(&(n - 1));
                h.bits() <= e && power(base, &(n / 2), n) == n - 1
            }
            Self::NoWitness { .. }
            | Self::Miller { .. }
            | Self::BailliePsw { .. }
            | Self::AllOnes { .. }
            | Self::NoUsableBase
            | Self::NoDecisiveBase { .. }
            | Self::Unfactored { .. }
            | Self::UnfactoredAbove { .. }
            | Self::Unproved
            | Self::OutOfTime => false,
        };
        holds.then(|| self.claim())
    }
}

/// m as an odd part and a count of 2s.
fn split_twos(m: &Natural) -> (Natural, u64) {
    let twos = m.trailing_zeros().unwrap_or(0);
    (m >> twos, twos)
}

/// a^exponent mod n, by square-and-multiply.
fn power(a: &Natural, exponent: &Natural, n: &Natural) -> Natural {
    let mut result = Natural::ONE;
    for position in (0..exponent.bits()).rev() {
        result = result.square() % n;
        if exponent.bit(position) {
            result = result * a % n;
        }
    }
    result
}

/// If a is a witness under `definition`, the root of 1 and the factor that it yields.
fn findings(
    definition: Witness,
    a: &Natural,
    n: &Natural,
) -> Option<(Option<Natural>, Option<Natural>)> {
    if a.is_zero() || a >= n {
        return None;
    }
    let (gcd, minus_one) = (a.gcd(n), n - 1);
    let is_sign = |x: &Natural| x.is_one() || *x == minus_one;
    let is_witness = match definition {
        Witness::Divisor if gcd != *a => false,
        Witness::Divisor | Witness::Gcd | Witness::EulerGcd | Witness::Jacobi if !gcd.is_one() => {
            return Some((None, Some(gcd)));
        }
        Witness::Divisor | Witness::Gcd => false,
        Witness::Fermat => !power(a, &minus_one, n).is_one(),
        Witness::Euler | Witness::EulerGcd => !is_sign(&power(a, &(n / 2), n)),
        Witness::Jacobi if a.jacobi(n) == Ok(1) => !power(a, &(n / 2), n).is_one(),
        Witness::Jacobi => power(a, &(n / 2), n) != minus_one,
        Witness::SquareRoot | Witness::Strong => {
            let (u, k) = split_twos(&minus_one);
            let mut b = power(a, &u, n);
            for _ in 0..k {
                let square = b.square() % n;
                if square.is_one() && !is_sign(&b) {
                    let factor = (&b - 1).gcd(n);
                    return Some((Some(b), Some(factor)));
                }
                b = square;
            }
            // A strong witness that shows no root is a Fermat witness.
            definition == Witness::Strong && !b.is_one()
        }
    };
    is_witness.then_some((None, None))
}

/// (n − 1)! mod n.
fn factorial(n: &Natural) -> Natural {
    let mut product = Natural::ONE;
    for i in (2u64..).take_while(|&i| *n > i) {
        product = product * i % n;
    }
    product
}

fn is_proof_of(certificate: &Certificate, n: &Natural) -> bool {
    certificate.number() == n && verifier::verify(certificate, Control::new()).is_ok()
}

fn is_proved_prime(q: &Natural, proofs: &[Certificate]) -> bool {
    match q.to_u64() {
        Some(word) => twelve_bases::is_prime(word),
        None => proofs.iter().any(|proof| is_proof_of(proof, q)),
    }
}
