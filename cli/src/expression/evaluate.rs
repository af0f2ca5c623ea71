//! Runs the steps of an expression, and refuses each one whose result would be too large.

use arith::Integer;

use super::error::Fault;
use super::literal::Grouping;
use super::operation::Calculator;
use super::parse::{Step, parse};
use super::size::Size;
use super::{MAX_BITS, Options};

/// The bits that all operands waiting for their operators may hold between them: one gibibyte.
const MAX_HELD_BITS: u64 = 8 * MAX_BITS;

/// The value of `text`.
///
/// The rehearsal computes nothing, so `3^6e8 * 3^6e8` is refused before either factor is built.
/// Where its bounds are too loose to tell, the real run tells, since it judges each step again
/// from the exact operands.
pub fn evaluate(text: &str, options: Options) -> Result<Integer, Fault> {
    rehearse(text)?;
    let calculator = Calculator::new(options);
    let (mut sizes, mut values) = (Vec::new(), Vec::new());
    run(text, |step| {
        judge(&step, &mut sizes)?;
        let value = match step {
            Step::Push(literal) => literal.value()?.into(),
            Step::Apply(operation) => {
                let operands = values.split_off(values.len() - operation.arity());
                calculator.apply(operation, &operands)?
            }
        };
        sizes.push(within_limit(Size::of(&value))?);
        values.push(value);
        Ok(())
    })?;
    Ok(values.pop().expect("an expression that parses leaves one value"))
}

fn rehearse(text: &str) -> Result<(), Fault> {
    let mut sizes = Vec::new();
    run(text, |step| {
        let size = judge(&step, &mut sizes)?;
        sizes.push(size.widened());
        Ok(())
    })
}

fn run(text: &str, mut take: impl FnMut(Step) -> Result<(), Fault>) -> Result<(), Fault> {
    parse(text, Grouping::Any, &mut |step, at| take(step?).map_err(|fault| fault.placed(at)))
}

/// Takes the operands of `step` off `sizes`, and returns the size of its result if that may fit.
fn judge(step: &Step, sizes: &mut Vec<Size>) -> Result<Size, Fault> {
    let size = within_limit(match step {
        Step::Push(literal) => Size::from_log2(literal.log2()).widened(),
        Step::Apply(operation) => {
            let first = sizes.len() - operation.arity();
            let size = Size::after(*operation, &sizes[first..]);
            sizes.truncate(first);
            size
        }
    })?;
    let held: f64 = sizes.iter().chain([&size]).map(|size| size.least_bits()).sum();
    if held > MAX_HELD_BITS as f64 {
        return Err(Fault::overall("the values held at once pass the limit of 2^33 bits"));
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
        .fix(format!("the limit is 2^{} bits", MAX_BITS.ilog2())))
}
