//! Arithmetic modulo one number: the public type, and the choice of representation for its loops.

mod fixed;
mod form;
mod lazy;
mod loops;
mod montgomery;
mod pace;
mod plain;
mod residues;
mod ring;
mod table;
pub(crate) mod traced;
mod vector;
mod watched;
mod weighted;

use std::fmt;

pub use self::residues::{Residue, Residues};

use self::fixed::Fixed;
use self::form::Form;
use self::lazy::Lazy;
use self::montgomery::Montgomery;
use self::pace::{Pace, Stopped};
use self::plain::Plain;
use self::ring::Job;
use self::table::Tabled;
use self::vector::VectorMontgomery;
use self::weighted::Weighted;
use crate::kernel::{Portable, RowSet, Rows, with_multiplier};
use crate::machine::Machine;
use crate::tally::tally_multiplications;
use crate::{Error, Natural};

/// A positive number to compute modulo.
///
/// Operands may be of any size and results are reduced. The single steps cost a product and a
/// division. The loops, from [`pow`](Self::pow) on, convert to the fastest representation and back,
/// which costs a few steps and then makes each step several times cheaper. [`Residues`] keeps values
/// in that representation between steps. Large numbers h·2^e ± 1 whose h fits a word, Mersenne's
/// among them, are recognised and reduced by their form.
///
/// ```
/// use arith::{Modulus, Natural};
///
/// let n = Modulus::new(&Natural::from(341u32))?;
/// assert_eq!(n.pow(&Natural::from(3u8), &Natural::from(340u32)), 56);
/// # Ok::<(), arith::Error>(())
/// ```
#[derive(Clone)]
pub struct Modulus {
    n: Natural,
    form: Option<Form>,
}

impl Modulus {
    /// Fails if n is zero.
    pub fn new(n: &Natural) -> Result<Self, Error> {
        if n.is_zero() {
            return Err(Error::ZeroModulus);
        }
        Ok(Self { n: n.clone(), form: Form::of(n) })
    }

    /// The modulus n.
    #[inline]
    pub fn value(&self) -> &Natural {
        &self.n
    }

    /// a mod n.
    pub fn reduce(&self, a: &Natural) -> Natural {
        match self.useful_form(Machine::current()) {
            _ if *a < self.n => a.clone(),
            Some(form) if a.bits() <= 2 * self.n.bits() => form.reduce(a, &self.n),
            _ => a % &self.n,
        }
    }

    /// a + b.
    pub fn add(&self, a: &Natural, b: &Natural) -> Natural {
        below(self.reduce(a) + self.reduce(b), &self.n)
    }

    /// a − b.
    pub fn sub(&self, a: &Natural, b: &Natural) -> Natural {
        below(self.reduce(a) + &self.n - self.reduce(b), &self.n)
    }

    /// −a.
    pub fn neg(&self, a: &Natural) -> Natural {
        self.sub(&Natural::ZERO, a)
    }

    /// a·b.
    pub fn mul(&self, a: &Natural, b: &Natural) -> Natural {
        tally_multiplications(1);
        self.reduce(&(a * b))
    }

    /// a².
    pub fn square(&self, a: &Natural) -> Natural {
        self.mul(a, a)
    }

    /// base^exponent, by sliding windows. Base 2 needs no products but the squares.
    pub fn pow(&self, base: &Natural, exponent: &Natural) -> Natural {
        unwatched(|pace| self.paced_pow(base, exponent, Machine::current().textbook, pace))
    }

    /// base^exponent by square-and-multiply, one bit at a time from the top.
    pub fn pow_textbook(&self, base: &Natural, exponent: &Natural) -> Natural {
        unwatched(|pace| self.paced_pow(base, exponent, true, pace))
    }

    /// x^(2^count).
    pub fn square_repeatedly(&self, x: &Natural, count: u64) -> Natural {
        unwatched(|pace| self.paced_squarings(x, 0, count, pace))
    }

    /// Repeats x ← x² − 2, which doubles the index of a Lucas sequence with Q = 1. It is also the
    /// step of the Lucas–Lehmer test.
    pub fn lucas_doublings(&self, x: &Natural, count: u64) -> Natural {
        unwatched(|pace| self.paced_squarings(x, 2, count, pace))
    }

    /// V_k and V_(k+1) of the Lucas sequence V_0 = 2, V_1 = p, V_(j+1) = p·V_j − V_(j−1).
    pub fn lucas_ladder(&self, p: &Natural, k: &Natural) -> (Natural, Natural) {
        unwatched(|pace| self.paced_ladder(p, k, pace))
    }

    fn paced_pow(
        &self,
        base: &Natural,
        exponent: &Natural,
        bit_by_bit: bool,
        pace: Pace,
    ) -> Result<Natural, Stopped> {
        let base = self.reduce(base);
        if exponent.is_zero() {
            Ok(self.reduce(&Natural::ONE))
        } else if base == 2 && !bit_by_bit {
            self.run((loops::PowerOfTwo { exponent }, pace))
        } else {
            let window = if bit_by_bit { 1 } else { loops::window_for(exponent) };
            self.run((loops::Power { base, exponent, window }, pace))
        }
    }

