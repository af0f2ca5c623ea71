//! Choosing the instruction set.

use std::fmt;

use crate::machine::Machine;
use crate::{Error, tally};

/// An instruction set for the hot loops. Each includes those before it, and all give the same
/// results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Kernel {
    /// Safe Rust, for any processor.
    Portable,
    /// x86-64 with `mulx` and two carry chains.
    Adx,
    /// x86-64 with AVX-512 multiplication of 52-bit digits.
    Ifma,
}

impl Kernel {
    /// Every kernel, slowest first.
    pub const ALL: &[Self] = &[Self::Portable, Self::Adx, Self::Ifma];

    /// The name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Adx => "adx",
            Self::Ifma => "ifma",
        }
    }

    /// Whether this processor and this build can run it.
    pub fn is_available(self) -> bool {
        Machine::for_kernel(self).is_some()
    }

    /// The fastest available kernel.
    pub fn best() -> Self {
        Machine::best().kernel()
    }
}

impl fmt::Display for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The kernel that arithmetic uses within a scope on one thread.
///
/// A new thread starts with the best kernel, so code that spawns threads hands them
/// [`Context::current`].
///
/// ```
/// use arith::{Context, Kernel, Natural};
///
/// let x = Natural::factorial(500);
/// assert_eq!(Context::with_kernel(Kernel::Portable)?.run(|| x.square()), x.square());
/// # Ok::<(), arith::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Context(&'static Machine);

impl Context {
    /// The context of this thread. It carries the kernel but not a measurement under way.
    pub fn current() -> Self {
        Self::with_kernel(Machine::current().kernel()).expect("the kernel in use is available")
    }

    /// A context that uses nothing beyond `kernel`, which must be available.
    pub fn with_kernel(kernel: Kernel) -> Result<Self, Error> {
        Machine::for_kernel(kernel).map(Self).ok_or(Error::KernelUnavailable { kernel })
    }

    /// The kernel that it selects.
    pub fn kernel(self) -> Kernel {
        self.0.kernel()
    }

    /// Runs `job` in this context. Inside [`measure`](crate::cost::measure) the counting kernel
    /// stays in charge.
    pub fn run<T>(self, job: impl FnOnce() -> T) -> T {
        if tally::is_measuring() { job() } else { self.0.run(job) }
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context").field("kernel", &self.kernel()).finish()
    }
}
