//! What the fuzz targets share. The command line is a binary, so its parsers are compiled in here
//! from their own source files.

#[path = "../../cli/src"]
mod cli {
    #![allow(clippy::len_without_is_empty)]
    pub mod expression;
    pub mod input;
}

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU32, Ordering};

pub use cli::{expression, input};
use primality::Control;

/// Threads would make coverage differ from run to run.
pub const OPTIONS: expression::Options =
    expression::Options { floor_division: true, force: false, timeout: None, threads: Some(1) };

/// Runs `job` on one thread, and cancels it after some dozens of progress reports.
pub fn briefly<T>(job: impl FnOnce(Control) -> T) -> T {
    let reports = AtomicU32::new(0);
    let watch = |_| match reports.fetch_add(1, Ordering::Relaxed) {
        0..64 => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    };
    job(Control::new().threads(1).on_progress(&watch))
}

/// A message is one short line that cannot steer a terminal, whatever the input was.
pub fn check_message(message: &str) {
    let length = message.chars().count();
    assert!((1..1500).contains(&length) && !message.contains(char::is_control), "{message:?}");
}
