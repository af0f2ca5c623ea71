//! What an unfinished proof lacks.

use std::fmt;

use arith::Natural;

use crate::factor::Factoring;
use crate::verdict::brief::Brief;

/// Where a proof was stuck when its time ran out. It displays as an explanation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shortfall {
    /// The number whose neighbours lack factors: n itself, or a probable prime that n's proof needs.
    pub number: Natural,
    /// The size of the factored part of `number` − 1. It is 0 if the time ran out before n had
    /// passed its probable-prime test.
    pub factored_bits: u64,
    /// About how large that part must be.
    pub needed_bits: u64,
    /// The part of `number` − 1 that is not factored.
    pub unfactored_below: Option<Natural>,
    /// The part of `number` + 1 that is not factored.
    pub unfactored_above: Option<Natural>,
    is_root: bool,
}

impl Shortfall {
    pub(super) fn new(
        root: &Natural,
        number: &Natural,
        factored_bits: u64,
        neighbours: [&Factoring; 2],
    ) -> Self {
        let [unfactored_below, unfactored_above] = neighbours.map(Factoring::unfactored);
        let is_root = root == number;
        Self {
            factored_bits,
            unfactored_below,
            unfactored_above,
            is_root,
            ..Self::untested(number)
        }
    }

    pub(super) fn untested(number: &Natural) -> Self {
        Self {
            number: number.clone(),
            factored_bits: 0,
            needed_bits: number.bits().div_ceil(3),
            unfactored_below: None,
            unfactored_above: None,
            is_root: true,
        }
    }
}

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// Other programs can factor a number of this size, so it is worth printing in full.
        const MOST_BITS_IN_FULL: u64 = 700;
        let Self { number, factored_bits, needed_bits, .. } = self;
        if *factored_bits == 0 {
            return f.write_str("the time ran out during the probable-prime test");
        }
        let name = if self.is_root { "n" } else { "q" };
        if self.is_root {
            f.write_str("n is a probable prime, but ")?;
        } else {
            write!(f, "the proof needs the probable prime q = {}, but ", Brief(number))?;
        }
        match &self.unfactored_below {
            Some(rest) if factored_bits <= needed_bits => {
                write!(
                    f,
                    "only {factored_bits} bits of {name} − 1 are factored and about {needed_bits} \
                     are needed; it lacks factors of the remaining {}-bit part",
                    rest.bits()
                )?;
                if rest.bits() <= MOST_BITS_IN_FULL {
                    write!(f, ", {rest}")?;
                }
                Ok(())
            }
            _ => write!(f, "the time ran out after enough of {name} − 1 had been factored"),
        }
    }
}
