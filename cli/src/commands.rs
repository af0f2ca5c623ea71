//! The commands, one a file. Each has its `Arguments`, whose doc comments are its help, and `run`.

mod audit;
mod calc;
mod claims;
mod completions;
mod explain;
mod factor;
mod generate;
mod liars;
mod man;
mod measure;
mod neighbour;
mod primes;
mod prove;
mod search;
mod test;
mod verify;

use crate::failure::Failure;
use crate::session::Session;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Test(test::Arguments),
    Explain(explain::Arguments),
    Calc(calc::Arguments),
    Factor(factor::Arguments),
    /// Find the least prime above a number
    #[command(after_help = "Example:\n  primewitness next 10^100")]
    Next(neighbour::Arguments),
    /// Find the greatest prime below a number
    #[command(after_help = "Example:\n  primewitness prev 2^64")]
    Prev(neighbour::Arguments),
    Primes(primes::Arguments),
    Generate(generate::Arguments),
    Prove(prove::Arguments),
    Verify(verify::Arguments),
    Liars(liars::Arguments),
    Search(search::Arguments),
    Claims(claims::Arguments),
    Measure(measure::Arguments),
    Audit(audit::Arguments),
    Completions(completions::Arguments),
    Man(man::Arguments),
}

impl Command {
    pub(crate) fn run(&self, session: &Session) -> Result<(), Failure> {
        match self {
            Command::Test(arguments) => test::run(arguments, session),
            Command::Explain(arguments) => explain::run(arguments, session),
            Command::Calc(arguments) => calc::run(arguments, session),
            Command::Factor(arguments) => factor::run(arguments, session),
            Command::Next(arguments) => neighbour::next(arguments, session),
            Command::Prev(arguments) => neighbour::previous(arguments, session),
            Command::Primes(arguments) => primes::run(arguments, session),
            Command::Generate(arguments) => generate::run(arguments, session),
            Command::Prove(arguments) => prove::run(arguments, session),
            Command::Verify(arguments) => verify::run(arguments, session),
            Command::Liars(arguments) => liars::run(arguments, session),
            Command::Search(arguments) => search::run(arguments, session),
            Command::Claims(arguments) => claims::run(arguments, session),
            Command::Measure(arguments) => measure::run(arguments, session),
            Command::Audit(arguments) => audit::run(arguments, session),
            Command::Completions(arguments) => completions::run(arguments, session),
            Command::Man(arguments) => man::run(arguments, session),
        }
    }
}
