//! Modular powers and the Lucas–Lehmer step. Preparing the modulus is part of the time.

use arith::{Modulus, Natural, pow_mod_batch};

use super::GMP;
use crate::gmp::{self, Mpz};
use crate::operands::draw;
use crate::table::{Table, Timing, race, size};

pub fn rows(table: &Table) {
    for bits in [128, 256, 512, 1024, 2048, 3072, 4096, 8192, 16384] {
        table.row(("Modular power", &size(bits), GMP), || single(bits, bits));
    }
    for bits in [256, 512, 1024, 2048, 4096] {
        table.row(("Batch of powers", &size(bits), GMP), || batch(bits, bits));
    }
    for (exponent, steps) in [(86_243, 1000), (13_466_917, 40)] {
        let name = ("Lucas–Lehmer step", &*exponent.to_string(), GMP);
        table.row(name, || lucas_lehmer(exponent, steps));
    }
}

/// Sets of a base, an exponent and a modulus.
pub fn sets(bits: u64, exponent_bits: u64, least: usize) -> (Vec<[Natural; 3]>, Vec<[Mpz; 3]>) {
    draw(
        ((1 << 24) / (bits * exponent_bits) as usize).clamp(least, 256),
        [bits - 1, exponent_bits, bits],
    )
}

pub fn power([base, exponent, n]: &[Natural; 3]) -> Natural {
    base.pow_mod(exponent, n).expect("the modulus is odd")
}

fn against_gmp(peer: &[[Mpz; 3]], mut ours: impl FnMut() -> Vec<Natural>) -> Timing {
    let (mut found, mut expected) = (Vec::new(), Vec::from_iter(peer.iter().map(|_| Mpz::new())));
    let theirs =
        || expected.iter_mut().zip(peer).for_each(|(out, [a, e, n])| gmp::powm(out, a, e, n));
    let timing = race(|| found = ours(), theirs);
    assert_eq!(found, expected.iter().map(Mpz::natural).collect::<Vec<_>>());
    timing.per(peer.len())
}

pub fn single(bits: u64, exponent_bits: u64) -> Timing {
    let (ours, peer) = sets(bits, exponent_bits, 1);
    against_gmp(&peer, || ours.iter().map(power).collect())
}

pub fn batch(bits: u64, exponent_bits: u64) -> Timing {
    let (mut ours, mut peer) = sets(bits, exponent_bits, 8);
    ours.truncate(ours.len() / 8 * 8);
    peer.truncate(ours.len());
    against_gmp(&peer, || {
        let moduli: Vec<_> =
            ours.iter().map(|[.., n]| Modulus::new(n).expect("it is odd")).collect();
        pow_mod_batch(&Vec::from_iter(moduli.iter().zip(&ours).map(|(n, [a, e, _])| (n, a, e))))
    })
}

/// GMP squares and then folds the high half onto the low, as a program built on it would.
pub fn lucas_lehmer(exponent: u64, steps: usize) -> Timing {
    let n = Natural::power_of_two(exponent) - 1;
    let (ours, peer) = draw(1, [exponent - 1]);
    let (modulus, peer_n) = (Modulus::new(&n).expect("it is odd"), Mpz::from(&n));
    let ([mut x], [mut y]) = (ours.into_iter().next().unwrap(), peer.into_iter().next().unwrap());
    let [mut square, mut low, mut high] = [(); 3].map(|()| Mpz::new());
    let mut step = || {
        gmp::mul(&mut square, &y, &y);
        gmp::tdiv_r_2exp(&mut low, &square, exponent);
        gmp::tdiv_q_2exp(&mut high, &square, exponent);
        gmp::add(&mut square, &low, &high);
        if gmp::cmp(&square, &peer_n) >= 0 {
            gmp::sub(&mut low, &square, &peer_n);
            std::mem::swap(&mut low, &mut square);
        }
        gmp::sub_ui(&mut y, &square, 2);
    };
    let timing =
        race(|| x = modulus.lucas_doublings(&x, steps as u64), || (0..steps).for_each(|_| step()));
    assert!(x == y.natural());
    timing.per(steps)
}
