//! Several measurements side by side.

use super::{Axis, Chart, Measurement, Quantity, Role, Series};

/// One quantity of each measurement, named by what tells it from the others.
///
/// A time does not depend on the model, so each subject has only one series of seconds.
pub fn compare(measurements: &[Measurement], quantity: Quantity) -> Vec<Series> {
    let mut all: Vec<Series> = Vec::new();
    for measurement in measurements {
        let Measurement { subject, model, .. } = measurement;
        let namesakes = measurements.iter().filter(|other| other.subject == *subject).count();
        let name = if namesakes == 1 || quantity == Quantity::Seconds {
            subject.clone()
        } else if namesakes == measurements.len() {
            model.name().to_owned()
        } else {
            format!("{subject} on {model}")
        };
        let series = Series { name, ..measurement.series(quantity) };
        let has_data = series.points.iter().any(|&(_, y)| y > 0.0);
        if has_data && all.iter().all(|earlier| earlier.name != series.name) {
            all.push(series);
        }
    }
    all
}

/// A chart of each quantity that has data, and one of its ratios where there are several series.
pub fn charts(measurements: &[Measurement]) -> Vec<Chart> {
    let mut charts = Vec::new();
    for (title, quantity) in [
        ("Limb operations", Quantity::LimbOperations),
        ("Modular multiplications", Quantity::ModularMultiplications),
        ("Wall time", Quantity::Seconds),
    ] {
        let chart = chart(title, measurements, quantity);
        let relative = relative_chart(&chart).filter(|_| quantity == Quantity::LimbOperations);
        if !chart.series.is_empty() {
            charts.push(chart);
            charts.extend(relative);
        }
    }
    charts
}

pub(crate) fn chart(title: &str, measurements: &[Measurement], quantity: Quantity) -> Chart {
    Chart::new(title, Axis::BITS, Axis::log(quantity.label()), compare(measurements, quantity))
}

/// Each series of `chart` divided by the first that shares most sizes with the others. Costs span so
/// many powers of ten that their own chart hides a factor of two, and the place where two lines cross.
pub(crate) fn relative_chart(chart: &Chart) -> Option<Chart> {
    let shared_sizes =
        |unit: &&Series| chart.series.iter().map(|it| it.ratios_to(unit).len()).sum::<usize>();
    let unit = chart.series.iter().rev().max_by_key(shared_sizes)?;
    let divided = |series: &Series| Series::new(Role::Curve, &series.name, series.ratios_to(unit));
    let series: Vec<Series> = chart.series.iter().map(divided).collect();
    let title = format!("{}, relative to {}", chart.title, unit.name);
    let lines = series.iter().filter(|line| line.points.len() >= 2).count();
    (lines >= 2).then(|| Chart::new(title, chart.x, Axis::log("ratio of the costs"), series))
}
