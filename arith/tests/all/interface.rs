//! Errors, extreme arguments and the values that `u128` cannot hold.

use arith::algorithms::{Conversion, Division, Gcd, Jacobi, Multiplication, SquareRoot};
use arith::cost::Model;
use arith::word::WordModulus;
use arith::{Context, Error, Integer, Kernel, Lanes, Modulus, Natural, chinese_remainder};

use crate::support::{contexts, natural, ones};

#[test]
fn undefined_operations_name_their_cause() {
    let [zero, six, nine] = [0, 6, 9].map(natural);
    let digit = |position, character| Error::InvalidDigit { position, character };
    let cases = [
        (six.div_rem(&zero).err(), Error::DivisionByZero, "zero"),
        (Integer::from(6).div_rem_floor(&Integer::default()).err(), Error::DivisionByZero, "zero"),
        (Modulus::new(&zero).err(), Error::ZeroModulus, "modulus"),
        (six.pow_mod(&six, &zero).err(), Error::ZeroModulus, "modulus"),
        (chinese_remainder(&six, &zero, &six, &nine).err(), Error::ZeroModulus, "modulus"),
        (chinese_remainder(&six, &nine, &six, &zero).err(), Error::ZeroModulus, "modulus"),
        (nine.jacobi(&six).err(), Error::EvenModulus, "odd"),
        (six.inverse_mod(&nine).err(), Error::NotInvertible { gcd: natural(3) }, "3"),
        (nine.iroot(0).err(), Error::ZerothRoot, "root"),
        (nine.to_str_radix(1).err(), Error::InvalidRadix { radix: 1 }, "36"),
        (Natural::from_str_radix("1", 37).err(), Error::InvalidRadix { radix: 37 }, "37"),
        ("".parse::<Natural>().err(), Error::NoDigits, "digit"),
        ("17é".parse::<Natural>().err(), digit(2, 'é'), "é"),
        (Natural::from_str_radix("178", 8).err(), digit(2, '8'), "8"),
    ];
    for (found, expected, word) in cases {
        assert!(expected.to_string().contains(word), "{expected}");
        assert_eq!(found, Some(expected));
    }
    assert!(nine.jacobi(&zero).is_err() && Integer::from(6).rem_euclid(&zero).is_err());
    assert!(WordModulus::new(0).is_none() && WordModulus::new(6).is_none());
}

#[test]
#[should_panic]
fn a_negative_difference_panics() {
    let _ = ones(200) - ones(201);
}

#[test]
#[should_panic]
fn a_difference_below_a_word_panics() {
    let _ = natural(5) - 6;
}

#[test]
#[should_panic]
fn a_zero_divisor_panics() {
    let _ = ones(200) % Natural::ZERO;
}

#[test]
fn huge_counts_cost_nothing_where_the_answer_is_small() {
    let (mut a, huge) = (ones(200), u64::MAX);
    a.set_bit(huge, false);
    assert!(!a.bit(huge) && a.low_bits(huge) == ones(200) && (&a >> huge).is_zero());
    assert!((Natural::ZERO << huge).is_zero());
    assert!(Natural::ZERO.pow(huge).is_zero() && Natural::ONE.pow(huge).is_one());
    assert!(Natural::ZERO.pow(0).is_one());
}

#[test]
fn zero_has_one_sign() {
    assert_eq!(Integer::new(true, Natural::ZERO), Integer::default());
    assert_eq!(format!("{} {:#x}", -Integer::default(), Integer::from(-255)), "0 -0xff");
}

#[test]
fn floating_point_values_of_long_numbers() {
    assert_eq!((natural(3) << 1000).to_f64(), 3.0 * 2f64.powi(1000));
    // Halfway between two floats goes to the even one, and any lower bit tips it upward.
    let halfway = natural((1 << 53) + 1) << 100;
    assert_eq!(halfway.to_f64(), 2f64.powi(153));
    for tip in [0, 88, 89, 90] {
        assert_eq!((&halfway + natural(1 << tip)).to_f64(), 2f64.powi(153) + 2f64.powi(101));
    }
    assert_eq!(Natural::power_of_two(1024).to_f64(), f64::INFINITY);
    assert_eq!(Natural::power_of_two(5000).log2(), 5000.0);
    assert_eq!(Natural::ZERO.log2(), f64::NEG_INFINITY);
}

