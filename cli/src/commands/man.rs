//! `man`: one manual page for all the commands, made from the same words as their help.

use clap::{Arg, Command, CommandFactory};
use roff::{Roff, bold, italic, roman};

use crate::arguments::CommandLine;
use crate::failure::Failure;
use crate::session::Session;
use crate::status::Status;

const DESCRIPTION: &[&str] = &[
    "Every number, in an argument or in a file, is an expression such as 2^127-1, 3*2^189+1, \
     0xffff or M521; see calc below. Results go to standard output. Notes, errors and progress go \
     to standard error. A bad item is reported and the others are still answered.",
    "A verdict is prime (proved), probable-prime, composite (proved, with evidence), \
     probable-composite, neither (0 and 1) or undecided.",
    "The arithmetic is not constant-time: it does not protect secrets from anyone who can time it.",
];

const EXIT_STATUS: &[(&str, &str)] = &[
    ("2", "Something was an error."),
    ("1", "Otherwise, an answer was no: composite, neither, rejected, failed or gave up."),
    ("3", "Otherwise, an answer was undecided."),
    ("0", "Otherwise."),
];

const ENVIRONMENT: &[(&str, &str)] = &[
    ("NO_COLOR", "If set and not empty, turns colour off."),
    ("CLICOLOR_FORCE", "If set and not empty, keeps colour on in a pipe."),
];

/// Print the manual page
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  primewitness man | man -l -
  primewitness man > ~/.local/share/man/man1/primewitness.1")]
pub(crate) struct Arguments {}

pub(crate) fn run(_: &Arguments, session: &Session) -> Result<(), Failure> {
    let page = page().render();
    session.result(Status::Yes, |json| _ = json.string("text", &page), |text| _ = text.push(&page));
    Ok(())
}

fn page() -> Roff {
    let mut program = CommandLine::command();
    program.build();
    let mut page = Roff::new();
    let source = concat!("primewitness ", env!("CARGO_PKG_VERSION"));
    page.control("TH", ["PRIMEWITNESS", "1", "\"\"", source])
        .control("nh", [])
        .control("ad", ["l"]);
    page.control("SH", ["NAME"]).text([roman(format!("primewitness - {}", about(&program)))]);
    page.control("SH", ["SYNOPSIS"]);
    page.text([bold("primewitness "), italic("COMMAND"), roman(" [OPTIONS]")]);
    page.control("SH", ["DESCRIPTION"]);
    for paragraph in DESCRIPTION {
        page.control("PP", []).text([roman(*paragraph)]);
    }
    page.control("SH", ["OPTIONS"]);
    program.get_arguments().for_each(|option| describe_argument(&mut page, option));
    page.control("SH", ["COMMANDS"]);
    program.get_subcommands_mut().for_each(|command| describe_command(&mut page, command));
    for (title, entries) in [("EXIT STATUS", EXIT_STATUS), ("ENVIRONMENT", ENVIRONMENT)] {
        page.control("SH", [title]);
        for (term, meaning) in entries {
            page.control("TP", []).text([bold(*term)]).text([roman(*meaning)]);
        }
    }
    page.control("SH", ["SEE ALSO"]);
    page.text([bold("factor"), roman("(1), "), bold("openssl-prime"), roman("(1)")]);
    page
}

fn describe_command(page: &mut Roff, command: &mut Command) {
    let usage = command.render_usage().to_string();
    page.control("SS", [usage.trim_start_matches("Usage: ")]);
    page.text([roman(format!("{}.", about(command)))]);
    for argument in command.get_arguments().filter(|argument| !argument.is_global_set()) {
        describe_argument(page, argument);
    }
    if let Some(notes) = command.get_after_help() {
        // These lines were laid out for 80 columns, so they start at the margin of the page.
        page.control("PP", []).control("nf", []).control("in", ["0"]);
        notes.to_string().lines().for_each(|line| _ = page.text([roman(line)]));
        page.control("in", []).control("fi", []);
    }
}

fn describe_argument(page: &mut Roff, argument: &Arg) {
    let short = argument.get_short().map(|letter| format!("-{letter}, ")).unwrap_or_default();
    let mut meaning = argument.get_help().map(ToString::to_string).unwrap_or_default();
    let values = argument.get_possible_values();
    if !values.is_empty() && !argument.is_hide_possible_values_set() {
        let names: Vec<_> = values.iter().map(|value| value.get_name()).collect();
        meaning += &format!(" [one of: {}]", names.join(", "));
    }
    page.control("TP", []).text([bold(format!("{short}{argument}"))]).text([roman(meaning)]);
}

fn about(command: &Command) -> String {
    command.get_about().map(ToString::to_string).unwrap_or_default()
}
