//! `prove`: a certificate of primality that another program can check.

use std::time::Duration;

use primality::certificate::{Proof, Prover};
use primality::verdict::Outcome;

use crate::expression::abbreviate;
use crate::failure::Failure;
use crate::options;
use crate::session::Session;
use crate::status::Status;

const TIMEOUT: Duration = Duration::from_secs(30);

/// Prove a number prime and print the certificate
#[derive(clap::Args)]
#[command(after_help = "\
A proof needs enough factors of n-1 or n+1. If time runs out first, the verdict
is undecided (exit status 3) and says what is lacking. Certificates are in the
text format of Math::Prime::Util.

Examples:
  primewitness prove 2^127-1 > m127.cert
  primewitness prove '27! + 1' | primewitness verify -")]
pub(crate) struct Arguments {
    /// The number to prove prime
    n: String,
    /// A known factor of n-1 or n+1; may be repeated
    #[arg(long = "factor", value_name = "Q")]
    factors: Vec<String>,
    /// When to give up [default: 30; never with --force]
    #[arg(long, value_name = "SECONDS", value_parser = options::seconds)]
    timeout: Option<Duration>,
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    let typed = arguments.n.trim();
    let n = session.number(typed)?;
    let prover = Prover::new().factors(session.numbers(&arguments.factors)?);
    let timeout = arguments.timeout.or((!session.options.force).then_some(TIMEOUT));
    let prover = timeout.into_iter().fold(prover, Prover::time_limit);
    let attempt = session.work(|control| prover.prove(&n, control))?;
    for factor in &attempt.unused_factors {
        let factor = abbreviate(&factor.to_string());
        session.note(format_args!("--factor {factor} divides nothing that had to be factored"));
    }
    let reason = match attempt.proof {
        Proof::Prime(certificate) => {
            let certificate = certificate.to_string();
            session.result(
                Status::Yes,
                |json| {
                    json.natural("n", &n).name("verdict", Outcome::Prime.name());
                    json.string("certificate", &certificate);
                },
                |text| _ = text.push(&certificate),
            );
            return Ok(());
        }
        Proof::NotPrime(verdict) => {
            session.print_soon(|page| page.verdict(typed, &n, &verdict, None));
            return Ok(());
        }
        Proof::Undecided(shortfall) => shortfall.to_string(),
        _ => "no proof was found".to_owned(),
    };
    let outcome = Outcome::Undecided;
    session.result(
        Status::Undecided,
        |json| _ = json.natural("n", &n).name("verdict", outcome.name()).string("reason", &reason),
        |text| {
            text.push(typed).push(": ").paint(Status::Undecided, outcome.name());
            writeln!(text, " ({reason})");
        },
    );
    Ok(())
}
