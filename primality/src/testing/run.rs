//! One run of a test on one number, within its time limit.

use arith::Natural;

use super::{Test, dispatch, ecpp};
use crate::checkpoint::Saver;
use crate::classical::{Candidate, Error, Job, Power};
use crate::control::{Control, Deadline};
use crate::random::Streams;
use crate::trace::{Step, Trace};
use crate::verdict::{Evidence, Verdict};

/// A run that has not begun.
pub(super) struct Run<'a> {
    test: &'a Test,
    streams: Streams,
    control: Control<'a>,
    pub(super) observe: Option<&'a mut dyn FnMut(Step)>,
    pub(super) saver: Option<Saver<'a>>,
}

impl<'a> Run<'a> {
    pub(super) fn new(test: &'a Test, streams: Streams, control: Control<'a>) -> Self {
        Self { test, streams, control, observe: None, saver: None }
    }

    pub(super) fn whole(self, n: &Natural) -> Result<Verdict, Error> {
        let test = self.test;
        self.within_limit(|job| match dispatch::open(job, n)? {
            Some(verdict) => Ok(verdict),
            None => finish(test, job, &Candidate::new(n), None),
        })
    }

    /// The first part of a run in a batch; see [`dispatch::open`].
    pub(super) fn open(self, n: &Natural) -> Result<Option<Verdict>, Error> {
        self.within_limit(|job| dispatch::open(job, n))
    }

    pub(super) fn first_power(self, n: &Candidate) -> Option<(Natural, Natural)> {
        let job = Job { streams: self.streams, ..Job::new(&self.test.options, self.control) };
        dispatch::first_power(&job, n)
    }

    /// The second part of a run in a batch.
    pub(super) fn finish(self, n: &Candidate, ready: Option<Power>) -> Result<Verdict, Error> {
        let test = self.test;
        self.within_limit(|job| finish(test, job, n, ready))
    }

    /// Does `work`, and makes a verdict of it if the time runs out.
    fn within_limit<T: From<Verdict>>(
        self,
        work: impl FnOnce(&mut Job) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let Self { test, streams, control, observe, saver } = self;
        let options = &test.options;
        let deadline = Deadline::after(test.time_allowed());
        let result = control.until(deadline, |control| {
            let mut job = Job { streams, deadline, ..Job::new(options, control) };
            if let Some(observe) = observe {
                job.trace = Trace::to(observe);
            }
            // Taken apart so that its borrow can shorten to that of the job.
            if let Some(Saver { save, resume, interval }) = saver {
                job.saver = Some(Saver { save, resume, interval });
            }
            work(&mut job)
        });
        match result {
            Err(Error::Cancelled) if deadline.has_passed() => {
                Ok(Verdict::new(options.method, Evidence::OutOfTime).into())
            }
            other => other,
        }
    }
}

/// Only the tests that come this far can end in a probable prime.
fn finish(
    test: &Test,
    job: &mut Job,
    n: &Candidate,
    ready: Option<Power>,
) -> Result<Verdict, Error> {
    let verdict = dispatch::finish(job, n, ready)?;
    if test.proves {
        return Ok(ecpp::confirm(job, n.value(), verdict)?);
    }
    Ok(verdict)
}
