//! `claims`: measures the claims of theory.

pub(super) mod finding;

use std::fs;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use primality::claims::{Claim, Finding, Laboratory};

use crate::failure::Failure;
use crate::output::{Destination, Object, Text, Tone};
use crate::report;
use crate::report::claims::Report;
use crate::session::Session;
use crate::status::Status;

/// Measure the textbook claims on cost and error
#[derive(clap::Args)]
#[command(after_help = "\
The exit status is 0 when each outcome is the one that theory expects.

Examples:
  primewitness claims miller-rabin-cost strong-abundance
  primewitness claims --report claims.html")]
pub(crate) struct Arguments {
    /// The claims to measure [default: all]
    #[arg(value_name = "ID")]
    ids: Vec<String>,
    /// Print the ids and statements, and measure nothing
    #[arg(short, long, conflicts_with_all = ["report", "charts"])]
    list: bool,
    /// Use larger sizes, wider ranges and more samples
    #[arg(long)]
    thorough: bool,
    /// Also write one self-contained page, with charts
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// Also write each chart as an SVG file
    #[arg(long, value_name = "DIRECTORY")]
    charts: Option<PathBuf>,
    /// Add wall times, which vary, to the JSON
    #[arg(long)]
    times: bool,
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    let claims = chosen(&arguments.ids, session);
    if arguments.list {
        claims.iter().for_each(|claim| list(claim, session));
        return Ok(());
    }
    if claims.is_empty() {
        return Ok(());
    }
    let page = arguments.report.as_deref().map(Destination::check).transpose()?;
    arguments.charts.as_deref().map(create_directory).transpose()?;

    let seed = super::measure::short_seed(session)?;
    let laboratory = Laboratory::new(seed).thorough(arguments.thorough);
    let mut findings = Vec::new();
    session.work(|control| {
        laboratory.measure_each(&claims, control, |found| {
            finding::print(&found, arguments.times, session);
            findings.push(found);
            ControlFlow::Continue(())
        })
    })?;
    session.text(|text| finding::summary(text, &findings, seed));

    if let Some(page) = page {
        let running_times = match arguments.ids.is_empty() {
            true => session.work(|control| laboratory.running_times(control))?,
            false => Vec::new(),
        };
        let thorough = arguments.thorough;
        page.write(&Report { findings: &findings, running_times, seed, thorough }.html()?)?;
    }
    arguments.charts.as_deref().map_or(Ok(()), |directory| write_charts(directory, &findings))
}

/// The claims that `ids` name. An unknown id is reported, and the others go on.
fn chosen(ids: &[String], session: &Session) -> Vec<&'static Claim> {
    if ids.is_empty() {
        return Claim::all().collect();
    }
    let mut claims: Vec<&Claim> = Vec::new();
    for id in ids {
        match Claim::find(id.trim()) {
            Ok(claim) if claims.iter().any(|known| known.id() == claim.id()) => {}
            Ok(claim) => claims.push(claim),
            Err(unknown) => {
                let fix = match unknown.similar() {
                    few if (1..=4).contains(&few.len()) => format!("try {}", few.join(" or ")),
                    _ => "claims --list shows them all".to_owned(),
                };
                session.fail(&Failure::new(unknown).about(id).fix(fix));
            }
        }
    }
    claims
}

fn list(claim: &Claim, session: &Session) {
    let json = |json: &mut Object| {
        json.name("id", claim.id()).string("statement", claim.statement());
        json.name("expected", claim.expected().name());
    };
    let text = |text: &mut Text| {
        text.paint(Tone::Strong, claim.id()).push("\n");
        text.paragraph("  ", claim.statement());
    };
    session.result(Status::Yes, json, text);
}

fn create_directory(path: &Path) -> Result<(), Failure> {
    let failure = |error| Failure::new(format!("cannot create {}: {error}", path.display()));
    fs::create_dir_all(path).map_err(failure)
}

/// A claim's first chart is `ID.svg`, its second `ID-2.svg`.
fn write_charts(directory: &Path, findings: &[Finding]) -> Result<(), Failure> {
    for finding in findings {
        for (chart, number) in finding.charts.iter().zip(1..) {
            let suffix = if number > 1 { format!("-{number}") } else { String::new() };
            let path = directory.join(format!("{}{suffix}.svg", finding.claim.id()));
            Destination::check(&path)?.write(&report::svg(chart)?)?;
        }
    }
    Ok(())
}
