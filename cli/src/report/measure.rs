//! Measurements in words and tables, for the terminal and the page of `measure` alike.

use primality::measure::{self, Experiment, Measurement, Point, Quantity, Series, Spread};

use super::{commands, escape, figures, page};
use crate::failure::Failure;

pub(crate) fn html(measurements: &[Measurement]) -> Result<String, Failure> {
    let paragraph = |text: &String| format!("<p>{}</p>\n", escape(text));
    let mut body =
        "<p>The arithmetic counts its own work as it runs: a limb operation is one step \
                    on a machine word. On these axes a cost of b<sup>e</sup> is a straight line of \
                    slope e. A bar spans the least and the most of the runs at one size.</p>\n"
            .to_owned();
    body += &figures(&measure::charts(measurements))?;
    body.extend(crossovers(measurements).iter().map(paragraph));
    for measurement in measurements {
        let row = |(index, cells): (usize, &Vec<String>)| {
            let tag = if index == 0 { "th" } else { "td" };
            let cells: String = cells.iter().map(|cell| format!("<{tag}>{cell}</{tag}>")).collect();
            format!("<tr>{cells}</tr>\n")
        };
        let rows: String = table(measurement).iter().enumerate().map(row).collect();
        let (subject, setting) = (escape(&measurement.subject), setting(measurement));
        let stop = measurement.stop.as_ref().map(|stop| format!("It {stop}."));
        let notes: String = growth(measurement).iter().chain(&stop).map(paragraph).collect();
        body += &format!(
            "<section>\n<header><h3>{subject}</h3>{setting}</header>\n\
             <div class=\"counts\"><table>\n{rows}</table></div>\n{notes}</section>\n"
        );
    }
    body += &commands(&repeats(measurements));
    Ok(page("Cost against size", &body))
}

/// The model, and the runs if there were several.
pub(crate) fn setting(Measurement { model, runs, .. }: &Measurement) -> String {
    let runs = if *runs > 1 { format!(", mean of {runs} runs") } else { String::new() };
    format!("on {model} arithmetic{runs}")
}

/// The heads and then a row for each size. A column that would say nothing is left out.
pub(crate) fn table(measurement: &Measurement) -> Vec<Vec<String>> {
    let points = &measurement.points;
    let mut rows = vec![Vec::new(); points.len() + 1];
    let mut add = |head: &str, cells: Vec<String>| {
        let column = [head.to_owned()].into_iter().chain(cells);
        rows.iter_mut().zip(column).for_each(|(row, cell)| row.push(cell));
    };
    let each = |cell: fn(&Point) -> String| points.iter().map(cell).collect();
    let slopes = |quantity| {
        let slopes = [None].into_iter().chain(measurement.series(quantity).slopes());
        slopes.map(|slope| slope.map(|slope| format!("{slope:.2}")).unwrap_or_default()).collect()
    };
    add("bits", each(|point| point.bits.to_string()));
    add("limb operations", each(|point| format!("{:.0}", point.limb_operations.mean)));
    if points.iter().any(|point| point.limb_operations.deviation > 0.0) {
        add("spread", each(|point| spread(point.limb_operations)));
    }
    add("slope", slopes(Quantity::LimbOperations));
    if points.iter().any(|point| point.modular_multiplications.most > 0) {
        add("multiplications", each(|point| format!("{:.0}", point.modular_multiplications.mean)));
    }
    if points.iter().any(|point| point.seconds.is_some()) {
        add("time", each(|point| point.seconds.map(time).unwrap_or_default()));
        add("slope", slopes(Quantity::Seconds));
    }
    rows
}

/// The standard deviation, as a share of the mean.
fn spread(Spread { mean, deviation, .. }: Spread) -> String {
    let percent = if mean > 0.0 { 100.0 * deviation / mean } else { 0.0 };
    format!("±{percent:.*}%", usize::from(percent < 9.95))
}

