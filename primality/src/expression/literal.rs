//! One written number: its radix, digit groups, fraction and exponent.

use arith::Natural;

use super::cursor::Cursor;
use super::error::{Fault, name};
use super::text::{abbreviate, is_group_space};

/// The significant digits that a spreadsheet or a double holds exactly.
const EXACT_DIGITS: usize = 15;
/// Spreadsheets start to show whole numbers in scientific form at 10^11.
const SPREADSHEET_EXPONENT: i64 = 11;
/// Spreadsheets and `%g` round to five places after the point.
const ROUNDED_PLACES: usize = 5;

/// Whether the marks that also separate numbers may group digits. The others always may.
#[derive(Clone, Copy, PartialEq)]
pub enum Grouping {
    /// The text is one number: commas and spaces group.
    Any,
    /// Commas part the arguments of a function.
    NoCommas,
    /// The text may be a list: neither commas nor ordinary spaces group.
    Unbroken,
}

impl Grouping {
    fn allows(self, mark: char) -> bool {
        match mark {
            ',' => self == Self::Any,
            ' ' => self != Self::Unbroken,
            _ => matches!(mark, '_' | '\'' | '.') || is_group_space(mark),
        }
    }
}

/// A whole number that has been read but not yet converted: `digits` · `radix`^`zeros`.
#[derive(Clone)]
pub struct Literal {
    digits: String,
    radix: u32,
    zeros: u64,
}

impl Literal {
    pub fn new(digits: String, radix: u32) -> Self {
        Self { digits, radix, zeros: 0 }
    }

    /// Reads the number at the cursor, which stands on a digit. The outer fault is one of form;
    /// the inner one is a well-formed number that is not whole, or not certain.
    pub fn read(cursor: &mut Cursor, grouping: Grouping) -> Result<Result<Self, Fault>, Fault> {
        let prefix = cursor.next().peek().filter(|_| cursor.peek() == Some('0'));
        match prefix.map(|letter| letter.to_ascii_lowercase()) {
            Some('x') => read_prefixed(cursor, 16, "hexadecimal").map(Ok),
            Some('o') => read_prefixed(cursor, 8, "octal").map(Ok),
            Some('b') => read_prefixed(cursor, 2, "binary").map(Ok),
            _ => Decimal::read(cursor, grouping).map(Decimal::into_whole),
        }
    }

    /// log₂ of the value, from the leading digits and the length; −∞ for zero.
    pub fn log2(&self) -> f64 {
        let digits = self.digits.trim_start_matches('0');
        let (leading, rest) = digits.split_at(digits.len().min(64));
        let radix = f64::from(self.radix);
        let values = leading.chars().filter_map(|digit| digit.to_digit(self.radix));
        let leading = values.fold(0.0, |value, digit| value * radix + f64::from(digit));
        leading.log2() + (rest.len() as f64 + self.zeros as f64) * radix.log2()
    }

    pub fn value(&self) -> Result<Natural, arith::Error> {
        let digits = Natural::from_str_radix(&self.digits, self.radix)?;
        if self.zeros == 0 || digits.is_zero() {
            return Ok(digits);
        }
        Ok(digits * Natural::from(self.radix).pow(self.zeros))
    }
}

fn read_prefixed(cursor: &mut Cursor, radix: u32, radix_name: &str) -> Result<Literal, Fault> {
    *cursor = cursor.next().next();
    let mut digits = String::new();
    loop {
        let length = cursor.read_digits(radix, &mut digits);
        if let Some(stray) = cursor.peek().filter(char::is_ascii_alphanumeric) {
            return Err(Fault::at(cursor.at(), format!("`{stray}` is no {radix_name} digit")));
        }
        if length == 0 {
            return Err(Fault::at(cursor.at(), format!("{radix_name} digits are missing")));
        }
        if !cursor.eat('_') {
            return Ok(Literal::new(digits, radix));
        }
    }
}

/// A decimal number as written, which may turn out not to be whole.
#[derive(Default)]
struct Decimal {
    /// Those before the point and those after it.
    digits: String,
    /// The mark between groups of digits, if there are groups.
    group_mark: Option<char>,
    /// The decimal point or comma, and its offset.
    point: Option<(char, usize)>,
    /// The digits after the point.
    places: usize,
    exponent: Option<Exponent>,
}

#[derive(Clone, Copy)]
struct Exponent {
    at: usize,
    value: i64,
    capital: bool,
    plus: bool,
}

impl Decimal {
    fn read(cursor: &mut Cursor, grouping: Grouping) -> Result<Self, Fault> {
        let mut number = Self::default();
        cursor.read_digits(10, &mut number.digits);
        while let Some(mark) = mark_before_digit(*cursor).filter(|&mark| grouping.allows(mark)) {
            let at = cursor.at();
            cursor.advance();
            let before = number.digits.len();
            let length = cursor.read_digits(10, &mut number.digits);
            let next_mark = mark_before_digit(*cursor).filter(|&mark| grouping.allows(mark));
            if number.is_point(mark, length, next_mark) {
                (number.point, number.places) = (Some((mark, at)), length);
                break;
            }
            number.check_group(mark, before, length).map_err(|fault| fault.placed(at))?;
            number.group_mark = Some(mark);
        }
        number.exponent = Exponent::read(cursor);
        Ok(number)
    }

