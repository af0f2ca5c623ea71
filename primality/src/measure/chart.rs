//! Measurements, arranged for drawing.

use super::Fit;

/// Some series that share their axes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Chart {
    /// What the chart shows.
    pub title: String,
    /// The horizontal axis.
    pub x: Axis,
    /// The vertical axis.
    pub y: Axis,
    /// The data.
    pub series: Vec<Series>,
}

impl Chart {
    pub(crate) fn new(title: impl Into<String>, x: Axis, y: Axis, series: Vec<Series>) -> Self {
        Self { title: title.into(), x, y, series }
    }
}

/// What a coordinate means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Axis {
    /// The quantity.
    pub label: &'static str,
    /// Whether it is best drawn on a logarithmic scale. Points hold the plain values either way.
    pub logarithmic: bool,
}

impl Axis {
    pub(crate) const BITS: Self = Self::log("bits b");

    pub(crate) const fn linear(label: &'static str) -> Self {
        Self { label, logarithmic: false }
    }

    pub(crate) const fn log(label: &'static str) -> Self {
        Self { label, logarithmic: true }
    }
}

/// What kind of data a series holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Measurements that follow a curve.
    Curve,
    /// Measurements of separate cases.
    Scatter,
    /// The cases that break a claim, or that it sets apart.
    Exceptions,
    /// A bound or a prediction.
    Theory,
}

/// A named list of points.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Series {
    /// What was measured.
    pub name: String,
    /// What kind of data this is.
    pub role: Role,
    /// The points (x, y), with x ascending.
    pub points: Vec<(f64, f64)>,
    /// For a sampled chance, the confidence interval of each y. For a cost that varied between
    /// runs, the least and the most. Otherwise empty.
    pub intervals: Vec<(f64, f64)>,
    /// For a cost, the power law that fits it.
    pub fit: Option<Fit>,
    /// For a cost, the exponent that theory predicts or does not let it exceed.
    pub predicted: Option<f64>,
}

impl Series {
    pub(crate) fn new(
        role: Role,
        name: impl Into<String>,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        let (name, points) = (name.into(), points.into_iter().collect());
        Self { name, role, points, intervals: Vec::new(), fit: None, predicted: None }
    }

    /// Separate cases.
    pub(crate) fn scatter(name: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self::new(Role::Scatter, name, points)
    }

    /// The curve `y` of theory, at the same x as this series.
    pub(crate) fn theory(&self, name: &str, y: impl Fn(f64) -> f64) -> Self {
        Self::new(Role::Theory, name, self.points.iter().map(|&(x, _)| (x, y(x))))
    }

    /// A constant bound across this series.
    pub(crate) fn level(&self, name: &str, y: f64) -> Self {
        let ends = self.points.first().into_iter().chain(self.points.last());
        Self::new(Role::Theory, name, ends.map(|&(x, _)| (x, y)))
    }
}
