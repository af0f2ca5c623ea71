//! Finding the bases and parameters of a block, once its Qs are known.
//!
//! For a prime n at least half of all choices serve, so each search is short. A search that meets
//! a result impossible for a prime gives `None`.

use arith::{Modulus, Natural, pow_mod_batch};

use crate::verifier::{Block, Reason};
use crate::{Cancelled, Control};

/// Whether n is within BLS5's bound for `f`, an even divisor of n − 1 that is prime to its
/// cofactor. That takes about a third of the bits of n.
pub(crate) fn suffices(n: &Natural, f: &Natural) -> bool {
    let r = (n - 1) / f % (f << 1);
    *n < (f + 1) * (f * ((f << 1) + r - 1) + 1)
}

/// Whether BLS5 can conclude from `f`: n is within the bound, and is not (cF + 1)(dF + 1).
pub(super) fn suffices_below(n: &Natural, f: &Natural) -> bool {
    let splits = || {
        let (s, r) = ((n - 1) / f / (f << 1), (n - 1) / f % (f << 1));
        !s.is_zero() && r.square().checked_sub(&(s << 3)).is_some_and(|value| value.is_square())
    };
    suffices(n, f) && !splits()
}

/// Whether BLS15 can conclude from `q`, a prime of n + 1.
pub(super) fn suffices_above(n: &Natural, q: &Natural) -> bool {
    q.is_odd() && ((q << 1) - 1).square() > *n
}

/// The small numbers to try. Under the extended Riemann hypothesis a prime needs no others (Bach).
fn choices(n: &Natural) -> impl Iterator<Item = Natural> {
    (2..n.bits().pow(2)).map(Natural::from)
}

/// The block for primes `qs` of n − 1 that start with 2 and whose full powers suffice.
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
        for batch in open.chunks(arith::batch_width()) {
            control.report("finding bases", batch[0] as u64, Some(qs.len() as u64))?;
            let powers: Vec<_> = batch.iter().map(|&i| (&modulus, &a, &exponents[i])).collect();
            for (&i, power) in batch.iter().zip(pow_mod_batch(&powers)) {
                if power.is_one() {
                    continue;
                }
                if !modulus.pow(&power, &qs[i]).is_one() || !(power - 1).gcd(n).is_one() {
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

/// The block for a prime `q` of n + 1 that suffices.
///
/// Modulo a prime, V_((n+1)/2) vanishes when neither D nor LQ is a square. The sequence W with
/// parameters LP²/LQ − 2 and 1 has a faster ladder, and V_k² = LQ^k·(W_k + 2).
pub(super) fn bls15(n: &Natural, q: &Natural) -> Option<Block> {
    let modulus = Modulus::new(n).ok()?;
    let is_non_square = |value: &Natural| value.jacobi(n) == Ok(-1);
    let lq = choices(n).find(is_non_square)?;
    let (inverse, minus_two) = (lq.inverse_mod(n).ok()?, n - 2);
    for lp in choices(n).filter(|lp| is_non_square(&modulus.sub(&lp.square(), &(&lq << 2)))) {
        let parameter = modulus.add(&(lp.square() * &inverse), &minus_two);
        let (w, _) = modulus.lucas_ladder(&parameter, &(((n + 1) / q) >> 1));
        if w != minus_two {
            let holds = modulus.lucas_ladder(&w, q).0 == minus_two && (w + 2).gcd(n).is_one();
            let reason = Reason::Bls15 { q: q.clone().into(), lp: lp.into(), lq: lq.into() };
            return holds.then(|| Block { n: n.clone(), reason });
        }
    }
    None
}
