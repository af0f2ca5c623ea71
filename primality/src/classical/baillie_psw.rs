//! The Baillie–PSW test: a strong test to base 2, then a strong Lucas test.
//!
//! **Theorem** (Baillie and Wagstaff; Pomerance, Selfridge and Wagstaff, 1980). Every prime passes
//! both. The first works in the units mod n, of which a prime has n − 1, and the second in a group
//! whose order for a prime is n + 1, so their pseudoprimes are of different kinds.
//!
//! **Error.** None below 2^64, where Feitsma and Galway listed every base-2 pseudoprime. Above, no
//! composite is known to pass, and no bound is proved.
//!
//! **Cost.** About three powers for a prime, and one for nearly every composite: O(b³) bit
//! operations for b bits by schoolbook.

use arith::Natural;

use super::job::Job;
use super::modulo::{Candidate, Power};
use super::rounds::{self, Round};
use super::{miller_rabin, strong_lucas};
use crate::control::Cancelled;
use crate::verdict::Evidence;

/// `ready` is the power of 2 that the first half starts with, if the lanes have computed it.
pub(crate) fn test(
    job: &mut Job,
    n: &Candidate,
    ready: Option<Power>,
) -> Result<Evidence, Cancelled> {
    if let Round::Witness(evidence) = strong_test_to_base_two(job, n, ready)? {
        return Ok(evidence);
    }
    announce_second_half(job)?;
    let discriminant = match strong_lucas::choose_discriminant(job, n.value()) {
        Ok(discriminant) => discriminant,
        Err(factor) => return Ok(Evidence::Factor { factor }),
    };
    if !strong_lucas::passes(job, &n.modulus, 1, discriminant)? {
        return Ok(Evidence::LucasWitness { discriminant });
    }
    if n.value().bits() <= 64 {
        return Ok(Evidence::BailliePswWord);
    }
    Ok(Evidence::BailliePsw { bases: Vec::new(), rounds: 0 })
}

/// The base and exponent of the power that `ready` holds.
pub(crate) fn first_power(n: &Candidate) -> (Natural, Natural) {
    (2u8.into(), miller_rabin::TEST.exponent_ahead(n))
}

fn strong_test_to_base_two(
    job: &mut Job,
    n: &Candidate,
    ready: Option<Power>,
) -> Result<Round, Cancelled> {
    const STAGE: &str = "strong test to base 2";
    job.control.report(STAGE, 0, None)?;
    job.trace.note("plan", || "first half of Baillie-PSW: the strong test to base 2".to_owned());
    rounds::show_split(n, &mut job.trace);
    miller_rabin::TEST.round_in_view(job, STAGE, n, &2u8.into(), ready)
}

fn announce_second_half(job: &mut Job) -> Result<(), Cancelled> {
    job.trace.note("plan", || {
        "second half: the strong Lucas test, with the first D of 5, -7, 9, ... that has (D/n) = -1"
            .to_owned()
    });
    job.control.report(strong_lucas::STAGE, 0, None)
}
