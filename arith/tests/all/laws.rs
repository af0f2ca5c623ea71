//! Algebraic laws on both sides of each threshold, for each algorithm and the automatic choice.
//!
//! They run on the portable kernel. `kernels` holds the others to it.

use arith::algorithms::{Conversion, Division, Gcd, Jacobi, Multiplication, SquareRoot};
use arith::{Integer, Natural};

use crate::support::{LIMB, Operands, PRIME, balances, contexts, lengths_around, natural, residue};

/// Calls `law` with the length and several operands of each length around the named thresholds.
fn around(words: &[&str], most: u64, law: fn(&mut Operands, u64, &Natural)) {
    let mut operands = Operands::new(most);
    for limbs in lengths_around(words, most) {
        println!("{limbs} limbs");
        for a in operands.several(limbs) {
            contexts()[0].run(|| law(&mut operands, limbs, &a));
        }
    }
}

#[test]
fn sums_shifts_and_bit_operations() {
    around(&["karatsuba"], 100, |operands, limbs, a| {
        let (length, shift) = (operands.choose(1, limbs), operands.choose(0, 3 * LIMB));
        let b = operands.limbs(length);
        let sum = a + &b;
        assert!(balances(&sum, a, &Natural::ONE, &b) && sum > *a);
        assert!(&sum - a == b && &sum - &b == *a && b.checked_sub(&sum).is_none());
        assert_eq!((a & &b) + (a | &b), sum);
        assert_eq!((a ^ &b) + ((a & &b) << 1), sum);
        assert_eq!(a << shift, a * Natural::power_of_two(shift));
        assert_eq!(((a >> shift) << shift) + a.low_bits(shift), *a);
    });
}

#[test]
fn products_have_the_right_residue_by_every_algorithm() {
    around(&["product", "square"], 2500, |operands, limbs, a| {
        // Balanced, on each side of the split into halves, and lopsided.
        for length in [limbs, limbs / 2 + 1, limbs.div_ceil(2), operands.choose(1, limbs)] {
            let b = operands.limbs(length);
            let product = a * &b;
            assert!(balances(&product, a, &b, &Natural::ZERO));
            assert!(Multiplication::ALL.iter().all(|it| it.multiply(&b, a) == product));
        }
        let square = a.square();
        assert!(balances(&square, a, a, &Natural::ZERO) && square == a * a.clone());
        assert!(Multiplication::ALL.iter().all(|it| it.square(a) == square));
    });
}

#[test]
fn products_distribute_and_associate() {
    around(&["karatsuba"], 200, |operands, limbs, a| {
        let (b, c) = (operands.limbs(limbs), operands.limbs(3 * limbs + 1));
        assert_eq!(a * (&b + &c), a * &b + a * &c);
        assert_eq!(a * (&b * &c), (a * &b) * &c);
    });
}

#[test]
fn division_undoes_multiplication() {
    around(&["division"], 1500, |operands, limbs, d| {
        for length in [1, limbs / 2 + 1, limbs, 2 * limbs + 1] {
            let q = operands.several(length).swap_remove(operands.choose(0, 1) as usize);
            let r = [Natural::ZERO, d - 1, d >> 1][operands.choose(0, 2) as usize].clone();
            let (a, expected) = (&q * d + &r, Ok((q, r)));
            assert_eq!(a.div_rem(d), expected);
            assert!(Division::ALL.iter().all(|it| it.div_rem(&a, d) == expected));
        }
    });
}

#[test]
fn square_roots_change_exactly_at_squares() {
    around(&["division"], 200, |_, _, root| {
        let square = root.square();
        let last = &square + root + root;
        assert!(square.is_square() && !last.is_square());
        for (a, root) in [(&square, root), (&last, root), (&(&square - 1), &(root - 1))] {
            assert_eq!(a.isqrt(), *root);
            assert!(SquareRoot::ALL.iter().all(|it| it.sqrt(a) == *root));
        }
    });
}

