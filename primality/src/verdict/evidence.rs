//! The kinds of evidence, and their parts by name.

use arith::Natural;

use super::Outcome;
use crate::verifier::Certificate;
use crate::witness::Witness;

/// Why a test reached its outcome for a number n. It displays as a clause in words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evidence {
    /// Neither: n is 0 or 1.
    BelowTwo,

    /// Composite: n has a proper divisor.
    Factor {
        /// The divisor, which need not be prime.
        factor: Natural,
    },
    /// Composite: a base is a witness.
    Witness {
        /// The definition that the base meets.
        definition: Witness,
        /// The base, in 1..n.
        base: Natural,
        /// A square root of 1 other than ±1, where the definition looks for one and found it.
        root: Option<Natural>,
        /// A proper divisor of n, from that root or from a gcd.
        factor: Option<Natural>,
    },
    /// Composite: n fails the strong Lucas test with P = 1 and Q = (1 − D)/4.
    LucasWitness {
        /// D, for which (D/n) = −1.
        discriminant: i64,
    },
    /// Composite: (n − 1)! is not −1 mod n.
    WilsonResidue {
        /// (n − 1)! mod n.
        residue: Natural,
    },
    /// Composite: the Lucas–Lehmer sequence does not end in 0.
    LucasLehmerResidue {
        /// The low 64 bits of its last value.
        res64: u64,
    },
    /// Composite: (X + a)^n ≠ X^n + a modulo X^r − 1 and n.
    PolynomialWitness {
        /// The degree r.
        r: u64,
        /// The constant a.
        base: Natural,
    },

    /// Prime: n is 2 or 3.
    TwoOrThree,
    /// Prime: nothing from 2 to a bound of at least ⌊√n⌋ divides n.
    NoDivisor {
        /// The bound.
        up_to: u64,
    },
    /// Prime: (n − 1)! = −1 mod n.
    Wilson,
    /// Prime: n is below 2^64, where no composite passes the Baillie–PSW test.
    BailliePswWord,
    /// Prime: a base has an order so large that n can have no proper divisor (Lucas, Pocklington).
    Order {
        /// The base.
        base: Natural,
        /// The proof, with those of the factors of n − 1 that it uses.
        certificate: Box<Certificate>,
    },
    /// Prime: n is a Proth number and a^((n−1)/2) = −1.
    Proth {
        /// The base a.
        base: Natural,
    },
    /// Prime: the Lucas–Lehmer sequence ends in 0.
    LucasLehmer,
    /// Prime: (X + a)^n = X^n + a modulo X^r − 1 and n for as many a as the AKS theorem asks.
    Aks {
        /// The degree r.
        r: u64,
        /// The last a.
        up_to: u64,
    },

    /// Probable prime: no base that was tried is a witness.
    NoWitness {
        /// The definition that the test uses.
        definition: Witness,
        /// The given bases, reduced mod n, without those that are 0.
        bases: Vec<Natural>,
        /// How many random bases followed.
        rounds: u32,
    },
    /// Probable prime, and prime under the extended Riemann hypothesis: no strong witness exists
    /// up to Bach's bound.
    Miller {
        /// The last base.
        up_to: u64,
    },
    /// Probable prime: n passes the Baillie–PSW test, and any Miller–Rabin rounds that followed.
    BailliePsw {
        /// The given bases that followed, reduced mod n, without those that are 0.
        bases: Vec<Natural>,
        /// How many random bases followed.
        rounds: u32,
    },

    /// Probable composite: in Lehmann's test every a^((n−1)/2) was 1.
    AllOnes {
        /// The given bases, reduced mod n, without those that are 0.
        bases: Vec<Natural>,
        /// How many random bases followed.
        rounds: u32,
    },

    /// Undecided: every given base is 0 mod n.
    NoUsableBase,
    /// Undecided: no base that was tried proves n prime or composite.
    NoDecisiveBase {
        /// How many were tried.
        tries: u64,
    },
    /// Undecided: time ran out before enough of n − 1 was split into proved primes.
    Unfactored {
        /// The divisor of n − 1 that was neither split nor proved prime.
        cofactor: Natural,
    },
}

impl Evidence {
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
            Self::Unfactored { .. } => (Undecided, "unfactored"),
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

    /// The low 64 bits of the last Lucas–Lehmer value, by which two programs compare their runs.
    pub fn res64(&self) -> Option<u64> {
        match self {
            Self::LucasLehmerResidue { res64 } => Some(*res64),
            Self::LucasLehmer => Some(0),
            _ => None,
        }
    }

    /// The certificate from Lucas's or Pocklington's test.
    pub fn certificate(&self) -> Option<&Certificate> {
        match self {
            Self::Order { certificate, .. } => Some(certificate),
            _ => None,
        }
    }

    /// The counts and small parameters of this evidence, by their names in JSON.
    pub fn details(&self) -> Vec<(&'static str, i128)> {
        match *self {
            Self::LucasWitness { discriminant } => vec![("discriminant", discriminant.into())],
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
