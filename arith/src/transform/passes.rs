//! The whole transform of one node, and the products at the leaves.
//!
//! Two levels are done in each pass, which halves the traffic to memory. Large nodes recurse, so
//! that a block which fits the cache is finished while it is there.

use super::Field;
use super::roots::Roots;
use crate::kernel::{Simd, Vector, vectorised};

/// A node of at most this many vectors fits the first-level cache.
const CACHED_VECTORS: usize = 256;

#[derive(Clone, Copy)]
pub(super) struct Tree<'a, F> {
    pub(super) field: F,
    pub(super) roots: Roots<'a>,
}

impl<F: Field> Tree<'_, F> {
    /// From the node's coefficients to its leaves, wide throughout.
    pub(super) fn forward(self, data: &mut [Vector], node: usize) {
        vectorised!(self.field.simd(), {
            let (mut size, mut first) = (data.len(), node);
            if size > CACHED_VECTORS {
                self.split_twice(data, node);
                for (i, quarter) in data.chunks_exact_mut(size / 4).enumerate() {
                    self.forward(quarter, 4 * node + i);
                }
                return;
            }
            if size.ilog2() % 2 == 1 {
                self.split_once(data, node);
                (size, first) = (size / 2, 2 * first);
            }
            while size > 4 {
                for (i, block) in data.chunks_exact_mut(size).enumerate() {
                    self.split_twice(block, first + i);
                }
                (size, first) = (size / 4, 4 * first);
            }
            if size == 4 {
                for (i, block) in data.as_chunks_mut::<4>().0.iter_mut().enumerate() {
                    self.split_twice(block, first + i);
                }
            }
        });
    }

    /// From the node's leaves to its coefficients times its length, narrow throughout.
    pub(super) fn inverse(self, data: &mut [Vector], node: usize) {
        vectorised!(self.field.simd(), {
            let length = data.len();
            if length > CACHED_VECTORS {
                for (i, quarter) in data.chunks_exact_mut(length / 4).enumerate() {
                    self.inverse(quarter, 4 * node + i);
                }
                return self.join_twice(data, node);
            }
            for (i, block) in data.as_chunks_mut::<4>().0.iter_mut().enumerate() {
                self.join_twice(block, node * (length / 4) + i);
            }
            let mut size = 16;
            while size <= length {
                for (i, block) in data.chunks_exact_mut(size).enumerate() {
                    self.join_twice(block, node * (length >> size.ilog2()) + i);
                }
                size *= 4;
            }
            if length.ilog2() % 2 == 1 {
                let (plus, minus) = data.split_at_mut(length / 2);
                self.join_once(plus, minus, node);
            }
        });
    }

    /// Multiplies each leaf of a by that of b, or by itself. Pair i has the parent i.
    pub(super) fn multiply_leaves(self, a: &mut [Vector], b: Option<&[Vector]>) {
        vectorised!(self.field.simd(), {
            let (field, roots) = (self.field, self.roots);
            let pairs = a.as_chunks_mut().0.iter_mut().enumerate();
            match b {
                Some(b) => {
                    for ((i, a), b) in pairs.zip(b.as_chunks().0) {
                        *a = field.mul_leaves(a, Some(b), roots, i);
                    }
                }
                None => {
                    for (i, a) in pairs {
                        *a = field.mul_leaves(a, None, roots, i);
                    }
                }
            }
        });
    }

    #[inline(always)]
    pub(super) fn split_once(self, data: &mut [Vector], node: usize) {
        let (w, (low, high)) = (self.roots.root(node), data.split_at_mut(data.len() / 2));
        for (low, high) in low.iter_mut().zip(high) {
            (*low, *high) = self.field.split(*low, *high, w);
        }
    }

    #[inline(always)]
    pub(super) fn join_once(self, plus: &mut [Vector], minus: &mut [Vector], node: usize) {
        let undo = self.roots.undo(node);
        for (plus, minus) in plus.iter_mut().zip(minus) {
            (*plus, *minus) = self.field.join(*plus, *minus, undo);
        }
    }

    #[inline(always)]
    fn split_twice(self, data: &mut [Vector], node: usize) {
        let roots = self.roots;
        let roots = [roots.root(node), roots.root(2 * node), roots.root(2 * node + 1)];
        for ((a, b), (c, d)) in quarters(data) {
            [*a, *b, *c, *d] = self.field.split_twice([*a, *b, *c, *d], roots);
        }
    }

    #[inline(always)]
    fn join_twice(self, data: &mut [Vector], node: usize) {
        let undos = self.roots.undo_family(node);
        for ((a, b), (c, d)) in quarters(data) {
            [*a, *b, *c, *d] = self.field.join_twice([*a, *b, *c, *d], undos);
        }
    }
}

type Pair<'a> = (&'a mut Vector, &'a mut Vector);

/// The vectors at the same place in each quarter.
#[inline(always)]
fn quarters(data: &mut [Vector]) -> impl Iterator<Item = (Pair<'_>, Pair<'_>)> {
    let quarter = data.len() / 4;
    let (low, high) = data.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    a.iter_mut().zip(b).zip(c.iter_mut().zip(d))
}
