//! The modular loops against plain products and divisions, for each form of modulus and kernel.

use arith::{Error, Lanes, Modulus, Natural, pow_mod_batch};

use crate::support::{LIMB, Operands, contexts, lengths_around, natural, ones};

/// Moduli of `bits` bits: the largest that has no special form, an odd, an even and a Mersenne
/// one, a power of two, and Proth numbers with a short and with the longest multiplier.
pub fn moduli(operands: &mut Operands, bits: u64) -> Vec<Natural> {
    let mut proth = |length: u64| (operands.odd(length) << (bits - length)) + 1;
    let mut moduli = vec![proth(bits.min(9) / 2), proth(bits / 2), ones(bits), ones(bits) - 2];
    moduli.extend([operands.odd(bits), operands.bits(bits - 1) << 1, ones(bits - 1) + 1]);
    moduli
}

fn plain_power(base: &Natural, exponent: &Natural, n: &Natural) -> Natural {
    (0..exponent.bits()).rfold(Natural::ONE % n, |power, bit| {
        let square = power.square() % n;
        if exponent.bit(bit) { square * base % n } else { square }
    })
}

fn assert_loops_are_right(n: &Natural, x: &Natural, exponent: &Natural) {
    let (two, power) = (natural(2), plain_power(x, exponent, n));
    let mut v = vec![&two % n, x % n];
    (1..8).for_each(|i| v.push((x * &v[i] + n - &v[i - 1]) % n));
    let (power_of_two, fourth) = (plain_power(&two, exponent, n), plain_power(x, &natural(4), n));
    for context in contexts() {
        context.run(|| {
            let (modulus, case) = (Modulus::new(n).unwrap(), (context.kernel(), n.bits()));
            assert!(
                modulus.reduce(&(x << (2 * n.bits()))) == (x << (2 * n.bits())) % n,
                "{case:?}"
            );
            assert!(modulus.mul(x, &power) == x * &power % n, "{case:?}");
            assert!(modulus.pow(x, exponent) == power, "{case:?}");
            assert!(modulus.pow(&two, exponent) == power_of_two, "{case:?}");
            assert!(modulus.pow_textbook(x, exponent) == power, "{case:?}");
            assert!(modulus.square_repeatedly(x, 2) == fourth, "{case:?}");
            assert!(modulus.lucas_doublings(x, 3) == v[8], "{case:?}");
            assert!(
                modulus.lucas_ladder(x, &natural(5)) == (v[5].clone(), v[6].clone()),
                "{case:?}"
            );
        });
    }
}

pub fn assert_loops_at(operands: &mut Operands, bits: u64) {
    for n in moduli(operands, bits) {
        let x = if operands.choose(0, 2) == 0 { &n - 1 } else { operands.bits(bits) };
        assert_loops_are_right(&n, &x, &operands.bits(if bits < 1200 { 24 } else { 5 }));
    }
}

#[test]
fn loops_around_each_threshold() {
    let mut operands = Operands::new(1);
    for limbs in lengths_around(&["barrett", "_form", "karatsuba"], 450) {
        let spare = operands.choose(1, LIMB - 2);
        assert_loops_at(&mut operands, limbs * LIMB - spare * u64::from(limbs > 9));
        if limbs < 70 {
            assert_loops_at(&mut operands, limbs * LIMB - spare * u64::from(limbs <= 9));
        }
    }
}

#[test]
fn mersenne_loops_around_the_weighted_transform() {
    let mut operands = Operands::new(6);
    for limbs in lengths_around(&["weighted"], 1000).split_off(&10) {
        let bits = limbs * LIMB - operands.choose(0, LIMB - 1);
        assert_loops_are_right(&ones(bits), &operands.bits(bits - 1), &natural(0b1011));
    }
}

