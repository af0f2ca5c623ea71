//! The loops of a [`Modulus`] again, for jobs long enough to be watched and cancelled.

use super::Modulus;
use super::pace::{Pace, Stopped};
use crate::Natural;
use crate::machine::Machine;

impl Modulus {
    /// [`pow`](Self::pow), with progress.
    ///
    /// After every few milliseconds of work `progress` is told how many steps are done and how many
    /// there are, so a short job never calls it. An error from it ends the job and is returned.
    ///
    /// ```
    /// use arith::{Modulus, Natural};
    ///
    /// let n = Modulus::new(&(Natural::power_of_two(30_000) - 3))?;
    /// let impatient = |done, _total| if done < 100 { Ok(()) } else { Err("enough") };
    /// assert_eq!(n.try_pow(&Natural::from(3u8), n.value(), impatient), Err("enough"));
    /// # Ok::<(), arith::Error>(())
    /// ```
    pub fn try_pow<E>(
        &self,
        base: &Natural,
        exponent: &Natural,
        progress: impl FnMut(u64, u64) -> Result<(), E>,
    ) -> Result<Natural, E> {
        let bit_by_bit = Machine::current().textbook;
        self.watch(progress, |pace| self.paced_pow(base, exponent, bit_by_bit, pace))
    }

    /// [`square_repeatedly`](Self::square_repeatedly), with progress as in
    /// [`try_pow`](Self::try_pow).
    pub fn try_square_repeatedly<E>(
        &self,
        x: &Natural,
        count: u64,
        progress: impl FnMut(u64, u64) -> Result<(), E>,
    ) -> Result<Natural, E> {
        self.watch(progress, |pace| self.paced_squarings(x, 0, count, pace))
    }

    /// [`lucas_doublings`](Self::lucas_doublings), with progress as in [`try_pow`](Self::try_pow).
    pub fn try_lucas_doublings<E>(
        &self,
        x: &Natural,
        count: u64,
        progress: impl FnMut(u64, u64) -> Result<(), E>,
    ) -> Result<Natural, E> {
        self.watch(progress, |pace| self.paced_squarings(x, 2, count, pace))
    }

    /// [`lucas_ladder`](Self::lucas_ladder), with progress as in [`try_pow`](Self::try_pow).
    pub fn try_lucas_ladder<E>(
        &self,
        p: &Natural,
        k: &Natural,
        progress: impl FnMut(u64, u64) -> Result<(), E>,
    ) -> Result<(Natural, Natural), E> {
        self.watch(progress, |pace| self.paced_ladder(p, k, pace))
    }

    /// Keeps the caller's error aside, so that the loops are compiled once for all callers.
    fn watch<T, E>(
        &self,
        mut progress: impl FnMut(u64, u64) -> Result<(), E>,
        job: impl FnOnce(Pace) -> Result<T, Stopped>,
    ) -> Result<T, E> {
        let mut reason = None;
        let mut listener = |done, total| {
            reason = progress(done, total).err();
            if reason.is_some() { Err(Stopped) } else { Ok(()) }
        };
        let result = job(Pace::new(self.n.bits(), &mut listener));
        result.map_err(|Stopped| reason.expect("only the listener stops a loop"))
    }
}
