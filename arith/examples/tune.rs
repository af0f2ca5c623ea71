//! Measures where each algorithm takes over, and rewrites the thresholds file.
//!
//! Run it on an idle machine that has every kernel:
//! `cargo run --release -p primewitness-arith --features tuning --example tune`

use std::path::Path;
use std::{fs, io};

fn main() -> io::Result<()> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/thresholds/tuned.rs");
    let draft = path.with_extension("new");
    fs::write(&draft, arith::tuning::thresholds_file(|line| eprintln!("{line}")))?;
    fs::rename(draft, path)
}
