//! Standard output and standard error.
//!
//! Results are laid out on a [`Page`] in memory, which any thread can do, and [`Output`] writes
//! pages one at a time. A write that fails ends the process there and then: nothing useful can
//! follow it, and another thread may be waiting for input that never comes.

mod file;
mod json;
mod page;
mod text;
mod verdict;

use std::io::{self, Write};
use std::process;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use anstream::{AutoStream, ColorChoice};

pub(crate) use self::file::Destination;
pub(crate) use self::json::Object;
pub(crate) use self::page::Page;
use self::page::{Form, Layout};
pub(crate) use self::text::{Text, Tone};
use crate::options::Options;
use crate::progress::Meter;
use crate::status::Status;

/// Buffered results are written when they fill a pipe, or are this old.
const BUFFER_BYTES: usize = 1 << 16;
const BUFFER_AGE: Duration = Duration::from_millis(50);

pub(crate) struct Output {
    layout: Layout,
    state: Mutex<State>,
    /// Whether the buffer holds results, so that a progress report need not take the lock.
    waiting: AtomicBool,
}

struct State {
    buffer: Page,
    streams: Streams,
}

struct Streams {
    stdout: Box<dyn Write + Send>,
    /// Whether stdout may end up on the terminal, directly or through a pipe.
    shares_screen: bool,
    meter: Meter,
    last_write: Instant,
    status: Status,
}

impl Output {
    pub(crate) fn new(options: &Options, meter: Meter) -> Self {
        let form = match options {
            Options { quiet: true, .. } => Form::Nothing,
            Options { json: true, .. } => Form::Json,
            _ => Form::Text,
        };
        let colour = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        let layout = Layout { form, hex: options.hex, colour };
        let (stdout, shares_screen) = open_stdout();
        let (last_write, status) = (Instant::now(), Status::Yes);
        let streams = Streams { stdout, shares_screen, meter, last_write, status };
        let state = Mutex::new(State { buffer: Page::new(layout), streams });
        Output { layout, state, waiting: AtomicBool::new(false) }
    }

    pub(crate) fn blank_page(&self) -> Page {
        Page::new(self.layout)
    }

    pub(crate) fn print(&self, fill: impl FnOnce(&mut Page)) {
        let mut state = self.lock();
        fill(&mut state.buffer);
        self.flush(&mut state);
    }

    pub(crate) fn print_soon(&self, fill: impl FnOnce(&mut Page)) {
        let mut state = self.lock();
        fill(&mut state.buffer);
        self.waiting.store(true, Relaxed);
        if state.buffer.len() >= BUFFER_BYTES || state.buffer.has_messages() {
            self.flush(&mut state);
        }
    }

    pub(crate) fn print_page(&self, page: &mut Page) {
        let mut state = self.lock();
        self.flush(&mut state);
        state.streams.write(page);
    }

    pub(crate) fn flush_if_stale(&self) {
        if self.waiting.load(Relaxed) {
            let mut state = self.lock();
            if state.streams.last_write.elapsed() >= BUFFER_AGE {
                self.flush(&mut state);
            }
        }
    }

    pub(crate) fn finish(&self) -> Status {
        let mut state = self.lock();
        self.flush(&mut state);
        state.streams.status
    }

    fn flush(&self, state: &mut State) {
        self.waiting.store(false, Relaxed);
        state.streams.write(&mut state.buffer);
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Streams {
    /// Writes the results and the messages of `page` in their order, and empties it.
    fn write(&mut self, page: &mut Page) {
        self.status = self.status.max(page.status());
        page.drain(|results, message| {
            if !results.is_empty() {
                self.write_results(results);
            }
            if let Some(message) = message {
                self.meter.make_way(|| write_message(message));
            }
        });
    }

    fn write_results(&mut self, results: &[u8]) {
        let mut write = || self.stdout.write_all(results).and_then(|()| self.stdout.flush());
        let written = if self.shares_screen { self.meter.make_way(write) } else { write() };
        if let Err(error) = written {
            self.meter
                .make_way(|| process::exit(self.status.max(write_failure(&error)).code().into()))
        }
        self.last_write = Instant::now();
    }
}

/// Reports a failed write to stdout. A closed pipe is no error: the reader has all that it wants.
pub(crate) fn write_failure(error: &io::Error) -> Status {
    if error.kind() == io::ErrorKind::BrokenPipe {
        return Status::Yes;
    }
    write_message(&page::error_line(format_args!("cannot write the output: {error}")));
    Status::Error
}

fn write_message(message: &str) {
    // There is nowhere left to report that stderr failed.
    _ = anstream::stderr().write_all(message.as_bytes());
}

/// Stdout as a plain file, since std's own handle pretends that a write to a descriptor which is
/// not open for writing succeeded. Also says whether the output may reach the screen.
#[cfg(unix)]
fn open_stdout() -> (Box<dyn Write + Send>, bool) {
    use std::io::IsTerminal;
    use std::os::fd::AsFd;
    use std::os::unix::fs::FileTypeExt;

    let Ok(file) = io::stdout().as_fd().try_clone_to_owned().map(std::fs::File::from) else {
        return (Box::new(io::stdout()), true);
    };
    let shown = file.is_terminal() || file.metadata().is_ok_and(|it| it.file_type().is_fifo());
    (Box::new(file), shown)
}

#[cfg(not(unix))]
fn open_stdout() -> (Box<dyn Write + Send>, bool) {
    (Box::new(anstream::stdout()), true)
}
