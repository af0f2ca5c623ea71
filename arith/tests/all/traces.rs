//! Traces, and the textbook model that they follow.

use arith::cost::{Model, measure};
use arith::trace::{self, LimbBase, Step};
use arith::word::{self, WordModulus};
use arith::{Error, Integer, LIMB_BITS, Natural};

fn n(value: u64) -> Natural {
    value.into()
}

/// The texts after the plan.
fn texts(steps: &[Step]) -> Vec<String> {
    steps[1..].iter().map(Step::to_string).collect()
}

fn column(steps: &[Step], name: &str) -> Vec<i64> {
    let values = steps.iter().flat_map(|step| &step.values).filter(|value| value.0 == name);
    values.map(|value| value.1.to_i64().unwrap()).collect()
}

#[test]
fn square_and_multiply_passes_through_the_prefixes_of_the_exponent() {
    // 35 is 100011 in binary, and 7^35 mod 561 starts the chain of base 7.
    let traced = trace::power(&n(7), &n(35), &n(561)).unwrap();
    assert_eq!(column(&traced.steps[1..], "e"), [2, 4, 8, 16, 17, 34, 35]);
    assert_eq!(column(&traced.steps, "power"), [49, 157, 526, 103, 160, 355, 241]);
    assert_eq!(texts(&traced.steps)[1], "square   7^4: 49 * 49 = 2401, which leaves 157");
    assert_eq!(trace::power(&n(7), &n(35), &n(0)), Err(Error::ZeroModulus));
}

#[test]
fn montgomerys_rows_clear_one_limb_each() {
    // 7 is held as 700 mod 17 = 3. Then 9 + 3·17 = 60, 60 + 2·170 = 400, and 4 stands for 49.
    let traced = trace::montgomery_power(&n(7), &n(2), &n(17), LimbBase::default()).unwrap();
    assert_eq!(column(&traced.steps, "q"), [3, 2, 8, 8]);
    assert_eq!(column(&traced.steps, "total"), [60, 400, 400, 140, 1500, 1500]);
    assert_eq!(traced.value, 15);
    let shared = trace::montgomery_power(&n(7), &n(2), &n(15), LimbBase::default());
    assert_eq!(shared, Err(Error::NotInvertible { gcd: n(5) }));
}

#[test]
fn karatsuba_makes_three_products_at_each_level() {
    let traced = trace::karatsuba(&n(1234), &n(5678), LimbBase::default());
    assert_eq!(column(&traced.steps, "product"), [22 * 22, 34 * 78, 12 * 56, 7_006_652]);
    let last = texts(&traced.steps).pop().unwrap();
    assert_eq!(last, "1234 * 5678 = 672 * 100^2 + (672 + 2652 - 484) * 100 + 2652 = 7006652");
    let negative = texts(&trace::karatsuba(&n(19), &n(72), LimbBase::default()).steps);
    assert_eq!(negative[2], "19 * 72 = 7 * 10^2 + (7 + 18 - (-40)) * 10 + 18 = 1368");
}

#[test]
fn small_limbs_of_any_base_give_the_true_results() {
    assert_eq!([1, LimbBase::MAX + 1].map(LimbBase::new), [None; 2]);
    for base in [2, 3, 10, 16, LimbBase::MAX].map(|base| LimbBase::new(base).unwrap()) {
        let numbers = [0, 1, 9, 10, 99, 255, 256, 4096, 65_535, 90_909, 99_999, 4_294_967_295];
        for (a, b) in numbers.into_iter().flat_map(|a| numbers.map(|b| (a, b))) {
            assert_eq!(trace::karatsuba(&n(a), &n(b), base).value, a * b);
            let (exponent, modulus) = (b % 7, 30 * b + 1);
            let expected =
                (0..exponent).fold(1, |power, _| power * u128::from(a) % u128::from(modulus));
            let traced = trace::montgomery_power(&n(a), &n(exponent), &n(modulus), base).unwrap();
            assert_eq!(traced.value, expected as u64 % modulus, "{a}^{exponent} mod {modulus}");
        }
    }
}

