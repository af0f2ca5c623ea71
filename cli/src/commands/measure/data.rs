//! A measurement for other programs: JSON and CSV.

use primality::measure::{Measurement, Point, Quantity};
use serde_json::{Value, json};

use crate::commands::claims::finding::number;
use crate::output::{Object, Text};
use crate::report::measure::crossover;

const CSV_HEAD: &str = "subject,model,bits,runs,limb_operations,least,most,deviation,\
                        modular_multiplications,seconds";

pub(super) fn json(json: &mut Object, it: &Measurement, earlier: &[Measurement]) {
    let limbs = it.series(Quantity::LimbOperations);
    json.string("subject", &it.subject).name("model", it.model.name());
    json.value("exponent", limbs.fit.map(|fit| number(fit.exponent)));
    json.value("fitted_from", limbs.fit.map(|fit| number(fit.from)));
    json.value("exponential_rate", limbs.exponential_rate().map(number));
    json.integer("runs", it.runs).string("seed", &it.seed.to_string());
    let slopes = [None].into_iter().chain(limbs.slopes());
    json.value("points", it.points.iter().zip(slopes).map(point).collect::<Value>());

    let mut crossovers = Vec::new();
    for other in earlier {
        let others = other.series(Quantity::LimbOperations);
        let both_ways = [(crossover(&limbs, &others), true), (crossover(&others, &limbs), false)];
        for (bits, cheaper) in both_ways.into_iter().filter(|(bits, _)| bits.is_some()) {
            let (subject, model) = (&other.subject, other.model.name());
            crossovers.push(
                json!({"subject": subject, "model": model, "bits": bits, "cheaper": cheaper}),
            );
        }
    }
    json.value("crossovers", crossovers);
    json.value("stopped", it.stop.as_ref().map(ToString::to_string));
}

fn point((point, slope): (&Point, Option<f64>)) -> Value {
    let limbs = point.limb_operations;
    let mut value = json!({
        "bits": point.bits,
        "limb_operations": limbs.mean.round() as u64,
        "least": limbs.least,
        "most": limbs.most,
        "deviation": limbs.deviation.round() as u64,
        "slope": slope.map(number),
        "modular_multiplications": point.modular_multiplications.mean.round() as u64,
    });
    if let Some(seconds) = point.seconds {
        value["seconds"] = number(seconds);
    }
    value
}

pub(super) fn csv(text: &mut Text, it: &Measurement, with_head: bool) {
    if with_head {
        writeln!(text, "{CSV_HEAD}");
    }
    // An expression has no double quotes to escape.
    let quote = if it.subject.contains([',', '\n', '\r']) { "\"" } else { "" };
    for each in &it.points {
        let fields = point((each, None));
        write!(text, "{quote}{}{quote},{},{},{}", it.subject, it.model, each.bits, it.runs);
        for column in CSV_HEAD.split(',').skip(4) {
            write!(text, ",{}", fields.get(column).map(Value::to_string).unwrap_or_default());
        }
        text.push("\n");
    }
}
