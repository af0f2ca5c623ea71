//! Reduced quadratic forms, and their class group.
//!
//! A form ax² + bxy + cy² has the discriminant D = b² − 4ac, which is negative here. Forms that
//! differ by a change of variables are in one *class*, and each class holds exactly one *reduced*
//! form: |b| ≤ a ≤ c, with b ≥ 0 if either is an equality. So 3a² ≤ |D|, and there are finitely
//! many. Those with gcd(a, b, c) = 1 are a group under Gauss's composition, and their count is the
//! class number h. Each stands for one elliptic curve with complex multiplication by D.

use std::collections::BTreeSet;
use std::iter::successors;

use arith::cost::tally_word_operations;
use arith::word::gcd;

use crate::Cancelled;
use crate::factor::factor_word;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Form {
    pub(super) a: i64,
    pub(super) b: i64,
    pub(super) c: i64,
}

impl Form {
    pub(super) fn discriminant(self) -> i64 {
        self.b * self.b - 4 * self.a * self.c
    }

    /// The reduced form in the class of the one that starts with a and b.
    fn reduced(mut a: i64, mut b: i64, discriminant: i64) -> Self {
        loop {
            b = a - (a - b).rem_euclid(2 * a);
            let c = (b * b - discriminant) / (4 * a);
            if a < c || (a == c && b >= 0) {
                return Self { a, b, c };
            }
            (a, b) = (c, -b);
        }
    }

    /// The product in the class group, by Dirichlet's formula.
    fn compose(self, other: Self) -> Self {
        let discriminant = self.discriminant();
        let [a1, b1, a2, b2] = [self.a, self.b, other.a, other.b].map(i128::from);
        // e = u·a1 + v·a2 + w·(b1 + b2)/2 is the gcd of those three.
        let (shared, x, y) = extended_gcd(a1, a2);
        let (e, z, w) = extended_gcd(shared, (b1 + b2) / 2);
        let (u, v) = (x * z, y * z);
        let a = a1 * a2 / (e * e);
        let b = (u * a1 * b2 + v * a2 * b1 + w * (b1 * b2 + i128::from(discriminant)) / 2) / e;
        Self::reduced(a as i64, (b % (2 * a)) as i64, discriminant)
    }
}

/// g = ±gcd(a, b), with x and y such that g = ax + by.
fn extended_gcd(a: i128, b: i128) -> (i128, i128, i128) {
    tally_word_operations(3);
    if b == 0 {
        return (a, 1, 0);
    }
    let (g, x, y) = extended_gcd(b, a % b);
    (g, y, x - a / b * y)
}

/// One form of each class, the identity first.
pub(super) fn reduced_forms(discriminant: i64) -> Vec<Form> {
    let mut forms = Vec::new();
    for a in (1..).take_while(|a| 3 * a * a <= -discriminant) {
        tally_word_operations(a as u64);
        for b in (discriminant & 1..=a).step_by(2) {
            let (c, rest) = ((b * b - discriminant) / (4 * a), (b * b - discriminant) % (4 * a));
            if rest == 0 && a <= c && gcd(gcd(a as u64, b as u64), c as u64) == 1 {
                forms.push(Form { a, b, c });
                if 0 < b && b < a && a < c {
                    forms.push(Form { a, b: -b, c });
                }
            }
        }
    }
    forms
}

/// At index |D| ≤ `limit`, the class number of D, if D is fundamental: then no form has a common
/// factor. One pass over all reduced forms gives them all, in about limit^1.5/11 steps.
pub(super) fn class_numbers(
    limit: usize,
    poll: impl Fn() -> Result<(), Cancelled>,
) -> Result<Vec<u16>, Cancelled> {
    let mut counts = vec![0u16; limit + 1];
    for a in (1..).take_while(|a| 3 * a * a <= limit) {
        poll()?;
        for b in 0..=a {
            // From c = a on, each c adds 4a to |D|.
            let Some((first, later)) =
                counts.get_mut(4 * a * a - b * b..).and_then(<[_]>::split_first_mut)
            else {
                continue;
            };
            let signs = if b == 0 || b == a { 1 } else { 2 };
            *first = first.saturating_add(1);
            tally_word_operations((1 + later.len() / (4 * a)) as u64);
            for count in later.iter_mut().skip(4 * a - 1).step_by(4 * a) {
                *count = count.saturating_add(signs);
            }
        }
    }
    Ok(counts)
}

/// The class group, laid out along a chain of subgroups that ends in the squares.
pub(super) struct ClassGroup {
    /// The first `degrees[0]` forms are a subgroup, as are the first `degrees[0]·degrees[1]`, and so
    /// on. Each subgroup's cosets follow it as runs of the same length.
    pub(super) forms: Vec<Form>,
    /// The index of each subgroup in the next. They are primes.
    pub(super) degrees: Vec<usize>,
}

impl ClassGroup {
    pub(super) fn of(discriminant: i64) -> Self {
        let all = reduced_forms(discriminant);
        let mut group = Self { forms: vec![all[0]], degrees: Vec::new() };
        group.include(all.iter().map(|form| form.compose(*form)));
        let levels = group.degrees.len();
        group.include(all.into_iter());
        group.degrees.truncate(levels);
        group
    }

    /// Extends the subgroup, by a prime index at a time, until it holds all of `wanted`.
    fn include(&mut self, wanted: impl Iterator<Item = Form>) {
        let mut members: BTreeSet<Form> = self.forms.iter().copied().collect();
        for form in wanted {
            while !members.contains(&form) {
                let powers = successors(Some(form), |power| Some(power.compose(form)));
                let outside: Vec<Form> =
                    powers.take_while(|power| !members.contains(power)).collect();
                // Modulo the subgroup the form has this order, and one of its powers a prime order.
                let order = outside.len() + 1;
                let degree = factor_word(order as u64)[0].0 as usize;
                let generator = outside[order / degree - 1];
                for index in 0..(degree - 1) * self.forms.len() {
                    let product = self.forms[index].compose(generator);
                    self.forms.push(product);
                    members.insert(product);
                }
                self.degrees.push(degree);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn class_numbers_are_the_published_ones() {
        let table = class_numbers(6000, || Ok(())).unwrap();
        // Gauss's and Buell's tables.
        for (size, h) in [(3, 1), (4, 1), (163, 1), (23, 3), (47, 5), (71, 7), (420, 8), (5460, 16)]
        {
            assert_eq!((table[size], reduced_forms(-(size as i64)).len()), (h, h.into()), "{size}");
        }
        assert_eq!([-12, -16, -27, -28, -36].map(|d| reduced_forms(d).len()), [1, 1, 1, 1, 2]);
    }

    #[test]
    fn each_run_is_a_coset() {
        for discriminant in (-1500..0).filter(|d| d & 3 < 2) {
            let ClassGroup { forms, degrees } = ClassGroup::of(discriminant);
            let set = |forms: &[Form]| BTreeSet::from_iter(forms.iter().copied());
            let all = reduced_forms(discriminant);
            assert_eq!((set(&forms), forms.len()), (set(&all), all.len()));
            let mut size = 1;
            for degree in degrees {
                size *= degree;
                for run in forms.chunks(size) {
                    let coset = forms[..size].iter().map(|form| form.compose(run[0]));
                    assert_eq!(BTreeSet::from_iter(coset), set(run), "{discriminant}");
                }
            }
            let squares = all.iter().map(|form| form.compose(*form));
            assert_eq!(BTreeSet::from_iter(squares), set(&forms[..size]));
        }
    }
}
