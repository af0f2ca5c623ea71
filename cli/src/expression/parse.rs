//! The grammar, read by operator precedence with an explicit stack.
//!
//! From loosest to tightest: `+ -`; `* / %`; a sign; `^`, which binds to the right; then `!`, `#`
//! and superscripts. An operator waits on the stack until one that binds no tighter arrives. Only
//! parentheses and `^` can pile up there, and both are limited, so memory does not grow with the
//! length of the text.

use super::characters::{Cursor, superscript};
use super::error::{Fault, abbreviate, name};
use super::hex_bytes;
use super::literal::{Grouping, Literal};
use super::operation::{FUNCTIONS, Function, Operation};

/// The most parentheses that may be open at once, and the tallest tower of powers.
const MAX_NESTING: usize = 256;

/// One step of an expression in postfix order.
pub enum Step {
    Push(Literal),
    Apply(Operation),
}

/// Receives each step, with the byte offset of the text that it came from. A number that is well
/// formed but not whole arrives as a fault, which a caller that checks only the form can ignore.
type Sink<'a> = dyn FnMut(Result<Step, Fault>, usize) -> Result<(), Fault> + 'a;

/// Hands the steps of `text` to `sink` as they are read.
pub fn parse(text: &str, grouping: Grouping, sink: &mut Sink) -> Result<(), Fault> {
    let mut cursor = Cursor::new(text);
    cursor.skip_blanks();
    if cursor.peek().is_none() {
        return Err(Fault::overall("the input is empty").fix("give a number, such as 2^61-1"));
    }
    if let Some(literal) = hex_bytes::read(text) {
        return sink(literal.map(Step::Push), cursor.at());
    }
    let mut parser = Parser { cursor, grouping, sink, waiting: Vec::new(), open: Vec::new() };
    loop {
        parser.read_operand()?;
        if !parser.read_operator()? {
            return Ok(());
        }
    }
}

struct Parser<'a, 'b> {
    cursor: Cursor<'a>,
    grouping: Grouping,
    sink: &'a mut Sink<'b>,
    /// Operators whose right operand is not yet complete, with their offsets.
    waiting: Vec<(Operation, usize)>,
    open: Vec<Parenthesis>,
}

struct Parenthesis {
    at: usize,
    /// The operators that were waiting when it opened.
    outer_operators: usize,
    /// The function that it calls, and the offset of the name.
    call: Option<(&'static Function, usize)>,
    arguments: usize,
}

impl Parser<'_, '_> {
    /// Reads signs and opening parentheses up to and including a number.
    fn read_operand(&mut self) -> Result<(), Fault> {
        loop {
            self.read_signs();
            let at = self.cursor.at();
            match self.cursor.peek() {
                Some('0'..='9') => return self.read_literal(),
                Some('M' | 'm') if self.cursor.next().is_at_digit() => {
                    self.cursor.advance();
                    self.read_literal()?;
                    return self.apply(Operation::Mersenne, at);
                }
                Some('(') => self.open_parenthesis(None)?,
                Some(letter) if letter.is_alphabetic() => self.open_call()?,
                None | Some(')' | ',' | '*' | '/' | '%' | '^' | '!') => {
                    return Err(Fault::at(at, "a number is missing"));
                }
                Some(_) => return Err(self.unexpected()),
            }
        }
    }

    fn read_signs(&mut self) {
        self.cursor.skip_blanks();
        let (at, mut negative) = (self.cursor.at(), false);
        while let Some(sign @ ('+' | '-')) = self.cursor.peek() {
            negative ^= sign == '-';
            self.cursor.advance();
            self.cursor.skip_blanks();
        }
        if negative {
            self.waiting.push((Operation::Negate, at));
        }
    }

    fn read_literal(&mut self) -> Result<(), Fault> {
        let in_call = self.open.iter().any(|parenthesis| parenthesis.call.is_some());
        let grouping = match self.grouping {
            Grouping::Any if in_call => Grouping::NoCommas,
            grouping => grouping,
        };
        let at = self.cursor.at();
        let literal = Literal::read(&mut self.cursor, grouping)?;
        (self.sink)(literal.map(Step::Push), at)
    }

    fn open_call(&mut self) -> Result<(), Fault> {
        let at = self.cursor.at();
        let word = self.cursor.read_word();
        self.cursor.skip_blanks();
        let is_call = self.cursor.peek() == Some('(');
        match Function::named(&word) {
            Some(function) if is_call => self.open_parenthesis(Some((function, at))),
            Some(function) => Err(Fault::at(self.cursor.at(), "`(` is missing")
                .fix(format!("write {}", function.usage()))),
            None => Err(unknown_word(&word, is_call).placed(at)),
        }
    }

