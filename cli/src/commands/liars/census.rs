//! The counts of one number, as text or as JSON.

use arith::Natural;
use primality::liars::Census;
use primality::verdict::Outcome;
use primality::witness::Witness;

use crate::output::{Object, Text, Tone};

pub(super) fn counts(json: &mut Object, census: &Census) {
    json.natural("n", census.n()).natural("phi", census.phi());
    json.object("liars", |liars| {
        for &definition in Witness::ALL {
            liars.natural(definition.name(), &census.liars(definition));
        }
    });
    json.value("prime", census.is_prime()).value("carmichael", census.is_carmichael());
    json.name("verdict", census.verdict().name());
}

pub(super) fn table(text: &mut Text, typed: &str, census: &Census, definitions: &[Witness]) {
    let power = |(p, exponent): &(Natural, u64)| match exponent {
        1 => text.brief(p),
        _ => format!("{}^{exponent}", text.brief(p)),
    };
    let factors = census.factors().iter().map(power).collect::<Vec<_>>().join(" * ");
    let (bases, phi) = (text.brief(&(census.n() - 1)), text.brief(census.phi()));
    let opening = match census.verdict() {
        Outcome::Prime => format!("{typed} is prime, so none of its {bases} bases is a witness."),
        Outcome::ProbablePrime => {
            format!(
                "{typed} is a probable prime. If it is prime, none of its {bases} bases is a witness."
            )
        }
        _ => format!("{typed} = {factors} has {bases} bases, {phi} of them prime to it."),
    };
    text.paragraph("", &opening);
    if census.is_prime() {
        return;
    }
    if !census.is_proved() {
        text.paragraph(
            "",
            "Not all of these factors are proved prime, and what follows rests on them.",
        );
    }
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
