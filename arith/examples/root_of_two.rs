//! Prints the first thousand decimals of √2, from one integer square root.

use arith::Natural;

const DECIMALS: u64 = 1000;

fn main() {
    let digits = (Natural::from(10u8).pow(2 * DECIMALS) * 2).isqrt().to_string();
    println!("{}.{}", &digits[..1], &digits[1..]);
}
