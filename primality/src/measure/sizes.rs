//! Which sizes stand for a range.

/// A range that is not doubled through is cut into at most this many steps.
const MOST_EQUAL_STEPS: u64 = 8;

/// Sizes from `from` to `to` bits, both included. They double, which spaces them evenly on a
/// logarithmic axis. A range that is too narrow for three doublings takes equal steps, and so does
/// one within a word, where the exponential methods live.
///
/// ```
/// use primality::measure::sizes_between;
///
/// assert_eq!(sizes_between(100, 1000), [100, 200, 400, 1000]);
/// assert_eq!(sizes_between(8, 20), [8, 10, 12, 14, 16, 18, 20]);
/// ```
pub fn sizes_between(from: u64, to: u64) -> Vec<u64> {
    if from == 0 || from > to {
        return Vec::new();
    }
    let doubles = to > 64 && to / from >= 8;
    let equal_step = (to - from).div_ceil(MOST_EQUAL_STEPS);
    let mut sizes = vec![from];
    let mut size = from;
    while size < to {
        let step = if doubles { size } else { equal_step };
        // A last step much shorter than the others would give a slope that is mostly noise.
        let is_last = to - size < step.saturating_add(step / 2 + 1);
        size = if is_last { to } else { size + step };
        sizes.push(size);
    }
    sizes
}
