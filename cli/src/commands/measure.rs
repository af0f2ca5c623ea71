//! `measure`: cost against size, for whatever the user chooses.

mod data;
mod plot;

use std::path::PathBuf;

use arith::cost::Model;
use primality::expression::MAX_BITS;
use primality::measure::{self, Experiment, Measurement, Quantity, Stop, Subject, sizes_between};
use rand::Rng;

use crate::failure::Failure;
use crate::options::{self, Seed, named};
use crate::output::{Destination, Object, Text, Tone};
use crate::report::measure as report;
use crate::session::Session;
use crate::status::Status;

/// More runs than this would be held in memory for no gain.
const MOST_RUNS: i64 = 100_000;

/// Count and time anything at growing sizes
#[derive(clap::Args)]
#[command(after_help = "\
In an expression a, b and c are random, n is odd and p is prime.

Examples:
  primewitness measure karatsuba schoolbook --bits 256..65536
  primewitness measure 'powmod(a, n-1, n)' --cost textbook")]
pub(crate) struct Arguments {
    /// An algorithm, test or generator by name, or an expression
    #[arg(value_name = "SUBJECT", required_unless_present = "list")]
    subjects: Vec<String>,
    /// The lengths of the operands
    #[arg(long, value_name = "FROM..TO", value_parser = range)]
    bits: Option<(u64, u64)>,
    /// textbook, schoolbook, karatsuba, fastest; or several
    #[arg(long = "cost", value_name = "MODEL", hide_possible_values = true)]
    #[arg(value_parser = named(Model::ALL, Model::name))]
    models: Vec<Model>,
    /// Runs at each size, each with new operands
    #[arg(long, value_name = "R", value_parser = clap::value_parser!(u32).range(1..=MOST_RUNS))]
    runs: Option<u32>,
    /// Also time the real kernel
    #[arg(long)]
    time: bool,
    /// Print comma-separated values
    #[arg(long)]
    csv: bool,
    /// Also write a page with charts
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// Print the names of the subjects, and measure nothing
    #[arg(short, long, conflicts_with_all = ["report", "csv"])]
    list: bool,
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    if arguments.csv && session.options.json {
        return Err(Failure::new("--csv and --json are two forms of output").fix("give one"));
    }
    let subjects = chosen(&arguments.subjects, session);
    if arguments.list {
        subjects.iter().for_each(|subject| list(subject, session));
        return Ok(());
    }
    let page = arguments.report.as_deref().map(Destination::check).transpose()?;
    let seed = short_seed(session)?;
    // Subjects are compared at the same sizes, so each gets the usual sizes of all.
    let sizes = match arguments.bits {
        Some((from, to)) => sizes_between(from, to),
        None => subjects.iter().flat_map(Subject::sizes).collect(),
    };
    let mut experiment = Experiment::new(seed).sizes(sizes).timed(arguments.time);
    if let Some(runs) = arguments.runs {
        experiment = experiment.runs(runs);
    }
    if session.options.force {
        experiment = experiment.limit(None);
    }

    let mut all: Vec<Measurement> = Vec::new();
    for subject in &subjects {
        let own_model = [subject.model()];
        let models = if arguments.models.is_empty() { &own_model } else { &arguments.models[..] };
        for &model in models {
            if all.iter().any(|done| done.subject == subject.name() && done.model == model) {
                continue;
            }
            let experiment = experiment.clone().model(model);
            let measurement = session.work(|control| experiment.run(subject, control))?;
            if !measurement.points.is_empty() {
                print(&measurement, subject, &all, arguments.csv, session);
            }
            tell_of_missing_sizes(&measurement, subject, session);
            all.extend(Some(measurement).filter(|it| !it.points.is_empty()));
        }
    }
    if all.is_empty() {
        return Ok(());
    }
    if !arguments.csv {
        session.text(|text| conclusion(text, &all, seed));
    }
    page.map_or(Ok(()), |page| page.write(&report::html(&all)?))
}

/// The seed of `--seed`, or a drawn one that is short enough to type in again.
pub(super) fn short_seed(session: &Session) -> Result<u64, Failure> {
    match session.options.seed {
        Some(Seed::Word(seed)) => Ok(seed),
        _ => Ok(session.rng()?.next_u32().into()),
    }
}

