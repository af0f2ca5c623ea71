//! Input that arrives bit by bit, or is longer than any buffer.

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::time::Duration;

use super::utf16;
use crate::support::{command, run_with_input};

/// Only a reader that waits for more input ever gets near this.
const PATIENCE: Duration = Duration::from_secs(60);

#[test]
fn each_line_is_answered_before_the_next_is_written() {
    let encodings: [fn(&str) -> Vec<u8>; 2] =
        [|text| text.into(), |text| utf16(text, u16::to_le_bytes)];
    for encode in encodings {
        let mut child = command().arg("calc").spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let stdout = BufReader::new(child.stdout.take().unwrap());
        let (sender, answers) = mpsc::channel();
        std::thread::spawn(move || stdout.lines().try_for_each(|line| sender.send(line.unwrap())));
        for (typed, answer) in [("7\n", "7"), ("2^5\r", "32"), ("\n11\r\n1", "11"), ("3\n", "13")] {
            stdin.write_all(&encode(typed)).unwrap();
            assert_eq!(answers.recv_timeout(PATIENCE).unwrap(), answer);
        }
        drop(stdin);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn nothing_is_lost_between_reads_or_batches() {
    let numbers: Vec<String> = (0..40_000u64).map(|i| i.pow(3).to_string()).collect();
    for separator in ["\n", "\r\n", " "] {
        let outcome = run_with_input(&["calc"], numbers.join(separator).as_bytes());
        assert!(outcome.stdout.lines().eq(&numbers), "{separator:?}: {}", outcome.stderr);
    }
    let outcome = run_with_input(&["calc"], (numbers.join("\r\n") + "\r\n?").as_bytes());
    assert!(outcome.stderr.contains("line 40001"), "{}", outcome.stderr);
}
