//! How a cost grows: its exponent, its slopes, and where it overtakes another.
//!
//! On logarithmic axes the power law y = c·x^e is a straight line of slope e. An exponential is a
//! straight line when only y is logarithmic.

use super::Series;

/// The power law y = `coefficient` · x^`exponent`.
///
/// It is the least-squares line through the logarithms of the larger half of the points, and of
/// at least four if there are that many. Terms of lower order matter least there.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// The slope on log–log axes.
    pub exponent: f64,
    /// The value at x = 1.
    pub coefficient: f64,
    /// The least x that was used.
    pub from: f64,
}

impl Fit {
    /// It takes three points, all positive.
    pub(crate) fn of_larger_half(points: &[(f64, f64)]) -> Option<Self> {
        let points = larger_half(points);
        let line = Line::through(points, f64::ln).filter(|_| points.len() >= 3)?;
        Some(Self { exponent: line.slope, coefficient: line.intercept.exp(), from: points[0].0 })
    }

    /// The law's value at `x`.
    pub fn at(&self, x: f64) -> f64 {
        self.coefficient * x.powf(self.exponent)
    }
}

fn larger_half(points: &[(f64, f64)]) -> &[(f64, f64)] {
    last(points, points.len().div_ceil(2).max(4))
}

fn last(points: &[(f64, f64)], count: usize) -> &[(f64, f64)] {
    &points[points.len().saturating_sub(count)..]
}

/// The least-squares line for ln y.
struct Line {
    slope: f64,
    intercept: f64,
    /// The sum of the squared distances of the points from the line.
    misfit: f64,
}

impl Line {
    /// The line against `scale`(x).
    fn through(points: &[(f64, f64)], scale: fn(f64) -> f64) -> Option<Self> {
        let sum = |term: &dyn Fn(f64, f64) -> f64| -> f64 {
            points.iter().map(|&(x, y)| term(scale(x), y.ln())).sum()
        };
        let mean_x = sum(&|x, _| x) / points.len() as f64;
        let mean_y = sum(&|_, y| y) / points.len() as f64;
        let slope = sum(&|x, y| (x - mean_x) * (y - mean_y)) / sum(&|x, _| (x - mean_x).powi(2));
        let intercept = mean_y - slope * mean_x;
        let misfit = sum(&|x, y| (y - intercept - slope * x).powi(2));
        slope.is_finite().then_some(Self { slope, intercept, misfit })
    }
}

/// The r of y = c·e^(r·x), if the points are steep and follow that far better than any power law.
fn exponential_rate(points: &[(f64, f64)]) -> Option<f64> {
    let power_law = Line::through(points, f64::ln)?;
    let exponential = Line::through(points, |x| x)?;
    let is_clear = points.len() >= 3 && exponential.misfit < power_law.misfit / 20.0;
    (is_clear && power_law.slope > 3.5).then_some(exponential.slope)
}

/// The cost at `x`, if it goes on growing as in the last of `points`.
pub(super) fn forecast(points: &[(f64, f64)], x: f64) -> f64 {
    let Some(&(last_x, last_y)) = points.last() else { return 0.0 };
    let recent = last(points, 3);
    if let Some(rate) = exponential_rate(recent) {
        return last_y * (rate * (x - last_x)).exp();
    }
    let slope = Line::through(recent, f64::ln).map_or(1.0, |line| line.slope);
    last_y * (x / last_x).powf(slope.max(1.0))
}

impl Series {
    /// The slope on log–log axes from each point to the next, or `None` beside a zero.
    pub fn slopes(&self) -> Vec<Option<f64>> {
        let slope = |pair| Line::through(pair, f64::ln).map(|line| line.slope);
        self.points.windows(2).map(slope).collect()
    }

    /// The r of y = c·2^(r·x), if the larger half of the points looks exponential.
    pub fn exponential_rate(&self) -> Option<f64> {
        exponential_rate(larger_half(&self.points)).map(|rate| rate / std::f64::consts::LN_2)
    }

    /// The x from which this series stays below `other`, if it was not below it just before. Only
    /// the x that both have are compared, and between two of them each is taken as a power law.
    pub fn overtakes(&self, other: &Self) -> Option<f64> {
        /// A lead of less than this at the end may be luck.
        const CLEAR_LEAD: f64 = 0.97;
        let ratios = self.ratios_to(other);
        let before = ratios.iter().rposition(|&(_, ratio)| ratio >= 1.0)?;
        let (_, last_ratio) = ratios[ratios.len() - 1];
        if last_ratio > CLEAR_LEAD {
            return None;
        }
        let line = Line::through(&ratios[before..before + 2], f64::ln)?;
        Some((-line.intercept / line.slope).exp())
    }

    /// This series divided by `other`, at each x where both are positive.
    pub fn ratios_to(&self, other: &Self) -> Vec<(f64, f64)> {
        let ratio = |&(x, y): &(f64, f64)| {
            let &(_, other_y) = other.points.iter().find(|point| point.0 == x)?;
            (y > 0.0 && other_y > 0.0).then_some((x, y / other_y))
        };
        self.points.iter().filter_map(ratio).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::super::Role;
    use super::*;

    fn curve(xs: &[f64], y: impl Fn(f64) -> f64) -> Series {
        Series::new(Role::Curve, "", xs.iter().map(|&x| (x, y(x))))
    }

    fn is_close(found: f64, expected: f64) -> bool {
        (found / expected - 1.0).abs() < 1e-9
    }

    #[test]
    fn a_power_law_is_recovered_from_the_larger_half() {
        let xs = [1.0, 2.0, 3.0, 4.0, 9.0, 16.0, 25.0];
        let series = curve(&xs, |x| if x < 4.0 { 1000.0 } else { 5.0 * x.powf(1.5) });
        let fit = Fit::of_larger_half(&series.points).unwrap();
        assert!(is_close(fit.exponent, 1.5) && is_close(fit.at(36.0), 1080.0) && fit.from == 4.0);
        assert_eq!(series.slopes()[0], Some(0.0));
        assert!(is_close(series.slopes()[5].unwrap(), 1.5));
        assert!(is_close(forecast(&series.points, 100.0), 5000.0));
    }

    #[test]
    fn too_few_counts_or_idle_counters_have_no_fit() {
        assert_eq!(Fit::of_larger_half(&[(1.0, 1.0), (2.0, 4.0)]), None);
        let idle = curve(&[1.0, 2.0, 4.0], |_| 0.0);
        assert_eq!((Fit::of_larger_half(&idle.points), idle.slopes()), (None, vec![None; 2]));
    }

    #[test]
    fn an_exponential_is_told_from_a_high_power() {
        let xs = [16.0, 20.0, 24.0, 28.0];
        let exponential = curve(&xs, |x| (x / 2.0).exp2());
        assert!(is_close(exponential.exponential_rate().unwrap(), 0.5));
        assert!(is_close(forecast(&exponential.points, 60.0), 30f64.exp2()));
        assert_eq!(curve(&xs, |x| x.powi(9)).exponential_rate(), None);
    }

    #[test]
    fn a_crossover_lies_between_sizes() {
        let xs = [10.0, 40.0, 160.0, 640.0];
        let (steep, flat) = (curve(&xs, |x| x * x), curve(&xs, |x| 100.0 * x));
        assert!(is_close(flat.overtakes(&steep).unwrap(), 100.0));
        assert_eq!(steep.overtakes(&flat), None);
        assert_eq!(curve(&xs, |x| x).overtakes(&flat), None);
        assert_eq!(flat.overtakes(&flat), None);
    }
}
