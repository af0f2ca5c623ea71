//! The running time of every test and generator, on the real kernels.

use rand::SeedableRng;
use rand::rngs::ChaCha12Rng;

use super::notebook::alone;
use super::{Axis, Chart, Laboratory, Role, Series};
use crate::measure::{Subject, sizes_between, stopwatch};
use crate::verdict::Method;
use crate::{Cancelled, Control, generate};

/// Subjects that share a chart, and so their sizes.
struct Family {
    title: &'static str,
    names: Vec<&'static str>,
    sizes: Vec<u64>,
    runs: usize,
}

fn families(longest: u64) -> [Family; 5] {
    let family =
        |title| Family { title, names: vec![], sizes: sizes_between(64, longest), runs: 1 };
    let mut small =
        Family { sizes: (8..=64).step_by(4).collect(), ..family("Proofs by exhaustion, and AKS") };
    let mut rounds = family("One round of a test by witnesses");
    let mut whole = family("Whole tests for any number");
    let mut special = family("Proofs for special forms");
    for &method in Method::ALL {
        let family = match method {
            Method::Naive | Method::Trial | Method::Wilson | Method::Aks => &mut small,
            Method::Auto | Method::BailliePsw | Method::Miller | Method::Ecpp => &mut whole,
            Method::Lucas
            | Method::Pocklington
            | Method::Morrison
            | Method::Proth
            | Method::Riesel
            | Method::LucasLehmer => &mut special,
            _ => &mut rounds,
        };
        family.names.push(method.name());
    }
    let names = generate::Method::ALL.iter().map(|method| method.name()).collect();
    [small, rounds, whole, special, Family { names, runs: 8, ..family("Generators") }]
}

pub(super) fn charts(laboratory: &Laboratory, control: Control) -> Result<Vec<Chart>, Cancelled> {
    // A subject that takes more seconds than this at one size is not tried at the next.
    let (patience, longest) = if laboratory.thorough { (0.1, 4096) } else { (0.01, 2048) };
    let mut rng = ChaCha12Rng::seed_from_u64(laboratory.seed);
    let mut charts = Vec::new();
    for Family { title, names, sizes, runs } in families(longest) {
        let mut series = Vec::new();
        for subject in names.into_iter().filter_map(Subject::named) {
            let mut jobs_by_size = Vec::new();
            for &bits in &sizes {
                control.report("timing", 0, None)?;
                let jobs: Vec<_> = (0..runs).map(|_| subject.prepare(bits, &mut rng)).collect();
                let is_slow = stopwatch::seconds(&jobs[0], alone()) > patience;
                jobs_by_size.push(jobs);
                if is_slow {
                    break;
                }
            }
            let times = stopwatch::mean_of_least(&jobs_by_size, control)?;
            let points = sizes.iter().map(|&bits| bits as f64).zip(times);
            series.push(Series::new(Role::Curve, subject.name(), points));
        }
        charts.push(Chart::new(title, Axis::BITS, Axis::log("seconds"), series));
    }
    Ok(charts)
}
