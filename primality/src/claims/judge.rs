//! The rules for the growth of a cost, for all cases of a range, and for a stated figure.

use super::{Check, Fit, Method, Outcome};

/// A rule for the exponent of a cost.
#[derive(Clone, Copy, Debug)]
pub(super) struct Growth {
    pub(super) exponent: f64,
    /// Room for terms of lower order, and for luck where the algorithm is randomised.
    tolerance: f64,
    /// Whether slower growth also contradicts the claim.
    tight: bool,
    /// The exponent of the false neighbour.
    false_exponent: f64,
}

impl Growth {
    pub(super) const fn near(exponent: f64, tolerance: f64) -> Self {
        Self { exponent, tolerance, tight: true, false_exponent: exponent - 1.0 }
    }

    pub(super) const fn at_most(exponent: f64, tolerance: f64) -> Self {
        Self { tight: false, ..Self::near(exponent, tolerance) }
    }

    /// Names the false neighbour, which is otherwise the exponent one lower.
    pub(super) const fn and_not(self, false_exponent: f64) -> Self {
        Self { false_exponent, ..self }
    }

    pub(super) fn judge(self, subject: &str, range: &str, fit: Option<Fit>) -> Check {
        let false_rule = Self { exponent: self.false_exponent, ..self };
        let false_subject = format!("exponent {}", false_rule.prediction());
        let neighbour = false_rule.judge_alone(&false_subject, range, fit);
        self.judge_alone(subject, range, fit).beside(neighbour)
    }

    pub(super) fn judge_alone(self, subject: &str, range: &str, fit: Option<Fit>) -> Check {
        let Some(Fit { exponent, .. }) = fit else {
            let result = "too few counts to fit an exponent".to_owned();
            return Check::new(Method::Counted, subject, range, result, Outcome::Inconclusive);
        };
        let too_steep = exponent > self.exponent + self.tolerance;
        let too_flat = self.tight && exponent < self.exponent - self.tolerance;
        let result = format!("exponent {exponent:.3}, predicted {}", self.prediction());
        Check::new(Method::Counted, subject, range, result, holds_if(!too_steep && !too_flat))
    }

    fn prediction(self) -> String {
        let (exponent, tolerance) = (figure(self.exponent), self.tolerance);
        if self.tight {
            format!("{exponent} ± {tolerance}")
        } else if tolerance > 0.0 {
            format!("at most {exponent} + {tolerance}")
        } else {
            format!("at most {exponent}")
        }
    }
}

/// A case that breaks a claim: the number, and what is wrong with it.
pub(super) type Breach = (u64, String);

/// A breach by `n` unless `condition` holds.
pub(super) fn require(condition: bool, n: u64, why: impl FnOnce() -> String) -> Option<Breach> {
    (!condition).then(|| (n, why()))
}

/// The rule that no case may be a breach. Having no cases proves nothing.
pub(super) fn for_all(
    method: Method,
    subject: &str,
    range: &str,
    cases: impl IntoIterator<Item = Option<Breach>>,
) -> Check {
    let (mut tried, mut broken, mut first) = (0u64, 0u64, None);
    for breach in cases {
        tried += 1;
        broken += u64::from(breach.is_some());
        first = first.or(breach);
    }
    let (outcome, result) = match &first {
        Some((n, why)) => {
            (Outcome::Refuted, format!("fails in {broken} of {tried} cases, first at {n}: {why}"))
        }
        None if tried == 0 => (Outcome::Inconclusive, "no case in this range".to_owned()),
        None => (Outcome::Holds, format!("true in all {tried} cases")),
    };
    let counterexample = first.map(|(n, _)| n.into());
    Check { counterexample, ..Check::new(method, subject, range, result, outcome) }
}

/// The rule that a figure which was worked out afresh must agree with the stated one.
pub(super) fn computed(subject: &str, range: &str, result: String, agrees: bool) -> Check {
    Check::new(Method::Computed, subject, range, result, holds_if(agrees))
}