    /// Whether `mark`, followed by `length` digits and then `next_mark`, starts a fraction.
    fn is_point(&self, mark: char, length: usize, next_mark: Option<char>) -> bool {
        match mark {
            _ if self.group_mark == Some(mark) => false,
            '.' => !matches!(next_mark, Some('.' | ',')),
            ',' => length != 3 && next_mark.is_none(),
            _ => false,
        }
    }

    /// Checks a group of `length` digits that follows `before` others. Underscores may stand
    /// anywhere; any other mark might also part two numbers, so it must make regular thousands.
    fn check_group(&self, mark: char, before: usize, length: usize) -> Result<(), Fault> {
        let same_kind =
            |first: char| first == mark || first.is_whitespace() && mark.is_whitespace();
        let regular = match self.group_mark {
            Some(first) => same_kind(first) && (mark == '_' || length == 3),
            None => mark == '_' || length == 3 && self.may_lead_groups(before),
        };
        if regular {
            return Ok(());
        }
        let mark = if mark.is_whitespace() { "a space".to_owned() } else { name(mark) };
        Err(Fault::overall(format!("{mark} splits the digits, but not into thousands"))
            .fix("remove it, or give several numbers one by one"))
    }

    /// Whether the first `length` digits could be the first of several groups.
    fn may_lead_groups(&self, length: usize) -> bool {
        length <= 3 && !self.digits.starts_with('0')
    }

    fn into_whole(mut self) -> Result<Literal, Fault> {
        self.refuse_ambiguous_point()?;
        self.refuse_rounded()?;
        let shift = self.shift();
        if shift < 0 {
            let spare_zeros = self.digits.len() - self.digits.trim_end_matches('0').len();
            if spare_zeros < self.digits.len() {
                if shift.unsigned_abs() > spare_zeros as u64 {
                    return Err(self.not_whole());
                }
                self.digits.truncate(self.digits.len() - shift.unsigned_abs() as usize);
            }
        }
        Ok(Literal { digits: self.digits, radix: 10, zeros: shift.max(0) as u64 })
    }

    /// The power of ten that multiplies `digits`.
    fn shift(&self) -> i64 {
        self.exponent.map_or(0, |exponent| exponent.value).saturating_sub(self.places as i64)
    }

    fn not_whole(&self) -> Fault {
        let fault = Fault::overall("not a whole number");
        match (self.point, self.exponent) {
            (Some((',', at)), _) => fault.placed(at).fix("give several numbers one by one"),
            (Some((_, at)), _) | (None, Some(Exponent { at, .. })) => fault.placed(at),
            (None, None) => fault,
        }
    }

    /// `1.003` is a thousand and three in Berlin, and little more than one in Boston.
    fn refuse_ambiguous_point(&self) -> Result<(), Fault> {
        let whole = self.digits.len() - self.places;
        let bare = self.group_mark.is_none() && self.exponent.is_none();
        match self.point {
            Some((_, at)) if bare && self.places == 3 && self.may_lead_groups(whole) => {
                let (thousands, units) = self.digits.split_at(whole);
                let other = if units == "000" { format!(" or {thousands}") } else { String::new() };
                let cause = "ambiguous point, which may group thousands or start a fraction";
                Err(Fault::at(at, cause).fix(format!("write {}{other}", self.digits)))
            }
            _ => Ok(()),
        }
    }

    /// Programs that hold numbers as floats print `1.23457E+17`, and the lost digits are the very
    /// ones that decide primality. People write `1e9` or `2.5e6`, and mean exactly that.
    fn refuse_rounded(&self) -> Result<(), Fault> {
        let Some(Exponent { at, value, capital, plus }) = self.exponent else { return Ok(()) };
        let printed_by_program = self.places >= ROUNDED_PLACES
            || plus && (self.places > 0 || capital && value >= SPREADSHEET_EXPONENT);
        let lost_digits = self.shift() > 0 || plus && self.places >= EXACT_DIGITS;
        if !(printed_by_program && lost_digits) || self.digits.bytes().all(|digit| digit == b'0') {
            return Ok(());
        }
        let exact = abbreviate(&format!("{}e{}", self.digits, self.shift()));
        Err(Fault::at(at, "looks rounded by a spreadsheet, so digits are lost")
            .fix(format!("export the cell as text, or write {exact} if that is exact")))
    }
}

impl Exponent {
    fn read(cursor: &mut Cursor) -> Option<Self> {
        let letter = cursor.peek().filter(|letter| matches!(letter, 'e' | 'E'))?;
        let mut ahead = cursor.next();
        let plus = ahead.eat('+');
        let minus = !plus && ahead.eat('-');
        if !ahead.is_at_digit() {
            return None;
        }
        let mut digits = String::new();
        ahead.read_digits(10, &mut digits);
        // An exponent that overflows is far beyond the size limit either way.
        let magnitude = digits.parse().unwrap_or(i64::MAX);
        let value = if minus { -magnitude } else { magnitude };
        let at = std::mem::replace(cursor, ahead).at();
        Some(Self { at, value, capital: letter == 'E', plus })
    }
}

fn mark_before_digit(cursor: Cursor) -> Option<char> {
    cursor.peek().filter(|_| cursor.next().is_at_digit())
}
