//! Lines that compile only because a single `impl` fits. One more `impl` would break callers.

use arith::{Integer, Natural};

#[test]
fn literals_find_their_type() {
    let (n, x) = (Natural::from(7u8), Integer::from(-7));
    assert!((&n - 1).is_even() && (2 * &n).is_even() && (&n << 1).is_even() && n == 7 && n < 8);
    assert!((&x - 1).is_even() && (2 * &x).is_even() && (&x << 1).is_even());
}

#[test]
fn conversions_find_their_target() {
    let (n, x) = (Natural::from(7u8), Integer::from(-7));
    assert!(x == (-7).into() && x < 2.into() && x == "-7".parse().unwrap());
    assert_eq!((&n + &1u8.into()).to_string(), "8");
    assert_eq!((&x * &n.into()).to_string(), "-49");
    assert!(7u64 == 7u8.into() && -7i64 < 7u8.into());
}
