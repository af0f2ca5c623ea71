//! The roots of unity that the nodes of the tree split with.
//!
//! Node i splits with w_i, where w_0 = 1, w_2i² = w_i and w_(2i+1)² = −w_i.

use std::sync::{Arc, Mutex, PoisonError};

use super::prime::{Factor, Form, Prime};

/// The roots for one prime, in one form.
#[derive(Clone, Copy)]
pub(crate) struct Roots<'a> {
    table: &'a [Factor],
    minus_one: Factor,
}

impl Roots<'_> {
    /// Lends the roots for a transform of this many vectors.
    ///
    /// The table is kept for the life of the process, and grows as longer transforms ask for it.
    #[inline]
    pub(super) fn with(prime: Prime, form: Form, vectors: usize, job: impl FnOnce(Roots)) {
        let table = shared_table(prime, form, vectors * form.parts() / 2);
        job(Roots { table: &table, minus_one: prime.minus_one[form as usize] });
    }

    #[inline(always)]
    pub(super) fn root(self, node: usize) -> Factor {
        self.table[node]
    }

    /// −1/w_i. Within a level, the root at the mirrored place is just that.
    #[inline(always)]
    pub(super) fn undo(self, node: usize) -> Factor {
        match node.checked_ilog2() {
            Some(level) => self.table[node ^ ((1 << level) - 1)],
            None => self.minus_one,
        }
    }

    /// [`undo`](Self::undo) for a node and its two children.
    #[inline(always)]
    pub(super) fn undo_family(self, node: usize) -> [Factor; 3] {
        let Some(level) = node.checked_ilog2() else {
            return [self.minus_one, self.minus_one, self.table[1]];
        };
        let mirrored = node ^ ((1 << level) - 1);
        [self.table[mirrored], self.table[2 * mirrored + 1], self.table[2 * mirrored]]
    }
}

fn shared_table(prime: Prime, form: Form, count: usize) -> Arc<Vec<Factor>> {
    type Table = Mutex<Option<Arc<Vec<Factor>>>>;
    static TABLES: [[Table; 2]; 3] = [const { [const { Mutex::new(None) }; 2] }; 3];
    let mut table =
        TABLES[prime.index][form as usize].lock().unwrap_or_else(PoisonError::into_inner);
    table.take_if(|table| table.len() < count);
    Arc::clone(table.get_or_insert_with(|| Arc::new(build(prime, form, count))))
}

/// w_(j + m) = w_j·ω for j < m, where m is a power of 2 and ω has order 4m.
fn build(prime: Prime, form: Form, count: usize) -> Vec<Factor> {
    let order = prime.value - 1;
    let non_residue = (2..).find(|&g| prime.pow(g, order / 2) == order).expect("p is prime");
    let mut roots = Vec::with_capacity(count);
    roots.push(form.unit() % prime.value);
    while roots.len() < count {
        let omega = prime.pow(non_residue, order / (4 * roots.len() as u64));
        let omega = prime.factor(Form::Montgomery, omega);
        for j in 0..roots.len() {
            roots.push(prime.scale(roots[j], omega));
        }
    }
    roots.into_iter().map(|root| prime.scaled_factor(form, root)).collect()
}
