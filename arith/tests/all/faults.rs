//! Kinds of fault that other big-number libraries have shipped.

use arith::algorithms::{Conversion, Division, Gcd, Jacobi, Multiplication, SquareRoot};
use arith::{Modulus, Natural, pow_mod_batch};

use crate::support::{contexts, natural, ones, plain};

#[test]
fn the_last_reduction_is_not_missed() {
    let (x, y) = (u128::MAX, 3u128.pow(80));
    let cases = [(5, 1, 3, 2), (x, x, x, 0), (x, 0, 1, 0), (3, 80, y, 0), (0, 0, 7, 1)];
    // Fermat's test of 1247 and of the pseudoprime 341.
    let worked = [(2, 1246, 1247, 173), (2, 340, 341, 1), (3, 340, 341, 56)];
    for (base, exponent, n, power) in cases.into_iter().chain(worked) {
        let [base, exponent, n, power] = [base, exponent, n, power].map(natural);
        for context in contexts() {
            let found = context.run(|| {
                let modulus = Modulus::new(&n).unwrap();
                let mut found = pow_mod_batch(&[(&modulus, &base, &exponent); 8]);
                found.extend([
                    modulus.pow(&base, &exponent),
                    modulus.pow_textbook(&base, &exponent),
                ]);
                found
            });
            assert_eq!(found, vec![power.clone(); 10], "{base}^{exponent} mod {n}");
        }
    }
}

/// A lazily reduced zero is held as n itself.
#[test]
fn a_power_that_is_a_multiple_of_a_long_modulus_is_zero() {
    let root = ones(600) - 2;
    for context in contexts() {
        let (modulus, exponent) =
            (context.run(|| Modulus::new(&root.square())).unwrap(), natural(77));
        assert!(context.run(|| modulus.pow(&root, &exponent)).is_zero());
        let batch = context.run(|| pow_mod_batch(&[(&modulus, &root, &exponent); 8]));
        assert_eq!(batch, vec![Natural::ZERO; 8]);
    }
}

#[test]
fn zero_limbs_inside_an_operand_are_kept() {
    let (a, square) = (Natural::power_of_two(100_000), Natural::power_of_two(200_000));
    assert!(a.square() == square && &a * a.clone() == square);
    assert!(Multiplication::ALL.iter().skip(1).all(|it| it.square(&a) == square));
}

#[test]
fn zero_limbs_inside_a_quotient_and_zero_digits_are_kept() {
    let text = |zeros| format!("1{}", "0".repeat(zeros));
    let [a, d, q] = [9999, 999, 9000].map(|zeros| text(zeros).parse::<Natural>().unwrap());
    assert!(&a / &d == q && d == natural(10).pow(999));
    assert!(Division::ALL.iter().all(|it| it.div_rem(&a, &d) == Ok((q.clone(), Natural::ZERO))));
    for algorithm in Conversion::ALL {
        assert_eq!(algorithm.print(&d, 10), Ok(text(999)));
        assert_eq!(algorithm.print(&(&d - 1), 10), Ok("9".repeat(999)));
    }
}

/// With a = n + m·2^i, the pair agrees in its top and bottom words, yet gcd(a, n) = gcd(m, n) and
/// (a/n) = (2/n)^i · (m/n), which words can work out.
#[test]
fn gcd_and_jacobi_symbol_look_at_the_middle_bits() {
    // Here n ≡ 5 (mod 8), so (2/n) = −1 and reciprocity keeps the sign.
    let n = (ones(300) << 700) + 3 * 5 * 7 * 11 * 13 * 3;
    assert_eq!(n.low_u64() % 8, 5);
    for (m, i) in (1..40).step_by(2).zip(430..) {
        let (a, rest) = (&n + (natural(m) << i), (&n % m as u64).to_u128().unwrap());
        let symbol = plain::jacobi(rest, m) * if i % 2 == 1 { -1 } else { 1 };
        assert!(Gcd::ALL.iter().all(|it| it.gcd(&a, &n) == natural(plain::gcd(rest, m))));
        assert!(Jacobi::ALL.iter().all(|it| it.symbol(&a, &n) == Ok(symbol)));
        assert!(Jacobi::ALL.iter().all(|it| it.symbol(&n, &a) == Ok(symbol)));
    }
}

/// 2^1100 is beyond `f64`, from which a first guess is often taken.
#[test]
fn roots_do_not_depend_on_a_floating_point_guess() {
    let a = Natural::power_of_two(1100);
    assert_eq!([a.isqrt(), ones(1100).isqrt()], [Natural::power_of_two(550), ones(550)]);
    assert!(SquareRoot::ALL.iter().all(|it| it.sqrt(&a) == Natural::power_of_two(550)));
    for (degree, root) in [(11, 1 << 100), (1100, 2), (1101, 1), (u64::MAX, 1)] {
        assert_eq!(a.iroot(degree), Ok(natural(root)));
    }
}

#[test]
fn trailing_junk_is_not_dropped() {
    for text in ["17xyz", "17 ", "17\n", "17.0", "17\0", "1_7", "+17", "-17", "0x17"] {
        assert!(text.parse::<Natural>().is_err(), "{text:?}");
    }
}

/// A run of zeros or nines puts a fraction right beside a digit's edge, at every split.
#[test]
fn long_runs_of_zeros_and_nines_are_printed_exactly() {
    for length in [300, 2500, 6001] {
        for filler in ["0", "9"] {
            let text = format!("7{}", filler.repeat(length));
            let n = Conversion::Schoolbook.parse(&text, 10).unwrap();
            assert!(Conversion::ALL.iter().all(|it| it.print(&n, 10).unwrap() == text), "{length}");
        }
    }
}
