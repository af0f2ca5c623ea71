//! The sections and keys of Primo's file. Those that a proof has no use for are skipped.

use std::fmt::Display;

use arith::{Integer, Natural};

use crate::verifier::read::text::{Line, MOST_STEPS, ParseError, Result, bounded, excerpt};

const KEYS: [&str; 12] =
    ["Format", "TestCount", "N", "Type", "S", "R", "W", "J", "A", "B", "T", "Q"];

pub(super) struct Sections<'a> {
    /// What stands between the header and the next section.
    pub(super) preamble: Section<'a>,
    pub(super) candidate: Section<'a>,
    pub(super) steps: Vec<Section<'a>>,
}

impl<'a> Sections<'a> {
    /// Reads the lines that follow the header.
    pub(super) fn read(lines: impl Iterator<Item = Line<'a>>) -> Result<Self> {
        let (mut preamble, mut candidate) = (Section::default(), None);
        let mut steps = Vec::new();
        let mut open = Some(&mut preamble);
        for line in lines.filter(|line| !line.text.starts_with(';')) {
            let Some(name) = line.text.strip_prefix('[').and_then(|it| it.strip_suffix(']')) else {
                if let Some(section) = &mut open {
                    section.push(line)?;
                }
                continue;
            };
            let section = Section { title: Some(line), entries: Vec::new() };
            let is_candidate = name.eq_ignore_ascii_case("Candidate");
            open = if line.is_header() || (is_candidate && candidate.is_some()) {
                return Err(line.starts_second_certificate());
            } else if is_candidate {
                Some(candidate.insert(section))
            } else if let Ok(index) = name.parse::<usize>() {
                if index != steps.len() + 1 {
                    return Err(line.is_not(&format!("[{}]", steps.len() + 1)));
                }
                if index > MOST_STEPS {
                    return Err(line.fault(format_args!("over the limit of {MOST_STEPS} steps")));
                }
                steps.push(section);
                steps.last_mut()
            } else {
                None
            };
        }
        let candidate = candidate.ok_or_else(|| ParseError::ends_before("[Candidate]"))?;
        Ok(Self { preamble, candidate, steps })
    }
}

#[derive(Default)]
pub(super) struct Section<'a> {
    /// The line in brackets. The preamble has none.
    title: Option<Line<'a>>,
    /// The lines with known keys, split at their `=`.
    entries: Vec<Line<'a>>,
}

impl<'a> Section<'a> {
    fn push(&mut self, line: Line<'a>) -> Result<()> {
        // Skipping such a line could cut a wrapped number short.
        let (key, value) = line.text.split_once('=').ok_or_else(|| line.is_not("KEY=VALUE"))?;
        let entry = Line { key: key.trim_end(), value: value.trim_start(), ..line };
        let Some(known) = KEYS.into_iter().find(|known| is_named(&entry, known)) else {
            return Ok(());
        };
        if self.find(known).is_some() {
            return Err(line.fault(format_args!("{known} stands twice in this section")));
        }
        self.entries.push(entry);
        Ok(())
    }

    pub(super) fn fault(&self, message: impl Display) -> ParseError {
        match self.title {
            Some(title) => title.fault(message),
            None => ParseError::whole(format_args!("after the header: {message}")),
        }
    }

    pub(super) fn find(&self, key: &str) -> Option<&Line<'a>> {
        self.entries.iter().find(|entry| is_named(entry, key))
    }

    pub(super) fn line(&self, key: &str) -> Result<&Line<'a>> {
        self.find(key).ok_or_else(|| self.fault(format_args!("this section lacks {key}")))
    }

    /// The value of `K=$1F`, `K=0x1F` or `K$=1F`, with an optional `-` before it, or of `K=0`.
    pub(super) fn integer(&self, key: &str) -> Result<Integer> {
        let line = self.line(key)?;
        let unsigned = line.value.strip_prefix('-').unwrap_or(line.value);
        let digits = if line.key.ends_with('$') || unsigned == "0" {
            Some(unsigned)
        } else {
            ["$", "0x", "0X"].into_iter().find_map(|mark| unsigned.strip_prefix(mark))
        };
        let is_hex = |text: &&str| !text.is_empty() && text.chars().all(|c| c.is_ascii_hexdigit());
        let Some(digits) = digits.filter(is_hex) else {
            return Err(line.fault(format_args!(
                "the value of {key} must be hexadecimal and marked with $ or 0x, not {}",
                excerpt(line.value)
            )));
        };
        let magnitude = bounded(digits, 16).map_err(|message| line.fault(message))?;
        Ok(Integer::new(line.value.starts_with('-'), magnitude))
    }

    pub(super) fn natural(&self, key: &str) -> Result<Natural> {
        let value = self.integer(key)?;
        if value.is_negative() {
            return Err(self.line(key)?.fault(format_args!("{key} cannot be negative")));
        }
        Ok(value.into_magnitude())
    }
}

fn is_named(entry: &Line, key: &str) -> bool {
    entry.key.strip_suffix('$').unwrap_or(entry.key).eq_ignore_ascii_case(key)
}
