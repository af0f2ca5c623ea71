//! The hot loops: the only layer that knows the processor, and the only one with `unsafe`.
//!
//! - [`linear`] adds, subtracts and shifts. It is the same on every processor.
//! - [`Rows`] multiplies a slice by one limb, which is all that the quadratic algorithms need.
//! - [`Simd`] works on eight 52-bit digits at once.
//!
//! [`Portable`] implements both traits in safe Rust and is the definition of each operation.
//! [`Counted`] is the same with a tally. `Adx` and `Ifma` are their x86-64 twins. The algorithms
//! above are generic over the traits, so each is written once and is safe code.

mod counted;
pub(crate) mod linear;
mod portable;
mod vector;

#[cfg(all(
    feature = "x86-kernels",
    target_arch = "x86_64",
    not(any(limb_bits = "8", limb_bits = "16", limb_bits = "32"))
))]
#[allow(unsafe_code)]
mod x86;

/// In a build without the x86-64 kernels, detection finds nothing.
#[cfg(not(all(
    feature = "x86-kernels",
    target_arch = "x86_64",
    not(any(limb_bits = "8", limb_bits = "16", limb_bits = "32"))
)))]
mod x86 {
    pub(crate) use super::{Portable as Adx, Portable as Ifma};

    pub(crate) fn detect_adx() -> Option<Adx> {
        None
    }

    pub(crate) fn detect_ifma() -> Option<Ifma> {
        None
    }
}

pub(crate) use counted::Counted;
pub(crate) use portable::Portable;
pub(crate) use vector::{DIGIT_BITS, DIGIT_MASK, LANES, Simd, Vector};
pub(crate) use x86::{Adx, Ifma, detect_adx, detect_ifma};

use crate::limb::Limb;

/// Products of a slice and one limb. `out` and `a` have the same length n unless stated.
pub(crate) trait Rows: Copy {
    /// Whether a step is so fast that the loops around it are worth unrolling.
    const UNROLLED: bool = false;

    /// out = a·b. Returns the limb above.
    fn mul_limb(self, out: &mut [Limb], a: &[Limb], b: Limb) -> Limb;

    /// out += a·b. Returns the carry, which fits: out + a·b ≤ (B^n − 1)·B.
    fn add_mul_limb(self, out: &mut [Limb], a: &[Limb], b: Limb) -> Limb;

    /// out −= a·b. Returns the borrow.
    fn sub_mul_limb(self, out: &mut [Limb], a: &[Limb], b: Limb) -> Limb;

    /// out = 2·out + Σ a_i²·B^2i, modulo B^2n, where `out` has 2n limbs.
    fn double_and_add_squares(self, out: &mut [Limb], a: &[Limb]);
}

/// Which implementation runs.
#[derive(Clone, Copy)]
pub(crate) enum Instructions {
    Portable,
    Counted,
    Adx(Adx),
    Ifma(Adx, Ifma),
}

/// Evaluates an expression with the machine's [`Rows`], so that the choice is made outside a loop.
macro_rules! with_rows {
    ($machine:expr, |$rows:ident| $body:expr) => {{
        use $crate::kernel::{Counted, Instructions, Portable};
        match ($machine.instructions, Portable, Counted) {
            (Instructions::Portable, $rows, _) => $body,
            (Instructions::Counted, _, $rows) => $body,
            (Instructions::Adx($rows) | Instructions::Ifma($rows, _), ..) => $body,
        }
    }};
}

/// Evaluates an expression with the machine's [`Simd`].
macro_rules! with_simd {
    ($machine:expr, |$simd:ident| $body:expr) => {{
        use $crate::kernel::{Counted, Instructions, Portable};
        match ($machine.instructions, Portable, Counted) {
            (Instructions::Portable | Instructions::Adx(_), $simd, _) => $body,
            (Instructions::Counted, _, $simd) => $body,
            (Instructions::Ifma(_, $simd), ..) => $body,
        }
    }};
}

/// Evaluates an expression that uses `$length`, with a copy of it for each of the listed values.
/// In a copy the length is a constant, so the compiler unrolls its loops and drops its bounds
/// checks. The copies take time to compile, and are left out unless the constant `$worthwhile`.
macro_rules! specialised {
    ($worthwhile:expr, $length:ident, [$($value:literal),*], $body:expr) => {
        match $length {
            $($value if $worthwhile => {
                // A constant stays one inside a closure, where a variable would be captured.
                #[allow(non_upper_case_globals)]
                const $length: usize = $value;
                $body
            })*
            _ => $body,
        }
    };
}

/// `simd.run(|| body)`, with the closure forced inline. Only then are its operations compiled for
/// the instruction set.
macro_rules! vectorised {
    ($simd:expr, $body:expr) => {
        $crate::kernel::Simd::run(
            $simd,
            #[inline(always)]
            || $body,
        )
    };
}

pub(crate) use {specialised, vectorised, with_rows, with_simd};
