//! The links of a chain in words, for an explanation.

use arith::{Integer, Natural};

use super::link::{Group, Link};
use crate::brief::Brief;
use crate::trace::Trace;
use crate::verifier::{Block, Reason};

pub(super) fn show_link(trace: &mut Trace, link: &Link, Block { n, reason }: &Block) {
    if !trace.is_on() {
        return;
    }
    let (s, q) = (&link.order / &link.q, &link.q);
    let split = format!("{} * {}", Brief(&s), Brief(q));
    let conclusion = match q.bits() {
        ..=64 => format!("{q} is a prime below 2^64, so N is prime"),
        bits => format!("so N is prime if that {bits}-bit factor is"),
    };
    let mut values = vec![("n", n), ("order", &link.order), ("s", &s), ("q", q)];
    let Group::Curve(discriminant) = &link.group else {
        let neighbour = if link.order < *n { "N-1" } else { "N+1" };
        return trace.record("neighbour", &values, || {
            format!("N = {}: {neighbour} = {split}, and an element has that large factor as its order; {conclusion}", Brief(n))
        });
    };
    let residue = |value: &Integer| value.rem_euclid(n).expect("N is not zero");
    let (j, t) = match reason {
        Reason::Ecpp4 { j, t, .. } => (residue(j), residue(t)),
        Reason::Ecpp3 { a, t, .. } => {
            (Natural::from(if a.is_zero() { 0u64 } else { 1728 }), residue(t))
        }
        _ => unreachable!("a curve gets one of these two blocks"),
    };
    let (d, h) = (discriminant.value, discriminant.class_number);
    let (minus_d, class_number) = (d.unsigned_abs().into(), h.into());
    values.extend([("minus_d", &minus_d), ("class_number", &class_number), ("j", &j), ("t", &t)]);
    trace.record("curve", &values, || {
        format!(
            "N = {}: D = {d} (class number {h}) gives a curve with j = {} and {split} points, and \
             the point for T = {t} shows that the large factor is an order; {conclusion}",
            Brief(n),
            Brief(&j)
        )
    });
}
