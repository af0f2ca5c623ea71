//! The kernel and thresholds in force. An operation reads them once and passes them down.

use std::cell::Cell;
use std::sync::LazyLock;

use crate::Kernel;
use crate::kernel::{Adx, Ifma, Instructions, detect_adx, detect_ifma};
use crate::thresholds::{self, Thresholds};

/// What the algorithms may use, and where they hand over to one another.
#[derive(Clone, Copy)]
pub(crate) struct Machine {
    pub(crate) instructions: Instructions,
    pub(crate) from: Thresholds,
    /// Whether every shortcut is left out, so that the steps are those of a textbook.
    pub(crate) textbook: bool,
}

thread_local! {
    static CURRENT: Cell<Option<&'static Machine>> = const { Cell::new(None) };
}

static PORTABLE: Machine = Machine::new(Instructions::Portable, thresholds::PORTABLE);

static ADX: LazyLock<Option<Machine>> = LazyLock::new(|| {
    let adx: Adx = detect_adx()?;
    Some(Machine::new(Instructions::Adx(adx), thresholds::ADX))
});

static IFMA: LazyLock<Option<Machine>> = LazyLock::new(|| {
    let (adx, ifma): (Adx, Ifma) = detect_adx().zip(detect_ifma())?;
    Some(Machine::new(Instructions::Ifma(adx, ifma), thresholds::IFMA))
});

impl Machine {
    const fn new(instructions: Instructions, from: Thresholds) -> Self {
        Self { instructions, from, textbook: false }
    }

    #[inline]
    pub(crate) fn current() -> &'static Self {
        CURRENT.get().unwrap_or_else(Self::start_thread)
    }

    #[cold]
    fn start_thread() -> &'static Self {
        CURRENT.set(Some(Self::best()));
        Self::best()
    }

    pub(crate) fn best() -> &'static Self {
        IFMA.as_ref().or(ADX.as_ref()).unwrap_or(&PORTABLE)
    }

    pub(crate) fn for_kernel(kernel: Kernel) -> Option<&'static Self> {
        match kernel {
            Kernel::Portable => Some(&PORTABLE),
            Kernel::Adx => ADX.as_ref(),
            Kernel::Ifma => IFMA.as_ref(),
        }
    }

    pub(crate) const fn counting(from: Thresholds) -> Self {
        Self::new(Instructions::Counted, from)
    }

    /// Makes this the thread's machine until `job` returns or unwinds.
    pub(crate) fn run<T>(&'static self, job: impl FnOnce() -> T) -> T {
        struct Restore(Option<&'static Machine>);
        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(self.0);
            }
        }
        let _restore = Restore(CURRENT.replace(Some(self)));
        job()
    }

    pub(crate) fn kernel(&self) -> Kernel {
        match self.instructions {
            Instructions::Portable | Instructions::Counted => Kernel::Portable,
            Instructions::Adx(_) => Kernel::Adx,
            Instructions::Ifma(..) => Kernel::Ifma,
        }
    }

    #[inline]
    pub(crate) fn ifma(&self) -> Option<Ifma> {
        match self.instructions {
            Instructions::Ifma(_, ifma) => Some(ifma),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn is_counting(&self) -> bool {
        matches!(self.instructions, Instructions::Counted)
    }
}
