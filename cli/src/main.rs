//! The `primewitness` command line: it reads, calls the libraries and prints.

mod arguments;
mod commands;
mod document;
mod expression;
mod failure;
mod gnu;
mod input;
mod interrupt;
mod items;
mod options;
mod output;
mod progress;
mod report;
mod session;
mod status;

use std::process::ExitCode;

use crate::session::Session;

fn main() -> ExitCode {
    let mut words = std::env::args_os();
    if let Some(program) = words.next().filter(|program| gnu::is_meant_by(program)) {
        return gnu::run(&program, words);
    }
    let line = match arguments::parse() {
        Ok(line) => line,
        Err(stop) => return arguments::print_instead(&stop).into(),
    };
    let session = Session::new(line.options);
    let ran = session.on_kernel(|| line.command.run(&session));
    if let Err(failure) = ran {
        session.fail(&failure);
    }
    session.finish().into()
}
