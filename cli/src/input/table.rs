//! Picks one column of a CSV or TSV file, whose delimiter and header it must find for itself.

mod record;

use std::str::FromStr;

use self::record::{DELIMITERS, Record};
use super::batch::Batch;
use super::layout::without_comment;
use super::lines::{Failure, LONGEST_LINE};
use super::list::{self, Reading, is_filler};
use super::title::{Titles, is_title};
use crate::expression::{Error, abbreviate};
use primality::expression::text::is_blank;

/// The lines that a quoted cell may span before its quote counts as never closed.
const MOST_LINES_IN_A_ROW: u64 = 100;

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

pub struct Table {
    column: Column,
    record: Record,
    /// Final once the first number has come.
    plan: Option<Plan>,
    /// The widest title so far, which is most likely the header.
    header: Vec<String>,
    /// The lines of a row so far, while a quote is open, and the number of the first.
    row: String,
    first_line: u64,
    /// Two columns bear the name, so no row can be read.
    is_name_taken_twice: bool,
}

/// Where the column is.
#[derive(Clone, Copy)]
struct Plan {
    /// `None` if the whole line is one cell.
    delimiter: Option<u8>,
    index: usize,
    /// The cells of the header, or else of the first row.
    width: usize,
}

impl Table {
    pub fn new(column: Column) -> Self {
        Self {
            column,
            record: Record::default(),
            plan: None,
            header: Vec::new(),
            row: String::new(),
            first_line: 0,
            is_name_taken_twice: false,
        }
    }

    pub fn read(
        &mut self,
        line: &str,
        number: u64,
        titles: &mut Titles,
        batch: &mut Batch,
    ) -> Result<(), Failure> {
        let mut row = std::mem::take(&mut self.row);
        if row.is_empty() {
            self.first_line = number;
        } else {
            row.push('\n');
        }
        row += line;
        if row.len() > LONGEST_LINE {
            return Err(Failure::TooLong(self.first_line));
        }
        if self.read_row(&row, titles, batch).is_some() {
            row.clear();
        }
        self.row = row;
        if number - self.first_line == MOST_LINES_IN_A_ROW {
            self.refuse_open_row(titles, batch);
        }
        Ok(())
    }

    /// Reports a row that is still open. Returns what is known about why no number was found.
    pub fn finish(&mut self, titles: &mut Titles, batch: &mut Batch) -> Option<Error> {
        self.refuse_open_row(titles, batch);
        let names = self.header.iter().take(20).map(|name| abbreviate(name));
        let names = names.collect::<Vec<_>>().join(", ");
        let cause = match &self.column {
            _ if self.header.is_empty() => return None,
            Column::Name(name) if self.is_name_taken_twice => {
                let cause = format!("several columns are named `{}`", abbreviate(name));
                return Some(Error::new(cause).fix("give the column's number"));
            }
            Column::Name(name) if self.plan.is_none() => {
                format!("no column is named `{}`", abbreviate(name))
            }
            Column::Name(name) => format!("no number found in column `{}`", abbreviate(name)),
            Column::Index(index) => format!("no number found in column {}", index + 1),
        };
        Some(Error::new(cause).fix(format!("the columns are: {names}")))
    }

    fn refuse_open_row(&mut self, titles: &mut Titles, batch: &mut Batch) {
        if let Some(start) = std::mem::take(&mut self.row).lines().next() {
            titles.end();
            let cause = format!("a quote is not closed within {MOST_LINES_IN_A_ROW} lines");
            let fault = Error::new(cause).fix("close it: those lines were not read");
            batch.refuse(start, Some(self.first_line), fault);
        }
    }

