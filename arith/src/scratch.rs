//! Working space that is lent for the length of a call, so that small jobs do not allocate.

use std::cell::Cell;
use std::thread::LocalKey;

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

/// A thread keeps up to 16 MiB of each kind between calls. Fresh pages would cost as much as a
/// transform.
const KEPT_BYTES: usize = 1 << 24;

thread_local! {
    static VECTORS: Cell<Vec<Vector>> = const { Cell::new(Vec::new()) };
    static WORDS: Cell<Vec<u64>> = const { Cell::new(Vec::new()) };
}

/// Lends `length` vectors, which hold whatever the last borrower left.
#[inline]
pub(crate) fn with_vectors<T>(length: usize, job: impl FnOnce(&mut [Vector]) -> T) -> T {
    borrow(&VECTORS, length, job)
}

/// Lends `length` words, which hold whatever the last borrower left.
#[inline]
pub(crate) fn with_words<T>(length: usize, job: impl FnOnce(&mut [u64]) -> T) -> T {
    borrow(&WORDS, length + SLACK, |words| job(aligned(words)))
}

/// The words that [`aligned`] takes from a slice.
pub(crate) const SLACK: usize = 3;

/// The part of a slice that starts where a quad does not straddle two cache lines.
#[inline(always)]
pub(crate) fn aligned(words: &mut [u64]) -> &mut [u64] {
    let (skipped, length) = (words.as_ptr().addr().wrapping_neg() / 8 % 4, words.len() - SLACK);
    &mut words[skipped..][..length]
}

#[inline]
fn borrow<E: Clone + Default, T>(
    pool: &'static LocalKey<Cell<Vec<E>>>,
    length: usize,
    job: impl FnOnce(&mut [E]) -> T,
) -> T {
    // The pool is gone if this is called from a destructor while the thread ends.
    let mut elements = pool.try_with(Cell::take).unwrap_or_default();
    if elements.len() < length {
        drop(elements);
        elements = vec![E::default(); length];
    }
    let result = job(&mut elements[..length]);
    if size_of_val(&elements[..]) <= KEPT_BYTES {
        pool.try_with(|pool| pool.set(elements)).ok();
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_thread_keeps_its_vectors_unless_they_are_many() {
        let mark = Vector([7; 8]);
        for (length, kept) in [(4, true), (KEPT_BYTES / 64 + 1, false)] {
            with_vectors(length, |vectors| vectors[0] = mark);
            assert_eq!(with_vectors(4, |vectors: &mut [Vector]| vectors[0] == mark), kept);
        }
    }
}
