//! The primality tests.
//!
//! A [`Test`] is a [`Method`] with its options. Every test accepts every natural number: 0 and 1 are
//! neither prime nor composite, and 2, 3 and even numbers get their true verdict before a base is
//! drawn. Beyond that a named method does what its textbook says and takes no shortcut, so it is
//! fooled by its own pseudoprimes. [`Method::Auto`] takes the fastest sound route.
//!
//! ```
//! use arith::Natural;
//! use primality::Control;
//! use primality::testing::{Method, Test};
//! use primality::verdict::Outcome;
//! use rand::{SeedableRng, rngs::StdRng};
//!
//! let (n, mut rng) = (Natural::from(341u32), StdRng::seed_from_u64(1));
//! let fermat = Test::new(Method::Fermat).bases([Natural::from(2u32)]);
//! assert_eq!(fermat.run(&n, &mut rng, Control::new())?.outcome, Outcome::ProbablePrime);
//!
//! let verdict = Test::new(Method::Auto).run(&n, &mut rng, Control::new())?;
//! assert_eq!(verdict.to_string(), "composite (11 is a factor)");
//! # Ok::<(), primality::testing::Error>(())
//! ```

pub(crate) mod aks;
mod auto;
mod baillie_psw;
mod batch;
mod error;
mod exhaustive;
mod job;
mod lanes;
mod long_run;
mod lucas_lehmer;
mod order;
mod proth;
mod rounds;

use std::time::Duration;

use arith::Natural;
use rand::Rng;

pub use self::error::Error;
use self::job::Job;
pub(crate) use self::lanes::{pass_base_two, sift};
use crate::Control;
use crate::checkpoint::Saver;
pub use crate::estimate::Estimate;
use crate::random::Streams as Seed;
pub use crate::trace::Step;
pub(crate) use crate::trace::Trace;
pub use crate::verdict::Method;
use crate::verdict::Verdict;

/// Whether [`Method::Auto`] finds n prime or probably prime, on the calling thread.
///
/// The answer is exact below 2^64 and for Mersenne and Proth numbers. No other number is known for
/// which it is wrong.
///
/// # Panics
/// If the machine's arithmetic fails its checks again and again; see [`Error::Unreliable`].
///
/// ```
/// use {arith::Natural, primality::testing::is_probable_prime};
///
/// assert!(is_probable_prime(&(Natural::power_of_two(255) - 19)));
/// assert!(!is_probable_prime(&(Natural::power_of_two(128) + 1)));
/// ```
pub fn is_probable_prime(n: &Natural) -> bool {
    match n.to_u64() {
        Some(word) => crate::word::is_prime(word),
        None => auto(n, Control::new()).expect("the arithmetic is sound").outcome.is_pass(),
    }
}

/// The verdict of [`Method::Auto`] with no options, which needs no randomness.
pub(crate) fn auto(n: &Natural, control: Control) -> Result<Verdict, Error> {
    Job::new(&Test::new(Method::Auto), Seed::default(), control).run(n)
}

/// A method with its options. An option that the method has no use for is ignored.
///
/// A run takes the same amount from the caller's generator whatever the number, and nothing if the
/// test draws no base. So the verdicts for a seed depend neither on threads and kernel nor on how
/// a list of numbers is cut into batches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Test {
    method: Method,
    rounds: Option<u32>,
    bases: Vec<Natural>,
    force: bool,
    factoring_time: Option<Duration>,
}

impl Test {
    /// The method with its defaults. Those that draw bases draw enough for an error of 2^−128.
    pub fn new(method: Method) -> Self {
        Self { method, rounds: None, bases: Vec::new(), force: false, factoring_time: None }
    }

    /// Draws `count` random bases. After [`Method::Auto`] finds a probable prime, they are further
    /// Miller–Rabin rounds.
    #[must_use]
    pub fn rounds(self, count: u32) -> Self {
        Self { rounds: Some(count), ..self }
    }

    /// Tries these bases, each reduced mod n and skipped if that leaves 0. Random bases follow only
    /// if [`rounds`](Self::rounds) asks for them, and only those count towards an error bound.
    #[must_use]
    pub fn bases(self, bases: impl IntoIterator<Item = Natural>) -> Self {
        Self { bases: bases.into_iter().collect(), ..self }
    }

    /// Whether to run even where that would otherwise be refused as [`Error::TooLong`].
    #[must_use]
    pub fn force(self, force: bool) -> Self {
        Self { force, ..self }
    }

    /// How long Lucas's and Pocklington's tests may try to factor n − 1 before they call n
    /// undecided. The default is 30 seconds, or no limit if the test is [forced](Self::force).
    #[must_use]
    pub fn factoring_time(self, limit: Duration) -> Self {
        Self { factoring_time: Some(limit), ..self }
    }

