//! Every kernel against the portable one.

use arith::algorithms::Multiplication;
use arith::{Lanes, Modulus, Natural, pow_mod_batch};

use crate::modular::{assert_lanes_are_right, assert_loops_at};
use crate::support::{
    LIMB, Operands, balances, contexts, lengths_around, natural, ones, without_twins,
};

/// The width of a digit in the vector kernels: of integers, and of doubles.
const DIGIT: u64 = 52;
const DOUBLE: u64 = 51;

/// Numbers whose digits in doubles are all as large as they get: positive, negative, and in turns.
fn largest_signed_digits(bits: u64) -> [Natural; 3] {
    let repeated = |field: u128, width: u64| {
        let lowest_bits = ones(bits.next_multiple_of(width)) / ones(width);
        (lowest_bits * natural(field)).low_bits(bits - 1) | Natural::power_of_two(bits - 1) | 1
    };
    let (positive, negative) = ((1 << (DOUBLE - 1)) - 1, 1 << (DOUBLE - 1));
    let in_turns = negative << DOUBLE | positive;
    [repeated(positive, DOUBLE), repeated(negative, DOUBLE), repeated(in_turns, 2 * DOUBLE)]
}

#[track_caller]
fn assert_kernels_agree(bits: u64, compute: &dyn Fn() -> Vec<Natural>) {
    if let [portable, others @ ..] = &contexts()[..]
        && !others.is_empty()
    {
        let expected = portable.run(compute);
        for context in others {
            assert!(context.run(compute) == expected, "{:?} at {bits} bits", context.kernel());
        }
    }
}

fn assert_whole_numbers_agree(lengths: impl IntoIterator<Item = u64>) {
    let mut operands = Operands::new(1);
    for limbs in lengths {
        let shorter = operands.choose(1, limbs);
        let (b, c) = (operands.limbs(limbs), operands.limbs(shorter));
        for a in [ones(limbs * LIMB), operands.limbs(limbs)] {
            assert_kernels_agree(limbs * LIMB, &|| {
                let (quotient, remainder) = (&a * &b + &c).div_rem(&a).unwrap();
                let (sum, difference, shifted) = (&a + &c, a.abs_diff(&c), &a << 13 >> 70);
                let products = [&a * &b, &a * &c, &a * a.clone(), a.square()];
                [[quotient, remainder, a.isqrt(), a.gcd(&b)], products]
                    .into_iter()
                    .flatten()
                    .chain([sum, difference, shifted])
                    .collect()
            });
        }
    }
}

#[test]
fn whole_numbers_at_every_short_length_and_around_each_threshold() {
    assert_whole_numbers_agree((1..=70).chain(lengths_around(&[""], 1500)));
}

/// (2^a − 1)(2^b − 1) has the largest column sums of its size, and is known without multiplying.
fn assert_all_ones_products(limbs: u64) {
    for other in [limbs, limbs / 2 + 1] {
        let (a, b) = (ones(limbs * LIMB), ones(other * LIMB));
        let expected = (&a << (other * LIMB)) - &a;
        for context in contexts() {
            let mut found =
                context.run(|| vec![&a * &b, Multiplication::Transform.multiply(&a, &b)]);
            if other == limbs {
                found.push(context.run(|| a.square()));
            }
            assert!(
                found.iter().all(|it| *it == expected),
                "{:?}, {limbs} limbs",
                context.kernel()
            );
        }
    }
}

#[test]
fn all_ones_products_at_the_edges_of_transform_lengths() {
    (3..=11).flat_map(|power| [1 << power, (1 << power) + 1]).for_each(assert_all_ones_products);
}

/// Schoolbook on vectors takes factors of up to 1024 limbs.
#[test]
fn largest_digits_at_the_limit_of_vector_columns() {
    for bits in [1024 * 64, 1024 * 64 + 1, 51 * 64, 52 * 64].into_iter().filter(|_| LIMB == 64) {
        let [positive, negative, in_turns] = largest_signed_digits(bits);
        let all_ones = ones(bits);
        for context in contexts() {
            let (by_name, zero) = (Multiplication::Schoolbook, &Natural::ZERO);
            for (a, b) in [(&all_ones, &all_ones), (&positive, &negative), (&negative, &in_turns)] {
                let (square, product) = context.run(|| (by_name.square(a), by_name.multiply(a, b)));
                assert!(
                    balances(&square, a, a, zero) && balances(&product, a, b, zero),
                    "{context:?}"
                );
            }
        }
    }
}

/// The weighted transform of 2^level or 1.5·2^level digits takes digits of up to (98 − level)/2 bits. Modulo
/// 2^s − 1, the number −2 has all but one of those bits set.
fn assert_widest_mersenne_digits(level: u64) {
    let widest = ((98 - level) / 2) << level;
    for exponent in [widest - 1, widest, widest + 1, 3 * widest / 2, 3 * widest / 2 + 1] {
        let n = ones(exponent);
        for context in contexts() {
            let modulus = Modulus::new(&n).unwrap();
            assert_eq!(context.run(|| modulus.lucas_doublings(&(&n - 2), 2)), 2);
            assert!(context.run(|| modulus.pow(&(&n - 2), &natural(3))) == &n - 8);
        }
    }
}

