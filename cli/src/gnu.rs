//! The program under the name `factor`, where it reads, prints and exits as GNU's does.

use std::env;
use std::ffi::{OsStr, OsString};
use std::fmt::Write as _;
use std::io::{self, BufRead, BufReader, BufWriter, StdoutLock, Write};
use std::path::Path;
use std::process::ExitCode;

use arith::Natural;
use primality::{Control, factor};

use crate::expression::MAX_BITS;
use crate::interrupt;

const HELP: &str = "\
Usage: factor [OPTION]... [NUMBER]...
Print the prime factors of each decimal NUMBER, or of those on standard input.

  -h, --exponents   print a repeated factor once, as 2^3
      --help        print this help
      --version     print the version

This is primewitness standing in for GNU factor. 'primewitness factor' also
reads expressions and tables.
";
const VERSION: &str = concat!("factor (primewitness) ", env!("CARGO_PKG_VERSION"), "\n");
const LONG_OPTIONS: [&str; 3] = ["exponents", "help", "version"];
/// A decimal digit holds more than three bits.
const LONGEST_WORD: usize = MAX_BITS as usize / 3;

/// Whether `program`, the name that the process was started by, asks for this.
pub(crate) fn is_meant_by(program: &OsStr) -> bool {
    Path::new(program).file_stem().is_some_and(|name| name == "factor")
}

pub(crate) fn run(program: &OsStr, arguments: impl Iterator<Item = OsString>) -> ExitCode {
    let mut printer = Printer {
        program: program.to_string_lossy().into_owned(),
        stdout: BufWriter::with_capacity(1 << 16, io::stdout().lock()),
        exponents: false,
        has_failed: false,
    };
    let done = match Request::parse(arguments) {
        Ok(Request::Print(text)) => printer.stdout.write_all(text.as_bytes()),
        Ok(Request::Factor { numbers, exponents }) => {
            printer.exponents = exponents;
            if numbers.is_empty() {
                printer.answer_standard_input()
            } else {
                numbers.iter().try_for_each(|number| printer.answer(number.as_encoded_bytes()))
            }
        }
        Err(cause) => {
            let program = &printer.program;
            printer.complain(&format!("{cause}\nTry '{program} --help' for more information."));
            Ok(())
        }
    };
    match done.and_then(|()| printer.stdout.flush()) {
        Ok(()) => {}
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => interrupt::die_of_closed_pipe(),
        Err(error) => printer.complain(&format!("write error: {}", without_code(&error))),
    }
    ExitCode::from(u8::from(printer.has_failed))
}

enum Request {
    Print(&'static str),
    Factor { numbers: Vec<OsString>, exponents: bool },
}

impl Request {
    /// Options may stand anywhere before a `--`, and a long one may be cut short.
    fn parse(mut arguments: impl Iterator<Item = OsString>) -> Result<Self, String> {
        let (mut numbers, mut exponents) = (Vec::new(), false);
        while let Some(argument) = arguments.next() {
            let text = argument.to_string_lossy();
            if text == "--" {
                numbers.extend(&mut arguments);
            } else if let Some(option) = text.strip_prefix("--") {
                let name = option.split('=').next().unwrap_or(option);
                match LONG_OPTIONS.into_iter().find(|known| known.starts_with(name)) {
                    None => return Err(format!("unrecognized option '{text}'")),
                    Some(known) if name != option => {
                        return Err(format!("option '--{known}' doesn't allow an argument"));
                    }
                    Some("help") => return Ok(Self::Print(HELP)),
                    Some("version") => return Ok(Self::Print(VERSION)),
                    Some(_) => exponents = true,
                }
            } else if let Some(letters) = text.strip_prefix('-').filter(|rest| !rest.is_empty()) {
                match letters.chars().find(|&letter| letter != 'h') {
                    Some(letter) => return Err(format!("invalid option -- '{letter}'")),
                    None => exponents = true,
                }
            } else {
                numbers.push(argument);
                if env::var_os("POSIXLY_CORRECT").is_some() {
                    numbers.extend(&mut arguments);
                }
            }
        }
        Ok(Self::Factor { numbers, exponents })
    }
}

struct Printer {
    program: String,
    stdout: BufWriter<StdoutLock<'static>>,
    exponents: bool,
    has_failed: bool,
}

impl Printer {
    /// Spaces, tabs and line feeds part the words, and a NUL hides the rest of its word.
    fn answer_standard_input(&mut self) -> io::Result<()> {
        let mut input = BufReader::with_capacity(1 << 16, io::stdin().lock());
        let mut word = Vec::new();
        loop {
            self.stdout.flush()?;
            let bytes = match input.fill_buf() {
                Ok([]) if word.is_empty() => return Ok(()),
                Ok([]) => return self.answer(&word),
                Ok(bytes) if word.len() <= LONGEST_WORD => bytes,
                Ok(_) => break self.complain(&format!("a word is over {LONGEST_WORD} bytes long")),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => {
                    break self.complain(&format!("error reading input: {}", without_code(&error)));
                }
            };
            for &byte in bytes {
                match byte {
                    b' ' | b'\t' | b'\n' if word.is_empty() => {}
                    b' ' | b'\t' | b'\n' => {
                        self.answer(&word)?;
                        word.clear();
                    }
                    _ if word.last() == Some(&0) => {}
                    _ => word.push(byte),
                }
            }
            let length = bytes.len();
            input.consume(length);
        }
        Ok(())
    }

