//! The rule for a probability that can only be sampled.

use super::judge::figure;
use super::{Check, Method, Outcome};

/// The chance that one confidence interval misses the true probability. A run makes dozens of
/// intervals under any seed, and a true claim should not be refuted by bad luck.
const RISK: f64 = 1e-6;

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
                if is_ruled_out(middle) {
                    outside = middle;
                } else {
                    inside = middle;
                }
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
    /// The interval must hold this.
    Exactly(f64),
}

impl Chance {
    /// A prediction that is more than a bound has a false neighbour: half as much.
    pub(super) fn judge(self, subject: &str, sample: Sample) -> Check {
        let check = self.judge_alone(subject, sample);
        let half = match self {
            Self::Exactly(p) => Self::Exactly(p / 2.0),
            Self::Between(p, q) => Self::Between(p / 2.0, q / 2.0),
            Self::Below(_) | Self::Above(_) => return check,
        };
        check.beside(half.judge_alone("half that chance", sample))
    }

    fn judge_alone(self, subject: &str, sample: Sample) -> Check {
        let (low, high) = sample.interval();
        let (least, most, predicted) = match self {
            Self::Below(p) => (0.0, p, format!("below {}", figure(p))),
            Self::Above(p) => (p, 1.0, format!("above {}", figure(p))),
            Self::Between(p, q) => (p, q, format!("{} to {}", figure(p), figure(q))),
            Self::Exactly(p) => (p, p, figure(p)),
        };
        let outcome = match self {
            _ if high < least || most < low => Outcome::Refuted,
            Self::Exactly(_) => Outcome::Holds,
            _ if least <= low && high <= most => Outcome::Holds,
            _ => Outcome::Inconclusive,
        };
        let (seen, low, high) = (figure(sample.frequency()), figure(low), figure(high));
        let result = format!("frequency {seen} (interval {low} to {high}), predicted {predicted}");
        Check::new(Method::Sampled, subject, format!("{} trials", sample.trials), result, outcome)
    }
}

#[cfg(test)]
mod tests {
    use super::Outcome::{Holds, Inconclusive, Refuted};
    use super::*;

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
}