    fn open_parenthesis(&mut self, call: Option<(&'static Function, usize)>) -> Result<(), Fault> {
        let at = self.cursor.at();
        if self.open.len() == MAX_NESTING {
            return Err(too_deep(at));
        }
        self.cursor.advance();
        self.open.push(Parenthesis { at, outer_operators: self.waiting.len(), call, arguments: 1 });
        Ok(())
    }

    /// Reads what follows an operand. Returns whether another operand is due.
    fn read_operator(&mut self) -> Result<bool, Fault> {
        loop {
            self.cursor.skip_blanks();
            let at = self.cursor.at();
            let Some(character) = self.cursor.peek() else {
                self.finish_operators(0)?;
                return match self.open.last() {
                    Some(open) => Err(Fault::at(open.at, "unclosed `(`").fix("add a `)`")),
                    None => Ok(false),
                };
            };
            match character {
                '!' if self.cursor.next().peek() == Some('!') => {
                    let cause = "ambiguous `!!`, which may mean a double factorial";
                    return Err(Fault::at(at, cause).fix("write (n!)! for two factorials"));
                }
                '!' => self.read_postfix(Operation::Factorial)?,
                '#' => self.read_postfix(Operation::Primorial)?,
                ')' => self.close_parenthesis()?,
                ',' => return self.next_argument().map(|()| true),
                _ if superscript(character).is_some() => self.read_superscript()?,
                _ => return self.read_infix(character).map(|()| true),
            }
        }
    }

    fn read_postfix(&mut self, operation: Operation) -> Result<(), Fault> {
        self.apply(operation, self.cursor.at())?;
        self.cursor.advance();
        Ok(())
    }

    fn read_superscript(&mut self) -> Result<(), Fault> {
        let at = self.cursor.at();
        let mut digits = String::new();
        while let Some(digit) = self.cursor.peek().and_then(superscript) {
            digits.push(digit);
            self.cursor.advance();
        }
        (self.sink)(Ok(Step::Push(Literal::new(digits, 10))), at)?;
        self.apply(Operation::Power, at)
    }

    fn read_infix(&mut self, character: char) -> Result<(), Fault> {
        let at = self.cursor.at();
        let operation = match character {
            '*' if self.cursor.next().peek() == Some('*') => {
                self.cursor.advance();
                Operation::Power
            }
            '^' => Operation::Power,
            '*' => Operation::Multiply,
            '/' => Operation::Divide,
            '%' => Operation::Remainder,
            '+' => Operation::Add,
            '-' => Operation::Subtract,
            '0'..='9' | '(' => {
                return Err(Fault::at(at, "an operator is missing")
                    .fix("write * to multiply, or give several numbers one by one"));
            }
            _ => return Err(self.unexpected()),
        };
        self.cursor.advance();
        if operation != Operation::Power {
            self.finish_operators(binding(operation))?;
        } else if self.waiting.iter().filter(|(other, _)| *other == operation).count()
            == MAX_NESTING
        {
            return Err(too_deep(at));
        }
        self.waiting.push((operation, at));
        Ok(())
    }

    fn next_argument(&mut self) -> Result<(), Fault> {
        self.finish_operators(0)?;
        let at = self.cursor.at();
        match self.open.last_mut() {
            Some(Parenthesis { call: Some((function, _)), arguments, .. }) => {
                *arguments += 1;
                if *arguments > function.parameters.len() {
                    let fix = format!("write {}, and group digits with _", function.usage());
                    return Err(Fault::at(at, "too many arguments").fix(fix));
                }
            }
            _ => return Err(self.unexpected()),
        }
        self.cursor.advance();
        Ok(())
    }

    fn close_parenthesis(&mut self) -> Result<(), Fault> {
        self.finish_operators(0)?;
        let at = self.cursor.at();
        let Some(Parenthesis { call, arguments, .. }) = self.open.pop() else {
            return Err(Fault::at(at, "unmatched `)`").fix("remove it, or add a `(`"));
        };
        self.cursor.advance();
        match call {
            Some((function, _)) if arguments < function.parameters.len() => {
                Err(Fault::at(at, "too few arguments").fix(format!("write {}", function.usage())))
            }
            Some((function, name_at)) => self.apply(function.operation, name_at),
            None => Ok(()),
        }
    }

    /// Applies the operators waiting inside the innermost parenthesis that bind at least so tightly.
    fn finish_operators(&mut self, least_binding: u8) -> Result<(), Fault> {
        let outer = self.open.last().map_or(0, |parenthesis| parenthesis.outer_operators);
        while let Some(&(operation, at)) = self.waiting[outer..].last()
            && binding(operation) >= least_binding
        {
            self.waiting.pop();
            self.apply(operation, at)?;
        }
        Ok(())
    }

    fn apply(&mut self, operation: Operation, at: usize) -> Result<(), Fault> {
        (self.sink)(Ok(Step::Apply(operation)), at)
    }

    /// The fault for a character that has no meaning where the cursor stands.
    fn unexpected(&self) -> Fault {
        let typed = self.cursor.typed().unwrap_or_default();
        let mut ahead = self.cursor.next();
        ahead.skip_blanks();
        let fix = match self.cursor.peek().unwrap_or_default() {
            'x' | 'X' if ahead.is_at_digit() => "write * to multiply",
            'a'..='f' | 'A'..='F' => "remove it, or start a hexadecimal number with 0x",
            '.' => "only whole numbers are accepted, and a point needs digits on both sides",
            '"' | '\'' => "remove the quotes",
            ',' | ';' => "give several numbers one by one",
            '[' | ']' | '{' | '}' => "only round parentheses group",
            '<' | '>' => "write a shift as *2^k or /2^k",
            '\0' => "this may be UTF-16 without its byte-order mark: save it as UTF-8",
            char::REPLACEMENT_CHARACTER => "the text is in an unknown encoding: save it as UTF-8",
            _ => "remove it, or use one of + - * / % ^ ! #",
        };
        Fault::at(self.cursor.at(), format!("unexpected {}", name(typed))).fix(fix)
    }
}

fn binding(operation: Operation) -> u8 {
    match operation {
        Operation::Add | Operation::Subtract => 1,
        Operation::Multiply | Operation::Divide | Operation::Remainder => 2,
        Operation::Negate => 3,
        _ => 4,
    }
}

fn too_deep(at: usize) -> Fault {
    Fault::at(at, format!("nesting is deeper than the limit of {MAX_NESTING}"))
}

fn unknown_word(word: &str, is_call: bool) -> Fault {
    let shown = abbreviate(word);
    if is_call && word == "M" {
        return Fault::overall("unknown function `M`").fix("write M127 for 2^127-1");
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
    if word.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return fault.fix("start a hexadecimal number with 0x");
    }
    fault.fix("give digits or an expression, such as 2^61-1")
}
