use primality::verdict::Evidence;
use primality::witness::Witness;

use super::*;

#[test]
fn no_evidence_proves_a_falsehood() {
    let mut pieces = vec![Evidence::BelowTwo];
    for &method in Method::ALL {
        let test = Test::new(method).rounds(20);
        let numbers = [2, 7, 9, 13, 31, 33, 35, 2047].map(natural);
        pieces.extend(numbers.iter().flat_map(|n| attempt(&test, n)).map(|found| found.evidence));
    }
    pieces.extend((-20..20).map(|discriminant| Evidence::LucasWitness { discriminant }));
    pieces.extend((0..8).map(|factor| Evidence::Factor { factor: natural(factor) }));
    pieces.extend((0..8).map(|base| Evidence::Proth { base: natural(base) }));
    pieces.extend((0..8).map(|up_to| Evidence::NoDivisor { up_to }));
    for parameter in 0..8 {
        pieces.push(Evidence::Riesel { parameter });
        pieces.extend((0..40).map(|res64| Evidence::RieselResidue { parameter, res64 }));
        for discriminant in [-11, -8, -7, -3, 0, 5, 8, 9, 12, i64::MIN] {
            pieces.push(Evidence::LucasSequenceWitness { discriminant, parameter });
            for primes in [&[][..], &[2], &[3], &[2, 2], &[2, 3], &[2, 5], &[4], &[0], &[1]] {
                let sequences = primes.iter().map(|&q| (natural(q), parameter)).collect();
                pieces.push(Evidence::Morrison { discriminant, sequences, proofs: Vec::new() });
            }
        }
    }
    pieces.extend((0..12).map(|r| Evidence::Aks { r, up_to: 100 }));
    pieces.dedup();
    for (n, is_prime) in sieve(40).into_iter().enumerate() {
        let truth = match is_prime {
            _ if n < 2 => Outcome::Neither,
            true => Outcome::Prime,
            false => Outcome::Composite,
        };
        for evidence in &pieces {
            let proved = evidence.proves(&n.into());
            assert!(proved.is_none_or(|outcome| outcome == truth), "{evidence:?} on {n}");
        }
    }
}

#[test]
fn altered_evidence_fails() {
    let witness = |definition, base, root: Option<u128>, factor: Option<u128>| Evidence::Witness {
        definition,
        base: natural(base),
        root: root.map(natural),
        factor: factor.map(natural),
    };
    let honest = witness(Witness::Strong, 7, Some(67), Some(33));
    assert_eq!(honest.proves(&natural(561)), Some(Outcome::Composite));
    for (evidence, n) in [
        (witness(Witness::Strong, 7, Some(166), Some(33)), 561),
        (witness(Witness::Strong, 7, Some(67), Some(17)), 561),
        (witness(Witness::Fermat, 7, None, None), 561),
        (witness(Witness::Strong, 50, None, None), 561),
        (witness(Witness::Strong, 561, None, None), 561),
        (Evidence::LucasWitness { discriminant: -7 }, 5459),
        (Evidence::WilsonResidue { residue: natural(1) }, 9),
        (Evidence::LucasLehmerResidue { res64: 0x6C9 }, 2047),
        (Evidence::NoDivisor { up_to: 9 }, 101),
        // For 31 the theorem needs an order of 25 or more, and with r = 29 every a up to 26.
        (Evidence::Aks { r: 29, up_to: 25 }, 31),
        (Evidence::Aks { r: 23, up_to: 100 }, 31),
        (Evidence::BailliePswWord, 3825123056546413051),
        (Evidence::BailliePswWord, (1 << 89) - 1),
        // 3^((n−1)/2) = −1 for both, but neither is a Proth number.
        (Evidence::Proth { base: natural(3) }, 7),
        (Evidence::Proth { base: natural(3) }, 703),
    ] {
        assert_eq!(evidence.proves(&natural(n)), None, "{evidence:?}");
    }
}

#[test]
fn verdicts_in_words() {
    let text = |test: Test, n| verdict(&test, &natural(n)).to_string();
    assert_eq!(
        text(with_bases(Method::MillerRabin, &[2, 3]).rounds(1), 97),
        "probable-prime (no strong witness in bases 2, 3 plus 1 random base; error at most 2^-2)"
    );
    assert_eq!(
        text(with_bases(Method::SolovayStrassen, &[21]), 561),
        "composite (base 21 is a Jacobi witness: it shares the factor 3 with n)"
    );
    assert_eq!(
        text(Test::new(Method::LucasLehmer), 2047),
        "composite (the Lucas-Lehmer residue is not 0; res64 00000000000006C8)"
    );
    assert_eq!(text(Test::new(Method::Trial), 101), "prime (no divisor up to 10)");
}
