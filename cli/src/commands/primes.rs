//! `primes`: the primes of a range, or their number.

use std::ops::ControlFlow;

use arith::Natural;
use primality::sieve;
use primality::verdict::Outcome;

use crate::failure::Failure;
use crate::output::Object;
use crate::session::Session;
use crate::status::Status;

/// A count that may take longer than this many seconds says so at its start.
const LONG_JOB: f64 = 120.0;

/// List or count the primes in a range
#[derive(clap::Args)]
#[command(override_usage = "primewitness primes [OPTIONS] [FROM] TO")]
#[command(after_help = "\
Above 2^64 the numbers listed are probable primes.

Examples:
  primewitness primes 100
  primewitness primes 1e12 1e12+1e9 --count")]
pub(crate) struct Arguments {
    /// The first number of the range; given alone, it is the last
    from: String,
    /// The last number of the range
    to: Option<String>,
    /// Print how many there are
    #[arg(short, long)]
    count: bool,
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    let first = session.number(&arguments.from)?;
    let (from, to) = match &arguments.to {
        Some(last) => (first, session.number(last)?),
        None => (Natural::ZERO, first),
    };
    if arguments.count {
        let estimate = sieve::estimate_count(&from, &to);
        if estimate.log10_seconds() > LONG_JOB.log10() {
            session.note(format_args!("this count takes {estimate} on one core"));
        }
        let count = session.work(|control| sieve::count_primes(&from, &to, control))?;
        session.result(
            Status::Yes,
            |json| own_up(json.integer("count", count), &to),
            |text| writeln!(text, "{count}"),
        );
        return Ok(());
    }
    session.work(|control| {
        sieve::for_each_prime(&from, &to, control, |prime| {
            session.print_soon(|page| {
                let json = |json: &mut Object| own_up(json.natural("prime", prime), prime);
                page.result(Status::Yes, json, |text| text.bare(prime));
            });
            ControlFlow::Continue(())
        })
    })?;
    Ok(())
}

/// Says so if the sieve has no proof for numbers as large as `n`.
fn own_up(json: &mut Object, n: &Natural) {
    if n.to_u64().is_none() {
        json.name("verdict", Outcome::ProbablePrime.name());
    }
}
