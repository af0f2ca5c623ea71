//! Products, quotients, gcds and digits. Both sides reuse their outputs where their API lets them.

use std::ffi::CString;
use std::hint::black_box;

use arith::Natural;

use super::GMP;
use crate::gmp::{self, Mpz};
use crate::operands::{draw, enough_for};
use crate::table::{Table, Timing, race, size};

type Measure = fn(u64) -> Timing;

pub fn rows(table: &Table) {
    for (work, squaring) in [("Product", false), ("Square", true)] {
        for bits in (8..=16).chain([20, 24]).map(|power| 1 << power) {
            table.row((work, &size(bits), GMP), || product(bits, squaring));
        }
    }
    let quadratic: [(&str, Measure); 3] =
        [("Division, 2n by n", division), ("gcd", gcd), ("Jacobi symbol", jacobi)];
    for (work, measure) in quadratic {
        for bits in (8..=14).chain([18, 20]).map(|power| 1 << power) {
            table.row((work, &size(bits), GMP), || measure(bits));
        }
    }
    let million_digits = 3_321_928;
    table.row(("Printing", "10^6 digits", GMP), || printing(million_digits));
    table.row(("Parsing", "10^6 digits", GMP), || parsing(million_digits));
}

pub fn product(bits: u64, squaring: bool) -> Timing {
    let (ours, peer) = draw(enough_for(bits).min(16), [bits, bits]);
    let (mut found, mut expected) = (Natural::ZERO, Mpz::new());
    let timing = if squaring {
        race(
            || ours.iter().for_each(|[a, _]| black_box(&mut found).assign_square(a)),
            || peer.iter().for_each(|[a, _]| gmp::mul(&mut expected, a, a)),
        )
    } else {
        race(
            || ours.iter().for_each(|[a, b]| black_box(&mut found).assign_product(a, b)),
            || peer.iter().for_each(|[a, b]| gmp::mul(&mut expected, a, b)),
        )
    };
    assert!(found == expected.natural());
    timing.per(ours.len())
}

pub fn division(bits: u64) -> Timing {
    let (ours, peer) = draw(enough_for(bits).min(256), [2 * bits, bits]);
    let ([mut q, mut r], [mut peer_q, mut peer_r]) = ([Natural::ZERO; 2], [Mpz::new(), Mpz::new()]);
    let timing = race(
        || ours.iter().for_each(|[a, d]| a.div_rem_into(d, &mut q, &mut r).unwrap()),
        || peer.iter().for_each(|[a, d]| gmp::tdiv_qr(&mut peer_q, &mut peer_r, a, d)),
    );
    assert!(q == peer_q.natural() && r == peer_r.natural());
    timing.per(ours.len())
}

pub fn gcd(bits: u64) -> Timing {
    let (ours, peer) = draw(enough_for(bits), [bits, bits]);
    let mut found = vec![Natural::ZERO; ours.len()];
    let mut expected = Vec::from_iter(peer.iter().map(|_| Mpz::new()));
    let timing = race(
        || found.iter_mut().zip(&ours).for_each(|(out, [a, b])| *out = a.gcd(b)),
        || expected.iter_mut().zip(&peer).for_each(|(out, [a, b])| gmp::gcd(out, a, b)),
    );
    assert_eq!(found, expected.iter().map(Mpz::natural).collect::<Vec<_>>());
    timing.per(ours.len())
}

pub fn jacobi(bits: u64) -> Timing {
    let (ours, peer) = draw(enough_for(bits), [bits, bits]);
    let (mut found, mut expected) = (Vec::new(), Vec::new());
    let timing = race(
        || found = ours.iter().map(|[a, n]| i32::from(a.jacobi(n).unwrap())).collect(),
        || expected = peer.iter().map(|[a, n]| gmp::jacobi(a, n)).collect(),
    );
    assert_eq!(found, expected);
    timing.per(ours.len())
}

pub fn printing(bits: u64) -> Timing {
    let (ours, peer) = draw(1, [bits]);
    let (mut found, mut expected) = (String::new(), String::new());
    let timing = race(|| found = ours[0][0].to_string(), || expected = peer[0][0].print(10));
    assert!(found == expected);
    timing
}

pub fn parsing(bits: u64) -> Timing {
    let text = draw(1, [bits]).1[0][0].print(10);
    let terminated = CString::new(text.clone()).unwrap();
    let (mut found, mut expected) = (Natural::ZERO, Mpz::new());
    let timing = race(|| found = text.parse().unwrap(), || expected.parse(&terminated, 10));
    assert!(found == expected.natural());
    timing
}
