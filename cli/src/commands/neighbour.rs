//! `next` and `prev`: the nearest prime on one side of a number.

use arith::Natural;
use primality::testing::{Method, Test};
use primality::{Control, sieve};

use crate::failure::Failure;
use crate::session::Session;
use crate::status::Status;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Where to start; it is never the answer itself
    n: String,
}

pub(crate) fn next(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    find(arguments, session, sieve::next_prime)
}

pub(crate) fn previous(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    find(arguments, session, sieve::previous_prime)
}

fn find(
    arguments: &Arguments,
    session: &Session,
    search: fn(&Natural, Control) -> Result<Natural, sieve::Error>,
) -> Result<(), Failure> {
    let n = session.number(&arguments.n)?;
    let prime = session
        .work(|control| search(&n, control))
        .map_err(|error| Failure::new(error).about(arguments.n.trim()))?;
    if !session.options.json {
        session.text(|text| text.bare(&prime));
        return Ok(());
    }
    // Only JSON says whether the prime is proved, so only JSON pays to find out.
    let mut rng = session.rng()?;
    let verdict = session.work(|control| Test::new(Method::Auto).run(&prime, &mut rng, control))?;
    let outcome = verdict.outcome.name();
    session.result(
        Status::Yes,
        |json| _ = json.natural("prime", &prime).name("verdict", outcome),
        |_| (),
    );
    Ok(())
}
