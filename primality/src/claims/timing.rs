//! The running time of every test and generator, on the real kernels.

use std::hint::black_box;
use std::time::{Duration, Instant};

use arith::Natural;
use rand::SeedableRng;
use rand::rngs::ChaCha12Rng;

use super::counting::BITS;
use super::notebook::alone;
use super::{Axis, Chart, Laboratory, Role, Series, inputs};
use crate::generate::{self, Generator};
use crate::testing::{Method, Test};
use crate::{Cancelled, Control};

/// The kinds of test that share a chart.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Family {
    Slow,
    Witnesses,
    Proofs,
}

const FAMILIES: [(Family, &str); 3] = [
    (Family::Slow, "Proofs for any small number"),
    (Family::Witnesses, "Tests by witnesses"),
    (Family::Proofs, "Special forms, and the default"),
];

/// A test's chart, and how to make its inputs.
fn plan(method: Method) -> (Family, fn(u64, &mut ChaCha12Rng) -> Natural) {
    match method {
        Method::Naive | Method::Trial | Method::Wilson | Method::Aks => {
            (Family::Slow, inputs::prime)
        }
        Method::Lucas | Method::Pocklington => (Family::Proofs, inputs::smooth_prime),
        Method::Proth => (Family::Proofs, inputs::proth),
        Method::LucasLehmer => (Family::Proofs, inputs::mersenne),
        Method::Auto => (Family::Proofs, inputs::prime),
        _ => (Family::Witnesses, inputs::prime),
    }
}

pub(super) fn charts(laboratory: &Laboratory, control: Control) -> Result<Vec<Chart>, Cancelled> {
    let patience = Duration::from_millis(if laboratory.thorough { 300 } else { 20 });
    let longest = if laboratory.thorough { 4096 } else { 2048 };
    let long_sizes = || (6..).map(|k| 1 << k).take_while(|&bits| bits <= longest);
    let total = (Method::ALL.len() + generate::Method::ALL.len()) as u64;
    let rng = ChaCha12Rng::seed_from_u64(laboratory.seed);
    let mut stopwatch = Stopwatch { rng, patience, control, done: 0, total };
    let chart = |title, series| Chart::new(title, BITS, Axis::log("seconds"), series);

    let mut charts = Vec::new();
    for (family, title) in FAMILIES {
        let mut series = Vec::new();
        for &method in Method::ALL.iter().filter(|&&method| plan(method).0 == family) {
            let sizes: Vec<u64> = match family {
                Family::Slow => (8..=64).step_by(4).collect(),
                _ => long_sizes().collect(),
            };
            let test = Test::new(method);
            let run =
                |n: &Natural, rng: &mut ChaCha12Rng| black_box(test.run(n, rng, alone())).is_ok();
            series.push(stopwatch.series(method.name(), sizes, plan(method).1, 1, run)?);
        }
        charts.push(chart(title, series));
    }
    let mut series = Vec::new();
    for &method in generate::Method::ALL {
        let make = |bits, _: &mut ChaCha12Rng| match method {
            generate::Method::Range => Generator::range(Natural::power_of_two(bits)),
            _ => Generator::new(method, bits),
        };
        let run =
            |it: &Generator, rng: &mut ChaCha12Rng| black_box(it.generate(rng, alone())).is_ok();
        series.push(stopwatch.series(method.name(), long_sizes(), make, 5, run)?);
    }
    charts.push(chart("Generators", series));
    Ok(charts)
}

struct Stopwatch<'a> {
    rng: ChaCha12Rng,
    /// A method that takes longer than this at one size is not tried at the next.
    patience: Duration,
    control: Control<'a>,
    done: u64,
    total: u64,
}

impl Stopwatch<'_> {
    /// Quick runs are repeated for this long, which evens out the clock and the caches.
    const LEAST_SPAN: Duration = Duration::from_millis(5);

    /// The mean time of at least `runs` runs at each size, until one is slow or fails.
    fn series<T>(
        &mut self,
        name: &str,
        sizes: impl IntoIterator<Item = u64>,
        make: impl Fn(u64, &mut ChaCha12Rng) -> T,
        runs: u32,
        run: impl Fn(&T, &mut ChaCha12Rng) -> bool,
    ) -> Result<Series, Cancelled> {
        let mut points = Vec::new();
        'sizes: for bits in sizes {
            self.control.report("timing each method", self.done, Some(self.total))?;
            let input = make(bits, &mut self.rng);
            let (start, mut made) = (Instant::now(), 0);
            while made < runs || start.elapsed() < Self::LEAST_SPAN {
                if !run(&input, &mut self.rng) {
                    break 'sizes;
                }
                made += 1;
            }
            let mean = start.elapsed() / made;
            points.push((bits as f64, mean.as_secs_f64()));
            if mean > self.patience {
                break;
            }
        }
        self.done += 1;
        Ok(Series::new(Role::Curve, name, points))
    }
}
