//! Checks of the modular arithmetic against the reference.

use arith::{Lanes, Modulus, Natural, Residues, pow_mod_batch};

use super::{Check, Judge};
use crate::audit::reference::Reference;
use crate::audit::trial::Trial;

/// The reference is too slow for exponents as long as the modulus. The identities have those.
const EXPONENT_BITS: u64 = 14;

/// The kinds of modulus that `Modulus` reduces in different ways.
#[derive(Clone, Copy)]
pub(super) enum Shape {
    Odd,
    Even,
    Mersenne,
    Proth,
    Riesel,
}

impl Shape {
    pub(super) const ALL: [(Self, &str); 5] = [
        (Self::Odd, "odd"),
        (Self::Even, "even"),
        (Self::Mersenne, "mersenne"),
        (Self::Proth, "proth"),
        (Self::Riesel, "riesel"),
    ];

    pub(super) fn draw(self, trial: &mut Trial) -> Reference {
        let (bits, one) = (trial.bits, Reference::small(1));
        match self {
            // Without the step down, the all-ones case would be a Mersenne number.
            Self::Odd if bits > 2 => &trial.odd() - &Reference::small(2),
            Self::Odd => trial.odd(),
            Self::Even => trial.exactly((bits - 1).max(1)).shifted(1),
            Self::Mersenne => &one.shifted(bits) - &one,
            Self::Proth | Self::Riesel => {
                let longest = [12, 64, bits][trial.choose(0, 2) as usize].min(bits.div_ceil(2));
                let length = trial.choose(1, longest);
                let neighbour = trial.exactly(length).shifted(bits - length);
                let is_below = matches!(self, Self::Riesel) && bits > 1;
                if is_below { &neighbour - &one } else { &neighbour + &one }
            }
        }
    }
}

pub(super) fn checks() -> Vec<Check> {
    let mut checks = vec![Check::new("modular-steps", Judge::Reference, 1 << 13, steps)];
    for (shape, name) in Shape::ALL {
        checks.push(power(name, shape, Modulus::pow));
        let name = format!("lucas/{name}");
        checks.push(Check::new(name, Judge::Reference, 1 << 13, move |it| lucas(it, shape)));
    }
    checks.push(power("textbook", Shape::Odd, Modulus::pow_textbook));
    checks.push(Check::new("power/batch", Judge::Reference, 1 << 12, batch));
    checks.push(Check::new("lanes", Judge::Reference, Lanes::MAX_BITS as u64, lanes));
    checks.push(Check::new("residues", Judge::Reference, 1 << 12, residues));
    checks
}

pub(super) fn prepare(n: &Reference) -> Modulus {
    Modulus::new(&n.natural()).expect("the modulus is positive")
}

fn steps(trial: &mut Trial) -> bool {
    Shape::ALL.iter().all(|(shape, _)| {
        let (n, a, b) = (shape.draw(trial), trial.exactly(trial.bits + 70), trial.any());
        let (modulus, x, y) = (prepare(&n), a.natural(), b.natural());
        (&a % &n).is(&modulus.reduce(&x))
            && (&(&a + &b) % &n).is(&modulus.add(&x, &y))
            && b.sub_mod(&a, &n).is(&modulus.sub(&y, &x))
            && n.sub_mod(&a, &n).is(&modulus.neg(&x))
            && (&(&a * &b) % &n).is(&modulus.mul(&x, &y))
            && (&(&b * &b) % &n).is(&modulus.square(&y))
    })
}

/// A base for `n`. Base 2 has its own route, and n − 1 is the largest residue.
fn base(trial: &mut Trial, n: &Reference) -> Reference {
    match trial.choose(0, 5) {
        0 => Reference::small(2),
        1 => n - &Reference::small(1),
        2 => n.clone(),
        _ => trial.any(),
    }
}

pub(super) fn power(
    name: &str,
    shape: Shape,
    pow: impl Fn(&Modulus, &Natural, &Natural) -> Natural + Sync + 'static,
) -> Check {
    Check::new(format!("power/{name}"), Judge::Reference, 1 << 14, move |trial| {
        let n = shape.draw(trial);
        let (base, exponent) = (base(trial, &n), trial.exactly(EXPONENT_BITS));
        base.pow_mod(&exponent, &n).is(&pow(&prepare(&n), &base.natural(), &exponent.natural()))
    })
}

