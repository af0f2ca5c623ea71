//! `calc`: the values of expressions.

use arith::Integer;
use arith::cost::Cost;

use crate::failure::Failure;
use crate::input::{Reader, Sources};
use crate::options::CostOption;
use crate::output::Page;
use crate::session::Session;
use crate::status::Status;
use crate::{expression, items};

/// Evaluate expressions on integers of any size
#[derive(clap::Args)]
#[command(after_help = "\
Operators: + - * / % ^ ( ), n! and n# (primorial). / rounds down.
Numbers:   0xff, 0o17, 0b101, 1e9, M127 (2^127 - 1)
Functions: gcd lcm powmod invmod isqrt iroot jacobi legendre crt(a,m,b,n)
           bits digits phi lambda order(a,n) primroot

Examples:
  primewitness calc '2^127 - 1' 'powmod(2, 340, 341)'
  primewitness calc '3^10000 * 7^5000' --cost karatsuba")]
pub(crate) struct Arguments {
    #[command(flatten)]
    sources: Sources,
    #[command(flatten)]
    cost: CostOption,
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    let options = expression::Options { floor_division: true, ..session.expression_options() };
    let reader = Reader::new(arguments.sources.clone()).with_negatives();
    items::answer(session, reader, None, |batch| {
        for item in batch.items() {
            // Anything but a plain word may take long, so the answers before it go out first.
            if item.word().is_none() {
                session.flush();
            }
            session.busy(|| {
                let (value, cost) = arguments.cost.measure(|| item.integer(options));
                session.print_soon(|page| match value {
                    Ok(value) => print(page, item.label(), &value, cost),
                    Err(error) => page.fail(&Failure::of_expression(&error).at(item)),
                });
            });
        }
    });
    Ok(())
}

fn print(page: &mut Page, label: Option<&str>, value: &Integer, cost: Option<Cost>) {
    page.label(label);
    page.result(
        Status::Yes,
        |json| _ = json.signed("value", value).cost(cost),
        |text| {
            text.push(if value.is_negative() { "-" } else { "" }).bare(value.magnitude());
            text.cost(cost);
        },
    );
    page.label(None);
}
