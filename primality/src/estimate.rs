//! Running times too long to wait for.

use std::f64::consts::LOG10_2;
use std::fmt;

const HOUR: f64 = 3600.0;
const DAY: f64 = 24.0 * HOUR;
const YEAR: f64 = 365.25 * DAY;

/// A rough running time on one core. It displays as "about 3 days" or "about 10^33 years".
///
/// It comes from the count of steps and a fixed time for each, never from a clock, so a job is
/// refused on every machine or on none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Estimate {
    /// In thousandths. The seconds themselves can be beyond any `f64`.
    log10_seconds: i64,
}

impl Estimate {
    /// The time of 2^`log2_steps` steps.
    pub(crate) fn new(log2_steps: f64, seconds_each: f64) -> Self {
        let log10_seconds = log2_steps * LOG10_2 + seconds_each.log10();
        Self { log10_seconds: (log10_seconds * 1000.0).round() as i64 }
    }

    pub(crate) fn from_log2_nanoseconds(log2: f64) -> Self {
        Self::new(log2, 1e-9)
    }

    /// The decimal logarithm of the time in seconds.
    pub fn log10_seconds(self) -> f64 {
        self.log10_seconds as f64 / 1000.0
    }

    /// Whether a job of this length is refused unless it is forced.
    pub(crate) fn is_over_an_hour(self) -> bool {
        self.log10_seconds() > HOUR.log10()
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let log10_years = self.log10_seconds() - YEAR.log10();
        if log10_years >= 6.0 {
            return write!(f, "about 10^{log10_years:.0} years");
        }
        let seconds = 10f64.powf(self.log10_seconds());
        if seconds < 1.5 {
            return f.write_str("a second or less");
        }
        let units = [(YEAR, "years"), (DAY, "days"), (HOUR, "hours"), (60.0, "minutes")];
        let fitting = units.into_iter().find(|&(length, _)| seconds >= 2.0 * length);
        let (length, unit) = fitting.unwrap_or((1.0, "seconds"));
        // More than two digits would claim too much.
        let count = seconds / length;
        let grain = 10f64.powf((count.log10().floor() - 1.0).max(0.0));
        write!(f, "about {:.0} {unit}", (count / grain).round() * grain)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_read_in_a_fitting_unit() {
        let text = |seconds: f64| Estimate::new(0.0, seconds).to_string();
        assert_eq!(text(0.01), "a second or less");
        assert_eq!(text(45.0), "about 45 seconds");
        assert_eq!(text(5400.0), "about 90 minutes");
        assert_eq!(text(5.0 * HOUR), "about 5 hours");
        assert_eq!(text(123.0 * DAY), "about 120 days");
        assert_eq!(text(45_678.0 * YEAR), "about 46000 years");
        assert_eq!(text(2e33 * YEAR), "about 10^33 years");
        // 2^(10^9) is 10^301029995.66, and a year is 10^16.5 nanoseconds.
        assert_eq!(Estimate::new(1e9, 1e-9).to_string(), "about 10^301029979 years");
    }

    #[test]
    fn the_limit_is_an_hour() {
        assert!(!Estimate::new(0.0, 3590.0).is_over_an_hour());
        assert!(Estimate::new(0.0, 3610.0).is_over_an_hour());
    }
}
