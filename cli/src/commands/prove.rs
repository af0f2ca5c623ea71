//! `prove`: a certificate of primality that another program can check.

mod checkpoint;

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Duration;

use arith::Natural;
use primality::certificate::{Format, Proof, ProofEvent, Prover, Shortfall};
use primality::testing::{Estimate, Method};
use primality::verdict::Outcome;

use self::checkpoint::CheckpointFile;
use crate::expression::abbreviate;
use crate::failure::Failure;
use crate::input::Sources;
use crate::session::Session;
use crate::status::Status;
use crate::{items, options};

const TIMEOUT: Duration = Duration::from_secs(30);

/// Prove numbers prime and print their certificates
#[derive(clap::Args)]
#[command(after_help = "\
Any prime can be proved: 300 digits take under a second, and twice the digits
take 16 times as long. With no certificate in time, the exit status is 3.

Examples:
  primewitness prove 10^299+669 > p.cert
  primewitness prove '27! + 1' --format primo | primewitness verify -
  primewitness prove 10^1999+7321 --force --checkpoint p.saved > p.cert")]
pub(crate) struct Arguments {
    #[command(flatten)]
    sources: Sources,
    /// A known factor of n-1 or n+1; may be repeated
    #[arg(long = "factor", value_name = "Q")]
    factors: Vec<String>,
    /// When to give up [default: 30; never with --force]
    #[arg(long, value_name = "SECONDS", value_parser = options::seconds)]
    timeout: Option<Duration>,
    /// mpu (Math::Prime::Util), primo or pari
    #[arg(long, default_value = "mpu", hide_possible_values = true)]
    #[arg(value_parser = options::named(Format::ALL, Format::name))]
    format: Format,
    /// Save the proof so far to FILE, and resume from it
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    checkpoint: Option<PathBuf>,
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    if arguments.checkpoint.is_some() && !arguments.sources.is_one_argument() {
        return Err(
            Failure::new("a checkpoint holds one proof").fix("give one number, as an argument")
        );
    }
    let timeout = arguments.timeout.or((!session.options.force).then_some(TIMEOUT));
    let prover =
        Prover::new().factors(session.numbers(&arguments.factors)?).format(arguments.format);
    let prover = timeout.into_iter().fold(prover, Prover::time_limit);
    items::for_each(session, &arguments.sources, |item, n| {
        let job = Job { arguments, session, timeout, typed: item.text(), n: &n };
        job.run(&prover)
    });
    Ok(())
}

/// The proof of one number.
struct Job<'a> {
    arguments: &'a Arguments,
    session: &'a Session,
    timeout: Option<Duration>,
    typed: &'a str,
    n: &'a Natural,
}

impl Job<'_> {
    fn run(&self, prover: &Prover) -> Result<(), Failure> {
        let Self { arguments, session, typed, n, .. } = *self;
        let path = arguments.checkpoint.as_deref();
        let resumed = path.map(checkpoint::load).transpose()?.flatten();
        let mut file = path.map(CheckpointFile::new).transpose()?;
        let observe = |event| {
            match event {
                ProofEvent::Forecast { bits_left, estimate, proved_by, .. } => {
                    session.meter().remark(format!("{bits_left} bits left"));
                    self.warn(estimate, proved_by);
                }
                ProofEvent::Resumption { bits_left, .. } => {
                    session.note(format_args!("resuming with {bits_left} bits left"));
                }
                ProofEvent::Advance { bits_left, checkpoint, .. } => {
                    session.meter().remark(format!("{bits_left} bits left"));
                    file.iter_mut().for_each(|file| file.save(&checkpoint, session));
                }
                _ => {}
            }
            ControlFlow::Continue(())
        };
        let attempt = session.work(|control| prover.run(n, resumed.as_ref(), control, observe));
        let attempt = attempt.map_err(|error| match path {
            Some(path) => checkpoint::refusal(path, &error),
            None => error.into(),
        })?;
        for factor in &attempt.unused_factors {
            let factor = abbreviate(&factor.to_string());
            session.note(format_args!("--factor {factor} divides nothing that had to be factored"));
        }
        match attempt.proof {
            Proof::Prime(certificate) => {
                let certificate = certificate.to_text(arguments.format)?;
                session.result(
                    Status::Yes,
                    |json| {
                        json.natural("n", n).name("verdict", Outcome::Prime.name());
                        json.string("certificate", &certificate);
                    },
                    |text| _ = text.push(&certificate),
                );
            }
            Proof::NotPrime(verdict) => {
                session.print_soon(|page| page.verdict(typed, n, &verdict, None));
                self.say_why_there_is_none(&verdict);
            }
            Proof::Undecided(shortfall) => self.print_shortfall(&shortfall),
            _ => return Err(Failure::new("no proof was found").with_status(Status::Undecided)),
        }
        Ok(())
    }

    /// Says at the start that the time allowed will not do.
    fn warn(&self, estimate: Estimate, proved_by: Option<Method>) {
        let Some(seconds) = self.timeout.map(|timeout| timeout.as_secs_f64()) else { return };
        if estimate.log10_seconds() <= seconds.log10() {
            return;
        }
        let typed = abbreviate(self.typed);
        let subject = match proved_by {
            Some(method) => format!("{typed} is prime (by {method}), but a certificate"),
            None => format!("the proof of {typed}"),
        };
        let keep = match self.arguments.checkpoint {
            Some(_) => "",
            None => ", and --checkpoint FILE keeps the work",
        };
        self.session.note(format_args!(
            "{subject} will take {estimate}, and the limit is {seconds} s; \
             --timeout SECONDS or --force allows more{keep}"
        ));
    }

    /// The status is that of an undecided number even where a test has proved it prime, since a
    /// script takes 0 to mean that it has a certificate.
    fn print_shortfall(&self, shortfall: &Shortfall) {
        let outcome =
            if shortfall.proved_by.is_some() { Outcome::Prime } else { Outcome::Undecided };
        let reason = shortfall.to_string();
        self.session.result(
            Status::Undecided,
            |json| {
                _ = json
                    .natural("n", self.n)
                    .name("verdict", outcome.name())
                    .string("reason", &reason)
            },
            |text| {
                text.push(self.typed).push(": ").paint(Status::Undecided, outcome.name());
                writeln!(text, " ({reason})");
            },
        );
        self.say_why_there_is_none(&reason);
    }

    /// Whoever sends the output to a file expects a certificate there, and would see nothing else.
    fn say_why_there_is_none(&self, reason: &dyn std::fmt::Display) {
        if !io::stdout().is_terminal() && !self.session.options.json {
            self.session
                .note(format_args!("no certificate for {}: {reason}", abbreviate(self.typed)));
        }
    }
}
