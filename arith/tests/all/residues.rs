//! `Residues` against plain remainders, and the loops that can be watched.

use arith::{Error, Modulus, Natural, Residues};
use rand::RngExt;

use crate::support::{Operands, contexts, ones};

/// A modulus for each representation: short and long, even, and of each special form.
fn moduli(operands: &mut Operands) -> Vec<Natural> {
    let lengths = [1, 2, 64, 130, 256, 400, 411, 412, 520, 619, 1024, 1035, 2048, 3322];
    let mut moduli = Vec::from(lengths.map(|bits| operands.odd(bits)));
    moduli.extend([ones(412), ones(1024) - 2, Natural::power_of_two(1023) + 3]);
    let three = Natural::from(3u8) << 7000;
    moduli.extend([operands.odd(700) << 3, ones(9689), &three + 1, &three - 1]);
    moduli
}

#[test]
fn any_chain_of_steps_agrees_with_remainders() {
    let operands = &mut Operands::new(1);
    for n in moduli(operands) {
        for context in contexts() {
            context.run(|| walk(&n, operands));
        }
    }
}

/// Sums far outnumber products, so that a representation that reduces lazily runs out of room.
fn walk(n: &Natural, operands: &mut Operands) {
    let mut residues = Residues::new(&Modulus::new(n).unwrap());
    let mut expected = [n - 1, Natural::ZERO, operands.odd(n.bits()) % n];
    let mut found = expected.each_ref().map(|value| residues.load(value));
    let mut out = found[0].clone();
    for step in 0..if n.bits() < 4000 { 200 } else { 30 } {
        let [i, j, k] = [(); 3].map(|()| operands.0.random_range(0..3));
        let (a, b) = (&expected[i], &expected[j]);
        let is_product = !(3..90).contains(&(step % 100));
        let value = if is_product && step % 2 == 0 {
            residues.mul(&mut out, &found[i], &found[j]);
            a * b
        } else if is_product {
            residues.square(&mut out, &found[i]);
            a * a
        } else if step % 3 == 0 {
            residues.sub(&mut out, &found[i], &found[j]);
            a + n - b
        } else {
            residues.add(&mut out, &found[i], &found[j]);
            a + b
        };
        expected[k] = value % n;
        found[k].clone_from(&out);
        assert_eq!(residues.value(&out), expected[k], "step {step} modulo {n}");
        assert_eq!(residues.is_zero(&out), expected[k].is_zero());
        if step % 10 == 0 {
            match residues.invert(&mut out, &found[k]) {
                Ok(()) => assert_eq!(residues.value(&out) * &expected[k] % n, Natural::ONE % n),
                Err(error) => assert_eq!(error, Error::NotInvertible { gcd: expected[k].gcd(n) }),
            }
        }
    }
}

#[test]
fn an_inverse_is_found_or_the_common_factor_named() {
    let n = ones(607) * 15;
    let mut residues = Residues::new(&Modulus::new(&n).unwrap());
    let [seven, ten] = [7u8, 10].map(|it| residues.load(&it.into()));
    let mut out = ten.clone();
    assert_eq!(residues.invert(&mut out, &ten), Err(Error::NotInvertible { gcd: 5u8.into() }));
    assert_eq!(residues.value(&out), 10);
    residues.invert(&mut out, &seven).unwrap();
    assert_eq!(residues.value(&out) * 7 % &n, 1);
}

#[test]
fn long_loops_report_in_order_and_stop_when_told() {
    let modulus = Modulus::new(&(ones(12_000) - 2)).unwrap();
    let (two, three, steps) = (Natural::from(2u8), Natural::from(3u8), 100_000);
    type Progress<'a> = &'a mut dyn FnMut(u64, u64) -> Result<(), u64>;
    type Loop<'a> = &'a dyn Fn(Progress) -> Option<u64>;
    let loops: [Loop; 5] = [
        &|progress| modulus.try_pow(&two, &ones(steps), progress).err(),
        &|progress| modulus.try_pow(&three, &Natural::power_of_two(steps - 1), progress).err(),
        &|progress| modulus.try_square_repeatedly(&three, steps, progress).err(),
        &|progress| modulus.try_lucas_doublings(&three, steps, progress).err(),
        &|progress| modulus.try_lucas_ladder(&three, &ones(steps), progress).err(),
    ];
    for job in loops {
        let mut heard = Vec::new();
        let stopped = job(&mut |done, total| {
            assert_eq!(total, steps);
            heard.push(done);
            if heard.len() < 2 { Ok(()) } else { Err(done) }
        });
        assert!(0 < heard[0] && heard[0] < heard[1] && heard[1] < steps / 10, "{heard:?}");
        assert_eq!(stopped, Some(heard[1]));
    }
    let small = Modulus::new(&341u32.into()).unwrap();
    assert_eq!(small.try_pow(&three, &340u32.into(), |_, _| Err(())), Ok(56u8.into()));
}
