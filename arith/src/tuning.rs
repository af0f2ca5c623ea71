//! Finds the thresholds by timing.
//!
//! For each threshold in turn, and at sizes a few percent apart, the same job is timed with the
//! threshold just at the job's size and just above it. The threshold becomes the size from which
//! the new algorithm gains most in sum, which one noisy timing cannot move far.

use std::fmt::Write;
use std::hint::black_box;
use std::time::Instant;

use rand::SeedableRng;
use rand::rngs::ChaCha12Rng;

use crate::kernel::halves_its_vectors;
use crate::limb::BITS;
use crate::machine::Machine;
use crate::thresholds::{MAX_VECTOR_MODULUS, NEVER, SCHOOLBOOK, SMALLEST, Thresholds};
use crate::{Kernel, Modulus, Natural};

/// Makes a job on operands of so many limbs.
type Job = fn(usize) -> Box<dyn FnMut()>;
type Field = fn(&mut Thresholds) -> &mut usize;

/// Each threshold with its job and the range to search, after all those that its job depends on.
const SEARCHES: [(Field, Job, usize, usize); 18] = [
    (|from| &mut from.vector_product, product, 6, 100),
    (|from| &mut from.vector_square, square, 6, 100),
    (|from| &mut from.karatsuba_product, product, 12, 400),
    (|from| &mut from.karatsuba_square, square, 12, 600),
    (|from| &mut from.transform_product, product, 100, 12000),
    (|from| &mut from.transform_square, square, 100, 12000),
    (|from| &mut from.recursive_division, division, 16, 200),
    (|from| &mut from.newton_division, division, 400, 16000),
    (|from| &mut from.inner_half_gcd, halving, 16, 400),
    (|from| &mut from.half_gcd, gcd, 16, 1500),
    (|from| &mut from.table_printing, printing, SMALLEST, 16),
    // A longer part would be too long for the table, and take twice the time to print.
    (|from| &mut from.recursive_conversion, conversion, 16, 64),
    (|from| &mut from.fraction_printing, printing, 100, 100_000),
    (|from| &mut from.vector_reduction, |n| squarings(odd(n)), SMALLEST, 32),
    (|from| &mut from.barrett, |n| squarings(odd(n)), 40, MAX_VECTOR_MODULUS),
    (
        |from| &mut from.special_form,
        |n| squarings((Natural::from(3u8) << (bits(n) - 2)) + 1),
        SMALLEST,
        120,
    ),
    (|from| &mut from.mersenne_form, mersenne_squarings, SMALLEST, 120),
    (|from| &mut from.weighted_transform, mersenne_squarings, 16, 4000),
];

/// The text of the thresholds file. A kernel that this processor lacks, or runs at half its speed,
/// keeps its old values.
pub fn thresholds_file(mut report: impl FnMut(String)) -> String {
    use crate::thresholds::{ADX, AVX2, IFMA, PORTABLE};
    let mut text = String::from(
        "//! Thresholds for 64-bit limbs, written by the `tune` example. `crate::tuning` has the method.\n\n\
         use super::{NEVER, Thresholds};\n",
    );
    for (&kernel, old) in Kernel::ALL.iter().zip([PORTABLE, ADX, AVX2, IFMA]) {
        let is_typical = |_: &&Machine| kernel != Kernel::Avx2 || !halves_its_vectors();
        let from = Machine::for_kernel(kernel).filter(is_typical).map_or(old, |&it| tune(it));
        let name = kernel.name().to_uppercase();
        report(format!("{name}: {:?}", from.named()));
        writeln!(text, "\npub(crate) const {name}: Thresholds = Thresholds {{").unwrap();
        for (field, limbs) in from.named() {
            let value = if limbs == NEVER { "NEVER".into() } else { limbs.to_string() };
            writeln!(text, "    {field}: {value},").unwrap();
        }
        text.push_str("};\n");
    }
    text
}

