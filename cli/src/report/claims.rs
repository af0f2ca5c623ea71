//! The page of `claims`.

use arith::Context;
use primality::claims::{Chart, Check, Finding, Outcome};

use super::{commands, escape, figures, page, prose, repeats};
use crate::failure::Failure;

const TITLE: &str = "The claims of primality testing, measured";

pub(crate) struct Report<'a> {
    pub(crate) findings: &'a [Finding],
    pub(crate) running_times: Vec<Chart>,
    pub(crate) seed: u64,
    pub(crate) thorough: bool,
}

impl Report<'_> {
    pub(crate) fn html(&self) -> Result<String, Failure> {
        let mut sections = self.introduction() + &self.summary();
        for topic in self.topics() {
            sections += &format!("<h2>{}</h2>\n", escape(topic[0].claim.topic()));
            sections.extend(topic.iter().map(section).collect::<Result<Vec<_>, _>>()?);
        }
        Ok(page(TITLE, &(sections + &self.running_times()?)))
    }

    fn topics(&self) -> impl Iterator<Item = &[Finding]> {
        self.findings.chunk_by(|a, b| a.claim.topic() == b.claim.topic())
    }

    fn introduction(&self) -> String {
        let (tally, version) = (tally(self.findings), env!("CARGO_PKG_VERSION"));
        let (seed, thorough) = (self.seed, if self.thorough { " --thorough" } else { "" });
        format!(
            "<p class=\"lead\">{tally}</p>\n\
             <p>Costs are <b>counted</b> by the arithmetic as it runs: a limb operation is one \
             step on a machine word, and b is the bit length of n. Probabilities are checked \
             <b>exhaustively</b> where that is possible, and otherwise <b>sampled</b>, with \
             intervals that miss at most once in a million. A finite check is evidence, not \
             proof. So each rule is also put to a <b>false neighbour</b> of its claim, which it \
             must refute on the same range. Wall time is shown, but decides nothing.</p>\n\
             <p>With primewitness {version}, <code>primewitness claims --seed {seed}{thorough}\
             </code> gives the same counts on any machine.</p>\n"
        )
    }

    fn summary(&self) -> String {
        let mut rows = String::new();
        for topic in self.topics() {
            let heading = escape(topic[0].claim.topic());
            rows += &format!("<tr><th colspan=\"3\">{heading}</th></tr>\n");
            for finding in topic {
                let (id, statement) = (finding.claim.id(), prose(finding.claim.statement()));
                let badge = badge(finding.outcome(), &verdict(finding));
                rows += &format!(
                    "<tr><td><a href=\"#{id}\">{id}</a></td><td>{statement}</td>\
                     <td>{badge}</td></tr>\n"
                );
            }
        }
        if !self.running_times.is_empty() {
            rows += "<tr><th colspan=\"3\">Wall time</th></tr>\n<tr><td><a href=\"#running-times\">\
                     running times</a></td><td colspan=\"2\">Every test and every generator, \
                     against size.</td></tr>\n";
        }
        format!("<table id=\"summary\">\n{rows}</table>\n")
    }

    fn running_times(&self) -> Result<String, Failure> {
        if self.running_times.is_empty() {
            return Ok(String::new());
        }
        let (kernel, figures) = (Context::current().kernel().name(), figures(&self.running_times)?);
        Ok(format!(
            "<h2>Wall time</h2>\n<section id=\"running-times\">\n<header><h3>running times</h3>{BACK}</header>\n\
             <p>Each method runs at growing sizes until it becomes slow, on one thread and the \
             {kernel} kernel, with the counters off. Each time is the least of several. \
             <code>primewitness measure --list</code> says which numbers each method is given. On \
             these axes a polynomial is a straight line, and an exponential bends upwards.</p>\n{figures}</section>\n"
        ))
    }
}

const BACK: &str = "<a class=\"back\" href=\"#summary\">↑ summary</a>";

