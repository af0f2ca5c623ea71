//! Pipes, failed writes and colour.

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::support::{Outcome, command};

/// Only a hang reaches this.
const PATIENCE: Duration = Duration::from_secs(120);

#[test]
fn each_line_is_answered_before_the_next_is_sent() {
    for (name, exchanges) in [
        ("test", [("7", "7: prime"), ("2^89-1", "2^89-1: prime"), ("9", "9: composite")]),
        ("calc", [("7", "7"), ("2^10", "1024"), ("9", "9")]),
        ("factor", [("7", "7: 7"), ("2^2", "4: 2 2"), ("9", "9: 3 3")]),
    ] {
        let mut child = command().arg(name).spawn().unwrap();
        let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        let (sender, answers) = mpsc::channel();
        thread::spawn(move || {
            BufReader::new(stdout).lines().try_for_each(|it| sender.send(it.unwrap()))
        });
        for (question, answer) in exchanges {
            writeln!(stdin, "{question}").unwrap();
            assert!(answers.recv_timeout(PATIENCE).unwrap().starts_with(answer));
        }
        drop(stdin);
        child.wait().unwrap();
    }
}

#[test]
fn a_closed_pipe_ends_endless_work_silently() {
    for line in ["primes 2 2^63", "generate --bits 20 --count 2^63", "test --threads 3", "factor"] {
        let mut child = command().args(line.split(' ')).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        thread::spawn(move || while stdin.write_all("7\n".repeat(2000).as_bytes()).is_ok() {});
        let mut first = String::new();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut first).unwrap();
        let outcome = Outcome::from(child.wait_with_output().unwrap());
        assert!(first.ends_with('\n'));
        assert_eq!((outcome.code, outcome.stderr.as_str()), (0, ""), "{line}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn any_other_failed_write_is_an_error() {
    use std::fs::File;

    let full = || File::options().write(true).open("/dev/full").unwrap();
    let lines = ["test 7", "calc 1", "factor 6", "primes 2 2^63", "completions bash", "--help"];
    let to_full_disk = lines.map(|line| (line, full()));
    let read_only = ("test 7", File::open("/dev/null").unwrap());
    for (line, stdout) in to_full_disk.into_iter().chain([read_only]) {
        let outcome =
            Outcome::from(command().args(line.split(' ')).stdout(stdout).output().unwrap());
        assert!(
            outcome.code == 2 && outcome.stderr.contains("cannot write"),
            "{line}: {outcome:?}"
        );
    }
    let outcome =
        Outcome::from(command().args(["calc", "x", "1"]).stderr(full()).output().unwrap());
    assert_eq!((outcome.code, outcome.stdout.as_str()), (2, "1\n"));
}

#[test]
fn colour_follows_the_environment() {
    let coloured = |variables: &[&str], option: &str| {
        let mut command = command();
        command.env_remove("NO_COLOR").envs(variables.iter().map(|name| (name, "1")));
        let outcome = Outcome::from(command.args(["test", "7", "x", option]).output().unwrap());
        (outcome.stdout.contains('\x1b'), outcome.stderr.contains('\x1b'))
    };
    assert_eq!(coloured(&[], "9"), (false, false));
    assert_eq!(coloured(&["CLICOLOR_FORCE"], "9"), (true, true));
    assert_eq!(coloured(&["CLICOLOR_FORCE"], "--json"), (false, true));
    assert_eq!(coloured(&["CLICOLOR_FORCE", "NO_COLOR"], "9"), (false, false));
}
