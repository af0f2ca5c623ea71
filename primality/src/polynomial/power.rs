//! A power of X modulo a polynomial, by squaring and multiplying.
//!
//! Multiplying by X only moves the coefficients, so for degree d a bit of the exponent costs
//! d(d + 1)/2 products for the square, and up to d² for the long division.

use std::mem::swap;

use arith::{Modulus, Natural, Residue, Residues};

use super::Polynomial;
use crate::Cancelled;

impl Polynomial {
    /// X^exponent modulo this polynomial, which is monic and not constant. `poll` may cancel.
    pub(crate) fn power_of_x(
        &self,
        exponent: &Natural,
        modulus: &Modulus,
        poll: impl Fn() -> Result<(), Cancelled>,
    ) -> Result<Self, Cancelled> {
        let (degree, mut residues) = (self.degree(), Residues::new(modulus));
        let zero = residues.load(&Natural::ZERO);
        // X^degree is congruent to these lower terms.
        let lower: Vec<Residue> =
            self.0[..degree].iter().map(|it| residues.load(&modulus.neg(it))).collect();
        let mut power = vec![zero.clone(); degree];
        power[0] = residues.load(&Natural::ONE);
        let mut wide = vec![zero.clone(); 2 * degree];
        let mut sums = Sums { residues, product: zero.clone(), sum: zero.clone() };
        let bits_between_polls =
            ((1 << 20) / (modulus.value().bits() * (degree * degree) as u64)).max(1);
        for bit in (0..exponent.bits()).rev() {
            if bit % bits_between_polls == 0 {
                poll()?;
            }
            let shift = usize::from(exponent.bit(bit));
            wide[0].clone_from(&zero);
            let wide = &mut wide[..2 * degree - 1 + shift];
            sums.square(&mut wide[shift..], &power);
            for top in (degree..wide.len()).rev() {
                let (below, leading) = wide[top - degree..].split_at_mut(degree);
                for (coefficient, term) in below.iter_mut().zip(&lower) {
                    sums.add_product(coefficient, &leading[0], term);
                }
            }
            power.swap_with_slice(&mut wide[..degree]);
        }
        Ok(Self::new(power.iter().map(|it| sums.residues.value(it)).collect()))
    }
}

/// The residues, with room for the steps of a sum of products.
struct Sums {
    residues: Residues,
    product: Residue,
    sum: Residue,
}

impl Sums {
    fn add_product(&mut self, total: &mut Residue, a: &Residue, b: &Residue) {
        self.residues.mul(&mut self.product, a, b);
        self.residues.add(&mut self.sum, total, &self.product);
        swap(total, &mut self.sum);
    }

    /// out = f². Each product of two different coefficients is formed once and doubled.
    fn square(&mut self, out: &mut [Residue], f: &[Residue]) {
        let last = out.len() - 1;
        self.residues.square(&mut out[0], &f[0]);
        self.residues.square(&mut out[last], &f[f.len() - 1]);
        for (k, out) in out.iter_mut().enumerate().take(last).skip(1) {
            let first = (k + 1).saturating_sub(f.len());
            self.residues.mul(out, &f[first], &f[k - first]);
            for i in first + 1..k.div_ceil(2) {
                self.add_product(out, &f[i], &f[k - i]);
            }
            self.residues.add(&mut self.sum, out, out);
            if k % 2 == 0 {
                self.residues.square(&mut self.product, &f[k / 2]);
                self.residues.add(out, &self.sum, &self.product);
            } else {
                swap(out, &mut self.sum);
            }
        }
    }
}
