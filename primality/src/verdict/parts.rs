//! What each kind of evidence claims, and its parts by name.

use arith::Natural;

use super::{Evidence, Outcome};
use crate::verifier::Certificate;
use crate::witness::Witness;

impl Evidence {
    /// For a test that has tried this many bases, and none decided.
    pub(crate) fn of_idle_bases(tries: u64) -> Self {
        if tries == 0 { Self::NoUsableBase } else { Self::NoDecisiveBase { tries } }
    }

    /// The outcome that this evidence claims.
    #[inline]
    pub(super) fn claim(&self) -> Outcome {
        self.claim_and_kind().0
    }

    /// The name of this kind of evidence in JSON.
    pub fn kind(&self) -> &'static str {
        self.claim_and_kind().1
    }

    #[inline]
    fn claim_and_kind(&self) -> (Outcome, &'static str) {
        use Outcome::*;
        match self {
            Self::BelowTwo => (Neither, "below-two"),
            Self::Factor { .. } => (Composite, "factor"),
            Self::Witness { definition, .. } => (Composite, witness_kind(*definition)),
            Self::LucasWitness { .. } => (Composite, "lucas-witness"),
            Self::WilsonResidue { .. } => (Composite, "wilson"),
            Self::LucasLehmerResidue { .. } => (Composite, "lucas-lehmer"),
            Self::PolynomialWitness { .. } => (Composite, "polynomial-witness"),
            Self::TwoOrThree => (Prime, "two-or-three"),
            Self::NoDivisor { .. } => (Prime, "no-divisor"),
            Self::Wilson => (Prime, "wilson"),
            Self::BailliePswWord => (Prime, "baillie-psw"),
            Self::Order { .. } => (Prime, "order"),
            Self::Proth { .. } => (Prime, "proth"),
            Self::LucasLehmer => (Prime, "lucas-lehmer"),
            Self::Aks { .. } => (Prime, "aks"),
            Self::NoWitness { .. } => (ProbablePrime, "no-witness"),
            Self::Miller { .. } => (ProbablePrime, "miller"),
            Self::BailliePsw { .. } => (ProbablePrime, "baillie-psw"),
            Self::AllOnes { .. } => (ProbableComposite, "all-ones"),
            Self::NoUsableBase => (Undecided, "no-usable-base"),
            Self::NoDecisiveBase { .. } => (Undecided, "no-decisive-base"),
            Self::Unfactored { .. } | Self::UnfactoredAbove { .. } => (Undecided, "unfactored"),
            Self::Riesel { .. } => (Prime, "riesel"),
            Self::RieselResidue { .. } => (Composite, "riesel"),
            Self::Morrison { .. } => (Prime, "morrison"),
            Self::LucasSequenceWitness { .. } => (Composite, "lucas-witness"),
            Self::Certified { .. } => (Prime, "certificate"),
            Self::Unproved => (Undecided, "unproved"),
            Self::OutOfTime => (Undecided, "out-of-time"),
        }
    }

    /// The base that proves the outcome, if one does.
    #[inline]
    pub fn base(&self) -> Option<&Natural> {
        match self {
            Self::Witness { base, .. }
            | Self::PolynomialWitness { base, .. }
            | Self::Order { base, .. }
            | Self::Proth { base } => Some(base),
            _ => None,
        }
    }

    /// A proper divisor of n, if the test came upon one.
    #[inline]
    pub fn factor(&self) -> Option<&Natural> {
        match self {
            Self::Factor { factor } => Some(factor),
            Self::Witness { factor, .. } => factor.as_ref(),
            _ => None,
        }
    }

    /// The low 64 bits of the last Lucas–Lehmer or Riesel value, by which two runs are compared.
    pub fn res64(&self) -> Option<u64> {
        match self {
            Self::LucasLehmerResidue { res64 } | Self::RieselResidue { res64, .. } => Some(*res64),
            Self::LucasLehmer | Self::Riesel { .. } => Some(0),
            _ => None,
        }
    }

    /// The certificate from Lucas's or Pocklington's test, or from the prover.
    pub fn certificate(&self) -> Option<&Certificate> {
        match self {
            Self::Order { certificate, .. } | Self::Certified { certificate } => Some(certificate),
            _ => None,
        }
    }

    /// The counts and small parameters of this evidence, by their names in JSON.
    pub fn details(&self) -> Vec<(&'static str, i128)> {
        match *self {
            Self::LucasWitness { discriminant } | Self::Morrison { discriminant, .. } => {
                vec![("discriminant", discriminant.into())]
            }
            Self::LucasSequenceWitness { discriminant, parameter } => {
                vec![("discriminant", discriminant.into()), ("p", parameter.into())]
            }
            Self::Riesel { parameter } | Self::RieselResidue { parameter, .. } => {
                vec![("p", parameter.into())]
            }
            Self::PolynomialWitness { r, .. } => vec![("r", r.into())],
            Self::NoDivisor { up_to } | Self::Miller { up_to } => vec![("up_to", up_to.into())],
            Self::Aks { r, up_to } => vec![("r", r.into()), ("up_to", up_to.into())],
            Self::NoWitness { ref bases, rounds, .. }
            | Self::BailliePsw { ref bases, rounds }
            | Self::AllOnes { ref bases, rounds } => {
                vec![("given_bases", bases.len() as i128), ("rounds", rounds.into())]
            }
            Self::NoDecisiveBase { tries } => vec![("tries", tries.into())],
            _ => Vec::new(),
        }
    }
}

fn witness_kind(definition: Witness) -> &'static str {
    match definition {
        Witness::Divisor => "divisor-witness",
        Witness::Gcd => "gcd-witness",
        Witness::Fermat => "fermat-witness",
        Witness::Euler => "euler-witness",
        Witness::EulerGcd => "euler-gcd-witness",
        Witness::Jacobi => "jacobi-witness",
        Witness::SquareRoot => "square-root-witness",
        Witness::Strong => "strong-witness",
    }
}
