//! Rows with `mulx`, `adcx` and `adox`.
//!
//! A step of out += a·b adds three things to a column: the low half of its product, the high half
//! of the product before, and the old limb. That is two additions with a carry each. `adcx` uses
//! only the carry flag, `adox` only the overflow flag and `mulx` neither, so the two chains run
//! side by side. Compilers do not emit this, hence the assembly.
//!
//! A row is cut into straight-line blocks. Each block ends by adding both flags to its last high
//! half, which cannot overflow: out + a·b + carry ≤ (B^N − 1)·B + B − 1 < B^(N+1). So only a limb
//! passes between blocks, and the loops around them are safe Rust.

use std::arch::asm;

use super::short_rows::ShortRows;
use crate::kernel::Rows;

/// Proof that this processor has BMI2 and ADX.
#[derive(Clone, Copy)]
pub(crate) struct Adx(());

pub(crate) fn detect_adx() -> Option<Adx> {
    (is_x86_feature_detected!("bmi2") && is_x86_feature_detected!("adx")).then_some(Adx(()))
}

// Inside `.rept`, Darwin's assembler takes `$0` for a macro's argument, so zero is written `$(0)`.

/// Defines a block of N steps. In each, the instruction `add` adds the previous high half to the
/// product's low half in `low`, and `step` turns that into the new limb.
macro_rules! block {
    ($name:ident, start: $start:literal, add: $add:literal, step: $step:literal, end: $end:literal) => {
        #[inline(always)]
        fn $name<const N: usize>(_: Adx, out: &mut [u64; N], a: &[u64; N], b: u64, carry: u64) -> u64 {
            let mut carry = carry;
            // SAFETY: the token vouches for the instructions. The offset takes the values
            // 0, 8, …, 8(N − 1), so each access is to one of the N limbs of `a` or of `out`, and
            // only `out` is written.
            unsafe {
                asm!(
                    "xor {low:e}, {low:e}",
                    $start,
                    ".set .Loffset, 0",
                    ".rept {count}",
                    // The two high registers take turns, so that the last step leaves `carry`.
                    ".if ({count} - .Loffset / 8) % 2 == 1",
                    "mulx .Loffset({a}), {low}, {carry}",
                    concat!($add, " {other}, {low}"),
                    ".else",
                    "mulx .Loffset({a}), {low}, {other}",
                    concat!($add, " {carry}, {low}"),
                    ".endif",
                    $step,
                    "mov {low}, .Loffset({out})",
                    ".set .Loffset, .Loffset + 8",
                    ".endr",
                    "mov $(0), {low:e}",
                    $end,
                    count = const N,
                    a = in(reg) a.as_ptr(),
                    out = in(reg) out.as_mut_ptr(),
                    carry = inout(reg) carry,
                    other = inout(reg) carry => _,
                    low = out(reg) _,
                    in("rdx") b,
                    options(att_syntax, nostack),
                );
            }
            carry
        }
    };
}

block!(mul_block, start: "", add: "adc", step: "", end: "adc {low}, {carry}");

block!(
    add_mul_block,
    start: "",
    add: "adox",
    step: "adcx .Loffset({out}), {low}",
    end: "adox {low}, {carry}; adc {low}, {carry}"
);

// out − x = out + !x + 1. The carry flag starts as that 1, and ends set unless there is a borrow.
block!(
    sub_mul_block,
    start: "stc",
    add: "adox",
    step: "not {low}; adcx .Loffset({out}), {low}",
    end: "adox {low}, {carry}; sbb $-1, {carry}"
);

/// Defines a row as blocks of 16 limbs and one block of whatever is left.
macro_rules! row {
    ($name:ident, $block:ident) => {
        row!($name, $block, 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
    };
    ($name:ident, $block:ident, $($rest:literal)*) => {
        #[inline(always)]
        fn $name(self, out: &mut [u64], a: &[u64], b: u64) -> u64 {
            assert_eq!(out.len(), a.len());
            let ((out_blocks, out), (a_blocks, a)) = (out.as_chunks_mut(), a.as_chunks());
            let mut carry = 0;
            for (out, a) in out_blocks.iter_mut().zip(a_blocks) {
                carry = $block::<16>(self, out, a, b, carry);
            }
            match a.len() {
                $($rest => {
                    $block::<$rest>(self, out.try_into().unwrap(), a.try_into().unwrap(), b, carry)
                })*
                _ => carry,
            }
        }
    };
}

impl Rows for Adx {
    const UNROLLED: bool = true;

    type Short = ShortRows;

    #[inline(always)]
    fn short(self) -> ShortRows {
        ShortRows(self)
    }

    row!(mul_limb, mul_block);
    row!(add_mul_limb, add_mul_block);
    row!(sub_mul_limb, sub_mul_block);

    #[inline(always)]
    fn double_and_add_squares(self, out: &mut [u64], a: &[u64]) {
        assert_eq!(out.len(), 2 * a.len());
        let (out_blocks, out_rest) = out.as_chunks_mut().0.as_chunks_mut::<4>();
        let (a_blocks, a_rest) = a.as_chunks();
        let mut carry = 0;
        for (out, a) in out_blocks.iter_mut().zip(a_blocks) {
            carry = squares_block(self, out, a, carry);
        }
        for (out, a) in out_rest.iter_mut().zip(a_rest) {
            carry = squares_block(self, std::array::from_mut(out), &[*a], carry);
        }
    }
}

/// out = 2·out + Σ a_i²·B^2i + carry. One chain doubles and the other adds. The carry out is the
/// sum of both flags, at most 2, and a square has room for it: (B − 1)² + 2 < B².
#[inline(always)]
fn squares_block<const N: usize>(_: Adx, out: &mut [[u64; 2]; N], a: &[u64; N], carry: u64) -> u64 {
    let mut carry = carry;
    // SAFETY: the token vouches for the instructions. The offset takes the values 0, 8, …,
    // 8(N − 1), so it addresses a limb of `a`, and twice the offset a pair of limbs of `out`.
    unsafe {
        asm!(
            ".set .Loffset, 0",
            ".rept {count}",
            "mov .Loffset({a}), %rdx",
            "mulx %rdx, {low}, {high}",
            ".if .Loffset == 0",
            "add {carry}, {low}",
            "adc $(0), {high}",
            "xor {carry:e}, {carry:e}",
            ".endif",
            "mov 2 * .Loffset({out}), %rdx",
            "adcx %rdx, %rdx",
            "adox %rdx, {low}",
            "mov {low}, 2 * .Loffset({out})",
            "mov 2 * .Loffset + 8({out}), %rdx",
            "adcx %rdx, %rdx",
            "adox %rdx, {high}",
            "mov {high}, 2 * .Loffset + 8({out})",
            ".set .Loffset, .Loffset + 8",
            ".endr",
            "adox {carry}, {carry}",
            "adc $(0), {carry}",
            count = const N,
            a = in(reg) a.as_ptr(),
            out = in(reg) out.as_mut_ptr(),
            carry = inout(reg) carry,
            low = out(reg) _,
            high = out(reg) _,
            out("rdx") _,
            options(att_syntax, nostack),
        );
    }
    carry
}
