//! How a long loop reports its progress, and learns that it should stop.

/// The listener stopped the loop.
pub(super) struct Stopped;

/// Is told the steps done and the steps in all.
pub(super) type Listener<'a> = &'a mut dyn FnMut(u64, u64) -> Result<(), Stopped>;

/// Counts a loop's products, and calls the listener once in so many.
pub(super) struct Pace<'a> {
    listener: Option<Listener<'a>>,
    period: u64,
    left: u64,
}

impl<'a> Pace<'a> {
    /// For a loop that nobody watches.
    pub(super) const UNWATCHED: Self = Self { listener: None, period: u64::MAX, left: u64::MAX };

    /// Reports every few milliseconds, for a modulus of this length.
    pub(super) fn new(modulus_bits: u64, listener: Listener<'a>) -> Self {
        // A product is quadratic up to a few hundred words, and nearly linear from there on.
        let words = modulus_bits.div_ceil(64);
        let nanoseconds = 20 + words * words.min(256) / 2;
        let period = (4_000_000 / nanoseconds).max(1);
        Self { listener: Some(listener), period, left: period }
    }

    /// To be called about once for each product.
    #[inline]
    pub(super) fn step(&mut self, done: u64, total: u64) -> Result<(), Stopped> {
        self.left -= 1;
        if self.left == 0 { self.report(done, total) } else { Ok(()) }
    }

    #[cold]
    fn report(&mut self, done: u64, total: u64) -> Result<(), Stopped> {
        self.left = self.period;
        self.listener.as_mut().map_or(Ok(()), |listener| listener(done, total))
    }
}
