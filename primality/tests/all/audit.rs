//! The self-audit and the known-answer files.

use std::ops::ControlFlow;
use std::{env, fs};

use arith::Kernel;
use arith::algorithms::{Conversion, Division, Gcd, Jacobi, Multiplication, SquareRoot};
use primality::audit::{AuditError, SelfAudit, Tally, Vectors};
use primality::{Control, Progress};
use rand::SeedableRng;
use rand::rngs::StdRng;

/// One true stanza of each kind, worked out with Python's integers.
const STANZAS: [&str; 19] = [
    "Sum = -fffffffffffffffe\nA = -10000000000000000\nB = 2",
    "LShift1 = -1fe\nA = -ff",
    "LShift = 30000000000000000\nA = 3\nN = 40",
    "RShift = -3\nA = -7\nN = 1",
    "Square = fffffffffffffffe0000000000000001\nA = -ffffffffffffffff",
    "Product = -ff\nA = f\nB = -11",
    "Quotient = -3\nRemainder = -1\nA = -7\nB = 2",
    "Exp = -f3\nA = -3\nE = 5",
    "ModMul = 5\nA = -3\nB = 3\nM = 7",
    "ModSquare = 2\nA = -3\nM = 7",
    "ModSqr = 1\nA = 3\nM = 8",
    "ModExp = 38\nA = 3\nE = 154\nM = 155",
    "ModInv = 2\nA = -3\nM = 7",
    "ModInv = 0\nA = 6\nM = 9",
    "ModSqrt = 3\nA = 2\nP = 7",
    "NotModSquare = 3\nP = 7",
    "GCD = 6\nA = -c\nB = 12\nLCM = 24",
    "GCD = 6\nA = c\nB = -12",
    "Result = Composite\nW = 231\nB = 7",
];

fn kernels() -> impl Iterator<Item = Kernel> {
    Kernel::ALL.iter().copied().filter(|kernel| kernel.is_available())
}

fn audit(audit: SelfAudit, control: Control) -> Result<Vec<Tally>, AuditError> {
    audit.run(&mut StdRng::seed_from_u64(1), control)
}

/// The cases of a file that passed, failed and were skipped.
fn totals(text: &str, kernel: Kernel) -> [u64; 3] {
    let tallies = Vectors::parse(text).unwrap().check(kernel, Control::new()).unwrap();
    tallies.iter().fold([0; 3], |[passed, failed, skipped], tally| {
        [passed + tally.passed, failed + tally.failed, skipped + tally.skipped]
    })
}

fn assert_all_pass(tallies: &[Tally]) {
    for tally in tallies {
        assert!(tally.passed > 0 && tally.failed == 0 && tally.skipped == 0, "{tally:?}");
    }
}

#[test]
fn a_short_audit_passes_and_covers_every_algorithm_on_every_kernel() {
    let tallies = audit(SelfAudit::new().max_bits(130), Control::new()).unwrap();
    assert_all_pass(&tallies);
    let mut names = Vec::new();
    names.extend(Multiplication::ALL.iter().map(|it| format!("multiply/{}", it.name())));
    names.extend(Division::ALL.iter().map(|it| format!("divide/{}", it.name())));
    names.extend(Gcd::ALL.iter().map(|it| format!("gcd/{}", it.name())));
    names.extend(Jacobi::ALL.iter().map(|it| format!("jacobi/{}", it.name())));
    names.extend(SquareRoot::ALL.iter().map(|it| format!("square-root/{}", it.name())));
    names.extend(Conversion::ALL.iter().map(|it| format!("radix/{}", it.name())));
    for kernel in kernels() {
        for name in &names {
            let covered = tallies.iter().any(|it| it.kernel == kernel && it.check == *name);
            assert!(covered, "{name} on {kernel:?}");
        }
    }
}

#[test]
fn the_report_does_not_depend_on_the_threads() {
    let run = |threads| audit(SelfAudit::new().max_bits(0), Control::new().threads(threads));
    assert_all_pass(&run(1).unwrap());
    assert_eq!(run(1), run(3));
}

#[test]
fn an_audit_that_cannot_run_is_an_error() {
    assert_eq!(audit(SelfAudit::new().kernels(&[]), Control::new()), Err(AuditError::NoKernel));
    let stop = |_: Progress| ControlFlow::Break(());
    let control = Control::new().on_progress(&stop);
    assert_eq!(audit(SelfAudit::new().max_bits(8), control), Err(AuditError::Cancelled));
    let vectors = Vectors::parse(STANZAS[0]).unwrap();
    assert_eq!(vectors.check(Kernel::Portable, control), Err(AuditError::Cancelled));
    for &kernel in Kernel::ALL.iter().filter(|kernel| !kernel.is_available()) {
        let refused = Err(AuditError::KernelUnavailable { kernel });
        assert_eq!(audit(SelfAudit::new().kernels(&[kernel]), Control::new()), refused);
        assert_eq!(vectors.check(kernel, Control::new()), refused);
    }
}

#[test]
fn every_kind_of_stanza_passes_when_true() {
    for kernel in kernels() {
        assert_eq!(totals(&STANZAS.join("\n\n"), kernel), [19, 0, 0]);
    }
}

