//! Help, completions and the manual page.

use super::{assert_refused, output, run};

const EVERYWHERE: [&str; 7] =
    ["--json", "--hex", "--quiet", "--force", "--seed", "--threads", "--kernel"];

/// The commands that the overview lists.
fn commands() -> Vec<String> {
    let overview = output("--help");
    let listed = overview.split("\n\n").nth(1).unwrap().lines();
    let names: Vec<_> = listed.map(|line| line.split_whitespace().next().unwrap().into()).collect();
    assert!(names.len() >= 13, "{overview}");
    names
}

#[test]
fn each_help_fits_a_screen_and_has_an_example() {
    for command in commands().into_iter().chain([String::new()]) {
        let help = output(&format!("{command} --help"));
        assert!(help.lines().count() <= 24, "{help}");
        assert!(help.lines().all(|line| line.chars().count() <= 80), "{help}");
        assert!(help.split_once("Example").unwrap().1.contains(&format!("primewitness {command}")));
        assert!(EVERYWHERE.iter().all(|option| help.contains(option)), "{help}");
        assert_eq!(output(&format!("help {command}")), help);
    }
}

#[test]
fn the_help_names_every_method() {
    let names = |command| {
        let help = output(&format!("{command} --help"));
        help.split([' ', ',', '\n']).map(str::to_owned).collect::<Vec<_>>()
    };
    let (tests, generators) = (names("test"), names("generate"));
    assert!(primality::testing::Method::ALL.iter().all(|it| tests.contains(&it.name().into())));
    assert!(
        primality::generate::Method::ALL.iter().all(|it| generators.contains(&it.name().into()))
    );
}

#[test]
fn completions_and_the_manual_page_cover_every_command() {
    let commands = commands();
    for source in ["completions bash", "completions zsh", "completions fish", "man"] {
        let text = output(source).replace("\\-", "-");
        let words = commands.iter().map(String::as_str);
        for word in words.chain(["checkpoint", "lucas-lehmer", "threads", "portable"]) {
            assert!(text.contains(word), "{source} lacks {word}");
        }
    }
    assert_refused("completions dos", "bash");
}

#[test]
fn a_wrong_command_line_says_what_to_type() {
    assert_refused("", "Usage");
    assert_refused("tset 7", "test");
    assert_refused("97", "primewitness test 97");
    assert_refused("test 7 --jsno", "--json");
    assert_eq!(output("--version"), concat!("primewitness ", env!("CARGO_PKG_VERSION"), "\n"));
}

#[test]
fn a_kernel_that_is_lacking_is_an_error() {
    for kernel in arith::Kernel::ALL {
        let outcome = run(&format!("--kernel {} test 10^100+267", kernel.name()));
        assert_eq!(outcome.code, if kernel.is_available() { 0 } else { 2 }, "{outcome:?}");
    }
    assert_refused("test 7 --kernel neon", "portable");
}
