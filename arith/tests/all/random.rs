//! Random values: their range, their uniformity, and their independence of the limb width.

use arith::{Error, Natural};
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

use crate::support::{natural, ones};

/// Pearson's statistic for 3000 draws into six cells. It passes 25.7 once in 10,000 seeds.
fn assert_uniform(mut cell: impl FnMut(&mut StdRng) -> Natural) {
    let (mut rng, mut counts) = (StdRng::seed_from_u64(1), [0.0f64; 6]);
    (0..3000).for_each(|_| counts[cell(&mut rng).low_u64() as usize] += 1.0);
    let statistic: f64 = counts.iter().map(|count| (count - 500.0).powi(2) / 500.0).sum();
    assert!(statistic < 25.7, "{counts:?}");
}

#[test]
fn bounded_values_are_uniform_in_their_top_and_bottom_digits() {
    let (low, bound) = (ones(130), natural(6) << 126);
    assert_uniform(|rng| Natural::random_below(&natural(6), rng).unwrap());
    assert_uniform(|rng| Natural::random_below(&bound, rng).unwrap() >> 126);
    assert_uniform(|rng| Natural::random_below(&bound, rng).unwrap() % 6);
    assert_uniform(|rng| Natural::random_range(&low, &(&low + 5), rng).unwrap() - &low);
}

#[test]
fn every_requested_bit_varies_and_no_other() {
    let mut rng = StdRng::seed_from_u64(2);
    for bits in 0..140 {
        let draws = [(); 40].map(|()| Natural::random_bits(bits, &mut rng));
        assert_eq!(draws.iter().fold(Natural::ZERO, |seen, draw| seen | draw), ones(bits));
        assert!(draws.iter().fold(ones(bits), |always, draw| always & draw).is_zero());
    }
}

#[test]
fn a_seed_gives_the_same_value_at_every_limb_width() {
    let seeded = || StdRng::seed_from_u64(4);
    let mut words = seeded();
    let (low, high) = (words.next_u64(), words.next_u64() >> 28);
    let expected = natural(u128::from(high) << 64 | u128::from(low));
    assert_eq!(Natural::random_bits(100, &mut seeded()), expected);
    assert_eq!(Natural::random_below(&natural(1 << 100), &mut seeded()), Ok(expected));
}

#[test]
fn an_empty_range_is_an_error_and_a_single_value_is_not() {
    let (mut rng, [four, five]) = (StdRng::seed_from_u64(3), [4, 5].map(natural));
    assert_eq!(Natural::random_below(&Natural::ZERO, &mut rng), Err(Error::EmptyRange));
    assert_eq!(Natural::random_range(&five, &four, &mut rng), Err(Error::EmptyRange));
    assert_eq!(Natural::random_range(&five, &five, &mut rng), Ok(five));
}
