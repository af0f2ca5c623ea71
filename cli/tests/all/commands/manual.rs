//! Runs every `console` example of the README and the manual.
//!
//! A line that starts with `$ ` goes to `sh`, and the lines after it are what it must print on
//! stdout and stderr together. A line that holds only `...` stands for any run of lines. The
//! examples of a page share one scratch directory.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use crate::support::BINARY;

struct Example<'a> {
    line: usize,
    command: String,
    expected: Vec<&'a str>,
}

fn examples(page: &str) -> Vec<Example<'_>> {
    let mut examples: Vec<Example> = Vec::new();
    let mut indent = None;
    for (line, text) in (1..).zip(page.lines()) {
        let Some(width) = indent else {
            indent = text.strip_suffix("```console").map(str::len);
            continue;
        };
        let text = text.get(width..).unwrap_or_default();
        if text == "```" {
            indent = None;
        } else if let Some(command) = text.strip_prefix("$ ") {
            examples.push(Example { line, command: command.to_owned(), expected: Vec::new() });
        } else {
            let example = examples.last_mut().expect("a console block starts with a command");
            if example.command.ends_with('\\') {
                example.command += &format!("\n{text}");
            } else {
                example.expected.push(text);
            }
        }
    }
    examples
}

fn matches(expected: &[&str], found: &[&str]) -> bool {
    match (expected, found) {
        ([gap, rest @ ..], _) if gap.trim() == "..." => {
            (0..=found.len()).any(|skipped| matches(rest, &found[skipped..]))
        }
        ([first, rest @ ..], [line, others @ ..]) => {
            first.trim_end() == line.trim_end() && matches(rest, others)
        }
        _ => expected.is_empty() && found.is_empty(),
    }
}

/// A report on each example of `page` that prints something else.
fn mismatches(name: &str, page: &str) -> Vec<String> {
    let directory = tempfile::tempdir().unwrap();
    let binaries = Path::new(BINARY).parent().unwrap().display();
    let path = format!("{binaries}:{}", env::var("PATH").unwrap());
    let mut status = 0;
    let check = |Example { line, command, expected }| {
        let mut shell = Command::new("sh");
        shell.arg("-c").arg(format!("exec 2>&1; (exit {status}); {command}"));
        shell.current_dir(&directory).env("PATH", &path).env_remove("CLICOLOR_FORCE");
        let output = shell.stdin(Stdio::null()).output().unwrap();
        status = output.status.code().unwrap();
        let found = String::from_utf8_lossy(&output.stdout);
        let agrees = matches(&expected, &found.lines().collect::<Vec<_>>());
        (!agrees).then(|| format!("{name}:{line} now reads\n$ {command}\n{found}"))
    };
    examples(page).into_iter().filter_map(check).collect()
}

#[test]
fn every_example_prints_what_it_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let manual = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let manual = manual.filter(|path| path.extension().is_some_and(|it| it == "md"));
    let pages: Vec<PathBuf> = manual.chain([root.join("README.md")]).collect();
    let (mut count, mut reports) = (0, Vec::new());
    for path in pages {
        let page = fs::read_to_string(&path).unwrap();
        count += examples(&page).len();
        reports.extend(mismatches(&path.display().to_string(), &page));
    }
    assert!(count >= 20, "only {count} examples were found");
    assert!(reports.is_empty(), "{}", reports.join("\n"));
}

#[test]
fn a_stale_example_is_caught() {
    let stale =
        |shown| mismatches("", &format!("```console\n$ primewitness calc 1 \\\n2 3\n{shown}```"));
    for right in ["1\n2\n3\n", "...\n3\n", "1\n...\n", "1\n2\n3\n$ echo $?\n0\n"] {
        assert_eq!(stale(right), [""; 0]);
    }
    for wrong in ["", "1\n2\n", "1\n2\n4\n", "...\n2\n", "1\n2\n3\n4\n", "...\n$ echo $?\n1\n"] {
        assert_eq!(stale(wrong).len(), 1, "{wrong}");
    }
}
