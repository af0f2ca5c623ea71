//! What the characters that people paste stand for, and how to quote them in a message.

/// The characters that an excerpt keeps on each side.
const CONTEXT: usize = 28;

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

/// Marks that take no room: soft hyphens, joiners, direction marks, byte-order marks and the
/// end-of-file mark of DOS. They mean nothing wherever they stand.
pub(super) fn is_invisible(character: char) -> bool {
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

/// `text` made fit for a message: its middle is left out if it is long, and characters that would
/// steer a terminal are replaced.
pub fn abbreviate(text: &str) -> String {
    if text.chars().nth(2 * CONTEXT + 1).is_none() {
        return printable(text);
    }
    shown(text.chars().take(CONTEXT)) + &tail(text)
}

pub(super) fn head(text: &str) -> String {
    let ellipsis = text.chars().nth(CONTEXT).map(|_| '…');
    shown(text.chars().take(CONTEXT).chain(ellipsis))
}

pub(super) fn tail(text: &str) -> String {
    match text.char_indices().nth_back(CONTEXT - 1) {
        Some((start, _)) if start > 0 => format!("…{}", printable(&text[start..])),
        _ => printable(text),
    }
}

/// `text` on one line, without the characters that would steer a terminal.
pub fn printable(text: &str) -> String {
    shown(text.chars())
}

fn shown(characters: impl Iterator<Item = char>) -> String {
    characters
        .filter(|&character| !is_invisible(character))
        .map(|character| match character {
            '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
            _ if character.is_control() => char::REPLACEMENT_CHARACTER,
            _ => character,
        })
        .collect()
}
