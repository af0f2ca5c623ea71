//! What the cost counters take while they are off, against a build that has none.

use std::hint::black_box;

use arith::{Context, Kernel};

use crate::operands::draw;
use crate::table::{Table, race};

/// Races one expression of `$library` and three odd numbers in both builds.
macro_rules! row {
    ($table:expr, $job:literal, $bits:expr, |$library:ident, $a:ident, $b:ident, $n:ident| $result:expr) => {
        $table.row(
            ("Idle counters", &format!("{}, {}", $job, $bits), "a build without them"),
            || {
                let sets = draw(32, [$bits; 3]).0;
                macro_rules! job {
                    ($build:ident) => {{
                        use $build as $library;
                        let convert =
                            |n: &arith::Natural| $library::Natural::from_bytes_le(&n.to_bytes_le());
                        let sets: Vec<_> =
                            sets.iter().map(|set| set.each_ref().map(convert)).collect();
                        move || sets.iter().for_each(|[$a, $b, $n]| _ = black_box($result))
                    }};
                }
                race(job!(arith), job!(uncounted)).per(sets.len())
            },
        );
    };
}

pub fn rows(table: &Table) {
    // The other build has a kernel setting of its own, which stays at the best.
    if Context::current().kernel() != Kernel::best() {
        return;
    }
    row!(table, "power", 64, |library, a, b, n| {
        library::word::WordModulus::new(n.low_u64())
            .map(|n| n.pow(n.residue(a.low_u64()), b.low_u64()))
    });
    row!(table, "power", 256, |library, a, b, n| a.pow_mod(b, n));
    row!(table, "power", 2048, |library, a, b, n| a.pow_mod(b, n));
    row!(table, "product and division", 2048, |library, a, b, n| a * b % n);
    row!(table, "gcd", 2048, |library, a, _b, n| a.gcd(n));
}
