//! Where the formats put what they find in a file, and what they all need to know about it.

use super::batch::{Batch, Origin};
use super::line::Line;
use super::lines::{self, LONGEST_LINE};
use super::list::{self, List};
use super::settings::{Radix, Settings};
use crate::expression::{Error, abbreviate};

/// The skipped titles that get a note each.
const MOST_NOTES: u64 = 8;

pub struct Sink {
    pub settings: Settings,
    pub batch: Batch,
    /// The keys and certificates that the file holds as `openssl … -text` prints them.
    pub dumps: u64,
    /// The numbers of the last line that have not yet found room in a batch.
    list: List,
    titles: u64,
    has_numbers: bool,
    has_errors: bool,
    is_closed: bool,
}

impl Sink {
    pub fn new(settings: Settings, batch: Batch) -> Self {
        Self {
            list: List::new(settings.radix, settings.one_per_line),
            settings,
            batch,
            dumps: 0,
            titles: 0,
            has_numbers: false,
            has_errors: false,
            is_closed: false,
        }
    }

    /// Whether the first number has come, after which nothing is a title.
    pub fn has_numbers(&self) -> bool {
        self.has_numbers
    }

    /// Whether the rest of the file is not to be read.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// Adds one number as the user wrote it.
    pub fn number(&mut self, text: &str, origin: Origin) {
        self.has_numbers = true;
        list::push_number(text, self.settings.radix, origin, &mut self.batch);
    }

    /// Adds an expression that a format has built, whatever the radix of bare digits is.
    pub fn expression(&mut self, text: &str, origin: Origin) {
        self.has_numbers = true;
        self.batch.push(text, Radix::Decimal, origin);
    }

    /// Adds the numbers of a line. Nothing more may be added for that line.
    pub fn list(&mut self, text: &str, line: u64) {
        self.has_numbers = true;
        self.list.start(text, line);
    }

    /// Moves the numbers of the last list to the batch, until that is full.
    pub fn hand_over(&mut self) {
        self.list.hand_over(&mut self.batch);
    }

    pub fn refuse(&mut self, text: &str, origin: Origin, error: Error) {
        self.has_errors = true;
        self.batch.refuse(text, origin, error);
    }

    /// Refuses `line` and all that follows it.
    pub fn give_up(&mut self, line: Line, error: Error) {
        self.refuse(line.text, Origin::line(line.number), error);
        self.is_closed = true;
    }

    /// Refuses the file as a whole, or what is left of it.
    pub fn refuse_file(&mut self, error: Error) {
        let name = self.batch.file().unwrap_or("standard input").to_owned();
        self.refuse(&name, Origin::default(), error);
        self.is_closed = true;
    }

    /// Refuses a line, or lines that belong together, for passing the limit.
    pub fn too_long(&mut self, line: u64) {
        self.give_up(Line::new("…", line), lines::too_long());
    }

    /// Appends `more` to what began on `line`, within the limit on the length of a line.
    pub fn join(&mut self, text: &mut String, more: &str, line: u64) {
        if text.len() + more.len() > LONGEST_LINE {
            return self.too_long(line);
        }
        *text += more;
    }

    pub fn note(&mut self, line: u64, note: &str) {
        self.batch.note_line(line, note);
    }

    pub fn skip_title(&mut self, text: &str, line: u64) {
        self.titles += 1;
        if self.titles <= MOST_NOTES {
            self.note(line, &format!("skipped as a title: {}", abbreviate(text)));
        } else if self.titles == MOST_NOTES + 1 {
            self.note(line, "skipped as a title, as is all further prose before the first number");
        }
    }

    /// Reports a file that has given nothing at all.
    pub fn close(&mut self) {
        let is_excused = self.settings.replaces_gnu && self.titles == 0;
        if !self.has_numbers && !self.has_errors && !is_excused {
            self.refuse_file(Error::new("no number found").fix(match self.titles {
                0 => "give numbers as arguments, on standard input or with --file",
                _ => "every line is text",
            }));
        }
        self.is_closed = true;
    }
}
