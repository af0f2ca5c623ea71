//! Threads, progress and cancellation for long jobs.

use std::fmt;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

type Callback<'a> = &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync);

/// How a long job runs: on how many threads, and who hears of its progress.
///
/// The default uses every core and reports to nobody. The number of threads never changes a result.
///
/// ```
/// use primality::{Control, Progress};
/// use std::ops::ControlFlow;
/// use std::time::{Duration, Instant};
///
/// let deadline = Instant::now() + Duration::from_secs(10);
/// let until_deadline = |_: Progress| {
///     if Instant::now() < deadline { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
/// };
/// let control = Control::new().threads(2).on_progress(&until_deadline);
/// ```
#[derive(Clone, Copy, Default)]
pub struct Control<'a> {
    threads: Option<NonZeroUsize>,
    callback: Option<Callback<'a>>,
}

impl<'a> Control<'a> {
    /// More threads than this only exhaust the system, whatever was asked for.
    const MOST_THREADS: usize = 1024;

    /// All cores and no callback.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses at most `count` threads. Zero means one for each core.
    #[must_use]
    pub fn threads(self, count: usize) -> Self {
        Self { threads: NonZeroUsize::new(count.min(Self::MOST_THREADS)), ..self }
    }

    /// Calls `callback` now and then, from any of the job's threads. `Break` cancels the job.
    #[must_use]
    pub fn on_progress(self, callback: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Self {
        Self { callback: Some(callback), ..self }
    }

    /// Tells the callback how far the job is, and whether it may go on.
    pub(crate) fn report(
        &self,
        stage: &'static str,
        done: u64,
        total: Option<u64>,
    ) -> Result<(), Cancelled> {
        match self.callback.map(|callback| callback(Progress { stage, done, total })) {
            Some(ControlFlow::Break(())) => Err(Cancelled),
            _ => Ok(()),
        }
    }

    /// The progress function for a long loop of `arith` that is one stage of this job.
    pub(crate) fn reporter(
        self,
        stage: &'static str,
    ) -> impl Fn(u64, u64) -> Result<(), Cancelled> {
        move |done, total| self.report(stage, done, Some(total))
    }

    /// Runs `job` as one of many steps of a stage, which may be under way at once. Whatever the job
    /// reports, this control hears only how far the stage is.
    pub(crate) fn as_step<T>(
        self,
        progress: impl Fn() -> Progress + Sync,
        job: impl FnOnce(Control) -> T,
    ) -> T {
        let forward = |_| self.callback.map_or(ControlFlow::Continue(()), |call| call(progress()));
        job(self.on_progress(&forward))
    }

    /// Runs `job` under a control that cancels when this one does, or when `deadline` has passed.
    /// [`Deadline::has_passed`] tells the two apart afterwards.
    pub(crate) fn until<T>(self, deadline: Deadline, job: impl FnOnce(Control) -> T) -> T {
        let watch = |at: Progress| match self.report(at.stage, at.done, at.total) {
            Ok(()) if !deadline.has_passed() => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        };
        job(self.on_progress(&watch))
    }

    /// The threads to use: one while costs are measured, since the counters belong to a thread.
    pub(crate) fn thread_count(&self) -> usize {
        // Asking the system reads several files, which would outweigh a small job.
        static CORES: OnceLock<usize> = OnceLock::new();
        let cores = || std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        match self.threads {
            _ if arith::cost::is_measuring() => 1,
            Some(count) => count.get(),
            None => *CORES.get_or_init(cores),
        }
    }
}

impl fmt::Debug for Control<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control").field("threads", &self.threads).finish_non_exhaustive()
    }
}

/// The moment at which a time limit runs out. The default is never.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Deadline(Option<Instant>);

impl Deadline {
    /// `None` and `Duration::MAX` are no limit, and then the clock is never read.
    pub(crate) fn after(limit: Option<Duration>) -> Self {
        match limit {
            None | Some(Duration::MAX) => Self(None),
            Some(limit) => Self(now().and_then(|now| now.checked_add(limit))),
        }
    }

    pub(crate) fn has_passed(self) -> bool {
        self.0.is_some_and(|deadline| Instant::now() >= deadline)
    }
}

/// The time, unless this is bare WebAssembly, where asking for it panics. No limit runs out there.
pub(crate) fn now() -> Option<Instant> {
    let has_clock = !cfg!(all(target_family = "wasm", target_os = "unknown"));
    has_clock.then(Instant::now)
}

/// How far one stage of a job has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What the job is doing, in a few words meant for display.
    pub stage: &'static str,
    /// The steps of this stage that are done. A resumed job starts above zero.
    pub done: u64,
    /// The steps of this stage in all, where that is known.
    pub total: Option<u64>,
}

/// The progress callback stopped the job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cancelled;

impl fmt::Display for Cancelled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the job was cancelled")
    }
}

impl std::error::Error for Cancelled {}