#[test]
fn every_kind_of_stanza_fails_when_its_result_is_altered() {
    for stanza in STANZAS {
        let altered = match stanza.contains("Composite") {
            true => stanza.replace("Composite", "PossiblyPrime"),
            false => stanza.replacen('\n', "2\n", 1),
        };
        assert_eq!(totals(&altered, Kernel::Portable), [0, 1, 0], "{altered}");
        if stanza.lines().next().unwrap().contains('-') {
            assert_eq!(totals(&stanza.replacen('-', "", 1), Kernel::Portable), [0, 1, 0]);
        }
    }
}

#[test]
fn a_failure_names_its_line() {
    let vectors = Vectors::parse("# two sums\nSum = 2\nA = 1\nB = 1\n\nSum = 3\nA = 1\nB = 1\n");
    let tallies = vectors.unwrap().check(Kernel::Portable, Control::new()).unwrap();
    assert_eq!(tallies[0].first_failure.as_deref(), Some("line 6: the answers differ"));
}

#[test]
fn the_layout_of_openssl_is_read() {
    let text =
        "\u{feff}[Sums]\r\nTitle = Sum tests\r\n\r\nsum = FF\r\n# note\r\na=fe\r\nB = 01\r\n";
    assert_eq!(totals(text, Kernel::Portable), [1, 0, 0]);
}

#[test]
fn what_cannot_be_checked_is_skipped_and_never_passed() {
    let long = "f".repeat(20_000);
    for stanza in [
        "Cube = 8\nA = 2",
        "Quotient = 0\nRemainder = 0\nA = 1\nB = 0",
        "ModExp = 4\nA = 2\nE = -1\nM = 7",
        "ModMul = 0\nA = 1\nB = 1\nM = 0",
        "ModSqrt = -1\nA = 3\nP = 7",
        "Result = Composite\nW = 8\nB = 3",
        &format!("ModExp = 1\nA = 1\nE = {long}\nM = {long}"),
        &format!("Sum = {0}\nA = {0}\nB = 0", long.repeat(4)),
    ] {
        assert_eq!(totals(stanza, Kernel::Portable), [0, 0, 1], "{stanza:.60}");
    }
}

#[test]
fn a_wrong_case_with_a_huge_true_answer_fails_without_computing_it() {
    for stanza in ["Exp = 1\nA = 3\nE = ffffffffffff", "LShift = 1\nA = 1\nN = ffffffffffff"] {
        assert_eq!(totals(stanza, Kernel::Portable), [0, 1, 0]);
    }
}

#[test]
fn a_malformed_file_is_refused_with_the_line_and_the_cause() {
    for (text, message) in [
        ("", "the file holds no test case"),
        ("# only a comment", "the file holds no test case"),
        ("\n97", "line 2: expected `Key = value`"),
        ("Sum = 2\nA = 1", "line 1: this Sum case lacks B"),
        ("Sum = 2\nA = 1\nB = 1x", "line 3: 'x' in B is not a hexadecimal digit"),
        ("Sum = 2\nA = -\nB = 1", "line 2: A has no digits"),
        ("Sum = 2\nA = 1\nB = 1\nSum = 2", "line 4: Sum is repeated; is a blank line missing?"),
        ("Sum = 2\nA = 1\nB = 1\nM = 5", "line 4: M does not belong in a Sum case"),
        ("Result = Prime\nW = 7\nB = 2", "line 1: Result must be Composite or PossiblyPrime"),
    ] {
        assert_eq!(Vectors::parse(text).unwrap_err().to_string(), message);
    }
}

#[test]
#[ignore = "reads the folder in PRIMEWITNESS_VECTORS"]
fn arithmetic_vectors_pass_on_each_kernel_and_fail_when_altered() {
    let folder = env::var("PRIMEWITNESS_VECTORS").expect("PRIMEWITNESS_VECTORS names a folder");
    let files: Vec<_> = fs::read_dir(format!("{folder}/arithmetic")).unwrap().flatten().collect();
    assert!(!files.is_empty());
    for path in files.iter().map(fs::DirEntry::path) {
        let text = fs::read_to_string(&path).unwrap();
        // Every stanza has exactly one of these two keys.
        let is_operand = |line: &&str| line.starts_with("A = ") || line.starts_with("W = ");
        let cases = text.lines().filter(is_operand).count() as u64;
        for kernel in kernels() {
            assert_eq!(totals(&text, kernel), [cases, 0, 0], "{path:?} on {kernel:?}");
        }
        println!("{cases} cases in {path:?}");

        let result = text.lines().find(|line| line.contains(" = ") && !line.starts_with('#'));
        let result = result.unwrap();
        let altered = match result.split_at(result.len() - 1) {
            ("Result = PossiblyPrim", _) => "Result = Composite".to_owned(),
            (rest, "1") => format!("{rest}2"),
            (rest, _) => format!("{rest}1"),
        };
        let text = format!("\n{text}").replacen(&format!("\n{result}"), &format!("\n{altered}"), 1);
        assert_eq!(totals(&text, Kernel::best()), [cases - 1, 1, 0], "{path:?}");
    }
}
