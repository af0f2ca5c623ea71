//! The liar counts of one number, beside what theory promises.

use arith::Natural;

use super::Error;
use super::formulas::Formulas;
use crate::factor::Factorization;
use crate::number_theory::{self, Korselt};
use crate::verdict::Outcome;
use crate::witness::Witness;
use crate::{Control, classical};

/// The liars of one odd number under every definition. [`count`](super::count) makes one.
#[derive(Clone, Debug)]
pub struct Census {
    factorization: Factorization,
    phi: Natural,
    korselt: Korselt,
    is_proved: bool,
}

/// What theory promises about the share of liars among the bases 1..n−1.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bound {
    /// The share that the liars cannot exceed, if there is one.
    pub share: Option<f64>,
    /// The promise in words, or why there is none.
    pub text: &'static str,
}

impl Census {
    /// The factored number must be odd and at least 3.
    pub(super) fn new(factorization: Factorization, control: Control) -> Result<Self, Error> {
        match (number_theory::phi_of(&factorization), number_theory::korselt(&factorization)) {
            (Ok(phi), Ok(korselt)) => {
                let mut is_proved = true;
                for (p, _) in factorization.factors().iter().filter(|(p, _)| p.bits() > 64) {
                    let verdict = classical::auto(p, control).map_err(|_| Error::Cancelled)?;
                    is_proved &= verdict.outcome == Outcome::Prime;
                }
                Ok(Self { factorization, phi, korselt, is_proved })
            }
            _ => {
                let cofactor = factorization.unfactored().unwrap_or(factorization.number());
                Err(Error::Unfactored { cofactor: cofactor.clone() })
            }
        }
    }

    /// The number whose liars are counted.
    pub fn n(&self) -> &Natural {
        self.factorization.number()
    }

    /// Its distinct primes in ascending order, each with its exponent.
    pub fn factors(&self) -> &[(Natural, u64)] {
        self.factorization.factors()
    }

    /// Euler's φ(n): how many bases are prime to n.
    pub fn phi(&self) -> &Natural {
        &self.phi
    }

    /// Whether n is [`Outcome::Prime`], [`Outcome::ProbablePrime`] or [`Outcome::Composite`].
    pub fn verdict(&self) -> Outcome {
        match (self.is_prime(), self.is_proved) {
            (true, true) => Outcome::Prime,
            (true, false) => Outcome::ProbablePrime,
            (false, _) => Outcome::Composite,
        }
    }

    /// Whether every factor is proved prime. If not, some have only passed the Baillie–PSW test,
    /// and the counts are right if those are prime.
    pub fn is_proved(&self) -> bool {
        self.is_proved
    }

    /// Whether n is prime or probably prime, as [`verdict`](Self::verdict) tells apart. A prime has
    /// no witness.
    pub fn is_prime(&self) -> bool {
        matches!(self.korselt, Korselt::NotComposite)
    }

    /// Whether n is composite and yet every base prime to it is a Fermat liar.
    pub fn is_carmichael(&self) -> bool {
        matches!(self.korselt, Korselt::Carmichael)
    }

    /// How many bases in 1..n−1 are not witnesses under `definition`.
    pub fn liars(&self, definition: Witness) -> Natural {
        let formulas = Formulas::new(self.n(), self.factors());
        match definition {
            Witness::Divisor => formulas.divisor(),
            Witness::Gcd => self.phi.clone(),
            Witness::Fermat => formulas.fermat(),
            Witness::Euler | Witness::EulerGcd => formulas.euler(),
            Witness::Jacobi => formulas.jacobi(),
            Witness::SquareRoot => formulas.square_root(),
            Witness::Strong => formulas.strong(),
        }
    }

    /// The liars as a share of the n − 1 bases. One below the range of `f64` comes out as 0.
    pub fn share(&self, definition: Witness) -> f64 {
        // Dividing the leading words keeps shares such as 1/4 exact.
        let leading = |x: Natural| {
            let dropped = x.bits().saturating_sub(64);
            ((x >> dropped).low_u64() as f64, dropped as f64)
        };
        let (liars, liars_scale) = leading(self.liars(definition));
        let (bases, bases_scale) = leading(self.n() - 1);
        liars / bases * (liars_scale - bases_scale).exp2()
    }

    /// What theory promises for this n under `definition`.
    pub fn bound(&self, definition: Witness) -> Bound {
        let three_mod_four = self.n().bit(1);
        let (share, text) = match definition {
            _ if self.verdict() == Outcome::Prime => (None, "none: n is prime"),
            _ if self.is_prime() => (None, "none: n is a probable prime"),
            Witness::Divisor | Witness::Gcd | Witness::SquareRoot => (None, "none"),
            Witness::Strong => (Some(0.25), "at most 1/4"),
            Witness::Jacobi => (Some(0.5), "under 1/2"),
            Witness::Euler | Witness::EulerGcd if three_mod_four => {
                (Some(0.5), "at most 1/2, as n ≡ 3 (mod 4)")
            }
            _ if self.is_carmichael() => (None, "none: n is a Carmichael number"),
            // Euler liars are Fermat liars, so they share this bound.
            _ => (Some(0.5), "under 1/2, as n is not a Carmichael number"),
        };
        Bound { share, text }
    }

    /// One sentence that says, by Korselt's criterion, why n is or is not a Carmichael number.
    pub fn korselt(&self) -> String {
        let (n, below) = (self.n(), self.n() - 1);
        let reason = match &self.korselt {
            Korselt::NotComposite if self.is_proved => "it is prime".to_owned(),
            Korselt::NotComposite => {
                return format!("{n} is a probable prime, and a prime is not a Carmichael number.");
            }
            Korselt::RepeatedFactor { prime } => format!("the square of {prime} divides it"),
            Korselt::OrderDoesNotDivide { prime } => {
                format!(
                    "its factor {prime} has p − 1 = {}, which does not divide {below}",
                    prime - 1
                )
            }
            Korselt::Carmichael => {
                let product = |(p, _): &(Natural, u64)| format!("{}·{}", p - 1, &below / (p - 1));
                let products: Vec<String> = self.factors().iter().map(product).collect();
                return format!(
                    "{n} is a Carmichael number: it is square-free, and p − 1 divides n − 1 \
                     for each of its primes p ({below} = {}).",
                    products.join(" = ")
                );
            }
        };
        format!("{n} is not a Carmichael number: {reason}.")
    }
}
