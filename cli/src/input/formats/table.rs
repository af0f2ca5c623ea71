//! One column of a table, which is split by a delimiter or by spaces.
//!
//! The rows at the top are kept until [`header`] can say which of them is the header. Every row
//! below that is data, so it gives a number or an error.

mod header;
mod record;

use primality::expression::is_well_formed;
use primality::expression::text::is_blank;

use self::header::{Plan, Top};
use self::record::{DELIMITERS, Record, SPACES};
use super::Format;
use crate::expression::Error;
use crate::input::batch::Origin;
use crate::input::line::{Line, is_filler, without_comment};
use crate::input::list::{self, Reading};
use crate::input::prose;
use crate::input::settings::Column;
use crate::input::sink::Sink;

/// The lines that a quoted cell may span before its quote counts as never closed.
const MOST_LINES_IN_A_ROW: u64 = 100;

pub struct Table {
    top: Top,
    plan: Option<Plan>,
    record: Record,
    /// The lines of a row so far, while a quote is open, and the number of the first.
    open_row: String,
    first_line: u64,
    /// A row that lacks its last cells and has been read all the same.
    short_row: Option<u64>,
    /// Numbers stand to the right of the column, so a row that has lost a cell would give the
    /// wrong one.
    has_numbers_to_the_right: bool,
}

impl Format for Table {
    fn claims(&self, _: Line, _: &Sink) -> bool {
        true
    }

    fn continues(&self, _: Line) -> bool {
        true
    }

    fn read(&mut self, line: Line, sink: &mut Sink) {
        let mut row = std::mem::take(&mut self.open_row);
        if row.is_empty() {
            self.first_line = line.number;
        } else {
            row.push('\n');
        }
        sink.join(&mut row, line.raw, self.first_line);
        if self.is_open(&row) {
            self.open_row = row;
            if line.number - self.first_line == MOST_LINES_IN_A_ROW {
                self.leave(sink);
            }
        } else if row.contains('\n') && has_odd_quotes(&row) {
            self.open_row = row;
            self.leave(sink);
        } else {
            self.read_row(Line::new(&row, self.first_line), sink);
        }
    }

    fn leave(&mut self, sink: &mut Sink) {
        let row = std::mem::take(&mut self.open_row);
        if let Some(start) = row.lines().next() {
            let error = Error::new("a quote is not closed")
                .fix(format!("close it: {} lines were not read", row.lines().count()));
            sink.refuse(start, Origin::line(self.first_line), error);
        }
    }

    fn end(&mut self, sink: &mut Sink) {
        if self.plan.is_none() {
            self.settle(None, sink);
        }
        if self.plan.is_none() && !sink.is_closed() {
            self.top.report_no_header(sink);
        }
    }
}

impl Table {
    pub fn new(column: &Column, label: Option<&Column>) -> Self {
        Self {
            top: Top::new(column.clone(), label.cloned()),
            plan: None,
            record: Record::default(),
            open_row: String::new(),
            first_line: 0,
            short_row: None,
            has_numbers_to_the_right: false,
        }
    }

    /// Whether `row` ends inside quotes, and so needs another line.
    fn is_open(&mut self, row: &str) -> bool {
        if !row.contains('"') || without_comment(row).is_empty() {
            return false;
        }
        let mut is_open_under = |delimiter| !self.record.parse(row, delimiter);
        match self.plan {
            Some(plan) => is_open_under(plan.delimiter),
            None => has_odd_quotes(row) && DELIMITERS.into_iter().any(is_open_under),
        }
    }

    fn read_row(&mut self, row: Line, sink: &mut Sink) {
        if row.raw.chars().all(is_filler) && !row.raw.contains('"') {
            return;
        }
        if self.plan.is_none() && !self.top.keeps(row, sink) {
            self.settle(Some(row), sink);
        }
        if let Some(plan) = self.plan {
            self.read_data(row, plan, sink);
        }
    }

    /// Looks for the header, given the first row that is surely data, and reads what was kept below it.
    fn settle(&mut self, first_data: Option<Line>, sink: &mut Sink) {
        if let Some((plan, rows)) = self.top.settle(first_data, sink) {
            self.plan = Some(plan);
            rows.iter().for_each(|(row, line)| self.read_data(Line::new(row, *line), plan, sink));
        }
    }

    fn read_data(&mut self, row: Line, plan: Plan, sink: &mut Sink) {
        let is_comment = row.text.is_empty();
        let is_underline = !sink.has_numbers() && prose::is_rule(row.raw);
        if is_underline || !self.record.parse(row.raw, plan.delimiter) {
            return;
        }
        let (width, filled) = (self.record.cells().count(), self.record.filled_width());
        let cell = self.record.cells().nth(plan.column).map_or("", number_in);
        let label = plan.label.and_then(|index| self.record.cells().nth(index));
        let origin = Origin { line: row.number, label: label.filter(|label| !label.is_empty()) };
        if is_comment {
            if is_numbered(row.raw) && width == plan.width && is_well_formed(cell) {
                let error = Error::new("this may be a row or a comment")
                    .fix("quote the first cell of a row, or put a space after the # of a comment");
                sink.refuse(row.raw, origin, error);
            }
            return;
        }
        if filled == 0 && plan.width > 1 {
            return;
        }
        if width == plan.width && !self.has_numbers_to_the_right {
            let mut to_the_right = self.record.cells().skip(plan.column + 1);
            self.has_numbers_to_the_right = to_the_right.next().is_some_and(is_well_formed);
        }
        let may_have_slipped = plan.delimiter == SPACES || self.has_numbers_to_the_right;
        if may_have_slipped && let Some(line) = self.short_row.take() {
            let error =
                Error::new("the row has too few cells, so its answer may be another column's");
            sink.refuse("", Origin::line(line), error);
        }
        // Only the other cells, or a header of one name, show that `26 101` is one number.
        let is_delimited = width == plan.width && (plan.width > 1 || plan.is_named);
        let error = if filled > plan.width {
            Error::new(format!("the row has {filled} cells, not {}", plan.width))
                .fix("put quotes around a cell that holds the delimiter")
        } else if cell.is_empty() {
            Error::new(format!("column {} is empty", plan.column + 1))
        } else if width < plan.width && may_have_slipped {
            Error::new(format!("the row has {width} cells, not {}", plan.width))
        } else if !is_delimited && !row.raw.contains('"') && may_be_several(cell) {
            Error::new("this may be one number or several cells")
                .fix("put quotes around one number")
        } else {
            if width < plan.width {
                self.short_row.get_or_insert(row.number);
            }
            return sink.number(cell, origin);
        };
        sink.refuse(row.raw, origin, error);
    }
}

fn number_in(cell: &str) -> &str {
    // A cell that starts with `#` is no comment, and deserves its error.
    if cell.starts_with('#') { cell } else { without_comment(cell).trim_matches(is_filler) }
}

/// Whether `row` starts as `#12,97` does.
fn is_numbered(row: &str) -> bool {
    let rest = row.trim_start_matches(is_blank).strip_prefix('#');
    rest.is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
}

fn may_be_several(cell: &str) -> bool {
    list::reading(cell) != Reading::One && is_well_formed(cell)
}

/// In a row of several lines this shows a lost quote, which has made one cell of several rows.
fn has_odd_quotes(row: &str) -> bool {
    row.matches('"').count() % 2 == 1
}
