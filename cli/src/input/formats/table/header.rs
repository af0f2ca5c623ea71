//! Finds a table's delimiter, its header and the wanted columns, from the rows at its top.

use super::record::{DELIMITERS, NO_DELIMITER, Record, SPACES};
use crate::expression::{Error, abbreviate};
use crate::input::batch::Origin;
use crate::input::line::Line;
use crate::input::list::{self, Reading};
use crate::input::prose::{self, Kind};
use crate::input::settings::Column;
use crate::input::sink::Sink;

/// The rows that may be kept while no data has come.
const MOST_ROWS: usize = 100;

/// A row, and the number of its first line.
type Row = (String, u64);

/// Where the columns are.
#[derive(Clone, Copy)]
pub struct Plan {
    pub delimiter: u8,
    /// The cells of the header, or else of the first row.
    pub width: usize,
    pub column: usize,
    pub label: Option<usize>,
    /// The header was found by a name in it.
    pub is_named: bool,
}

/// The rows above the first that is surely data.
pub struct Top {
    column: Column,
    label: Option<Column>,
    record: Record,
    rows: Vec<Row>,
    /// The first row that may be data and came before any header with the wanted name.
    stray_row: Option<Row>,
    /// The cells of what is most likely the header, should the wanted name be mistyped.
    names: Vec<String>,
}

impl Top {
    pub fn new(column: Column, label: Option<Column>) -> Self {
        let (record, rows, names) = Default::default();
        Self { column, label, record, rows, stray_row: None, names }
    }

    /// Keeps `row` if it may be a title or the header. A header may be written as a comment.
    pub fn keeps(&mut self, row: Line, sink: &Sink) -> bool {
        let has_name = self.cut_at_name(row.raw).is_some();
        let is_comment = row.text.is_empty();
        let is_title = || {
            let has_digits = row
                .raw
                .split([',', ';', '\t', '|', ' '])
                .any(|cell| cell.contains(char::is_alphabetic) && sink.settings.radix.spells(cell));
            prose::kind(row.raw.trim()) == Kind::Prose && (self.name().is_some() || !has_digits)
        };
        let is_kept = self.rows.len() < MOST_ROWS && (has_name || !is_comment && is_title());
        if is_kept {
            self.rows.push((row.raw.to_owned(), row.number));
        }
        is_kept || is_comment
    }

    /// The plan and the kept rows that are data, unless the wanted name has not yet come.
    pub fn settle(&mut self, data: Option<Line>, sink: &mut Sink) -> Option<(Plan, Vec<Row>)> {
        let last_kept = self.rows.last().map(|(row, _)| row.clone());
        let sample = data.map(|row| row.raw).or(last_kept.as_deref())?;
        let found = match self.name() {
            Some(_) => self.header_by_name(sample).map(|(at, delimiter)| (Some(at), delimiter)),
            None => Some(self.header_by_shape(sample)),
        };
        let Some((header, delimiter)) = found else {
            self.pass_over(data);
            return None;
        };
        let mut titles = std::mem::take(&mut self.rows);
        let below = titles.split_off(header.map_or(titles.len(), |at| at + 1));
        let cells = self.cells(header.map_or(sample, |at| &titles[at].0), delimiter);
        if let Some((row, line)) = header.map(|at| &titles[at])
            && cells.len() > self.cells(sample, delimiter).len()
            && cells
                .iter()
                .flat_map(|cell| cell.split(' '))
                .any(|it| sink.settings.radix.spells(it))
        {
            let error = Error::new("the header has numbers, and more cells than the row below it")
                .fix("if a row has joined it, put the line end back");
            sink.refuse(row, Origin::line(*line), error);
        }
        // A header that was asked for by name needs no note.
        titles.truncate(titles.len() - usize::from(self.name().is_some()));
        titles.iter().for_each(|(title, line)| sink.skip_title(title.trim(), *line));
        if let Some((row, line)) = self.stray_row.take() {
            let error = Error::new("this stands above the header, and may be data")
                .fix("move it below, or start it with #; no row above the header was read");
            sink.refuse(&row, Origin::line(line), error);
        }
        match self.plan(&cells, delimiter, header.is_some()) {
            Ok(plan) => Some((plan, below)),
            Err(error) => {
                sink.refuse_file(error);
                None
            }
        }
    }

    /// Reports a file that has ended before the wanted name.
    pub fn report_no_header(&self, sink: &mut Sink) {
        if let Some(name) = self.name().filter(|_| !self.names.is_empty()) {
            sink.refuse_file(no_such_name(name, &self.names));
        }
    }

    /// A name that the header must have.
    fn name(&self) -> Option<&str> {
        [Some(&self.column), self.label.as_ref()].into_iter().find_map(|column| match column {
            Some(Column::Name(name)) => Some(name.as_str()),
            _ => None,
        })
    }

    fn plan(&self, cells: &[String], delimiter: u8, is_header: bool) -> Result<Plan, Error> {
        let locate = |column: &Column| match column {
            Column::Index(index) if is_header && *index >= cells.len() => {
                Err(Error::new(format!("no number found in column {}", index + 1))
                    .fix(listed(cells)))
            }
            Column::Index(index) => Ok(*index),
            Column::Name(name) => match places_of(name, cells)[..] {
                [] => Err(no_such_name(name, cells)),
                [index] => Ok(index),
                _ => Err(Error::new(format!("several columns are named `{}`", abbreviate(name)))
                    .fix("give the column's number")),
            },
        };
        let (column, label) = (locate(&self.column)?, self.label.as_ref().map(locate).transpose()?);
        Ok(Plan { delimiter, width: cells.len(), column, label, is_named: self.name().is_some() })
    }

