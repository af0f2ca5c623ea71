//! Runs the steps of an expression, and refuses each one whose result would be too large.

use std::borrow::Cow;

use arith::Integer;

use super::error::{ErrorKind, Fault};
use super::explain::Tracer;
use super::literal::Grouping;
use super::operation::Machine;
use super::parse::{Step, parse};
use super::size::Size;
use super::{Calculator, MAX_BITS};
use crate::Control;

/// The bits that all operands waiting for their operators may hold between them: one gibibyte.
const MAX_HELD_BITS: u64 = 8 * MAX_BITS;

/// Where the steps come from.
#[derive(Clone, Copy)]
pub enum Program<'a> {
    Steps(&'a [(Step, usize)]),
    /// A text and the names of its variables, to be parsed anew for each run.
    Text(&'a str, &'a [&'a str]),
}

impl Program<'_> {
    fn run(self, mut take: impl FnMut(&Step) -> Result<(), Fault>) -> Result<(), Fault> {
        let mut take_at = |step: &Step, at| take(step).map_err(|fault| fault.placed(at));
        match self {
            Self::Steps(steps) => steps.iter().try_for_each(|(step, at)| take_at(step, *at)),
            Self::Text(text, names) => {
                parse(text, Grouping::Any, names, &mut |step, at| take_at(&step?, at))
            }
        }
    }
}

/// The value of `program`.
///
/// The rehearsal computes nothing, so `3^6e8 * 3^6e8` is refused before either factor is built.
/// Where its bounds are too loose to tell, the real run tells, since it judges each step again
/// from the exact operands.
pub(super) fn evaluate(
    program: Program,
    calculator: &Calculator,
    mut tracer: Option<Tracer>,
    control: Control,
) -> Result<Integer, Fault> {
    rehearse(program, calculator)?;
    let machine = Machine::new(calculator, control);
    let mut sizes = Vec::new();
    let mut values: Vec<Cow<Integer>> = Vec::new();
    program.run(|step| {
        judge(step, &mut sizes, calculator)?;
        let value = match step {
            Step::Push(literal) => Cow::Owned(literal.value()?.into()),
            Step::Variable(name) => Cow::Borrowed(variable(name, calculator)?),
            &Step::Apply(operation) => {
                let taken = values.split_off(values.len() - operation.arity());
                let operands: Vec<&Integer> = taken.iter().map(Cow::as_ref).collect();
                if let Some(size) = Size::from_operands(operation, &operands) {
                    within_limit(size)?;
                }
                let traced = match &mut tracer {
                    Some(tracer) => tracer.apply(operation, &operands)?,
                    None => None,
                };
                Cow::Owned(traced.map_or_else(|| machine.apply(operation, &operands), Ok)?)
            }
        };
        sizes.push(within_limit(Size::of(&value))?);
        values.push(value);
        Ok(())
    })?;
    Ok(values.pop().expect("an expression that parses leaves one value").into_owned())
}

fn rehearse(program: Program, calculator: &Calculator) -> Result<(), Fault> {
    let mut sizes = Vec::new();
    program.run(|step| {
        let size = judge(step, &mut sizes, calculator)?;
        sizes.push(size.widened());
        Ok(())
    })
}

fn variable<'a>(name: &str, calculator: &'a Calculator) -> Result<&'a Integer, Fault> {
    let bound = calculator.variables.iter().find(|(other, _)| other == name);
    let (_, value) = bound.ok_or_else(|| Fault::overall(format!("`{name}` has no value")))?;
    Ok(value)
}

/// Takes the operands of `step` off `sizes`, and returns the size of its result if that may fit.
fn judge(step: &Step, sizes: &mut Vec<Size>, calculator: &Calculator) -> Result<Size, Fault> {
    let size = within_limit(match step {
        Step::Push(literal) => Size::from_log2(literal.log2()).widened(),
        Step::Variable(name) => Size::of(variable(name, calculator)?),
        Step::Apply(operation) => {
            let first = sizes.len() - operation.arity();
            let size = Size::after(*operation, &sizes[first..]);
            sizes.truncate(first);
            size
        }
    })?;
    let held: f64 = sizes.iter().chain([&size]).map(|size| size.least_bits()).sum();
    if held > MAX_HELD_BITS as f64 {
        return Err(Fault::overall("the values held at once pass the limit of 2^33 bits")
            .of_kind(ErrorKind::TooLarge));
    }
    Ok(size)
}

fn within_limit(size: Size) -> Result<Size, Fault> {
    if !size.is_over_limit() {
        return Ok(size);
    }
    let length = match size.least_bits() {
        bits if bits.is_finite() => format!("about {bits:.2e}"),
        _ => "over 1e308".to_owned(),
    };
    Err(Fault::overall(format!("too large: a value of {length} bits"))
        .fix(format!("the limit is 2^{} bits", MAX_BITS.ilog2()))
        .of_kind(ErrorKind::TooLarge))
}
