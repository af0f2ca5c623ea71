//! Random primes of a given size.
//!
//! A generator takes 32 bytes from the caller's `rng` and derives every choice from them, so the
//! same state gives the same prime whatever the threads and the kernel.
//!
//! ```
//! use primality::generate::{Generator, Method};
//! use primality::{Control, certificate};
//! use rand::{SeedableRng, rngs::StdRng};
//!
//! let mut rng = StdRng::seed_from_u64(1);
//! let generated = Generator::new(Method::Maurer, 256).generate(&mut rng, Control::new())?;
//! assert_eq!(generated.prime.bits(), 256);
//! certificate::verify(&generated.certificate.unwrap(), Control::new())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod gordon;
mod maurer;
mod method;
mod sieved;
mod streams;
mod textbook;

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use arith::Natural;
use rand::Rng;
use rand::rngs::ChaCha12Rng;

pub use self::error::Error;
pub use self::method::Method;
use self::streams::Streams;
use crate::sieve::progression::Sought;
use crate::verdict::Outcome;
use crate::verifier::Certificate;
use crate::{Control, Progress, parallel, testing};

/// The largest size that a generator accepts.
const MOST_BITS: u64 = 1 << 30;

/// A method, with the size of the primes to draw.
#[derive(Clone, Debug)]
pub struct Generator {
    method: Method,
    bits: u64,
    /// The end of the range, where it was given as a number.
    max: Option<Natural>,
    rounds: Option<u32>,
}

/// A prime, and what its method knows about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generated {
    /// The number.
    pub prime: Natural,
    /// [`Outcome::Prime`] if the method proved it, else [`Outcome::ProbablePrime`].
    pub outcome: Outcome,
    /// For `primegen` and `range`: how many numbers were drawn, this one included.
    pub candidates: Option<u64>,
    /// For `maurer`: the proof.
    pub certificate: Option<Certificate>,
    /// For `gordon`: the primes that make it strong.
    pub strong: Option<StrongFactors>,
}

/// The large primes near a strong prime p.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StrongFactors {
    /// A prime that divides p − 1.
    pub r: Natural,
    /// A prime that divides p + 1.
    pub s: Natural,
    /// A prime that divides r − 1.
    pub t: Natural,
}

impl Generated {
    fn new(prime: Natural, outcome: Outcome) -> Self {
        Self { prime, outcome, candidates: None, certificate: None, strong: None }
    }

    /// A number that has passed Baillie–PSW, which is a proof for a word.
    fn tested(prime: Natural) -> Self {
        let outcome = if prime.bits() <= 64 { Outcome::Prime } else { Outcome::ProbablePrime };
        Self::new(prime, outcome)
    }
}

impl Generator {
    /// Draws primes of exactly `bits` bits, or for [`Method::Range`] of at most that many.
    pub fn new(method: Method, bits: u64) -> Self {
        Self { method, bits, max: None, rounds: None }
    }

    /// Draws uniformly from the primes up to and including `max`, by [`Method::Range`].
    pub fn range(max: Natural) -> Self {
        Self { method: Method::Range, bits: max.bits(), max: Some(max), rounds: None }
    }

    /// Sets the number of random rounds. That is t for `primegen`, where the default is the number
    /// of bits, and for `range`, where it is 64. For `random`, `safe` and `gordon` it adds
    /// Miller–Rabin rounds after Baillie–PSW. `maurer` has no use for it.
    #[must_use]
    pub fn rounds(self, rounds: u32) -> Self {
        Self { rounds: Some(rounds), ..self }
    }

    /// Draws one prime.
    ///
    /// # Errors
    ///
    /// A size or a number of rounds that the method cannot work with is refused at once. Later
    /// come only [`Error::GaveUp`] and [`Error::Cancelled`].
    pub fn generate<R: Rng + ?Sized>(
        &self,
        rng: &mut R,
        control: Control,
    ) -> Result<Generated, Error> {
        self.validate()?;
        self.draw(&mut Streams::new(rng).stream(0), control)
    }

