//! Random primes of a given size.
//!
//! A generator takes 32 bytes from the caller's `rng` and derives every choice from them, so the
//! same state gives the same prime whatever the threads and the kernel.
//!
//! ```
//! use primality::generate::{Generator, Method};
//! use primality::rand::{SeedableRng, rngs::ChaCha12Rng};
//! use primality::{Control, certificate};
//!
//! let mut rng = ChaCha12Rng::seed_from_u64(1);
//! let generated = Generator::new(Method::Maurer, 256).generate(&mut rng, Control::new())?;
//! assert_eq!(generated.prime.bits(), 256);
//! certificate::verify(&generated.certificate.unwrap(), Control::new())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The methods, each as its textbook states it.
mod gordon;
mod maurer;
mod primegen;
mod random;
mod range;
mod safe;

// Their accelerators.
mod lookahead;
mod many;
mod sieved;

// What they share.
mod error;
mod generated;
mod method;
mod rounds;
mod run;
mod span;

use std::ops::ControlFlow;

use arith::Natural;
use rand::Rng;

pub use self::error::Error;
pub use self::generated::{Generated, StrongFactors};
pub use self::method::Method;
use self::run::Run;
use self::span::{Size, Span};
use crate::prover::{Proof, Prover};
use crate::random::Streams;
pub use crate::trace::Step;
use crate::trace::Trace;
use crate::verdict::Method::MillerRabin;
use crate::{Cancelled, Control};

/// The largest size that a generator accepts.
const MOST_BITS: u64 = 1 << 30;

/// A method, with the size of the primes to draw.
#[derive(Clone, Debug)]
pub struct Generator {
    method: Method,
    size: Size,
    rounds: Option<u32>,
    certified: bool,
}

impl Generator {
    /// Draws primes of exactly `bits` bits, or for [`Method::Range`] of at most that many.
    pub fn new(method: Method, bits: u64) -> Self {
        Self::of_size(method, Size::Bits(bits))
    }

    /// Draws primes of exactly `digits` decimal digits, or for [`Method::Range`] of at most that
    /// many.
    pub fn with_digits(method: Method, digits: u64) -> Self {
        Self::of_size(method, Size::Digits(digits))
    }

    /// Draws uniformly from the primes up to and including `max`, by [`Method::Range`].
    pub fn range(max: Natural) -> Self {
        Self::of_size(Method::Range, Size::UpTo(max))
    }

    fn of_size(method: Method, size: Size) -> Self {
        Self { method, size, rounds: None, certified: false }
    }

    /// Sets the number of random rounds. That is t for `primegen`, where the default is the number
    /// of bits, and for `range`, where it is 64. For `random`, `safe` and `gordon` it adds
    /// Miller–Rabin rounds after Baillie–PSW. `maurer` has no use for it.
    #[must_use]
    pub fn rounds(self, rounds: u32) -> Self {
        Self { rounds: Some(rounds), ..self }
    }

    /// Gives every prime a [certificate](Generated::certificate). For all methods but `maurer` a
    /// [`Prover`] finds it afterwards, which takes far longer than the draw. The prime is the one
    /// that would have been drawn anyway, unless that is a composite, which is drawn again.
    #[must_use]
    pub fn certified(self) -> Self {
        Self { certified: true, ..self }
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
        let span = self.span()?;
        self.draw(&span, &mut Run::new(Streams::new(rng).stream(0), control, Trace::off()))
    }

    /// Draws the prime that [`generate`](Self::generate) would, and tells `observe` each step as it
    /// is taken. Of a long run of failed candidates it tells the first few and their number.
    ///
    /// # Errors
    ///
    /// As for [`generate`](Self::generate).
    pub fn explain<R: Rng + ?Sized>(
        &self,
        rng: &mut R,
        control: Control,
        mut observe: impl FnMut(Step),
    ) -> Result<Generated, Error> {
        let (span, trace) = (self.span()?, Trace::to(&mut observe));
        self.draw(&span, &mut Run::new(Streams::new(rng).stream(0), control, trace))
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
        sink: impl FnMut(Generated) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let (span, streams) = (self.span()?, Streams::new(rng));
        // Up to this size a prime takes less time than handing it over, so several go in a group.
        let quick_bits = if self.method == Method::Safe { 64 } else { 256 };
        let group = (quick_bits / span.bits()).pow(2).clamp(1, 64);
        let draw = |index, control: Control| {
            self.draw(&span, &mut Run::new(streams.stream(index), control, Trace::off()))
        };
        many::draw_each(count, group, control, draw, sink)
    }

    /// The numbers to draw from, if the method can work with the options.
    fn span(&self) -> Result<Span, Error> {
        let method = self.method;
        let (least_bits, least_digits) = (method.least_bits(), method.least_digits());
        match &self.size {
            Size::UpTo(max) if *max < 2 => Err(Error::EmptyRange),
            Size::Bits(bits) if *bits < least_bits => Err(Error::TooSmall { method, least_bits }),
            Size::Digits(digits) if *digits < least_digits => {
                Err(Error::TooFewDigits { method, least_digits })
            }
            size if size.bits() > MOST_BITS => Err(Error::TooLarge),
            _ if method == Method::Primegen && self.rounds == Some(0) => Err(Error::NoRounds),
            size if method == Method::Range => Ok(size.span().and_below()),
            size => Ok(size.span()),
        }
    }

    fn draw(&self, span: &Span, run: &mut Run) -> Result<Generated, Error> {
        loop {
            let generated = self.draw_by_method(span, run)?;
            if !self.passes_added_rounds(&generated.prime, run)? {
                continue;
            }
            if !self.certified || generated.certificate.is_some() {
                return Ok(generated);
            }
            if let Some(proved) = certify(generated, run)? {
                return Ok(proved);
            }
        }
    }

    fn draw_by_method(&self, span: &Span, run: &mut Run) -> Result<Generated, Error> {
        Ok(match self.method {
            Method::Random => Generated::tested(random::generate(span, run)?),
            Method::Safe => Generated::tested(safe::generate(span, run)?),
            Method::Gordon => gordon::generate(span, run)?,
            Method::Range => range::generate(span, self.rounds.unwrap_or(64), run)?,
            Method::Primegen => {
                primegen::generate(span, self.rounds.unwrap_or(span.bits() as u32), run)?
            }
            Method::Maurer => {
                let certificate = maurer::generate(span, run)?;
                Generated::tested(certificate.number().clone()).proved_by(certificate)
            }
        })
    }

    /// Whether n passes the Miller–Rabin rounds that were asked for after Baillie–PSW.
    fn passes_added_rounds(&self, n: &Natural, run: &mut Run) -> Result<bool, Cancelled> {
        match (self.method, self.rounds) {
            (Method::Random | Method::Safe | Method::Gordon, Some(count @ 1..)) => {
                let mut rng = Streams::new(&mut run.rng).stream(0);
                rounds::passes(MillerRabin, count - 1, n, &mut rng, run)
            }
            _ => Ok(true),
        }
    }
}

/// The prime with its certificate, or `None` if it turns out to be composite.
fn certify(generated: Generated, run: &mut Run) -> Result<Option<Generated>, Cancelled> {
    let known_factors = generated.strong.iter().flat_map(|it| [&it.r, &it.s, &it.t]).cloned();
    let attempt = Prover::new().factors(known_factors).prove(&generated.prime, run.control)?;
    let Proof::Prime(certificate) = attempt.proof else {
        run.show("restart", "the prover finds it composite, so start again", &[]);
        return Ok(None);
    };
    run.show("certificate", "the prover finds a certificate", &[]);
    Ok(Some(generated.proved_by(certificate)))
}
