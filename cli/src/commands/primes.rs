//! `primes`: the primes of a range, or their number.

use std::ops::ControlFlow;

use primality::sieve;

use crate::failure::Failure;
use crate::session::Session;
use crate::status::Status;

/// List or count the primes in a range
#[derive(clap::Args)]
#[command(after_help = "\
Above 2^64 the numbers listed are probable primes.

Examples:
  primewitness primes 1 100
  primewitness primes 1e12 1e12+1e9 --count")]
pub(crate) struct Arguments {
    /// The first number of the range
    from: String,
    /// The last number of the range
    to: String,
    /// Print how many there are
    #[arg(short, long)]
    count: bool,
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    let (from, to) = (session.number(&arguments.from)?, session.number(&arguments.to)?);
    if arguments.count {
        let count = session.work(|control| sieve::count_primes(&from, &to, control))?;
        session.result(
            Status::Yes,
            |json| _ = json.integer("count", count),
            |text| writeln!(text, "{count}"),
        );
        return Ok(());
    }
    session.work(|control| {
        sieve::for_each_prime(&from, &to, control, |prime| {
            session.stream("prime", prime);
            ControlFlow::Continue(())
        })
    })?;
    Ok(())
}
