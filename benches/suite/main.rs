//! The criterion benchmarks. Each runs on one thread, on seeded inputs, and is named
//! `work/variant/bits`, so that a filter picks out a row or a column:
//!
//! ```sh
//! cargo bench -p primewitness-benches -- 'power/.*/2048'
//! ```

mod arithmetic;
mod generators;
mod tests;

use std::time::Duration;

use arith::Natural;
use criterion::Criterion;
use rand::SeedableRng;
use rand::rngs::StdRng;

/// An odd number of exactly `bits` bits, the same for a `seed` in every run.
fn odd(bits: u64, seed: u64) -> Natural {
    let mut number = Natural::random_bits(bits, &mut StdRng::seed_from_u64(seed));
    number.set_bit(bits - 1, true);
    number.set_bit(0, true);
    number
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    arithmetic::whole_numbers(&mut criterion);
    arithmetic::modular_powers(&mut criterion);
    tests::each_method(&mut criterion);
    generators::each_method(&mut criterion);
    criterion.final_summary();
}
