//! Reads a decimal word eight digits at a time, which keeps a file of words from being bound by
//! its parsing.

const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
const POWERS_OF_TEN: [u64; 9] =
    [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/// The value and length of the digits that open `bytes`, if there are any and they fit a word.
#[inline]
pub fn leading(bytes: &[u8]) -> Option<(u64, usize)> {
    let (mut value, mut length) = (0u64, 0);
    loop {
        let block = first_eight(&bytes[length..]) ^ (u64::from(b'0') * EACH_BYTE);
        // A digit is now a byte below 10. Adding 0x76 sets the top bit of any other byte that does
        // not have it already; a carry out of such a byte can only spoil later ones.
        let others = (block.wrapping_add(0x76 * EACH_BYTE) | block) & (0x80 * EACH_BYTE);
        let count = others.trailing_zeros() as usize / 8;
        if count > 0 {
            let digits = eight_digits(block << (64 - 8 * count));
            value = value.checked_mul(POWERS_OF_TEN[count])?.checked_add(digits)?;
            length += count;
        }
        if count < 8 {
            return (length > 0).then_some((value, length));
        }
    }
}

/// The first byte is the lowest, and missing bytes are zero.
#[inline]
fn first_eight(bytes: &[u8]) -> u64 {
    match bytes.first_chunk() {
        Some(block) => u64::from_le_bytes(*block),
        None => bytes.iter().rfold(0, |block, &byte| block << 8 | u64::from(byte)),
    }
}

/// Joins neighbours into pairs, fours and then all eight. The lowest byte is the leading digit.
#[inline]
fn eight_digits(digits: u64) -> u64 {
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (fours * 10_000 + (fours >> 32)) & 0xffff_ffff
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_std_at_every_length_and_before_every_byte() {
        let samples = ["18446744073709551615", "18446744073709551616", "9999999999999999999999999"];
        for digits in samples.into_iter().chain(["000000000000000000000001234567890"]) {
            for length in 0..=digits.len() {
                let expected = digits[..length].parse().ok().map(|value| (value, length));
                let digits = &digits.as_bytes()[..length];
                assert_eq!(leading(digits), expected);
                for stop in (0..=u8::MAX).filter(|byte| !byte.is_ascii_digit()) {
                    assert_eq!(leading(&[digits, &[stop], b"12345678"].concat()), expected);
                }
            }
        }
    }
}
