//! Rows of a few limbs with `mulx`, `adcx` and `adox`, whose sums stay in registers.
//!
//! The steps are those of [`adx`](super::adx). But the limbs that they add to are operands of the
//! assembly and not memory, so from one row to the next the compiler need not store and load them.
//! That pays where it knows the lengths and unrolls the rows.

use std::arch::asm;

use super::Adx;
use crate::kernel::{Portable, Rows};

#[derive(Clone, Copy)]
pub(crate) struct ShortRows(pub(super) Adx);

/// out += a·b + carry, on the limbs with these indices, which count up from 0. Gives the carry out.
macro_rules! block {
    ($out:ident, $a:ident, $b:ident, $carry:ident, $($index:literal)*) => {{
        let mut high = $carry;
        let a: &[u64] = &$a[..[$($index),*].len()];
        // SAFETY: the token in `self` vouches for the instructions. They write no memory, and read
        // only the limbs of `a` with these indices, which it has just been cut to.
        unsafe {
            asm!(
                "xor {low:e}, {low:e}",
                $(
                    concat!("adox {high}, {", $index, "}"),
                    concat!("mulx 8 * ", $index, "({a}), {low}, {high}"),
                    concat!("adcx {low}, {", $index, "}"),
                )*
                "mov $0, {low:e}",
                "adox {low}, {high}",
                "adcx {low}, {high}",
                $(inout(reg) $out[$index],)*
                a = in(reg) a.as_ptr(),
                high = inout(reg) high,
                low = out(reg) _,
                in("rdx") $b,
                options(att_syntax, pure, readonly, nostack),
            );
        }
        high
    }};
}

impl ShortRows {
    /// A row of up to eight limbs, which is what the registers can hold.
    #[inline(always)]
    fn block(self, out: &mut [u64], a: &[u64], b: u64, carry: u64) -> u64 {
        match a.len() {
            0 => carry,
            1 => block!(out, a, b, carry, 0),
            2 => block!(out, a, b, carry, 0 1),
            3 => block!(out, a, b, carry, 0 1 2),
            4 => block!(out, a, b, carry, 0 1 2 3),
            5 => block!(out, a, b, carry, 0 1 2 3 4),
            6 => block!(out, a, b, carry, 0 1 2 3 4 5),
            7 => block!(out, a, b, carry, 0 1 2 3 4 5 6),
            _ => block!(out, a, b, carry, 0 1 2 3 4 5 6 7),
        }
    }
}

impl Rows for ShortRows {
    type Short = Self;

    #[inline(always)]
    fn short(self) -> Self {
        self
    }

    #[inline(always)]
    fn mul_limb(self, out: &mut [u64], a: &[u64], b: u64) -> u64 {
        Portable.mul_limb(out, a, b)
    }

    #[inline(always)]
    fn add_mul_limb(self, out: &mut [u64], a: &[u64], b: u64) -> u64 {
        assert_eq!(out.len(), a.len());
        if a.len() <= 8 { self.block(out, a, b, 0) } else { self.0.add_mul_limb(out, a, b) }
    }

    #[inline(always)]
    fn sub_mul_limb(self, out: &mut [u64], a: &[u64], b: u64) -> u64 {
        self.0.sub_mul_limb(out, a, b)
    }

    #[inline(always)]
    fn double_and_add_squares(self, out: &mut [u64], a: &[u64]) {
        Portable.double_and_add_squares(out, a);
    }
}
