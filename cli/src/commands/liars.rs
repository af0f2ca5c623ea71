//! `liars`: how many bases fail to expose a number, or which.

mod census;
mod list;

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Duration;

use arith::Natural;
use primality::liars::{self, Census};
use primality::witness::Witness;

use self::list::List;
use crate::failure::Failure;
use crate::input::Sources;
use crate::items;
use crate::options::{named, seconds};
use crate::output::{Destination, Text};
use crate::report::liars::{self as report, Drawing};
use crate::session::Session;
use crate::status::Status;

/// Count the bases that fail to expose a composite
#[derive(clap::Args)]
#[command(after_help = "\
WHAT: liars (the default), witnesses, roots or residues.
D: divisor, gcd, fermat, euler, euler-gcd, jacobi, square-root or strong.
Example: primewitness liars 35 --list --witness fermat")]
pub(crate) struct Arguments {
    #[command(flatten)]
    sources: Sources,
    /// Keep to one definition [default for lists: fermat]
    #[arg(short, long, value_name = "D", hide_possible_values = true)]
    #[arg(value_parser = named(Witness::ALL, Witness::name))]
    witness: Option<Witness>,
    /// Print liars, witnesses, roots of 1 or residues
    #[arg(short, long, value_name = "WHAT", hide_possible_values = true)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "liars")]
    list: Option<List>,
    /// Also write a page that draws every base
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// Give up factoring n after this long [default: 30]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
}

impl Arguments {
    fn definitions(&self) -> &[Witness] {
        self.witness.as_ref().map_or(Witness::ALL, std::slice::from_ref)
    }

    fn census(&self, n: &Natural, session: &Session) -> Result<Census, Failure> {
        let limit = self.timeout.unwrap_or(liars::DEFAULT_TIME_LIMIT);
        session.work(|control| liars::count(n, limit, control)).map_err(explained)
    }
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    let page = arguments.report.as_deref().map(Destination::check).transpose()?;
    let (mut drawings, mut is_first) = (Vec::new(), true);
    items::for_each(session, &arguments.sources, |item, n| {
        let typed = item.text().trim();
        if let Some(list) = arguments.list {
            list.print(typed, &n, arguments, session)?;
        } else {
            let found = arguments.census(&n, session)?;
            let text = |text: &mut Text| {
                text.push(if std::mem::take(&mut is_first) { "" } else { "\n" });
                census::table(text, typed, &found, arguments.definitions());
            };
            session.result(Status::Yes, |json| census::counts(json, &found), text);
        }
        if page.is_some() {
            drawings.push(drawing(&n, arguments, session)?);
        }
        Ok(())
    });
    match page {
        Some(page) if !drawings.is_empty() => page.write(&report::html(&drawings)),
        _ => Ok(()),
    }
}

fn drawing(n: &Natural, arguments: &Arguments, session: &Session) -> Result<Drawing, Failure> {
    if *n > report::MOST_BASES {
        let limit = format!("a page draws every base, so n may be at most {}", report::MOST_BASES);
        return Err(Failure::new(limit).fix("this number is left out of it"));
    }
    let mut all = Vec::new();
    for &definition in arguments.definitions() {
        let mut bases = Vec::new();
        let keep = |base| {
            bases.push(base);
            ControlFlow::Continue(())
        };
        session.work(|control| liars::list(n, definition, control, keep))?;
        all.push((definition, bases));
    }
    Ok(Drawing { census: arguments.census(n, session)?, liars: all })
}

fn explained(error: liars::Error) -> Failure {
    match error {
        liars::Error::Unfactored { .. } => Failure::new(error).fix("allow longer with --timeout"),
        liars::Error::TooLong { .. } => {
            Failure::new(error).fix("leave out --list for the counts, or add --force")
        }
        _ => error.into(),
    }
}