#[test]
fn higher_roots_change_exactly_at_powers() {
    around(&[], 9, |operands, _, a| {
        // Twice an odd number is no power itself.
        let (root, degree) = ((a << 2) + 2, operands.choose(2, 12));
        let power = root.pow(degree);
        assert_eq!(power, (0..degree).map(|_| root.clone()).product::<Natural>());
        assert_eq!(power.iroot(degree), Ok(root.clone()));
        assert_eq!((&power - 1).iroot(degree), Ok(&root - 1));
        assert_eq!(power.perfect_power(), Some((root, degree)));
        // By Mihăilescu's theorem only 8 and 9 are neighbouring powers.
        assert!(power == 8 || (&power + 1).perfect_power().is_none());
    });
}

#[test]
fn digits_have_the_residue_of_their_number() {
    around(&["conversion", "printing"], 600, |operands, _, a| {
        for radix in [10, 32, operands.choose(2, 36) as u32] {
            let text = a.to_str_radix(radix).unwrap();
            let digits = text.chars().map(|digit| u128::from(digit.to_digit(radix).unwrap()));
            let value = digits.fold(0, |rest, digit| (rest * u128::from(radix) + digit) % PRIME);
            assert!(value == residue(a) && !text.starts_with('0'));
            assert_eq!(Natural::from_str_radix(&text, radix).as_ref(), Ok(a));
            for algorithm in Conversion::ALL {
                assert_eq!(algorithm.print(a, radix).as_ref(), Ok(&text));
                assert_eq!(algorithm.parse(&text, radix).as_ref(), Ok(a));
            }
        }
    });
}

#[test]
fn the_gcd_is_a_common_divisor_and_a_combination() {
    around(&["gcd"], 400, |operands, limbs, a| {
        for (length, shared) in [(limbs, 1), (limbs / 2 + 1, limbs * LIMB / 3)] {
            let common = operands.bits(shared);
            let (a, b) = (a * &common, operands.limbs(length) * &common);
            let (gcd, s, t) = a.extended_gcd(&b);
            assert!((&a % &gcd).is_zero() && (&b % &gcd).is_zero());
            assert!(a.gcd(&b) == gcd && Gcd::ALL.iter().all(|it| it.gcd(&b, &a) == gcd));
            assert_eq!(s * Integer::from(a) + t * Integer::from(b), gcd.into());
        }
    });
}

/// Neighbouring Fibonacci numbers take Euclid's algorithm the most steps, and
/// gcd(F_m, F_n) = F_gcd(m, n).
#[test]
fn gcds_of_fibonacci_numbers_are_fibonacci_numbers() {
    let mut f = vec![Natural::ZERO, Natural::ONE];
    (2..=3000).for_each(|i| f.push(&f[i - 1] + &f[i - 2]));
    for (m, n, gcd) in [(3000, 2999, 1), (3000, 2400, 600), (2996, 2989, 7), (200, 3000, 200)] {
        assert_eq!(f[m].extended_gcd(&f[n]).0, f[gcd]);
        assert!(Gcd::ALL.iter().all(|it| it.gcd(&f[m], &f[n]) == f[gcd]));
    }
}

#[test]
fn the_jacobi_symbol_is_multiplicative_and_reciprocal() {
    around(&["gcd"], 400, |operands, limbs, a| {
        let (a, b, n) = (a | Natural::ONE, operands.limbs(limbs), operands.odd(limbs * LIMB));
        let (of_a, of_b) = (a.jacobi(&n).unwrap(), b.jacobi(&n).unwrap());
        assert_eq!(of_a != 0, a.gcd(&n).is_one());
        assert_eq!((&a * &b).jacobi(&n), Ok(of_a * of_b));
        assert_eq!(n.jacobi(&a), Ok(if a.bit(1) && n.bit(1) { -of_a } else { of_a }));
        assert!(Jacobi::ALL.iter().all(|it| it.symbol(&b, &n) == Ok(of_b)));
    });
}

#[test]
fn the_jacobi_symbol_meets_eulers_criterion() {
    let (p, mut operands) = (Natural::power_of_two(130) + 169, Operands::new(1));
    for bits in (5..200).step_by(20) {
        let a = operands.bits(bits);
        let symbol = if a.pow_mod(&(&p >> 1), &p) == Ok(natural(1)) { 1 } else { -1 };
        assert!(Jacobi::ALL.iter().all(|it| it.symbol(&a, &p) == Ok(symbol)));
    }
}