    /// Returns `None` if a quote is still open, so that the row needs another line.
    fn read_row(&mut self, row: &str, titles: &mut Titles, batch: &mut Batch) -> Option<()> {
        if row.chars().all(is_filler) && !row.contains('"') || self.is_name_taken_twice {
            return Some(());
        }
        let is_comment = row.trim_start_matches(is_blank).starts_with('#');
        let had_plan = self.plan.is_some();
        if !titles.are_over() && self.find_name(row, is_comment) {
            if !had_plan && titles.count() > 0 {
                batch.note_line(self.first_line, "the header; what is above it was skipped");
            }
            return Some(());
        }
        if is_comment {
            return Some(());
        }
        let plan = match (self.plan, &self.column) {
            (Some(plan), _) => Some(plan),
            (None, &Column::Index(index)) => Some(self.guess_plan(row, index)),
            (None, Column::Name(_)) => None,
        };
        let delimiter = plan.map_or_else(|| self.guess_delimiter(row), |plan| plan.delimiter);
        self.record.parse(row, delimiter)?;
        let cell = plan.and_then(|plan| self.record.cells().nth(plan.index)).map(number_in);
        let width = self.record.filled_width();
        if width == 0 {
            return Some(());
        }
        // Below a header that was found by name, only a row without any number is more header.
        let is_number = |cell: &str| !cell.is_empty() && !is_title(cell);
        let is_data = titles.are_over()
            || cell.is_some_and(is_number)
            || had_plan && self.record.cells().map(number_in).any(is_number);
        let Some(plan) = plan.filter(|_| is_data) else {
            if !had_plan && width > self.header.len() {
                self.header = self.record.cells().map(str::to_owned).collect();
            }
            // Until the name is found, the row may as well be data under a mistyped name.
            if plan.is_some() {
                titles.skip(row, self.first_line, batch)
            } else {
                titles.pass()
            }
            return Some(());
        };
        self.plan = Some(plan);
        titles.end();
        let fault = match cell {
            _ if width > plan.width => {
                Error::new(format!("the row has {width} cells, not {}", plan.width))
                    .fix("put quotes around a cell that holds the delimiter")
            }
            None | Some("") => Error::new(format!("column {} is empty", plan.index + 1)),
            Some(cell) => {
                list::push_number(cell, self.first_line, batch);
                return Some(());
            }
        };
        batch.refuse(row, Some(self.first_line), fault);
        Some(())
    }

    /// Whether `row` is a header with the wanted name. If it is, it sets the plan. A header may be
    /// written as a comment, and a later one overrules a title that happened to match.
    fn find_name(&mut self, row: &str, is_comment: bool) -> bool {
        let Column::Name(name) = &self.column else { return false };
        let loosely = |text: &str| text.trim_start_matches(['#', ' ']).to_lowercase();
        for delimiter in DELIMITERS.map(Some).into_iter().chain([None]) {
            if self.record.parse(row, delimiter).is_none() {
                continue;
            }
            let cells: Vec<&str> = self.record.cells().collect();
            let mut found: Vec<usize> = (0..cells.len()).filter(|&i| cells[i] == name).collect();
            if found.is_empty() {
                found.extend((0..cells.len()).filter(|&i| loosely(cells[i]) == loosely(name)));
            }
            let is_outranked = is_comment && self.plan.is_some();
            if found.is_empty() || is_outranked || delimiter.is_some() && cells.len() == 1 {
                continue;
            }
            self.is_name_taken_twice = found.len() > 1;
            self.plan = Some(Plan { delimiter, index: found[0], width: cells.len() });
            self.header = cells.into_iter().map(str::to_owned).collect();
            return true;
        }
        false
    }

    fn guess_plan(&mut self, row: &str, index: usize) -> Plan {
        // One column of grouped digits has commas that are no delimiter.
        let is_one_cell = self.header.len() <= 1 && list::reading(row) == Reading::One;
        let delimiter = self.guess_delimiter(row).filter(|_| index > 0 || !is_one_cell);
        let width = self.width(row, delimiter);
        let width = if self.header.len() > index.max(1) { self.header.len() } else { width };
        Plan { delimiter, index, width }
    }

    /// The delimiter that cuts `row` as the header was cut, or else the first that cuts it at all.
    fn guess_delimiter(&mut self, row: &str) -> Option<u8> {
        let widths = DELIMITERS.map(|delimiter| (delimiter, self.width(row, Some(delimiter))));
        let mut cutting = widths.into_iter().filter(|&(_, width)| width > 1);
        let like_header = cutting.clone().find(|&(_, width)| width == self.header.len());
        like_header.or(cutting.next()).map(|(delimiter, _)| delimiter)
    }

    /// A row whose quote is still open has at least two cells, as far as anyone can tell.
    fn width(&mut self, row: &str, delimiter: Option<u8>) -> usize {
        self.record.parse(row, delimiter).map_or(2, |()| self.record.cells().count())
    }
}

fn number_in(cell: &str) -> &str {
    // A cell that starts with `#` is a spreadsheet's #N/A, which deserves its error.
    if cell.starts_with('#') { cell } else { without_comment(cell).trim_matches(is_filler) }
}
