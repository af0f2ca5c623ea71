//! The verifier, its readers and its writers. Nothing here calls a prover.
//!
//! The numbers were worked out with PARI/GP.

mod conditions;
mod forgeries;
mod mpu;
mod pari;
mod primo;
mod running;

use primality::Control;
use primality::certificate::{Certificate, Format, verify};

/// A sample of each format version. Every release must read them. That of Math::Prime::Util has
/// all nine block types, and those of Primo all four kinds of step.
pub const MPU: &str = include_str!("certificates/sample-1.0.cert");
pub const PRIMO_3: &str = include_str!("certificates/sample-primo-3.cert");
pub const PRIMO_4: &str = include_str!("certificates/sample-primo-4.cert");
pub const PARI_CURVES: &str = include_str!("certificates/sample-pari-curves.cert");
pub const PARI_TREE: &str = include_str!("certificates/sample-pari-tree.cert");

pub const SAMPLES: [&str; 5] = [MPU, PRIMO_3, PRIMO_4, PARI_CURVES, PARI_TREE];

fn read(text: &str) -> Certificate {
    text.parse().expect(text)
}

/// `valid`, or the message of the reader or the verifier.
fn outcome(text: &str) -> String {
    match text.parse().map(|certificate| verify(&certificate, Control::new().threads(1))) {
        Ok(Ok(())) => "valid".to_owned(),
        Ok(Err(rejection)) => format!("rejected: {rejection}"),
        Err(error) => format!("malformed: {error}"),
    }
}

/// Each case replaces the first `old` in the sample by `new`, and gives a part of the outcome.
fn assert_outcomes(sample: &str, cases: &[(&str, &str, &str)]) {
    for (old, new, expected) in cases {
        assert!(sample.contains(old), "{old}");
        let found = outcome(&sample.replacen(old, new, 1));
        assert!(found.contains(expected), "{old} -> {new}: {found}");
    }
}

/// The certificate in another format, or why it does not fit.
fn converted(text: &str, format: Format) -> String {
    read(text).to_text(format).unwrap_or_else(|error| error.to_string())
}

/// The text of Math::Prime::Util for `n`, from blocks that are written like `BLS3 N=23 Q=11 A=5`.
fn mpu_text(n: &str, blocks: &[&str]) -> String {
    let mut text = format!("[MPU - Primality Certificate]\nProof for:\nN {n}\n");
    for block in blocks {
        let end = if block.starts_with("BLS5") { "----\n" } else { "" };
        text += &format!("Type {}\n{end}", block.replace(' ', "\n").replace('=', " "));
    }
    text
}
