//! The bases and parameters of the blocks for n − 1 and n + 1, once their Qs are known.
//!
//! For a prime n at least half of all choices serve, so each search is short. With one large Q
//! nearly all do, so a few blocks are simply offered to the verifier.

use arith::{Modulus, Natural};

use super::crew::{batch_size, powers};
use crate::verifier::{Block, Reason};
use crate::{Cancelled, Control};

/// How many blocks to offer. More than one is needed only if n divides some small a^M ± 1.
const OFFERS: usize = 4;

/// The small numbers to try. Under the extended Riemann hypothesis a prime needs no others (Bach).
fn choices(n: &Natural) -> impl Iterator<Item = Natural> {
    (2..n.bits().saturating_mul(n.bits())).map(Natural::from)
}

/// The small numbers whose Jacobi symbol over the odd n is −1.
pub(super) fn non_squares(n: &Natural) -> impl Iterator<Item = Natural> {
    choices(n).filter(move |value| value.jacobi(n) == Ok(-1))
}

/// The block for primes `qs` of n − 1 that start with 2 and whose full powers suffice. It is `None`
/// if a result is met that is impossible for a prime.
pub(crate) fn bls5(
    n: &Natural,
    qs: &[Natural],
    control: Control,
) -> Result<Option<Block>, Cancelled> {
    let modulus = Modulus::new(n).expect("n is above its Qs");
    let exponents: Vec<_> = qs.iter().map(|q| (n - 1) / q).collect();
    let mut bases = vec![None; qs.len()];
    for a in choices(n) {
        // For Q = 2 the base must not be a square, which the Jacobi symbol shows without a power.
        let is_open = |&i: &usize| bases[i].is_none() && (i > 0 || a.jacobi(n) == Ok(-1));
        let open: Vec<_> = (0..qs.len()).filter(is_open).collect();
        for batch in open.chunks(batch_size(n.bits())) {
            let report = || control.report("finding bases", batch[0] as u64, Some(qs.len() as u64));
            report()?;
            let wanted: Vec<_> = batch.iter().map(|&i| (&modulus, &a, &exponents[i])).collect();
            for (&i, power) in batch.iter().zip(powers(&wanted, control)?) {
                if power.is_one() {
                    continue;
                }
                let is_root_of_one = modulus.try_pow(&power, &qs[i], |_, _| report())?.is_one();
                if !is_root_of_one || !(power - 1).gcd(n).is_one() {
                    return Ok(None);
                }
                bases[i] = Some(a.clone());
            }
        }
        if bases.iter().all(Option::is_some) {
            let pairs = qs.iter().cloned().zip(bases.into_iter().flatten()).collect();
            return Ok(Some(Block { n: n.clone(), reason: Reason::Bls5 { pairs } }));
        }
    }
    Ok(None)
}

/// Blocks for a prime `q` of n − 1 above √n.
pub(super) fn pocklington(q: &Natural) -> Vec<Reason> {
    let bases: [u64; OFFERS] = [2, 3, 5, 7];
    bases.map(|a| Reason::Pocklington { q: q.into(), a: a.into() }).into()
}

/// Blocks for a prime `q` of n + 1 above √n/2.
///
/// Modulo a prime, V_((n+1)/2) vanishes when neither LQ nor D = LP² − 4·LQ is a square. LP is the
/// one that Primo's format implies.
pub(super) fn bls15(n: &Natural, q: &Natural) -> Vec<Reason> {
    let with_lp = non_squares(n).map(|lq| (if lq.is_odd() { 2u64 } else { 1 }, lq));
    let suitable = with_lp.filter(|(lp, lq)| (n + lp * lp - (lq << 2)).jacobi(n) == Ok(-1));
    let reason =
        |(lp, lq): (u64, Natural)| Reason::Bls15 { q: q.into(), lp: lp.into(), lq: lq.into() };
    suitable.take(OFFERS).map(reason).collect()
}
