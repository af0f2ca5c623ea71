//! `next` and `prev`: the nearest primes on one side of a number.

use arith::Natural;
use primality::testing::{Method, Test};
use primality::{Control, sieve};

use crate::failure::Failure;
use crate::input::Sources;
use crate::session::Session;
use crate::status::Status;
use crate::{items, options};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    sources: Sources,
    /// Print C primes, the nearest first
    #[arg(short, long, value_name = "C", default_value_t = 1, value_parser = options::word)]
    count: u64,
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
    // Only JSON says whether a prime is proved, so only JSON pays to find out.
    let mut rng = session.options.json.then(|| session.rng()).transpose()?;
    items::for_each(session, &arguments.sources, |_, mut prime| {
        for _ in 0..arguments.count {
            prime = session.work(|control| search(&prime, control))?;
            let test =
                |rng| session.work(|control| Test::new(Method::Auto).run(&prime, rng, control));
            let outcome = rng.as_mut().map(test).transpose()?.map(|verdict| verdict.outcome);
            session.print_soon(|page| {
                page.result(
                    Status::Yes,
                    |json| {
                        json.natural("prime", &prime);
                        outcome.inspect(|outcome| _ = json.name("verdict", outcome.name()));
                    },
                    |text| text.bare(&prime),
                );
            });
        }
        Ok(())
    });
    Ok(())
}
