//! `test`: a verdict with its evidence for each number.

mod checkpoint;
pub(super) mod method;

use std::mem;
use std::path::PathBuf;
use std::time::Duration;

use arith::Natural;
use arith::cost::Cost;
use primality::Control;
use primality::testing::{self, Test};
use primality::verdict::Verdict;
use rand::SeedableRng;
use rand::rngs::ChaCha12Rng;

use self::method::MethodOptions;
use crate::failure::Failure;
use crate::input::{Batch, Item, Reader, Sources};
use crate::items::{self, Quick};
use crate::options::{self, CostOption};
use crate::output::Page;
use crate::session::Session;

/// Numbers go to the library together until they hold this many bits, since a short line such as
/// `2^1e9` can stand for a huge one.
const GROUP_BITS: u64 = 1 << 26;
/// A longer number may be silent for a while, so the answers before it are not left in a buffer.
const SLOW_BITS: u64 = 1 << 12;
/// Numbers of about 4096 bits take milliseconds, so a thread can take a whole batch of them.
const QUICK_DIGITS: usize = 1250;
/// Such a batch is tested and printed in runs whose verdicts stay in the processor's cache.
const NUMBERS_IN_CACHE: usize = 1024;

/// Test numbers for primality, with evidence
#[derive(clap::Args)]
#[command(after_help = "\
Methods: auto naive trial wilson fermat simplified-solovay-strassen lehmann
  solovay-strassen miller-rabin miller baillie-psw lucas pocklington morrison
  proth lucas-lehmer riesel aks ecpp
Example: primewitness test 561 --method miller-rabin --base 7")]
pub(crate) struct Arguments {
    #[command(flatten)]
    sources: Sources,
    #[command(flatten)]
    method: MethodOptions,
    #[command(flatten)]
    cost: CostOption,
    /// Go on from probable-prime to a proof
    #[arg(long)]
    prove: bool,
    /// Save and resume lucas-lehmer, proth or riesel
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
    /// Seconds between saves [default: 1 or more]
    #[arg(long, value_name = "S", requires = "checkpoint", value_parser = options::seconds)]
    save_every: Option<Duration>,
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    let test = arguments.method.test(session)?.prove(arguments.prove);
    let reader = Reader::new(arguments.sources.clone());
    if let Some(path) = &arguments.checkpoint {
        return checkpoint::run(arguments, path, &test, reader, session);
    }
    let (cost, rng) = (arguments.cost, session.rng()?);
    let mut tester = Tester { test: &test, cost, rng, session, warned_bits: 0 };
    // Only plain `auto` is sure to be quick and to draw no bases, so that order does not matter.
    let order_is_free =
        arguments.method.is_plain_auto() && !arguments.prove && arguments.cost.model.is_none();
    let answer = |batch: &Batch, page: &mut Page| answer_alone(&test, batch, page, session);
    let quick = order_is_free.then_some(Quick { digits: QUICK_DIGITS, answer: &answer });
    items::answer(session, reader, quick, |batch| {
        session.busy(|| tester.answer(batch));
    });
    Ok(())
}

fn answer_alone(test: &Test, batch: &Batch, page: &mut Page, session: &Session) {
    let (mut never_drawn, mut numbers) = (ChaCha12Rng::seed_from_u64(0), Vec::new());
    let mut start = 0;
    while start < batch.len() {
        // A run of numbers ends at a bad item, if not sooner.
        let mut failure = None;
        let run = (start..batch.len()).take(NUMBERS_IN_CACHE).map(|index| batch.item(index));
        numbers.clear();
        numbers
            .extend(run.map_while(|item| session.item(item).map_err(|it| failure = Some(it)).ok()));
        let mut asked = numbers.iter().zip(start..);
        test.run_each(&numbers, &mut never_drawn, Control::new().threads(1), |answer| {
            let (n, index) = asked.next().expect("each number gets one answer");
            print(page, batch.item(index), n, &answer, None);
        });
        start += numbers.len() + usize::from(failure.is_some());
        failure.iter().for_each(|failure| page.fail(failure));
    }
}

struct Tester<'a> {
    test: &'a Test,
    cost: CostOption,
    rng: ChaCha12Rng,
    session: &'a Session,
    /// The size of the last number that was said to take long. A list of like sizes gets one note.
    warned_bits: u64,
}

/// Numbers that go to the library in one call, each with the bad items that follow it.
#[derive(Default)]
struct Group<'a> {
    items: Vec<(Item<'a>, Vec<Failure>)>,
    numbers: Vec<Natural>,
    bits: u64,
}

impl Tester<'_> {
    fn answer(&mut self, batch: &Batch) {
        let mut group = Group::default();
        for item in batch.items() {
            match (self.session.item(item), group.items.last_mut()) {
                (Err(failure), None) => self.session.fail(&failure),
                (Err(failure), Some((_, failures))) => failures.push(failure),
                (Ok(n), _) if self.cost.model.is_some() => self.answer_measured(item, &n),
                (Ok(n), _) => {
                    if n.bits() > self.warned_bits + self.warned_bits / 8
                        && method::warn_if_long(self.test, item.text(), &n, self.session)
                    {
                        self.warned_bits = n.bits();
                    }
                    group.bits += n.bits();
                    group.numbers.push(n);
                    group.items.push((item, Vec::new()));
                }
            }
            if group.bits >= GROUP_BITS {
                self.answer_group(mem::take(&mut group));
            }
        }
        self.answer_group(group);
    }

    fn answer_group(&mut self, Group { items, numbers, .. }: Group) {
        let Tester { test, rng, session, .. } = self;
        let mut asked = numbers.iter().zip(items).peekable();
        let sink = |answer| {
            let (n, (item, failures)) = asked.next().expect("each number gets one answer");
            session.print_soon(|page| {
                print(page, item, n, &answer, None);
                failures.iter().for_each(|failure| page.fail(failure));
            });
            if asked.peek().is_none_or(|(next, _)| next.bits() > SLOW_BITS) {
                session.flush();
            }
        };
        session.work(|control| test.run_each(&numbers, rng, control, sink));
    }

    fn answer_measured(&mut self, item: Item, n: &Natural) {
        let Tester { test, cost, rng, session, .. } = self;
        let (answer, cost) = session.work(|control| cost.measure(|| test.run(n, rng, control)));
        session.print_soon(|page| print(page, item, n, &answer, cost));
        session.flush();
    }
}

#[inline]
fn print(
    page: &mut Page,
    item: Item,
    n: &Natural,
    answer: &Result<Verdict, testing::Error>,
    cost: Option<Cost>,
) {
    page.label(item.label());
    match answer {
        Ok(verdict) => page.verdict(item.text(), n, verdict, cost),
        Err(error) => page.fail(&method::failure(error).at(item)),
    }
}
