//! The command line as a whole, and the layout of its help.

use std::ffi::OsString;
use std::io::{self, Write};

use clap::error::{ContextKind, ContextValue};
use clap::{ArgAction, CommandFactory, FromArgMatches, Parser};

use crate::commands::Command;
use crate::expression::abbreviate;
use crate::input;
use crate::options::Options;
use crate::output::write_failure;
use crate::status::Status;

// The options that every command takes would push each help off the screen, so they are described
// once, in columns, and only named under each command.
const OVERVIEW: &str = "\
{about}
{usage-heading} primewitness COMMAND [OPTIONS]         Example: primewitness test 2^127-1

{subcommands}

  --json  JSON lines    --seed S     repeatable runs     --force  run a long job
  --hex   hexadecimal   --threads T  default: all cores  --quiet  status only
  --kernel K  portable, adx, avx2 or ifma                --version, --help";

const COMMAND_HELP: &str = "\
{about}
{usage-heading} {usage}

{all-args}{after-help}

Every command takes --json --hex --quiet --force --seed --threads --kernel.";

/// Test, prove and generate primes, with evidence for every verdict
#[derive(Parser)]
#[command(name = "primewitness", bin_name = "primewitness", version)]
#[command(arg_required_else_help = true, disable_help_flag = true, disable_help_subcommand = true)]
pub(crate) struct CommandLine {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) options: Options,
    /// Print help
    #[arg(short, long, global = true, action = ArgAction::HelpShort)]
    help: Option<bool>,
}

/// Reads this process's arguments. A request for help or the version comes back as an error.
pub(crate) fn parse() -> Result<CommandLine, clap::Error> {
    let mut parser = CommandLine::command()
        .mut_args(|option| option.hide(true))
        .mut_subcommands(|command| input::fold_help(command).help_template(COMMAND_HELP))
        .help_template(OVERVIEW);
    let mut arguments: Vec<_> = shield_negatives(std::env::args_os()).collect();
    // `help test` works, without taking a line of the overview.
    if arguments.get(1).is_some_and(|first| first == "help") {
        arguments.remove(1);
        arguments.push("--help".into());
    }
    let mut matches = parser.try_get_matches_from_mut(arguments).map_err(suggest_test)?;
    CommandLine::from_arg_matches_mut(&mut matches).map_err(|error| error.format(&mut parser))
}

/// Prints the help, version or usage error that stands in for a run.
pub(crate) fn print_instead(stop: &clap::Error) -> Status {
    let printed = stop.print().and_then(|()| io::stdout().flush());
    match printed {
        _ if stop.use_stderr() => Status::Error,
        Ok(()) => Status::Yes,
        Err(error) => write_failure(&error),
    }
}

/// A number where the command should be is most likely meant to be tested.
fn suggest_test(mut error: clap::Error) -> clap::Error {
    if let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidSubcommand)
        && word.starts_with(|first: char| first.is_ascii_digit())
    {
        let tip = format!("to test a number, run 'primewitness test {}'", abbreviate(word));
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    error
}

/// Puts a space before `-7` or `-(2^3)`, which would otherwise be taken for unknown options and
/// cost the other numbers their answers. No option starts that way, and numbers are trimmed.
fn shield_negatives(arguments: impl Iterator<Item = OsString>) -> impl Iterator<Item = OsString> {
    let mut options_ended = false;
    arguments.map(move |argument| {
        options_ended |= argument == "--";
        match argument.as_encoded_bytes() {
            [b'-', b'0'..=b'9' | b'(' | b' ', ..] if !options_ended => {
                [" ".into(), argument].into_iter().collect()
            }
            _ => argument,
        }
    })
}