fn tune(mut machine: Machine) -> Thresholds {
    machine.from = Thresholds { special_form: NEVER, mersenne_form: NEVER, ..SCHOOLBOOK };
    for (field, job, least, most) in SEARCHES {
        let with = |limbs| {
            let mut trial = machine;
            *field(&mut trial.from) = limbs;
            &*Box::leak(Box::new(trial))
        };
        let from = with(least).from;
        if machine.kernel < Kernel::Avx2 && from.uses_vectors() {
            continue;
        }
        // `loss` is what the sizes so far lose by switching, and the best place maximises it.
        let (mut size, mut loss, mut best) = (least, 0.0, (0.0, least));
        while size < most && loss > best.0 - 1.0 {
            loss += ratio(with(size), with(size + 1), job(size)).ln();
            size = (size + size.div_ceil(12)).min(most);
            if loss > best.0 {
                best = (loss, size);
            }
        }
        *field(&mut machine.from) = best.1;
    }
    machine.from
}

/// The median of the first machine's time over the second's, taken in turns.
fn ratio(first: &'static Machine, second: &'static Machine, mut job: Box<dyn FnMut()>) -> f64 {
    let mut seconds = |machine: &'static Machine, calls: u32| {
        let start = Instant::now();
        machine.run(|| (0..calls).for_each(|_| job()));
        start.elapsed().as_secs_f64()
    };
    seconds(first, 1);
    let calls = (2e-4 / seconds(second, 1)) as u32 + 1;
    let mut ratios = [(); 9].map(|()| seconds(first, calls) / seconds(second, calls));
    ratios.sort_by(f64::total_cmp);
    ratios[ratios.len() / 2]
}

fn bits(limbs: usize) -> u64 {
    limbs as u64 * BITS
}

fn odd(limbs: usize) -> Natural {
    let rng = &mut ChaCha12Rng::seed_from_u64(limbs as u64);
    Natural::random_bits(bits(limbs), rng) | Natural::power_of_two(bits(limbs) - 1) | 1
}

fn product(limbs: usize) -> Box<dyn FnMut()> {
    let (a, b, mut out) = (odd(limbs), odd(limbs + 1) >> BITS, Natural::ZERO);
    Box::new(move || black_box(&mut out).assign_product(&a, &b))
}

fn square(limbs: usize) -> Box<dyn FnMut()> {
    let (a, mut out) = (odd(limbs), Natural::ZERO);
    Box::new(move || black_box(&mut out).assign_square(&a))
}

fn division(limbs: usize) -> Box<dyn FnMut()> {
    let (a, d) = (odd(2 * limbs), odd(limbs));
    Box::new(move || drop(black_box(a.div_rem(&d))))
}

/// The first leading part of a gcd is two thirds of its operands.
fn gcd(limbs: usize) -> Box<dyn FnMut()> {
    let [a, b] = pair((3 * limbs).div_ceil(2) as u64 * BITS + 3);
    Box::new(move || drop(black_box(a.gcd(&b))))
}

/// Within the recursion it is half of them.
fn halving(limbs: usize) -> Box<dyn FnMut()> {
    let values = pair(bits(2 * limbs) + 8);
    Box::new(move || drop(black_box(crate::gcd::halve(values.clone()))))
}

fn pair(length: u64) -> [Natural; 2] {
    let rng = &mut ChaCha12Rng::seed_from_u64(length);
    [(); 2].map(|()| Natural::random_bits(length, rng) | Natural::power_of_two(length - 1))
}

fn conversion(limbs: usize) -> Box<dyn FnMut()> {
    let n = Natural::from(10u8).pow(19 * limbs as u64 - 8) - 1;
    Box::new(move || drop(black_box(n.to_string().parse::<Natural>())))
}

fn printing(limbs: usize) -> Box<dyn FnMut()> {
    let n = odd(limbs);
    Box::new(move || drop(black_box(n.to_string())))
}

fn squarings(n: Natural) -> Box<dyn FnMut()> {
    let (x, count) = (odd(n.limbs().len() - 1), (20_000 / n.limbs().len() as u64).max(20));
    let modulus = Modulus::new(&n).expect("n is positive");
    Box::new(move || drop(black_box(modulus.square_repeatedly(&x, count))))
}

fn mersenne_squarings(limbs: usize) -> Box<dyn FnMut()> {
    squarings(Natural::power_of_two(bits(limbs) - 1) - 1)
}
