//! The page of `liars`: every base of a number, under each definition.

use primality::liars::Census;
use primality::witness::Witness;

use super::{escape, page, prose};

/// Beyond this a base would be smaller than a pixel.
pub(crate) const MOST_BASES: u64 = 1 << 17;

const LIAR: &str = "#d55e00";
const WITNESS: &str = "#cfe3f2";

/// One number, with its liars in ascending order under each definition.
pub(crate) struct Drawing {
    pub(crate) census: Census,
    pub(crate) liars: Vec<(Witness, Vec<u64>)>,
}

pub(crate) fn html(drawings: &[Drawing]) -> String {
    let key = |colour| format!("<span style=\"color:{colour}\">■</span>");
    let mut body = format!(
        "<p>Each cell is one base a, from 1 to n − 1, read like text. A {}&nbsp;<b>witness</b> \
         proves that n is composite, and a {}&nbsp;<b>liar</b> fails to. A test picks cells at \
         random, so it errs as often as it meets only liars.</p>\n",
        key(WITNESS),
        key(LIAR)
    );
    body.extend(drawings.iter().map(section));
    page("Witnesses and liars", &body)
}

fn section(Drawing { census, liars }: &Drawing) -> String {
    let (n, about) = (census.n(), escape(&census.korselt()));
    let bases = n.low_u64() - 1;
    let verb = if census.is_prime() { "pass" } else { "lie" };
    // Rows of a round length make a base easy to find.
    let columns = if bases <= 100 { 10 } else { bases.isqrt().next_multiple_of(10) };
    let figure = |(definition, liars): &(Witness, Vec<u64>)| {
        let (count, percent) = (liars.len(), 100.0 * census.share(*definition));
        let (rule, grid) = (prose(rule(*definition)), grid(bases, columns, liars));
        format!(
            "<figure><figcaption><b>{definition}</b>: {count} of {bases} {verb} \
             ({percent:.1}%)<br><small>{rule}</small></figcaption>{grid}</figure>\n"
        )
    };
    let figures: String = liars.iter().map(figure).collect();
    format!(
        "<section>\n<h2>n = {n}</h2>\n<p>{about} A row has {columns} bases.</p>\n\
         <div class=\"figures\">\n{figures}</div>\n</section>\n"
    )
}

fn rule(definition: Witness) -> &'static str {
    match definition {
        Witness::Divisor => "a witness is above 1 and divides n",
        Witness::Gcd => "a witness shares a factor with n",
        Witness::Fermat => "a witness has a^(n−1) ≠ 1",
        Witness::Euler => "a witness has a^((n−1)/2) ≠ ±1",
        Witness::EulerGcd => "a witness shares a factor, or is Euler's",
        Witness::Jacobi => "a witness shares a factor, or has a^((n−1)/2) ≠ (a/n)",
        Witness::SquareRoot => "a witness leads to a square root of 1 other than ±1",
        _ => "a witness is Fermat's, or leads to such a root",
    }
}

fn grid(bases: u64, columns: u64, liars: &[u64]) -> String {
    let rows = bases.div_ceil(columns);
    let place = |base: u64| ((base - 1) % columns, (base - 1) / columns);
    // Neighbours in a row are drawn as one rectangle.
    let cells = |bases: &[u64], colour: &str| {
        let runs = bases.chunk_by(|&a, &b| b == a + 1 && a % columns != 0);
        let rectangle = |run: &[u64]| {
            let ((x, y), length) = (place(run[0]), run.len());
            format!("M{x} {y}h{length}v1h-{length}z")
        };
        format!("<path fill=\"{colour}\" d=\"{}\"/>", runs.map(rectangle).collect::<String>())
    };
    let every_base: Vec<u64> = (1..=bases).collect();
    let mut shapes = cells(&every_base, WITNESS) + &cells(liars, LIAR);
    if columns <= 60 {
        let across = (1..rows).map(|y| format!("M0 {y}h{columns}"));
        let lines: String = across.chain((1..columns).map(|x| format!("M{x} 0v{rows}"))).collect();
        shapes += &format!("<path stroke=\"#fff\" stroke-width=\".08\" d=\"{lines}\"/>");
    }
    if columns == 10 {
        let label = |&base: &u64| {
            let (x, y) = place(base);
            format!("<text x=\"{x}.5\" y=\"{y}.65\">{base}</text>")
        };
        let labels: String = every_base.iter().map(label).collect();
        shapes += &format!("<g font-size=\".42\" text-anchor=\"middle\">{labels}</g>");
    }
    format!("<svg role=\"img\" viewBox=\"0 0 {columns} {rows}\">{shapes}</svg>")
}
