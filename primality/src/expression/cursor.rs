//! Reads a text character by character, as what each one stands for.

use super::text::{is_blank, is_invisible, plain};

/// The ASCII digit that a superscript stands for.
pub(super) fn superscript(character: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹"
        .chars()
        .zip('0'..)
        .find_map(|(raised, digit)| (raised == character).then_some(digit))
}

/// A position in a text. It yields [`plain`] characters and never rests on an invisible one.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    length: usize,
    rest: &'a str,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { length: text.len(), rest: text.trim_start_matches(is_invisible) }
    }

    /// The byte offset in the text.
    pub fn at(self) -> usize {
        self.length - self.rest.len()
    }

    /// The next character as it was typed.
    pub fn typed(self) -> Option<char> {
        self.rest.chars().next()
    }

    pub fn peek(self) -> Option<char> {
        self.typed().map(plain)
    }

    pub fn is_at_digit(self) -> bool {
        self.peek().is_some_and(|character| character.is_ascii_digit())
    }

    /// The position one character on.
    pub fn next(self) -> Self {
        self.after_bytes(self.typed().map_or(0, char::len_utf8))
    }

    pub fn advance(&mut self) {
        *self = self.next();
    }

    /// Passes `expected` if it comes next.
    pub fn eat(&mut self, expected: char) -> bool {
        let found = self.peek() == Some(expected);
        if found {
            self.advance();
        }
        found
    }

    /// Passes `expected` if all of it comes next.
    pub fn eat_all(&mut self, expected: &str) -> bool {
        let mut ahead = *self;
        let found = expected.chars().all(|character| ahead.eat(character));
        if found {
            *self = ahead;
        }
        found
    }

    pub fn skip_blanks(&mut self) {
        self.rest = self.rest.trim_start_matches(is_blank);
    }

    /// Appends a run of digits in `radix` to `digits` and returns its length. The run goes on
    /// across a backslash at the end of a line, which is how `bc` prints long numbers.
    pub fn read_digits(&mut self, radix: u32, digits: &mut String) -> usize {
        let before = digits.len();
        loop {
            let ascii = self.rest.bytes().take_while(|&byte| char::from(byte).is_digit(radix));
            let count = ascii.count();
            digits.push_str(&self.rest[..count]);
            *self = self.after_bytes(count);
            if let Some(digit) = self.peek().filter(|character| character.is_digit(radix)) {
                digits.push(digit);
                self.advance();
            } else if self.rest.starts_with("\\\n") {
                *self = self.after_bytes(2);
            } else {
                return digits.len() - before;
            }
        }
    }

    /// Passes a run of letters and digits, and returns it.
    pub fn read_word(&mut self) -> String {
        let mut word = String::new();
        while let Some(character) = self.peek()
            && (character.is_alphabetic() || character.is_ascii_digit())
        {
            word.push(character);
            self.advance();
        }
        word
    }

    fn after_bytes(self, count: usize) -> Self {
        Self { rest: self.rest[count..].trim_start_matches(is_invisible), ..self }
    }
}
