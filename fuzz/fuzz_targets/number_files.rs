//! A file gives the same items however it is cut into reads, and as UTF-16 too. The first byte
//! chooses the options.
#![no_main]

use std::io::{self, Read};

use primewitness_fuzz::input::{File, Settings};
use primewitness_fuzz::{OPTIONS, check_message};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, bytes)) = bytes.split_first() else { return };
    let column = ["", "", "", "", "1", "2", "n", "n"][usize::from(choice % 8)].parse().ok();
    let settings = Settings {
        label: "1".parse().ok().filter(|_| choice % 8 == 7),
        radix: if choice & 8 == 0 { "10" } else { "16" }.parse().unwrap(),
        one_per_line: choice % 8 == 2,
        replaces_gnu: choice % 8 == 3,
        column,
    };
    let whole = items(bytes, usize::MAX, &settings);

    // Unmarked UTF-16 is judged from what has arrived, so zero bytes may tip it either way.
    let in_pieces = items(bytes, usize::from(choice / 16) + 1, &settings);
    if !bytes.contains(&0) {
        assert_eq!(in_pieces, whole);
        if let Ok(text) = str::from_utf8(bytes)
            && !text.starts_with(['\u{feff}', '%', '{', 'P', '\x7f'])
        {
            let units = std::iter::once(0xfeff).chain(text.encode_utf16());
            let utf16: Vec<u8> = units.flat_map(u16::to_le_bytes).collect();
            assert_eq!(items(&utf16, 3, &settings), whole);
        }
    }
});

/// The line, label and text of each item.
fn items(
    bytes: &[u8],
    most: usize,
    settings: &Settings,
) -> Vec<(Option<u64>, Option<String>, String)> {
    let mut items = Vec::new();
    for batch in File::new(Pieces { bytes, most }, None, settings.clone()) {
        batch.notes().iter().for_each(|note| check_message(note));
        for item in batch.items() {
            if let Some(word) = item.word() {
                assert_eq!(item.text().parse(), Ok(word));
            }
            if most == usize::MAX
                && let Err(error) = item.integer(OPTIONS)
            {
                check_message(&error.to_string());
            }
            items.push((item.line(), item.label().map(str::to_owned), item.text().to_owned()));
        }
    }
    items
}

/// Gives at most so many bytes in one read.
struct Pieces<'a> {
    bytes: &'a [u8],
    most: usize,
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.most);
        self.bytes.read(&mut buffer[..length])
    }
}