    /// The delimiter under which `row` has a cell with the wanted name, and its cells then.
    fn cut_at_name(&mut self, row: &str) -> Option<(u8, usize)> {
        let name = self.name()?.to_owned();
        if !row.to_lowercase().contains(&loosely(&name)) {
            return None;
        }
        DELIMITERS.into_iter().chain([SPACES, NO_DELIMITER]).find_map(|delimiter| {
            let cells = self.cells(row, delimiter);
            let is_cut = cells.len() > 1 || delimiter == NO_DELIMITER;
            (is_cut && !places_of(&name, &cells).is_empty()).then_some((delimiter, cells.len()))
        })
    }

    /// Of the rows that have the name, the first of those that are most like a header of `sample`.
    /// A comment or a sentence may mention the name by chance, so it must have the right width.
    fn header_by_name(&mut self, sample: &str) -> Option<(usize, u8)> {
        let mut best = None;
        for (at, (row, _)) in self.rows.clone().iter().enumerate() {
            let Some((delimiter, width)) = self.cut_at_name(row) else { continue };
            let fits = self.cells(sample, delimiter).len() == width;
            let is_comment = Line::new(row, 0).text.is_empty();
            let merit = (fits, width, !is_comment);
            let is_eligible = fits || delimiter != SPACES && !is_comment;
            if is_eligible && best.is_none_or(|(best_merit, _)| merit > best_merit) {
                best = Some((merit, (at, delimiter)));
            }
        }
        best.map(|(_, found)| found)
    }

    /// The first row that some delimiter cuts as it cuts `sample`, or else no header at all.
    fn header_by_shape(&mut self, sample: &str) -> (Option<usize>, u8) {
        for delimiter in DELIMITERS.into_iter().chain([SPACES]) {
            let width = self.cells(sample, delimiter).len();
            let is_one_number = delimiter == SPACES && list::reading(sample.trim()) == Reading::One;
            for (at, (row, _)) in self.rows.iter().enumerate() {
                // The comma of `Primes, second run` is punctuation, unless the data has a space too.
                let is_sentence = delimiter == b',' && row.contains(", ") && !sample.contains(", ");
                let is_full = self.record.parse(row, delimiter)
                    && self.record.cells().count() == width
                    && self.record.filled_width() > 1;
                if is_full && !is_sentence && !is_one_number && !prose::is_rule(row) {
                    return (Some(at), delimiter);
                }
            }
        }
        (None, self.guess_delimiter(sample))
    }

    fn guess_delimiter(&mut self, row: &str) -> u8 {
        let text = Line::new(row, 0).text;
        let is_one = |text: &str| list::reading(text) == Reading::One;
        // The commas in `1,000,003` and in `7 1,000,003` are no delimiter.
        if matches!(self.column, Column::Index(0)) && !text.contains('\t') && is_one(text) {
            return NO_DELIMITER;
        }
        if text.contains(' ') && !text.contains('\t') && text.split_whitespace().all(is_one) {
            return SPACES;
        }
        let mut delimiters = DELIMITERS.into_iter().chain([SPACES]);
        delimiters.find(|&it| self.cells(row, it).len() > 1).unwrap_or(NO_DELIMITER)
    }

    /// Goes past a row of data while the wanted name has not come, and learns what names there are.
    fn pass_over(&mut self, data: Option<Line>) {
        if self.names.is_empty() {
            let last_kept = self.rows.last().map(|(row, _)| row.clone());
            if let Some(row) = last_kept.as_deref().or(data.map(|row| row.raw)) {
                let delimiter = self.guess_delimiter(row);
                self.names = self.cells(row, delimiter);
            }
        }
        if let Some(row) = data {
            self.stray_row.get_or_insert_with(|| (row.raw.to_owned(), row.number));
        }
        // One row is kept, since a comment may yet prove to be the header.
        self.rows.drain(..self.rows.len().saturating_sub(1));
    }

    fn cells(&mut self, row: &str, delimiter: u8) -> Vec<String> {
        let is_comment = Line::new(row, 0).text.is_empty();
        let row = if is_comment && delimiter == SPACES {
            row.trim_start_matches(['#', '/', ' '])
        } else {
            row
        };
        self.record.parse(row, delimiter);
        self.record.cells().map(str::to_owned).collect()
    }
}

/// The cells that bear `name`: exactly, or else in any case.
fn places_of(name: &str, cells: &[String]) -> Vec<usize> {
    let exact: Vec<usize> = (0..cells.len()).filter(|&at| cells[at] == name).collect();
    if !exact.is_empty() {
        return exact;
    }
    (0..cells.len()).filter(|&at| loosely(&cells[at]) == loosely(name)).collect()
}

fn loosely(name: &str) -> String {
    name.trim_start_matches(['#', '/', ' ']).to_lowercase()
}

fn no_such_name(name: &str, cells: &[String]) -> Error {
    Error::new(format!("no column is named `{}`", abbreviate(name))).fix(listed(cells))
}

fn listed(cells: &[String]) -> String {
    let names: Vec<String> = cells.iter().take(20).map(|name| abbreviate(name)).collect();
    format!("the columns are: {}", names.join(", "))
}
