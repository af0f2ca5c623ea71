use primality::witness::{self, Chain, Form, Witness, WordCandidate};

use super::*;

#[test]
fn worked_chains() {
    use Form::*;
    for (n, a, values, form) in [
        (561, 7, [241, 298, 166, 67, 1], NontrivialRoot { index: 3 }),
        (3601, 9, [2380, 27, 729, 2094, 2419], DoesNotEndInOne),
        (3601, 13, [2015, 1898, 1404, 1469, 962], DoesNotEndInOne),
        (3601, 35, [2276, 1938, 1, 1, 1], NontrivialRoot { index: 1 }),
        (3601, 60, [60, 3600, 1, 1, 1], ReachesMinusOne { index: 1 }),
        (3601, 242, [1048, 3600, 1, 1, 1], ReachesMinusOne { index: 1 }),
        (3601, 60 * 242, [1663, 1, 1, 1, 1], NontrivialRoot { index: 0 }),
        (3601, 278, [278, 1663, 1, 1, 1], NontrivialRoot { index: 1 }),
        (3601, 555, [1, 1, 1, 1, 1], StartsAtOne),
    ] {
        let chain = Chain::new(&natural(n), &natural(a)).unwrap();
        assert_eq!((chain.values(), chain.form()), (&values.map(natural)[..], form));
        assert_eq!((chain.base(), chain.u(), chain.k()), (&natural(a % n), &natural(n / 16), 4));
    }
    for (n, a, power) in [(1247, 2, 173), (341, 2, 1), (341, 3, 56)] {
        let chain = Chain::new(&natural(n), &natural(a)).unwrap();
        assert_eq!(chain.values().last(), Some(&natural(power)));
    }
}

#[test]
fn worked_liar_counts() {
    let definitions =
        [Witness::Gcd, Witness::Fermat, Witness::Euler, Witness::Jacobi, Witness::Strong];
    for (n, counts) in [
        (9, [6, 2, 2, 2, 2]),
        (35, [24, 4, 2, 2, 2]),
        (341, [300, 100, 100, 50, 50]),
        (561, [320, 320, 160, 80, 10]),
        (1105, [768, 768, 384, 192, 30]),
        (1729, [1296, 1296, 1296, 648, 162]),
        (8911, [7128, 7128, 1782, 1782, 1782]),
    ] {
        let candidate = WordCandidate::new(n).unwrap();
        let liars = |by: Witness| (1..n).filter(|&a| !by.holds_for_word(&candidate, a)).count();
        assert_eq!(definitions.map(liars), counts, "{n}");
    }
}

/// The definition as a textbook states it, by repeated multiplication.
fn by_the_book(definition: Witness, n: u64, a: u64) -> bool {
    let power = |exponent, modulus| (0..exponent).fold(1, |x, _| x * a % modulus);
    let k = (n - 1).trailing_zeros();
    let chain: Vec<u64> = (0..=k).map(|i| power((n - 1) >> (k - i), n)).collect();
    let shares_factor = (2..=a).any(|d| a.is_multiple_of(d) && n.is_multiple_of(d));
    let (half, is_unit_sign) = (power(n / 2, n), |x| x == 1 || x == n - 1);
    let (mut rest, mut symbol) = (n, 1);
    for p in 3..=n {
        while rest.is_multiple_of(p) {
            rest /= p;
            symbol = if power(p / 2, p) == 1 { symbol } else { n - symbol };
        }
    }
    match definition.name() {
        "divisor" => a > 1 && n.is_multiple_of(a),
        "gcd" => shares_factor,
        "fermat" => power(n - 1, n) != 1,
        "euler" => !is_unit_sign(half),
        "euler-gcd" => shares_factor || !is_unit_sign(half),
        "jacobi" => shares_factor || half != symbol,
        "square-root" => chain.windows(2).any(|pair| pair[1] == 1 && !is_unit_sign(pair[0])),
        "strong" => chain[0] != 1 && !chain[..k as usize].contains(&(n - 1)),
        other => panic!("no statement of {other}"),
    }
}

#[test]
fn every_definition_is_as_the_book_has_it() {
    assert_eq!(Witness::ALL.len(), 8);
    for n in (3..100).step_by(2).chain([561]) {
        let (word, number) = (WordCandidate::new(n).unwrap(), Natural::from(n));
        for a in 1..n {
            let chain = Chain::new(&number, &a.into()).unwrap();
            for &definition in Witness::ALL {
                let expected = by_the_book(definition, n, a);
                let evidence = definition.examine(&number, &a.into()).unwrap();
                assert_eq!(evidence.is_some(), expected, "{definition} {n} {a}");
                assert_eq!(definition.holds_for_word(&word, a + n), expected);
                assert_eq!(chain.is_witness(definition), expected);
                assert_eq!(chain.evidence(definition), evidence);
                let Some(evidence) = evidence else { continue };
                assert_eq!(evidence.proves(&number), Some(Outcome::Composite));
                let is_proper = |d: &Natural| *d > 1 && *d < n && n.is_multiple_of(d.low_u64());
                assert!(evidence.factor().is_none_or(is_proper));
                let yields_factor = match definition {
                    Witness::Fermat | Witness::Euler => false,
                    Witness::SquareRoot | Witness::Strong => by_the_book(Witness::SquareRoot, n, a),
                    _ => by_the_book(Witness::Gcd, n, a),
                };
                assert_eq!(evidence.factor().is_some(), yields_factor, "{definition} {n} {a}");
            }
        }
    }
}

