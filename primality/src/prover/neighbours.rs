//! A short cut by the factors of n − 1 or n + 1.
//!
//! A third of the bits of n − 1, or one prime of n + 1 above √n/2, gives a block at the cost of a
//! few powers. A random prime seldom has them, but h·2^e + 1, n! + 1 and their kin do, at sizes that
//! no curve could reach, and so may a number whose factors are offered.

use arith::Natural;

use super::blocks;
use crate::factor::Factoring;
use crate::verifier::{Format, Reason, cube_root};
use crate::{Cancelled, Control};

/// The factorizations of n − 1 and n + 1, under way.
pub(super) struct Neighbours {
    pub(super) n: Natural,
    pub(super) below: Factoring,
    pub(super) above: Factoring,
}

/// The primes that a block would rest on.
pub(super) enum ShortCut {
    /// Primes of n − 1, ascending from 2, for BLS5.
    Several(Vec<Natural>),
    /// One prime of n − 1.
    Below(Natural),
    /// One prime of n + 1.
    Above(Natural),
}

impl Neighbours {
    /// Does the trial division, and splits by the `offered` factors.
    pub(super) fn new(n: &Natural, offered: &[Natural], control: Control) -> Self {
        let mut hints = offered.to_vec();
        // Below a Mersenne number lies 2(2^e − 1), which 2^d − 1 divides for each divisor d of e.
        if (n + 1).is_power_of_two() {
            let e = n.bits() - 1;
            let divisors = (2..e).filter(|&d| e.is_multiple_of(d));
            hints.extend(divisors.map(|d| Natural::power_of_two(d) - 1));
        }
        let [below, above] = [n - 1, n + 1].map(|it| Factoring::new(&it, &hints, control));
        Self { n: n.clone(), below, above }
    }

    /// The rounds of factoring that cost a few percent of what the curves would. Each round costs
    /// three times the last, and the curves' work grows with the square of the bits, in products.
    pub(super) fn rounds_worth_trying(&self) -> usize {
        match self.n.bits() {
            ..1024 => 0,
            bits @ ..4096 => 1 + usize::from(bits >= 3000),
            bits => 2 + (bits / 1024 * bits / (16 * 1024)).ilog(3) as usize,
        }
    }

    /// Factors on, for at most `rounds` rounds, until there is a short cut that `format` can hold.
    /// With no round it only tests the parts that it has. Only `is_usable` primes count.
    pub(super) fn short_cut(
        &mut self,
        rounds: usize,
        format: Format,
        is_usable: impl Fn(&Natural) -> bool,
        control: Control,
    ) -> Result<Option<ShortCut>, Cancelled> {
        loop {
            if let Some(short_cut) = self.conclude(format, &is_usable) {
                return Ok(Some(short_cut));
            }
            // Only a prime above √n/2 is of use in n + 1.
            let has_room =
                self.above.unfactored().is_some_and(|rest| suffices_above(&self.n, &rest));
            let sides = [Some(&mut self.below), has_room.then_some(&mut self.above)];
            let open = sides.into_iter().flatten().filter_map(|side| Some((side.effort()?, side)));
            match open.min_by_key(|&(spent, _)| spent) {
                Some((spent, side)) if spent <= rounds => _ = side.step(control)?,
                _ => return Ok(None),
            }
        }
    }

    fn conclude(&self, format: Format, is_usable: &impl Fn(&Natural) -> bool) -> Option<ShortCut> {
        let n = &self.n;
        let largest =
            |side: &Factoring| side.primes().next_back().map(|(q, _)| q.clone()).filter(is_usable);
        let below = match format {
            Format::Primo => largest(&self.below).filter(|q| q.square() > *n).map(ShortCut::Below),
            _ => self.enough_primes(is_usable).map(ShortCut::Several),
        };
        below.or_else(|| largest(&self.above).filter(|q| suffices_above(n, q)).map(ShortCut::Above))
    }

    /// A few primes of n − 1 that suffice for BLS5, in ascending order.
    fn enough_primes(&self, is_usable: &impl Fn(&Natural) -> bool) -> Option<Vec<Natural>> {
        let mut usable: Vec<_> = self.below.primes().filter(|(q, _)| is_usable(q)).collect();
        // Words need no proof, and of the other primes the small ones are the easiest to prove.
        let words = usable.iter().take_while(|(q, _)| q.bits() <= 64).count();
        let count =
            (words..=usable.len()).find(|&count| self.suffices(&product(&usable[..count])))?;
        // Each Q costs the verifier a power, so the largest prime powers are taken, after 2.
        usable[1..count].sort_by_cached_key(|&(q, exponent)| std::cmp::Reverse(q.pow(exponent)));
        let (mut qs, mut factored) = (Vec::new(), Natural::ONE);
        for &(q, exponent) in &usable[..count] {
            qs.push(q.clone());
            factored *= q.pow(exponent);
            if self.suffices(&factored) {
                break;
            }
        }
        qs.sort();
        Some(qs)
    }

    fn suffices(&self, f: &Natural) -> bool {
        cube_root::is_within_bound(&self.n, f) && cube_root::factor(&self.n, f).is_none()
    }

    /// The size of the factored part of n − 1.
    pub(super) fn factored_bits(&self) -> u64 {
        product(&self.below.primes().collect::<Vec<_>>()).bits()
    }
}

impl ShortCut {
    /// Blocks for n, of which the verifier will accept one if n and the primes are prime.
    pub(super) fn reasons(&self, n: &Natural, control: Control) -> Result<Vec<Reason>, Cancelled> {
        Ok(match self {
            Self::Several(qs) => {
                Vec::from_iter(blocks::bls5(n, qs, control)?.map(|block| block.reason))
            }
            Self::Below(q) => blocks::pocklington(q),
            Self::Above(q) => blocks::bls15(n, q),
        })
    }
}

fn product(primes: &[(&Natural, u64)]) -> Natural {
    primes.iter().map(|&(prime, exponent)| prime.pow(exponent)).product()
}

/// Whether BLS15 can conclude from `q`, a prime of n + 1.
fn suffices_above(n: &Natural, q: &Natural) -> bool {
    q.is_odd() && ((q << 1) - 1).square() > *n
}