#[test]
fn factorials_sums_and_products() {
    let mut factorial = Natural::ONE;
    for n in 0..200 {
        assert_eq!(Natural::factorial(n), factorial);
        factorial *= n + 1;
    }
    assert_eq!((1..=100).map(natural).sum::<Natural>(), 5050);
    assert_eq!((1..=20).map(natural).product::<Natural>(), 2_432_902_008_176_640_000);
    let terms = [3, 5, 7].map(natural);
    assert_eq!([terms.iter().sum::<Natural>(), terms.iter().product()], [15, 105]);
    assert_eq!((1..1).map(natural).product::<Natural>(), 1);
}

#[test]
fn every_perfect_power_below_5000_has_its_largest_exponent() {
    let mut expected = vec![None; 5000];
    for root in (2..71u128).rev() {
        for exponent in (2..13).take_while(|&exponent| root.pow(exponent) < 5000) {
            expected[root.pow(exponent) as usize] = Some((natural(root), u64::from(exponent)));
        }
    }
    for (n, expected) in (0..).zip(expected) {
        assert_eq!(natural(n).perfect_power(), expected, "{n}");
    }
    assert_eq!(natural(3).pow(101 * 6).perfect_power(), Some((natural(3), 606)));
}

#[test]
fn algorithms_have_their_names() {
    let names = [
        (Multiplication::Karatsuba.name(), "karatsuba"),
        (Division::Recursive.name(), "recursive"),
        (Gcd::Euclid.name(), "euclid"),
        (Jacobi::Binary.name(), "binary"),
        (SquareRoot::Newton.name(), "newton"),
        (Conversion::Schoolbook.name(), "schoolbook"),
        (Kernel::Portable.name(), "portable"),
    ];
    assert!(names.iter().all(|(found, expected)| found == expected), "{names:?}");
}

#[test]
fn values_show_themselves() {
    let (n, portable) = (natural(7), contexts()[0]);
    let (modulus, lanes) = (Modulus::new(&n).unwrap(), Lanes::new(&[&n]).unwrap());
    assert_eq!(
        format!("{modulus:?} {lanes:?} {portable:?} {} {}", Kernel::Adx, Model::Fastest),
        "Modulus(7) Lanes([7]) Context { kernel: Portable } adx fastest"
    );
}

#[test]
fn a_context_ends_with_its_scope_even_on_a_panic() {
    let portable = contexts()[0];
    assert_eq!(portable.run(|| Context::current().kernel()), Kernel::Portable);
    let interrupted = std::panic::catch_unwind(|| portable.run(|| ones(1) - 2));
    assert!(interrupted.is_err());
    assert_eq!(Context::current().kernel(), Kernel::best());
}

#[test]
fn only_available_kernels_can_be_chosen() {
    for &kernel in Kernel::ALL {
        let refusal = (!kernel.is_available()).then_some(Error::KernelUnavailable { kernel });
        assert_eq!(Context::with_kernel(kernel).err(), refusal);
    }
    let available = Kernel::ALL.iter().filter(|kernel| kernel.is_available());
    assert_eq!(available.max(), Some(&Kernel::best()));
    assert_eq!(Context::current().kernel(), Kernel::best());
    assert!(Kernel::Adx < Kernel::Avx2 && Kernel::Avx2 < Kernel::Ifma);
    if cfg!(not(feature = "x86-kernels")) || arith::LIMB_BITS < 64 {
        assert_eq!(Kernel::best(), Kernel::Portable);
    }
}

#[test]
fn only_the_vector_kernels_work_in_batches() {
    for context in contexts() {
        let expected = if context.kernel() >= Kernel::Avx2 { 8 } else { 1 };
        assert_eq!(context.run(arith::batch_width), expected);
        let widths = [64, 1024, 20_000].map(|bits| context.run(|| arith::lanes_for(bits)));
        assert_eq!(widths, [1, expected, 1]);
    }
}
