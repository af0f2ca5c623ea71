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

mod batch;
mod dispatch;
mod ecpp;
mod run;

use std::time::Duration;

use arith::Natural;
use rand::Rng;

use self::run::Run;
use crate::checkpoint::Saver;
pub use crate::classical::{Error, is_probable_prime};
use crate::classical::{Options, auto, miller};
use crate::control::Control;
pub use crate::estimate::Estimate;
use crate::prover;
use crate::random::Streams;
pub use crate::trace::Step;
pub use crate::verdict::Method;
use crate::verdict::Verdict;

/// A method with its options. An option that the method has no use for is ignored.
///
/// A run takes the same amount from the caller's generator whatever the number, and nothing if the
/// test draws no base. So the verdicts for a seed depend neither on threads and kernel nor on how
/// a list of numbers is cut into batches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Test {
    options: Options,
    proves: bool,
    time_limit: Option<Duration>,
}

impl Test {
    /// The method with its defaults. Those that draw bases draw enough for an error of 2^−128.
    pub fn new(method: Method) -> Self {
        Self { options: Options::new(method), proves: false, time_limit: None }
    }

    /// Draws `count` random bases. After [`Method::Auto`] finds a probable prime, they are further
    /// Miller–Rabin rounds.
    #[must_use]
    pub fn rounds(mut self, count: u32) -> Self {
        self.options.rounds = Some(count);
        self
    }

    /// Tries these bases, each reduced mod n and skipped if that leaves 0. Random bases follow only
    /// if [`rounds`](Self::rounds) asks for them, and only those count towards an error bound.
    #[must_use]
    pub fn bases(mut self, bases: impl IntoIterator<Item = Natural>) -> Self {
        self.options.bases = bases.into_iter().collect();
        self
    }

    /// Whether to run even where that would otherwise be refused as [`Error::TooLong`].
    #[must_use]
    pub fn force(mut self, force: bool) -> Self {
        self.options.force = force;
        self
    }

    /// How long Lucas's, Pocklington's and Morrison's tests may try to factor n ± 1 before they call
    /// n undecided. The default is 30 seconds, or no limit if the test is [forced](Self::force).
    #[must_use]
    pub fn factoring_time(mut self, limit: Duration) -> Self {
        self.options.factoring_time = Some(limit);
        self
    }

    /// Whether to go on from a probable prime to a proof, whose certificate is then the evidence.
    #[must_use]
    pub fn prove(self, prove: bool) -> Self {
        Self { proves: prove, ..self }
    }

    /// How long the whole test of one number may take before that number is called undecided.
    ///
    /// There is no limit by default, except 30 seconds for [`Method::Ecpp`] and for a test that is
    /// to [prove](Self::prove), unless it is [forced](Self::force).
    #[must_use]
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// The [time limit](Self::time_limit) in force, if there is one.
    pub fn time_allowed(&self) -> Option<Duration> {
        let calls_prover = self.proves || self.options.method == Method::Ecpp;
        let by_default = (calls_prover && !self.options.force).then_some(ecpp::DEFAULT_TIME);
        self.time_limit.or(by_default)
    }

    /// About how long the test takes on one thread if n is prime, for the tests that can take days
    /// without being refused or showing it at once: [`Method::Miller`], and those that need curves.
    pub fn estimate(&self, n: &Natural) -> Option<Estimate> {
        match self.options.method {
            _ if n.is_even() || *n < 5 => None,
            Method::Miller => Some(miller::estimate(n)),
            _ if self.may_need_curves(n) => Some(prover::estimate(n)),
            _ => None,
        }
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
        Run::new(self, self.streams(rng), control).whole(n)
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
        let count = if self.draws_bases() { numbers.len() } else { 0 };
        let streams: Vec<_> = (0..count).map(|_| Streams::new(rng)).collect();
        batch::run(self, numbers, &streams, control, sink);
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
        let mut run = Run::new(self, self.streams(rng), control);
        run.observe = Some(&mut observe);
        run.whole(n)
    }

    /// Tests n as [`run`](Self::run) does, and saves and resumes a Lucas–Lehmer, Proth or Riesel
    /// run as `saver` says. Where the verdict needs no such run, nothing is saved.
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
        let method = self.options.method;
        if !method.takes_checkpoints() {
            return Err(Error::NoCheckpoints { method });
        }
        // Taken apart so that its borrow can shorten to that of the run.
        let Saver { save, resume, interval } = saver;
        if let Some(checkpoint) = &resume {
            checkpoint.check_number(n)?;
        }
        let mut run = Run::new(self, self.streams(rng), control);
        run.saver = Some(Saver { save, resume, interval });
        run.whole(n)
    }

    fn may_need_curves(&self, n: &Natural) -> bool {
        match self.options.method {
            Method::Ecpp => n.bits() > 64,
            _ if !self.proves || n.bits() <= 64 => false,
            Method::Auto => !auto::has_special_form(n),
            Method::BailliePsw => true,
            method => dispatch::by_rounds(method).is_some(),
        }
    }

    fn draws_bases(&self) -> bool {
        self.options.random_rounds() > 0
    }

    fn streams<R: Rng + ?Sized>(&self, rng: &mut R) -> Streams {
        if self.draws_bases() { Streams::new(rng) } else { Streams::default() }
    }
}
