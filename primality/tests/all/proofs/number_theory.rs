use arith::Natural;
use primality::factor::factor;
use primality::number_theory::{self as theory, Error, Korselt};

use super::{big, cancelling, hard_primes, is_prime_by_trial, nat, one_thread, two_to};

/// The order of a modulo n, by multiplying until 1 appears. Only a unit has one.
fn slow_order(a: u64, n: u64) -> Option<u64> {
    let powers = std::iter::successors(Some(a % n), |power| Some(power * a % n));
    (1..=n).zip(powers).find(|&(_, power)| power == 1 % n).map(|(order, _)| order)
}

#[test]
fn small_moduli_match_the_definitions() {
    let control = one_thread();
    for n in 1..=170 {
        let orders: Vec<_> = (0..n).map(|a| slow_order(a, n)).collect();
        let units = || (0..n).filter(|&a| orders[a as usize].is_some());
        let phi = units().count() as u64;
        assert_eq!(theory::phi(&nat(n), control), Ok(nat(phi)));
        assert_eq!(theory::lambda(&nat(n), control).ok(), orders.iter().max().unwrap().map(nat));
        let generator = units().find(|&a| orders[a as usize] == Some(phi));
        let generator = generator.map(nat).ok_or(Error::NoPrimitiveRoot);
        assert_eq!(theory::primitive_root(&nat(n), control), generator, "{n}");
        let roots = (0..n).filter(|x| x * x % n == 1 % n).map(nat).collect();
        assert_eq!(theory::square_roots_of_one(&nat(n), control), Ok(roots));
        let squares: Vec<_> = units().filter(|&a| units().any(|x| x * x % n == a)).collect();
        assert_eq!(theory::quadratic_residues(n).collect::<Vec<_>>(), squares);

        for (a, order) in (n..2 * n).zip(&orders) {
            assert_eq!(theory::order(&nat(a), &nat(n), control).ok(), order.map(nat));
            let is_square = squares.contains(&(a - n));
            assert_eq!(theory::is_quadratic_residue(&nat(a), &nat(n), control), Ok(is_square));
            let symbol = match is_square {
                _ if n == 2 || !is_prime_by_trial(n) => Err(Error::NotAnOddPrime),
                true => Ok(1),
                false => Ok(if a == n { 0 } else { -1 }),
            };
            assert_eq!(theory::legendre(&nat(a), &nat(n)), symbol);
        }
    }
}

#[test]
fn larger_values_match_pari() {
    let control = one_thread();
    let roots = [1, 251, 874, 1126, 6749, 7001, 7624, 7874].map(nat).to_vec();
    assert_eq!(theory::square_roots_of_one(&nat(7875), control), Ok(roots));
    assert_eq!(theory::square_roots_of_one(&nat(977), control), Ok(vec![nat(1), nat(976)]));
    assert_eq!(theory::phi(&nat(651_693_055_693_681), control), Ok(nat(651_670_291_031_760)));
    assert_eq!(theory::primitive_root(&(two_to(127) - 1), control), Ok(nat(43)));
    // 5 generates modulo 40487 but not modulo its square.
    assert_eq!(theory::primitive_root(&nat(40_487).square(), control), Ok(nat(10)));
    let order = theory::order(&nat(10), &(two_to(89) - 1), control);
    assert_eq!(order, Ok(big("103161669940448356241593685")));
}

#[test]
fn korselt_finds_the_carmichael_numbers() {
    let found = (0..11_000).filter(|&n| theory::is_carmichael(&nat(n), one_thread()).unwrap());
    assert_eq!(found.collect::<Vec<_>>(), [561, 1105, 1729, 2465, 2821, 6601, 8911, 10_585]);
    let korselt = |n| theory::korselt(&factor(&nat(n), one_thread())).unwrap();
    assert_eq!([korselt(1), korselt(97)], [Korselt::NotComposite, Korselt::NotComposite]);
    assert_eq!(korselt(75), Korselt::RepeatedFactor { prime: nat(5) });
    assert_eq!(korselt(341), Korselt::OrderDoesNotDivide { prime: nat(31) });
}

#[test]
fn primorials_are_running_products() {
    let mut product = Natural::ONE;
    for n in 0..400 {
        product *= if is_prime_by_trial(n) { n } else { 1 };
        assert_eq!(theory::primorial(n), product);
    }
}

#[test]
fn errors_name_their_cause() {
    let control = one_thread();
    for function in [theory::phi, theory::lambda, theory::primitive_root] {
        assert_eq!(function(&nat(0), control), Err(Error::ZeroModulus));
    }
    assert_eq!(theory::order(&nat(1), &nat(0), control), Err(Error::ZeroModulus));
    assert_eq!(theory::order(&nat(6), &nat(15), control), Err(Error::NotAUnit { gcd: nat(3) }));
    let too_many = theory::square_roots_of_one(&theory::primorial(100), control);
    assert_eq!(too_many, Err(Error::TooManyRoots { count_log2: 24 }));
    let cofactor: Natural = hard_primes().into_iter().product();
    assert_eq!(theory::primitive_root(&cofactor, control), Err(Error::NoPrimitiveRoot));
    assert_eq!(theory::phi(&(&cofactor * 6), cancelling()), Err(Error::Unfactored { cofactor }));
}
