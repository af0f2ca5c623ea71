//! The three kinds of rule: for the growth of a cost, for all cases, and for a sampled chance.

use super::{Check, Fit, Method, Outcome};

/// The chance that one confidence interval misses the true probability. A run makes dozens of
/// intervals under any seed, and a true claim should not be refuted by bad luck.
const RISK: f64 = 1e-6;

/// A rule for the exponent of a cost.
#[derive(Clone, Copy, Debug)]
pub(super) struct Growth {
    pub(super) exponent: f64,
    /// Room for terms of lower order, and for luck where the algorithm is randomised.
    tolerance: f64,
    /// Whether slower growth also contradicts the claim.
    tight: bool,
}

impl Growth {
    pub(super) const fn near(exponent: f64, tolerance: f64) -> Self {
        Self { exponent, tolerance, tight: true }
    }

    pub(super) const fn at_most(exponent: f64, tolerance: f64) -> Self {
        Self { exponent, tolerance, tight: false }
    }

    pub(super) fn judge(self, subject: &str, range: String, fit: Option<Fit>) -> Check {
        let Self { exponent, tolerance, tight } = self;
        let exponent_text = figure(exponent);
        let predicted = match tight {
            true => format!("{exponent_text} ± {tolerance}"),
            false => format!("at most {exponent_text} + {tolerance}"),
        };
        let (outcome, result) = match fit {
            Some(fit) => {
                let excess = fit.exponent - exponent;
                let agrees = excess <= tolerance && (!tight || -excess <= tolerance);
                (holds_if(agrees), format!("exponent {:.3}, predicted {predicted}", fit.exponent))
            }
            None => (Outcome::Inconclusive, "too few counts to fit an exponent".to_owned()),
        };
        let subject = subject.to_owned();
        Check { subject, method: Method::Counted, range, result, outcome, counterexample: None }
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
    let (subject, range) = (subject.to_owned(), range.to_owned());
    Check { subject, method, range, result, outcome, counterexample: first.map(|(n, _)| n.into()) }
}

/// The rule that a figure which was worked out afresh must agree with the stated one.
pub(super) fn computed(subject: &str, range: &str, result: String, agrees: bool) -> Check {
    let (subject, range, outcome) = (subject.to_owned(), range.to_owned(), holds_if(agrees));
    Check { subject, method: Method::Computed, range, result, outcome, counterexample: None }
}

/// How often an event happened in independent trials.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sample {
    pub(super) hits: u64,
    pub(super) trials: u64,
}

impl Sample {
    pub(super) fn frequency(self) -> f64 {
        self.hits as f64 / self.trials as f64
    }

    /// The probabilities p that the sample does not rule out. By Chernoff's bound, a frequency as
    /// far from p as f has a chance of at most exp(−trials·D(f‖p)) on each side, where D is the
    /// relative entropy. Unlike a normal approximation, this is sound for rare events too.
    pub(super) fn interval(self) -> (f64, f64) {
        let f = self.frequency();
        let term = |f: f64, p: f64| if f > 0.0 { f * (f / p).ln() } else { 0.0 };
        let is_ruled_out =
            |p: f64| self.trials as f64 * (term(f, p) + term(1.0 - f, 1.0 - p)) > (2.0 / RISK).ln();
        let edge = |mut outside: f64| {
            let mut inside = f;
            for _ in 0..60 {
                let middle = inside.midpoint(outside);
                *(if is_ruled_out(middle) { &mut outside } else { &mut inside }) = middle;
            }
            outside
        };
        (edge(0.0), edge(1.0))
    }
}

/// A rule for the probability behind a sample.
#[derive(Clone, Copy, Debug)]
pub(super) enum Chance {
    /// The whole interval must lie below this.
    Below(f64),
    /// The whole interval must lie above this.
    Above(f64),
    /// The whole interval must lie between these.
    Between(f64, f64),
    /// The interval must hold this, and be narrow enough to rule out a third of it.
    Exactly(f64),
}

impl Chance {
    pub(super) fn judge(self, subject: &str, sample: Sample) -> Check {
        let (low, high) = sample.interval();
        let (least, most, predicted) = match self {
            Self::Below(p) => (0.0, p, format!("below {}", figure(p))),
            Self::Above(p) => (p, 1.0, format!("above {}", figure(p))),
            Self::Between(p, q) => (p, q, format!("{} to {}", figure(p), figure(q))),
            Self::Exactly(p) => (p, p, figure(p)),
        };
        let outcome = match self {
            _ if high < least || most < low => Outcome::Refuted,
            Self::Exactly(p) if p / 3.0 < low => Outcome::Holds,
            _ if least <= low && high <= most => Outcome::Holds,
            _ => Outcome::Inconclusive,
        };
        let (seen, low, high) = (figure(sample.frequency()), figure(low), figure(high));
        Check {
            subject: subject.to_owned(),
            method: Method::Sampled,
            range: format!("{} trials", sample.trials),
            result: format!("frequency {seen} (interval {low} to {high}), predicted {predicted}"),
            outcome,
            counterexample: None,
        }
    }
}

fn holds_if(condition: bool) -> Outcome {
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
        rule.judge("", String::new(), Fit::through(points)).outcome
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
        assert_eq!(growth(Growth::at_most(3.0, 0.05), &counts), Holds);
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
    fn a_power_law_is_recovered() {
        let fit = Fit::through(&[(1.0, 5.0), (4.0, 40.0), (9.0, 135.0)]).unwrap();
        assert!((fit.exponent - 1.5).abs() < 1e-12 && (fit.at(16.0) - 320.0).abs() < 1e-9);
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
    fn each_rule_for_a_chance_has_all_three_outcomes() {
        let rules = [
            (Chance::Below(0.3), Chance::Below(0.2)),
            (Chance::Above(0.2), Chance::Above(0.3)),
            (Chance::Between(0.2, 0.3), Chance::Between(0.3, 0.4)),
            (Chance::Exactly(0.25), Chance::Exactly(0.3)),
        ];
        let (many, few) = (Sample { hits: 2500, trials: 10_000 }, Sample { hits: 1, trials: 4 });
        for (right, wrong) in rules {
            assert_eq!(right.judge("", many).outcome, Holds);
            assert_eq!(wrong.judge("", many).outcome, Refuted);
            assert_eq!(right.judge("", few).outcome, Inconclusive);
        }
    }

    #[test]
    fn an_event_never_seen_has_the_interval_of_the_closed_form() {
        // No hit in N trials has the chance (1 − p)^N.
        let (low, high) = Sample { hits: 0, trials: 1000 }.interval();
        assert_eq!(low, 0.0);
        assert!(((1.0 - high).powi(1000) / (RISK / 2.0) - 1.0).abs() < 1e-6);
    }

    #[test]
    fn figures_are_short() {
        let texts = [0.0, 1.0, 0.25, 1.58496, 0.999_965_07, 1.5777e-26, 120.0].map(figure);
        assert_eq!(texts, ["0", "1", "0.25", "1.585", "0.9999651", "1.58e-26", "120"]);
    }
}
