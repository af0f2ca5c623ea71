//! `factor`: prime factors, printed as GNU `factor` prints them.

use std::iter;
use std::time::{Duration, Instant};

use arith::Natural;
use arith::cost::Cost;
use primality::Control;
use primality::factor::{self, Factorization};

use crate::expression;
use crate::failure::Failure;
use crate::input::{Batch, Item, Reader, Sources};
use crate::interrupt::Interrupt;
use crate::items::{self, Quick};
use crate::options::{self, CostOption};
use crate::output::Page;
use crate::session::Session;
use crate::status::Status;

/// Numbers of up to 128 bits take milliseconds, so a thread can take a whole batch of them.
const QUICK_DIGITS: usize = 39;

/// Print the prime factors of numbers
#[derive(clap::Args)]
#[command(after_help = "\
Factors above 2^64 are probable primes. On Ctrl-C, or when time runs out (exit
status 3), what is left is printed last, as (unfactored: N).

Examples:
  primewitness factor 12 2^128+1
  seq 1000 | primewitness factor --exponents")]
pub(crate) struct Arguments {
    #[command(flatten)]
    sources: Sources,
    /// Print a repeated factor once, as 2^3
    #[arg(short, long)]
    exponents: bool,
    /// Spend at most this long on each number
    #[arg(long, value_name = "SECONDS", value_parser = options::seconds)]
    timeout: Option<Duration>,
    #[command(flatten)]
    cost: CostOption,
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    let reader = Reader::new(arguments.sources.clone()).replacing_gnu();
    let answer = |batch: &Batch, page: &mut Page| arguments.answer_quickly(batch, page, session);
    let quick = Quick { digits: QUICK_DIGITS, answer: &answer };
    let interrupt = Interrupt::install()?;
    items::answer(session, reader, arguments.cost.model.is_none().then_some(quick), |batch| {
        for item in batch.items() {
            if let Err(failure) = arguments.answer(item, &interrupt, session) {
                session.fail(&failure.at(item));
            }
        }
    });
    Ok(())
}

impl Arguments {
    fn answer_quickly(&self, batch: &Batch, page: &mut Page, session: &Session) {
        let mut factors = Vec::new();
        for item in batch.items() {
            page.label(item.label());
            // A word takes a millisecond at worst, so it needs no time limit.
            if let Some(word) = item.word() {
                let found = factor::factor_word(word).into_iter();
                factors.clear();
                factors.extend(found.map(|(prime, power)| (prime.into(), power.into())));
                self.print(page, &word.into(), &factors, None, None);
                continue;
            }
            match session.item(item) {
                Ok(n) => {
                    let found = factor_within(&n, self.timeout, Control::new().threads(1));
                    self.print(page, &n, found.factors(), found.unfactored(), None);
                }
                Err(failure) => page.fail(&failure),
            }
        }
    }

    /// Prints the factors found so far if Ctrl-C comes, and only then lets it end the process.
    fn answer(&self, item: Item, interrupt: &Interrupt, session: &Session) -> Result<(), Failure> {
        let start = Instant::now();
        let options = expression::Options { timeout: self.timeout, ..session.expression_options() };
        let n = session.busy(|| item.natural(options));
        let n = n.map_err(|error| Failure::of_expression(&error))?;
        let time_left = self.timeout.map(|timeout| timeout.saturating_sub(start.elapsed()));
        interrupt.hold_back();
        let (found, cost) = session.work_until(
            || interrupt.is_pending(),
            |control| self.cost.measure(|| factor_within(&n, time_left, control)),
        );
        session.print_soon(|page| {
            page.label(item.label());
            self.print(page, &n, found.factors(), found.unfactored(), cost);
        });
        if n.bits() > 64 || interrupt.is_pending() {
            session.flush();
        }
        Ok(interrupt.release()?)
    }

    fn print(
        &self,
        page: &mut Page,
        n: &Natural,
        factors: &[(Natural, u64)],
        rest: Option<&Natural>,
        cost: Option<Cost>,
    ) {
        let repeated =
            || factors.iter().flat_map(|(prime, power)| iter::repeat_n(prime, *power as usize));
        page.result(
            if rest.is_some() { Status::Undecided } else { Status::Yes },
            |json| {
                json.natural("n", n).naturals("factors", repeated());
                if let Some(rest) = rest {
                    json.natural("unfactored", rest);
                }
                json.cost(cost);
            },
            |text| {
                text.natural(n).push(":");
                for (prime, power) in factors {
                    text.push(" ").natural(prime);
                    match power {
                        2.. if self.exponents => write!(text, "^{power}"),
                        _ => (1..*power).for_each(|_| _ = text.push(" ").natural(prime)),
                    }
                }
                if let Some(rest) = rest {
                    text.push(" (").paint(Status::Undecided, "unfactored").push(": ");
                    text.natural(rest).push(")");
                }
                text.push("\n").cost(cost);
            },
        );
    }
}

fn factor_within(n: &Natural, limit: Option<Duration>, control: Control) -> Factorization {
    match limit {
        Some(limit) => factor::factor_within(n, limit, control),
        None => factor::factor(n, control),
    }
}
