//! The marks that part the numbers of a line, and where they stand.

use std::ops::Range;

use primality::expression::text::{is_blank, is_group_space, plain};

/// From the strongest to the weakest.
#[derive(Clone, Copy, PartialEq)]
pub enum Separator {
    SemicolonOrTab,
    CommaAndSpace,
    Space,
    Comma,
}

/// The characters of `text` that are outside parentheses, braces and quotes, with their offsets.
pub fn outermost(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut is_quoted) = (0usize, false);
    text.char_indices().filter(move |&(_, character)| {
        match plain(character) {
            '"' => is_quoted = !is_quoted,
            '(' | '{' if !is_quoted => depth += 1,
            ')' | '}' if !is_quoted => depth = depth.saturating_sub(1),
            _ => return depth == 0 && !is_quoted,
        }
        false
    })
}

impl Separator {
    pub fn weaker(self) -> Option<Self> {
        match self {
            Self::SemicolonOrTab => Some(Self::CommaAndSpace),
            Self::CommaAndSpace => Some(Self::Space),
            Self::Space => Some(Self::Comma),
            Self::Comma => None,
        }
    }

    /// The place of the first such separator in `text`.
    pub fn find(self, text: &str) -> Option<Range<usize>> {
        outermost(text).find_map(|(at, character)| {
            let (before, after) = (&text[..at], &text[at + character.len_utf8()..]);
            let parts = match (self, plain(character)) {
                (Self::SemicolonOrTab, ';' | '\t') | (Self::Comma, ',') => true,
                (Self::CommaAndSpace, ',') => after.starts_with(is_blank),
                // Only the first of a run of spaces is looked at, which keeps the search linear.
                (Self::Space, _) if is_space(character) && !before.ends_with(is_space) => {
                    !is_within_expression(before, after.trim_start_matches(is_space))
                }
                _ => false,
            };
            parts.then_some(at..text.len() - after.len())
        })
    }
}

fn is_space(character: char) -> bool {
    character.is_whitespace() && !is_group_space(character)
}

/// Whether a space between these two texts stands beside an operator. A sign that clings to the
/// number after it starts a new one, as in `12 -7 15`.
fn is_within_expression(before: &str, after: &str) -> bool {
    let is_operator =
        |character| matches!(plain(character), '+' | '-' | '*' | '/' | '%' | '^' | '<' | '>');
    let mut ahead = after.chars().map(plain);
    before.ends_with(is_operator)
        || before.ends_with(" mod")
        || after.starts_with("mod ")
        || before.strip_suffix(['x', 'X']).is_some_and(|rest| rest.ends_with(is_space))
        || match ahead.next() {
            Some('+' | '-' | 'x' | 'X') => ahead.next().is_none_or(is_blank),
            next => next.is_some_and(is_operator),
        }
}
