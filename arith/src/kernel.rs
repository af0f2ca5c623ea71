//! The hot loops: the only layer that knows the processor, and the only one with `unsafe`.
//!
//! - [`linear`] adds, subtracts and shifts. It is the same on every processor.
//! - [`Rows`] multiplies a slice by one limb, which is all that the quadratic algorithms need.
//! - [`Simd`] works on words side by side, and [`Columns`] sums products of digits in them.
//! - [`Halves`] and [`Fma`] are the two multipliers that give those products.
//!
//! [`Portable`] implements the traits in safe Rust and is the definition of each operation.
//! [`Counted`] is the same with a tally. `Adx`, `Avx2` and `Ifma` are their x86-64 twins. The
//! algorithms above are generic over the traits, so each is written once and is safe code.

mod columns;
mod counted;
pub(crate) mod fma;
pub(crate) mod halves;
pub(crate) mod linear;
mod names;
mod paired;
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
    pub(crate) use super::{Portable as Adx, Portable as Avx2, Portable as Ifma};

    pub(crate) fn detect_adx() -> Option<Adx> {
        None
    }

    pub(crate) fn detect_avx2() -> Option<Avx2> {
        None
    }

    pub(crate) fn detect_ifma() -> Option<Ifma> {
        None
    }

    pub(crate) fn halves_its_vectors() -> bool {
        false
    }
}

pub(crate) use columns::Columns;
pub(crate) use counted::Counted;
pub(crate) use fma::Fma;
pub(crate) use halves::Halves;
pub use names::Kernel;
pub(crate) use paired::{Paired, on_both_quads};
pub(crate) use portable::Portable;
pub(crate) use vector::{LANES, Quad, Simd, Vector, Words};
pub(crate) use x86::{Adx, Avx2, Ifma, detect_adx, detect_avx2, detect_ifma, halves_its_vectors};

use crate::limb::Limb;

/// Products of a slice and one limb. `out` and `a` have the same length n unless stated.
pub(crate) trait Rows: Copy + Send + Sync + 'static {
    /// Whether a step is so fast that the loops around it are worth unrolling.
    const UNROLLED: bool = false;

    /// The same operations, for rows whose lengths are small and known to the compiler.
    type Short: Rows;

    fn short(self) -> Self::Short;

    /// out = a·b. Returns the limb above.
    fn mul_limb(self, out: &mut [Limb], a: &[Limb], b: Limb) -> Limb;

    /// out += a·b. Returns the carry, which fits: out + a·b ≤ (B^n − 1)·B.
    fn add_mul_limb(self, out: &mut [Limb], a: &[Limb], b: Limb) -> Limb;

    /// out −= a·b. Returns the borrow.
    fn sub_mul_limb(self, out: &mut [Limb], a: &[Limb], b: Limb) -> Limb;

    /// out = 2·out + Σ a_i²·B^2i, modulo B^2n, where `out` has 2n limbs.
    fn double_and_add_squares(self, out: &mut [Limb], a: &[Limb]);
}

/// Which implementation of [`Rows`] runs.
#[derive(Clone, Copy)]
pub(crate) enum RowSet {
    Portable,
    Counted,
    Adx(Adx),
}

/// Which multiplier of digits runs.
#[derive(Clone, Copy)]
pub(crate) enum VectorSet {
    PortableHalves,
    Counted,
    Ifma(Ifma),
    PortableFma,
    Avx2(Avx2),
}

impl VectorSet {
    #[inline]
    pub(crate) fn uses_doubles(self) -> bool {
        matches!(self, Self::PortableFma | Self::Avx2(_))
    }
}

/// Evaluates an expression with the machine's [`Rows`], so that the choice is made outside a loop.
macro_rules! with_rows {
    ($machine:expr, |$rows:ident| $body:expr) => {{
        use $crate::kernel::{Counted, Portable, RowSet};
        match ($machine.rows, Portable, Counted) {
            (RowSet::Portable, $rows, _) => $body,
            (RowSet::Counted, _, $rows) => $body,
            (RowSet::Adx($rows), ..) => $body,
        }
    }};
}

/// Evaluates the first expression with the [`Halves`] of a [`VectorSet`], or the second with its
/// [`Fma`]. No cost model lays one number across lanes, so nothing is counted here.
macro_rules! with_multiplier {
    ($vectors:expr, |$halves:ident| $first:expr, |$fma:ident| $second:expr) => {{
        use $crate::kernel::{Portable, VectorSet};
        match ($vectors, Portable) {
            (VectorSet::PortableHalves | VectorSet::Counted, $halves) => $first,
            (VectorSet::Ifma($halves), _) => $first,
            (VectorSet::PortableFma, $fma) => $second,
            (VectorSet::Avx2($fma), _) => $second,
        }
    }};
}

/// Evaluates an expression with the eight-lane [`Columns`] of a [`VectorSet`].
macro_rules! with_columns {
    ($vectors:expr, |$simd:ident| $body:expr) => {{
        use $crate::kernel::{Counted, Paired, VectorSet, with_multiplier};
        match ($vectors, Counted) {
            (VectorSet::Counted, $simd) => $body,
            (vectors, _) => with_multiplier!(vectors, |$simd| $body, |fma| {
                let $simd = Paired(fma);
                $body
            }),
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

/// A loop over `0..count`, for a constant count of at most 5, written out step by step. Indices are
/// then constants, which lets small arrays live in registers however long the body is.
macro_rules! unrolled {
    (for $index:ident in 0..$count:ident $body:block) => {
        const { assert!($count <= 5) };
        unrolled!($index, $count, $body, 0 1 2 3 4);
    };
    ($index:ident, $count:ident, $body:block, $($value:literal)*) => {$(
        if const { $value < $count } {
            let $index: usize = std::convert::identity($value);
            $body
        }
    )*};
}

/// `simd.run(|| body)`, with the closure forced inline. Only then are its operations compiled for
/// the instruction set.
macro_rules! vectorised {
    ($simd:expr, $body:expr) => {
        $simd.run(
            #[inline(always)]
            || $body,
        )
    };
}

pub(crate) use {specialised, unrolled, vectorised, with_columns, with_multiplier, with_rows};
