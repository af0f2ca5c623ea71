//! One file on its way through the stages, from bytes to batches.

use std::borrow::Cow;
use std::io::Read;
use std::sync::Arc;

use super::batch::Batch;
use super::decode::Decoded;
use super::formats::Formats;
use super::line::Line;
use super::lines::{Failure, Lines};
use super::settings::Settings;
use super::sink::Sink;
use crate::expression::Error;

/// Yields the items of a stream in batches, each being what has arrived.
pub struct File<R> {
    lines: Lines<Decoded<R>>,
    formats: Formats,
    sink: Sink,
    /// Labels are wanted, and nothing has yet been said about their encoding.
    watches_encoding: bool,
}

impl<R: Read> File<R> {
    /// Standard input has no name.
    pub fn new(source: R, name: Option<String>, settings: Settings) -> Self {
        Self {
            lines: Lines::new(Decoded::new(source)),
            formats: Formats::new(&settings),
            watches_encoding: settings.label.is_some(),
            sink: Sink::new(settings, Batch::new(name.map(Arc::from))),
        }
    }

    pub fn bytes_read(&self) -> u64 {
        self.lines.source().bytes_read()
    }

    /// Adds to the batch until it is full, the file ends, or it has news and more must be awaited.
    fn fill(&mut self) -> Result<(), Failure> {
        let Self { lines, formats, sink, watches_encoding } = self;
        while !sink.is_closed() {
            sink.hand_over();
            if formats.pass_words(sink) {
                lines.take_words(&mut sink.batch);
            }
            if sink.batch.is_full() {
                break;
            }
            if let Some((text, number)) = lines.take_line()? {
                if matches!(text, Cow::Owned(_)) && std::mem::take(watches_encoding) {
                    sink.note(number, "this is not UTF-8, so labels are read as Windows-1252");
                }
                formats.read(Line::new(&text, number), sink);
            } else if lines.has_ended() {
                formats.end(sink);
                sink.close();
            } else if sink.batch.has_news() {
                break;
            } else {
                lines.wait()?;
            }
        }
        Ok(())
    }
}

impl<R: Read> Iterator for File<R> {
    type Item = Batch;

    fn next(&mut self) -> Option<Batch> {
        match self.fill() {
            Ok(()) => {}
            Err(Failure::TooLong(line)) => self.sink.too_long(line),
            Err(Failure::Unreadable(error)) => {
                self.sink.refuse_file(Error::new(format!("cannot be read: {error}")));
            }
        }
        self.sink.batch.has_news().then(|| self.sink.batch.take())
    }
}
