mod judges;

use std::ops::ControlFlow;
use std::time::Duration;

use arith::{Context, Kernel, Natural};
use primality::certificate::{
    Certificate, Format, Proof, ProofCheckpoint, ProofError, ProofEvent, Prover, verify,
};
use primality::verdict::Outcome;
use primality::{Cancelled, Control, Progress, sieve};

use super::{big, cancelling, hard_primes, nat, one_thread, seeded, two_to};

/// Proves n, and checks the proof after a trip through its text.
pub fn proved(prover: &Prover, n: &Natural) -> Certificate {
    let Proof::Prime(proof) = prover.prove(n, Control::new()).unwrap().proof else { panic!("{n}") };
    assert_eq!(proof.to_string().parse().as_ref(), Ok(&proof));
    assert_eq!((proof.number(), verify(&proof, one_thread())), (n, Ok(())));
    proof
}

/// A prime of exactly `bits` bits.
pub fn some_prime(bits: u64, seed: u64) -> Natural {
    let start = two_to(bits - 1) + 2 + Natural::random_bits(bits - 1, &mut seeded(seed));
    sieve::previous_prime(&start.clamp(two_to(bits - 1) * 3 / 2 + 1, two_to(bits)), one_thread())
        .unwrap()
}

/// 168ab + 1 for the two hard primes.
fn hard_to_prove() -> Natural {
    hard_primes().into_iter().product::<Natural>() * 168 + 1
}

#[test]
fn primes_of_every_length_are_proved() {
    for bits in 2..=130 {
        proved(&Prover::new(), &some_prime(bits, bits));
    }
    proved(&Prover::new(), &nat(2));
    proved(&Prover::new(), &(two_to(189) * 3 + 1));
    proved(&Prover::new(), &(two_to(521) - 1));
}

#[test]
fn other_numbers_get_their_verdict() {
    let cases = [
        (nat(0), Outcome::Neither),
        (nat(1), Outcome::Neither),
        (nat(561), Outcome::Composite),
        (two_to(128) + 1, Outcome::Composite),
        (big("3317044064679887385961981"), Outcome::Composite),
    ];
    for (n, outcome) in cases {
        let Proof::NotPrime(verdict) = Prover::new().prove(&n, one_thread()).unwrap().proof else {
            panic!("{n}")
        };
        assert!(verdict.outcome == outcome && verdict.recheck(&n));
    }
}

#[test]
fn a_large_prime_of_n_plus_one_is_used() {
    // The large primes of n − 1 have 75 and 107 bits, so this is by far the cheaper proof.
    let n = (two_to(189) * 3 + 1) * 512 - 1;
    assert!(proved(&Prover::new(), &n).to_string().contains("Type BLS15"));
}

#[test]
fn an_undecided_proof_says_what_it_lacks() {
    let shortfall = |n: &Natural| {
        // The first report of the curves outlasts the limit, however fast they are.
        let limit = Duration::from_millis(400);
        let stall = |at: Progress| {
            if at.stage == "proving" && at.total.is_some() {
                std::thread::sleep(limit);
            }
            ControlFlow::Continue(())
        };
        let attempt = Prover::new().time_limit(limit).prove(n, one_thread().on_progress(&stall));
        let Proof::Undecided(shortfall) = attempt.unwrap().proof else { panic!("{n}") };
        shortfall
    };
    let n = hard_to_prove();
    let lacks = shortfall(&(&n * 240 + 1));
    assert_eq!((&lacks.number, lacks.factored_bits, lacks.needed_bits), (&n, 8, 103));
    assert_eq!((lacks.bits_left, lacks.proved_by), (n.bits(), None));
    assert!(lacks.to_string().starts_with("n is a probable prime"), "{lacks}");
    assert_eq!(lacks.unfactored_below, Some((&n - 1) / 168));

    let lacks = shortfall(&(two_to(1279) - 1));
    assert!(lacks.to_string().starts_with("proved by lucas-lehmer, but too large"), "{lacks}");
    assert_eq!(Prover::new().prove(&n, cancelling()), Err(Cancelled));
}

