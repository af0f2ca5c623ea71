//! `generate`: random primes.

use std::ops::ControlFlow;
use std::path::PathBuf;

use arith::cost::Cost;
use clap::ArgGroup;
use primality::Control;
use primality::generate::{self, Generated, Generator, Method, Step};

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
  primewitness generate --digits 100 --certificate p.cert
  primewitness generate --bits 48 --method maurer --explain")]
#[command(group = ArgGroup::new("size").required(true))]
pub(crate) struct Arguments {
    /// The exact length of each prime
    #[arg(short, long, value_name = "L", value_parser = bits, group = "size")]
    bits: Option<u64>,
    /// The same in decimal digits
    #[arg(short, long, value_name = "D", value_parser = options::word, group = "size")]
    digits: Option<u64>,
    /// For range: draw from 2..M
    #[arg(long, value_name = "M", group = "size")]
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
    /// Prove each prime; --json carries the proof
    #[arg(long)]
    prove: bool,
    /// Prove the prime, and write the proof to FILE
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    /// Show each step before the prime
    #[arg(long)]
    explain: bool,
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
    if arguments.certificate.is_none() && arguments.cost.model.is_none() && !arguments.explain {
        let print = |found: Generated| {
            print(session, method, &found, None);
            ControlFlow::Continue(())
        };
        return session
            .work(|control| generator.generate_many(count, &mut rng, control, print))
            .map_err(failure);
    }
    let destination = arguments.destination(count)?;
    for _ in 0..count {
        let draw = |control: Control| match arguments.explain {
            true => generator.explain(&mut rng, control, |step| show(session, &step)),
            false => generator.generate(&mut rng, control),
        };
        let (found, cost) = arguments.cost.measure(|| session.work(draw));
        let found = found.map_err(failure)?;
        // The proof is written first, so that whoever reads the prime finds its file ready.
        let written = match (&destination, &found.certificate) {
            (Some(file), Some(proof)) => file.write(&proof.to_string()),
            _ => Ok(()),
        };
        print(session, method, &found, cost);
        written?;
    }
    Ok(())
}

impl Arguments {
    fn generator(&self, session: &Session) -> Result<(Method, Generator), Failure> {
        let default = if self.max.is_some() { Method::Range } else { Method::Random };
        let method = self.method.unwrap_or(default);
        let mut generator = match (method, self.bits, self.digits, &self.max) {
            (Method::Range, _, _, Some(max)) => Generator::range(session.number(max)?),
            (Method::Range, ..) => {
                let failure = Failure::new("range draws from 2..M");
                return Err(failure.fix("give --max M for --bits or --digits"));
            }
            (_, Some(bits), ..) => Generator::new(method, bits),
            (_, _, Some(digits), _) => Generator::with_digits(method, digits),
            _ => return Err(Failure::new("--max is for --method range").fix("give --bits L")),
        };
        if let Some(rounds) = self.rounds {
            generator = generator.rounds(rounds);
        }
        if self.prove || self.certificate.is_some() {
            generator = generator.certified();
        }
        Ok((method, generator))
    }

    fn destination(&self, count: u64) -> Result<Option<Destination<'_>>, Failure> {
        let Some(path) = &self.certificate else { return Ok(None) };
        if count != 1 {
            let failure = Failure::new("a certificate file proves one number");
            return Err(failure.fix("leave out --count, or use --prove --json for each proof"));
        }
        Destination::check(path).map(Some)
    }
}

fn show(session: &Session, step: &Step) {
    session.result(
        Status::Yes,
        |json| {
            json.string("step", step.kind).string("text", &step.text);
            json.object("values", |json| {
                step.values.iter().for_each(|(name, value)| _ = json.natural(name, value));
            });
        },
        |text| text.paragraph("- ", &step.text),
    );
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
