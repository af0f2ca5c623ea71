//! `primes`: the primes of a range, or their number.

use std::ops::ControlFlow;

use primality::sieve;

use crate::failure::Failure;
use crate::session::Session;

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
        session.tally(session.work(|control| sieve::count_primes(&from, &to, control))?);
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
