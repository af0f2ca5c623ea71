//! Text output.

use std::fmt;
use std::io::Write;

use anstyle::{AnsiColor, Style};
use arith::Natural;
use arith::cost::Cost;

use super::page::Layout;
use crate::expression::abbreviate;
use crate::status::Status;

const SCREEN_COLUMNS: usize = 80;

/// What a colour means.
#[derive(Clone, Copy)]
pub(crate) enum Tone {
    Good,
    Bad,
    Unsure,
    Strong,
}

impl Tone {
    pub(super) fn style(self) -> Style {
        match self {
            Tone::Good => AnsiColor::Green.on_default(),
            Tone::Bad => AnsiColor::Red.on_default(),
            Tone::Unsure => AnsiColor::Yellow.on_default(),
            Tone::Strong => Style::new().bold(),
        }
    }
}

impl From<Status> for Tone {
    fn from(status: Status) -> Self {
        match status {
            Status::Yes => Tone::Good,
            Status::Undecided => Tone::Unsure,
            Status::No | Status::Error => Tone::Bad,
        }
    }
}

/// Takes `write!` and `writeln!`, which cannot fail here and so return nothing.
pub(crate) struct Text<'a> {
    pub(super) bytes: &'a mut Vec<u8>,
    layout: Layout,
    /// Whether a label may be added to the first line. A certificate would not stand it.
    pub(crate) takes_label: bool,
}

impl<'a> Text<'a> {
    pub(super) fn new(bytes: &'a mut Vec<u8>, layout: Layout) -> Self {
        Text { bytes, layout, takes_label: true }
    }

    pub(crate) fn write_fmt(&mut self, arguments: fmt::Arguments) {
        // A vector takes every byte.
        _ = self.bytes.write_fmt(arguments);
    }

    #[inline]
    pub(crate) fn push(&mut self, text: &str) -> &mut Self {
        self.bytes.extend_from_slice(text.as_bytes());
        self
    }

    /// Writes `text` in colour, where colour is wanted.
    #[inline]
    pub(crate) fn paint(&mut self, tone: impl Into<Tone>, text: &str) -> &mut Self {
        if !self.layout.colour {
            return self.push(text);
        }
        let style = tone.into().style();
        write!(self, "{style}{text}{style:#}");
        self
    }

    /// Writes a number in decimal, or as `0x…` under `--hex`.
    #[inline]
    pub(crate) fn natural(&mut self, n: &Natural) -> &mut Self {
        write_natural(self.bytes, n, self.layout.hex);
        self
    }

    /// Writes a number on a line of its own.
    #[inline]
    pub(crate) fn bare(&mut self, n: &Natural) {
        self.natural(n).push("\n");
    }

    /// A number for a sentence or a table, with its middle left out if it is long.
    pub(crate) fn brief(&self, n: &Natural) -> String {
        abbreviate(&if self.layout.hex { format!("{n:#x}") } else { n.to_string() })
    }

    /// Writes the line that `--cost` adds, if it was measured.
    #[inline]
    pub(crate) fn cost(&mut self, cost: Option<Cost>) {
        if let Some(Cost { modular_multiplications: products, limb_operations: limbs, .. }) = cost {
            writeln!(self, "  cost: {products} modular multiplications, {limbs} limb operations");
        }
    }

    /// Writes `prose` in lines that fit the screen. The first starts with `lead`, and the others
    /// are indented as far.
    pub(crate) fn paragraph(&mut self, lead: &str, prose: &str) {
        self.push(lead).hanging(lead.chars().count(), prose);
    }

    /// As [`Self::paragraph`], on a line that already holds `indent` columns.
    pub(crate) fn hanging(&mut self, indent: usize, prose: &str) {
        let is_operator = |word: &&str| matches!(*word, "+" | "-" | "−" | "*" | "=" | "<" | ">");
        let words: Vec<_> = prose.split(' ').collect();
        let mut column = indent;
        // A formula stays on one line.
        let is_formula = |left: &&str, right: &&str| {
            let is_last_argument =
                left.ends_with(',') && right.ends_with(')') && !right.contains('(');
            is_operator(left) || is_operator(right) || is_last_argument
        };
        for phrase in words.chunk_by(is_formula) {
            let phrase = phrase.join(" ");
            let width = phrase.chars().count();
            if column > indent && column + 1 + width >= SCREEN_COLUMNS {
                write!(self, "\n{:indent$}", "");
                column = indent;
            }
            let gap = if column > indent { " " } else { "" };
            self.push(gap).push(&phrase);
            column += gap.len() + width;
        }
        self.push("\n");
    }
}

#[inline]
pub(super) fn write_natural(bytes: &mut Vec<u8>, n: &Natural, hex: bool) {
    match n.to_u64() {
        _ if hex => _ = write!(bytes, "{n:#x}"),
        Some(word) => bytes.extend_from_slice(itoa::Buffer::new().format(word).as_bytes()),
        None => _ = write!(bytes, "{n}"),
    }
}
