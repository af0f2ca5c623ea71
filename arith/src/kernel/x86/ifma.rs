//! [`Halves`] on AVX-512 with IFMA. Each operation is one instruction.

use std::arch::x86_64::*;
use std::mem::transmute;

use crate::kernel::{Halves, LANES, Simd, Vector};

/// Proof that this processor has AVX-512 F and IFMA, and that the system saves their registers.
#[derive(Clone, Copy)]
pub(crate) struct Ifma(());

pub(crate) fn detect_ifma() -> Option<Ifma> {
    let present = is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512ifma")
        && is_x86_feature_detected!("bmi2");
    present.then_some(Ifma(()))
}

#[inline(always)]
fn register(vector: Vector) -> __m512i {
    // SAFETY: both types are 64 bytes in which every bit pattern is valid.
    unsafe { transmute(vector) }
}

#[inline(always)]
fn vector(register: __m512i) -> Vector {
    // SAFETY: both types are 64 bytes in which every bit pattern is valid.
    unsafe { transmute(register) }
}

/// A mask of the lanes that a slice of this length has.
#[inline(always)]
fn lanes_within(length: usize) -> __mmask8 {
    ((1u32 << length.min(LANES)) - 1) as u8
}

/// Methods that are one instruction from vectors to a vector.
macro_rules! instructions {
    ($($name:ident($($operand:ident),*) = $intrinsic:ident;)*) => {$(
        #[inline(always)]
        fn $name(self, $($operand: Vector),*) -> Vector {
            // SAFETY: the token vouches for the instruction, which touches no memory.
            vector(unsafe { $intrinsic($(register($operand)),*) })
        }
    )*};
}

impl Simd for Ifma {
    const UNROLLED: bool = true;

    #[inline(always)]
    fn run<T>(self, job: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx512f,avx512ifma,bmi2")]
        fn enabled<T>(job: impl FnOnce() -> T) -> T {
            job()
        }
        // SAFETY: the token vouches for the three features.
        unsafe { enabled(job) }
    }

    instructions! {
        add(a, b) = _mm512_add_epi64;
        sub(a, b) = _mm512_sub_epi64;
        and(a, b) = _mm512_and_si512;
        or(a, b) = _mm512_or_si512;
        shift_left(a, counts) = _mm512_sllv_epi64;
        shift_right(a, counts) = _mm512_srlv_epi64;
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Vector {
        // SAFETY: the token vouches for the instruction, which touches no memory.
        vector(unsafe { _mm512_set1_epi64(word.cast_signed()) })
    }

    #[inline(always)]
    fn load(self, limbs: &[u64]) -> Vector {
        let mask = lanes_within(limbs.len());
        // SAFETY: the token vouches for the instruction. It reads only the lanes in the mask,
        // which lie within the slice, and needs no alignment.
        vector(unsafe { _mm512_maskz_loadu_epi64(mask, limbs.as_ptr().cast()) })
    }

    #[inline(always)]
    fn store(self, limbs: &mut [u64], a: Vector) {
        let mask = lanes_within(limbs.len());
        // SAFETY: the token vouches for the instruction. It writes only the lanes in the mask,
        // which lie within the slice, and needs no alignment.
        unsafe { _mm512_mask_storeu_epi64(limbs.as_mut_ptr().cast(), mask, register(a)) }
    }

    #[inline(always)]
    fn lanes_up<const PLACES: usize>(self, below: Vector, a: Vector) -> Vector {
        let (below, a) = (register(below), register(a));
        // SAFETY: the token vouches for the instruction, which touches no memory.
        vector(unsafe {
            match PLACES {
                1 => _mm512_alignr_epi64::<7>(a, below),
                2 => _mm512_alignr_epi64::<6>(a, below),
                3 => _mm512_alignr_epi64::<5>(a, below),
                4 => _mm512_alignr_epi64::<4>(a, below),
                5 => _mm512_alignr_epi64::<3>(a, below),
                6 => _mm512_alignr_epi64::<2>(a, below),
                7 => _mm512_alignr_epi64::<1>(a, below),
                _ => unreachable!("a vector has eight lanes"),
            }
        })
    }

    #[inline(always)]
    fn select(self, mask: u8, set: Vector, clear: Vector) -> Vector {
        // SAFETY: the token vouches for the instruction, which touches no memory.
        vector(unsafe { _mm512_mask_blend_epi64(mask, register(clear), register(set)) })
    }

    #[inline(always)]
    fn overlaps(self, a: Vector, b: Vector) -> u8 {
        // SAFETY: the token vouches for the instruction, which touches no memory.
        unsafe { _mm512_test_epi64_mask(register(a), register(b)) }
    }
}

impl Halves for Ifma {
    instructions! {
        add_low_product(sum, a, b) = _mm512_madd52lo_epu64;
        add_high_product(sum, a, b) = _mm512_madd52hi_epu64;
        min(a, b) = _mm512_min_epu64;
    }

    #[inline(always)]
    fn signed_carry(self, a: Vector) -> Vector {
        // SAFETY: the token vouches for the instruction, which touches no memory.
        vector(unsafe { _mm512_srai_epi64::<52>(register(a)) })
    }

    #[inline(always)]
    fn gather(self, low: Vector, high: Vector, indices: Vector) -> Vector {
        let [low, high, indices] = [register(low), register(high), register(indices)];
        // SAFETY: the token vouches for the instruction, which touches no memory.
        vector(unsafe { _mm512_permutex2var_epi64(low, indices, high) })
    }
}
