//! `explain`: the working behind a verdict, for a student.

mod idea;
mod lesson;
mod table;

use arith::Natural;
use primality::testing::{Method, Step, Test};
use primality::witness::{self, Chain, Witness};

use self::lesson::Lesson;
use self::table::Table;
use super::test::method::{self, MethodOptions};
use crate::failure::Failure;
use crate::output::{Object, Text, Tone};
use crate::session::Session;
use crate::status::Status;

/// The bases of the lesson when none is given.
const DEFAULT_BASES: [u32; 2] = [2, 3];

/// Show the working of a test, step by step
#[derive(clap::Args)]
#[command(after_help = "\
Without --method it shows the chain of powers of each base (default: 2 and 3)
and what each definition of a witness makes of it. With --method it shows that
test's own steps; `primewitness test --help` lists the methods.

Examples:
  primewitness explain 3601 --base 35 --base 60
  primewitness explain M11 --method lucas-lehmer")]
pub(crate) struct Arguments {
    /// The number to examine
    n: String,
    #[command(flatten)]
    method: MethodOptions,
    /// One row a base [default: for three or more]
    #[arg(long, conflicts_with = "method")]
    table: bool,
    /// The whole lesson for each base
    #[arg(long, conflicts_with_all = ["method", "table"])]
    full: bool,
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    let typed = arguments.n.trim();
    let n = session.number(typed)?;
    let options = &arguments.method;
    match options.method {
        Some(method) => show_steps(typed, &n, method, &options.test(session)?, session),
        None => {
            if options.rounds.is_some() || options.timeout.is_some() {
                session.note("--rounds and --timeout have no use without --method");
            }
            let has_many = options.bases.len() > DEFAULT_BASES.len();
            let as_table = arguments.table || (has_many && !arguments.full);
            show_chains(typed, &n, session.numbers(&options.bases)?, as_table, session)
        }
    }
}

/// The steps of one real run of `test`, then its verdict.
fn show_steps(
    typed: &str,
    n: &Natural,
    method: Method,
    test: &Test,
    session: &Session,
) -> Result<(), Failure> {
    session.text(|text| {
        let shown = text.brief(n);
        text.paint(Tone::Strong, method.name());
        writeln!(text, " on n = {shown}\n");
        text.paragraph("", idea::of(method).unwrap_or(method.summary()));
        text.push("\n");
    });
    let show = |step: Step| {
        let json = |json: &mut Object| {
            json.natural("n", n).string("step", step.kind).string("text", &step.text);
            json.object("values", |json| {
                step.values.iter().for_each(|(name, value)| _ = json.natural(name, value));
            });
        };
        session.result(Status::Yes, json, |text| text.paragraph("- ", &step.text));
    };
    method::warn_if_long(test, typed, n, session);
    let mut rng = session.rng()?;
    let verdict = session
        .work(|control| test.explain(n, &mut rng, control, show))
        .map_err(|error| method::failure(&error).about(typed))?;
    session.text(|text| _ = text.push("\n"));
    session.print_soon(|page| page.verdict(typed, n, &verdict, None));
    Ok(())
}

/// The chain of each base, judged by every definition.
fn show_chains(
    typed: &str,
    n: &Natural,
    mut bases: Vec<Natural>,
    as_table: bool,
    session: &Session,
) -> Result<(), Failure> {
    let bases_were_given = !bases.is_empty();
    if !bases_were_given {
        bases.extend(DEFAULT_BASES.map(Natural::from));
    }
    let mut chains = Vec::new();
    for base in &bases {
        match session.busy(|| Chain::new(n, base)) {
            Ok(chain) => chains.push(chain),
            Err(witness::Error::BaseIsZero) if !bases_were_given => {}
            Err(error @ witness::Error::BaseIsZero) => {
                session.note(format_args!("base {base} is skipped: {error}"));
            }
            Err(error @ witness::Error::NotOddAboveTwo) => {
                session.note(format_args!("there is no chain to show: {error}"));
                return show_verdict(typed, n, &Test::new(Method::Auto), session);
            }
            Err(error) => return Err(Failure::new(error).about(typed)),
        }
    }
    let Some(first) = chains.first() else {
        return show_verdict(typed, n, &Test::new(Method::MillerRabin).bases(bases), session);
    };
    // Only the truth about n tells a liar from a base that rightly finds nothing.
    let mut rng = session.rng()?;
    let verdict = session.work(|control| Test::new(Method::Auto).run(n, &mut rng, control))?;
    let lesson = Lesson { typed, n, verdict: &verdict };
    session.text(|text| lesson.opening(text, first));
    let table = as_table.then(|| Table::new(n, &chains, session.options.hex));
    if let Some(table) = &table {
        session.text(|text| table.head(text));
    }
    for (row, chain) in chains.iter().enumerate() {
        let text = |text: &mut Text| match &table {
            Some(table) => table.row(text, row),
            None => lesson.base(text, chain),
        };
        session.result(verdict.outcome.into(), |json| fields(json, n, chain), text);
    }
    if as_table {
        session.text(table::legend);
    }
    session.text(|text| lesson.conclusion(text, &chains));
    Ok(())
}

fn show_verdict(typed: &str, n: &Natural, test: &Test, session: &Session) -> Result<(), Failure> {
    let mut rng = session.rng()?;
    let verdict = session.work(|control| test.run(n, &mut rng, control))?;
    session.print_soon(|page| page.verdict(typed, n, &verdict, None));
    Ok(())
}

fn fields(json: &mut Object, n: &Natural, chain: &Chain) {
    json.natural("n", n).natural("base", chain.base());
    json.natural("u", chain.u()).integer("k", chain.k());
    json.naturals("chain", chain.values()).integer("jacobi", chain.jacobi());
    json.object("witness", |json| {
        for &definition in Witness::ALL {
            json.value(definition.name(), chain.is_witness(definition));
        }
    });
}
