//! The discriminants to try, the cheapest first.
//!
//! A fundamental D < 0 is a product of g prime discriminants. 4N = t² + |D|v² needs each of them to
//! be a square modulo N, and is then solvable once in h/2^(g−1) times, where h is the class number.
//! That quotient, the *degree*, is also what [`super::class_polynomial`] has to split. So a good D
//! has small primes, which other D share, and a degree that is small and has only small factors.
//!
//! They come in tiers without end. Each allows twice the |D| and four times the price of the last.

use std::rc::Rc;

use super::forms::class_numbers;
use super::stop::poll;
use super::tuning::Tuning;
use crate::{Cancelled, Control, sieve};

#[derive(Clone, Debug)]
pub(super) struct Discriminant {
    pub(super) value: i64,
    /// Its prime discriminants.
    pub(super) primes: Vec<i64>,
    pub(super) class_number: u64,
    /// What its curve costs, in powers.
    pub(super) cost: f64,
    pub(super) price: f64,
}

impl Discriminant {
    pub(super) fn degree(&self) -> u64 {
        self.class_number >> (self.primes.len() - 1)
    }

    /// How many orders to expect from it, if all its primes are squares.
    pub(super) fn promise(&self) -> f64 {
        match self.value {
            -3 => 6.0,
            -4 => 4.0,
            _ => 2.0 / self.degree() as f64,
        }
    }
}

/// The tiers that have been needed so far, for one size of N at a time.
#[derive(Default)]
pub(super) struct Catalogue {
    class_numbers: Vec<u16>,
    tuning: Option<Tuning>,
    tiers: Vec<Rc<[Discriminant]>>,
}

impl Catalogue {
    pub(super) fn tier(
        &mut self,
        tuning: Tuning,
        index: usize,
        control: Control,
    ) -> Result<Rc<[Discriminant]>, Cancelled> {
        if self.tuning.replace(tuning) != Some(tuning) {
            self.tiers.clear();
        }
        while self.tiers.len() <= index {
            let tier = self.next_tier(tuning, control)?;
            self.tiers.push(tier.into());
        }
        Ok(Rc::clone(&self.tiers[index]))
    }

    fn next_tier(
        &mut self,
        tuning: Tuning,
        control: Control,
    ) -> Result<Vec<Discriminant>, Cancelled> {
        let index = self.tiers.len();
        let (most_size, most_price) = tuning.tier(index);
        let (old_size, old_price) = index.checked_sub(1).map_or((0, 0.0), |old| tuning.tier(old));
        if self.class_numbers.len() as u64 <= most_size {
            self.class_numbers = class_numbers(most_size as usize, || poll(control))?;
        }
        let is_affordable = |&prime: &u64| tuning.price(prime, 0, 0.0) <= most_price;
        let odd = sieve::primes(3..most_size).take_while(is_affordable).map(|p| p as i64);
        let odd: Vec<i64> = odd.map(|p| if p % 4 == 1 { p } else { -p }).collect();

        let mut tier = Vec::new();
        let mut consider = |value: i64, primes: &[i64]| {
            let size = value.unsigned_abs();
            let class_number = u64::from(self.class_numbers[size as usize]);
            let degree = class_number >> (primes.len() - 1);
            let cost = tuning.curve(size, class_number, degree);
            let largest = primes.iter().map(|prime| prime.unsigned_abs()).max().unwrap_or(0);
            let price = tuning.price(largest, degree, cost);
            if price <= most_price && (size > old_size || price > old_price) {
                tier.push(Discriminant {
                    value,
                    primes: primes.to_vec(),
                    class_number,
                    cost,
                    price,
                });
            }
        };
        for even in [&[][..], &[-4], &[8], &[-8]] {
            poll(control)?;
            negative_products(&mut even.to_vec(), &odd, most_size, &mut consider);
        }
        tier.sort_by(|a, b| a.price.total_cmp(&b.price));
        Ok(tier)
    }
}

/// Visits each negative product of `chosen` and some of `others`, up to a magnitude of `most`.
fn negative_products(
    chosen: &mut Vec<i64>,
    others: &[i64],
    most: u64,
    visit: &mut impl FnMut(i64, &[i64]),
) {
    let product: i64 = chosen.iter().product();
    if product < 0 {
        visit(product, chosen);
    }
    let fitting = others.iter().take_while(|&prime| (product * prime).unsigned_abs() <= most);
    for (index, &prime) in fitting.enumerate() {
        chosen.push(prime);
        negative_products(chosen, &others[index + 1..], most, visit);
        chosen.pop();
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn tiers_hold_each_discriminant_once() {
        let (mut catalogue, mut seen) = (Catalogue::default(), BTreeSet::new());
        let mut of_degree_one = 0;
        for index in 0..3 {
            let tier = catalogue.tier(Tuning::for_bits(300), index, Control::new()).unwrap();
            assert!(!tier.is_empty() && tier.iter().all(|it| seen.insert(it.value)));
            of_degree_one += tier.iter().filter(|it| it.degree() == 1).count();
        }
        // There are 65 known fundamental discriminants with one class in each genus (Euler, Gauss).
        assert_eq!(of_degree_one, 65);
    }
}
