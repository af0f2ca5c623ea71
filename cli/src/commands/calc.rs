//! `calc`: the values of expressions.

use arith::Integer;
use arith::cost::Cost;
use arith::trace::{LimbBase, Step};
use primality::expression::{Variant, Working};

use crate::failure::Failure;
use crate::input::{Item, Reader, Sources};
use crate::options::{self, CostOption, named};
use crate::output::{Object, Page, Text};
use crate::session::Session;
use crate::status::Status;
use crate::{expression, items};

/// Evaluate expressions on integers of any size
#[derive(clap::Args)]
#[command(after_help = "\
Operators: + - * / % mod ^ << >> n! n!k n#, and / rounds down. 0xff, 1e9, M127
Functions: gcd lcm powmod invmod sqrtmod isqrt iroot jacobi legendre crt bits pi
  digits phi lambda order primroot R fib lucas binomial nextprime prevprime
HOW, in place of the usual method: binary-gcd, extended-gcd or montgomery
Example: primewitness calc '2^127 - 1' 'powmod(7, 35, 561)' --explain")]
pub(crate) struct Arguments {
    #[command(flatten)]
    sources: Sources,
    #[command(flatten)]
    cost: CostOption,
    /// Show the working of *, powmod, gcd, jacobi, crt
    #[arg(long, value_name = "HOW", require_equals = true, hide_possible_values = true)]
    #[arg(value_parser = named(Variant::ALL, Variant::name), conflicts_with = "model")]
    explain: Option<Option<Variant>>,
    /// The base of the limbs that it shows [default: 10]
    #[arg(long, value_name = "B", value_parser = limb_base, requires = "explain")]
    limb_base: Option<LimbBase>,
}

impl Arguments {
    fn working(&self) -> Option<Working> {
        let working = Working::default().limb_base(self.limb_base.unwrap_or_default());
        Some(self.explain?.map_or(working, |variant| working.variant(variant)))
    }
}

fn limb_base(text: &str) -> Result<LimbBase, String> {
    let base = options::word(text).map_err(|error| error.to_string())?;
    let base = u32::try_from(base).ok().and_then(LimbBase::new);
    base.ok_or_else(|| format!("give a base from 2 to {}", LimbBase::MAX))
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
                let (value, cost) = arguments.cost.measure(|| match arguments.working() {
                    Some(working) => explain(item, working, options, session),
                    None => item.integer(options),
                });
                session.print_soon(|page| match value {
                    Ok(value) => print(page, item.label(), &value, cost),
                    Err(error) => page.fail(&Failure::of_expression(&error).at(item)),
                });
            });
        }
    });
    Ok(())
}

/// Prints the steps of an item, and returns its value.
fn explain(
    item: Item,
    working: Working,
    options: expression::Options,
    session: &Session,
) -> Result<Integer, expression::Error> {
    let steps = std::cell::Cell::new(0);
    let show = |step: Step| {
        steps.update(|count| count + 1);
        show(&step, session);
    };
    let calculator = options.calculator();
    let value = item.value(|text| {
        Ok(session.work(|control| calculator.explain(text, working, control, show))?)
    })?;
    if steps.get() == 0 {
        session.note(format_args!(
            "{} has no working to show; there is some for powmod, gcd, invmod, jacobi, crt and \
             products of two limbs or more",
            expression::abbreviate(item.text().trim())
        ));
    }
    Ok(value)
}

fn show(step: &Step, session: &Session) {
    let json = |json: &mut Object| {
        json.name("step", step.kind).string("text", &step.to_string()).integer("depth", step.depth);
        json.object("values", |json| {
            step.values.iter().for_each(|(name, value)| _ = json.signed(name, value));
        });
    };
    let text = |text: &mut Text| {
        let sentence = step.text_with(|n| text.brief(n));
        let lead = if step.kind == "plan" { String::new() } else { "  ".repeat(step.depth) + "- " };
        text.paragraph(&lead, &sentence);
    };
    session.result(Status::Yes, json, text);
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
