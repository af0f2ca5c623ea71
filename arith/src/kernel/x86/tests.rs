//! Each x86-64 operation against its portable twin, at every length and alignment.
//!
//! Outputs lie inside a larger buffer that is compared whole, so the words around them are guards.

use rand::rngs::ChaCha12Rng;
use rand::{RngExt, SeedableRng};

use super::{detect_adx, detect_avx2, detect_ifma};
use crate::kernel::{Fma, Halves, Portable, Quad, Rows, Simd, Vector, Words};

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
            let (mut short, mut twin) = (found.clone(), found.clone());
            let expected = (apply_row(Portable, operation, &mut twin[start..], &a, b), twin);
            let found = (apply_row(adx, operation, &mut found[start..], &a, b), found);
            let short = (apply_row(adx.short(), operation, &mut short[start..], &a, b), short);
            assert!(
                found == expected && short == expected,
                "operation {operation} on {a:x?}, {b:x}"
            );
        }
    }
}

fn on_words<V: Words>(simd: impl Simd<V>, [a, b, c, counts]: [V; 4]) -> Vec<V> {
    vec![
        simd.splat(a.lanes()[0]),
        simd.add(a, b),
        simd.sub(a, b),
        simd.and(a, b),
        simd.or(a, b),
        simd.shift_left(a, counts),
        simd.shift_right(a, counts),
        simd.shift_right(a, b),
        simd.lanes_up::<1>(a, b),
        simd.lanes_up::<2>(a, b),
        simd.lanes_up::<3>(a, b),
        simd.select(c.lanes()[0] as u8, a, b),
        simd.splat(simd.overlaps(a, b).into()),
    ]
}

fn on_halves(simd: impl Halves, operands @ [a, b, c, counts]: [Vector; 4]) -> Vec<Vector> {
    let mut results = on_words(simd, operands);
    results.extend([
        simd.lanes_up::<4>(a, b),
        simd.lanes_up::<5>(a, b),
        simd.lanes_up::<6>(a, b),
        simd.lanes_up::<7>(a, b),
        simd.add_low_product(c, a, b),
        simd.add_high_product(c, a, b),
        simd.min(a, b),
        simd.signed_carry(a),
        simd.gather(a, b, counts),
    ]);
    results
}

fn on_doubles(fma: impl Fma, operands: [Quad; 4]) -> Vec<Quad> {
    let mut results = on_words(fma, operands);
    results.push(fma.add_in_order(operands[0], operands[1]));
    let to_double = |word: u64| (word.cast_signed() as f64).to_bits();
    let [a, b, c, _] = operands.map(|quad| Quad(quad.0.map(to_double)));
    results.extend([
        fma.float_add(a, b),
        fma.float_sub(a, b),
        fma.float_mul(a, b),
        fma.mul_add(a, b, c),
        // Only a fused operation finds what the rounded product lost.
        fma.mul_sub(a, b, fma.float_mul(a, b)),
        fma.negated_mul_add(a, b, fma.float_mul(a, b)),
    ]);
    results
}

/// Three vectors of words, and one of counts for shifts.
fn operands<V: Words>(rng: &mut ChaCha12Rng) -> [V; 4] {
    let mut operands = [(); 4].map(|()| V::from_fn(|_| word(rng)));
    operands[3] = V::from_fn(|_| rng.random_range(0..70));
    operands
}

fn assert_loads_and_stores_stay_between_guard_words<V: Words + PartialEq>(simd: impl Simd<V>) {
    let guarded: Vec<u64> = (1000..1040).collect();
    let value = V::from_fn(|lane| lane as u64 + 1);
    for start in 8..16 {
        for end in start..start + 12 {
            assert_eq!(simd.load(&guarded[start..end]), Portable.load(&guarded[start..end]));
            let (mut found, mut expected) = (guarded.clone(), guarded.clone());
            simd.store(&mut found[start..end], value);
            Portable.store(&mut expected[start..end], value);
            assert_eq!(found, expected);
        }
    }
}

#[test]
fn avx2_operations_match_their_twins_and_stay_in_bounds() {
    let Some(avx2) = detect_avx2() else { return eprintln!("skipped: this processor lacks AVX2") };
    let rng = &mut ChaCha12Rng::seed_from_u64(3);
    for _ in 0..2000 {
        let operands = operands(rng);
        assert_eq!(avx2.run(|| on_doubles(avx2, operands)), on_doubles(Portable, operands));
    }
    assert_loads_and_stores_stay_between_guard_words(avx2);
}

#[test]
fn ifma_operations_match_their_twins_and_stay_in_bounds() {
    let Some(ifma) = detect_ifma() else { return eprintln!("skipped: this processor lacks IFMA") };
    let rng = &mut ChaCha12Rng::seed_from_u64(2);
    for _ in 0..2000 {
        let operands = operands(rng);
        assert_eq!(ifma.run(|| on_halves(ifma, operands)), on_halves(Portable, operands));
    }
    assert_loads_and_stores_stay_between_guard_words(ifma);
}
