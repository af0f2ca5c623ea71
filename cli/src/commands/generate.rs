//! `generate`: random primes.

use std::ops::ControlFlow;
use std::path::PathBuf;

use arith::cost::Cost;
use primality::generate::{self, Generated, Generator, Method};

use crate::expression::MAX_BITS;
use crate::failure::Failure;
use crate::options::{self, CostOption};
use crate::output::Destination;
use crate::session::Session;
use crate::status::Status;

/// Generate random primes
#[derive(clap::Args)]
#[command(after_help = "\
Methods: random (the default), safe ((p-1)/2 is prime too), gordon (strong),
  maurer (proved), and the textbook procedures primegen and range

Examples:
  primewitness generate --bits 2048
  primewitness generate --bits 512 --method maurer --certificate p.cert")]
pub(crate) struct Arguments {
    /// The exact length of each prime
    #[arg(short, long, value_name = "L", value_parser = bits, required_unless_present = "max")]
    bits: Option<u64>,
    /// For range: draw from 2..M
    #[arg(long, value_name = "M", conflicts_with = "bits")]
    max: Option<String>,
    /// The generator
    #[arg(short, long, value_name = "M", hide_possible_values = true)]
    #[arg(value_parser = options::named(Method::ALL, Method::name))]
    method: Option<Method>,
    /// Test each candidate with T random bases
    #[arg(short, long, value_name = "T", value_parser = options::rounds)]
    rounds: Option<u32>,
    /// How many primes to print [default: 1]
    #[arg(short, long, value_name = "C", value_parser = options::word)]
    count: Option<u64>,
    /// For maurer: write the proof to FILE
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    cost: CostOption,
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    let (method, generator) = arguments.generator(session)?;
    if method == Method::Maurer && arguments.rounds.is_some() {
        session.note("maurer has no use for --rounds");
    }
    let count = arguments.count.unwrap_or(1);
    let mut rng = session.rng()?;
    if arguments.certificate.is_none() && arguments.cost.model.is_none() {
        let print = |found: Generated| {
            print(session, method, &found, None);
            ControlFlow::Continue(())
        };
        return session
            .work(|control| generator.generate_many(count, &mut rng, control, print))
            .map_err(failure);
    }
    let destination = arguments.destination(method, count)?;
    for _ in 0..count {
        let (found, cost) = session
            .work(|control| arguments.cost.measure(|| generator.generate(&mut rng, control)));
        let found = found.map_err(failure)?;
        // The proof is written first, so that whoever reads the prime finds its file ready.
        let written = destination.as_ref().zip(found.certificate.as_ref());
        let written = written.map(|(file, proof)| file.write(&proof.to_string()));
        print(session, method, &found, cost);
        written.transpose()?;
    }
    Ok(())
}

impl Arguments {
    fn generator(&self, session: &Session) -> Result<(Method, Generator), Failure> {
        let (method, generator) = match (self.method, self.bits, &self.max) {
            (None | Some(Method::Range), _, Some(max)) => {
                (Method::Range, Generator::range(session.number(max)?))
            }
            (Some(Method::Range), ..) => {
                return Err(Failure::new("range draws from 2..M").fix("give --max M for --bits"));
            }
            (method, Some(bits), None) => {
                let method = method.unwrap_or(Method::Random);
                (method, Generator::new(method, bits))
            }
            _ => return Err(Failure::new("--max is for --method range").fix("give --bits L")),
        };
        Ok((method, self.rounds.into_iter().fold(generator, Generator::rounds)))
    }

    fn destination(&self, method: Method, count: u64) -> Result<Option<Destination<'_>>, Failure> {
        let Some(path) = &self.certificate else { return Ok(None) };
        if method != Method::Maurer {
            let failure = Failure::new(format!("{} builds no certificate", method.name()));
            return Err(failure.fix("use --method maurer"));
        }
        if count != 1 {
            let failure = Failure::new("a certificate file proves one number");
            return Err(failure.fix("leave out --count, or use --json, which carries each proof"));
        }
        Destination::check(path).map(Some)
    }
}

fn print(session: &Session, method: Method, found: &Generated, cost: Option<Cost>) {
    session.result(
        Status::Yes,
        |json| {
            json.natural("prime", &found.prime).integer("bits", found.prime.bits());
            json.name("method", method.name()).name("verdict", found.outcome.name());
            if let Some(strong) = &found.strong {
                json.natural("r", &strong.r).natural("s", &strong.s).natural("t", &strong.t);
            }
            if let Some(candidates) = found.candidates {
                json.integer("candidates", candidates);
            }
            if let Some(certificate) = &found.certificate {
                json.string("certificate", &certificate.to_string());
            }
            json.cost(cost);
        },
        |text| {
            text.bare(&found.prime);
            text.cost(cost);
        },
    );
}

fn failure(error: generate::Error) -> Failure {
    match error {
        generate::Error::GaveUp { .. } => Failure::new(error).with_status(Status::No),
        _ => Failure::new(error),
    }
}

fn bits(text: &str) -> Result<u64, String> {
    match options::word(text).map_err(|error| error.to_string())? {
        bits @ ..=MAX_BITS => Ok(bits),
        _ => Err(format!("that is over the limit of 2^{} bits", MAX_BITS.ilog2())),
    }
}
