//! `audit`: checks of the arithmetic on this processor.

use std::path::{Path, PathBuf};

use arith::Kernel;
use primality::audit::{SelfAudit, Tally, Vectors};

use crate::document;
use crate::failure::Failure;
use crate::output::{Object, Text, Tone};
use crate::session::Session;
use crate::status::Status;

/// Check the arithmetic on this processor
#[derive(clap::Args)]
#[command(after_help = "\
Every algorithm is checked on every kernel against a slow reference, against
u128 and by identities. --kernel leaves out the kernels above the one named.

Examples:
  primewitness audit
  primewitness audit --vectors bn_tests.txt --kernel portable")]
pub(crate) struct Arguments {
    /// Check BoringSSL's or OpenSSL's known answers instead
    #[arg(long, value_name = "FILE", num_args = 1..)]
    vectors: Vec<PathBuf>,
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    let cap = session.kernel().unwrap_or_else(Kernel::best);
    let kernels = Kernel::ALL.iter().copied();
    let kernels: Vec<_> = kernels.filter(|it| *it <= cap && it.is_available()).collect();
    let mut report = Report { session, passed: 0, failed: 0, skipped: 0 };
    if arguments.vectors.is_empty() {
        let (audit, mut rng) = (SelfAudit::new().kernels(&kernels), session.rng()?);
        report.add(None, &session.work(|control| audit.run(&mut rng, control))?);
    }
    for path in &arguments.vectors {
        match check_file(path, &kernels, session) {
            Ok(tallies) => report.add(Some(path), &tallies),
            Err(failure) => session.fail(&failure.about(path.display())),
        }
    }
    report.finish();
    Ok(())
}

fn check_file(path: &Path, kernels: &[Kernel], session: &Session) -> Result<Vec<Tally>, Failure> {
    let vectors = Vectors::parse(&document::read_text(path)?)?;
    let mut tallies = Vec::new();
    for &kernel in kernels {
        tallies.extend(session.work(|control| vectors.check(kernel, control))?);
    }
    Ok(tallies)
}

struct Report<'a> {
    session: &'a Session,
    passed: u64,
    failed: u64,
    skipped: u64,
}

impl Report<'_> {
    fn add(&mut self, file: Option<&Path>, tallies: &[Tally]) {
        let file = file.map(|path| path.display().to_string());
        self.session.text(|text| table(text, file.as_deref(), tallies));
        for tally in tallies {
            self.passed += tally.passed;
            self.failed += tally.failed;
            self.skipped += tally.skipped;
            let status = if tally.failed == 0 { Status::Yes } else { Status::No };
            self.session.result(status, |json| fields(json, file.as_deref(), tally), |_| ());
        }
    }

    fn finish(&self) {
        let Report { session, passed, failed, skipped } = *self;
        let (status, word) = match (passed, failed, skipped) {
            (0, 0, 0) => return,
            (0, 0, _) => (Status::Undecided, "nothing was checked"),
            (_, 0, _) => (Status::Yes, "ok"),
            _ => (Status::No, "FAILED"),
        };
        session.count(status);
        session.text(|text| {
            text.paint(status, word);
            writeln!(text, ": {passed} passed, {failed} failed, {skipped} skipped");
        });
    }
}

fn fields(json: &mut Object, file: Option<&str>, tally: &Tally) {
    json.string("check", &tally.check).name("kernel", tally.kernel.name());
    json.integer("passed", tally.passed).integer("failed", tally.failed);
    json.integer("skipped", tally.skipped).string("coverage", &tally.coverage);
    let optional = [
        ("file", file),
        ("first_failure", tally.first_failure.as_deref()),
        ("first_skip", tally.first_skip.as_deref()),
    ];
    for (key, value) in optional {
        if let Some(value) = value {
            json.string(key, value);
        }
    }
}

/// Each check once, with what it covers and its count on each kernel.
fn table(text: &mut Text, file: Option<&str>, tallies: &[Tally]) {
    if let Some(file) = file {
        text.paint(Tone::Strong, file).push("\n");
    }
    let first_kernel = tallies.first().map(|tally| tally.kernel);
    let is_first = |tally: &&Tally| {
        Some(tally.kernel) == first_kernel
            || !tallies
                .iter()
                .any(|other| other.check == tally.check && other.kernel < tally.kernel)
    };
    for first in tallies.iter().filter(is_first) {
        text.paragraph("", &format!("{}: {}", first.check, first.coverage));
        let on_each_kernel = || tallies.iter().filter(|tally| tally.check == first.check);
        for tally in on_each_kernel() {
            write!(text, "  {:<8} {:>8} passed", tally.kernel.name(), tally.passed);
            if tally.skipped > 0 {
                write!(text, ", {} skipped", tally.skipped);
            }
            if let Some(case) = &tally.first_failure {
                text.push(", ").paint(Tone::Bad, &format!("{} FAILED", tally.failed));
                write!(text, ", first {case}");
            }
            text.push("\n");
        }
        if let Some(case) = on_each_kernel().find_map(|tally| tally.first_skip.as_ref()) {
            text.paragraph("  ", &format!("first skipped: {case}"));
        }
    }
    text.push("\n");
}
