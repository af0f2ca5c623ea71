//! The sizes between the table's rows, to find any that fall off a cliff.

use crate::rows::{integers, powers};
use crate::table::{Timing, is_wanted};

/// A power's exponent is cut to this, so that the large moduli finish.
const EXPONENT_BITS: u64 = 512;

type Measure = fn(u64) -> Timing;

/// Prints the worst and best ratio to GMP for each job, and each ratio on standard error.
pub fn print(filters: &[String]) {
    let jobs: [(&str, Measure, u64, u64); 8] = [
        ("Modular power", |bits| powers::single(bits, bits.min(EXPONENT_BITS)), 128, 1 << 16),
        ("Batch of powers", |bits| powers::batch(bits, bits.min(EXPONENT_BITS)), 128, 1 << 13),
        ("Product", |bits| integers::product(bits, false), 256, 1 << 22),
        ("Square", |bits| integers::product(bits, true), 256, 1 << 22),
        ("Division", integers::division, 256, 1 << 21),
        ("gcd", integers::gcd, 256, 1 << 19),
        ("Printing", integers::printing, 256, 1 << 21),
        ("Lucas–Lehmer step", |bits| powers::lucas_lehmer(bits | 1, 200), 2000, 1 << 20),
    ];
    println!("| Work | Bits | Sizes | Worst ratio | At | Best ratio | At |");
    println!("|---|---|--:|--:|--:|--:|--:|");
    for (work, measure, least, most) in jobs.into_iter().filter(|job| is_wanted(job.0, filters)) {
        // Steps of a sixth land on no particular side of a limb, digit or vector.
        let sizes = std::iter::successors(Some(least), |bits| Some(bits + bits / 6));
        let mut ratios: Vec<(f64, u64)> = sizes
            .take_while(|&bits| bits <= most)
            .map(|bits| (measure(bits).ratio, bits))
            .inspect(|(ratio, bits)| eprintln!("{work} {bits} {ratio:.2}"))
            .collect();
        ratios.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (count, worst, best) = (ratios.len(), ratios[0], ratios[ratios.len() - 1]);
        println!(
            "| {work} | {least} to {most} | {count} | {:.2} | {} | {:.2} | {} |",
            worst.0, worst.1, best.0, best.1
        );
    }
}