#[test]
fn mersenne_moduli_with_the_widest_digits() {
    (7..=10).for_each(assert_widest_mersenne_digits);
}

/// The vector code is specialised for each count of digits, and keeps three or five bits free.
fn digit_edges(counts: impl IntoIterator<Item = u64>) -> impl Iterator<Item = u64> {
    counts.into_iter().flat_map(|digits| [5, 4, 3, 2].map(|free| digits * DIGIT - free))
}

/// Reduction by a table changes its lengths at several places within a digit, so all are tried.
fn assert_signed_digits_reduce(bits: u64) {
    let patterns = largest_signed_digits(bits);
    let [x, y, z] = largest_signed_digits(bits - 1);
    assert_kernels_agree(bits, &|| {
        let mut found = Vec::new();
        for (n, x) in patterns.iter().zip([&y, &z, &x]) {
            let modulus = Modulus::new(n).unwrap();
            found.push(modulus.lucas_ladder(x, &natural(2)).1);
            found.push(modulus.pow(&natural(2), &(natural(2 * u128::from(bits)) | 3)));
        }
        found
    });
}

#[test]
fn largest_signed_digits_at_every_place_of_a_digit_and_each_count_of_stages() {
    (1300..1300 + 4 * DOUBLE)
        .step_by(if LIMB == 64 { 1 } else { 50 })
        .for_each(assert_signed_digits_reduce);
    for limbs in
        lengths_around(&["barrett"], 600).split_off(&10).into_iter().chain([40, 50, 70, 100])
    {
        assert_signed_digits_reduce(limbs * LIMB);
    }
}

/// The largest modulus that has no special form, with the residues that fill the most digits in
/// plain and in Montgomery form.
fn assert_extreme_powers_agree(bits: u64) {
    let n = ones(bits) - 2;
    let minus_inverse = |shift| &n - Natural::power_of_two(shift).inverse_mod(&n).unwrap();
    let in_lanes = minus_inverse((bits + 3).next_multiple_of(DIGIT));
    let alone = minus_inverse((bits + 5).next_multiple_of(8 * DIGIT) + DIGIT);
    let in_doubles = minus_inverse((bits + 3).next_multiple_of(DOUBLE));
    let (bases, exponent) = ([&n - 1, in_lanes, alone, natural(2), in_doubles], natural(0b1011));
    assert_kernels_agree(bits, &|| {
        let modulus = Modulus::new(&n).unwrap();
        let mut found =
            pow_mod_batch(&[0, 1, 2, 3, 4, 1, 2, 3].map(|i| (&modulus, &bases[i], &exponent)));
        found.extend(pow_mod_batch(&[(&modulus, &bases[3], &exponent); 8]));
        found.extend(bases.iter().map(|base| modulus.pow(base, &exponent)));
        found.push(modulus.lucas_ladder(&bases[2], &exponent).0);
        found
    });
}

#[test]
fn powers_of_extreme_operands_at_digit_edges() {
    digit_edges((1..=24).chain((32..=160).step_by(8))).for_each(assert_extreme_powers_agree);
    // Montgomery's reduction is at its longest just before Barrett's takes over.
    for limbs in lengths_around(&["barrett"], 600) {
        assert_extreme_powers_agree(limbs * LIMB);
    }
}

#[test]
fn lanes_of_extreme_operands_up_to_their_limit() {
    let limit = if LIMB == 64 { Lanes::MAX_BITS as u64 } else { 500 };
    for bits in
        (2..=DIGIT * 3).chain(digit_edges(4..=9)).chain([6 * DOUBLE - 3, 8 * DOUBLE - 3, limit])
    {
        let n = ones(bits);
        assert_lanes_are_right(&[n.clone(), &n - 2], &[&n - 1, &n - 3], &[&n - 2, natural(1)]);
    }
}

#[test]
#[ignore = "slow without optimisation"]
fn thorough_agreement_at_long_lengths() {
    without_twins(|| {
        assert_whole_numbers_agree((71..=600).chain(lengths_around(&[""], 5000)));
        (12..=18)
            .flat_map(|power| [1 << power, (1 << power) + 1])
            .for_each(assert_all_ones_products);
        digit_edges((1..=90).chain((96..=680).step_by(8))).for_each(assert_extreme_powers_agree);
        let mut operands = Operands::new(2);
        for limbs in lengths_around(&[""], 1600) {
            assert_loops_at(&mut operands, limbs * LIMB);
            assert_loops_at(&mut operands, limbs * LIMB - 3);
        }
    });
}

#[test]
#[ignore = "slow without optimisation"]
fn thorough_long_transforms_hold_their_widest_digits() {
    (11..=17).for_each(assert_widest_mersenne_digits);
    assert_all_ones_products(1 << 16);
}
