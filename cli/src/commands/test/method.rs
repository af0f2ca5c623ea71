//! The options that choose a test, which `test` and `explain` share.

use std::time::Duration;

use arith::Natural;
use primality::testing::{self, Method, Test};

use crate::expression::abbreviate;
use crate::failure::Failure;
use crate::options;
use crate::session::Session;

/// A test that is expected to take longer than this says so at the start.
const LOG10_PATIENT_SECONDS: f64 = 1.0;

#[derive(clap::Args)]
pub(crate) struct MethodOptions {
    /// The test to run
    #[arg(short, long, value_name = "M", hide_possible_values = true)]
    #[arg(value_parser = options::named_or_aliased(Method::ALL, Method::name, Method::aliases))]
    pub(crate) method: Option<Method>,
    /// Use this base; may be repeated
    #[arg(short, long = "base", value_name = "A")]
    pub(crate) bases: Vec<String>,
    /// Draw T random bases [default: error 2^-128]
    #[arg(short, long, value_name = "T", value_parser = options::rounds)]
    pub(crate) rounds: Option<u32>,
    /// Call a number undecided after S seconds
    #[arg(long, value_name = "S", value_parser = options::seconds)]
    pub(crate) timeout: Option<Duration>,
}

impl MethodOptions {
    pub(crate) fn method(&self) -> Method {
        self.method.unwrap_or(Method::Auto)
    }

    pub(crate) fn is_plain_auto(&self) -> bool {
        self.method() == Method::Auto && self.bases.is_empty() && self.rounds.is_none()
    }

    /// The test that the options describe, with a note for each that it has no use for.
    pub(crate) fn test(&self, session: &Session) -> Result<Test, Failure> {
        let method = self.method();
        let unused = [
            ("--base", !self.bases.is_empty() && !method.takes_bases()),
            ("--rounds", self.rounds.is_some() && !method.takes_rounds()),
        ];
        for (option, _) in unused.iter().filter(|(_, is_unused)| *is_unused) {
            session.note(format_args!("{} has no use for {option}", method.name()));
        }
        let mut test = Test::new(method).force(session.options.force);
        test = test.bases(session.numbers(&self.bases)?);
        if let Some(rounds) = self.rounds {
            test = test.rounds(rounds);
        }
        if let Some(time) = self.timeout {
            test = test.factoring_time(time).time_limit(time);
        }
        Ok(test)
    }
}

/// Says how long the test of n will take, if that is known to be long. Returns whether it did.
pub(crate) fn warn_if_long(test: &Test, typed: &str, n: &Natural, session: &Session) -> bool {
    let estimate = test.estimate(n).filter(|time| time.log10_seconds() > LOG10_PATIENT_SECONDS);
    let Some(time) = estimate else { return false };
    let limit = match test.time_allowed() {
        Some(limit) => format!("; it stops after {} s (see --timeout)", limit.as_secs_f64()),
        None => String::new(),
    };
    let typed = abbreviate(typed);
    session.note(format_args!("if {typed} is prime, this test takes {time} on one thread{limit}"));
    true
}

/// A test's error, with the option that lifts it.
pub(crate) fn failure(error: &testing::Error) -> Failure {
    match error {
        testing::Error::TooLong { .. } => Failure::new(error).fix("--force runs it anyway"),
        _ => Failure::new(error),
    }
}
