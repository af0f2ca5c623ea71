//! Certificates: what they hold, their text, and the verifier that checks them.

pub(crate) mod cube_root;
mod curve_step;
mod format;
mod read;
mod rejection;
mod verify;
mod write;

use arith::{Integer, Natural};

pub use self::format::Format;
pub use self::read::ParseError;
pub use self::rejection::Rejection;
pub use self::verify::verify;
pub(crate) use self::verify::{Implication, check_block, conclude};
pub use self::write::WriteError;

/// A claimed proof that a number is prime. Only [`verify`] tells whether it is sound.
///
/// [`str::parse`] reads it in any [`Format`], and [`to_text`](Self::to_text) writes it in any. It
/// displays in the format of Math::Prime::Util.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    number: Natural,
    blocks: Vec<Block>,
    format: Format,
}

impl Certificate {
    pub(crate) fn new(number: Natural, blocks: Vec<Block>) -> Self {
        Self { number, blocks, format: Format::default() }
    }

    /// One Lucas block.
    pub(crate) fn lucas(n: Natural, qs: Vec<Natural>, a: Natural) -> Self {
        Self::new(n.clone(), vec![Block { n, reason: Reason::Lucas { qs, a } }])
    }

    /// One BLS5 block, from each Q and its A. The first Q must be 2.
    pub(crate) fn bls5(n: Natural, pairs: Vec<(Natural, Natural)>) -> Self {
        Self::new(n.clone(), vec![Block { n, reason: Reason::Bls5 { pairs } }])
    }

    /// Takes over the blocks that prove a number which this proof needs.
    pub(crate) fn absorb(&mut self, other: Self) {
        self.blocks.extend(other.blocks);
    }

    /// The number that it claims to prove prime.
    pub fn number(&self) -> &Natural {
        &self.number
    }

    /// How many blocks it has.
    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    /// The format that it was read in, or the default for one that was made here.
    pub fn format(&self) -> Format {
        self.format
    }

    pub(crate) fn blocks(&self) -> &[Block] {
        &self.blocks
    }
}

/// One step of a proof: `n` is prime if the numbers that `reason` relies on are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    pub(crate) n: Natural,
    pub(crate) reason: Reason,
}

/// A block's type and its other keys. They have a sign wherever the format allows one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    Small,
    Lucas { qs: Vec<Natural>, a: Natural },
    Pocklington { q: Integer, a: Integer },
    Bls3 { q: Integer, a: Integer },
    Bls15 { q: Integer, lp: Integer, lq: Integer },
    // Each Q with its A. The first Q is 2, which the text leaves out.
    Bls5 { pairs: Vec<(Natural, Natural)> },
    Ecpp { a: Integer, b: Integer, m: Integer, q: Integer, x: Integer, y: Integer },
    Ecpp3 { s: Integer, r: Integer, a: Integer, b: Integer, t: Integer },
    Ecpp4 { s: Integer, r: Integer, j: Integer, t: Integer },
    // A step of Primo's or PARI's that yields no block, because it breaks this condition.
    Broken { condition: &'static str },
}

impl Reason {
    fn name(&self) -> &'static str {
        match self {
            Self::Small => "Small",
            Self::Lucas { .. } => "Lucas",
            Self::Pocklington { .. } => "Pocklington",
            Self::Bls3 { .. } => "BLS3",
            Self::Bls15 { .. } => "BLS15",
            Self::Bls5 { .. } => "BLS5",
            Self::Ecpp { .. } => "ECPP",
            Self::Ecpp3 { .. } => "ECPP3",
            Self::Ecpp4 { .. } => "ECPP4",
            Self::Broken { .. } => "step",
        }
    }
}