    /// Hands `count` primes to `sink`, until it breaks. They are drawn independently, so one may
    /// repeat. The first is the one that [`generate`](Self::generate) would give, and a smaller
    /// count gives the start of the same list.
    ///
    /// # Errors
    ///
    /// As for [`generate`](Self::generate). The primes before the error have been handed over.
    pub fn generate_many<R: Rng + ?Sized>(
        &self,
        count: u64,
        rng: &mut R,
        control: Control,
        mut sink: impl FnMut(Generated) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.validate()?;
        let streams = Streams::new(rng);
        let (done, finished) = (AtomicU64::new(0), AtomicBool::new(false));
        let watch = |at: Progress| {
            let reported = match count {
                1 => control.report(at.stage, at.done, at.total),
                _ => control.report("generating primes", done.load(Relaxed), Some(count)),
            };
            let goes_on = reported.is_ok() && !finished.load(Relaxed);
            if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        // Whole primes share the threads with no waste, if there are enough to go round.
        let threads = control.thread_count();
        let (outer, inner) = if count >= 4 * threads as u64 { (threads, 1) } else { (1, threads) };
        let within = control.threads(inner).on_progress(&watch);
        // Small primes go in groups, since one takes less time than handing it over.
        let group = if self.method == Method::Safe { 64 } else { 256 } / self.bits;
        let group = group.pow(2).clamp(1, 64);
        let draw_group = |index: u64| {
            within.report("generating primes", 0, Some(count))?;
            let members = (index * group..count).take(group as usize);
            Ok(members.map(|member| self.draw(&mut streams.stream(member), within)).collect())
        };
        let stop = parallel::ordered(outer, count.div_ceil(group), draw_group, |results| {
            let results: Vec<_> = Result::unwrap_or_else(results, |error| vec![Err(error)]);
            let flow = results.into_iter().try_for_each(|result| match result {
                Ok(generated) => sink(generated).map_break(Ok),
                Err(error) => ControlFlow::Break(Err(error)),
            });
            done.fetch_add(group, Relaxed);
            finished.store(flow.is_break(), Relaxed);
            flow
        });
        stop.unwrap_or(Ok(()))
    }

    fn validate(&self) -> Result<(), Error> {
        let (method, least_bits) = (self.method, self.method.least_bits());
        match self.bits {
            ..2 if self.max.is_some() => Err(Error::EmptyRange),
            bits if bits < least_bits => Err(Error::TooSmall { method, least_bits }),
            bits if bits > MOST_BITS => Err(Error::TooLarge),
            _ if method == Method::Primegen && self.rounds == Some(0) => Err(Error::NoRounds),
            _ => Ok(()),
        }
    }

    fn draw(&self, rng: &mut ChaCha12Rng, control: Control) -> Result<Generated, Error> {
        let Self { bits, rounds, .. } = *self;
        loop {
            let generated = match self.method {
                Method::Primegen => {
                    return textbook::primegen(bits, rounds.unwrap_or(bits as u32), rng, control);
                }
                Method::Range => {
                    let max = self.max.clone().unwrap_or_else(|| Natural::power_of_two(bits) - 1);
                    return textbook::range(&max, rounds.unwrap_or(64), rng, control);
                }
                Method::Maurer => return Ok(maurer::generate(bits, rng, control)?),
                Method::Gordon => gordon::generate(bits, rng, control)?,
                Method::Random => {
                    Generated::tested(sieved::of_size(bits, Sought::Prime, rng, control)?)
                }
                Method::Safe => {
                    Generated::tested(sieved::of_size(bits, Sought::SafePrime, rng, control)?)
                }
            };
            let (test, rounds) = (testing::Method::MillerRabin, rounds.unwrap_or(0));
            if textbook::passes(test, rounds, &generated.prime, rng, control)? {
                return Ok(generated);
            }
        }
    }
}
