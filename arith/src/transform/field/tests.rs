//! Each field against plain remainders, on the largest values that its operations take.

use super::{Field, Fields};
use crate::kernel::{LANES, Paired, Portable, Vector, Words};
use crate::transform::prime::{Form, PRIMES, Prime};
use crate::transform::roots::Roots;

/// How a test writes and reads a field's lanes, and the ranges that the field promises.
struct Lanes {
    form: Form,
    prime: Prime,
}

impl Lanes {
    fn p(&self) -> i128 {
        self.prime.value.into()
    }

    fn narrow(&self) -> [i128; 2] {
        match self.form {
            Form::Montgomery => [0, 2 * self.p() - 1],
            Form::Doubles => [-3 * self.p() / 4, 3 * self.p() / 4],
        }
    }

    fn wide(&self) -> [i128; 2] {
        match self.form {
            Form::Montgomery => [0, 4 * self.p() - 1],
            Form::Doubles => [-2 * self.p(), 2 * self.p()],
        }
    }

    /// Lanes at or near the ends of the range and the odd multiples of p/2, where rounding turns.
    fn draw(&self, [least, most]: [i128; 2], seed: &mut u64) -> Vector {
        Vector::from_fn(|_| {
            *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            let (kind, near) = (*seed >> 62, i128::from(*seed >> 40 & 3));
            let value =
                [least + near, most - near, self.p() / 2 - near, least + self.p() / 2 + near];
            match self.form {
                Form::Montgomery => value[kind as usize] as u64,
                Form::Doubles => (value[kind as usize] as f64).to_bits(),
            }
        })
    }

    fn read(&self, vector: Vector) -> [i128; LANES] {
        vector.0.map(|lane| match self.form {
            Form::Montgomery => lane.into(),
            Form::Doubles => f64::from_bits(lane) as i128,
        })
    }

    #[track_caller]
    fn check(&self, found: Vector, [least, most]: [i128; 2], expected: impl Fn(usize) -> i128) {
        for (lane, value) in self.read(found).into_iter().enumerate() {
            assert!((least..=most).contains(&value), "{value} is out of range");
            assert_eq!((value - expected(lane)) % self.p(), 0);
        }
    }
}

fn check_field<F: Field>(field: F) {
    let (prime, seed) = (field.prime(), &mut 1);
    let lanes = Lanes { form: F::FORM, prime };
    let (p, narrow, wide) = (lanes.p(), lanes.narrow(), lanes.wide());
    let per_unit = i128::from(prime.invert(F::FORM.unit() % prime.value));
    for round in 0..200 {
        // These are the largest constants of either sign.
        let w = p / 2 - 100 + round;
        let factor = prime.factor(F::FORM, w as u64);
        let vectors = [(); 4].map(|()| lanes.draw(wide, seed));
        let [a, b, c, d] = vectors.map(|vector| lanes.read(vector));
        lanes.check(field.scale(vectors[0], factor), narrow, |i| a[i] * w);
        let by_lane = Vector::from_fn(|_| F::FORM.lane(prime, w as u64));
        lanes.check(field.mul(vectors[0], by_lane), narrow, |i| a[i] * w % p * per_unit);
        let split = field.split_twice(vectors, [factor; 3]);
        lanes.check(split[0], wide, |i| a[i] + w * c[i] + w * ((b[i] + w * d[i]) % p));
        lanes.check(split[3], wide, |i| a[i] - w * c[i] - w * ((b[i] - w * d[i]) % p));

        let vectors = [(); 4].map(|()| lanes.draw(narrow, seed));
        let [a, b, c, d] = vectors.map(|vector| lanes.read(vector));
        let joined = field.join_twice(vectors, [factor; 3]);
        lanes.check(joined[0], narrow, |i| a[i] + b[i] + c[i] + d[i]);
        lanes.check(joined[2], narrow, |i| w * (c[i] + d[i] - a[i] - b[i]));
        lanes.check(field.to_digit(vectors[0]), [0, p - 1], |i| a[i]);
    }
    Roots::with(prime, F::FORM, 2, |roots| {
        for _ in 0..200 {
            // The root of node 0 is 1, so the leaves are modulo x^8 − 1 and x^8 + 1.
            let [a, b] = [(); 2].map(|()| [(); 2].map(|()| lanes.draw(wide, seed)));
            let products = field.mul_leaves(&a, Some(&b), roots, 0);
            for (leaf, sign) in [1, -1].into_iter().enumerate() {
                let (a, b) = (lanes.read(a[leaf]), lanes.read(b[leaf]));
                let term =
                    |k: usize, s: usize| a[(8 + k - s) % 8] * b[s] * if s > k { sign } else { 1 };
                let sum = |k| (0..8).map(|s| term(k, s)).sum::<i128>() % p;
                lanes
                    .check(products[leaf], narrow, |k| sum(k) * per_unit * F::FORM.parts() as i128);
            }
        }
    });
}

#[test]
fn both_fields_keep_their_bounds_on_the_largest_values() {
    for prime in PRIMES {
        check_field(Portable.field(prime));
        check_field(Paired(Portable).field(prime));
    }
}
