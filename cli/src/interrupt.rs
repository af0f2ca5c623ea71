//! Ctrl-C for a job that must save or print something first.

use std::process::Command;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::{fs, io};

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
    /// A signal that is ignored, as Ctrl-C is in a background job, stays ignored.
    pub(crate) fn install() -> io::Result<Self> {
        let interrupt = Interrupt { idle: Arc::new(true.into()), received: Arc::default() };
        for signal in [SIGINT, SIGTERM].into_iter().filter(|&signal| !is_ignored(signal)) {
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

/// Ends the process as a C program ends whose output nobody reads any more.
pub(crate) fn die_of_closed_pipe() {
    #[cfg(unix)]
    let _ = low_level::emulate_default_handler(signal_hook::consts::SIGPIPE);
}

/// Only `unsafe` code can ask the system directly. Linux lists the ignored signals, and elsewhere
/// a child shows them, since it inherits them.
fn is_ignored(signal: i32) -> bool {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let listed = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match listed.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
        Some(mask) => mask >> (signal - 1) & 1 == 1,
        None => cfg!(unix) && child_survives(signal),
    }
}

fn child_survives(signal: i32) -> bool {
    let script = format!("kill -{signal} $$");
    Command::new("/bin/sh").args(["-c", &script]).output().is_ok_and(|it| it.status.success())
}

#[cfg(all(test, unix))]
mod tests {
    use signal_hook::consts::SIGWINCH;

    use super::*;

    #[test]
    fn a_child_survives_only_a_signal_that_does_nothing() {
        assert!(child_survives(SIGWINCH) && !child_survives(SIGTERM));
    }
}
