//! The grammar, read by operator precedence with an explicit stack.
//!
//! From loosest to tightest: `+ -`; `* / %`, `mod` and shifts; a sign; `^`, which binds to the right; then `!`, `#`
//! and superscripts. An operator waits on the stack until one that binds no tighter arrives. Only
//! parentheses and `^` can pile up there, and both are limited, so memory does not grow with the
//! length of the text.

use super::cursor::{Cursor, superscript};
use super::error::Fault;
use super::function::{Function, Operation};
use super::infix::Infix;
use super::literal::{Grouping, Literal};
use super::{advice, hex_bytes};

/// The most parentheses that may be open at once, and the tallest tower of powers.
const MAX_NESTING: usize = 256;

/// One step of an expression in postfix order.
#[derive(Clone)]
pub enum Step {
    Push(Literal),
    Variable(String),
    Apply(Operation),
}

/// Receives each step, with the byte offset of the text that it came from. A number that is well
/// formed but not whole arrives as a fault, which a caller that checks only the form can ignore.
type Sink<'a> = dyn FnMut(Result<Step, Fault>, usize) -> Result<(), Fault> + 'a;

/// Hands the steps of `text` to `sink` as they are read. `names` are the variables.
pub fn parse(text: &str, grouping: Grouping, names: &[&str], sink: &mut Sink) -> Result<(), Fault> {
    let mut cursor = Cursor::new(text);
    cursor.skip_blanks();
    if cursor.peek().is_none() {
        return Err(Fault::overall("the input is empty").fix("give a number, such as 2^61-1"));
    }
    if let Some(literal) = hex_bytes::read(text) {
        return sink(literal.map(Step::Push), cursor.at());
    }
    let mut parser =
        Parser { cursor, grouping, names, sink, waiting: Vec::new(), open: Vec::new() };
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
    names: &'a [&'a str],
    sink: &'a mut Sink<'b>,
    /// Operators whose right operand is not yet complete, with their offsets.
    waiting: Vec<(Infix, usize)>,
    open: Vec<Parenthesis>,
}

struct Parenthesis {
    at: usize,
    /// `)`, or `}` around an exponent as TeX writes it.
    closer: char,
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
            if let Some(name) = self.read_variable() {
                return (self.sink)(Ok(Step::Variable(name)), at);
            }
            let is_exponent = self.waiting.last().is_some_and(|(infix, _)| infix.is_power());
            match self.cursor.peek() {
                Some('0'..='9') => return self.read_literal(self.grouping),
                Some('{') if is_exponent => self.open_parenthesis(None)?,
                Some('M' | 'm') if self.cursor.next().is_at_digit() => {
                    self.cursor.advance();
                    self.read_literal(self.grouping)?;
                    return self.apply(Operation::Mersenne, at);
                }
                Some('(') => self.open_parenthesis(None)?,
                Some(letter) if letter.is_alphabetic() => self.open_call()?,
                None | Some(')' | ',' | '*' | '/' | '%' | '^' | '!') => {
                    return Err(Fault::at(at, "a number is missing"));
                }
                Some(_) => return Err(advice::unexpected(self.cursor)),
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
            self.waiting.push((Infix::NEGATE, at));
        }
    }

    fn read_variable(&mut self) -> Option<String> {
        if self.names.is_empty() || self.cursor.is_at_digit() {
            return None;
        }
        let mut ahead = self.cursor;
        let word = ahead.read_word();
        if word.is_empty() || !self.names.contains(&word.as_str()) {
            return None;
        }
        self.cursor = ahead;
        Some(word)
    }

    fn read_literal(&mut self, grouping: Grouping) -> Result<(), Fault> {
        let in_call = self.open.iter().any(|parenthesis| parenthesis.call.is_some());
        let grouping = match grouping {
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
            Some(function) if word.len() > 2 => Err(Fault::at(self.cursor.at(), "`(` is missing")
                .fix(format!("write {}", function.usage()))),
            _ => Err(advice::unknown_word(&word, is_call, self.names).placed(at)),
        }
    }

    fn open_parenthesis(&mut self, call: Option<(&'static Function, usize)>) -> Result<(), Fault> {
        let at = self.cursor.at();
        if self.open.len() == MAX_NESTING {
            return Err(too_deep(at));
        }
        let closer = if self.cursor.peek() == Some('{') { '}' } else { ')' };
        self.cursor.advance();
        let outer_operators = self.waiting.len();
        self.open.push(Parenthesis { at, closer, outer_operators, call, arguments: 1 });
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
                    Some(open) => Err(advice::unclosed(open.closer).placed(open.at)),
                    None => Ok(false),
                };
            };
            match character {
                '!' if self.cursor.next().peek() == Some('!') => {
                    let cause = "ambiguous `!!`, which may mean a double factorial";
                    return Err(Fault::at(at, cause).fix("write n!2 for that, or (n!)!"));
                }
                '!' if self.cursor.next().is_at_digit() => {
                    self.cursor.advance();
                    self.read_literal(Grouping::Unbroken)?;
                    self.apply(Operation::Multifactorial, at)?;
                }
                '!' => self.read_postfix(Operation::Factorial)?,
                '#' => self.read_postfix(Operation::Primorial)?,
                ')' | '}' => self.close_parenthesis(character)?,
                ',' => return self.next_argument().map(|()| true),
                _ if superscript(character).is_some() => self.read_superscript()?,
                _ => return self.read_infix().map(|()| true),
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

    fn read_infix(&mut self) -> Result<(), Fault> {
        let at = self.cursor.at();
        let infix =
            Infix::read(&mut self.cursor).ok_or_else(|| advice::no_operator(self.cursor))?;
        for (earlier, _) in &self.waiting[self.outer_operators()..] {
            earlier.may_precede(infix).map_err(|fault| fault.placed(at))?;
        }
        if !infix.is_power() {
            self.finish_operators(infix.binding())?;
        } else if self.waiting.iter().filter(|(other, _)| other.is_power()).count() == MAX_NESTING {
            return Err(too_deep(at));
        }
        self.waiting.push((infix, at));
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
            _ => return Err(advice::unexpected(self.cursor)),
        }
        self.cursor.advance();
        Ok(())
    }

    fn close_parenthesis(&mut self, closer: char) -> Result<(), Fault> {
        self.finish_operators(0)?;
        let at = self.cursor.at();
        let Some(Parenthesis { call, arguments, .. }) =
            self.open.pop_if(|open| open.closer == closer)
        else {
            return Err(Fault::at(at, format!("unmatched `{closer}`")).fix("remove it, or open it"));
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
        while let Some(&(infix, at)) = self.waiting[self.outer_operators()..].last()
            && infix.binding() >= least_binding
        {
            self.waiting.pop();
            self.apply(infix.operation, at)?;
        }
        Ok(())
    }

    fn outer_operators(&self) -> usize {
        self.open.last().map_or(0, |parenthesis| parenthesis.outer_operators)
    }

    fn apply(&mut self, operation: Operation, at: usize) -> Result<(), Fault> {
        (self.sink)(Ok(Step::Apply(operation)), at)
    }
}

fn too_deep(at: usize) -> Fault {
    Fault::at(at, format!("nesting is deeper than the limit of {MAX_NESTING}"))
}
