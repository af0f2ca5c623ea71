//! The arithmetic: each algorithm by name beside the automatic choice, and powers on each kernel.

use std::hint::black_box;

use arith::algorithms::{Conversion, Division, Gcd, Jacobi, Multiplication, SquareRoot};
use arith::{Context, Kernel, Modulus, Natural, pow_mod_batch};
use criterion::Criterion;

use crate::odd;

/// The algorithms by name stop here, since some are quadratic. The automatic choice goes on.
const MOST_BITS_BY_NAME: u64 = 1 << 16;

fn bench<T>(criterion: &mut Criterion, id: [&str; 2], bits: u64, mut work: impl FnMut() -> T) {
    let [operation, variant] = id;
    if variant == "auto" || bits <= MOST_BITS_BY_NAME {
        let name = format!("{operation}/{variant}/{bits}");
        criterion.bench_function(&name, |bencher| bencher.iter(&mut work));
    }
}

pub fn whole_numbers(c: &mut Criterion) {
    for bits in [256, 2048, 1 << 16, 1 << 20] {
        let (a, b, double) = black_box((odd(bits, 1), odd(bits, 2), odd(2 * bits, 3)));
        let (text, mut out) = (a.to_string(), Natural::ZERO);
        bench(c, ["add", "auto"], bits, || &a + &b);
        bench(c, ["multiply", "auto"], bits, || black_box(&mut out).assign_product(&a, &b));
        bench(c, ["square", "auto"], bits, || black_box(&mut out).assign_square(&a));
        for it in Multiplication::ALL {
            bench(c, ["multiply", it.name()], bits, || it.multiply(&a, &b));
            bench(c, ["square", it.name()], bits, || it.square(&a));
        }
        bench(c, ["divide", "auto"], bits, || double.div_rem(&a));
        for it in Division::ALL {
            bench(c, ["divide", it.name()], bits, || it.div_rem(&double, &a));
        }
        bench(c, ["gcd", "auto"], bits, || a.gcd(&b));
        for it in Gcd::ALL {
            bench(c, ["gcd", it.name()], bits, || it.gcd(&a, &b));
        }
        bench(c, ["jacobi", "auto"], bits, || a.jacobi(&b));
        for it in Jacobi::ALL {
            bench(c, ["jacobi", it.name()], bits, || it.symbol(&a, &b));
        }
        bench(c, ["square-root", "auto"], bits, || a.isqrt());
        for it in SquareRoot::ALL {
            bench(c, ["square-root", it.name()], bits, || it.sqrt(&a));
        }
        bench(c, ["print", "auto"], bits, || a.to_string());
        bench(c, ["parse", "auto"], bits, || text.parse::<Natural>());
        for it in Conversion::ALL {
            bench(c, ["print", it.name()], bits, || it.print(&a, 10));
            bench(c, ["parse", it.name()], bits, || it.parse(&text, 10));
        }
    }
}

pub fn modular_powers(c: &mut Criterion) {
    for context in Kernel::ALL.iter().filter_map(|&kernel| Context::with_kernel(kernel).ok()) {
        for bits in [256, 1024, 2048, 4096] {
            context.run(|| {
                let prepare = |seed| Modulus::new(&odd(bits, seed)).expect("the number is odd");
                let moduli: Vec<_> = (1..=8).map(prepare).collect();
                let (base, two, exponent) = (odd(bits - 1, 9), Natural::from(2u8), odd(bits, 10));
                let jobs: Vec<_> = moduli.iter().map(|n| (n, &base, &exponent)).collect();
                let (n, kernel) = (&moduli[0], context.kernel().name());
                bench(c, ["power", kernel], bits, || n.pow(&base, &exponent));
                bench(c, ["power-of-two", kernel], bits, || n.pow(&two, &exponent));
                bench(c, ["textbook-power", kernel], bits, || n.pow_textbook(&base, &exponent));
                bench(c, ["eight-powers", kernel], bits, || pow_mod_batch(&jobs));
                bench(c, ["lucas-ladder", kernel], bits, || n.lucas_ladder(&base, &exponent));
            });
        }
    }
}
