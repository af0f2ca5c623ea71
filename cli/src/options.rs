//! The options that every command takes, and readers for the values of options.

use std::time::Duration;

use arith::Kernel;
use arith::cost::{self, Cost, Model};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use rand::SeedableRng;
use rand::rngs::ChaCha12Rng;

use crate::expression;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Print one JSON object a line
    #[arg(long, global = true)]
    pub(crate) json: bool,
    /// Print numbers in hexadecimal
    #[arg(long, global = true)]
    pub(crate) hex: bool,
    /// Print no results, notes or progress; the exit status tells
    #[arg(short, long, global = true)]
    pub(crate) quiet: bool,
    /// Run a job that was refused as too long
    #[arg(long, global = true)]
    pub(crate) force: bool,
    /// Make random choices repeatable, whatever the threads and kernel
    #[arg(long, global = true, value_name = "S", value_parser = seed)]
    pub(crate) seed: Option<Seed>,
    /// Use at most T threads [default: all cores]
    #[arg(long, global = true, value_name = "T", value_parser = threads)]
    pub(crate) threads: Option<usize>,
    /// Cap the instruction set [default: auto]
    #[arg(long, global = true, value_name = "K", value_parser = kernel())]
    pub(crate) kernel: Option<KernelCap>,
}

/// The value of `--kernel`: `None` for `auto`.
#[derive(Clone, Copy)]
pub(crate) struct KernelCap(pub(crate) Option<Kernel>);

/// The value of `--seed`.
#[derive(Clone, Copy)]
pub(crate) enum Seed {
    Word(u64),
    Key([u8; 32]),
}

impl Seed {
    pub(crate) fn rng(self) -> ChaCha12Rng {
        match self {
            Seed::Word(word) => ChaCha12Rng::seed_from_u64(word),
            Seed::Key(key) => ChaCha12Rng::from_seed(key),
        }
    }
}

/// `--cost`, for the commands that take it.
#[derive(clap::Args, Clone, Copy)]
pub(crate) struct CostOption {
    /// Count on textbook, schoolbook, karatsuba or fastest
    #[arg(long = "cost", value_name = "MODEL", hide_possible_values = true)]
    #[arg(value_parser = named(Model::ALL, Model::name))]
    pub(crate) model: Option<Model>,
}

impl CostOption {
    /// Runs `work`, under the counters if that was asked for.
    pub(crate) fn measure<T>(self, work: impl FnOnce() -> T) -> (T, Option<Cost>) {
        match self.model {
            None => (work(), None),
            Some(model) => {
                let (result, cost) = cost::measure(model, work);
                (result, Some(cost))
            }
        }
    }
}

/// Reads one of `all` by its name. Completions and "did you mean" come with it.
pub(crate) fn named<T: Copy + Send + Sync + 'static>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    named_or_aliased(all, name, |_| &[])
}

/// As [`named`], and by other names that the help does not list.
pub(crate) fn named_or_aliased<T: Copy + Send + Sync + 'static>(
    all: &'static [T],
    name: fn(T) -> &'static str,
    aliases: fn(T) -> &'static [&'static str],
) -> impl TypedValueParser<Value = T> {
    let possible = move |&value: &T| PossibleValue::new(name(value)).aliases(aliases(value));
    PossibleValuesParser::new(all.iter().map(possible)).try_map(move |given| {
        let is_meant = |&value: &T| name(value) == given || aliases(value).contains(&&*given);
        all.iter().copied().find(is_meant).ok_or("unknown name")
    })
}

/// Reads a count or a size that fits 64 bits.
pub(crate) fn word(text: &str) -> Result<u64, expression::Error> {
    expression::word(text.trim())
}

/// Reads a number of rounds.
pub(crate) fn rounds(text: &str) -> Result<u32, String> {
    let count = word(text).map_err(|error| error.to_string())?;
    u32::try_from(count).map_err(|_| format!("the most is {}", u32::MAX))
}

/// Reads a time in seconds, which may have a fraction.
pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    // A longer time would overflow a clock reading, and is for ever anyway.
    const CENTURY: f64 = 100.0 * 365.25 * 86_400.0;
    match text.trim().parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => Ok(Duration::from_secs_f64(seconds.min(CENTURY))),
        _ => Err("give a number of seconds, such as 30 or 0.5"),
    }
}

fn threads(text: &str) -> Result<usize, String> {
    match word(text).map_err(|error| error.to_string())? {
        0 => Err("give at least 1, or leave the option out to use all cores".to_owned()),
        count => Ok(usize::try_from(count).unwrap_or(usize::MAX)),
    }
}

fn seed(text: &str) -> Result<Seed, String> {
    let value = expression::natural(text.trim(), expression::Options::default())
        .map_err(|error| error.to_string())?;
    if let Some(word) = value.to_u64() {
        return Ok(Seed::Word(word));
    }
    let (bytes, mut key) = (value.to_bytes_le(), [0; 32]);
    key.get_mut(..bytes.len()).ok_or("a seed has at most 256 bits")?.copy_from_slice(&bytes);
    Ok(Seed::Key(key))
}

fn kernel() -> impl TypedValueParser<Value = KernelCap> {
    let names = Kernel::ALL.iter().map(|kernel| kernel.name());
    PossibleValuesParser::new(["auto"].into_iter().chain(names))
        .map(|given| KernelCap(Kernel::ALL.iter().copied().find(|kernel| kernel.name() == given)))
}
