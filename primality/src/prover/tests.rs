//! Composites that get past the first test, which no public call can bring about.

use super::*;
use crate::verifier::verify;

/// Composites that pass Fermat's test to base 2. The Carmichael numbers pass it to every base, and
/// the second even has a^((n−1)/2) = 1 for each. They are 1 and 3 modulo 4, and 1 modulo 2^128.
fn pseudoprimes() -> Vec<Natural> {
    let chernick = |k: u64| {
        let is_prime = |k: &u64| [6, 12, 18].iter().all(|m| crate::word::is_prime(m * k + 1));
        let k = (k..).step_by(2).find(is_prime).unwrap();
        [6, 12, 18].iter().map(|m| Natural::from(m * k + 1)).product()
    };
    let two_to = Natural::power_of_two;
    vec![chernick(1 << 30), chernick((1 << 30) + 1), two_to(101) - 1, two_to(128) + 1]
}

/// The certificate of a number that has had no test, or `None` if it turns out to be composite.
fn certify(n: &Natural, control: Control) -> Result<Option<Certificate>, Cancelled> {
    let prover = Prover::new();
    let mut task = prover.task(n, None);
    task.run(control, &mut Trace::off())?;
    Ok(task.ledger.certificate())
}

#[test]
fn a_composite_is_a_dead_end() {
    let square = (Natural::power_of_two(61) - 1).square();
    for n in pseudoprimes().into_iter().chain([square, 561u64.into()]) {
        assert_eq!(certify(&n, Control::new()), Ok(None), "{n}");
    }
}

#[test]
fn a_chain_backs_out_of_a_composite() {
    for q in pseudoprimes() {
        let n = (1..).map(|k| &q * (2 * k) + 1).find(classical::is_probable_prime).unwrap();
        // This block holds, but leads nowhere.
        let text = format!(
            "primewitness proof checkpoint 1\nformat mpu\n[MPU - Primality Certificate]\n\
             Proof for:\nN {n}\nType Pocklington\nN {n}\nQ {q}\nA 3\n"
        );
        let go_on = |_| ControlFlow::Continue(());
        let attempt = Prover::new().run(&n, Some(&text.parse().unwrap()), Control::new(), go_on);
        let Proof::Prime(proof) = attempt.unwrap().proof else { panic!("{n}") };
        assert_eq!(verify(&proof, Control::new()), Ok(()));
        assert!(!proof.to_string().contains(&q.to_string()));
    }
}
