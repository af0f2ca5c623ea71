//! Rows against other Rust crates.

use std::hint::black_box;

use arith::{Context, Kernel, Natural};
use malachite_base::num::arithmetic::traits::ModPow;

use super::powers::{power, sets};
use crate::operands::draw;
use crate::table::{Table, Timing, race, size};

pub fn rows(table: &Table) {
    for bits in [1024, 2048, 4096] {
        let measure =
            || Some(Context::with_kernel(Kernel::Portable).ok()?.run(|| against_rust(bits)));
        table.row(("Power, portable kernel", &size(bits), "best of three crates"), measure);
    }
    for (work, squaring) in [("Product", false), ("Square", true)] {
        for bits in [1 << 20, 1 << 24] {
            table.row((work, &size(bits), "malachite"), || against_malachite(bits, squaring));
        }
    }
}

/// Against whichever of dashu, malachite and num-bigint is fastest.
fn against_rust(bits: u64) -> Timing {
    let set = &sets(bits, bits, 1).0[0];
    let expected = power(set).to_string();
    let against = |peer: &dyn Fn() -> Box<dyn ToString>| {
        assert_eq!(peer().to_string(), expected);
        race(|| drop(black_box(power(set))), || drop(black_box(peer())))
    };
    let text = set.each_ref().map(Natural::to_string);
    let [a, e, n] = text.each_ref().map(|it| it.parse::<dashu_int::UBig>().unwrap());
    let dashu = against(&|| {
        Box::new(
            dashu_int::fast_div::ConstDivisor::new(n.clone()).reduce(a.clone()).pow(&e).residue(),
        )
    });
    let [a, e, n] = text.each_ref().map(|it| it.parse::<malachite_nz::natural::Natural>().unwrap());
    let malachite = against(&|| Box::new((&a).mod_pow(&e, &n)));
    let [a, e, n] = text.each_ref().map(|it| it.parse::<num_bigint::BigUint>().unwrap());
    let num_bigint = against(&|| Box::new(a.modpow(&e, &n)));
    [dashu, malachite, num_bigint].into_iter().min_by(|a, b| a.ratio.total_cmp(&b.ratio)).unwrap()
}

fn against_malachite(bits: u64, squaring: bool) -> Timing {
    use malachite_base::num::arithmetic::traits::Square;
    use malachite_base::num::conversion::traits::FromStringBase;
    use malachite_nz::natural::Natural as Theirs;

    let convert = |n: &Natural| Theirs::from_string_base(16, &format!("{n:x}")).unwrap();
    let [a, b] = &draw(1, [bits, bits]).0[0];
    let (x, y) = (convert(a), convert(b));
    let (mut found, mut expected) = (Natural::ZERO, Theirs::default());
    let timing = race(
        || found = if squaring { a.square() } else { a * b },
        || expected = if squaring { (&x).square() } else { &x * &y },
    );
    assert!(convert(&found) == expected);
    timing
}
