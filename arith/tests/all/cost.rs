//! The cost counters: exact where the count can be worked out by hand, and always repeatable.

use arith::cost::{self, Cost, Model};
use arith::word::WordModulus;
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
fn modular_multiplications_are_counted_one_by_one() {
    let mut operands = Operands::new(2);
    for n in crate::modular::moduli(&mut operands, 300).into_iter().chain([natural(1_000_003)]) {
        let (modulus, x) = (Modulus::new(&n).unwrap(), operands.bits(19));
        let count =
            |work: &dyn Fn() -> Natural| measure(Model::Fastest, work).modular_multiplications;
        assert_eq!(count(&|| modulus.add(&x, &x)), 0);
        assert_eq!(count(&|| modulus.mul(&x, &modulus.square(&x))), 2);
        assert_eq!(count(&|| modulus.square_repeatedly(&x, 50)), 50);
        assert_eq!(count(&|| modulus.lucas_doublings(&x, 50)), 50);
        // A square for each bit after the first, and a product for each one among them.
        assert_eq!(count(&|| modulus.pow_textbook(&x, &natural(0b1011_0001))), 7 + 3);
        assert!((399..399 + 150).contains(&count(&|| modulus.pow(&x, &ones(400)))));
    }
    let word = WordModulus::new(101).unwrap();
    let x = word.residue(5);
    let (_, cost) = cost::measure(Model::Fastest, || word.mul(x, word.square(x)));
    assert_eq!(cost.modular_multiplications, 2);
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
    assert_eq!(outer.limb_operations, 2 * alone.limb_operations);
    assert!(alone != Cost::default() && !cost::is_measuring());
}
