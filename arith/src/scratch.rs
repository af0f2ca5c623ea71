//! Working space that is lent for the length of a call, so that small jobs do not allocate.

use std::cell::Cell;

use crate::kernel::Vector;
use crate::limb::Limb;

/// Lends `length` limbs.
#[inline(always)]
pub(crate) fn with_limbs<T>(length: usize, job: impl FnOnce(&mut [Limb]) -> T) -> T {
    let (mut small, mut medium, mut large);
    job(if length <= 32 {
        small = [0; 32];
        &mut small[..length]
    } else if length <= 128 {
        medium = [0; 128];
        &mut medium[..length]
    } else {
        large = vec![0; length];
        &mut large
    })
}

/// A thread keeps up to 16 MiB between calls. Fresh pages would cost as much as a transform.
const KEPT_VECTORS: usize = 1 << 18;

thread_local! {
    static VECTORS: Cell<Vec<Vector>> = const { Cell::new(Vec::new()) };
}

/// Lends `length` vectors, which hold whatever the last borrower left.
#[inline]
pub(crate) fn with_vectors<T>(length: usize, job: impl FnOnce(&mut [Vector]) -> T) -> T {
    // The pool is gone if this is called from a destructor while the thread ends.
    let mut vectors = VECTORS.try_with(Cell::take).unwrap_or_default();
    if vectors.len() < length {
        drop(vectors);
        vectors = vec![Vector::ZERO; length];
    }
    let result = job(&mut vectors[..length]);
    if vectors.len() <= KEPT_VECTORS {
        VECTORS.try_with(|pool| pool.set(vectors)).ok();
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_thread_keeps_its_vectors_unless_they_are_many() {
        let mark = Vector([7; 8]);
        for (length, kept) in [(4, true), (KEPT_VECTORS + 1, false)] {
            with_vectors(length, |vectors| vectors[0] = mark);
            assert_eq!(with_vectors(4, |vectors| vectors[0] == mark), kept);
        }
    }
}
