//! The plain test for words, on which the verifier and the rechecks rely: Miller–Rabin with the
//! first twelve primes as bases.
//!
//! The least composite that passes all twelve is 318665857834031151167461, which is above 2^78
//! (OEIS A014233), so for a word a pass is a proof. It uses the processor's products and
//! remainders, and no other code of ours. [`is_prime`](super::is_prime) is tested against it.

const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Whether n is prime.
pub(crate) fn is_prime(n: u64) -> bool {
    if n <= 37 {
        return BASES.contains(&n);
    }
    n % 2 == 1 && !BASES.iter().any(|&a| is_strong_witness(a, n))
}

/// For an odd n above a, with n − 1 = u·2^k and u odd.
fn is_strong_witness(a: u64, n: u64) -> bool {
    let k = (n - 1).trailing_zeros();
    let u = (n - 1) >> k;
    let mut b = power(a, u, n);
    if b == 1 {
        return false;
    }
    for _ in 0..k {
        if b == n - 1 {
            return false;
        }
        b = product(b, b, n);
    }
    true
}

fn power(a: u64, exponent: u64, n: u64) -> u64 {
    let mut result = 1;
    for position in (0..u64::BITS - exponent.leading_zeros()).rev() {
        result = product(result, result, n);
        if exponent >> position & 1 == 1 {
            result = product(result, a, n);
        }
    }
    result
}

fn product(a: u64, b: u64, n: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(n)) as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_trial_division() {
        for n in 0..20_000u64 {
            let has_no_divisor = n > 1 && (2..=n.isqrt()).all(|d| n % d != 0);
            assert_eq!(is_prime(n), has_no_divisor, "{n}");
        }
    }

    #[test]
    fn it_sees_through_the_least_pseudoprimes_to_fewer_bases() {
        // OEIS A014233. Only the twelfth base exposes the last of them.
        let pseudoprimes = [
            2047,
            1_373_653,
            25_326_001,
            3_215_031_751,
            2_152_302_898_747,
            3_474_749_660_383,
            341_550_071_728_321,
            3_825_123_056_546_413_051,
        ];
        assert!(!pseudoprimes.into_iter().any(is_prime));
    }

    #[test]
    fn the_fast_test_agrees_with_it_at_every_size() {
        for bits in 17..=64 {
            let top = u64::MAX >> (64 - bits);
            let numbers: Vec<u64> = (top - 1000..=top).collect();
            let expected: Vec<bool> = numbers.iter().map(|&n| is_prime(n)).collect();
            let singly: Vec<bool> = numbers.iter().map(|&n| crate::word::is_prime(n)).collect();
            assert_eq!(singly, expected, "{bits} bits");
            assert_eq!(crate::word::are_prime(&numbers), expected, "{bits} bits");
        }
    }
}