#[test]
fn a_leap_along_a_long_chain_misses_nothing() {
    // Modulo 2^(2^j) + 1 the powers of 2 reach −1 early, and 2^32 + 1 = 641·6700417 has other roots.
    for n in [proth(1, 32), proth(1, 64), proth(3, 41), proth(1, 16)] {
        for a in (2..40).chain([1366885067, 2928082230]).map(natural) {
            let chain = Chain::new(&n, &a).unwrap();
            for &definition in Witness::ALL {
                assert_eq!(definition.examine(&n, &a).unwrap(), chain.evidence(definition));
            }
        }
    }
}

/// The least strong pseudoprime to the first twelve primes (OEIS A014233) is exposed by 41.
#[test]
fn bases_that_share_the_lanes_keep_their_own_chains() {
    let bases = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
    let n = natural(318_665_857_834_031_151_167_461);
    let found = verdict(&with_bases(Method::MillerRabin, &bases), &n);
    assert_eq!((found.outcome, found.evidence.base()), (Outcome::Composite, Some(&natural(41))));
}

#[test]
fn reasons_teach() {
    assert_eq!(Witness::Fermat.condition(), "a^(n-1) is not 1");
    let reason = |a, by| Chain::new(&natural(3601), &natural(a)).unwrap().reason(by);
    assert_eq!(reason(13, Witness::Divisor), "13 divides n");
    assert_eq!(reason(26, Witness::Divisor), "26 is no proper divisor of n");
    assert_eq!(reason(26, Witness::Jacobi), "gcd(26, n) = 13, a factor");
    assert_eq!(reason(9, Witness::Gcd), "gcd(9, n) = 1");
    assert_eq!(reason(9, Witness::Fermat), "9^(n-1) = 2419, not 1");
    assert_eq!(reason(9, Witness::Euler), "9^((n-1)/2) = 2094, neither 1 nor -1");
    assert_eq!(reason(35, Witness::Fermat), "35^(n-1) = 1");
    assert_eq!(reason(35, Witness::Euler), "35^((n-1)/2) = 1");
    assert_eq!(reason(35, Witness::Jacobi), "35^((n-1)/2) = 1, but the Jacobi symbol is -1");
    assert_eq!(reason(60, Witness::Jacobi), "60^((n-1)/2) = 1, and so is the Jacobi symbol");
    assert_eq!(
        reason(35, Witness::Strong),
        "1938 squares to 1 but is not 1 or -1; gcd(1938 - 1, n) = 13"
    );
    assert_eq!(reason(60, Witness::Strong), "the chain reaches -1 at b_1, as a prime's may");
    assert_eq!(reason(60, Witness::SquareRoot), "the chain shows no root of 1 but 1 and -1");
}

#[test]
fn what_cannot_be_examined_is_an_error() {
    for n in [0, 1, 2, 10] {
        let examined = Witness::Strong.examine(&n.into(), &natural(3));
        assert_eq!(examined, Err(witness::Error::NotOddAboveTwo));
        assert!(WordCandidate::new(n).is_none());
    }
    assert_eq!(Chain::new(&natural(13), &natural(325)), Err(witness::Error::BaseIsZero));
    for multiple in [0, 13, 325] {
        assert!(!Witness::Strong.holds_for_word(&WordCandidate::new(13).unwrap(), multiple));
    }
    assert!(witness::Error::BaseIsZero.to_string().contains("0 mod n"));
    let too_long = witness::Error::ChainTooLong { values: 100_001, bits: 100_001 };
    assert_eq!(Chain::new(&proth(1, 100_000), &natural(3)), Err(too_long));
}

#[test]
fn names_lead_back() {
    assert!(Witness::ALL.iter().all(|&by| Witness::from_name(&by.to_string()) == Some(by)));
    assert!(
        Method::ALL.iter().all(|&method| Method::from_name(&method.to_string()) == Some(method))
    );
    assert_eq!(Witness::from_name("artjuhov"), Some(Witness::Strong));
    assert_eq!(["rabin-miller", "artjuhov"].map(Method::from_name), [Some(Method::MillerRabin); 2]);
    assert_eq!((Witness::from_name("Strong"), Method::from_name("")), (None, None));
}
