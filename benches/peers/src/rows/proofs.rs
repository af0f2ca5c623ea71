//! Finding and checking proofs by elliptic curves, against PARI/GP on one thread.

use arith::Natural;
use primality::certificate::{Certificate, Proof, Prover, verify};
use primality::generate::Generator;
use primality::generate::Method::Random;

use super::primes::one_thread;
use crate::operands::rng;
use crate::others::gp;
use crate::table::{Table, Timing, seconds, totals};

pub fn rows(table: &Table) {
    for (digits, count) in [(100, 60), (300, 12), (617, 3), (1000, 1)] {
        let name = ("Proving a random prime", &*format!("{digits} digits"), "PARI/GP");
        table.row(name, || proving(digits, count));
    }
    for (digits, count, repeats) in [(300, 4, 5), (617, 1, 3)] {
        let name = ("Checking PARI's proof", &*format!("{digits} digits"), "PARI/GP");
        table.row(name, || checking(digits, count, repeats));
    }
}

/// The same primes on every run, since the time of a proof varies twofold from prime to prime.
fn primes(digits: u64, count: usize) -> Vec<Natural> {
    let bits = (digits as f64 * 10f64.log2()) as u64 - 1;
    let rng = &mut rng(digits);
    let mut prime = || Generator::new(Random, bits).generate(rng, one_thread()).unwrap().prime;
    (0..count).map(|_| prime()).collect()
}

/// Our time includes checking the certificate, which PARI's does not.
fn proving(digits: u64, count: usize) -> Option<Timing> {
    gp("", "1")?;
    let primes = primes(digits, count);
    let (mut for_us, mut for_peer) = (primes.iter(), primes.iter());
    let ours = || {
        let n = for_us.next().unwrap();
        let prove = || Prover::new().prove(n, one_thread()).unwrap().proof;
        seconds(1, || assert!(matches!(prove(), Proof::Prime(_))))
    };
    let peer = || {
        let n = for_peer.next().unwrap();
        let (time, proved) = gp(&format!("n = {n}"), "primecert(n)[1][1]").unwrap();
        assert_eq!(proved, n.to_string());
        time
    };
    Some(totals(count, ours, peer))
}

/// Our time includes reading the certificate, which PARI's does not.
fn checking(digits: u64, count: usize, repeats: usize) -> Option<Timing> {
    let certify = |n: &Natural| Some(gp("", &format!("primecert({n})"))?.1);
    let texts: Vec<String> = primes(digits, count).iter().map(certify).collect::<Option<_>>()?;
    let (mut for_us, mut for_peer) = (texts.iter().cycle(), texts.iter().cycle());
    let ours = || {
        let text = for_us.next().unwrap();
        seconds(1, || verify(&text.parse::<Certificate>().unwrap(), one_thread()).unwrap())
    };
    let peer = || {
        let text = for_peer.next().unwrap();
        let (time, is_valid) = gp(&format!("c = {text}"), "primecertisvalid(c)").unwrap();
        assert_eq!(is_valid, "1");
        time
    };
    Some(totals(count * repeats, ours, peer))
}
