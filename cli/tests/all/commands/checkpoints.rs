//! `test --checkpoint`.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::thread;
use std::time::Duration;

use tempfile::TempDir;

use crate::support::{Outcome, command};

fn scratch() -> (TempDir, PathBuf) {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("state");
    (directory, path)
}

fn start(arguments: &str, path: &Path) -> Child {
    command().arg("test").args(arguments.split(' ')).arg("--checkpoint").arg(path).spawn().unwrap()
}

fn finish(arguments: &str, path: &Path) -> Outcome {
    start(arguments, path).wait_with_output().unwrap().into()
}

/// Starts a run that saves as often as it can, and returns once it has saved, or has ended.
fn start_and_await_a_save(n: &str, path: &Path) -> Child {
    let before = fs::read(path).ok();
    let mut child = start(&format!("{n} --save-every 0"), path);
    while fs::read(path).ok() == before && child.try_wait().unwrap().is_none() {
        thread::sleep(Duration::from_millis(1));
    }
    child
}

#[test]
fn a_killed_run_resumes_to_the_same_verdict() {
    for n in ["M9973 --method lucas-lehmer", "3*2^3912+1 --method proth --seed 1"] {
        let (_directory, path) = scratch();
        for _ in 0..3 {
            let mut child = start_and_await_a_save(n, &path);
            child.kill().unwrap();
            child.wait().unwrap();
        }
        let (resumed, unbroken) = (finish(n, &path), super::run(&format!("test {n}")));
        assert_eq!((resumed.code, &resumed.stdout), (unbroken.code, &unbroken.stdout));
        assert!(resumed.stderr.contains("resuming at step"), "{resumed:?}");
    }
}

#[test]
fn ctrl_c_saves_and_then_ends_the_process_by_that_signal() {
    for (name, number) in [("-INT", 2), ("-TERM", 15)] {
        // A background job ignores Ctrl-C, and so do all the programs that it starts.
        let probe = Command::new("sh").args(["-c", &format!("kill {name} $$")]).status();
        if name == "-INT" && probe.unwrap().success() {
            continue;
        }
        let (_directory, path) = scratch();
        let child = start_and_await_a_save("M86243 --method lucas-lehmer", &path);
        let kill = format!("kill {name} {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.signal(), output.stdout.len()), (Some(number), 0));
        let saved = primality::checkpoint::Checkpoint::parse(&fs::read(&path).unwrap()).unwrap();
        let note = format!("stopped at step {} of 86241", saved.step());
        assert!(String::from_utf8(output.stderr).unwrap().contains(&note));
    }
}

#[test]
fn a_damaged_or_foreign_file_is_refused_and_left_as_it_is() {
    let (directory, path) = scratch();
    assert!(finish("M1277 --method lucas-lehmer", &path).stdout.contains("5613A480590E78BA"));
    let sound = fs::read(&path).unwrap();
    let mut flipped = sound.clone();
    flipped[sound.len() / 2] ^= 1;
    let cases: [(&str, &[u8]); 5] = [
        ("M1277", &flipped),
        ("M1277", &sound[..sound.len() / 2]),
        ("M1277", b""),
        ("M1277", b"a shopping list\n"),
        ("M1279", &sound),
    ];
    for (n, contents) in cases {
        fs::write(&path, contents).unwrap();
        let outcome = finish(&format!("{n} --method lucas-lehmer"), &path);
        assert!(outcome.code == 2 && outcome.stdout.is_empty(), "{outcome:?}");
        assert!(outcome.stderr.starts_with("error:") && outcome.stderr.contains("cannot resume"));
        assert_eq!(fs::read(&path).unwrap(), contents);
    }
    assert_eq!(fs::read_dir(directory.path()).unwrap().count(), 1);
}

#[test]
fn a_checkpoint_that_cannot_serve_is_refused_before_the_work() {
    let (directory, path) = scratch();
    for (arguments, path, cause) in [
        ("M127 M521", path.as_path(), "one number"),
        ("M127 --method fermat", &path, "lucas-lehmer"),
        ("M13466917", &path.join("below"), "cannot write"),
        ("M13466917", directory.path(), "not a regular file"),
    ] {
        let outcome = finish(arguments, path);
        assert!(outcome.code == 2 && outcome.stderr.contains(cause), "{outcome:?}");
    }
    assert!(!path.exists());
}