    fn answer(&mut self, word: &[u8]) -> io::Result<()> {
        let word = word.strip_suffix(&[0]).unwrap_or(word);
        let Some(n) = number(word) else {
            self.stdout.flush()?;
            self.complain(&format!("{} is not a valid positive integer", quoted(word)));
            return Ok(());
        };
        // A long number may take long, so the answers before it go out first.
        if n.bits() > 64 {
            self.stdout.flush()?;
        }
        self.write(b"", &n)?;
        self.stdout.write_all(b":")?;
        for (prime, power) in factor::factor(&n, Control::new()).factors() {
            if self.exponents && *power > 1 {
                write!(self.stdout, " {prime}^{power}")?;
            } else {
                (0..*power).try_for_each(|_| self.write(b" ", prime))?;
            }
        }
        self.stdout.write_all(b"\n")
    }

    fn write(&mut self, before: &[u8], n: &Natural) -> io::Result<()> {
        self.stdout.write_all(before)?;
        match n.to_u64() {
            Some(word) => self.stdout.write_all(itoa::Buffer::new().format(word).as_bytes()),
            None => write!(self.stdout, "{n}"),
        }
    }

    fn complain(&mut self, message: &str) {
        self.has_failed = true;
        // There is nowhere left to report that stderr failed.
        _ = writeln!(io::stderr(), "{}: {message}", self.program);
    }
}

/// Decimal digits, after any spaces and one plus sign.
fn number(word: &[u8]) -> Option<Natural> {
    let text = str::from_utf8(word).ok()?.trim_start_matches(' ');
    let digits = text.strip_prefix('+').unwrap_or(text);
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    digits.parse::<u64>().map(Natural::from).ok().or_else(|| digits.parse().ok())
}

/// `word` in the quotes of the locale, with C's escapes for what that cannot show.
fn quoted(word: &[u8]) -> String {
    let settings =
        ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().filter_map(|name| env::var(name).ok());
    let locale = settings.into_iter().find(|value| !value.is_empty()).unwrap_or_default();
    let is_utf8 = locale.to_lowercase().replace('-', "").contains("utf8");
    let (open, close) = if is_utf8 { ('‘', '’') } else { ('\'', '\'') };
    let mut text = String::from(open);
    let octal = |text: &mut String, bytes: &[u8]| {
        bytes.iter().for_each(|byte| _ = write!(text, "\\{byte:03o}"));
    };
    for chunk in word.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\x07'..='\r' => {
                    text.extend(['\\', char::from(b"abtnvfr"[character as usize - 7])])
                }
                _ if character == '\\' || character == close => text.extend(['\\', character]),
                _ if character.is_control() || !is_utf8 && !character.is_ascii() => {
                    octal(&mut text, character.encode_utf8(&mut [0; 4]).as_bytes());
                }
                _ => text.push(character),
            }
        }
        octal(&mut text, chunk.invalid());
    }
    text.push(close);
    text
}

/// The system's own words, without the `(os error 28)` that Rust adds.
fn without_code(error: &io::Error) -> String {
    let message = error.to_string();
    message.split(" (os error").next().unwrap_or(&message).to_owned()
}
