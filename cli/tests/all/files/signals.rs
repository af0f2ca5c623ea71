//! Ctrl-C, and jobs that say at their start how long they will take.

use std::io::{BufRead, BufReader};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::support::{BINARY, command};

/// Starts to factor a number that is out of reach, after `trap` has set up Ctrl-C, and returns
/// when the small factors have had time to show.
fn factoring(trap: &str) -> Child {
    let script = format!("{trap} exec \"$0\" factor --threads 1 2^64 '12 * M521 * M607'");
    let mut child =
        Command::new("sh").args(["-c", &script, BINARY]).stdout(Stdio::piped()).spawn().unwrap();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    std::thread::sleep(Duration::from_millis(500));
    child
}

fn send(signal: &str, child: &Child) {
    let script = format!("kill -{signal} {}", child.id());
    assert!(Command::new("sh").args(["-c", &script]).status().unwrap().success());
}

#[test]
fn a_signal_leaves_the_factors_found_so_far() {
    // Ctrl-C takes the same path, but is ignored if these tests run in the background.
    let child = factoring("");
    send("TERM", &child);
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.signal(), Some(15));
    assert!(String::from_utf8(output.stdout).unwrap().contains(": 2 2 3 (unfactored: "));
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let mut child = factoring("trap '' INT;");
    send("INT", &child);
    std::thread::sleep(Duration::from_millis(500));
    child.kill().unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(9));
}

#[test]
fn a_long_range_says_how_long_it_takes() {
    let mut child = command().args(["primes", "1", "1e18", "--count"]).spawn().unwrap();
    let mut note = String::new();
    BufReader::new(child.stderr.take().unwrap()).read_line(&mut note).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(note.contains("years"), "{note}");
}
