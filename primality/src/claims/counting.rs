//! Measuring the real code, and judging how its cost grows.

use arith::cost::Model;

use super::judge::{Growth, figure, holds_if};
use super::notebook::{Halt, Notebook};
use super::{Axis, Chart, Check, Method, Series};
use crate::measure::{self, Experiment, Measurement, Quantity, Subject};

/// log₂3, since Karatsuba's method makes three products of half the size.
pub(super) const KARATSUBA: f64 = 1.584_962_500_721_156;

/// One line of a chart: what to measure, and how to judge it.
#[derive(Clone, Copy)]
pub(super) struct Line {
    /// The name of the series.
    pub(super) name: &'static str,
    /// A subject's name, or an expression.
    pub(super) subject: &'static str,
    pub(super) model: Model,
    pub(super) bits: (u64, u64),
    /// Where the sizes end in a thorough run.
    pub(super) thorough_bits: u64,
    pub(super) runs: u32,
    pub(super) rule: Growth,
    /// Why this range and this model show what is claimed.
    pub(super) reason: &'static str,
}

impl Line {
    pub(super) const fn of(self, name: &'static str, subject: &'static str) -> Self {
        Self { name, subject, ..self }
    }
}

impl Notebook<'_> {
    /// Measures a line, and keeps the measurement so that the reader can repeat it.
    pub(super) fn measure(&mut self, line: &Line) -> Result<Measurement, Halt> {
        let subject = match Subject::named(line.subject) {
            Some(subject) => subject,
            None => Subject::expression(line.subject)?,
        };
        let (first, last) = (line.bits.0, self.effort(line.bits.1, line.thorough_bits));
        // The uncounted code is the same under every model, so it is timed once.
        let is_new = self.finding.measurements.iter().all(|done| done.subject != line.subject);
        let experiment = Experiment::new(self.laboratory.seed)
            .sizes(measure::sizes_between(first, last))
            .model(line.model)
            .runs(line.runs)
            .limit(None)
            .timed(is_new);
        let measured = self.watched(|control| experiment.run(&subject, control));
        let measurement = measured.map_err(|_| Halt::Cancelled)?;
        if let Some(stop) = &measurement.stop {
            return Err(Halt::Failed(format!("{} {stop}", line.subject)));
        }
        self.finding.measurements.push(measurement.clone());
        Ok(measurement)
    }

    /// Measures each line, judges its limb operations, and charts them and their wall times.
    pub(super) fn judge_lines(
        &mut self,
        title: &str,
        lines: &[Line],
    ) -> Result<Vec<Measurement>, Halt> {
        let (mut measurements, mut all) = (Vec::new(), Vec::new());
        for line in lines {
            let measurement = self.measure(line)?;
            all.push(self.judge_growth(line, &measurement, Quantity::LimbOperations));
            measurements.push(measurement);
        }
        let chart = Chart::new(title, Axis::BITS, Axis::log("limb operations"), all);
        let relative = measure::relative_chart(&chart);
        self.draw(chart);
        self.finding.charts.extend(relative);
        self.draw_wall_times(title, &measurements);
        Ok(measurements)
    }

    pub(super) fn draw_wall_times(&mut self, title: &str, measurements: &[Measurement]) {
        let title = format!("{title}: wall time");
        self.finding.wall_times.push(measure::chart(&title, measurements, Quantity::Seconds));
    }

    /// Judges the modular multiplications of a line that has been measured, and charts them.
    pub(super) fn judge_multiplications(
        &mut self,
        title: &str,
        line: &Line,
        measurement: &Measurement,
        rule: Growth,
    ) {
        let quantity = Quantity::ModularMultiplications;
        let line = Line { name: quantity.label(), rule, ..*line };
        let series = self.judge_growth(&line, measurement, quantity);
        self.draw(Chart::new(title, Axis::BITS, Axis::log(quantity.label()), vec![series]));
    }

    fn judge_growth(&mut self, line: &Line, measured: &Measurement, quantity: Quantity) -> Series {
        let series = measured.series(quantity);
        let range = range(measured, series.fit.map(|fit| fit.from));
        self.record(line.judge(&range, &series));
        line.label(series)
    }

    /// Judges that `late` starts dearer than `early`, and ends cheaper.
    pub(super) fn judge_overtaking(
        &mut self,
        subject: &str,
        late: &Measurement,
        early: &Measurement,
    ) {
        let [late_costs, early_costs] = [late, early].map(|it| it.series(Quantity::LimbOperations));
        let ratios = late_costs.ratios_to(&early_costs);
        let (Some(&(first, at_first)), Some(&(last, at_last))) = (ratios.first(), ratios.last())
        else {
            return;
        };
        let models = format!("{} against {} arithmetic", late.model, early.model);
        let range = format!("{models}, {first} to {last} bits");
        let crossover = late_costs.overtakes(&early_costs);
        let from =
            crossover.map_or("never".to_owned(), |bits| format!("from about {bits:.1e} bits"));
        let result =
            format!("{from}; the ratio goes from {} to {}", figure(at_first), figure(at_last));
        let check = |subject, holds| {
            Check::new(Method::Counted, subject, &range, result.clone(), holds_if(holds))
        };
        let is_always_cheaper = ratios.iter().all(|&(_, ratio)| ratio < 1.0);
        let neighbour = check("at every size", is_always_cheaper);
        let reason = Some("The range reaches to both sides of the crossover.");
        self.record(Check { reason, ..check(subject, crossover.is_some()) }.beside(neighbour));
    }
}

impl Line {
    pub(super) fn judge(&self, range: &str, series: &Series) -> Check {
        Check { reason: Some(self.reason), ..self.rule.judge(self.name, range, series.fit) }
    }

    pub(super) fn label(&self, series: Series) -> Series {
        Series { name: self.name.to_owned(), predicted: Some(self.rule.exponent), ..series }
    }
}

/// The model, and the sizes from `first` on, in words.
pub(super) fn range(measurement: &Measurement, first: Option<f64>) -> String {
    let Measurement { model, runs, points, .. } = measurement;
    let (first, last) = (first.unwrap_or(0.0), points.last().map_or(0, |point| point.bits));
    let runs = if *runs > 1 { format!(", mean of {runs} runs") } else { String::new() };
    format!("{model} arithmetic, fitted on {first} to {last} bits{runs}")
}
