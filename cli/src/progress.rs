//! The progress bar.
//!
//! Jobs only record how far they are. A thread of its own does the drawing, so that a job that
//! reports rarely, or never, still shows that it is alive. The thread exists only when stderr is
//! a terminal, and draws only after the terminal has been still for a moment, so quick jobs and
//! streams of results show no bar.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{HumanCount, HumanDuration, ProgressBar, ProgressStyle};

const STILLNESS: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(125);
const HOLD_UP: Duration = Duration::from_secs(5);
const BAR_STEPS: u64 = 1000;

/// How far a stage of a job has come.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    pub(crate) stage: &'static str,
    pub(crate) done: u64,
    pub(crate) total: Option<u64>,
}

impl From<primality::Progress> for Progress {
    fn from(progress: primality::Progress) -> Self {
        Progress { stage: progress.stage, done: progress.done, total: progress.total }
    }
}

/// A handle on the one progress bar. The default handle shows nothing.
#[derive(Clone, Default)]
pub(crate) struct Meter(Option<Arc<Mutex<State>>>);

#[derive(Default)]
struct State {
    job: Option<Job>,
    bar: Option<ProgressBar>,
}

struct Job {
    started: Instant,
    still_since: Instant,
    stage: Option<Stage>,
    /// How much of a file of numbers has been answered.
    whole: Option<Stage>,
    remark: Option<String>,
}

/// The first and the latest report of one stage. The rate comes from their difference, since a
/// resumed job does not start at zero.
struct Stage {
    first: (Instant, u64),
    latest: (Instant, Progress),
}

impl Meter {
    /// A meter that draws on stderr.
    pub(crate) fn on_terminal() -> Self {
        let meter = Meter(Some(Arc::default()));
        let drawn = meter.clone();
        let draw = move || {
            loop {
                thread::sleep(REDRAW);
                drawn.state().into_iter().for_each(|mut state| state.draw());
            }
        };
        thread::Builder::new().spawn(draw).map_or_else(|_| Meter::default(), |_| meter)
    }

    /// Shows the bar for as long as `work` runs. An inner call leaves the outer one in charge.
    pub(crate) fn during<T>(&self, work: impl FnOnce() -> T) -> T {
        let Some(mut state) = self.state() else { return work() };
        if let Some(outer) = &mut state.job {
            (outer.stage, outer.remark) = (None, None);
            drop(state);
            return work();
        }
        let now = Instant::now();
        state.job =
            Some(Job { started: now, still_since: now, stage: None, whole: None, remark: None });
        drop(state);
        let result = work();
        if let Some(mut state) = self.state() {
            state.job = None;
            state.erase();
        }
        result
    }

    /// Records a report of the running job.
    pub(crate) fn record(&self, progress: Progress) {
        if let Some(job) = self.state().as_mut().and_then(|state| state.job.as_mut()) {
            Stage::advance(&mut job.stage, progress);
        }
    }

    /// Records how much of the whole input is done. While these reports keep coming they are the
    /// ones shown, and those of a single number show when it holds things up.
    pub(crate) fn record_whole(&self, progress: Progress) {
        if let Some(job) = self.state().as_mut().and_then(|state| state.job.as_mut()) {
            Stage::advance(&mut job.whole, progress);
        }
    }

    /// Shows `remark` beside the bar, until the next one or the end of the job.
    pub(crate) fn remark(&self, remark: String) {
        if let Some(job) = self.state().as_mut().and_then(|state| state.job.as_mut()) {
            job.remark = Some(remark);
        }
    }

    /// Takes the bar off the terminal while `print` writes there.
    pub(crate) fn make_way<T>(&self, print: impl FnOnce() -> T) -> T {
        let Some(mut state) = self.state() else { return print() };
        state.erase();
        if let Some(job) = &mut state.job {
            job.still_since = Instant::now();
        }
        print()
    }

    fn state(&self) -> Option<MutexGuard<'_, State>> {
        Some(self.0.as_ref()?.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

impl State {
    fn erase(&mut self) {
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
    }

    fn draw(&mut self) {
        let Some(job) = self.job.as_ref().filter(|job| job.still_since.elapsed() >= STILLNESS)
        else {
            return;
        };
        let bar = self.bar.get_or_insert_with(|| ProgressBar::new(BAR_STEPS));
        let moving = job.whole.as_ref().filter(|whole| whole.latest.0.elapsed() < HOLD_UP);
        let stage = moving.or(job.stage.as_ref());
        let progress = stage.map(|stage| &stage.latest.1);
        let name = progress.map_or("working", |progress| progress.stage);
        let elapsed = format!("{} so far", clock(job.started.elapsed()));
        let (template, message) = match progress.map(|progress| (progress.done, progress.total)) {
            Some((done, Some(total))) if total > 0 => {
                bar.set_position((done as f64 / total as f64 * BAR_STEPS as f64) as u64);
                let left = stage.and_then(Stage::time_left);
                // Other stages may follow, and nobody knows yet how long they will take.
                let scope = if moving.is_some() { "the file" } else { "this stage" };
                let left = left.map(|left| format!("{} left in {scope}", HumanDuration(left)));
                (format!("{name} [{{wide_bar}}] {{percent}}%, {{msg}}"), left.unwrap_or(elapsed))
            }
            Some((done, _)) if done > 0 => {
                (format!("{{spinner}} {name}: {{msg}}"), format!("{}, {elapsed}", HumanCount(done)))
            }
            _ => (format!("{{spinner}} {name}: {{msg}}"), elapsed),
        };
        if let Ok(style) = ProgressStyle::with_template(&template) {
            bar.set_style(style.progress_chars("=> ").tick_chars("|/-\\ "));
        }
        bar.set_message(match &job.remark {
            Some(remark) => format!("{remark}, {message}"),
            None => message,
        });
        bar.tick();
    }
}

impl Stage {
    fn advance(stage: &mut Option<Stage>, progress: Progress) {
        let now = Instant::now();
        let first = match stage {
            Some(stage) if stage.continues_with(&progress) => stage.first,
            _ => (now, progress.done),
        };
        *stage = Some(Stage { first, latest: (now, progress) });
    }

    fn continues_with(&self, next: &Progress) -> bool {
        let latest = &self.latest.1;
        (latest.stage, latest.total) == (next.stage, next.total) && next.done >= self.first.1
    }

    fn time_left(&self) -> Option<Duration> {
        let ((began, done_then), (now, progress)) = (self.first, &self.latest);
        let rate = (progress.done - done_then) as f64 / (*now - began).as_secs_f64();
        let left = progress.total?.saturating_sub(progress.done) as f64 / rate;
        Duration::try_from_secs_f64(left).ok()
    }
}

fn clock(time: Duration) -> String {
    let seconds = time.as_secs();
    format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}
