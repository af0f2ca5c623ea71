//! Choosing the instruction set.

use std::fmt;

use crate::kernel::Kernel;
use crate::machine::Machine;
use crate::{Error, tally};

impl Kernel {
    /// Whether this processor and this build can run it.
    pub fn is_available(self) -> bool {
        Machine::for_kernel(self).is_some()
    }

    /// The fastest available kernel.
    pub fn best() -> Self {
        Machine::best().kernel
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
        let machine = Machine::current();
        if machine.is_counting() {
            return Self::with_kernel(Kernel::Portable).expect("it runs anywhere");
        }
        Self(machine)
    }

    /// A context that uses nothing beyond `kernel`, which must be available.
    pub fn with_kernel(kernel: Kernel) -> Result<Self, Error> {
        Machine::for_kernel(kernel).map(Self).ok_or(Error::KernelUnavailable { kernel })
    }

    /// A context that runs the algorithms of `kernel`, at its thresholds, on the safe portable twins
    /// of its instructions. It is slow, and is for testing them on any processor.
    ///
    /// Fails only in a build with narrow limbs.
    pub fn emulating(kernel: Kernel) -> Result<Self, Error> {
        Machine::twin(kernel).map(Self).ok_or(Error::KernelUnavailable { kernel })
    }

    /// The kernel that it selects.
    pub fn kernel(self) -> Kernel {
        self.0.kernel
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