#[test]
fn the_least_residues_survive_every_loop() {
    for n in [2, 7, 64, 129, 12 * LIMB + 1]
        .into_iter()
        .flat_map(|bits| moduli(&mut Operands::new(2), bits))
    {
        for x in [natural(0), natural(1), natural(2), n.clone()] {
            assert_loops_are_right(&n, &x, &natural(0));
            assert_loops_are_right(&n, &x, &natural(3));
        }
    }
}

#[test]
fn long_exponents_use_every_window_width() {
    let mut operands = Operands::new(3);
    for bits in (0..13).map(|power| 1 << power) {
        let (n, x) = (operands.odd(2 * LIMB), operands.bits(2 * LIMB));
        assert_loops_are_right(&n, &x, &operands.bits(bits));
    }
}

#[test]
fn a_batch_of_mixed_jobs_keeps_its_order() {
    let mut operands = Operands::new(4);
    let sizes = [2, 64, 5 * LIMB, 52, 5 * LIMB + 1, 16 * LIMB + 6, 5 * LIMB - 1];
    let moduli = sizes.into_iter().flat_map(|bits| moduli(&mut Operands::new(bits), bits));
    let jobs: Vec<_> = moduli
        .chain([Natural::ONE])
        .map(|n| {
            let (base, exponent) = (operands.choose(0, 400), operands.choose(0, 40));
            (Modulus::new(&n).unwrap(), operands.bits(base), operands.bits(exponent))
        })
        .collect();
    let jobs: Vec<_> = jobs.iter().map(|(n, base, exponent)| (n, base, exponent)).collect();
    let expected: Vec<_> = jobs.iter().map(|(n, x, e)| plain_power(x, e, n.value())).collect();
    for context in contexts() {
        for count in [0, 1, 9, jobs.len()] {
            assert_eq!(context.run(|| pow_mod_batch(&jobs[..count])), expected[..count]);
        }
    }
}

/// Runs x ← (x + y)(x − y), y ← y² so that sums feed products and products feed sums.
pub fn assert_lanes_are_right(moduli: &[Natural], x: &[Natural], y: &[Natural]) {
    let expected = moduli.iter().zip(x).zip(y).map(|((n, x), y)| {
        let step = |(x, y): (Natural, Natural), _| ((&x + &y) * (x + n - &y) % n, y.square() % n);
        (0..3).fold((x % n, y % n), step).0
    });
    let expected: Vec<_> = expected.collect();
    for context in contexts() {
        let found = context.run(|| {
            let mut lanes = Lanes::new(&moduli.iter().collect::<Vec<_>>()).unwrap();
            let (mut x, mut y) = (lanes.load(x), lanes.load(y));
            let (mut sum, mut difference) = (x.clone(), x.clone());
            for _ in 0..3 {
                lanes.add(&mut sum, &x, &y);
                lanes.sub(&mut difference, &x, &y);
                lanes.mul(&mut x, &sum, &difference);
                lanes.square(&mut sum, &y);
                std::mem::swap(&mut sum, &mut y);
            }
            lanes.values(&x)
        });
        assert!(found == expected, "{:?} at {} bits", context.kernel(), moduli[0].bits());
    }
}

#[test]
fn lanes_of_every_count_and_mixed_sizes() {
    let mut operands = Operands::new(5);
    for count in 1..=Lanes::WIDTH as u64 {
        let mut draw = || (0..count).map(|i| operands.odd(70 * count - 69 * i)).collect::<Vec<_>>();
        assert_lanes_are_right(&draw(), &draw(), &draw());
    }
}

#[test]
fn lanes_refuse_what_they_cannot_hold() {
    let (odd, long) = (natural(7), ones(Lanes::MAX_BITS as u64 + 1));
    for moduli in [vec![], vec![&odd; Lanes::WIDTH + 1], vec![&long]] {
        assert_eq!(Lanes::new(&moduli).err(), Some(Error::UnsuitableLanes));
    }
    assert!(Lanes::new(&[&odd, &natural(8)]).is_err());
}