fn range(text: &str) -> Result<(u64, u64), String> {
    let (from, to) = text.split_once("..").unwrap_or((text, text));
    let size = |text: &str| options::word(text).map_err(|error| error.to_string());
    let (from, to) = (size(from)?, size(to.trim_start_matches('='))?);
    if from == 0 || to > MAX_BITS {
        Err(format!("sizes go from 1 bit to the limit of 2^{}", MAX_BITS.ilog2()))
    } else if from > to {
        Err("the range is reversed; write the smaller size first".to_owned())
    } else {
        Ok((from, to))
    }
}

/// The subjects that `texts` name, or all for none. A bad one is reported, and the others go on.
fn chosen(texts: &[String], session: &Session) -> Vec<Subject<'static>> {
    if texts.is_empty() {
        return Subject::all();
    }
    let read = |text: &String| {
        let text = text.trim();
        let found =
            Subject::named(&text.to_lowercase()).map_or_else(|| Subject::expression(text), Ok);
        found.map_err(|error| session.fail(&unknown(text, error).about(text))).ok()
    };
    texts.iter().filter_map(read).collect()
}

fn unknown(text: &str, error: primality::expression::Error) -> Failure {
    let is_name = text.chars().all(|it| it.is_alphabetic() || it == '-' || it == '_');
    if !is_name {
        return Failure::of_expression(&error.into());
    }
    let wanted = text.to_lowercase();
    let stems: Vec<_> = wanted.split(['-', '_']).filter_map(|word| word.get(..3)).collect();
    let mut similar: Vec<_> = Subject::all().iter().map(|it| it.name().to_owned()).collect();
    similar.retain(|name| stems.iter().all(|stem| name.contains(stem)));
    let fix = match similar.len() {
        1..=5 => format!("try {}", similar.join(" or ")),
        _ => "measure --list shows them all".to_owned(),
    };
    Failure::new("no subject has this name").fix(fix)
}

fn list(subject: &Subject, session: &Session) {
    let json = |json: &mut Object| {
        json.string("subject", subject.name()).string("summary", subject.summary());
        json.name("model", subject.model().name()).value("bits", subject.sizes());
    };
    let text = |text: &mut Text| {
        text.paint(Tone::Strong, &format!("{:27} ", subject.name())).hanging(28, subject.summary());
    };
    session.result(Status::Yes, json, text);
}

fn print(
    it: &Measurement,
    subject: &Subject,
    earlier: &[Measurement],
    csv: bool,
    session: &Session,
) {
    let text = |text: &mut Text| {
        if csv {
            return data::csv(text, it, earlier.is_empty());
        }
        text.paint(Tone::Strong, &it.subject).push(&format!(", {}\n", report::setting(it)));
        text.paragraph("  ", &format!("Each run is {}.", subject.summary()));
        let rows = report::table(it);
        let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
        for row in &rows {
            let aligned = |(column, cell)| format!("  {cell:>0$}", width(column).unwrap_or(0));
            writeln!(
                text,
                "{}",
                row.iter().enumerate().map(aligned).collect::<String>().trim_end()
            );
        }
        report::growth(it).iter().for_each(|sentence| text.paragraph("  ", sentence));
        text.push("\n");
    };
    session.result(Status::Yes, |json| data::json(json, it, earlier), text);
}

/// Stopping in time is a note, unless nothing at all was measured.
fn tell_of_missing_sizes(it: &Measurement, subject: &Subject, session: &Session) {
    let (name, least) = (subject.name(), subject.least_bits());
    let too_short = it.sizes.first().is_some_and(|&first| first < least);
    let message = match &it.stop {
        Some(stop @ Stop::Failed { .. }) => return session.fail(&Failure::new(stop).about(name)),
        Some(stop) => format!("{stop}; --force goes on"),
        None if too_short => format!("sizes below {least} bits are left out"),
        None => return,
    };
    if it.points.is_empty() {
        session.fail(&Failure::new(message).about(name));
    } else {
        session.note(format_args!("{name}: {message}"));
    }
}

fn conclusion(text: &mut Text, all: &[Measurement], seed: u64) {
    for quantity in [Quantity::LimbOperations, Quantity::Seconds] {
        plot::draw(text, quantity.label(), &measure::compare(all, quantity));
    }
    report::crossovers(all).iter().for_each(|sentence| text.paragraph("", sentence));
    writeln!(text, "Seed {seed}.");
}
