//! `liars`: how many bases fail to expose a number, or which.

use std::ops::ControlFlow;
use std::time::Duration;

use arith::Natural;
use primality::liars::{self, Census};
use primality::witness::Witness;

use crate::failure::Failure;
use crate::options::{named, seconds};
use crate::output::{Object, Text, Tone};
use crate::session::Session;
use crate::status::Status;

/// A JSON list is one line, which is held in memory. Bare lines are not.
const LONGEST_JSON_LIST: u64 = 2_000_000;

/// Count the bases that fail to expose a composite
#[derive(clap::Args)]
#[command(after_help = "\
D: divisor, gcd, fermat, euler, euler-gcd, jacobi, square-root or strong.

Examples:
  primewitness liars 561
  primewitness liars 35 --list --witness fermat")]
pub(crate) struct Arguments {
    /// An odd number, at least 3
    n: String,
    /// Try every base in 1..n-1 and print the liars
    #[arg(short, long)]
    list: bool,
    /// Keep to one definition [default for --list: fermat]
    #[arg(short, long, value_name = "D", hide_possible_values = true)]
    #[arg(value_parser = named(Witness::ALL, Witness::name))]
    witness: Option<Witness>,
    /// Give up factoring n after this long [default: 30]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    let n = session.number(&arguments.n)?;
    answer(&n, arguments, session).map_err(|failure| failure.about(arguments.n.trim()))
}

fn answer(n: &Natural, arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    let listed = arguments.witness.unwrap_or(Witness::Fermat);
    if arguments.list && !session.options.force {
        liars::check_listing_time(n, listed).map_err(explained)?;
    }
    let limit = arguments.timeout.unwrap_or(liars::DEFAULT_TIME_LIMIT);
    let census = || session.work(|control| liars::count(n, limit, control)).map_err(explained);
    let list = |take: &mut dyn FnMut(Natural)| {
        let sink = |base: u64| {
            take(base.into());
            ControlFlow::Continue(())
        };
        session.work(|control| liars::list(n, listed, control, sink))
    };
    if !arguments.list {
        let census = census()?;
        let shown = arguments.witness.as_ref().map_or(Witness::ALL, std::slice::from_ref);
        let text = |text: &mut Text| table(text, arguments.n.trim(), &census, shown);
        session.result(Status::Yes, |json| counts(json, &census), text);
    } else if session.options.json {
        let (census, mut bases) = (census()?, Vec::new());
        let length = census.liars(listed);
        if length > LONGEST_JSON_LIST && !session.options.force {
            let limit = format!("{length} liars are over the {LONGEST_JSON_LIST} of a JSON list");
            return Err(Failure::new(limit).fix("leave out --json to stream them, or add --force"));
        }
        list(&mut |base| bases.push(base))?;
        let json = |json: &mut Object| {
            counts(json, &census);
            json.name("witness", listed.name()).naturals("list", &bases);
        };
        session.result(Status::Yes, json, |_| ());
    } else {
        list(&mut |base| session.stream("base", &base))?;
    }
    Ok(())
}

fn explained(error: liars::Error) -> Failure {
    match error {
        liars::Error::Unfactored { .. } => Failure::new(error).fix("allow longer with --timeout"),
        liars::Error::TooLong { .. } => {
            Failure::new(error).fix("leave out --list for the counts, or add --force")
        }
        _ => error.into(),
    }
}

fn counts(json: &mut Object, census: &Census) {
    json.natural("n", census.n()).natural("phi", census.phi());
    json.object("liars", |liars| {
        for &definition in Witness::ALL {
            liars.natural(definition.name(), &census.liars(definition));
        }
    });
    json.value("prime", census.is_prime()).value("carmichael", census.is_carmichael());
}

fn table(text: &mut Text, typed: &str, census: &Census, definitions: &[Witness]) {
    let power = |(p, exponent): &(Natural, u64)| match exponent {
        1 => text.brief(p),
        _ => format!("{}^{exponent}", text.brief(p)),
    };
    let factors = census.factors().iter().map(power).collect::<Vec<_>>().join(" * ");
    let (bases, phi) = (text.brief(&(census.n() - 1)), text.brief(census.phi()));
    if census.is_prime() {
        text.paragraph(
            "",
            &format!("{typed} is prime, so none of its {bases} bases is a witness."),
        );
        return;
    }
    text.paragraph(
        "",
        &format!("{typed} = {factors} has {bases} bases, {phi} of them prime to it."),
    );
    text.paragraph("", &census.korselt());

    let counts: Vec<_> = definitions.iter().map(|&d| text.brief(&census.liars(d))).collect();
    let width = counts.iter().map(|count| count.chars().count()).fold(5, usize::max);
    let head = format!("{:11}  {:>width$}  {:>9}  bound on the share", "witness", "liars", "share");
    text.push("\n").paint(Tone::Strong, &head).push("\n");
    for (&definition, count) in definitions.iter().zip(counts) {
        let (share, bound) = (share(census.share(definition)), census.bound(definition).text);
        writeln!(text, "{definition:11}  {count:>width$}  {share:>9}  {bound}");
    }
}

/// Rounding must not show a share as nothing or as everything: 1 is a liar, a factor a witness.
fn share(share: f64) -> String {
    match share {
        ..1e-99 => "< 1e-99".to_owned(),
        ..1e-4 => format!("{share:.2e}"),
        0.999_999.. => ">0.999999".to_owned(),
        _ => format!("{share:.6}"),
    }
}
