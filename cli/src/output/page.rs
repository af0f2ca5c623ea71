//! Results and messages laid out in memory.

use std::fmt::Display;

use super::verdict::Wordings;
use super::{Object, Text, Tone};
use crate::expression::{abbreviate, printable};
use crate::failure::{Failure, Parts};
use crate::status::Status;

/// How results are written.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) form: Form,
    pub(super) hex: bool,
    pub(super) colour: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Text,
    Json,
    Nothing,
}

/// A stretch of output.
pub(crate) struct Page {
    layout: Layout,
    results: Vec<u8>,
    /// Messages for stderr, each with the length that `results` had when it was made.
    messages: Vec<(usize, String)>,
    status: Status,
    label: Option<String>,
    pub(super) wordings: Wordings,
}

impl Page {
    pub(super) fn new(layout: Layout) -> Self {
        let (results, messages, wordings) = Default::default();
        Page { layout, results, messages, status: Status::Yes, label: None, wordings }
    }

    /// Gives the results from now on a label, or none.
    #[inline]
    pub(crate) fn label(&mut self, label: Option<&str>) {
        self.label = label.map(str::to_owned);
    }

    /// Adds one result, in whichever form was asked for. `text` ends its own lines.
    #[inline]
    pub(crate) fn result(
        &mut self,
        status: Status,
        json: impl FnOnce(&mut Object),
        text: impl FnOnce(&mut Text),
    ) {
        self.count(status);
        let label = self.label.as_deref();
        match self.layout.form {
            Form::Json => {
                Object::write(&mut self.results, self.layout.hex, |object| {
                    json(object);
                    label.inspect(|label| _ = object.string("label", label));
                });
                self.results.push(b'\n');
            }
            Form::Text => {
                let start = self.results.len();
                let mut lines = Text::new(&mut self.results, self.layout);
                text(&mut lines);
                if let Some(label) = label.filter(|_| lines.takes_label) {
                    add_comment(&mut self.results, start, label);
                }
            }
            Form::Nothing => {}
        }
    }

    /// Adds lines to the text output alone.
    #[inline]
    pub(crate) fn text(&mut self, text: impl FnOnce(&mut Text)) {
        if self.layout.form == Form::Text {
            text(&mut Text::new(&mut self.results, self.layout));
        }
    }

    pub(crate) fn count(&mut self, status: Status) {
        self.status = self.status.max(status);
    }

    pub(crate) fn note(&mut self, note: impl Display) {
        if self.layout.form != Form::Nothing {
            let style = Tone::Strong.style();
            self.messages.push((self.results.len(), format!("{style}note:{style:#} {note}\n")));
        }
    }

    /// Adds an error: a message on stderr, and in JSON an object in place of the result.
    pub(crate) fn fail(&mut self, failure: &Failure) {
        let Parts { message, input, label, place, line, pointer, status } = failure.parts();
        let json = |json: &mut Object| {
            json.value("input", input.as_deref()).string("error", message);
            if let Some(line) = *line {
                json.integer("line", line);
            }
        };
        let label_of_results = std::mem::replace(&mut self.label, label.clone());
        self.result(status.unwrap_or(Status::Error), json, |_| ());
        self.label = label_of_results;

        let place = place.as_ref().map(|place| format!("{place}: ")).unwrap_or_default();
        let label = label.as_ref().map(|label| abbreviate(label) + ": ").unwrap_or_default();
        let subject = input.as_deref().filter(|input| !input.is_empty());
        let subject = subject.map(|input| abbreviate(input) + ": ").unwrap_or_default();
        // A message may quote a file, whose control characters must not steer the terminal.
        let is_unsafe = |character: char| character.is_control() && character != '\n';
        let whole = format!("{place}{label}{subject}{message}").replace(is_unsafe, "\u{fffd}");
        let mut shown = error_line(whole);
        for line in pointer.iter().flat_map(|pointer| pointer.lines()) {
            shown += &format!("    {line}\n");
        }
        self.messages.push((self.results.len(), shown));
    }

    /// The bytes of results so far.
    pub(crate) fn len(&self) -> usize {
        self.results.len()
    }

    pub(super) fn has_messages(&self) -> bool {
        !self.messages.is_empty()
    }

    pub(super) fn status(&self) -> Status {
        self.status
    }

    /// Hands over each run of results with the message that follows it, and empties the page.
    pub(super) fn drain(&mut self, mut write: impl FnMut(&[u8], Option<&str>)) {
        let mut start = 0;
        for (end, message) in self.messages.drain(..) {
            write(&self.results[start..end], Some(&message));
            start = end;
        }
        write(&self.results[start..], None);
        self.results.clear();
    }
}

/// Ends the line that begins at `start` with `# comment`, so that it still starts with its number.
fn add_comment(bytes: &mut Vec<u8>, start: usize, comment: &str) {
    if let Some(length) = memchr::memchr(b'\n', &bytes[start..]) {
        let end = start + length;
        bytes.splice(end..end, format!("  # {}", printable(comment)).into_bytes());
    }
}

/// Messages always carry their colours; the stream strips them where they are not wanted.
pub(super) fn error_line(message: impl Display) -> String {
    let style = Tone::Bad.style().bold();
    format!("{style}error:{style:#} {message}\n")
}