#[test]
fn the_gcds_show_each_step() {
    let binary = trace::binary_gcd(&n(36), &n(30));
    let steps = ["30 = 2^1 * 15", "36 = 2^2 * 9", "15 - 9 = 6", "6 = 2^1 * 3", "9 - 3 = 6"];
    assert_eq!(texts(&binary.steps)[..5], steps);
    assert!(binary.value == 6 && texts(&binary.steps).last().unwrap().ends_with("3 * 2^1 = 6"));

    let extended = trace::extended_gcd(&n(240), &n(46));
    assert_eq!(extended.value, (n(2), Integer::from(-9), Integer::from(47)));
    assert_eq!(texts(&extended.steps)[2], "4 = 10 - 1 * 6 = 5 * 240 + (-26) * 46");

    let inverse = trace::inverse_mod(&n(17), &n(3120));
    assert_eq!((inverse.value, column(&inverse.steps, "r")), (Ok(n(2753)), vec![9, 8, 1, 0]));

    let combined = trace::chinese_remainder(&n(2), &n(3), &n(3), &n(5));
    assert_eq!(texts(&combined.steps).last().unwrap(), "x = 2 + 2 * 3 = 8");
}

#[test]
fn the_jacobi_recursion_follows_its_sign() {
    // (1001/9907) = (898/1001) = (449/1001) = (103/449) = (37/103) = (29/37) = (8/29) = −1.
    let traced = trace::jacobi(&n(1001), &n(9907));
    assert_eq!(column(&traced.steps, "r"), [898, 103, 37, 29, 8]);
    assert_eq!(texts(&traced.steps).last().unwrap(), "(1/29) = 1, so the symbol is -1");
    assert_eq!(trace::jacobi(&n(21), &n(15)).value, Ok(0));
}

#[test]
fn a_long_run_keeps_its_start_and_its_end() {
    // 2^300 − 1 takes 299 squares and as many products.
    let steps = trace::power(&n(3), &(Natural::power_of_two(300) - 1), &n(1000)).unwrap().steps;
    assert_eq!((steps.len(), steps[100].kind), (111, "gap"));
    assert_eq!(column(&steps[100..101], "count"), [1 + 598 - 110]);
}

#[test]
fn the_textbook_model_changes_no_result() {
    let all = |a: u64, b: u64| {
        let on_words = (word::gcd(a, b), word::jacobi(a, b), word::inverse_mod(a, b));
        let power = WordModulus::new(b).map(|it| it.to_u64(it.pow(it.residue(3), a)));
        let (a, b) = (n(a), n(b));
        let combined = arith::chinese_remainder(&n(7), &a, &n(1), &b);
        (on_words, power, a.gcd(&b), a.extended_gcd(&b), a.inverse_mod(&b), a.jacobi(&b), combined)
    };
    for (a, b) in (0..60).flat_map(|a| (0..60).map(move |b| (a, b))) {
        assert_eq!(measure(Model::Textbook, || all(a, b)).0, all(a, b), "{a}, {b}");
    }
}

#[test]
fn textbook_counts_are_those_of_a_hand_calculation() {
    // Consecutive Fibonacci numbers take the most divisions: 89, 55, 34, 21, 13, 8, 5, 3, 2, 1.
    assert_eq!(measure(Model::Textbook, || word::gcd(89, 55)).1.limb_operations, 9);
    let modulus = WordModulus::new(561).unwrap();
    let (_, cost) = measure(Model::Textbook, || modulus.pow(modulus.one(), 0b100011));
    assert_eq!(cost.modular_multiplications, 5 + 2);
    if LIMB_BITS >= 16 {
        assert_eq!(measure(Model::Textbook, || n(89).gcd(&n(55))).1.limb_operations, 9);
    }
}
