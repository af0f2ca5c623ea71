//! The counters that the kernels add to as they run. [`crate::cost`] turns them on and reads them.

use std::cell::Cell;

// The totals only grow. A measurement is the difference of two readings, so measurements nest.
thread_local! {
    pub(crate) static MEASURING: Cell<bool> = const { Cell::new(false) };
    pub(crate) static MULTIPLICATIONS: Cell<u64> = const { Cell::new(0) };
    pub(crate) static LIMB_OPERATIONS: Cell<u64> = const { Cell::new(0) };
}

/// Whether this thread is inside [`measure`](crate::cost::measure), where work must not be handed
/// to other threads.
#[inline]
pub fn is_measuring() -> bool {
    // The benchmarks build a copy without counters, to measure what they cost.
    !cfg!(uncounted) && MEASURING.get()
}

/// Counts steps that the caller took on bare words, such as those of a sieve, as limb operations.
/// Outside a measurement it does nothing.
#[inline]
pub fn tally_word_operations(count: u64) {
    if is_measuring() {
        LIMB_OPERATIONS.set(LIMB_OPERATIONS.get() + count);
    }
}

#[inline]
pub(crate) fn tally_limbs(count: usize) {
    tally_word_operations(count as u64);
}

#[inline]
pub(crate) fn tally_multiplications(count: usize) {
    if is_measuring() {
        MULTIPLICATIONS.set(MULTIPLICATIONS.get() + count as u64);
    }
}
