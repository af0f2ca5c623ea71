//! The fast algorithms really run, and cost what their essays say.
//!
//! Most of them check their own guesses and fall back on something slower, so a fault in one tends
//! to leave every answer right. Only the counters show it.

use std::collections::BTreeSet;

use arith::algorithms::{self, Conversion, Division, Gcd, Jacobi, Multiplication, SquareRoot};
use arith::cost::{self, Model};
use arith::{Modulus, Natural};

use crate::support::{LIMB, Operands, natural, ones};

/// A uniform odd number of exactly this many limbs.
fn uniform(limbs: u64, seed: u64) -> Natural {
    let number = Natural::random_bits(limbs * LIMB, &mut Operands::new(seed).0);
    number | Natural::power_of_two(limbs * LIMB - 1) | Natural::ONE
}

fn count<T>(model: Model, work: impl FnOnce() -> T) -> u64 {
    cost::measure(model, work).1.limb_operations
}

/// A threshold of the Karatsuba model, in limbs.
fn threshold(name: &str) -> u64 {
    let thresholds = cost::measure(Model::Karatsuba, algorithms::thresholds).0;
    thresholds.iter().find(|it| it.name == name).unwrap().limbs as u64
}

/// A length, in limbs, at which Karatsuba's method splits this many times.
fn length_with_splits(splits: u32) -> u64 {
    threshold("karatsuba_product") << (splits - 1)
}

#[track_caller]
fn assert_ratio(cost: u64, unit: u64, range: std::ops::Range<f64>) {
    let ratio = cost as f64 / unit as f64;
    assert!(range.contains(&ratio), "the ratio is {ratio:.2}, not in {range:?}");
}

#[test]
fn karatsuba_starts_at_its_threshold() {
    let splits = |limbs, squaring| {
        let (a, b) = (uniform(limbs, 1), uniform(limbs, 2));
        let cost = |model| count(model, || if squaring { a.square() } else { &a * &b });
        cost(Model::Schoolbook) != cost(Model::Karatsuba)
    };
    for (name, squaring) in [("karatsuba_product", false), ("karatsuba_square", true)] {
        let n = threshold(name);
        assert_eq!([splits(n - 1, squaring), splits(n, squaring)], [false, true], "{name}");
    }
}

#[test]
fn an_algorithm_called_by_name_is_the_one_that_runs() {
    let n = length_with_splits(4);
    let (a, b, double) = (uniform(n, 1), uniform(n, 2), uniform(2 * n, 3));
    let text = a.to_string();
    let (quadratic, recursive) = (Model::Schoolbook, Model::Karatsuba);
    let same = |slow: &dyn Fn(), fast: &dyn Fn(), automatic: &dyn Fn()| {
        assert_eq!(count(recursive, slow), count(quadratic, automatic));
        assert_eq!(count(recursive, fast), count(recursive, automatic));
        assert_ne!(count(recursive, slow), count(recursive, fast));
    };
    same(
        &|| _ = Multiplication::Schoolbook.multiply(&a, &b),
        &|| _ = Multiplication::Karatsuba.multiply(&a, &b),
        &|| _ = &a * &b,
    );
    same(
        &|| _ = Division::Schoolbook.div_rem(&double, &a),
        &|| _ = Division::Recursive.div_rem(&double, &a),
        &|| _ = &double / &a,
    );
    same(&|| _ = Gcd::Lehmer.gcd(&a, &b), &|| _ = Gcd::HalfGcd.gcd(&a, &b), &|| _ = a.gcd(&b));
    same(&|| _ = Jacobi::Lehmer.symbol(&a, &b), &|| _ = Jacobi::HalfGcd.symbol(&a, &b), &|| {
        _ = a.jacobi(&b)
    });
    same(
        &|| _ = Conversion::Schoolbook.parse(&text, 10),
        &|| _ = Conversion::Recursive.parse(&text, 10),
        &|| _ = text.parse::<Natural>(),
    );
    same(
        &|| _ = Conversion::Schoolbook.print(&a, 10),
        &|| _ = Conversion::Recursive.print(&a, 10),
        &|| _ = a.to_string(),
    );
}

#[test]
fn no_two_names_run_the_same_algorithm() {
    fn assert_distinct<A: Copy>(all: &[A], work: impl Fn(A)) {
        let costs = all.iter().map(|&it| count(Model::Schoolbook, || work(it)));
        assert_eq!(costs.collect::<BTreeSet<_>>().len(), all.len());
    }
    let n = length_with_splits(4);
    let (a, b, double) = (uniform(n, 1), uniform(n, 2), uniform(2 * n, 3));
    assert_distinct(Multiplication::ALL, |it| _ = it.multiply(&a, &b));
    assert_distinct(Multiplication::ALL, |it| _ = it.square(&a));
    assert_distinct(Division::ALL, |it| _ = it.div_rem(&double, &a));
    assert_distinct(Conversion::ALL, |it| _ = it.print(&a, 10));
    assert_distinct(SquareRoot::ALL, |it| _ = it.sqrt(&a));
}

