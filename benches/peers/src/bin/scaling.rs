//! How time and peak memory grow at ten times the size. It is a program of its own because counting
//! allocations would slow the other rows.

use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use arith::Natural;
use arith::algorithms::{Conversion, Division, Gcd, Multiplication};
use rand::SeedableRng;
use rand::rngs::StdRng;

static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: both methods pass their arguments to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(HELD.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Takes two numbers of the size and one of twice the size.
type Job = fn(&Natural, &Natural, &Natural);

/// The least time of five runs, and the first run's peak beyond its operands. A new thread has no
/// scratch space left over from other jobs.
fn measure(job: Job, bits: u64) -> (f64, f64) {
    let rng = &mut StdRng::seed_from_u64(bits);
    let [a, b, double] = [bits, bits, 2 * bits].map(|bits| Natural::random_bits(bits, rng) | 1);
    let before = HELD.load(Relaxed);
    PEAK.store(before, Relaxed);
    let run = || {
        let start = Instant::now();
        job(&a, &b, &double);
        (start.elapsed().as_secs_f64(), (PEAK.load(Relaxed) - before) as f64)
    };
    let runs = std::thread::scope(|scope| scope.spawn(|| [(); 5].map(|()| run())).join().unwrap());
    (runs.iter().map(|run| run.0).fold(f64::MAX, f64::min), runs[0].1)
}

fn keep<T>(value: T) {
    black_box(value);
}

fn main() {
    // Each with its size, and its bound as the exponents of n and of log n.
    let jobs: [(&str, Job, u64, (f64, i32)); 12] = [
        ("Product, transform", |a, b, _| keep(a * b), 2_100_000, (1.0, 1)),
        (
            "Product, Karatsuba",
            |a, b, _| keep(Multiplication::Karatsuba.multiply(a, b)),
            200_000,
            (1.585, 0),
        ),
        (
            "Product, schoolbook",
            |a, b, _| keep(Multiplication::Schoolbook.multiply(a, b)),
            120_000,
            (2.0, 0),
        ),
        ("Division, Newton", |a, _, double| keep(double.div_rem(a)), 2_000_000, (1.0, 1)),
        (
            "Division, recursive",
            |a, _, double| keep(Division::Recursive.div_rem(double, a)),
            2_000_000,
            (1.0, 2),
        ),
        (
            "Division, schoolbook",
            |a, _, double| keep(Division::Schoolbook.div_rem(double, a)),
            50_000,
            (2.0, 0),
        ),
        ("Square root", |_, _, double| keep(double.isqrt()), 2_000_000, (1.0, 1)),
        ("gcd, by halves", |a, b, _| keep(a.gcd(b)), 1_000_000, (1.0, 2)),
        ("gcd, Lehmer", |a, b, _| keep(Gcd::Lehmer.gcd(a, b)), 50_000, (2.0, 0)),
        ("Jacobi symbol, by halves", |a, b, _| keep(a.jacobi(b)), 1_000_000, (1.0, 2)),
        (
            "Printing and parsing, by halves",
            |a, _, _| keep(a.to_string().parse::<Natural>()),
            2_000_000,
            (1.0, 2),
        ),
        (
            "Printing, schoolbook",
            |a, _, _| keep(Conversion::Schoolbook.print(a, 10)),
            30_000,
            (2.0, 0),
        ),
    ];
    println!("| Algorithm | Bits | Time grows | Bound says | Memory grows | Peak, in operands |");
    println!("|---|--:|--:|--:|--:|--:|");
    for (name, job, bits, (power, logs)) in jobs {
        let (small, large) = (measure(job, bits), measure(job, 10 * bits));
        let limbs = bits as f64 / 64.0;
        let bound = 10f64.powf(power) * (10.0 * limbs).log(limbs).powi(logs);
        let peak = (small.1 / (8.0 * limbs)).max(large.1 / (80.0 * limbs));
        println!(
            "| {name} | {bits} | {:.1} | {bound:.1} | {:.1} | {peak:.1} |",
            large.0 / small.0,
            large.1 / small.1
        );
    }
}
