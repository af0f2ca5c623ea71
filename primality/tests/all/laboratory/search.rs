//! Counts and terms are from the OEIS (A002997, A014233, A055550 to A055553).

use std::ops::ControlFlow;

use arith::Natural;
use primality::search::{Error, Search, Shard};
use primality::witness::{Witness, WordCandidate};
use primality::{Control, Progress, word};

fn pseudoprimes(definition: Witness, bases: &[u64]) -> Search {
    Search::pseudoprimes(definition, &bases.iter().map(|&a| a.into()).collect::<Vec<_>>())
}

fn run(search: &Search, threads: usize) -> Vec<u128> {
    let mut found = Vec::new();
    let sink = |n: &Natural| {
        found.push(n.to_u128().unwrap());
        ControlFlow::Continue(())
    };
    search.run(Control::new().threads(threads), sink).unwrap();
    found
}

fn between(search: &Search, from: u128, to: u128) -> Vec<u128> {
    run(&search.clone().range(&from.into(), &to.into()), 2)
}

/// Tries the definition on every odd number, with none of the search's pruning.
fn one_by_one(definition: Witness, bases: &[u64], from: u64, to: u64) -> Vec<u128> {
    let fools = |n: &WordCandidate| {
        bases.iter().any(|a| a % n.value() != 0)
            && bases.iter().all(|&a| !definition.holds_for_word(n, a))
            && !word::is_prime(n.value())
    };
    (from..=to).filter_map(WordCandidate::new).filter(fools).map(|n| n.value().into()).collect()
}

