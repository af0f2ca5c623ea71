//! The findings as one HTML page that needs nothing else: no script, no font, no network.

mod chart;
mod scale;

use arith::Context;
use primality::claims::{Chart, Check, Finding, Outcome};

pub(crate) use self::chart::svg;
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
        let (style, introduction) = (include_str!("report/style.css"), self.introduction());
        let (summary, running_times) = (self.summary(), self.running_times()?);
        let mut sections = String::new();
        for topic in self.topics() {
            sections += &format!("<h2>{}</h2>\n", escape(topic[0].claim.topic()));
            sections.extend(topic.iter().map(section).collect::<Result<Vec<_>, _>>()?);
        }
        Ok(format!(
            r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{TITLE}</title>
<style>
{style}</style>
</head>
<body>
<h1>{TITLE}</h1>
{introduction}{summary}{sections}{running_times}</body>
</html>
"#
        ))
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
             proof. Wall time is shown, but decides nothing.</p>\n\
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
            "<h2>Wall time</h2>\n<section id=\"running-times\">\n<h3>running times{BACK}</h3>\n\
             <p>Each method runs at growing sizes until it becomes slow, on one thread and the \
             {kernel} kernel, with the counters off and its default number of rounds. A test is \
             given a prime, its worst case. On these axes a polynomial is a straight line, and \
             an exponential bends upwards.</p>\n{figures}</section>\n"
        ))
    }
}

const BACK: &str = "<a class=\"back\" href=\"#summary\">summary</a>";

/// The outcome in a few words.
pub(crate) fn verdict(finding: &Finding) -> String {
    let by = finding.counterexample().map(|n| format!(" by {n}")).unwrap_or_default();
    let surprise = if finding.is_as_expected() { "" } else { ", against expectation" };
    format!("{}{by}{surprise}", finding.outcome())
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
    let rows: String = finding.checks.iter().map(row).collect();
    Ok(format!(
        "<section id=\"{id}\">\n<h3>{id} {badge}{BACK}</h3>\n\
         <p class=\"statement\">{statement}</p>\n<p>{explanation}</p>\n{figures}\
         <table class=\"checks\">\n\
         <tr><th>Check</th><th>Method and range</th><th>Result</th><th></th></tr>\n\
         {rows}</table>\n</section>\n"
    ))
}

fn row(check: &Check) -> String {
    let [subject, range, result] = [&check.subject, &check.range, &check.result].map(|s| prose(s));
    let (method, badge) = (check.method.name(), badge(check.outcome, check.outcome.name()));
    format!(
        "<tr><td>{subject}</td><td>{method}, {range}</td><td>{result}</td><td>{badge}</td></tr>\n"
    )
}

fn figures<'a>(charts: impl IntoIterator<Item = &'a Chart>) -> Result<String, Failure> {
    let figure = |chart| Ok(format!("<figure>{}</figure>\n", svg(chart)?));
    let figures: Result<String, Failure> = charts.into_iter().map(figure).collect();
    Ok(format!("<div class=\"figures\">\n{}</div>\n", figures?))
}

fn badge(outcome: Outcome, text: &str) -> String {
    format!("<span class=\"badge {outcome}\">{}</span>", escape(text))
}

/// Escapes `text`, and raises each exponent: what follows a `^`, be it in parentheses or one term.
fn prose(text: &str) -> String {
    let Some((before, after)) = text.split_once('^') else { return escape(text) };
    let (exponent, rest) = split_exponent(after);
    format!("{}<sup>{}</sup>{}", escape(before), prose(exponent), prose(rest))
}

fn split_exponent(text: &str) -> (&str, &str) {
    let mut depth = 0;
    for (at, character) in text.char_indices() {
        match character {
            '(' => depth += 1,
            ')' if depth == 1 && text.starts_with('(') => return (&text[1..at], &text[at + 1..]),
            ')' if depth == 1 => return text.split_at(at + 1),
            ')' if depth > 1 => depth -= 1,
            '−' if at == 0 => {}
            '.' if text[at + 1..].starts_with(|next: char| next.is_ascii_digit()) => {}
            _ if depth > 0 || character.is_alphanumeric() => {}
            _ => return text.split_at(at),
        }
    }
    (text, "")
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

#[cfg(test)]
mod tests {
    use super::prose;

    #[test]
    fn exponents_are_raised_and_markup_stays_text() {
        for (text, html) in [
            ("a^((n−1)/2) < 2^−t.", "a<sup>(n−1)/2</sup> &lt; 2<sup>−t</sup>."),
            ("a^(u·2^j) & b^2.585, so", "a<sup>u·2<sup>j</sup></sup> &amp; b<sup>2.585</sup>, so"),
            ("O(b^3) 2^−(l−1)", "O(b<sup>3</sup>) 2<sup>−(l−1)</sup>"),
            ("x^(<script>", "x<sup>(&lt;script&gt;</sup>"),
        ] {
            assert_eq!(prose(text), html);
        }
    }
}
