//! Square roots modulo a prime.

use arith::{Modulus, Natural};

/// Half of all t will do for a prime, so this many fail only for a composite.
const MOST_TRIES: u64 = 1 << 12;

/// A square root of `a` < p modulo the odd prime p, or `None` if there is none. The root is
/// checked, so a composite p can only make it `None`.
///
/// For p = 3 (mod 4) the root is a^((p+1)/4). Otherwise this is Müller's form of Cipolla's method,
/// whose cost does not depend on the power of 2 in p − 1. Let r² = a, and take t with a·t² − 4 no
/// square. Then x² − rt·x + 1 has a root β outside the field, with β^(p+1) = 1. So
/// β^((p+1)/2) = ±1, and β^((p−1)/2) + β^(−(p−1)/2) = ±(1/β + β) = ±rt. The left side is term
/// (p − 1)/4 of the Lucas sequence of β², whose trace a·t² − 2 is known without r.
pub(crate) fn square_root_mod(a: &Natural, modulus: &Modulus) -> Option<Natural> {
    let p = modulus.value();
    if a.is_zero() {
        return Some(Natural::ZERO);
    }
    let root = if p.bit(1) {
        modulus.pow(a, &((p + 1) >> 2))
    } else {
        let (two, four) = (modulus.reduce(&2u64.into()), modulus.reduce(&4u64.into()));
        let scaled = |t: u64| modulus.reduce(&(a * (t * t)));
        let t = (1..MOST_TRIES).find(|&t| modulus.sub(&scaled(t), &four).jacobi(p) == Ok(-1))?;
        let (root_times_t, _) = modulus.lucas_ladder(&modulus.sub(&scaled(t), &two), &(p >> 2));
        modulus.mul(&root_times_t, &Natural::from(t).inverse_mod(p).ok()?)
    };
    (modulus.square(&root) == *a).then_some(root)
}
