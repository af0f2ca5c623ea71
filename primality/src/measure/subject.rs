//! Something to measure: a way to build operands of a given length, and the work to do on them.

use std::convert::Infallible;
use std::fmt;
use std::hint::black_box;

use arith::cost::Model;
use rand::rngs::ChaCha12Rng;

use super::{algorithms, formula, methods, sizes_between};
use crate::{Control, expression};

/// An algorithm, a test, a generator, an expression or a closure, with the settings that suit it.
pub struct Subject<'a> {
    pub(super) name: String,
    summary: String,
    pub(super) model: Model,
    pub(super) runs: u32,
    usual_bits: (u64, u64),
    pub(super) least_bits: u64,
    /// Beyond this the operands take long to find, or much memory.
    pub(super) most_bits: u64,
    source: Box<dyn Source + 'a>,
}

/// The work on one set of operands, with its random choices fixed so that it can be repeated.
pub(crate) struct Job<'a>(Box<dyn Fn(Control) -> Ending + 'a>);

/// Whether a job went well, or else its error.
type Ending = Result<(), String>;

impl Job<'_> {
    pub(crate) fn run(&self, control: Control) -> Ending {
        (self.0)(control)
    }
}

/// Hides the type of the operands.
trait Source {
    fn prepare(&self, bits: u64, rng: &mut ChaCha12Rng) -> Job<'_>;
}

impl<T: 'static, R, E: fmt::Display, Build, Work> Source for (Build, Work)
where
    Build: Fn(u64, &mut ChaCha12Rng) -> T,
    Work: Fn(&T, &mut ChaCha12Rng, Control) -> Result<R, E>,
{
    fn prepare(&self, bits: u64, rng: &mut ChaCha12Rng) -> Job<'_> {
        let (build, work) = self;
        let operands = build(bits, rng);
        let choices = crate::random::Streams::new(rng);
        Job(Box::new(move |control| {
            let result = black_box(work(black_box(&operands), &mut choices.stream(0), control));
            result.map(drop).map_err(|error| error.to_string())
        }))
    }
}

impl<'a> Subject<'a> {
    /// A closure. `build` makes operands of a length in bits, and only `work` is measured.
    ///
    /// Unless the experiment says otherwise, it is run five times at each size from 64 to 4096 bits,
    /// on schoolbook arithmetic. `build` is also called for shorter lengths, from 2 bits, to
    /// forecast the cost; see [`from_bits`](Self::from_bits).
    pub fn new<T: 'static, R>(
        name: impl Into<String>,
        build: impl Fn(u64, &mut ChaCha12Rng) -> T + 'a,
        work: impl Fn(&T, &mut ChaCha12Rng) -> R + 'a,
    ) -> Self {
        Self::fallible(name, build, move |operands, rng, _| {
            Ok::<R, Infallible>(work(operands, rng))
        })
    }

    /// As [`new`](Self::new), for work that can fail, or that takes a [`Control`] and so can be cut
    /// short. Operands for which it fails are drawn again, up to 40 times.
    pub fn fallible<T: 'static, R, E: fmt::Display>(
        name: impl Into<String>,
        build: impl Fn(u64, &mut ChaCha12Rng) -> T + 'a,
        work: impl Fn(&T, &mut ChaCha12Rng, Control) -> Result<R, E> + 'a,
    ) -> Self {
        Self {
            name: name.into(),
            summary: String::new(),
            model: Model::Schoolbook,
            runs: 5,
            usual_bits: (64, 4096),
            least_bits: 2,
            most_bits: 1 << 26,
            source: Box::new((build, work)),
        }
    }

    /// Sets the least length for which operands can be built.
    #[must_use]
    pub fn from_bits(self, least_bits: u64) -> Self {
        Self { least_bits: least_bits.max(1), ..self }
    }

    /// The name on the command line and in JSON.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What one run does, and to which numbers, in a short line. It is empty for a closure.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// The arithmetic that is counted unless the experiment names another.
    pub fn model(&self) -> Model {
        self.model
    }

    /// The sizes that are measured unless the experiment names others.
    pub fn sizes(&self) -> Vec<u64> {
        sizes_between(self.usual_bits.0, self.usual_bits.1)
    }

    /// The least size that can be measured.
    pub fn least_bits(&self) -> u64 {
        self.least_bits
    }

    pub(crate) fn prepare(&self, bits: u64, rng: &mut ChaCha12Rng) -> Job<'_> {
        self.source.prepare(bits, rng)
    }

    pub(super) fn about(self, summary: impl Into<String>) -> Self {
        Self { summary: summary.into(), ..self }
    }

    /// Sets the defaults.
    pub(super) fn usually(self, model: Model, bits: (u64, u64), runs: u32) -> Self {
        Self { model, usual_bits: bits, runs, ..self }
    }

    pub(super) fn up_to_bits(self, most_bits: u64) -> Self {
        Self { most_bits, ..self }
    }
}

impl Subject<'static> {
    /// Every subject that has a name: the algorithms of arithmetic, the tests and the generators.
    pub fn all() -> Vec<Self> {
        algorithms::subjects().into_iter().chain(methods::subjects()).collect()
    }

    /// The subject with this [`name`](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        let name = crate::verdict::Method::from_name(name).map_or(name, |method| method.name());
        Self::all().into_iter().find(|subject| subject.name == name)
    }

    /// An [expression](crate::expression) in which `a`, `b` and `c` are random numbers of the
    /// length, `n` is an odd one and `p` a prime. `/` rounds down.
    ///
    /// # Errors
    ///
    /// If the text is no expression.
    pub fn expression(text: &str) -> Result<Self, expression::Error> {
        formula::subject(text)
    }
}

impl fmt::Debug for Subject<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Subject").field("name", &self.name).finish_non_exhaustive()
    }
}
