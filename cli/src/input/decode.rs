//! Tells the encoding of a stream from its first bytes, and passes UTF-16 on as UTF-8.

use std::io::{self, BufRead, Cursor, Read};

use encoding_rs::{Decoder, Encoding, UTF_16BE, UTF_16LE};

/// The most bytes that are awaited before the encoding is judged. The end of a line is enough too,
/// so that a person at a terminal gets an answer.
const SAMPLE: usize = 4096;

/// How files that people mistake for text begin, and what to do about each.
const NOT_TEXT: [(&[u8], &str); 10] = [
    (b"\xff\xfe\0\0", "this is UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "this is UTF-32; save it as UTF-8"),
    (b"PK\x03\x04", "this is a workbook or a zip archive; export the numbers as CSV"),
    (b"\xd0\xcf\x11\xe0", "this is an Office document; export the numbers as CSV"),
    (b"%PDF-", "this is a PDF document; save the numbers as plain text"),
    (b"{\\rtf", "this is rich text; save it as plain text"),
    (b"\x1f\x8b", "this is compressed; pipe it through zcat"),
    (b"\xfd7zXZ", "this is compressed; pipe it through xzcat"),
    (b"\x28\xb5\x2f\xfd", "this is compressed; pipe it through zstdcat"),
    (b"\x7fELF", "this is a program, not text"),
];

/// A stream as UTF-8, or as whatever bytes it has if it is not UTF-16.
pub struct Decoded<R> {
    source: R,
    /// Bytes that are ready to pass on.
    ready: Cursor<Vec<u8>>,
    decoder: Option<Decoder>,
    is_judged: bool,
    /// A terminal would wait for more after its end, so the source is not asked again.
    has_ended: bool,
    bytes_read: u64,
}

impl<R: Read> Decoded<R> {
    pub fn new(source: R) -> Self {
        let ready = Cursor::default();
        Self { source, ready, decoder: None, is_judged: false, has_ended: false, bytes_read: 0 }
    }

    /// The bytes taken from the source.
    pub fn bytes_read(&self) -> u64 {
        self.bytes_read
    }

    fn judge(&mut self) -> io::Result<()> {
        let (mut buffer, mut length) = ([0; SAMPLE], 0);
        while !self.has_ended && !is_enough(&buffer[..length]) {
            length += self.read_source(&mut buffer[length..])?;
        }
        let sample = &buffer[..length];
        if let Some((_, advice)) = NOT_TEXT.iter().find(|(start, _)| sample.starts_with(start)) {
            return Err(io::Error::other(*advice));
        }
        let (encoding, mark) = match Encoding::for_bom(sample) {
            Some((encoding, mark)) => (Some(encoding), mark),
            None => (unmarked_utf16(sample), 0),
        };
        let utf16 = encoding.filter(|encoding| [UTF_16LE, UTF_16BE].contains(encoding));
        if utf16.is_none() && sample.len() == SAMPLE && sample.contains(&0) && !has_line(sample) {
            return Err(io::Error::other("this is binary data, not text"));
        }
        self.decoder = utf16.map(Encoding::new_decoder_without_bom_handling);
        self.is_judged = true;
        self.make_ready(&sample[mark..]);
        Ok(())
    }

    fn make_ready(&mut self, bytes: &[u8]) {
        self.ready = Cursor::new(match &mut self.decoder {
            None => bytes.to_vec(),
            Some(decoder) => {
                let room = decoder.max_utf8_buffer_length(bytes.len()).expect("a block is small");
                let mut text = String::with_capacity(room);
                // With that much room all input is taken. What is malformed becomes U+FFFD, which
                // no number accepts.
                let _ = decoder.decode_to_string(bytes, &mut text, self.has_ended);
                text.into_bytes()
            }
        });
    }

    fn read_source(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.source.read(buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
                Ok(length) => {
                    self.has_ended = length == 0;
                    self.bytes_read += length as u64;
                    return Ok(length);
                }
            }
        }
    }
}

impl<R: Read> Read for Decoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if !self.is_judged {
            self.judge()?;
        }
        while self.ready.fill_buf()?.is_empty() && !self.has_ended {
            let length = self.read_source(buffer)?;
            if self.decoder.is_none() {
                return Ok(length);
            }
            self.make_ready(&buffer[..length]);
        }
        self.ready.read(buffer)
    }
}

fn is_enough(sample: &[u8]) -> bool {
    let is_half_a_unit = sample.contains(&0) && sample.len() % 2 == 1;
    sample.len() == SAMPLE || has_line(sample) && !is_half_a_unit
}

fn has_line(sample: &[u8]) -> bool {
    sample.contains(&b'\n') || sample.contains(&b'\r')
}

/// UTF-16 without a byte-order mark shows in the zero half of each ASCII character. One of them
/// must end a line, since digits parted by zero bytes look just the same.
fn unmarked_utf16(sample: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = sample.as_chunks::<2>();
    let fits = |low: usize| {
        let ascii = units.iter().filter(|unit| unit[1 - low] == 0 && unit[low] != 0);
        let ascii: Vec<u8> = ascii.map(|unit| unit[low]).collect();
        2 * ascii.len() > units.len() && (has_line(&ascii) || sample.len() == SAMPLE)
    };
    [(UTF_16LE, 0), (UTF_16BE, 1)].into_iter().find(|&(_, low)| fits(low)).map(|found| found.0)
}
