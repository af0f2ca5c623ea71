//! Seeded inputs, the same for both sides.

use arith::Natural;
use rand::SeedableRng;
use rand::rngs::StdRng;

use crate::gmp::Mpz;

pub fn rng(seed: u64) -> StdRng {
    StdRng::seed_from_u64(seed)
}

/// `count` sets of odd numbers with exactly these lengths, in both libraries' types.
pub fn draw<const N: usize>(count: usize, bits: [u64; N]) -> (Vec<[Natural; N]>, Vec<[Mpz; N]>) {
    let rng = &mut rng(bits[0]);
    let mut odd = |bits| Natural::random_bits(bits, rng) | Natural::power_of_two(bits - 1) | 1;
    let ours: Vec<[Natural; N]> = (0..count).map(|_| bits.map(&mut odd)).collect();
    let peer = ours.iter().map(|set| set.each_ref().map(Mpz::from)).collect();
    (ours, peer)
}

/// Enough sets that the branch predictor cannot learn them, for work whose branches follow the data.
pub fn enough_for(bits: u64) -> usize {
    (1 << 18) / (bits as usize).min(1 << 18)
}
