//! The program under the name `factor`.

use std::io::Write;
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use crate::support::{BINARY, Outcome};

fn run_as_factor(
    program: &str,
    locale: &str,
    arguments: &[&str],
    input: &[u8],
) -> (i32, String, String) {
    let mut command = Command::new(program);
    command.arg0("factor").args(arguments).env("LC_ALL", locale).env_remove("POSIXLY_CORRECT");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // Every input here fits a pipe. The write fails if there are arguments and the run is over.
    _ = child.stdin.take().unwrap().write_all(input);
    let Outcome { code, stdout, stderr } = child.wait_with_output().unwrap().into();
    (code, stdout, stderr)
}

#[test]
fn it_reads_words_and_exits_with_1_for_a_bad_one() {
    let (code, stdout, stderr) = run_as_factor(BINARY, "C", &[], b"12 +15\n045\0abc 2^3");
    assert_eq!((code, stdout.as_str()), (1, "12: 2 2 3\n15: 3 5\n45: 3 3 5\n"));
    assert_eq!(stderr, "factor: '2^3' is not a valid positive integer\n");
}

/// GNU's has `-h` from coreutils 9.2 on.
#[test]
fn it_takes_the_options_of_gnu_factor() {
    for option in ["-h", "--exponents", "--exp"] {
        assert_eq!(run_as_factor(BINARY, "C", &["3000", option], b"").1, "3000: 2^3 3 5^3\n");
    }
    let (code, version, _) = run_as_factor(BINARY, "C", &["12", "--version"], b"");
    assert!(code == 0 && version.starts_with("factor (primewitness) "), "{version}");
}

#[test]
#[ignore = "needs GNU factor"]
fn external_gnu_factor_prints_and_exits_alike() {
    let arguments: &[&[&str]] = &[
        &["0", "1", "+0", "000", "012", " 12", " +12", "18446744073709551617"],
        &["12 ", "++12", "+ 12", "", "+", "\t12", "1e3", "0x10", "1_0", "1,000", "１２", "7"],
        &["a'b", "a’b", "a\\b", "a\nb", "a\"b", "\u{1b}", "\u{7f}", "é", "-"],
        &["-5"],
        &["12", "-x"],
        &["--", "-5", "12", "--"],
        &["--json", "12"],
        &["--help=1"],
        &["340282366920938463463374607431"],
    ];
    let counted: String = (0..5000).map(|n| format!("{n}\n")).collect();
    let inputs: &[&[u8]] = &[
        b"",
        b" \n\t",
        b"12 +15\n12 045\t7",
        b"12 + 15",
        b"12\0abc 15\0 \0 7\0\0",
        b"12\r\n15\x0b3\x0c5",
        b"\xef\xbb\xbf7 \xff 9",
        b"Primes\n# 12\np = 15",
        counted.as_bytes(),
    ];
    let with_arguments = arguments.iter().map(|&arguments| (arguments, &b""[..]));
    for (arguments, input) in with_arguments.chain(inputs.iter().map(|&input| (&[][..], input))) {
        for locale in ["C", "C.UTF-8"] {
            let theirs = run_as_factor("factor", locale, arguments, input);
            assert_eq!(run_as_factor(BINARY, locale, arguments, input), theirs);
        }
    }
    for option in ["--help", "--version", "--v"] {
        let status = |program| run_as_factor(program, "C", &[option], b"").0;
        assert_eq!(status(BINARY), status("factor"));
    }
}