/// The outcome in a few words.
pub(crate) fn verdict(finding: &Finding) -> String {
    let by = finding.counterexample().map(|n| format!(" by {n}")).unwrap_or_default();
    let surprise = if finding.is_as_expected() { "" } else { ", against expectation" };
    format!("{}{by}{surprise}", finding.outcome())
}

/// The checks of a finding, in runs that were made in the same way.
pub(crate) fn by_range(finding: &Finding) -> impl Iterator<Item = &[Check]> {
    let is_alike =
        |a: &Check, b: &Check| (a.method, &a.range, a.reason) == (b.method, &b.range, b.reason);
    finding.checks.chunk_by(is_alike)
}

/// What became of a check's false neighbour, unless the check itself is refuted.
pub(crate) fn neighbour(check: &Check) -> Option<String> {
    let neighbour = check.neighbour.as_ref().filter(|_| check.outcome != Outcome::Refuted)?;
    let fate = match (neighbour.outcome, &neighbour.counterexample) {
        (Outcome::Refuted, Some(n)) => format!("refuted at {n}"),
        (Outcome::Refuted, None) => "refuted".to_owned(),
        _ => "not refuted, so the data are too few".to_owned(),
    };
    Some(format!("false neighbour \"{}\": {fate}", neighbour.subject))
}

/// One sentence that counts the outcomes.
pub(crate) fn tally(findings: &[Finding]) -> String {
    let counts = [Outcome::Holds, Outcome::Refuted, Outcome::Inconclusive].map(|outcome| {
        match (findings.iter().filter(|finding| finding.outcome() == outcome).count(), outcome) {
            (0, _) => None,
            (count @ 2.., Outcome::Holds) => Some(format!("{count} hold")),
            (count, _) => Some(format!("{count} {outcome}")),
        }
    });
    let counts = counts.into_iter().flatten().collect::<Vec<_>>().join(", ");
    match findings.iter().filter(|finding| !finding.is_as_expected()).count() {
        0 => format!("{counts}, as theory expects."),
        surprises => format!("{counts}; {surprises} not as theory expects."),
    }
}

fn section(finding: &Finding) -> Result<String, Failure> {
    let (id, badge) = (finding.claim.id(), badge(finding.outcome(), &verdict(finding)));
    let statement = prose(finding.claim.statement());
    let explanation = prose(finding.claim.explanation());
    let figures = figures(finding.charts.iter().chain(&finding.wall_times))?;
    let checks: String = by_range(finding).map(check_list).collect();
    let repeats = commands(&repeats(&finding.measurements));
    Ok(format!(
        "<section id=\"{id}\">\n<header><h3>{id}</h3>{badge}{BACK}</header>\n\
         <p class=\"statement\">{statement}</p>\n<p>{explanation}</p>\n{figures}\
         {checks}{repeats}</section>\n"
    ))
}

/// Checks that share their method and range.
fn check_list(checks: &[Check]) -> String {
    let Check { method, range, reason, .. } = &checks[0];
    let (method, range, reason) = (method.name(), prose(range), prose(reason.unwrap_or_default()));
    let items: String = checks.iter().map(item).collect();
    format!(
        "<p class=\"range\"><b>{method}</b>, {range}. {reason}</p>\n\
         <ul class=\"checks\">\n{items}</ul>\n"
    )
}

fn item(check: &Check) -> String {
    let (subject, result) = (prose(&check.subject), prose(&check.result));
    let badge = badge(check.outcome, check.outcome.name());
    let neighbour = neighbour(check).map(|text| format!("<small>{}</small>", prose(&text)));
    let neighbour = neighbour.unwrap_or_default();
    format!("<li>{badge}<span><b>{subject}</b>: {result}{neighbour}</span></li>\n")
}

fn badge(outcome: Outcome, text: &str) -> String {
    format!("<span class=\"badge {outcome}\">{}</span>", escape(text))
}
