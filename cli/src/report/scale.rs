//! An axis: its extent, where its ticks go and how they read.

use std::ops::Range;

use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint, Ranged};
use primality::measure::Axis;

const MOST_TICKS: f64 = 6.0;
/// The share of the data's extent that is left free at each end.
const MARGIN: f64 = 0.04;

/// One coordinate type for both kinds of axis, so that one routine draws every chart.
#[derive(Clone)]
pub(super) struct Scale {
    axis: Axis,
    /// The ends, as logarithms on a logarithmic axis.
    low: f64,
    high: f64,
    /// Whether all the data are whole numbers, so that no tick should lie between them.
    whole: bool,
}

impl Scale {
    pub(super) fn covering(axis: Axis, values: impl Iterator<Item = f64>) -> Self {
        let mut scale = Scale { axis, low: f64::INFINITY, high: f64::NEG_INFINITY, whole: true };
        for value in values {
            let position = scale.position(value);
            if position.is_finite() {
                (scale.low, scale.high) = (scale.low.min(position), scale.high.max(position));
                scale.whole &= value.fract() == 0.0;
            }
        }
        let (low, high) =
            if scale.low <= scale.high { (scale.low, scale.high) } else { (0.0, 1.0) };
        let margin = if low < high { (high - low) * MARGIN } else { 1.0 };
        Scale { low: low - margin, high: high + margin, ..scale }
    }

    /// Whether `value` has a place on the axis, which 0 lacks on a logarithmic one.
    pub(super) fn shows(&self, value: f64) -> bool {
        self.position(value).is_finite()
    }

    pub(super) fn label(&self, tick: f64) -> String {
        match tick {
            _ if self.is_binary() && self.high > 4.5 => format!("2{}", superscript(tick.log2())),
            _ if self.is_binary() => format!("{tick}"),
            _ if self.axis.logarithmic && (self.low < -3.5 || self.high > 4.5) => {
                let exponent = (tick.log10() + 1e-9).floor();
                let factor = (tick / 10f64.powf(exponent)).round();
                let factor = if factor > 1.0 { format!("{factor}·") } else { String::new() };
                format!("{factor}10{}", superscript(exponent))
            }
            _ => format!("{}", (tick * 1e9).round() / 1e9 + 0.0).replace('-', "−"),
        }
    }

    fn position(&self, value: f64) -> f64 {
        if self.axis.logarithmic { value.log10() } else { value }
    }

    /// Sizes in bits are read in powers of two.
    fn is_binary(&self) -> bool {
        self.axis.logarithmic && self.axis.label.contains("bits") && self.high - self.low > 0.6
    }

    fn ticks(&self) -> Vec<f64> {
        let Range { start, end } = self.range();
        let ticks: Vec<f64> = match self.high - self.low {
            _ if self.is_binary() => powers(2.0, start, end),
            2.2.. if self.axis.logarithmic => powers(10.0, start, end),
            0.8.. if self.axis.logarithmic => {
                let decades = powers(10.0, start / 10.0, end).into_iter();
                decades.flat_map(|decade| [decade, 2.0 * decade, 5.0 * decade]).collect()
            }
            _ => {
                let least = ((end - start) / MOST_TICKS).max(if self.whole { 1.0 } else { 0.0 });
                let unit = 10f64.powf(least.log10().floor());
                let mut steps = [1.0, 2.0, 5.0].into_iter().map(|factor| factor * unit);
                let step = steps.find(|&step| step >= least).unwrap_or(10.0 * unit);
                multiples(step, start, end).collect()
            }
        };
        ticks.into_iter().filter(|tick| (start..=end).contains(tick)).collect()
    }
}

impl Ranged for Scale {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (first, last): (i32, i32)) -> i32 {
        let share = (self.position(*value) - self.low) / (self.high - self.low);
        first + (share.clamp(0.0, 1.0) * f64::from(last - first)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.ticks() }
    }

    fn range(&self) -> Range<f64> {
        let value = |position| if self.axis.logarithmic { 10f64.powf(position) } else { position };
        value(self.low)..value(self.high)
    }
}

fn multiples(step: f64, start: f64, end: f64) -> impl Iterator<Item = f64> {
    ((start / step).ceil() as i64..=(end / step).floor() as i64).map(move |k| k as f64 * step)
}

/// Evenly spaced powers of `base`, few enough to label.
fn powers(base: f64, start: f64, end: f64) -> Vec<f64> {
    let (start, end) = (start.log(base), end.log(base));
    let stride = ((end - start) / MOST_TICKS).ceil();
    multiples(stride, start, end).map(|exponent| base.powi(exponent as i32)).collect()
}

fn superscript(exponent: f64) -> String {
    let raised =
        |digit: char| digit.to_digit(10).and_then(|d| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(d as usize));
    (exponent.round() as i64).to_string().chars().map(|c| raised(c).unwrap_or('⁻')).collect()
}
