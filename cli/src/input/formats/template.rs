//! Lists from sieving programs. A header gives the form of the numbers, and each line below it the
//! values that go into that form.

mod abc;
mod newpgen;

use super::Format;
use crate::expression::Error;
use crate::input::batch::Origin;
use crate::input::line::Line;
use crate::input::sink::Sink;

/// What a header says.
#[derive(Default)]
struct Header {
    /// Expressions in which `$a`, `$b`, … stand for the fields. Each makes one number a line.
    forms: Vec<String>,
    fields: usize,
}

#[derive(Default)]
pub struct Template {
    header: Header,
}

impl Format for Template {
    fn claims(&self, line: Line, _: &Sink) -> bool {
        header(line).is_some()
    }

    fn continues(&self, _: Line) -> bool {
        true
    }

    fn read(&mut self, line: Line, sink: &mut Sink) {
        match header(line) {
            Some(Ok(header)) => {
                if self.header.forms.is_empty() && sink.has_numbers() {
                    let error = Error::new("the lines above this header were read without it");
                    sink.refuse(line.text, Origin::line(line.number), error);
                }
                self.header = header;
            }
            // Without their header the lines below would be taken for numbers.
            Some(Err(error)) => sink.give_up(line, error.fix("the lines below were not read")),
            None if line.text.is_empty() => {}
            None => self.read_fields(line, sink),
        }
    }
}

impl Template {
    fn read_fields(&self, line: Line, sink: &mut Sink) {
        let (origin, wanted) = (Origin::line(line.number), self.header.fields);
        let fields: Vec<&str> = line.text.split_whitespace().take(wanted + 1).collect();
        if fields.len() != wanted {
            let error = Error::new(format!("the header asks for {wanted} fields on each line"));
            return sink.refuse(line.text, origin, error);
        }
        for form in &self.header.forms {
            let mut pieces = form.split('$');
            let mut text = pieces.next().unwrap_or_default().to_owned();
            for piece in pieces {
                let field = fields[usize::from(piece.as_bytes()[0] - b'a')];
                sink.join(&mut text, &format!("{field}{}", &piece[1..]), line.number);
                if sink.is_closed() {
                    return;
                }
            }
            sink.expression(&text, origin);
        }
    }
}

/// `None` if `line` is no header, and an error if it is one that is not read.
fn header(line: Line) -> Option<Result<Header, Error>> {
    abc::header(line.text).or_else(|| newpgen::header(line.text))
}
