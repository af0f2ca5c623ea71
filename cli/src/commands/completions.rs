//! `completions`: a script that teaches a shell this command line.

use clap::CommandFactory;
use clap_complete::Shell;

use crate::arguments::CommandLine;
use crate::failure::Failure;
use crate::session::Session;
use crate::status::Status;

/// Print completions for a shell
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  source <(primewitness completions bash)
  primewitness completions zsh > ~/.zfunc/_primewitness
  primewitness completions fish > ~/.config/fish/completions/primewitness.fish")]
pub(crate) struct Arguments {
    /// bash, elvish, fish, powershell or zsh
    #[arg(hide_possible_values = true)]
    shell: Shell,
}

pub(crate) fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    let mut script = Vec::new();
    let mut command = CommandLine::command();
    clap_complete::generate(arguments.shell, &mut command, "primewitness", &mut script);
    let script = String::from_utf8(script)?;
    session.result(
        Status::Yes,
        |json| _ = json.string("text", &script),
        |text| _ = text.push(&script),
    );
    Ok(())
}
