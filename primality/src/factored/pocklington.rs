//! Pocklington's test, which needs only a part F of n − 1 factored.
//!
//! **Theorem** (Pocklington, 1914). Let a^(n−1) = 1, and let a^((n−1)/q) − 1 be prime to n for each
//! prime q of F. Then the full power of q in n − 1 divides the order of a modulo each prime p of n,
//! so every p is 1 mod F. If F > √n, that leaves room for only one. [`cube_root`] shows how
//! Brillhart, Lehmer and Selfridge make do with an F of about ∛n.
//!
//! **Error.** None. A share φ(F)/F of a prime's bases serve.
//!
//! **Cost.** Once F is found, a power and a gcd for each of its primes and each base that is tried.

use arith::Natural;

use super::part::Part;
use super::tries;
use crate::classical::{Candidate, Job};
use crate::control::Cancelled;
use crate::verdict::Evidence;
use crate::verifier::{Certificate, cube_root};

/// For a base with a^(n−1) = 1.
fn try_base(
    job: &mut Job,
    n: &Candidate,
    a: &Natural,
    part: &Part,
) -> Result<Option<Evidence>, Cancelled> {
    for q in part.primes() {
        let power = tries::power(job, n, a, q)?;
        let gcd = (&power - 1).gcd(n.value());
        tries::show(job, a, q, &power, Some(&gcd));
        if power.is_one() {
            return Ok(None);
        }
        if !gcd.is_one() {
            return Ok(Some(Evidence::Factor { factor: gcd }));
        }
    }
    if let Some(factor) = cube_root::factor(n.value(), &part.product()) {
        job.trace.note("conclusion", || "n is a product of two numbers that are 1 mod F".into());
        return Ok(Some(Evidence::Factor { factor }));
    }
    job.trace.note("conclusion", || {
        "every factor of n is 1 mod F, and no two or more such numbers multiply to n".to_owned()
    });
    let pairs = part.primes().map(|q| (q.clone(), a.clone())).collect();
    let proof = Certificate::bls5(n.value().clone(), pairs);
    Ok(Some(Evidence::Order { base: a.clone(), certificate: part.complete(proof) }))
}

pub(crate) fn test(job: &mut Job, n: &Natural) -> Result<Evidence, Cancelled> {
    job.trace.note("plan", || {
        "look for a base a for which a^(n-1) = 1 and a^((n-1)/q) - 1 is prime to n for each prime q \
         in a large part of n-1"
            .to_owned()
    });
    tries::run(job, n, |f| cube_root::is_within_bound(n, f), try_base)
}
