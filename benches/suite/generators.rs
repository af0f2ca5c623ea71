//! Each prime generator. One prime takes a random time, so every iteration draws a new one.

use std::time::Duration;

use criterion::{BenchmarkId, Criterion, SamplingMode};
use primality::Control;
use primality::generate::{Generator, Method};
use rand::SeedableRng;
use rand::rngs::StdRng;

pub fn each_method(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("generate");
    group.sampling_mode(SamplingMode::Flat).measurement_time(Duration::from_secs(5));
    let (control, mut rng) = (Control::new().threads(1), StdRng::seed_from_u64(1));
    for &method in Method::ALL {
        for bits in [256, 1024] {
            let generator = Generator::new(method, bits);
            group.bench_function(BenchmarkId::new(method.name(), bits), |bencher| {
                bencher.iter(|| generator.generate(&mut rng, control).expect("a prime is found"));
            });
        }
    }
    group.finish();
}
