//! `search`: the Carmichael numbers or the pseudoprimes of a range.

use std::ops::ControlFlow;

use primality::search::{Search, Shard};
use primality::witness::Witness;

use crate::failure::Failure;
use crate::options::named;
use crate::session::Session;

/// Find Carmichael numbers or pseudoprimes
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  primewitness search carmichael --to 1e9 --count
  primewitness search pseudoprimes --to 1e8 --witness strong --base 2 --base 3")]
pub(crate) struct Arguments {
    /// carmichael or pseudoprimes
    #[arg(hide_possible_values = true)]
    kind: Kind,
    /// The first number of the range
    #[arg(long, value_name = "X", default_value = "1")]
    from: String,
    /// The last number of the range
    #[arg(long, value_name = "X")]
    to: String,
    /// The definition to fool, as for liars [default: fermat]
    #[arg(short, long, value_name = "D", hide_possible_values = true)]
    #[arg(value_parser = named(Witness::ALL, Witness::name))]
    witness: Option<Witness>,
    /// A base that must be fooled; may be repeated [default: 2]
    #[arg(short, long = "base", value_name = "A")]
    bases: Vec<String>,
    /// Print how many there are
    #[arg(short, long)]
    count: bool,
    /// Search only the I-th of N equal parts of the range
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    Carmichael,
    Pseudoprimes,
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    let (from, to) = (session.number(&arguments.from)?, session.number(&arguments.to)?);
    let mut search = target(arguments, session)?.range(&from, &to);
    if let Some(shard) = arguments.shard {
        search = search.shard(shard);
    }
    if arguments.count {
        session.tally(session.work(|control| search.count(control))?);
        return Ok(());
    }
    session.work(|control| {
        search.run(control, |n| {
            session.stream("n", n);
            ControlFlow::Continue(())
        })
    })?;
    Ok(())
}

fn target(arguments: &Arguments, session: &Session) -> Result<Search, Failure> {
    let Arguments { witness, bases, .. } = arguments;
    match arguments.kind {
        Kind::Carmichael if witness.is_none() && bases.is_empty() => Ok(Search::carmichael()),
        Kind::Carmichael => Err(Failure::new("search carmichael takes no --witness or --base")
            .fix("those belong to search pseudoprimes")),
        Kind::Pseudoprimes => {
            let bases =
                if bases.is_empty() { vec![2u32.into()] } else { session.numbers(bases)? };
            Ok(Search::pseudoprimes(witness.unwrap_or(Witness::Fermat), &bases))
        }
    }
}
