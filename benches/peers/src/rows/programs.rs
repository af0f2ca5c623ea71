//! Rows that run other programs, or our own command line.

use std::env;
use std::fmt::Write;
use std::process::{Command, Stdio};

use arith::{Context, Natural};
use primality::generate::{Generator, Method};
use primality::{factor, sieve, word};
use rand::Rng;

use super::primes::{generate, one_thread};
use crate::operands::{draw, rng};
use crate::others::{Scratch, gp, output};
use crate::table::{Table, Timing, race, seconds, totals};

pub fn rows(table: &Table) {
    let perl = "Math::Prime::Util::GMP";
    table.row(("Maurer prime", "1024", perl), || against_perl(Method::Maurer, "maurer", 20, 10));
    table.row(("Safe prime", "1024", perl), || against_perl(Method::Safe, "safe", 40, 1));
    table.row(("Counting primes", "10^10", "primesieve"), counting);
    table.row(("Factoring", "two 64-bit primes", "PARI/GP"), factoring);
    table.row(("Starting up", "`test 97`", "GNU `factor 97`"), starting);
    table.row(("Testing a file", "10^7 odd words", "the arithmetic alone"), file_of_words);
    let jobs = [
        ("a file of 1024-bit numbers", "test --method baillie-psw --file FILE"),
        ("search", "search pseudoprimes --witness strong --to 1e10 --count"),
        ("generation", "generate --bits 1024 --count 200 --seed 1"),
        ("a proof of 500 digits", "prove 10^499+153"),
    ];
    for (job, arguments) in jobs {
        table.row(("Two threads", job, "one thread"), || two_threads(arguments));
    }
}

/// Runs a program whose output does not matter. Status 1 is a composite.
fn run(program: &str, arguments: &[&str]) {
    let status = Command::new(program).args(arguments).stdout(Stdio::null()).status();
    assert!(matches!(status.unwrap().code(), Some(0 | 1)));
}

/// Runs our command line on the kernel that is being measured.
fn run_ours(arguments: &[&str]) {
    let kernel = Context::current().kernel().to_string();
    run(&binary(), &[arguments, &["--kernel", &kernel]].concat());
}

fn binary() -> String {
    env::var("PRIMEWITNESS").expect("`run` names the binary")
}

/// Perl times itself, so that its start does not count.
fn against_perl(method: Method, name: &str, rounds: usize, each: usize) -> Option<Timing> {
    let time = |count: usize| {
        let script =
            format!("$t = time; random_{name}_prime(1024) for 1..{count}; print time - $t");
        let module = format!("-MMath::Prime::Util::GMP=random_{name}_prime");
        output("perl", &[&module, "-MTime::HiRes=time", "-e", &script])?.parse::<f64>().ok()
    };
    time(0)?;
    let rng = &mut rng(4);
    let ours = || (0..each).map(|_| generate(method, 1024, rng)).sum();
    Some(totals(rounds, ours, || time(each).unwrap()).per(each))
}

fn counting() -> Option<Timing> {
    let peer = || output("primesieve", &["1e10", "--threads=1", "--quiet"]);
    let expected: u64 = peer()?.split_whitespace().last()?.parse().ok()?;
    let ours = || sieve::count_primes(&Natural::ZERO, &Natural::from(10u64.pow(10)), one_thread());
    Some(race(|| assert_eq!(ours(), Ok(expected)), || drop(peer())))
}

/// PARI times itself too.
fn factoring() -> Option<Timing> {
    let rng = &mut rng(5);
    let mut prime =
        || Generator::new(Method::Random, 64).generate(rng, one_thread()).unwrap().prime;
    let numbers: Vec<Natural> = (0..40).map(|_| prime() * prime()).collect();
    let peer = || Some(gp(&format!("n = {numbers:?}"), "#apply(factor, n)")?.0);
    peer()?;
    let split = |n: &Natural| factor::factor(n, one_thread()).factors().len() == 2;
    let ours = || seconds(1, || assert!(numbers.iter().all(split)));
    Some(totals(3, ours, || peer().unwrap()).per(numbers.len()))
}

fn starting() -> Option<Timing> {
    output("factor", &["97"])?;
    // Both by their full path, so that neither pays for a search.
    let (binary, factor) = (binary(), output("which", &["factor"])?);
    Some(race(|| run(&binary, &["test", "97"]), || run(factor.trim(), &["97"])))
}

/// A ratio of 0.5 or more means that reading and printing take less time than the tests.
fn file_of_words() -> Timing {
    let rng = &mut rng(6);
    let numbers: Vec<u64> = (0..10_000_000).map(|_| rng.next_u64() | 1).collect();
    let file = Scratch::holding(&lines(&numbers));
    let ours = || run_ours(&["test", "--threads", "1", "--file", &file.0]);
    race(ours, || assert!(word::are_prime(&numbers).contains(&true)))
}

fn two_threads(arguments: &str) -> Timing {
    let file = Scratch::holding(&lines(draw(8000, [1024]).0.as_flattened()));
    let on = |threads| {
        let words = arguments.split(' ').map(|word| if word == "FILE" { &file.0 } else { word });
        run_ours(&words.chain(["--threads", threads]).collect::<Vec<_>>());
    };
    race(|| on("2"), || on("1"))
}

fn lines(numbers: &[impl std::fmt::Display]) -> String {
    let mut text = String::new();
    numbers.iter().for_each(|n| writeln!(text, "{n}").unwrap());
    text
}