pub(super) fn holds_if(condition: bool) -> Outcome {
    if condition { Outcome::Holds } else { Outcome::Refuted }
}

/// `x` to about four significant digits, without trailing zeros.
pub(super) fn figure(x: f64) -> String {
    if x != 0.0 && !(1e-4..1e6).contains(&x) {
        return format!("{x:.2e}");
    }
    // A probability near 1 is told by its distance from 1.
    let scale = if x < 1.0 { x.min(10.0 * (1.0 - x)) } else { x };
    let decimals = (3.0 - scale.log10().floor()).clamp(1.0, 7.0) as usize;
    format!("{x:.decimals$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

#[cfg(test)]
mod tests {
    use arith::Natural;
    use arith::algorithms::Multiplication;
    use arith::cost::{self, Model};

    use super::Outcome::{Holds, Inconclusive, Refuted};
    use super::*;

    fn growth(rule: Growth, points: &[(f64, f64)]) -> Outcome {
        rule.judge("", "", Fit::of_larger_half(points)).outcome
    }

    #[test]
    fn schoolbook_counts_refute_karatsubas_exponent() {
        let counts = [1024, 2048, 4096, 8192].map(|bits| {
            let (a, b) = (Natural::power_of_two(bits) - 1, Natural::power_of_two(bits) - 3);
            let product = || Multiplication::Schoolbook.multiply(&a, &b);
            (bits as f64, cost::measure(Model::Schoolbook, product).1.limb_operations as f64)
        });
        assert_eq!(growth(Growth::near(2.0, 0.05), &counts), Holds);
        assert_eq!(growth(Growth::near(1.585, 0.05), &counts), Refuted);
        assert_eq!(growth(Growth::at_most(1.585, 0.05), &counts), Refuted);
        assert_eq!(growth(Growth::at_most(2.0, 0.05), &counts), Holds);
        assert_eq!(growth(Growth::near(3.0, 0.05), &counts), Refuted);
    }

    #[test]
    fn exponential_growth_is_not_polynomial() {
        let counts = [16.0, 32.0, 64.0].map(|bits: f64| (bits, bits.exp2()));
        assert_eq!(growth(Growth::at_most(9.0, 0.5), &counts), Refuted);
    }

    #[test]
    fn too_few_counts_or_idle_counters_decide_nothing() {
        let rule = Growth::at_most(2.0, 0.1);
        assert_eq!(growth(rule, &[(1.0, 1.0), (2.0, 4.0)]), Inconclusive);
        assert_eq!(growth(rule, &[(1.0, 0.0), (2.0, 0.0), (4.0, 0.0)]), Inconclusive);
    }

    #[test]
    fn a_rule_that_also_passes_the_false_neighbour_decides_nothing() {
        let squares = [1.0, 2.0, 4.0].map(|x: f64| (x, x * x));
        assert_eq!(growth(Growth::at_most(3.0, 0.05), &squares), Inconclusive);
        assert_eq!(growth(Growth::at_most(3.0, 0.05).and_not(1.5), &squares), Holds);
        assert_eq!(growth(Growth::near(2.2, 1.0), &squares), Inconclusive);
    }

    #[test]
    fn eulers_polynomial_first_fails_at_forty() {
        let judge = |end| {
            let case = |n| require(crate::word::is_prime(n * n + n + 41), n, String::new);
            let check = for_all(Method::Exhaustive, "", "", (0..end).map(case));
            (check.outcome, check.counterexample)
        };
        assert_eq!(judge(0), (Inconclusive, None));
        assert_eq!(judge(40), (Holds, None));
        assert_eq!(judge(50), (Refuted, Some(40u32.into())));
        assert_eq!(computed("", "", String::new(), false).outcome, Refuted);
    }

    #[test]
    fn figures_are_short() {
        let texts = [0.0, 1.0, 0.25, 1.58496, 0.999_965_07, 1.5777e-26, 120.0].map(figure);
        assert_eq!(texts, ["0", "1", "0.25", "1.585", "0.9999651", "1.58e-26", "120"]);
    }
}
