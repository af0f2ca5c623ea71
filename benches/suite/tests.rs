//! Each primality test, on primes: they are the inputs that make a test do all of its work.

use arith::Natural;
use criterion::Criterion;
use primality::Control;
use primality::testing::{Method, Test};
use rand::SeedableRng;
use rand::rngs::StdRng;

/// Primes of the form that `method` needs, at sizes that it finishes within a second.
fn primes_for(method: Method) -> Vec<Natural> {
    let below = |power, gap| Natural::power_of_two(power) - gap;
    let proth = |exponent| (Natural::from(3u8) << exponent) + 1;
    match method {
        Method::Aks => vec![below(14, 3)],
        Method::Naive | Method::Wilson => vec![below(20, 3)],
        Method::Trial => vec![below(40, 87)],
        Method::Miller => vec![below(128, 173)],
        Method::LucasLehmer => vec![below(1279, 1), below(9689, 1)],
        Method::Lucas | Method::Pocklington => vec![below(127, 1), proth(534)],
        Method::Proth => vec![proth(534), proth(2208)],
        // Each is 3 modulo 4, as the simplified Solovay–Strassen test requires.
        _ => vec![below(64, 189), below(256, 189), below(1024, 105), below(2048, 1557)],
    }
}

pub fn each_method(criterion: &mut Criterion) {
    let (control, mut rng) = (Control::new().threads(1), StdRng::seed_from_u64(1));
    for &method in Method::ALL {
        let test = Test::new(method);
        for n in primes_for(method) {
            criterion.bench_function(&format!("test/{}/{}", method.name(), n.bits()), |bencher| {
                bencher.iter(|| {
                    let verdict =
                        test.run(&n, &mut rng, control).expect("the test suits the prime");
                    assert!(verdict.outcome.is_pass());
                });
            });
        }
    }
}