    /// Repeats x ← x² − `less`.
    fn paced_squarings(
        &self,
        x: &Natural,
        less: u8,
        count: u64,
        pace: Pace,
    ) -> Result<Natural, Stopped> {
        let addend = (less != 0).then(|| self.neg(&less.into()));
        self.run((loops::Squarings { start: self.reduce(x), addend, count }, pace))
    }

    fn paced_ladder(
        &self,
        p: &Natural,
        k: &Natural,
        pace: Pace,
    ) -> Result<(Natural, Natural), Stopped> {
        let two = Natural::from(2u8);
        let (start, negated) = ([self.reduce(&two), self.reduce(p)], [self.neg(&two), self.neg(p)]);
        self.run((loops::LucasLadder { start, negated, index: k }, pace))
    }

    fn useful_form(&self, machine: &Machine) -> Option<Form> {
        let least = match self.form? {
            Form::Mersenne { .. } => machine.from.mersenne_form,
            Form::Proth { .. } | Form::Riesel { .. } => machine.from.special_form,
        };
        self.form.filter(|_| self.n.limbs().len() >= least)
    }

    /// Whether loops run by a form of n that beats Montgomery's reduction.
    pub(crate) fn reduces_by_form(&self) -> bool {
        self.useful_form(Machine::current()).is_some()
    }

    /// Runs a loop in the representation that suits the modulus and the machine.
    fn run<J: Job>(&self, job: J) -> J::Output {
        let (machine, n) = (Machine::current(), &self.n);
        let (from, size) = (&machine.from, n.limbs().len());
        if let Some(Form::Mersenne { exponent }) = self.form
            && size >= from.weighted_transform
            && let Some(layout) = weighted::Layout::for_exponent(exponent)
        {
            return job.run(Weighted::new(machine.vectors, layout));
        }
        if let Some(form) = self.useful_form(machine) {
            return job.run(Plain::by_form(n, form));
        }
        if size >= from.barrett {
            return job.run(Plain::by_reciprocal(n));
        }
        // A table needs no inverse, so it serves an even modulus too.
        if size >= from.vector_reduction && (n.is_odd() || machine.vectors.uses_doubles()) {
            return with_multiplier!(
                machine.vectors,
                |halves| job.run(Lazy::new(VectorMontgomery::new(halves, n))),
                |fma| job.run(Lazy::new(Tabled::new(fma, n)))
            );
        }
        if n.is_even() || machine.textbook {
            return job.run(Plain::by_division(n));
        }
        match machine.rows {
            RowSet::Counted => job.run(Montgomery::new(machine, n)),
            RowSet::Portable => run_on_limbs(job, machine, Portable, n),
            RowSet::Adx(adx) => run_on_limbs(job, machine, adx.short(), n),
        }
    }
}

/// Runs a loop in Montgomery's representation on limbs, with the length known if it is small.
fn run_on_limbs<J: Job>(
    job: J,
    machine: &'static Machine,
    rows: impl Rows,
    n: &Natural,
) -> J::Output {
    match n.limbs().len() {
        1 => job.run(Fixed::<_, 1>::new(Portable, n)),
        2 => job.run(Fixed::<_, 2>::new(rows, n)),
        3 => job.run(Fixed::<_, 3>::new(rows, n)),
        4 => job.run(Fixed::<_, 4>::new(rows, n)),
        5 => job.run(Fixed::<_, 5>::new(rows, n)),
        6 => job.run(Fixed::<_, 6>::new(rows, n)),
        7 => job.run(Fixed::<_, 7>::new(rows, n)),
        8 => job.run(Fixed::<_, 8>::new(rows, n)),
        _ => job.run(Montgomery::new(machine, n)),
    }
}

impl fmt::Debug for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Modulus").field(&self.n).finish()
    }
}

impl Natural {
    /// This to the power `exponent`, modulo `modulus`. Fails if the modulus is zero.
    pub fn pow_mod(&self, exponent: &Self, modulus: &Self) -> Result<Self, Error> {
        Ok(Modulus::new(modulus)?.pow(self, exponent))
    }
}

fn unwatched<T>(job: impl FnOnce(Pace) -> Result<T, Stopped>) -> T {
    job(Pace::UNWATCHED).unwrap_or_else(|Stopped| unreachable!("only a listener stops a loop"))
}

/// a mod n, for an a that is only a few times n.
pub(crate) fn below(mut a: Natural, n: &Natural) -> Natural {
    while a >= *n {
        a -= n;
    }
    a
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_long_modulus_of_special_form_is_kept_out_of_the_lanes() {
        let by_form = |bits, less| {
            Modulus::new(&(Natural::power_of_two(bits) - less)).unwrap().reduces_by_form()
        };
        assert_eq!([by_form(20_000, 1), by_form(20_000, 3), by_form(7, 1)], [true, false, false]);
    }
}
