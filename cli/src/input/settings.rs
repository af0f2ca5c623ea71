//! What the user has said about the input.

use std::str::FromStr;

#[derive(clap::Args, Clone, Debug, Default)]
pub struct Settings {
    /// Read one column of a table, by name or from 1
    #[arg(long, value_name = "NAME|INDEX", conflicts_with = "numbers")]
    pub column: Option<Column>,

    /// Label each result with this column of its row
    #[arg(long, value_name = "NAME|INDEX", requires = "column")]
    pub label: Option<Column>,

    /// Read bare digits in radix 2, 8 or 16
    #[arg(long, value_name = "R", default_value = "10", hide_default_value = true)]
    pub radix: Radix,

    /// One number a line: commas and spaces group digits
    #[arg(long)]
    pub one_per_line: bool,

    /// The command stands in for GNU `factor`: empty input is no error, and a line that GNU's
    /// would read otherwise gets a note.
    #[arg(skip)]
    pub replaces_gnu: bool,
}

/// A column as the user names it.
#[derive(Clone, Debug)]
pub enum Column {
    Name(String),
    /// Counted from 0.
    Index(usize),
}

impl FromStr for Column {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.trim().parse::<usize>() {
            Ok(0) => Err("columns are counted from 1"),
            Ok(index) => Ok(Self::Index(index - 1)),
            Err(_) if text.trim().is_empty() => Err("give a column's name or its number"),
            Err(_) => Ok(Self::Name(text.trim().to_owned())),
        }
    }
}

/// How digits without a prefix are read. Only decimal ones can be part of an expression.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Radix {
    Binary = 2,
    Octal = 8,
    #[default]
    Decimal = 10,
    Hexadecimal = 16,
}

impl Radix {
    pub fn prefix(self) -> &'static str {
        match self {
            Self::Binary => "0b",
            Self::Octal => "0o",
            Self::Decimal => "",
            Self::Hexadecimal => "0x",
        }
    }

    /// Whether `text` is one run of such digits.
    pub fn spells(self, text: &str) -> bool {
        !text.is_empty() && text.bytes().all(|byte| char::from(byte).is_digit(self as u32))
    }
}

impl FromStr for Radix {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let all = [Self::Binary, Self::Octal, Self::Decimal, Self::Hexadecimal];
        let named = all.into_iter().find(|&radix| text.parse() == Ok(radix as u32));
        named.ok_or("give 2, 8, 10 or 16")
    }
}
