//! The lists of `--list`.

use std::ops::ControlFlow;
use std::time::Instant;

use arith::Natural;
use primality::witness::Witness;
use primality::{liars, number_theory};

use super::{Arguments, census, explained};
use crate::failure::Failure;
use crate::output::Object;
use crate::session::Session;
use crate::status::Status;

/// A JSON list is one line, which is held in memory. Text is not.
const LONGEST_JSON_LIST: usize = 2_000_000;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum List {
    Liars,
    Witnesses,
    Roots,
    Residues,
}

/// Takes each member of a list, until it breaks.
type Sink<'a> = &'a mut dyn FnMut(Natural) -> ControlFlow<()>;

impl List {
    /// One number gets its list bare. Of several, each gets one line, as `factor` prints it.
    pub(super) fn print(
        self,
        typed: &str,
        n: &Natural,
        arguments: &Arguments,
        session: &Session,
    ) -> Result<(), Failure> {
        if self != Self::Roots && !session.options.force {
            // A residue is found in about the time of a gcd, and n may be even.
            let check = match self {
                Self::Residues => {
                    liars::check_listing_time(&(n | Natural::from(3u8)), Witness::Gcd)
                }
                _ => liars::check_listing_time(n, definition(arguments)),
            };
            check.map_err(explained)?;
        }
        if session.options.json {
            return self.print_json(n, arguments, session);
        }
        if arguments.sources.is_one_argument() {
            return self.each(n, arguments, session, &mut |member| {
                session.stream("base", &member);
                ControlFlow::Continue(())
            });
        }
        let mut label = Some(format!("{typed}:"));
        self.each(n, arguments, session, &mut |member| {
            let label = label.take().unwrap_or_default();
            session.print_soon(|page| {
                page.text(|text| _ = text.push(&label).push(" ").natural(&member))
            });
            ControlFlow::Continue(())
        })?;
        session.text(|text| writeln!(text, "{}", label.unwrap_or_default()));
        Ok(())
    }

    fn print_json(
        self,
        n: &Natural,
        arguments: &Arguments,
        session: &Session,
    ) -> Result<(), Failure> {
        let is_of_bases = matches!(self, Self::Liars | Self::Witnesses);
        let found = is_of_bases.then(|| arguments.census(n, session)).transpose()?;
        let longest = if session.options.force { usize::MAX } else { LONGEST_JSON_LIST };
        let mut members = Vec::new();
        self.each(n, arguments, session, &mut |member| {
            members.push(member);
            if members.len() > longest { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        if members.len() > longest {
            let limit = format!("there are more than the {longest} numbers of a JSON list");
            return Err(Failure::new(limit).fix("leave out --json to stream them, or add --force"));
        }
        let key = match self {
            Self::Liars => "list",
            Self::Witnesses => "witnesses",
            Self::Roots => "roots",
            Self::Residues => "residues",
        };
        let json = |json: &mut Object| {
            if let Some(found) = &found {
                census::counts(json, found);
                json.name("witness", definition(arguments).name());
            } else {
                json.natural("n", n);
            }
            json.naturals(key, &members);
        };
        session.result(Status::Yes, json, |_| ());
        Ok(())
    }

    fn each(
        self,
        n: &Natural,
        arguments: &Arguments,
        session: &Session,
        sink: Sink,
    ) -> Result<(), Failure> {
        let definition = definition(arguments);
        let take = |base: u64| sink(base.into());
        match self {
            Self::Liars => session.work(|control| liars::list(n, definition, control, take))?,
            Self::Witnesses => {
                session.work(|control| liars::list_witnesses(n, definition, control, take))?
            }
            Self::Roots => {
                let (start, limit) =
                    (Instant::now(), arguments.timeout.unwrap_or(liars::DEFAULT_TIME_LIMIT));
                let find =
                    |control: primality::Control| number_theory::square_roots_of_one(n, control);
                _ = session
                    .work_until(|| start.elapsed() >= limit, find)?
                    .into_iter()
                    .try_for_each(sink);
            }
            Self::Residues => {
                let n = n.to_u64().ok_or(liars::Error::TooLargeToList)?;
                if n == 0 {
                    return Err(arith::Error::ZeroModulus.into());
                }
                _ = number_theory::quadratic_residues(n).try_for_each(take);
            }
        }
        Ok(())
    }
}

fn definition(arguments: &Arguments) -> Witness {
    arguments.witness.unwrap_or(Witness::Fermat)
}