    /// Tests n.
    ///
    /// # Errors
    /// If n lacks the form that the method needs, if the run would take over an hour by an
    /// exponential method or AKS, if there is no base to try, or if `control` cancels.
    pub fn run<R: Rng + ?Sized>(
        &self,
        n: &Natural,
        rng: &mut R,
        control: Control,
    ) -> Result<Verdict, Error> {
        Job::new(self, self.seed(rng), control).run(n)
    }

    /// What [`run`](Self::run) gives for each number in turn, but with numbers side by side in
    /// vector lanes and on threads. Those left when `control` cancels get [`Error::Cancelled`].
    pub fn run_batch<R: Rng + ?Sized>(
        &self,
        numbers: &[Natural],
        rng: &mut R,
        control: Control,
    ) -> Vec<Result<Verdict, Error>> {
        let mut answers = Vec::with_capacity(numbers.len());
        self.run_each(numbers, rng, control, |answer| answers.push(answer));
        answers
    }

    /// Like [`run_batch`](Self::run_batch), but gives `sink` each answer, in order and on the
    /// calling thread, without waiting for slow numbers after it.
    pub fn run_each<R: Rng + ?Sized>(
        &self,
        numbers: &[Natural],
        rng: &mut R,
        control: Control,
        sink: impl FnMut(Result<Verdict, Error>),
    ) {
        let count = if self.random_rounds() > 0 { numbers.len() } else { 0 };
        let seeds: Vec<_> = (0..count).map(|_| self.seed(rng)).collect();
        batch::run(self, numbers, &seeds, control, sink);
    }

    /// Tests n as [`run`](Self::run) does, and tells `observe` each step as it is taken. Of a long
    /// loop it tells the first and the last turns.
    ///
    /// # Errors
    /// As for [`run`](Self::run).
    ///
    /// ```
    /// # use primality::{Control, testing::{Method, Test}};
    /// # use rand::{SeedableRng, rngs::StdRng};
    /// # let mut rng = StdRng::seed_from_u64(1);
    /// let mut steps = Vec::new();
    /// let test = Test::new(Method::LucasLehmer);
    /// test.explain(&31u32.into(), &mut rng, Control::new(), |step| steps.push(step.text))?;
    /// assert_eq!(steps[2..], ["x_1 = 14", "x_2 = 8", "x_3 = 0"]);
    /// # Ok::<(), primality::testing::Error>(())
    /// ```
    pub fn explain<R: Rng + ?Sized>(
        &self,
        n: &Natural,
        rng: &mut R,
        control: Control,
        mut observe: impl FnMut(Step),
    ) -> Result<Verdict, Error> {
        let mut job = Job::new(self, self.seed(rng), control);
        job.trace = Trace::to(&mut observe);
        job.run(n)
    }

    /// Tests n as [`run`](Self::run) does, and saves and resumes a Lucas–Lehmer or Proth run as
    /// `saver` says. Where the verdict needs no such run, nothing is saved.
    ///
    /// # Errors
    /// As for [`run`](Self::run); also if the method [takes no
    /// checkpoints](Method::takes_checkpoints), if the checkpoint to resume belongs to another run,
    /// or if saving fails.
    pub fn run_with_checkpoints<R: Rng + ?Sized>(
        &self,
        n: &Natural,
        rng: &mut R,
        control: Control,
        saver: Saver,
    ) -> Result<Verdict, Error> {
        if !self.method.takes_checkpoints() {
            return Err(Error::NoCheckpoints { method: self.method });
        }
        // Taken apart so that its borrow can shorten to that of the job.
        let Saver { save, resume, interval } = saver;
        resume.as_ref().map_or(Ok(()), |checkpoint| checkpoint.check_number(n))?;
        let mut job = Job::new(self, self.seed(rng), control);
        job.saver = Some(Saver { save, resume, interval });
        job.run(n)
    }

    fn given_bases(&self) -> &[Natural] {
        if self.method.takes_bases() { &self.bases } else { &[] }
    }

    fn random_rounds(&self) -> u32 {
        match self.rounds {
            Some(count) if self.method.takes_rounds() => count,
            None if self.bases.is_empty() => self.method.default_rounds(),
            _ => 0,
        }
    }

    /// Whether the options leave the method with nothing to try.
    fn lacks_rounds(&self) -> bool {
        self.rounds == Some(0) && self.bases.is_empty() && self.method.default_rounds() > 0
    }

    fn seed<R: Rng + ?Sized>(&self, rng: &mut R) -> Seed {
        if self.random_rounds() > 0 { Seed::new(rng) } else { Seed::default() }
    }
}