#[test]
fn offered_factors_serve_at_any_depth() {
    let [a, _] = hard_primes();
    let prover = Prover::new().factors([nat(0), a * 4, nat(1_000_003)]);
    for n in [hard_to_prove(), hard_to_prove() * 240 + 1] {
        // Either prime suffices, and neither could be found without the offer.
        let text = proved(&prover, &n).to_string();
        assert!(hard_primes().iter().any(|q| text.contains(&format!("Q[1] {q}\n"))));
        assert_eq!(prover.prove(&n, one_thread()).unwrap().unused_factors, [0, 1_000_003]);
    }
}

#[test]
fn the_certificate_depends_on_neither_threads_nor_kernel() {
    let n = some_prime(560, 1);
    let with = |threads| Prover::new().prove(&n, Control::new().threads(threads));
    let portable = Context::with_kernel(Kernel::Portable).unwrap();
    assert_eq!(portable.run(|| with(1)), with(3));
}

#[test]
fn each_format_gets_only_steps_that_it_can_hold() {
    // The special ones have smooth neighbours, and square roots that need the most care.
    let special = [nat(97), two_to(189) * 3 + 1, two_to(127) - 1, (two_to(189) * 3 + 1) * 512 - 1];
    for n in (0..12).map(|seed| some_prime(65 + 15 * seed, seed)).chain(special) {
        for &format in Format::ALL {
            let text = proved(&Prover::new().format(format), &n).to_text(format).unwrap();
            let read = Certificate::read(&text, one_thread()).unwrap();
            assert_eq!((read.number(), verify(&read, one_thread())), (&n, Ok(())), "{format}");
        }
    }
}

/// The certificate, and each checkpoint on the way to it.
fn run(
    prover: &Prover,
    n: &Natural,
    resume: Option<&ProofCheckpoint>,
) -> Result<(Proof, Vec<ProofCheckpoint>), ProofError> {
    let mut saved = Vec::new();
    let attempt = prover.run(n, resume, one_thread(), |event| {
        if let ProofEvent::Advance { checkpoint, .. } = event {
            saved.push(checkpoint.to_string().parse().unwrap());
        }
        ControlFlow::Continue(())
    })?;
    Ok((attempt.proof, saved))
}

#[test]
fn a_proof_resumes_from_each_checkpoint_without_repeating_a_block() {
    let n = hard_to_prove() * 240 + 1;
    let (proof, saved) = run(&Prover::new(), &n, None).unwrap();
    assert!(saved.len() > 5);
    for (index, checkpoint) in saved.iter().enumerate() {
        let rest = saved[index + 1..].to_vec();
        assert_eq!(run(&Prover::new(), &n, Some(checkpoint)), Ok((proof.clone(), rest)));
    }
}

#[test]
fn a_checkpoint_of_version_1_opens_and_a_damaged_one_is_refused() {
    let sample = include_str!("prover/checkpoint-1.txt");
    let n = nat(10).pow(49) + 9;
    let resume = |prover: Prover, n: &Natural, text: &str| run(&prover, n, Some(&text.parse()?));
    let (Proof::Prime(proof), _) = resume(Prover::new(), &n, sample).unwrap() else { panic!() };
    assert!(proof.to_string().starts_with(&sample[sample.find('[').unwrap()..]));
    assert_eq!(verify(&proof, one_thread()), Ok(()));

    let error = |text: &str| resume(Prover::new(), &n, text).unwrap_err();
    assert_eq!(error(&sample.replacen("\nS ", "\nS 1", 1)), ProofError::Unsound);
    for text in [
        "",
        &sample.replace("checkpoint 1", "checkpoint 2"),
        &sample.replace("mpu", "x"),
        &sample[..300],
    ] {
        assert!(matches!(error(text), ProofError::Malformed(_)), "{text}");
    }
    assert_eq!(resume(Prover::new(), &nat(97), sample), Err(ProofError::OtherNumber));
    let for_pari = Prover::new().format(Format::Pari);
    assert_eq!(resume(for_pari, &n, sample), Err(ProofError::OtherFormat(Format::Mpu)));
}

#[test]
#[ignore = "slow"]
fn thorough_a_thousand_random_primes_are_proved() {
    for seed in 0..1000 {
        proved(&Prover::new(), &some_prime(65 + seed * 635 / 999, seed));
    }
}
