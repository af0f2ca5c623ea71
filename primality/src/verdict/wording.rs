//! Evidence in words. Whatever proves an outcome is written in full, so that it can be rechecked.

use std::fmt::{self, Display, Formatter};

use arith::Natural;

use super::Evidence;
use crate::brief::Brief;
use crate::witness::Witness;

impl Display for Evidence {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::BelowTwo => f.write_str("0 and 1 are neither prime nor composite"),
            Self::Factor { factor } => write!(f, "{factor} is a factor"),
            Self::Witness { definition, base, root, factor } => {
                write!(f, "base {base} is {}", a_witness(*definition))?;
                match (root, factor) {
                    (Some(root), Some(factor)) => {
                        write!(f, ": {root} is a square root of 1, so {factor} is a factor")
                    }
                    (_, Some(factor)) => write!(f, ": it shares the factor {factor} with n"),
                    _ => f.write_str(failed_condition(*definition)),
                }
            }
            Self::LucasWitness { discriminant } => {
                write!(f, "fails the strong Lucas test with D = {discriminant}")
            }
            Self::WilsonResidue { residue } => write!(f, "(n-1)! is {residue} mod n, not -1"),
            Self::LucasLehmerResidue { res64 } => {
                write!(f, "the Lucas-Lehmer residue is not 0; res64 {res64:016X}")
            }
            Self::PolynomialWitness { r, base } => {
                write!(f, "(X + {base})^n is not X^n + {base} mod X^{r} - 1 and n")
            }
            Self::TwoOrThree => f.write_str("2 and 3 are the first primes"),
            Self::NoDivisor { up_to } => write!(f, "no divisor up to {up_to}"),
            Self::Wilson => f.write_str("(n-1)! is -1 mod n"),
            Self::BailliePswWord => f.write_str("passes Baillie-PSW, which is exact below 2^64"),
            Self::Order { base, .. } => {
                write!(f, "the order of base {base} proves it, from proved factors of n-1")
            }
            Self::Proth { base } => write!(f, "Proth's theorem: {base}^((n-1)/2) is -1"),
            Self::LucasLehmer => f.write_str("the Lucas-Lehmer residue is 0"),
            Self::Aks { r, up_to } => {
                write!(f, "(X + a)^n is X^n + a mod X^{r} - 1 and n for every a up to {up_to}")
            }
            Self::NoWitness { definition, bases, rounds } => {
                write!(f, "no {} witness in {}", adjective(*definition), Tried(bases, *rounds))
            }
            Self::Miller { up_to } => write!(
                f,
                "no strong witness up to {up_to}, so prime if the extended Riemann hypothesis holds"
            ),
            Self::BailliePsw { bases, rounds: 0 } if bases.is_empty() => {
                f.write_str("passes Baillie-PSW, as no known composite does")
            }
            Self::BailliePsw { bases, rounds } => {
                write!(f, "passes Baillie-PSW, and no strong witness in {}", Tried(bases, *rounds))
            }
            Self::AllOnes { bases, rounds } => {
                write!(f, "a^((n-1)/2) is 1, never -1, for {}", Tried(bases, *rounds))
            }
            Self::NoUsableBase => f.write_str("every given base is 0 mod n"),
            Self::NoDecisiveBase { tries: 1 } => f.write_str("the one base tried proves nothing"),
            Self::NoDecisiveBase { tries } => write!(f, "none of {tries} bases proves anything"),
            Self::Unfactored { cofactor } => unfactored(f, cofactor, "n-1"),
            Self::UnfactoredAbove { cofactor } => unfactored(f, cofactor, "n+1"),
            Self::Riesel { parameter } => write!(f, "the Riesel residue for P = {parameter} is 0"),
            Self::RieselResidue { parameter, res64 } => {
                write!(f, "the Riesel residue for P = {parameter} is not 0; res64 {res64:016X}")
            }
            Self::Morrison { discriminant, .. } => write!(
                f,
                "Lucas sequences with D = {discriminant} prove it, from proved factors of n+1"
            ),
            Self::LucasSequenceWitness { discriminant, parameter } => {
                write!(f, "fails the strong Lucas test with D = {discriminant} and P = {parameter}")
            }
            Self::Certified { certificate } => match certificate.block_count() {
                1 => f.write_str("proved by a certificate of 1 step"),
                steps => write!(f, "proved by a certificate of {steps} steps"),
            },
            Self::Unproved => f.write_str("a probable prime, but no proof was found in time"),
            Self::OutOfTime => f.write_str("the time ran out"),
        }
    }
}

fn unfactored(f: &mut Formatter<'_>, cofactor: &Natural, whole: &str) -> fmt::Result {
    let cofactor = Brief(cofactor);
    write!(f, "the divisor {cofactor} of {whole} was neither split nor proved prime in time")
}

fn adjective(definition: Witness) -> &'static str {
    let phrase = a_witness(definition);
    phrase.split(' ').nth(1).unwrap_or(phrase)
}

fn a_witness(definition: Witness) -> &'static str {
    match definition {
        Witness::Divisor => "a divisor witness",
        Witness::Gcd => "a gcd witness",
        Witness::Fermat => "a Fermat witness",
        Witness::Euler | Witness::EulerGcd => "an Euler witness",
        Witness::Jacobi => "a Jacobi witness",
        Witness::SquareRoot => "a square-root witness",
        Witness::Strong => "a strong witness",
    }
}

/// What is wrong with the powers of a witness that yields no factor.
fn failed_condition(definition: Witness) -> &'static str {
    match definition {
        Witness::Fermat | Witness::Strong => ": its power n-1 is not 1",
        Witness::Euler | Witness::EulerGcd => ": its power (n-1)/2 is neither 1 nor -1",
        Witness::Jacobi => ": its power (n-1)/2 is not its Jacobi symbol",
        Witness::Divisor | Witness::Gcd | Witness::SquareRoot => "",
    }
}

/// The given bases and the count of random ones: "bases 2, 3 and 5 random bases" would mislead,
/// so the two parts are joined by "plus".
struct Tried<'a>(&'a [Natural], u32);

impl Display for Tried<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(bases, rounds) = *self;
        if let Some((first, others)) = bases.split_first() {
            write!(f, "base{} {first}", if others.is_empty() { "" } else { "s" })?;
            others.iter().try_for_each(|base| write!(f, ", {base}"))?;
            if rounds == 0 {
                return Ok(());
            }
            f.write_str(" plus ")?;
        }
        write!(f, "{rounds} random base{}", if rounds == 1 { "" } else { "s" })
    }
}
