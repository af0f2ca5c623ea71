use std::ops::ControlFlow;

use arith::{Context, Kernel};

use super::*;

/// Words, pseudoprimes, special forms and runs of larger numbers, a few of them prime.
fn mixture() -> Vec<Natural> {
    let mut numbers: Vec<_> = (0..70).chain(LEAST_STRONG_PSEUDOPRIMES).map(natural).collect();
    for bits in [256, 64, 65, 128] {
        numbers.extend((140..200).map(|gap| Natural::power_of_two(bits) - gap));
        numbers.extend([mersenne(bits - 1), proth(3, bits + 1)]);
    }
    numbers
}

#[test]
fn neither_batches_threads_nor_kernels_change_a_verdict() {
    let numbers = mixture();
    for test in [
        Test::new(Method::Auto),
        Test::new(Method::Auto).rounds(2),
        Test::new(Method::BailliePsw),
        Test::new(Method::Proth),
        Test::new(Method::Lehmann).rounds(3),
        Test::new(Method::SolovayStrassen).rounds(3),
        with_bases(Method::MillerRabin, &[2]).rounds(10),
    ] {
        let mut source = rng(4);
        let alone = |n| test.run(n, &mut source, Control::new().threads(1));
        let expected: Vec<_> = numbers.iter().map(alone).collect();
        let contexts = Kernel::ALL.iter().flat_map(|&kernel| Context::with_kernel(kernel));
        for (context, (threads, size)) in contexts.zip([(3, 1000), (1, 7), (2, 100)]) {
            let (mut source, control) = (rng(4), Control::new().threads(threads));
            let batch = |block| test.run_batch(block, &mut source, control);
            let found: Vec<_> = context.run(|| numbers.chunks(size).flat_map(batch).collect());
            assert!(found == expected, "{test:?} on {threads} threads");
        }
    }
}

#[test]
fn the_first_witness_in_order_is_reported() {
    // 1 is a liar for every number, and 43 is the least prime witness for this one.
    let n = natural(3317044064679887385961981);
    for position in [0, 1, 7, 8, 9, 200, 398] {
        let mut bases = vec![1; 400];
        (bases[position], bases[position + 1]) = (43, 47);
        for threads in [1, 3] {
            let test = with_bases(Method::MillerRabin, &bases);
            let verdict = test.run(&n, &mut rng(1), Control::new().threads(threads)).unwrap();
            assert_eq!(verdict.evidence.base(), Some(&natural(43)));
        }
    }
}

#[test]
fn a_long_run_of_words_and_slow_numbers_keep_their_order() {
    let is_prime = sieve(80_000);
    for (method, range) in [(Method::Auto, 60_000..80_000), (Method::Naive, 65_500..65_600)] {
        let numbers: Vec<_> = range.clone().map(Natural::from).collect();
        let verdicts =
            Test::new(method).run_batch(&numbers, &mut rng(1), Control::new().threads(3));
        let passes = verdicts.into_iter().map(|verdict| verdict.unwrap().outcome.is_pass());
        assert!(passes.eq(is_prime[range].iter().copied()));
    }
}

#[test]
fn a_cancelled_batch_still_answers_each_number() {
    let stop = |_| ControlFlow::Break(());
    let words: Vec<_> = (0..5000).map(natural).collect();
    for (method, numbers) in
        [(Method::Auto, &words), (Method::Miller, &mixture()), (Method::Aks, &mixture())]
    {
        let control = Control::new().threads(2).on_progress(&stop);
        let verdicts = Test::new(method).run_batch(numbers, &mut rng(1), control);
        assert_eq!(verdicts.len(), numbers.len());
        assert_eq!(verdicts.last(), Some(&Err(Error::Cancelled)));
    }
}
