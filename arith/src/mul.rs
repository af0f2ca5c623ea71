//! Products of limb slices: the choice of algorithm.
//!
//! Throughout, the factors are not empty and `out` is exactly as long as both together. Whatever
//! it held is overwritten.

mod karatsuba;
pub(crate) mod schoolbook;
pub(crate) mod sliding;
pub(crate) mod traced;
mod transform;
pub(crate) mod vector;

use crate::kernel::{with_columns, with_multiplier, with_rows};
use crate::limb::Limb;
use crate::machine::Machine;

/// out = a·b.
#[inline]
pub(crate) fn multiply(machine: &Machine, out: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let (from, size) = (&machine.from, short.len());
    if size >= from.transform_product && transform::fits(machine.vectors, long.len(), size) {
        by_transform(machine, out, long, Some(short));
    } else if size >= from.karatsuba_product {
        karatsuba::multiply(machine, out, long, short);
    } else if size >= from.vector_product {
        with_multiplier!(
            machine.vectors,
            |halves| vector::multiply(halves, out, long, short),
            |fma| sliding::multiply(fma, out, long, Some(short))
        );
    } else {
        with_rows!(machine, |rows| schoolbook::multiply_any(rows, out, long, short));
    }
}

/// out = a².
#[inline]
pub(crate) fn square(machine: &Machine, out: &mut [Limb], a: &[Limb]) {
    let (from, size) = (&machine.from, a.len());
    if size >= from.transform_square && transform::fits(machine.vectors, size, size) {
        by_transform(machine, out, a, None);
    } else if size >= from.karatsuba_square {
        karatsuba::square(machine, out, a);
    } else if size >= from.vector_square {
        with_multiplier!(machine.vectors, |halves| vector::square(halves, out, a), |fma| {
            sliding::multiply(fma, out, a, None)
        });
    } else if machine.textbook {
        multiply(machine, out, a, a);
    } else {
        with_rows!(machine, |rows| schoolbook::square_any(rows, out, a));
    }
}

/// A transform costs by the sum of the lengths times its logarithm, so very unequal factors go in
/// pieces.
#[inline(never)]
fn by_transform(machine: &Machine, out: &mut [Limb], long: &[Limb], short: Option<&[Limb]>) {
    match short {
        Some(short) if long.len() / 16 > short.len() => {
            karatsuba::in_pieces(machine, out, long, short, 7 * short.len());
        }
        _ => with_columns!(machine.vectors, |simd| transform::multiply(simd, out, long, short)),
    }
}
