//! Ctrl-C for a job that must save its state first.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

/// Holds back Ctrl-C, and the SIGTERM that batch schedulers send, while a job runs.
pub(crate) struct Interrupt {
    /// While set, a signal ends the process as it would with no handler.
    idle: Arc<AtomicBool>,
    /// The signal that was held back, or 0.
    received: Arc<AtomicUsize>,
}

impl Interrupt {
    pub(crate) fn install() -> io::Result<Self> {
        let interrupt = Interrupt { idle: Arc::new(true.into()), received: Arc::default() };
        for signal in [SIGINT, SIGTERM] {
            flag::register_conditional_default(signal, Arc::clone(&interrupt.idle))?;
            flag::register_usize(signal, Arc::clone(&interrupt.received), signal as usize)?;
        }
        Ok(interrupt)
    }

    /// From now on a signal only makes [`Self::is_pending`] true.
    pub(crate) fn hold_back(&self) {
        self.idle.store(false, SeqCst);
    }

    pub(crate) fn is_pending(&self) -> bool {
        self.received.load(SeqCst) != 0
    }

    /// Dies of the signal that was held back, if any. A plain exit would let a shell loop around
    /// us go on to its next turn.
    pub(crate) fn release(&self) -> io::Result<()> {
        self.idle.store(true, SeqCst);
        match self.received.load(SeqCst) {
            0 => Ok(()),
            signal => low_level::emulate_default_handler(signal as i32),
        }
    }
}
