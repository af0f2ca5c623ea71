//! One file on its way through the stages, from bytes to batches.

use std::io::Read;
use std::sync::Arc;

use super::batch::Batch;
use super::decode::Decoded;
use super::layout::Layout;
use super::lines::{self, Failure, Lines};
use super::table::{Column, Table};
use super::title::Titles;
use crate::expression::Error;

/// What the user has said about the files.
#[derive(Clone, Debug, Default)]
pub struct Format {
    pub column: Option<Column>,
    pub one_per_line: bool,
    /// A file that holds nothing at all is no error.
    pub may_be_empty: bool,
}

/// Yields the items of a stream in batches, each being what has arrived.
pub struct File<R> {
    /// `None` for standard input.
    name: Option<Arc<str>>,
    lines: Lines<Decoded<R>>,
    shape: Shape,
    titles: Titles,
    may_be_empty: bool,
    is_done: bool,
}

enum Shape {
    Free(Layout),
    Table(Table),
}

impl<R: Read> File<R> {
    pub fn new(source: R, name: Option<String>, format: Format) -> Self {
        let shape = match format.column {
            Some(column) => Shape::Table(Table::new(column)),
            None => Shape::Free(Layout::new(format.one_per_line)),
        };
        Self {
            name: name.map(Arc::from),
            lines: Lines::new(Decoded::new(source)),
            shape,
            titles: Titles::default(),
            may_be_empty: format.may_be_empty,
            is_done: false,
        }
    }

    pub fn bytes_read(&self) -> u64 {
        self.lines.source().bytes_read()
    }

    /// Adds to `batch` until it is full, the file ends, or it has news and more must be awaited.
    fn fill(&mut self, batch: &mut Batch) -> Result<(), Failure> {
        loop {
            if let Shape::Free(layout) = &mut self.shape {
                layout.hand_over(batch);
                if layout.is_between_numbers() && self.titles.are_over() {
                    self.lines.take_words(batch);
                }
            }
            if batch.is_full() {
                return Ok(());
            }
            if let Some((line, number)) = self.lines.take_line()? {
                match &mut self.shape {
                    // The fence around text that was copied from Markdown.
                    _ if line.starts_with("```") && !line.contains(char::is_numeric) => {}
                    Shape::Free(layout) => layout.read(&line, number, &mut self.titles, batch)?,
                    Shape::Table(table) => table.read(&line, number, &mut self.titles, batch)?,
                }
            } else if self.lines.has_ended() {
                self.finish(batch);
                return Ok(());
            } else if batch.has_news() {
                return Ok(());
            } else {
                self.lines.wait()?;
            }
        }
    }

    fn finish(&mut self, batch: &mut Batch) {
        self.is_done = true;
        let explanation = match &mut self.shape {
            Shape::Free(layout) => {
                layout.finish(batch);
                None
            }
            Shape::Table(table) => table.finish(&mut self.titles, batch),
        };
        let is_excused = self.may_be_empty && self.titles.count() == 0;
        if !self.titles.are_over() && !is_excused {
            self.refuse(explanation.unwrap_or_else(|| self.titles.no_number()), batch);
        }
    }

    fn refuse(&self, fault: Error, batch: &mut Batch) {
        batch.refuse(self.name.as_deref().unwrap_or("standard input"), None, fault);
    }
}

impl<R: Read> Iterator for File<R> {
    type Item = Batch;

    fn next(&mut self) -> Option<Batch> {
        if self.is_done {
            return None;
        }
        let mut batch = Batch::new(self.name.clone());
        if let Err(failure) = self.fill(&mut batch) {
            self.is_done = true;
            match failure {
                Failure::TooLong(line) => batch.refuse("…", Some(line), lines::too_long()),
                Failure::Unreadable(error) => {
                    self.refuse(Error::new(format!("cannot be read: {error}")), &mut batch);
                }
            }
        }
        batch.has_news().then_some(batch)
    }
}
