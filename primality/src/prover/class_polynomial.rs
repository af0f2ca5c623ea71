//! Hilbert's class polynomial, computed in pieces of small degree.
//!
//! The polynomial of D has the h values j(f) of the reduced forms as its roots, and integer
//! coefficients. So they can be multiplied out in complex arithmetic and rounded. Modulo a prime
//! N = (t² + |D|v²)/4 it has h roots, each the invariant of a curve with N + 1 ± t points. Finding
//! one directly costs h² products for each bit of N. But the class group permutes the j(f) as the
//! Galois group does, f taking j(g) to j(g/f), and its subgroups split the job in two ways.
//!
//! **The genus field.** Let D be the product of g prime discriminants. The squares of the class
//! group have 2^(g−1) cosets, the *genera*. A number that depends only on a genus is a combination
//! of square roots of the divisors m of D, which are at hand modulo N. [`super::genus`] finds it.
//!
//! **The tower** (Hanrot and Morain, 2001). Within a genus, take subgroups that grow by a prime
//! index ℓ at a time. Say that each coset C of one subgroup has a list of numbers x(C), …, θ(C),
//! which at the start is just j. For the ℓ cosets within one of the next subgroup, form
//!
//! ```text
//! U(X) = ∏ (X − θ(C))    and, for each other x,    W(X) = ∑ x(C)·U(X)/(X − θ(C)).
//! ```
//!
//! Their coefficients are that coset's list. Modulo N the step is undone by taking any root θ of
//! U, and x = W(θ)/U′(θ). So a genus of 24 forms costs three square roots and one cubic.

use std::collections::BTreeMap;

use arith::Natural;

use super::complex::{self, Complex};
use super::forms::{ClassGroup, Form};
use super::genus::{self, Combination};
use super::j_invariant::{bits_of_j, j_invariant};
use super::roots::root_of;
use super::square_root::SquareRoots;
use super::stop::{Stop, poll};
use crate::polynomial::Polynomial;
use crate::{Cancelled, Control};

/// Bits beyond the size of the results. They cover [`genus::FRACTION_BITS`] and the error of j.
const GUARD_BITS: u64 = genus::FRACTION_BITS + 48;

/// A root modulo N of the class polynomial of the product of `primes`, whose square roots are known.
pub(super) fn root_modulo(
    primes: &[i64],
    square_roots: &SquareRoots,
    control: Control,
) -> Result<Natural, Stop> {
    let group = ClassGroup::of(primes.iter().product());
    let top = top_of_tower(&group, primes, control)?;
    let mut list = genus::residues(&top, primes, square_roots);
    let modulus = square_roots.modulus();
    for &degree in group.degrees.iter().rev() {
        let u = Polynomial::monic(list.split_off(list.len() - degree));
        let theta = root_of(&u, square_roots, control)?;
        let slope = u.derivative(modulus).value_at(&theta, modulus);
        let inverse = slope.inverse_mod(modulus.value()).or(Err(Stop::DeadEnd))?;
        let recover = |w: &[Natural]| {
            modulus.mul(&Polynomial::new(w.to_vec()).value_at(&theta, modulus), &inverse)
        };
        list = list.chunks(degree).map(recover).collect();
        list.push(theta);
    }
    Ok(list.swap_remove(0))
}

/// The exact list of the first genus.
fn top_of_tower(
    ClassGroup { forms, degrees }: &ClassGroup,
    primes: &[i64],
    control: Control,
) -> Result<Vec<Combination>, Stop> {
    let genera: Vec<&[Form]> = forms.chunks(degrees.iter().product()).collect();
    let precisions: Vec<u64> = genera.iter().map(|forms| precision_for(forms, degrees)).collect();
    let most = precisions.iter().copied().max().unwrap_or(0);
    let pi = complex::pi(most);
    let mut lists = Vec::new();
    for (forms, precision) in genera.into_iter().zip(precisions) {
        let mut list = invariants(forms, &(&pi >> (most - precision)), precision, control)?;
        let mut length = 1;
        for &degree in degrees {
            poll(control)?;
            list = list.chunks(length * degree).flat_map(|lists| climb(lists, length)).collect();
            length *= degree;
        }
        lists.push((forms[0], list));
    }
    genus::combinations(&lists, primes).ok_or(Stop::DeadEnd)
}

/// The precision for one genus. A number at the top is a sum of products of different j, and a
/// step of degree ℓ adds at most ℓ − 1 factors to a product, and (4·forms)^(ℓ−1) times the terms.
fn precision_for(forms: &[Form], degrees: &[usize]) -> u64 {
    let factors = 1 + degrees.iter().map(|degree| degree - 1).sum::<usize>();
    let bits_for_terms = u64::from(forms.len().ilog2()) + 3;
    let mut sizes: Vec<u64> = forms.iter().map(|&form| bits_of_j(form)).collect();
    sizes.sort_unstable();
    sizes.iter().rev().take(factors).map(|size| size + bits_for_terms).sum::<u64>() + GUARD_BITS
}

/// j for each form. A genus holds (a, −b, c) with (a, b, c), and their values are conjugates.
fn invariants(
    forms: &[Form],
    pi: &Natural,
    precision: u64,
    control: Control,
) -> Result<Vec<Complex>, Cancelled> {
    let mut known = BTreeMap::new();
    let mut values = Vec::new();
    for &form in forms {
        poll(control)?;
        let upper = Form { b: form.b.abs(), ..form };
        let j = known.entry(upper).or_insert_with(|| j_invariant(upper, pi, precision));
        values.push(if form == upper { j.clone() } else { j.conjugate() });
    }
    Ok(values)
}

/// One step up: from some cosets' lists of `length` numbers each, the coefficients of each W and
/// then of U, the lowest first and without U's leading 1. The last serves as the next θ.
fn climb(lists: &[Complex], length: usize) -> Vec<Complex> {
    let mut u = vec![Complex::whole(1, lists[0].precision)];
    let mut ws = vec![Vec::new(); length - 1];
    for list in lists.chunks(length) {
        let theta = &list[length - 1];
        for (w, x) in ws.iter_mut().zip(list) {
            multiply_by_x_minus(theta, w);
            for (coefficient, of_u) in w.iter_mut().zip(&u) {
                *coefficient = &*coefficient + &(x * of_u);
            }
        }
        multiply_by_x_minus(theta, &mut u);
    }
    u.pop();
    ws.into_iter().flatten().chain(u).collect()
}

fn multiply_by_x_minus(theta: &Complex, polynomial: &mut Vec<Complex>) {
    polynomial.insert(0, Complex::whole(0, theta.precision));
    for index in 1..polynomial.len() {
        polynomial[index - 1] = &polynomial[index - 1] - &(theta * &polynomial[index]);
    }
}

#[cfg(test)]
mod tests;
