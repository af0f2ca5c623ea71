//! The Base64 between a BEGIN and an END line. It is not read, which is an error unless the file
//! also holds the same key as text, as `openssl … -text` prints it.

use super::Format;
use crate::expression::{Error, abbreviate};
use crate::input::batch::Origin;
use crate::input::line::Line;
use crate::input::sink::Sink;

/// Words in a BEGIN line, and the command that prints such a file's numbers. The first that fits
/// counts.
const COMMANDS: [(&str, &str); 10] = [
    ("OPENSSH", "ssh-keygen -e -m PKCS8 -f FILE | openssl pkey -pubin -text -noout"),
    ("CERTIFICATE REQUEST", "openssl req -in FILE -text -noout"),
    ("CERTIFICATE", "openssl x509 -in FILE -text -noout"),
    ("DH PARAMETERS", "openssl dhparam -in FILE -text -noout"),
    ("EC PARAMETERS", "openssl ecparam -in FILE -param_enc explicit -text -noout"),
    ("PARAMETERS", "openssl pkeyparam -in FILE -text -noout"),
    ("RSA PUBLIC KEY", "openssl rsa -RSAPublicKey_in -in FILE -text -noout"),
    ("RSA PRIVATE KEY", "openssl rsa -in FILE -text -noout"),
    ("PUBLIC KEY", "openssl pkey -pubin -in FILE -text -noout"),
    ("PRIVATE KEY", "openssl pkey -in FILE -text -noout"),
];
const ANY_OTHER: &str = "openssl asn1parse -in FILE";

#[derive(Default)]
pub struct Pem {
    blocks: u64,
    /// The last BEGIN line, and its number.
    begin: (String, u64),
    is_open: bool,
}

impl Format for Pem {
    fn claims(&self, line: Line, _: &Sink) -> bool {
        line.text.starts_with("-----BEGIN ")
    }

    fn continues(&self, _: Line) -> bool {
        self.is_open
    }

    fn read(&mut self, line: Line, sink: &mut Sink) {
        if self.claims(line, sink) {
            self.leave(sink);
            self.blocks += 1;
            self.begin = (abbreviate(line.text), line.number);
        }
        self.is_open = !line.text.starts_with("-----END ");
        if !self.is_open && !line.text.ends_with("-----") {
            let error =
                Error::new("something follows the END line").fix("give it a line of its own");
            sink.refuse(line.text, Origin::line(line.number), error);
        }
    }

    fn leave(&mut self, sink: &mut Sink) {
        if std::mem::take(&mut self.is_open) {
            let error = Error::new("the END line is missing, so the lines below were not read");
            sink.refuse(&self.begin.0, Origin::line(self.begin.1), error);
        }
    }

    fn end(&mut self, sink: &mut Sink) {
        let (begin, line) = &self.begin;
        if self.blocks > sink.dumps {
            let known = COMMANDS.iter().find(|(words, _)| begin.contains(words));
            let command = known.map_or(ANY_OTHER, |(_, command)| command);
            let error = Error::new("this is PEM, whose numbers are encoded")
                .fix(format!("`{command}` prints them"));
            sink.refuse(begin, Origin::line(*line), error);
        } else if self.blocks > 0 {
            sink.note(*line, "the Base64 was skipped, since the text holds its numbers");
        }
    }
}
