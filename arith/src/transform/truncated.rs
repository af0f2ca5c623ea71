//! Transforms of the first leaves only, after van der Hoeven (2004).
//!
//! A product of n vectors is fixed by n leaves, so its cost need not jump at each power of 2.
//! Going down, nodes without a wanted leaf are skipped. Going up, the missing leaves are made good
//! by what is known instead: the coefficients from n on, which at the root are zero. A butterfly
//! ties four values together, and any two of them give the others.

use super::Field;
use super::passes::Tree;
use crate::kernel::{Simd, Vector, vectorised};

impl<F: Field> Tree<'_, F> {
    /// Like [`forward`](Self::forward), but only the first `wanted` leaves come out.
    pub(super) fn forward_truncated(self, data: &mut [Vector], node: usize, wanted: usize) {
        if wanted == data.len() {
            self.forward(data, node);
        } else if wanted > 0 {
            vectorised!(self.field.simd(), self.split_once(data, node));
            let (plus, minus) = data.split_at_mut(data.len() / 2);
            self.forward_truncated(minus, 2 * node + 1, wanted.saturating_sub(plus.len()));
            self.forward_truncated(plus, 2 * node, wanted.min(plus.len()));
        }
    }

    /// Given `known` leaves and after them the node's other coefficients, finds its first `known`
    /// coefficients. All are narrow, and coefficients are scaled by the node's length.
    pub(super) fn inverse_truncated(self, data: &mut [Vector], node: usize, known: usize) {
        if known == data.len() {
            return self.inverse(data, node);
        }
        if known == 0 {
            return;
        }
        // With that scaling, low = plus + minus and w·high = plus − minus.
        let (field, w, half) = (self.field, self.roots.root(node), data.len() / 2);
        let (first, second) = data.split_at_mut(half);
        vectorised!(field.simd(), {
            if let Some(rest) = known.checked_sub(half) {
                self.inverse(first, 2 * node);
                for (plus, high) in first[rest..].iter_mut().zip(&mut second[rest..]) {
                    let minus = field.narrow(field.sub(*plus, field.scale(*high, w)));
                    (*plus, *high) = (field.narrow(field.add(*plus, minus)), minus);
                }
                self.inverse_truncated(second, 2 * node + 1, rest);
                self.join_once(&mut first[..rest], second, node);
            } else {
                let one_half = field.prime().half[F::FORM as usize];
                for (low, high) in first[known..].iter_mut().zip(&second[known..]) {
                    *low = field.scale(field.add(*low, field.scale(*high, w)), one_half);
                }
                self.inverse_truncated(first, 2 * node, known);
                for (plus, high) in first[..known].iter_mut().zip(&*second) {
                    let doubled = field.narrow(field.add(*plus, *plus));
                    *plus = field.narrow(field.sub(doubled, field.scale(*high, w)));
                }
            }
        });
    }
}
