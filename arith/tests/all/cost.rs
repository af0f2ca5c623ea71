//! The cost counters: exact where the count can be worked out by hand, and always repeatable.

use arith::cost::{self, Cost, Model};
use arith::word::{self, WordModulus};
use arith::{Context, Kernel, Modulus, Natural};

use crate::support::{LIMB, Operands, contexts, natural, ones};

fn measure(model: Model, work: &dyn Fn() -> Natural) -> Cost {
    cost::measure(model, work).1
}

fn product_cost(model: Model, a_limbs: u64, b_limbs: u64) -> u64 {
    let mut rng = Operands::new(1).0;
    let [a, b] = [a_limbs, b_limbs].map(|limbs| {
        Natural::random_bits(limbs * LIMB, &mut rng) | Natural::power_of_two(limbs * LIMB - 1)
    });
    measure(model, &|| &a * &b).limb_operations
}

#[test]
fn a_schoolbook_product_costs_one_operation_for_each_pair_of_limbs() {
    for (a, b) in [(1, 1), (2, 2), (3, 17), (40, 40), (300, 200)] {
        assert_eq!(product_cost(Model::Schoolbook, a, b), a * b);
    }
}

#[test]
fn doubling_the_length_triples_the_cost_of_karatsuba() {
    let [short, long] = [512, 1024].map(|limbs| product_cost(Model::Karatsuba, limbs, limbs));
    assert!((2.9..3.15).contains(&(long as f64 / short as f64)), "{short} {long}");
    assert!(long < 1024 * 1024);
}

#[test]
fn a_square_costs_about_half_a_product() {
    let a = ones(200 * LIMB);
    let cost = measure(Model::Schoolbook, &|| a.square()).limb_operations;
    assert!((200 * 201 / 2..200 * 220 / 2).contains(&cost), "{cost}");
}

#[test]
fn a_pass_over_a_number_costs_one_operation_a_limb() {
    // No carry leaves a limb of 0x55….
    let a = ones(50 * LIMB) / 3;
    let count = |work: &dyn Fn() -> Natural| measure(Model::Fastest, work).limb_operations;
    assert_eq!([count(&|| &a + &a), count(&|| &a - &a), count(&|| &a & &a)], [50; 3]);
    assert_eq!([count(&|| &a << 1), count(&|| &a >> 1), count(&|| &a / 7)], [50; 3]);
    assert_eq!(count(&|| a.rem_u64(7.try_into().unwrap()).into()), 50);
}

#[test]
fn long_division_costs_one_operation_for_each_limb_of_quotient_and_divisor() {
    // The top limb of the dividend is the smaller, so the quotient has 30 limbs.
    let (a, d) = (ones(50 * LIMB) / 3, ones(20 * LIMB) / 7 * 5);
    assert_eq!(measure(Model::Schoolbook, &|| &a / &d).limb_operations, 30 * 20);
}

#[test]
fn a_number_below_the_modulus_is_reduced_for_nothing() {
    let n = ones(20 * LIMB) / 5;
    let (modulus, a) = (Modulus::new(&n).unwrap(), &n - 1);
    assert_eq!(measure(Model::Schoolbook, &|| modulus.reduce(&a)).limb_operations, 0);
}

#[test]
fn a_montgomery_square_costs_a_square_and_a_product() {
    let n = (ones(8 * LIMB) / 5) | Natural::ONE;
    let (modulus, x) = (Modulus::new(&n).unwrap(), &n / 3);
    let steps = |count| measure(Model::Schoolbook, &|| modulus.square_repeatedly(&x, count));
    // 28 cross products, 16 limbs doubled, 8 rows of 8, a sum of 8 and at times a difference.
    let each = (steps(20).limb_operations - steps(0).limb_operations) / 20;
    assert!((116..=124).contains(&each), "{each}");
}

#[test]
fn steps_on_words_are_counted() {
    let count = |work: &dyn Fn()| cost::measure(Model::Fastest, work).1;
    let (n, seven) = (WordModulus::new(101).unwrap(), 7.try_into().unwrap());
    let x = n.residue(5);
    let product = count(&|| _ = n.mul(x, n.square(x)));
    assert_eq!((product.modular_multiplications, product.limb_operations), (2, 2 * 3));
    assert_eq!(count(&|| _ = word::mul_mod(3, 5, seven)).modular_multiplications, 1);
    assert_eq!(count(&|| _ = word::remainder(30, seven)).limb_operations, 1);
    // A subtraction and a shift for each of (31, 1), (15, 1), (7, 1) and (3, 1).
    assert_eq!(count(&|| _ = word::gcd(31, 1)).limb_operations, 2 * 4);
    // A square and a product for each of the four bits after the lowest.
    let power = count(&|| _ = n.pow(x, 0b10110));
    assert_eq!((power.modular_multiplications, power.limb_operations), (8, 8 * 3));
    // (31/33) goes through (2, 31), (30, 1), (14, 1), (6, 1) and (2, 1) to (0, 1), after one test.
    assert_eq!(count(&|| _ = word::jacobi(31, 33)).limb_operations, 2 * 7);
    // A small top is reduced by one division, however long the bottom is.
    for top in [3, 12] {
        assert!((2..=8).contains(&count(&|| _ = word::jacobi(top, u64::MAX - 58)).limb_operations));
    }
}