/// Each search, with its table of counts below the powers of ten.
fn tables() -> [(Search, &'static str); 4] {
    [
        (pseudoprimes(Witness::Fermat, &[2]), "A055550"),
        (pseudoprimes(Witness::Jacobi, &[2]), "A055551"),
        (pseudoprimes(Witness::Strong, &[2]), "A055552"),
        (Search::carmichael(), "A055553"),
    ]
}

#[test]
fn counts_match_the_published_ones() {
    let counts =
        [[3, 22, 78, 245, 750], [1, 12, 36, 114, 375], [0, 5, 16, 46, 162], [1, 7, 16, 43, 105]];
    for ((search, name), counts) in tables().into_iter().zip(counts) {
        let found = between(&search, 0, 10_000_000);
        assert!(found.is_sorted_by(|a, b| a < b));
        let below =
            [3, 4, 5, 6, 7].map(|digits| found.partition_point(|&n| n < 10u128.pow(digits)));
        assert_eq!(below, counts, "{name}");
    }
    assert_eq!(between(&Search::carmichael(), 1, 1_000_000_000).len(), 646);
}

#[test]
fn pruning_loses_nothing_under_any_definition_or_bases() {
    // 3, 7 and 18 allow the squares of 11, 5 and 7; 45 and 1155 are multiples of small candidates.
    let base_sets: [&[u64]; 10] =
        [&[1], &[2], &[3], &[7], &[18], &[45], &[2, 3], &[1155, 4], &[1, 15], &[u64::MAX]];
    for &definition in Witness::ALL {
        let is_dense = matches!(definition, Witness::Divisor | Witness::Gcd | Witness::SquareRoot);
        let to = if is_dense { 3000 } else { 70_000 };
        for bases in base_sets {
            let found = between(&pseudoprimes(definition, bases), 0, to.into());
            assert_eq!(found, one_by_one(definition, bases, 0, to), "{definition} {bases:?}");
        }
    }
}

#[test]
#[ignore = "slow"]
fn thorough_pruning_loses_nothing_for_many_bases() {
    for base in (2..=10).chain([27, 60, 210, 1024, 65_535, 1 << 40]) {
        for (bases, from) in [(&[base][..], 0), (&[base], 4_000_000_000), (&[base, base + 1], 0)] {
            let to = from + 4_000_000;
            let found = between(&pseudoprimes(Witness::Fermat, bases), from.into(), to.into());
            assert_eq!(
                found,
                one_by_one(Witness::Fermat, bases, from, to),
                "{bases:?} from {from}"
            );
        }
    }
}

#[test]
fn both_ends_of_a_range_are_included() {
    assert_eq!(
        between(&Search::carmichael(), 561, 8911),
        [561, 1105, 1729, 2465, 2821, 6601, 8911]
    );
    assert_eq!(between(&Search::carmichael(), 562, 1728), [1105]);
    assert_eq!(between(&Search::carmichael(), 561, 561), [561]);
    assert_eq!(between(&Search::carmichael(), 0, 0), []);
    // The squares of the two Wieferich primes.
    for n in [1093 * 1093, 3511 * 3511] {
        assert_eq!(between(&pseudoprimes(Witness::Strong, &[2]), 1, n).last(), Some(&n));
    }
}

#[test]
fn record_holders_are_found_in_narrow_ranges_on_both_sides_of_a_word() {
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    for (bases, n) in [
        (4, 3_215_031_751),
        (8, 341_550_071_728_321),
        (11, 3_825_123_056_546_413_051),
        (12, 318_665_857_834_031_151_167_461),
    ] {
        assert_eq!(
            between(&pseudoprimes(Witness::Strong, &primes[..bases]), n - 5000, n + 5000),
            [n]
        );
    }
    // Every composite Fermat number is a strong pseudoprime to base 2.
    let word = 1 << 64;
    assert_eq!(between(&pseudoprimes(Witness::Strong, &[2]), word - 2000, word + 2000), [word + 1]);
    // Chernick's form gives a Carmichael number when its three factors are prime.
    for k in [1515, 1_000_051] {
        let factors = [6 * k + 1, 12 * k + 1, 18 * k + 1];
        assert!(factors.into_iter().all(word::is_prime));
        let n: u128 = factors.into_iter().map(u128::from).product();
        assert_eq!(between(&Search::carmichael(), n - 2000, n + 2000), [n]);
    }
}

#[test]
fn shards_merge_to_the_whole_on_any_number_of_threads() {
    for search in [Search::carmichael(), pseudoprimes(Witness::Fermat, &[3])] {
        for (from, to, count) in [(1u32, 2_000_000u32, 7), (1100, 1106, 12)] {
            let search = search.clone().range(&from.into(), &to.into());
            let shard = |index| run(&search.clone().shard(Shard::new(index, count).unwrap()), 3);
            let whole = run(&search, 1);
            assert!(whole.contains(&1105));
            assert_eq!((1..=count).flat_map(shard).collect::<Vec<_>>(), whole);
        }
    }
}

#[test]
fn an_endless_search_streams_and_can_be_stopped() {
    let endless = Search::carmichael().range(&Natural::ONE, &Natural::power_of_two(300));
    let mut first = None;
    let sink = |n: &Natural| {
        first = Some(n.clone());
        ControlFlow::Break(())
    };
    assert_eq!(endless.run(Control::new(), sink), Ok(()));
    assert_eq!(first, Some(561u32.into()));
    let stop = |_: Progress| ControlFlow::Break(());
    assert_eq!(endless.count(Control::new().on_progress(&stop)), Err(Error::Cancelled));
}

#[test]
fn bad_searches_are_errors() {
    let (from, to) = (Natural::from(9u32), Natural::from(8u32));
    let reversed = Search::carmichael().range(&from, &to).count(Control::new());
    assert_eq!(reversed, Err(Error::ReversedRange { from, to }));
    assert_eq!(pseudoprimes(Witness::Strong, &[]).count(Control::new()), Err(Error::NoBases));
    assert_eq!(pseudoprimes(Witness::Strong, &[2, 0]).count(Control::new()), Err(Error::ZeroBase));
    for text in ["0/4", "5/4", "1/0", "3", "a/b", "-1/2", "1/2/3", ""] {
        assert!(text.parse::<Shard>().is_err(), "{text}");
    }
}

#[test]
#[ignore = "reads the folder in PRIMEWITNESS_VECTORS"]
fn counts_match_the_vectors() {
    let folder = std::env::var("PRIMEWITNESS_VECTORS").expect("PRIMEWITNESS_VECTORS is set");
    for ((search, name), digits) in tables().into_iter().zip([9, 9, 9, 12]) {
        let table = std::fs::read_to_string(format!("{folder}/sequences/{name}.txt")).unwrap();
        let counts = table.lines().filter(|line| !line.starts_with('#')).take(digits as usize);
        let counts: Vec<usize> =
            counts.map(|line| line.split(' ').nth(1).unwrap().parse().unwrap()).collect();
        let found = between(&search, 1, 10u128.pow(digits));
        let below = (1..=digits).map(|digits| found.partition_point(|&n| n < 10u128.pow(digits)));
        assert_eq!(below.collect::<Vec<_>>(), counts, "{name}");
    }
}
