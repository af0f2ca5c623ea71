//! `verify`: checks certificates of primality.

use std::path::{Path, PathBuf};

use primality::certificate::{self, Certificate};

use crate::document;
use crate::failure::Failure;
use crate::session::Session;
use crate::status::Status;

/// Check certificates of primality
#[derive(clap::Args)]
#[command(after_help = "\
It reads the certificates of Math::Prime::Util, of Primo (formats 3 and 4) and
of PARI/GP's primecert, and tells them apart by their content. The exit status
is 1 for an unsound certificate and 2 for a malformed one.

Examples:
  primewitness verify m127.cert
  echo 'print(primecert(10^99+289))' | gp -q | primewitness verify -")]
pub(crate) struct Arguments {
    /// A certificate, or - for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    for path in &arguments.files {
        if let Err(failure) = verify(path, session) {
            session.fail(&failure.about(path.display()));
        }
    }
    Ok(())
}

fn verify(path: &Path, session: &Session) -> Result<(), Failure> {
    let text = document::read_text(path)?;
    let certificate = session.work(|control| Certificate::read(&text, control))?;
    let rejection = session.work(|control| certificate::verify(&certificate, control)).err();
    let reason = rejection.map(|rejection| rejection.to_string());
    let status = if reason.is_none() { Status::Yes } else { Status::No };
    let (n, file) = (certificate.number(), path.display().to_string());
    session.result(
        status,
        |json| {
            json.natural("n", n).value("valid", reason.is_none());
            json.value("reason", reason.as_deref()).string("file", &file);
            json.name("format", certificate.format().name());
        },
        |text| {
            text.push(&file).push(": ");
            match &reason {
                // In full: which number was proved is the one thing left for the reader to check.
                None => text.paint(status, "valid").push(" (").natural(n).push(" is prime)\n"),
                Some(reason) => text.paint(status, "rejected").push(" (").push(reason).push(")\n"),
            };
        },
    );
    Ok(())
}
