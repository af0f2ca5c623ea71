//! What to tell someone whose text the parser cannot go on with.

use super::cursor::Cursor;
use super::error::{Fault, name};
use super::function::FUNCTIONS;
use super::text::abbreviate;

/// The fault for a character that has no meaning where the cursor stands.
pub fn unexpected(cursor: Cursor) -> Fault {
    let typed = cursor.typed().unwrap_or_default();
    let mut ahead = cursor.next();
    ahead.skip_blanks();
    let fix = match cursor.peek().unwrap_or_default() {
        'x' | 'X' if ahead.is_at_digit() => "write * to multiply",
        'a'..='f' | 'A'..='F' => "remove it, or start a hexadecimal number with 0x",
        '.' => "only whole numbers are accepted, and a point needs digits on both sides",
        '"' | '\'' => "remove the quotes",
        ',' | ';' => "give several numbers one by one",
        '[' | ']' | '{' | '}' => "only round parentheses group, and braces around an exponent",
        '<' | '>' => "write a shift as << or >>",
        '\0' => "this may be UTF-16 without its byte-order mark: save it as UTF-8",
        char::REPLACEMENT_CHARACTER => "the text is in an unknown encoding: save it as UTF-8",
        _ => "remove it, or use one of + - * / % ^ ! #",
    };
    Fault::at(cursor.at(), format!("unexpected {}", name(typed))).fix(fix)
}

/// The fault for what stands where an operator should.
pub fn no_operator(cursor: Cursor) -> Fault {
    if !matches!(cursor.peek(), Some('0'..='9' | '(')) {
        return unexpected(cursor);
    }
    Fault::at(cursor.at(), "an operator is missing")
        .fix("write * to multiply, or give several numbers one by one")
}

pub fn unclosed(closer: char) -> Fault {
    let opener = if closer == '}' { '{' } else { '(' };
    Fault::overall(format!("unclosed `{opener}`")).fix(format!("add a `{closer}`"))
}

/// The fault for a word that is no function and none of the `variables`.
pub fn unknown_word(word: &str, is_call: bool, variables: &[&str]) -> Fault {
    let shown = abbreviate(word);
    if let Some(readings) = readings_of_initial(word, is_call) {
        return Fault::overall(format!("`{shown}` is no name here")).fix(readings);
    }
    if is_call {
        let lowercase = word.to_ascii_lowercase();
        let names = FUNCTIONS.iter().map(|function| function.name);
        let similar = |name: &&str| name.contains(&lowercase) || lowercase.contains(name);
        let fix = match names.clone().find(similar).filter(|_| word.len() > 2) {
            Some(name) => format!("did you mean {name}?"),
            None => format!("the functions are {}", names.collect::<Vec<_>>().join(" ")),
        };
        return Fault::overall(format!("unknown function `{shown}`")).fix(fix);
    }
    let fault = Fault::overall(format!("not a number: `{shown}`"));
    if !variables.is_empty() {
        return fault.fix(format!("the variables are {}", variables.join(" ")));
    }
    if word.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return fault.fix("start a hexadecimal number with 0x");
    }
    fault.fix("give digits or an expression, such as 2^61-1")
}

/// What `F5` or `F(5)` may stand for, and the like. Authors do not agree on these letters.
fn readings_of_initial(word: &str, is_call: bool) -> Option<String> {
    let (initial, index) = word.split_at_checked(1)?;
    let n = match index.parse::<u32>() {
        Ok(_) if index.len() < 10 => index,
        Err(_) if index.is_empty() && is_call => "n",
        _ => return None,
    };
    let hexadecimal = if is_call { String::new() } else { format!(", or 0x{word} in hexadecimal") };
    Some(match initial {
        "F" | "f" => format!(
            "write 2^2^{n}+1 for the Fermat number, fib({n}) for the Fibonacci number{hexadecimal}"
        ),
        "L" => format!("write lucas({n}) for the Lucas number"),
        "R" => format!("write R({n}) for the repunit"),
        _ => return None,
    })
}
