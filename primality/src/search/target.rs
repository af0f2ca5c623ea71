//! What is searched for: the exact condition, and the weaker ones that prune the search.

use std::num::NonZeroU64;

use arith::Natural;
use arith::word::WordModulus;

use super::Error;
use crate::witness::{Witness, WordCandidate};
use crate::{Cancelled, Control, classical, factor, number_theory, word};

#[derive(Clone, Debug)]
pub(super) enum Target {
    Carmichael,
    Pseudoprimes { definition: Witness, bases: Vec<Natural> },
}

impl Target {
    pub(super) fn check(&self) -> Result<(), Error> {
        match self {
            Self::Pseudoprimes { bases, .. } if bases.is_empty() => Err(Error::NoBases),
            Self::Pseudoprimes { bases, .. } if bases.iter().any(Natural::is_zero) => {
                Err(Error::ZeroBase)
            }
            _ => Ok(()),
        }
    }

    /// Bases a above 1, least first, such that a^n ≡ a (mod n) for every result n. This form of
    /// Fermat's congruence also holds for a base that is skipped as a multiple of n.
    ///
    /// With no such base nearly every composite is a result, and there is nothing to prune.
    pub(super) fn fermat_bases(&self) -> Vec<Natural> {
        match self {
            Self::Carmichael => [2u32, 3, 5].map(Natural::from).into(),
            Self::Pseudoprimes {
                definition: Witness::Divisor | Witness::Gcd | Witness::SquareRoot,
                ..
            } => Vec::new(),
            Self::Pseudoprimes { bases, .. } => {
                let mut bases: Vec<_> = bases.iter().filter(|&a| *a > 1).cloned().collect();
                bases.sort();
                bases
            }
        }
    }

    /// An even ℓ that divides n − 1 for every result n that is a multiple of the odd prime p, or
    /// `None` if no result is. It divides p − 1. There must be [`Self::fermat_bases`].
    pub(super) fn period(&self, p: u64) -> Option<u64> {
        let Self::Pseudoprimes { bases, .. } = self else { return Some(p - 1) };
        let (modulus, divisor) = (WordModulus::new(p)?, NonZeroU64::new(p)?);
        // A base that p divides is a witness unless n divides it, so it sets no condition here.
        let residues = bases.iter().map(|a| a.rem_u64(divisor)).filter(|&a| a != 0);
        let units: Vec<_> = residues.map(|a| modulus.residue(a)).collect();
        if units.is_empty() {
            return None;
        }
        let kills = |exponent| units.iter().all(|&a| modulus.pow(a, exponent) == modulus.one());
        let mut period = p - 1;
        for (q, _) in factor::factor_word(p - 1) {
            while period.is_multiple_of(2 * q) && kills(period / q) {
                period /= q;
            }
        }
        Some(period)
    }

    /// Whether a result can be a multiple of p², which takes a^p ≡ a (mod p²) for every base.
    pub(super) fn allows_square(&self, p: u64) -> bool {
        let (exponent, square) = (Natural::from(p), Natural::from(p * p));
        self.fermat_bases().iter().all(|a| a.pow_mod(&exponent, &square) == Ok(a % &square))
    }

    /// Whether the word `n` is a result.
    pub(super) fn matches_word(&self, n: u64) -> bool {
        let (Some(candidate), Some(divisor)) = (WordCandidate::new(n), NonZeroU64::new(n)) else {
            return false;
        };
        match self {
            Self::Carmichael => {
                let obeys_korselt = |&(p, e): &(u64, u32)| e == 1 && (n - 1).is_multiple_of(p - 1);
                let factors = factor::factor_word(n);
                factors.len() > 1 && factors.iter().all(obeys_korselt)
            }
            Self::Pseudoprimes { definition, bases } => {
                let residues = bases.iter().map(|a| a.rem_u64(divisor)).filter(|&a| a != 0);
                all_lie(residues.map(|a| definition.holds_for_word(&candidate, a)))
                    && !word::is_prime(n)
            }
        }
    }

    /// Whether the odd number `n` is a result. Factoring a possible Carmichael number can be slow.
    pub(super) fn matches(&self, n: &Natural, control: Control) -> Result<bool, Cancelled> {
        if classical::is_probable_prime(n) {
            return Ok(false);
        }
        match self {
            // Only cancellation leaves n unfactored.
            Self::Carmichael => number_theory::is_carmichael(n, control).map_err(|_| Cancelled),
            Self::Pseudoprimes { definition, bases } => {
                let examined = bases.iter().filter_map(|a| definition.examine(n, a).ok());
                Ok(all_lie(examined.map(|evidence| evidence.is_some())))
            }
        }
    }
}

/// Whether there is a base and none is a witness.
fn all_lie(mut is_witness: impl Iterator<Item = bool>) -> bool {
    is_witness.next() == Some(false) && !is_witness.any(|exposes| exposes)
}
