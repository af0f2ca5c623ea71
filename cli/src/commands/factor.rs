//! `factor`: prime factors, printed as GNU `factor` prints them.

use std::iter;
use std::time::Duration;

use arith::Natural;
use primality::Control;
use primality::factor::{self, Factorization};

use crate::failure::Failure;
use crate::input::{Batch, Reader, Sources};
use crate::items::{self, Quick};
use crate::options;
use crate::output::Page;
use crate::session::Session;
use crate::status::Status;

/// Numbers of up to 128 bits take milliseconds, so a thread can take a whole batch of them.
const QUICK_DIGITS: usize = 39;

/// Print the prime factors of numbers
#[derive(clap::Args)]
#[command(after_help = "\
Factors above 2^64 are probable primes. When time runs out, what is left is
printed last, as (unfactored: N), and the exit status is 3.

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
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    let answer = |batch: &Batch, page: &mut Page| {
        let mut factors = Vec::new();
        for item in batch.items() {
            // A word takes a millisecond at worst, so it needs no time limit.
            if let Some(word) = item.word() {
                let found = factor::factor_word(word).into_iter();
                factors.clear();
                factors.extend(found.map(|(prime, power)| (prime.into(), power.into())));
                arguments.print(page, &word.into(), &factors, None);
                continue;
            }
            match session.item(item).map(|n| arguments.factor(&n, Control::new().threads(1))) {
                Ok(found) => {
                    arguments.print(page, found.number(), found.factors(), found.unfactored())
                }
                Err(failure) => page.fail(&failure),
            }
        }
    };
    let reader = Reader::new(arguments.sources.clone()).allow_empty();
    items::answer(
        session,
        reader,
        Some(Quick { digits: QUICK_DIGITS, answer: &answer }),
        |batch| {
            for item in batch.items() {
                match session.busy(|| session.item(item)) {
                    Ok(n) => {
                        let found = session.work(|control| arguments.factor(&n, control));
                        session.print_soon(|page| {
                            arguments.print(page, &n, found.factors(), found.unfactored());
                        });
                    }
                    Err(failure) => session.fail(&failure),
                }
            }
        },
    );
    Ok(())
}

impl Arguments {
    fn factor(&self, n: &Natural, control: Control) -> Factorization {
        match self.timeout {
            Some(limit) => factor::factor_within(n, limit, control),
            None => factor::factor(n, control),
        }
    }

    fn print(
        &self,
        page: &mut Page,
        n: &Natural,
        factors: &[(Natural, u64)],
        rest: Option<&Natural>,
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
                text.push("\n");
            },
        );
    }
}