/// Seconds, to three figures and in a fitting unit.
pub(crate) fn time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (length, unit) = units.into_iter().find(|unit| seconds >= unit.0).unwrap_or((1e-9, "ns"));
    let count = seconds / length;
    let decimals = (2.0 - count.log10().floor()).clamp(0.0, 2.0) as usize;
    format!("{count:.decimals$} {unit}")
}

/// Sentences on how the cost grows.
pub(crate) fn growth(measurement: &Measurement) -> Vec<String> {
    let limbs = measurement.series(Quantity::LimbOperations);
    let (Some(fit), Some(last)) = (limbs.fit, measurement.points.last()) else {
        return vec!["No exponent: a fit takes three sizes whose counts are not 0.".to_owned()];
    };
    let mut fitted =
        format!("Exponent {:.2}, fitted on {} to {} bits", fit.exponent, fit.from, last.bits);
    let others =
        [(Quantity::ModularMultiplications, "multiplications"), (Quantity::Seconds, "time")];
    for (quantity, name) in others {
        if let Some(fit) = measurement.series(quantity).fit {
            fitted += &format!("; {:.2} for the {name}", fit.exponent);
        }
    }
    let exponential = limbs.exponential_rate().map(|rate| {
        format!("But the slope keeps rising: this looks exponential, like 2^({rate:.2} b).")
    });
    [fitted + "."].into_iter().chain(exponential).collect()
}

/// A sentence for each place where one measurement becomes cheaper than another.
pub(crate) fn crossovers(measurements: &[Measurement]) -> Vec<String> {
    let mut sentences = Vec::new();
    let quantities =
        [(Quantity::LimbOperations, "fewer limb operations"), (Quantity::Seconds, "less time")];
    for (quantity, less) in quantities {
        let all = measure::compare(measurements, quantity);
        for (late, early) in all.iter().flat_map(|late| all.iter().map(move |early| (late, early)))
        {
            if let Some(bits) = crossover(late, early) {
                let (late, early) = (&late.name, &early.name);
                sentences.push(format!(
                    "Crossover: {late} takes {less} than {early} from about {bits} bits."
                ));
            }
        }
    }
    sentences
}

/// Where `late` overtakes `early`, to the two figures that an interpolation is good for.
pub(crate) fn crossover(late: &Series, early: &Series) -> Option<u64> {
    let bits = late.overtakes(early)?;
    let grain = 10f64.powf((bits.log10().floor() - 1.0).max(0.0));
    Some(((bits / grain).round() * grain) as u64)
}

/// The command lines that give these counts again. Those that differ in the model alone are one.
pub(crate) fn repeats(measurements: &[Measurement]) -> Vec<String> {
    let is_alike = |a: &Measurement, b: &Measurement| {
        (&a.subject, a.runs, &a.sizes) == (&b.subject, b.runs, &b.sizes)
    };
    let command = |group: &[Measurement]| {
        let Measurement { subject, runs, seed, sizes, .. } = &group[0];
        let (from, to) = (sizes.first().unwrap_or(&0), sizes.last().unwrap_or(&0));
        let is_plain = subject.chars().all(|it| it.is_ascii_alphanumeric() || it == '-');
        let subject = if is_plain {
            subject.clone()
        } else {
            format!("'{}'", subject.replace('\'', r"'\''"))
        };
        let models: String = group.iter().map(|it| format!(" --cost {}", it.model)).collect();
        // A forecast may be a few times too high.
        let work = |point: &Point| 4.0 * point.limb_operations.mean * f64::from(*runs);
        let is_long = |it: &Measurement| {
            it.stop.is_none()
                && it.points.iter().any(|point| work(point) > Experiment::DEFAULT_LIMIT as f64)
        };
        let force = if group.iter().any(is_long) { " --force" } else { "" };
        format!(
            "primewitness measure {subject} --bits {from}..{to}{models} --runs {runs} --seed {seed}{force}"
        )
    };
    measurements.chunk_by(is_alike).map(command).collect()
}
