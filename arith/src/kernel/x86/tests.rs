//! Each x86-64 operation against its portable twin, at every length and alignment.
//!
//! Outputs lie inside a larger buffer that is compared whole, so the words around them are guards.

use rand::rngs::ChaCha12Rng;
use rand::{RngExt, SeedableRng};

use super::{detect_adx, detect_ifma};
use crate::kernel::{Portable, Rows, Simd, Vector};

/// Words that are mostly all ones or all zeros, which is where carries go wrong.
fn word(rng: &mut ChaCha12Rng) -> u64 {
    [0, 1, u64::MAX, u64::MAX, u64::MAX - 1, rng.random(), rng.random()][rng.random_range(0..7)]
}

fn words(rng: &mut ChaCha12Rng, length: usize, all_ones: bool) -> Vec<u64> {
    (0..length).map(|_| if all_ones { u64::MAX } else { word(rng) }).collect()
}

fn apply_row(rows: impl Rows, operation: usize, out: &mut [u64], a: &[u64], b: u64) -> u64 {
    match operation {
        0 => rows.mul_limb(&mut out[..a.len()], a, b),
        1 => rows.add_mul_limb(&mut out[..a.len()], a, b),
        2 => rows.sub_mul_limb(&mut out[..a.len()], a, b),
        _ => {
            rows.double_and_add_squares(&mut out[..2 * a.len()], a);
            0
        }
    }
}

#[test]
fn adx_rows_match_their_twins_and_stay_in_bounds() {
    let Some(adx) = detect_adx() else { return eprintln!("skipped: this processor lacks ADX") };
    let rng = &mut ChaCha12Rng::seed_from_u64(1);
    for length in 0..70 {
        for round in 0..160 {
            let (operation, start, all_ones) = (round % 4, 1 + round / 4 % 8, round < 4);
            let (a, b) = (words(rng, length, all_ones), words(rng, 1, all_ones)[0]);
            let mut found = words(rng, 2 * length + 16, all_ones);
            let mut expected = found.clone();
            assert_eq!(
                (apply_row(adx, operation, &mut found[start..], &a, b), found),
                (apply_row(Portable, operation, &mut expected[start..], &a, b), expected),
                "operation {operation} on {a:x?} and {b:x}"
            );
        }
    }
}

fn every_operation(simd: impl Simd, [a, b, c, counts]: [Vector; 4]) -> Vec<Vector> {
    vec![
        simd.splat(a.0[0]),
        simd.add(a, b),
        simd.sub(a, b),
        simd.min(a, b),
        simd.and(a, b),
        simd.or(a, b),
        simd.shift_left(a, counts),
        simd.shift_right(a, counts),
        simd.shift_right(a, b),
        simd.signed_carries(a),
        simd.add_low_product(c, a, b),
        simd.add_high_product(c, a, b),
        simd.window::<1>(a, b),
        simd.window::<4>(a, b),
        simd.window::<7>(a, b),
        simd.gather(a, b, counts),
        simd.select(c.0[0] as u8, a, b),
        simd.splat(simd.overlaps(a, b).into()),
    ]
}

#[test]
fn ifma_operations_match_their_twins() {
    let Some(ifma) = detect_ifma() else { return eprintln!("skipped: this processor lacks IFMA") };
    let rng = &mut ChaCha12Rng::seed_from_u64(2);
    for _ in 0..2000 {
        let mut operands = [(); 4].map(|()| Vector([(); 8].map(|()| word(rng))));
        operands[3] = Vector([(); 8].map(|()| rng.random_range(0..70)));
        assert_eq!(
            ifma.run(|| every_operation(ifma, operands)),
            every_operation(Portable, operands)
        );
    }
}

#[test]
fn ifma_loads_and_stores_stay_between_guard_words() {
    let Some(ifma) = detect_ifma() else { return eprintln!("skipped: this processor lacks IFMA") };
    let guarded: Vec<u64> = (1000..1040).collect();
    let value = Vector([1, 2, 3, 4, 5, 6, 7, 8]);
    for start in 8..16 {
        for end in start..start + 12 {
            assert_eq!(ifma.load(&guarded[start..end]), Portable.load(&guarded[start..end]));
            let (mut found, mut expected) = (guarded.clone(), guarded.clone());
            ifma.store(&mut found[start..end], value);
            Portable.store(&mut expected[start..end], value);
            assert_eq!(found, expected);
        }
    }
}
