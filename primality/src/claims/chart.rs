//! Measurements, arranged for drawing.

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
    pub(super) fn new(title: impl Into<String>, x: Axis, y: Axis, series: Vec<Series>) -> Self {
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
    pub(super) const fn linear(label: &'static str) -> Self {
        Self { label, logarithmic: false }
    }

    pub(super) const fn log(label: &'static str) -> Self {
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
    /// For sampled data, the confidence interval of each y. Otherwise empty.
    pub intervals: Vec<(f64, f64)>,
    /// For a cost, the power law that fits all the points best.
    pub fit: Option<Fit>,
    /// For a cost, the exponent that theory predicts or does not let it exceed.
    pub predicted: Option<f64>,
}

impl Series {
    /// More points than this only blot a chart.
    const MOST_POINTS: usize = 600;

    pub(super) fn new(
        role: Role,
        name: impl Into<String>,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        let (name, points) = (name.into(), points.into_iter().collect());
        Self { name, role, points, intervals: Vec::new(), fit: None, predicted: None }
    }

    /// Separate cases. Where they are too many, the highest of each few stands for them.
    pub(super) fn scatter(name: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let points: Vec<_> = points.into_iter().collect();
        let few = points.len().div_ceil(Self::MOST_POINTS).max(1);
        let highest = |run: &[(f64, f64)]| run.iter().copied().max_by(|a, b| a.1.total_cmp(&b.1));
        let name = if few > 1 { format!("{name} (highest of each {few})") } else { name.into() };
        Self::new(Role::Scatter, name, points.chunks(few).filter_map(highest))
    }

    /// The curve `y` of theory, at the same x as this series.
    pub(super) fn theory(&self, name: &str, y: impl Fn(f64) -> f64) -> Self {
        Self::new(Role::Theory, name, self.points.iter().map(|&(x, _)| (x, y(x))))
    }

    /// A constant bound across this series.
    pub(super) fn level(&self, name: &str, y: f64) -> Self {
        let ends = self.points.first().into_iter().chain(self.points.last());
        Self::new(Role::Theory, name, ends.map(|&(x, _)| (x, y)))
    }
}

/// The power law y = `coefficient` · x^`exponent`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// The slope on log–log axes.
    pub exponent: f64,
    /// The value at x = 1.
    pub coefficient: f64,
}

impl Fit {
    /// The least-squares line through the logarithms. It takes three points, all positive.
    pub(super) fn through(points: &[(f64, f64)]) -> Option<Self> {
        let logs: Vec<_> = points.iter().map(|(x, y)| (x.ln(), y.ln())).collect();
        let mean = |term: &dyn Fn(f64, f64) -> f64| {
            logs.iter().map(|&(x, y)| term(x, y)).sum::<f64>() / logs.len() as f64
        };
        let (x0, y0) = (mean(&|x, _| x), mean(&|_, y| y));
        let exponent = mean(&|x, y| (x - x0) * (y - y0)) / mean(&|x, _| (x - x0) * (x - x0));
        let fit = Self { exponent, coefficient: (y0 - exponent * x0).exp() };
        (points.len() >= 3 && exponent.is_finite()).then_some(fit)
    }

    /// The law's value at `x`.
    pub fn at(&self, x: f64) -> f64 {
        self.coefficient * x.powf(self.exponent)
    }
}
