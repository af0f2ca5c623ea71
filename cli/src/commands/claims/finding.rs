//! One finding, as text or as JSON.

use primality::claims::{Chart, Check, Finding, Outcome, Series};
use serde_json::{Value, json};

use crate::output::{Object, Text, Tone};
use crate::report::claims::{by_range, neighbour, tally, verdict};
use crate::report::measure::{repeats, time};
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
    if !session.options.json {
        finding.wall_times.iter().filter_map(times_at_one_size).for_each(|note| session.note(note));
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
    for checks in by_range(finding) {
        let Check { method, range, reason, .. } = &checks[0];
        let reason = reason.map(|reason| format!(". {reason}")).unwrap_or(":".to_owned());
        text.paragraph("  ", &format!("{}, {range}{reason}", method.name()));
        for check in checks {
            let mark = match check.outcome {
                Outcome::Holds => "    ok  ",
                Outcome::Refuted => "    NO  ",
                _ => "    ??  ",
            };
            text.paragraph(mark, &format!("{}: {}", check.subject, check.result));
            neighbour(check).inspect(|neighbour| text.paragraph("        ", neighbour));
        }
    }
    if !finding.measurements.is_empty() {
        text.push("  To repeat the counts:\n");
        repeats(&finding.measurements).iter().for_each(|line| writeln!(text, "    {line}"));
    }
}

/// The times at the largest size that every series of the chart reaches.
fn times_at_one_size(chart: &Chart) -> Option<String> {
    let at = |series: &Series, bits: f64| {
        let &(_, seconds) = series.points.iter().find(|point| point.0 == bits)?;
        Some(format!("{} {}", series.name, time(seconds)))
    };
    chart.series.first()?.points.iter().rev().find_map(|&(bits, _)| {
        let times: Option<Vec<_>> = chart.series.iter().map(|series| at(series, bits)).collect();
        Some(format!("wall time at {bits} bits: {}", times?.join(", ")))
    })
}

fn fields(json: &mut Object, finding: &Finding, with_times: bool) {
    let claim = finding.claim;
    json.name("id", claim.id()).string("statement", claim.statement());
    json.name("outcome", finding.outcome().name()).name("expected", claim.expected().name());
    match finding.counterexample() {
        Some(n) => json.natural("counterexample", n),
        None => json.value("counterexample", Value::Null),
    };
    json.value("checks", finding.checks.iter().map(check).collect::<Value>());
    json.value("commands", repeats(&finding.measurements));
    json.value("series", all_series(&finding.charts));
    if with_times {
        json.value("wall_times", all_series(&finding.wall_times));
    }
}

fn check(it: &Check) -> Value {
    let neighbour = it.neighbour.as_deref().map(|neighbour| {
        json!({
            "subject": neighbour.subject,
            "result": neighbour.result,
            "outcome": neighbour.outcome.name(),
        })
    });
    json!({
        "subject": it.subject,
        "method": it.method.name(),
        "range": it.range,
        "reason": it.reason,
        "result": it.result,
        "outcome": it.outcome.name(),
        "neighbour": neighbour,
    })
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
            "fitted_from": series.fit.map(|fit| number(fit.from)),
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
pub(in crate::commands) fn number(x: f64) -> Value {
    if x.fract() == 0.0 && x.abs() < (1u64 << f64::MANTISSA_DIGITS) as f64 {
        return (x as i64).into();
    }
    format!("{x:.8e}").parse().unwrap_or(x).into()
}
