//! What the characters that people paste stand for, and a cursor that reads them.

/// The ASCII character that `character` stands for in a number, or itself.
pub fn plain(character: char) -> char {
    let shifted = |from: char, to: u8| char::from(to + (character as u32 - from as u32) as u8);
    match character {
        '\0'..='\x7f' => character,
        '！'..='～' => shifted('！', b'!'),
        // Arabic-Indic, Persian and Devanagari digits.
        '\u{660}'..='\u{669}' => shifted('\u{660}', b'0'),
        '\u{6f0}'..='\u{6f9}' => shifted('\u{6f0}', b'0'),
        '\u{966}'..='\u{96f}' => shifted('\u{966}', b'0'),
        // The minus sign, and the hyphens and dashes that word processors put in its place.
        '\u{2212}' | '\u{2010}'..='\u{2014}' => '-',
        '×' | '·' | '⋅' | '∙' | '∗' => '*',
        '、' => ',',
        '÷' | '∕' => '/',
        '‘' | '’' => '\'',
        '“' | '”' | '„' => '"',
        _ => character,
    }
}

/// The ASCII digit that a superscript stands for.
pub fn superscript(character: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹"
        .chars()
        .zip('0'..)
        .find_map(|(raised, digit)| (raised == character).then_some(digit))
}

/// Marks that take no room: soft hyphens, joiners, direction marks, byte-order marks and the
/// end-of-file mark of DOS. They mean nothing wherever they stand.
pub fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\x1a' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'
            | '\u{2066}'..='\u{2069}' | '\u{feff}'
    )
}

/// White space, or a mark that takes no room.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace() || is_invisible(character)
}

/// The no-break and thin spaces that typesetters put between groups of digits.
pub fn is_group_space(character: char) -> bool {
    matches!(character, '\u{a0}' | '\u{2006}'..='\u{200a}' | '\u{202f}')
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
        while let Some(character) = self.peek().filter(|character| character.is_alphanumeric()) {
            word.push(character);
            self.advance();
        }
        word
    }

    fn after_bytes(self, count: usize) -> Self {
        Self { rest: self.rest[count..].trim_start_matches(is_invisible), ..self }
    }
}