/// On schoolbook products, with n limbs as the unit of length. The quotient takes two blocks of ½,
/// each with an estimate of ¼ and a remainder of ½. A step of the reciprocal from p/2 to p takes
/// p²/2 + p²/4, so all of them up to p = ½ take ¼. That is 1¾ in all.
#[test]
fn newtons_division_costs_what_its_steps_add_up_to() {
    let n = length_with_splits(7);
    let (d, double) = (uniform(n, 1), uniform(2 * n, 2));
    assert_ratio(
        count(Model::Schoolbook, || Division::Newton.div_rem(&double, &d)),
        n * n,
        1.74..1.85,
    );
}

/// Each of these costs a constant times a Karatsuba product of the same length. The upper
/// limits are budgets, about a fifth above what the counters show, and catch a lost shortcut.
#[test]
fn recursive_algorithms_cost_a_few_products() {
    let n = length_with_splits(7);
    let (a, b, double) = (uniform(n, 1), uniform(n, 2), uniform(2 * n, 3));
    let (text, long) = (a.to_string(), uniform(5 * n, 4));
    let cost = |work: &dyn Fn()| count(Model::Karatsuba, work);
    let product = cost(&|| _ = &a * &b);
    assert_ratio(cost(&|| _ = &a * &long), product, 4.9..5.2);
    assert_ratio(cost(&|| _ = &double / &a), product, 1.0..2.1);
    assert_ratio(cost(&|| _ = double.isqrt()), product, 1.0..1.5);
    assert_ratio(cost(&|| _ = SquareRoot::Newton.sqrt(&double)), product, 2.0..6.5);
    assert_ratio(cost(&|| _ = double.iroot(5)), product, 1.0..6.0);
    assert_ratio(cost(&|| _ = a.to_string()), product, 0.5..1.5);
    assert_ratio(cost(&|| _ = text.parse::<Natural>()), product, 0.3..1.0);
    assert_ratio(cost(&|| _ = a.gcd(&b)), product, 2.0..9.5);
    // Half of this is the trial division that finds the prime degrees.
    assert_ratio(cost(&|| _ = a.perfect_power()), product, 0.0..7.5);
    assert_eq!(cost(&|| _ = Natural::from_str_radix(&format!("{a:x}"), 16)), 0);
    assert_eq!(cost(&|| _ = [&a << 1, (&a << 3) + 3].map(|it| it.is_square())) / product, 0);
}

/// A pass takes four operations a limb and removes nearly a limb, from numbers of n/2 on average.
/// Finding the steps costs extra, and narrow limbs lose more of each pass to their guard bits.
#[test]
fn lehmers_gcd_costs_a_few_schoolbook_products() {
    let (a, b) = (uniform(120, 1), uniform(120, 2));
    let most = if LIMB == 8 { 8.5 } else { 4.2 };
    assert_ratio(count(Model::Schoolbook, || a.gcd(&b)), 120 * 120, 2.0..most);
}

#[test]
fn doubling_the_length_little_more_than_doubles_the_cost_of_a_transform() {
    let cost = |limbs| {
        let a = uniform(limbs, 1);
        count(Model::Schoolbook, || Multiplication::Transform.square(&a))
    };
    assert_ratio(cost(128), cost(64), 2.0..2.3);
    // Only the leaves that the product needs are computed.
    assert_ratio(cost(72), cost(128), 0.5..0.8);
}

#[test]
fn reduction_by_form_is_linear_and_barretts_takes_two_products() {
    let n = length_with_splits(5);
    let x = uniform(n, 1) >> 2;
    let square = count(Model::Karatsuba, || x.square());
    let step = |modulus: Natural| {
        let modulus = Modulus::new(&modulus).unwrap();
        let steps = |many| count(Model::Karatsuba, || modulus.square_repeatedly(&x, many));
        let single = count(Model::Karatsuba, || modulus.square(&x));
        [(steps(4) - steps(0)) / 4, single]
    };
    let proth = |multiplier: u128| (natural(multiplier) << (n * LIMB - 64)) + 1;
    for modulus in [ones(n * LIMB), proth((1 << 63) + 5)] {
        step(modulus).into_iter().for_each(|cost| assert_ratio(cost, square, 1.0..1.4));
    }
    assert_ratio(step(uniform(n, 2))[0], square, 3.0..4.2);
}
