//! Primality tests and prime generation, on one thread.

use std::hint::black_box;

use arith::Natural;
use primality::generate::{self, Generator};
use primality::testing::{Method, Test};
use primality::{Control, word};
use rand::Rng;

use super::GMP;
use crate::gmp::{self, Mpz};
use crate::operands::{draw, rng};
use crate::table::{Table, Timing, race, seconds, size, totals};

pub fn rows(table: &Table) {
    table.row(("Baillie–PSW on a prime", "2048", GMP), || baillie_psw(2048));
    for (bits, rounds) in [(1024, 1500), (2048, 400)] {
        table.row(("Random prime", &size(bits), GMP), || random_prime(bits, rounds));
    }
    for (kind, only_primes) in [("odd words", false), ("primes", true)] {
        let name = |work| (work, kind, "machine-prime");
        table.row(name("64-bit primality, singly"), || words(only_primes, false));
        table.row(name("64-bit primality, a batch"), || words(only_primes, true));
    }
}

pub fn one_thread() -> Control<'static> {
    Control::new().threads(1)
}

/// Up to 24 repetitions, GMP's test is Baillie–PSW alone.
fn baillie_psw(bits: u64) -> Timing {
    let next_prime = |[start]: &[Mpz; 1]| {
        let mut prime = Mpz::new();
        gmp::nextprime(&mut prime, start);
        prime
    };
    let peer: Vec<Mpz> = draw(4, [bits]).1.iter().map(next_prime).collect();
    let ours: Vec<Natural> = peer.iter().map(Mpz::natural).collect();
    let (test, rng) = (Test::new(Method::BailliePsw), &mut rng(1));
    let timing = race(
        || assert!(ours.iter().all(|n| test.run(n, rng, one_thread()).unwrap().outcome.is_pass())),
        || assert!(peer.iter().all(|n| gmp::probab_prime_p(n, 1) > 0)),
    );
    timing.per(ours.len())
}

/// The seconds that one of our primes takes. GMP confirms it afterwards.
pub fn generate(method: generate::Method, bits: u64, rng: &mut impl Rng) -> f64 {
    let mut prime = Natural::ZERO;
    let time = seconds(1, || {
        prime = Generator::new(method, bits).generate(rng, one_thread()).unwrap().prime
    });
    assert!(prime.bits() == bits && gmp::probab_prime_p(&Mpz::from(&prime), 1) > 0);
    time
}

fn random_prime(bits: u64, rounds: usize) -> Timing {
    let (mut starts, mut prime, rng) = (draw(rounds, [bits]).1, Mpz::new(), &mut rng(2));
    let peer = || seconds(1, || gmp::nextprime(&mut prime, &starts.pop().unwrap()[0]));
    totals(rounds, || generate(generate::Method::Random, bits, rng), peer)
}

fn words(only_primes: bool, batch: bool) -> Timing {
    let rng = &mut rng(3);
    let drawn = std::iter::repeat_with(|| rng.next_u64() | 1 << 63 | 1);
    let wanted = drawn.filter(|&n| !only_primes || machine_prime::is_prime(n));
    let numbers: Vec<u64> = wanted.take(if only_primes { 4096 } else { 32768 }).collect();
    let each = |test: fn(u64) -> bool| numbers.iter().map(|&n| test(black_box(n))).collect();
    let (mut found, mut expected): (Vec<bool>, Vec<bool>) = Default::default();
    let timing = race(
        || found = if batch { word::are_prime(&numbers) } else { each(word::is_prime) },
        || expected = each(|n| machine_prime::is_prime(n)),
    );
    assert!(found == expected);
    timing.per(numbers.len())
}