/// The reference walks V_(k+1) = p·V_k − V_(k−1) one term at a time, with no doubling formula.
fn lucas(trial: &mut Trial, shape: Shape) -> bool {
    let (n, p, k) = (shape.draw(trial), trial.any(), trial.choose(0, 8));
    let mut terms = vec![&Reference::small(2) % &n, &p % &n];
    for i in 1..=8 {
        terms.push((&p * &terms[i]).sub_mod(&terms[i - 1], &n));
    }
    let (modulus, x) = (prepare(&n), p.natural());
    let (v, next) = modulus.lucas_ladder(&x, &Natural::from(k));
    terms[k as usize].is(&v)
        && terms[k as usize + 1].is(&next)
        && terms[8].is(&modulus.lucas_doublings(&x, 3))
        && p.pow_mod(&Reference::small(4), &n).is(&modulus.square_repeatedly(&x, 2))
}

fn batch(trial: &mut Trial) -> bool {
    let all_base_two = trial.choose(0, 2) == 0;
    let (mut jobs, mut expected) = (Vec::new(), Vec::new());
    for _ in 0..trial.choose(3, 9) {
        let n = Shape::Odd.draw(trial);
        let base = if all_base_two { Reference::small(2) } else { base(trial, &n) };
        let length = trial.choose(0, EXPONENT_BITS);
        let exponent = trial.exactly(length);
        expected.push(base.pow_mod(&exponent, &n));
        jobs.push((prepare(&n), base.natural(), exponent.natural()));
    }
    let jobs: Vec<_> = jobs.iter().map(|(n, base, exponent)| (n, base, exponent)).collect();
    let found = pow_mod_batch(&jobs);
    found.len() == expected.len() && expected.iter().zip(&found).all(|(it, found)| it.is(found))
}

/// The steps of [`lanes`] for one number of each shape, and then an inverse.
fn residues(trial: &mut Trial) -> bool {
    Shape::ALL.iter().all(|(shape, _)| {
        let (n, a, b) = (shape.draw(trial), trial.any(), trial.any());
        let mut residues = Residues::new(&prepare(&n));
        let (x, y) = (residues.load(&a.natural()), residues.load(&b.natural()));
        let [mut left, mut right, mut product] = [x.clone(), x.clone(), x.clone()];
        residues.add(&mut left, &x, &y);
        residues.sub(&mut right, &x, &y);
        residues.mul(&mut product, &left, &right);
        residues.square(&mut right, &x);
        residues.sub(&mut left, &product, &right);
        let expected = n.sub_mod(&(&b * &b), &n);
        let one = Reference::small(1);
        let inverse_is_right = match residues.invert(&mut right, &left) {
            Ok(()) => &(&Reference::of(&residues.value(&right)) * &expected) % &n == &one % &n,
            Err(_) => n.gcd(&expected) != one,
        };
        expected.is(&residues.value(&left)) && inverse_is_right
    })
}

/// Computes (a + b)(a − b) − a² in each lane, so that sums feed products and products feed sums.
fn lanes(trial: &mut Trial) -> bool {
    let [n, a, b] = [Trial::odd, Trial::any, Trial::any]
        .map(|draw| (0..Lanes::WIDTH).map(|_| draw(trial)).collect::<Vec<_>>());
    let [moduli, x, y] =
        [&n, &a, &b].map(|it| it.iter().map(Reference::natural).collect::<Vec<_>>());
    let Ok(mut lanes) = Lanes::new(&moduli.iter().collect::<Vec<_>>()) else { return false };
    let (x, y) = (lanes.load(&x), lanes.load(&y));
    let [mut left, mut right, mut product] = [x.clone(), x.clone(), x.clone()];
    lanes.add(&mut left, &x, &y);
    lanes.sub(&mut right, &x, &y);
    lanes.mul(&mut product, &left, &right);
    lanes.square(&mut right, &x);
    lanes.sub(&mut left, &product, &right);
    let found = lanes.values(&left);
    (0..Lanes::WIDTH).all(|i| n[i].sub_mod(&(&b[i] * &b[i]), &n[i]).is(&found[i]))
}
