//! What every command is given: the options, the output and the means to run a long job.

use std::fmt::Display;
use std::io::{self, IsTerminal};
use std::ops::ControlFlow;

use arith::{Context, Kernel, Natural};
use primality::checkpoint::ROLLBACK_STAGE;
use primality::{Control, Progress};
use rand::SeedableRng;
use rand::rngs::{ChaCha12Rng, SysRng};

use crate::expression;
use crate::failure::Failure;
use crate::input::Item;
use crate::options::Options;
use crate::output::{Object, Output, Page, Text};
use crate::progress::Meter;
use crate::status::Status;

/// One run of the program. Printing returns no error, because a failed write ends the process.
pub(crate) struct Session {
    pub(crate) options: Options,
    output: Output,
    meter: Meter,
}

impl Session {
    pub(crate) fn new(options: Options) -> Self {
        let watched = !options.quiet && io::stderr().is_terminal();
        let meter = if watched { Meter::on_terminal() } else { Meter::default() };
        Session { output: Output::new(&options, meter.clone()), options, meter }
    }

    /// Runs `command` on the kernel that was asked for.
    pub(crate) fn on_kernel(
        &self,
        command: impl FnOnce() -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let Some(kernel) = self.kernel() else { return command() };
        let best = Kernel::best().name();
        let context = Context::with_kernel(kernel)
            .map_err(|error| Failure::new(error).fix(format!("the best one here is {best}")))?;
        context.run(command)
    }

    /// The kernel that `--kernel` names.
    pub(crate) fn kernel(&self) -> Option<Kernel> {
        self.options.kernel.and_then(|cap| cap.0)
    }

    /// The value of an argument that is one number.
    pub(crate) fn number(&self, text: &str) -> Result<Natural, Failure> {
        let text = text.trim();
        self.busy(|| expression::natural(text, self.expression_options()))
            .map_err(|error| Failure::of_expression(&error).about(text))
    }

    /// The value of an item of the input.
    #[inline]
    pub(crate) fn item(&self, item: Item) -> Result<Natural, Failure> {
        if let Some(word) = item.word() {
            return Ok(word.into());
        }
        item.natural(self.expression_options())
            .map_err(|error| Failure::of_expression(&error).at(item))
    }

    /// The values of an option that may be repeated.
    pub(crate) fn numbers(&self, texts: &[String]) -> Result<Vec<Natural>, Failure> {
        texts.iter().map(|text| self.number(text)).collect()
    }

    pub(crate) fn expression_options(&self) -> expression::Options {
        let Options { force, threads, .. } = self.options;
        expression::Options { force, threads, ..Default::default() }
    }

    /// A cryptographic generator, started from `--seed` or by the operating system.
    pub(crate) fn rng(&self) -> Result<ChaCha12Rng, Failure> {
        let Some(seed) = self.options.seed else {
            return ChaCha12Rng::try_from_rng(&mut SysRng).map_err(|error| {
                Failure::new(format!("the system gives no random numbers: {error}"))
                    .fix("give --seed")
            });
        };
        Ok(seed.rng())
    }

    /// Runs a library job on the threads that were asked for, with a progress bar if it lasts.
    pub(crate) fn work<T>(&self, job: impl FnOnce(Control) -> T) -> T {
        self.work_until(|| false, job)
    }

    /// As [`Self::work`], but the job is cancelled once `stop` is true.
    pub(crate) fn work_until<T>(
        &self,
        stop: impl Fn() -> bool + Sync,
        job: impl FnOnce(Control) -> T,
    ) -> T {
        let on_progress = |progress: Progress| {
            self.meter.record(progress.into());
            self.output.flush_if_stale();
            if progress.stage == ROLLBACK_STAGE {
                self.note("a check caught an arithmetic error; going back to the last good state");
            }
            if stop() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let control = Control::new().threads(self.options.threads.unwrap_or(0));
        self.busy(|| job(control.on_progress(&on_progress)))
    }

    /// Shows a sign of life if `work` lasts.
    pub(crate) fn busy<T>(&self, work: impl FnOnce() -> T) -> T {
        self.meter.during(work)
    }

    pub(crate) fn meter(&self) -> &Meter {
        &self.meter
    }

    /// Prints one result at once, as JSON or as lines of text, and counts it for the exit status.
    pub(crate) fn result(
        &self,
        status: Status,
        json: impl FnOnce(&mut Object),
        text: impl FnOnce(&mut Text),
    ) {
        self.output.print(|page| page.result(status, json, text));
    }

    /// Prints one of a flood of numbers, bare or as the JSON field `key`. It may wait in a buffer
    /// until the job next reports progress.
    pub(crate) fn stream(&self, key: &str, n: &Natural) {
        self.output.print_soon(|page| {
            page.result(Status::Yes, |json| _ = json.natural(key, n), |text| text.bare(n));
        });
    }

    /// Prints how many numbers a stream would have held.
    pub(crate) fn tally(&self, count: u64) {
        self.result(
            Status::Yes,
            |json| _ = json.integer("count", count),
            |text| writeln!(text, "{count}"),
        );
    }

    /// Prints what `fill` adds to the page, at the latest when a job next reports progress or
    /// something else is printed.
    pub(crate) fn print_soon(&self, fill: impl FnOnce(&mut Page)) {
        self.output.print_soon(fill);
    }

    /// Prints lines that belong to the text output alone, such as the head of a table.
    pub(crate) fn text(&self, text: impl FnOnce(&mut Text)) {
        self.output.print(|page| page.text(text));
    }

    /// Prints a note on stderr.
    pub(crate) fn note(&self, note: impl Display) {
        self.output.print(|page| page.note(note));
    }

    /// Reports an error, and makes the exit status 2. The run goes on.
    pub(crate) fn fail(&self, failure: &Failure) {
        self.output.print(|page| page.fail(failure));
    }

    /// Counts something that has no result of its own for the exit status.
    pub(crate) fn count(&self, status: Status) {
        self.output.print(|page| page.count(status));
    }

    /// An empty page, to be filled on any thread.
    pub(crate) fn page(&self) -> Page {
        self.output.blank_page()
    }

    /// Prints `page` and leaves it empty.
    pub(crate) fn print(&self, page: &mut Page) {
        self.output.print_page(page);
    }

    /// Prints what is still buffered.
    pub(crate) fn flush(&self) {
        self.output.print(|_| ());
    }

    /// Prints what is still buffered, and returns the status of the whole run.
    pub(crate) fn finish(&self) -> Status {
        self.output.finish()
    }
}
