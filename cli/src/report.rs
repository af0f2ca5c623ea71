//! HTML pages that need nothing else: no script, no font, no network.

mod chart;
pub(crate) mod claims;
pub(crate) mod liars;
pub(crate) mod measure;
mod scale;

use primality::measure::Chart;

pub(crate) use self::chart::svg;
use self::measure::repeats;
use crate::failure::Failure;

fn page(title: &str, body: &str) -> String {
    let (title, style) = (escape(title), include_str!("report/style.css"));
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<h1>{title}</h1>
{body}</body>
</html>
"#
    )
}

fn figures<'a>(charts: impl IntoIterator<Item = &'a Chart>) -> Result<String, Failure> {
    let figure = |chart| Ok(format!("<figure>{}</figure>\n", svg(chart)?));
    let figures: Result<String, Failure> = charts.into_iter().map(figure).collect();
    Ok(format!("<div class=\"figures\">\n{}</div>\n", figures?))
}

/// The command lines that repeat some measurements, if there are any.
fn commands(lines: &[String]) -> String {
    if lines.is_empty() {
        return String::new();
    }
    // A browser would otherwise break a line within `--seed`.
    let word = |word: &str| format!("<span>{}</span>", escape(word));
    let code = |line: &String| {
        format!("<code>{}</code>", line.split(' ').map(word).collect::<Vec<_>>().join(" "))
    };
    let lines: String = lines.iter().map(code).collect();
    format!("<p class=\"commands\">To repeat the counts:{lines}</p>\n")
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
