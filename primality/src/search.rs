//! Searches for Carmichael numbers and for pseudoprimes.
//!
//! Everything rests on one fact. Let a prime p divide a pseudoprime n to base a, and let ℓ be the
//! order of a modulo p. Then a^(n−1) = 1 modulo p, so ℓ divides n − 1, and n ≡ p (mod p·ℓ): only
//! one multiple of p in ℓ can be a pseudoprime. For a Carmichael number, ℓ is p − 1.
//!
//! The range is cut into stretches, and each is searched in the way that suits it:
//!
//! | Module | Idea | Used for |
//! |---|---|---|
//! | `descent` | choose the largest primes of n until few numbers are left | Carmichael numbers below 2^64 |
//! | `progressions` | visit only the allowed multiples | pseudoprimes below 2^48 |
//! | `sifting` | strike out the forbidden multiples | narrow or higher ranges, and dense results |
//!
//! These only propose candidates. The definition itself has the last word on each.
//!
//! ```
//! use primality::{Control, search::Search, witness::Witness};
//!
//! let (from, to) = (1u32.into(), 1_000_000u32.into());
//! assert_eq!(Search::carmichael().range(&from, &to).count(Control::new())?, 43);
//! let strong = Search::pseudoprimes(Witness::Strong, &[2u32.into()]).range(&from, &to);
//! assert_eq!(strong.count(Control::new())?, 46);
//! # Ok::<(), primality::search::Error>(())
//! ```

mod descent;
mod output;
mod progressions;
mod screen;
mod shard;
mod sifting;
mod target;

use std::fmt;
use std::ops::ControlFlow;

use arith::Natural;

use crate::witness::Witness;
use crate::{Cancelled, Control};
use output::{Output, Stop};
use progressions::Progressions;
use target::Target;

pub use shard::Shard;

/// The end of the first stretch. Later ones grow, so that small results appear at once.
const FIRST_STRETCH: u64 = 1 << 16;
/// Each stretch starts afresh, and growing this fast keeps the repeated work to about a tenth.
const STRETCH_GROWTH: u64 = 32;
/// The descent sorts a stretch's results in memory, and this keeps them under 50,000.
const WIDEST_STRETCH: u64 = 1 << 46;

/// Why a search could not be made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The range ends before it starts.
    ReversedRange {
        /// The start of the range.
        from: Natural,
        /// Its end.
        to: Natural,
    },
    /// A search for pseudoprimes was given no base.
    NoBases,
    /// A base is 0, which says nothing about any number.
    ZeroBase,
    /// A shard is not `I/N` with I in 1..=N.
    Shard {
        /// What was given.
        text: String,
    },
    /// The progress callback asked to stop.
    Cancelled,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ReversedRange { from, to } => {
                write!(f, "the range is reversed: it starts at {from}, above its end {to}")
            }
            Self::NoBases => f.write_str("a search for pseudoprimes needs at least one base"),
            Self::ZeroBase => f.write_str("base 0 says nothing about any number"),
            Self::Shard { text } => {
                write!(f, "{text:?} is not a shard: write I/N with I from 1 to N, such as 3/8")
            }
            Self::Cancelled => Cancelled.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

/// A search over a range, which is empty until [`range`](Self::range) sets it.
#[derive(Clone, Debug)]
pub struct Search {
    target: Target,
    from: Natural,
    to: Natural,
    shard: Shard,
}

impl Search {
    /// A search for Carmichael numbers.
    pub fn carmichael() -> Self {
        Self::new(Target::Carmichael)
    }

    /// A search for the odd composites of which none of `bases` is a witness under `definition`.
    ///
    /// As in the tests, a base that is a multiple of n is skipped; at least one must be left.
    pub fn pseudoprimes(definition: Witness, bases: &[Natural]) -> Self {
        Self::new(Target::Pseudoprimes { definition, bases: bases.to_vec() })
    }

    fn new(target: Target) -> Self {
        Self { target, from: Natural::ZERO, to: Natural::ZERO, shard: Shard::WHOLE }
    }

    /// Sets the range, both ends included.
    #[must_use]
    pub fn range(self, from: &Natural, to: &Natural) -> Self {
        Self { from: from.clone(), to: to.clone(), ..self }
    }

    /// Keeps to one part of the range.
    #[must_use]
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard, ..self }
    }

    /// Hands `sink` each result in ascending order, until it breaks.
    ///
    /// Above 2^64 a number that passes the Baillie–PSW test is taken to be prime.
    ///
    /// # Errors
    ///
    /// If the range is reversed, if there is no base or one is 0, or on cancellation.
    pub fn run(
        &self,
        control: Control,
        mut sink: impl FnMut(&Natural) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        if self.from > self.to {
            return Err(Error::ReversedRange { from: self.from.clone(), to: self.to.clone() });
        }
        self.target.check()?;
        let part = self.shard.part_of(&self.from, &self.to);
        let mut output = Output::new(&part, control, &mut sink);
        let mut start = part.start;
        while start < part.end {
            let width = stretch_width(&start, &part.end);
            output.begin_stretch(&start, width);
            match self.search_stretch(&start, width, &mut output) {
                Ok(()) => start += width,
                Err(Stop::Satisfied) => break,
                Err(Stop::Cancelled) => return Err(Error::Cancelled),
            }
        }
        Ok(())
    }

    /// Counts the results.
    ///
    /// # Errors
    ///
    /// As for [`run`](Self::run).
    pub fn count(&self, control: Control) -> Result<u64, Error> {
        let mut count = 0;
        self.run(control, |_| {
            count += 1;
            ControlFlow::Continue(())
        })?;
        Ok(count)
    }

    fn search_stretch(&self, start: &Natural, width: u64, output: &mut Output) -> Result<(), Stop> {
        let target = &self.target;
        if let (Some(first), Some(last)) = (start.to_u64(), (start + (width - 1)).to_u64()) {
            // Both fast ways first visit every prime up to the square root, which only a stretch
            // that is wide beside that root repays.
            if matches!(target, Target::Carmichael) {
                if width > last.isqrt() / 2 {
                    return descent::search(first..=last, output);
                }
            } else if width / 32 > last.isqrt()
                && let Some(progressions) = Progressions::plan(target, first..=last, output)?
            {
                return progressions.search(output);
            }
        }
        sifting::search(target, start, width, output)
    }
}

/// The width of the stretch from `start`. It never crosses 2^64 or reaches `end`.
fn stretch_width(start: &Natural, end: &Natural) -> u64 {
    let capped = |width: Natural| width.to_u64().unwrap_or(u64::MAX);
    let wanted = capped(start * (STRETCH_GROWTH - 1)).clamp(FIRST_STRETCH, WIDEST_STRETCH);
    let words_left = start.to_u64().map_or(u64::MAX, |word| (u64::MAX - word).saturating_add(1));
    wanted.min(capped(end - start)).min(words_left)
}
