//! Wilson's product for a word, in Montgomery's form and so without a division.

use arith::word::WordModulus;

use crate::control::{Cancelled, Control};

/// About a millisecond's worth.
const FACTORS_PER_REPORT: u64 = 1 << 18;

/// (n − 1)! mod n, for an odd n ≥ 3.
pub(super) fn factorial(n: u64, control: Control) -> Result<u64, Cancelled> {
    let modulus = WordModulus::new(n).expect("n is odd");
    let (mut product, mut factor) = (modulus.one(), modulus.one());
    let (mut done, total) = (0, n - 2);
    while done < total {
        let count = FACTORS_PER_REPORT.min(total - done);
        for _ in 0..count {
            factor = modulus.add(factor, modulus.one());
            product = modulus.mul(product, factor);
        }
        done += count;
        control.report(super::STAGE, done, Some(total))?;
    }
    Ok(modulus.to_u64(product))
}
