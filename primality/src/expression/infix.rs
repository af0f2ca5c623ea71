//! The operators that stand between two operands, and how tightly each binds.

use super::cursor::Cursor;
use super::error::Fault;
use super::function::Operation::{self, *};

/// An operator as it was written.
#[derive(Clone, Copy)]
pub struct Infix {
    symbol: &'static str,
    pub operation: Operation,
}

/// Where one symbol starts another, the longer comes first.
const SYMBOLS: [(&str, Operation); 12] = [
    ("+", Add),
    ("-", Subtract),
    ("**", Power),
    ("*", Multiply),
    ("^", Power),
    ("/", Divide),
    ("%", Remainder),
    ("mod", Remainder),
    ("<<", ShiftLeft),
    (">>", ShiftRight),
    ("\\cdot", Multiply),
    ("\\times", Multiply),
];

impl Infix {
    /// A sign has no left operand, but waits for its right one as the others do.
    pub const NEGATE: Self = Self { symbol: "-", operation: Negate };

    /// Passes the operator at the cursor, if there is one.
    pub fn read(cursor: &mut Cursor) -> Option<Self> {
        let (symbol, operation) = SYMBOLS.into_iter().find(|(symbol, _)| cursor.eat_all(symbol))?;
        Some(Self { symbol, operation })
    }

    pub fn is_power(self) -> bool {
        self.operation == Power
    }

    /// The greater, the tighter.
    pub fn binding(self) -> u8 {
        match self.operation {
            Add | Subtract => 1,
            Negate => 3,
            Power => 4,
            _ => 2,
        }
    }

    /// Refuses `a self b later c` where languages disagree on what it means. `1<<61-1` is 2^60 in
    /// C and 2^61 − 1 in Go; `a + b mod m` reduces the sum in a textbook and only b in Pascal.
    pub fn may_precede(self, later: Self) -> Result<(), Fault> {
        let is_disputed = |infix: Self| matches!(infix.symbol, "mod" | "<<" | ">>");
        let is_ambiguous = match (is_disputed(self), is_disputed(later)) {
            (true, false) => !later.is_power(),
            (true, true) => (self.symbol == "mod") && (later.symbol != "mod"),
            (false, true) => self.binding() < later.binding(),
            (false, false) => false,
        };
        if !is_ambiguous {
            return Ok(());
        }
        let (first, second) = (self.symbol, later.symbol);
        Err(Fault::overall(format!("ambiguous order of `{first}` and `{second}`"))
            .fix(format!("write (a {first} b) {second} c or a {first} (b {second} c)")))
    }
}