/// A window of w bits takes 2^(w−1) products for its table and one for every w of these bits.
#[test]
fn the_window_suits_the_exponent() {
    let (modulus, x) = (Modulus::new(&natural(251)).unwrap(), natural(6));
    let count = |x: &Natural, exponent: &Natural| {
        measure(Model::Fastest, &|| modulus.pow(x, exponent)).modular_multiplications
    };
    for (bits, w) in [(48, 3), (160, 4), (450, 5), (1200, 6), (3500, 7)] {
        assert_eq!(count(&x, &ones(bits)), (1 << (w - 1)) + (bits - w) + (bits / w - 1), "{bits}");
    }
    assert_eq!(count(&x, &natural(65537)), 17);
    assert_eq!(count(&natural(2), &ones(100)), 99);
}

#[test]
fn modular_multiplications_are_counted_one_by_one() {
    let mut operands = Operands::new(2);
    for n in crate::modular::moduli(&mut operands, 130).into_iter().chain([natural(1_000_003)]) {
        let (modulus, x) = (Modulus::new(&n).unwrap(), operands.bits(19));
        let count =
            |work: &dyn Fn() -> Natural| measure(Model::Fastest, work).modular_multiplications;
        assert_eq!(count(&|| modulus.add(&x, &x)), 0);
        assert_eq!(count(&|| modulus.mul(&x, &modulus.square(&x))), 2);
        assert_eq!(count(&|| modulus.square_repeatedly(&x, 50)), 50);
        assert_eq!(count(&|| modulus.lucas_doublings(&x, 50)), 50);
        // A square for each bit after the first, and a product for each one among them.
        assert_eq!(count(&|| modulus.pow_textbook(&x, &natural(0b1011_0001))), 7 + 3);
    }
}

/// A count must not depend on the processor, nor on what an earlier run left in a cache.
#[test]
fn counts_repeat_on_every_kernel_and_leave_the_answer_alone() {
    let mut operands = Operands::new(3);
    let (a, n) = (operands.limbs(150), operands.odd(70 * LIMB));
    let work = || {
        let power = Modulus::new(&n).unwrap().pow(&a, &natural(1000));
        (power.gcd(&n), a.isqrt(), a.to_string(), a.jacobi(&n), power)
    };
    for &model in Model::ALL {
        let first = cost::measure(model, work);
        assert!(first.0 == work() && first.1.limb_operations > 70 * 70);
        for context in contexts() {
            assert!(context.run(|| cost::measure(model, work)) == first, "{model:?}");
        }
    }
}

#[test]
fn a_nested_measurement_also_adds_to_the_outer_one() {
    let a = ones(10 * LIMB);
    let product = || &a * a.clone();
    let alone = measure(Model::Schoolbook, &product);
    let (inner, outer) = cost::measure(Model::Schoolbook, || {
        product();
        assert!(cost::is_measuring() && Context::current().kernel() == Kernel::Portable);
        measure(Model::Schoolbook, &product)
    });
    assert_eq!((inner, outer), (alone, alone + alone));
    let mut total = Cost::default();
    total += outer;
    assert_eq!(total.limb_operations, 2 * alone.limb_operations);
    assert!(alone != Cost::default() && !cost::is_measuring());
}

#[test]
fn the_weighted_transform_gives_the_same_answer_when_counted() {
    let thresholds = cost::measure(Model::Fastest, arith::algorithms::thresholds).0;
    let limbs = thresholds.iter().find(|it| it.name == "weighted_transform").unwrap().limbs as u64;
    let n = ones(limbs * LIMB - 1);
    let x = &n / 7;
    let (found, _) =
        cost::measure(Model::Fastest, || Modulus::new(&n).unwrap().square_repeatedly(&x, 1));
    assert!(found == x.square() % &n);
}

#[test]
fn costs_add_field_by_field() {
    let n = WordModulus::new(101).unwrap();
    let x = n.residue(5);
    let (_, one) = cost::measure(Model::Fastest, || n.square(x));
    let three = one + one + one;
    assert_eq!((three.modular_multiplications, three.limb_operations), (3, 9));
}
