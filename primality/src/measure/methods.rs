//! The tests, the generators and factoring as subjects.

use arith::Natural;
use arith::cost::Model::Schoolbook;
use rand::rngs::ChaCha12Rng;

use super::Subject;
use super::operands::{self, LEAST_FORM_BITS};
use crate::classical::aks;
use crate::generate::{self, Generator};
use crate::testing::Test;
use crate::verdict::Method;
use crate::{Cancelled, Control, factor};

/// Finding a longer prime takes minutes.
pub(super) const MOST_PRIME_BITS: u64 = 4096;
/// Finding a longer number with no small factor takes seconds.
const MOST_ROUGH_BITS: u64 = 1 << 22;

/// A kind of number to test.
struct Kind {
    description: &'static str,
    build: fn(u64, &mut ChaCha12Rng) -> Natural,
    bits: (u64, u64),
}

const PRIME: Kind =
    Kind { description: "a prime", build: operands::prime, bits: (4, MOST_PRIME_BITS) };
const HIGH_PRIME: Kind =
    Kind { description: "a prime just below 2^b", build: operands::high_prime, ..PRIME };
/// A round costs as much on a composite as on a prime, and composites are easier to find.
const ROUGH: Kind = Kind {
    description: "a number with no small factor",
    build: operands::rough,
    bits: (4, MOST_ROUGH_BITS),
};
const ABOVE_SMOOTH: Kind = Kind {
    description: "a prime 2h·3^e + 1 with a small h",
    build: operands::above_smooth,
    bits: (LEAST_FORM_BITS, MOST_PRIME_BITS),
};
const BELOW_SMOOTH: Kind = Kind {
    description: "a prime 2h·3^e − 1 with a small h",
    build: operands::below_smooth,
    ..ABOVE_SMOOTH
};
const PROTH: Kind = Kind {
    description: "h·2^e + 1 with a small h",
    build: operands::proth,
    bits: (LEAST_FORM_BITS, MOST_ROUGH_BITS),
};
const RIESEL: Kind =
    Kind { description: "k·2^e − 1 with a small k", build: operands::riesel, ..PROTH };
const MERSENNE: Kind = Kind {
    description: "2^s − 1 for the last prime s up to b",
    build: operands::mersenne,
    ..ROUGH
};

pub(super) fn subjects() -> Vec<Subject<'static>> {
    let mut subjects: Vec<_> = Method::ALL.iter().copied().map(test).collect();
    subjects.push(aks_congruence());
    subjects.extend(generate::Method::ALL.iter().copied().map(generator));
    subjects.push(factoring());
    subjects
}

fn test(method: Method) -> Subject<'static> {
    let (kind, usual_bits, runs) = match method {
        Method::Naive | Method::Wilson => (HIGH_PRIME, (8, 24), 1),
        Method::Trial => (HIGH_PRIME, (16, 48), 1),
        Method::Aks => (HIGH_PRIME, (10, 18), 1),
        Method::Miller => (PRIME, (64, 320), 1),
        Method::Auto | Method::BailliePsw => (PRIME, (128, 2048), 3),
        Method::Lucas | Method::Pocklington => (ABOVE_SMOOTH, (128, 1024), 16),
        Method::Morrison => (BELOW_SMOOTH, (128, 1024), 16),
        Method::Ecpp => (PRIME, (96, 384), 5),
        Method::Proth => (PROTH, (256, 8192), 1),
        Method::Riesel => (RIESEL, (256, 8192), 1),
        Method::LucasLehmer => (MERSENNE, (256, 8192), 1),
        _ => return one_round(method),
    };
    on(method.name(), Test::new(method), &kind)
        .usually(Schoolbook, usual_bits, runs)
        .about(format!("the whole test on {}", kind.description))
}

fn one_round(method: Method) -> Subject<'static> {
    on(method.name(), Test::new(method).rounds(1), &ROUGH)
        .usually(Schoolbook, (128, 4096), 3)
        .about(format!("one round on {}", ROUGH.description))
}

/// The experiment has a limit of its own, so the test's is lifted.
fn on(name: &str, test: Test, kind: &Kind) -> Subject<'static> {
    let test = test.force(true);
    Subject::fallible(name, kind.build, move |n, rng, control| test.run(n, rng, control))
        .from_bits(kind.bits.0)
        .up_to_bits(kind.bits.1)
}

/// The whole of AKS is out of reach at the sizes where it could be told from an exponential.
fn aks_congruence() -> Subject<'static> {
    let build = |bits, rng: &mut ChaCha12Rng| {
        let n = operands::high_prime(bits, rng);
        (aks::parameters(&n).expect("a prime of 10 bits is above its r"), n)
    };
    let work =
        |(parameters, n): &(aks::Parameters, Natural), _: &mut ChaCha12Rng, control: Control| {
            aks::congruence_holds(n, parameters, 1, control)
        };
    Subject::fallible("aks-congruence", build, work)
        .from_bits(10)
        .up_to_bits(512)
        .usually(Schoolbook, (16, 48), 1)
        .about("one congruence of AKS on a prime just below 2^b")
}

fn generator(method: generate::Method) -> Subject<'static> {
    let usual_bits = if method == generate::Method::Safe { (32, 256) } else { (64, 512) };
    let build = move |bits, _: &mut ChaCha12Rng| Generator::new(method, bits);
    Subject::fallible(method.name(), build, |it, rng, control| it.generate(rng, control))
        .from_bits(method.least_bits())
        .usually(Schoolbook, usual_bits, 16)
        .about("generating one prime of b bits")
}

fn factoring() -> Subject<'static> {
    let work = |n: &Natural, _: &mut ChaCha12Rng, control: Control| {
        let factorization = factor::factor(n, control);
        if factorization.unfactored().is_some() { Err(Cancelled) } else { Ok(()) }
    };
    Subject::fallible("factor", operands::semiprime, work)
        .from_bits(20)
        .up_to_bits(MOST_PRIME_BITS)
        .usually(Schoolbook, (32, 96), 8)
        .about("factoring a product of two primes of b/2 bits")
}
