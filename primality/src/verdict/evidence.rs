//! The kinds of evidence.

use arith::Natural;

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

    /// Prime: n is a Riesel number and Riesel's sequence ends in 0.
    Riesel {
        /// P, for which ((P − 2)/n) = 1 and ((P + 2)/n) = −1.
        parameter: u64,
    },
    /// Composite: Riesel's sequence does not end in 0.
    RieselResidue {
        /// P, for which ((P − 2)/n) = 1 and ((P + 2)/n) = −1.
        parameter: u64,
        /// The low 64 bits of its last value.
        res64: u64,
    },
    /// Prime: Lucas sequences meet Morrison's theorem for a part of n + 1 above √n + 1.
    Morrison {
        /// The D of every sequence, for which (D/n) = −1.
        discriminant: i64,
        /// Each prime q of that part, ascending, with the P of its sequence. Q is (P² − D)/4.
        sequences: Vec<(Natural, u64)>,
        /// A proof of each q above 2^64.
        proofs: Vec<Certificate>,
    },
    /// Composite: n fails the strong Lucas test with a P other than 1, and Q = (P² − D)/4.
    LucasSequenceWitness {
        /// D, for which (D/n) = −1.
        discriminant: i64,
        /// P.
        parameter: u64,
    },
    /// Undecided: time ran out before enough of n + 1 was split into proved primes.
    UnfactoredAbove {
        /// The divisor of n + 1 that was neither split nor proved prime.
        cofactor: Natural,
    },
    /// Prime: the prover found a certificate.
    Certified {
        /// The proof.
        certificate: Box<Certificate>,
    },
    /// Undecided: n is a probable prime, but the proof that was asked for was not found in time.
    Unproved,
    /// Undecided: the test did not end within its time limit.
    OutOfTime,
}
