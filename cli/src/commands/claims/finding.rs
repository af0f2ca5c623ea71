//! One finding, as text or as JSON.

use std::time::Duration;

use primality::claims::{Chart, Check, Finding, Outcome, Series};
use serde_json::{Value, json};

use crate::output::{Object, Text, Tone};
use crate::report::{tally, verdict};
use crate::session::Session;
use crate::status::Status;

/// Wall times stay out of stdout unless `with_times`, so that a seed fixes every byte there.
pub(super) fn print(finding: &Finding, with_times: bool, session: &Session) {
    let status = match finding.outcome() {
        _ if finding.is_as_expected() => Status::Yes,
        Outcome::Inconclusive => Status::Undecided,
        _ => Status::No,
    };
    session.result(
        status,
        |json| fields(json, finding, with_times),
        |it| text(it, finding, status),
    );
    let timed = finding.wall_times.iter().flat_map(|chart| &chart.series);
    let times: Vec<_> = timed.filter_map(last_time).collect();
    if !session.options.json && !times.is_empty() {
        session.note(format_args!("wall time at the largest size: {}", times.join(", ")));
    }
    session.text(|text| _ = text.push("\n"));
}

pub(super) fn summary(text: &mut Text, findings: &[Finding], seed: u64) {
    let caution = "A finite check is evidence, not proof.";
    text.paragraph("", &format!("{} Seed {seed}. {caution}", tally(findings)));
}

fn text(text: &mut Text, finding: &Finding, status: Status) {
    text.paint(Tone::Strong, finding.claim.id()).push(": ");
    text.paint(status, &verdict(finding)).push("\n");
    text.paragraph("  ", finding.claim.statement());
    let mut previous: Option<&Check> = None;
    for check in &finding.checks {
        if previous.is_none_or(|last| (last.method, &last.range) != (check.method, &check.range)) {
            text.paragraph("  ", &format!("{}, {}:", check.method.name(), check.range));
        }
        let mark = match check.outcome {
            Outcome::Holds => "    ok  ",
            Outcome::Refuted => "    NO  ",
            _ => "    ??  ",
        };
        text.paragraph(mark, &format!("{}: {}", check.subject, check.result));
        previous = Some(check);
    }
}

fn last_time(series: &Series) -> Option<String> {
    let time = Duration::try_from_secs_f64(series.points.last()?.1).ok()?;
    Some(format!("{} {time:.1?}", series.name))
}

fn fields(json: &mut Object, finding: &Finding, with_times: bool) {
    let claim = finding.claim;
    json.name("id", claim.id()).string("statement", claim.statement());
    json.name("outcome", finding.outcome().name()).name("expected", claim.expected().name());
    match finding.counterexample() {
        Some(n) => json.natural("counterexample", n),
        None => json.value("counterexample", Value::Null),
    };
    let check = |check: &Check| {
        json!({
            "subject": check.subject,
            "method": check.method.name(),
            "range": check.range,
            "result": check.result,
            "outcome": check.outcome.name(),
        })
    };
    json.value("checks", finding.checks.iter().map(check).collect::<Value>());
    json.value("series", all_series(&finding.charts));
    if with_times {
        json.value("wall_times", all_series(&finding.wall_times));
    }
}

fn all_series(charts: &[Chart]) -> Value {
    let pairs = |pairs: &[(f64, f64)]| -> Value {
        pairs.iter().map(|&(x, y)| json!([number(x), number(y)])).collect()
    };
    let one = |chart: &Chart, series: &Series| {
        let mut value = json!({
            "name": series.name,
            "x": chart.x.label,
            "y": chart.y.label,
            "points": pairs(&series.points),
            "exponent": series.fit.map(|fit| number(fit.exponent)),
            "predicted": series.predicted.map(number),
        });
        if !series.intervals.is_empty() {
            value["intervals"] = pairs(&series.intervals);
        }
        value
    };
    charts.iter().flat_map(|chart| chart.series.iter().map(move |it| one(chart, it))).collect()
}

/// Counts stay exact. Other values lose the last digits, in which machines' logarithms differ.
fn number(x: f64) -> Value {
    if x.fract() == 0.0 && x.abs() < (1u64 << f64::MANTISSA_DIGITS) as f64 {
        return (x as i64).into();
    }
    format!("{x:.8e}").parse().unwrap_or(x).into()
}
