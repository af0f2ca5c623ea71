//! [`Fma`] on AVX2. Each operation is one instruction, or a few where lanes move.

use std::arch::asm;
use std::arch::x86_64::*;
use std::mem::transmute;

use crate::kernel::{Fma, Quad, Simd};

/// Proof that this processor has AVX2 and FMA, and that the system saves their registers.
#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

pub(crate) fn detect_avx2() -> Option<Avx2> {
    let present = is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("fma")
        && is_x86_feature_detected!("bmi2");
    present.then_some(Avx2(()))
}

/// Whether the processor does each instruction as two halves of 128 bits, as AMD's first Zen does.
/// AMD reports that in the lowest bit of this leaf, which other makers do not have.
#[allow(unused_unsafe, reason = "`__cpuid` is safe only in later versions of Rust")]
pub(crate) fn halves_its_vectors() -> bool {
    const LEAF: u32 = 0x8000_001a;
    // SAFETY: every x86-64 processor has the instruction, which touches no memory.
    unsafe { __cpuid(0x8000_0000).eax >= LEAF && __cpuid(LEAF).eax & 1 == 1 }
}

/// Defines the conversions between a quad and a type of register.
macro_rules! register {
    ($($register:ty: $to:ident, $from:ident;)*) => {$(
        #[inline(always)]
        fn $to(quad: Quad) -> $register {
            // SAFETY: both types are 32 bytes in which every bit pattern is valid.
            unsafe { transmute(quad) }
        }

        #[inline(always)]
        fn $from(register: $register) -> Quad {
            // SAFETY: both types are 32 bytes in which every bit pattern is valid.
            unsafe { transmute(register) }
        }
    )*};
}

register! {
    __m256i: words, from_words;
    __m256d: doubles, from_doubles;
}

/// Methods that are one instruction from quads to a quad.
macro_rules! instructions {
    ($to:ident, $from:ident: $($name:ident($($operand:ident),*) = $intrinsic:ident;)*) => {$(
        #[inline(always)]
        fn $name(self, $($operand: Quad),*) -> Quad {
            // SAFETY: the token vouches for the instruction, which touches no memory.
            $from(unsafe { $intrinsic($($to($operand)),*) })
        }
    )*};
}

impl Simd<Quad> for Avx2 {
    const UNROLLED: bool = true;

    #[inline(always)]
    fn run<T>(self, job: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,fma,bmi2")]
        fn enabled<T>(job: impl FnOnce() -> T) -> T {
            job()
        }
        // SAFETY: the token vouches for the three features.
        unsafe { enabled(job) }
    }

    instructions! {
        words, from_words:
        add(a, b) = _mm256_add_epi64;
        sub(a, b) = _mm256_sub_epi64;
        and(a, b) = _mm256_and_si256;
        or(a, b) = _mm256_or_si256;
        shift_left(a, counts) = _mm256_sllv_epi64;
        shift_right(a, counts) = _mm256_srlv_epi64;
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Quad {
        // SAFETY: the token vouches for the instruction, which touches no memory.
        from_words(unsafe { _mm256_set1_epi64x(word.cast_signed()) })
    }

    #[inline(always)]
    fn load(self, limbs: &[u64]) -> Quad {
        if let Some(&whole) = limbs.first_chunk() {
            return Quad(whole);
        }
        // A lane is read if its top bit is set here, which is if its index is below the length.
        let mask = self.sub(Quad([0, 1, 2, 3]), self.splat(limbs.len() as u64));
        // SAFETY: the token vouches for the instruction. It reads only the lanes in the mask,
        // which lie within the slice, and needs no alignment.
        from_words(unsafe { _mm256_maskload_epi64(limbs.as_ptr().cast(), words(mask)) })
    }

    #[inline(always)]
    fn store(self, limbs: &mut [u64], a: Quad) {
        // A masked store is slow on some processors.
        let Quad([first, second, third, _]) = a;
        match limbs {
            [] => {}
            [x] => *x = first,
            [x, y] => (*x, *y) = (first, second),
            [x, y, z] => (*x, *y, *z) = (first, second, third),
            _ => limbs[..4].copy_from_slice(&a.0),
        }
    }

    #[inline(always)]
    fn lanes_up<const PLACES: usize>(self, below: Quad, a: Quad) -> Quad {
        let (below, a) = (words(below), words(a));
        // SAFETY: the token vouches for the instructions, which touch no memory.
        from_words(unsafe {
            let by_two = _mm256_permute2x128_si256::<0x21>(below, a);
            match PLACES {
                1 => _mm256_alignr_epi8::<8>(a, by_two),
                2 => by_two,
                3 => _mm256_alignr_epi8::<8>(by_two, below),
                _ => unreachable!("a quad has four lanes"),
            }
        })
    }

    #[inline(always)]
    fn select(self, mask: u8, set: Quad, clear: Quad) -> Quad {
        let signs = self.shift_left(self.splat(mask.into()), Quad([63, 62, 61, 60]));
        // SAFETY: the token vouches for the instruction, which touches no memory.
        from_doubles(unsafe { _mm256_blendv_pd(doubles(clear), doubles(set), doubles(signs)) })
    }

    #[inline(always)]
    fn overlaps(self, a: Quad, b: Quad) -> u8 {
        // SAFETY: the token vouches for the instructions, which touch no memory.
        let apart = unsafe {
            let is_zero = _mm256_cmpeq_epi64(words(self.and(a, b)), _mm256_setzero_si256());
            _mm256_movemask_pd(_mm256_castsi256_pd(is_zero))
        };
        apart as u8 ^ 0b1111
    }
}

impl Fma for Avx2 {
    instructions! {
        doubles, from_doubles:
        float_add(a, b) = _mm256_add_pd;
        float_sub(a, b) = _mm256_sub_pd;
        float_mul(a, b) = _mm256_mul_pd;
        mul_add(a, b, c) = _mm256_fmadd_pd;
        mul_sub(a, b, c) = _mm256_fmsub_pd;
        negated_mul_add(a, b, c) = _mm256_fnmadd_pd;
    }

    #[inline(always)]
    fn add_in_order(self, sum: Quad, term: Quad) -> Quad {
        #[inline]
        #[target_feature(enable = "avx2")]
        fn opaque(mut register: __m256i) -> __m256i {
            // SAFETY: the assembly is a comment, so it does nothing.
            unsafe {
                asm!("/* {0} */", inout(ymm_reg) register, options(pure, nomem, nostack, preserves_flags))
            };
            register
        }
        // SAFETY: the token vouches for the feature.
        from_words(unsafe { opaque(words(self.add(sum, term))) })
    }
}
