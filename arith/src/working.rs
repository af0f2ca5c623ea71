//! The record of a run, for [`crate::trace`]. Each algorithm's wording is in a `traced.rs` beside it.

mod limbs;

use std::collections::VecDeque;
use std::fmt;

pub use self::limbs::LimbBase;
use crate::{Integer, Natural};

/// One step of an algorithm's working. It displays as its text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What sort of step this is: a short name such as `plan`, `division`, `square` or `gap`.
    pub kind: &'static str,
    /// How deep within a recursion or a larger step it lies.
    pub depth: usize,
    /// The numbers of the step, by name.
    pub values: Vec<(&'static str, Integer)>,
    /// The text, with `{name}` for a value, or `{(name)}` where a negative one needs parentheses.
    template: String,
}

impl Step {
    pub(crate) fn new(kind: &'static str, template: impl Into<String>) -> Self {
        Self { kind, depth: 0, values: Vec::new(), template: template.into() }
    }

    pub(crate) fn with<const N: usize>(mut self, values: [(&'static str, &Natural); N]) -> Self {
        self.values.extend(values.map(|(name, value)| (name, value.clone().into())));
        self
    }

    pub(crate) fn and(mut self, name: &'static str, value: impl Into<Integer>) -> Self {
        self.values.push((name, value.into()));
        self
    }

    pub(crate) fn at_depth(self, depth: usize) -> Self {
        Self { depth, ..self }
    }

    /// The step in a sentence, with the digits of each number as `digits` writes them.
    pub fn text_with(&self, digits: impl Fn(&Natural) -> String) -> String {
        let mut text = self.template.clone();
        for (name, value) in &self.values {
            let sign = if value.is_negative() { "-" } else { "" };
            let plain = format!("{sign}{}", digits(value.magnitude()));
            let guarded = if value.is_negative() { format!("({plain})") } else { plain.clone() };
            text = text.replace(&format!("{{{name}}}"), &plain);
            text = text.replace(&format!("{{({name})}}"), &guarded);
        }
        text
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text_with(Natural::to_string))
    }
}

/// A result, with the steps that led to it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Traced<T> {
    /// What the algorithm returned.
    pub value: T,
    /// Its steps. Of a long run these are the first 100 and the last 10, with a `gap` between.
    pub steps: Vec<Step>,
}

/// The steps so far.
#[derive(Default)]
pub(crate) struct Log {
    first: Vec<Step>,
    left_out: u64,
    last: VecDeque<Step>,
}

impl Log {
    const FIRST: usize = 100;
    const LAST: usize = 10;

    pub(crate) fn push(&mut self, step: Step) {
        if self.first.len() < Self::FIRST {
            return self.first.push(step);
        }
        self.last.push_back(step);
        if self.last.len() > Self::LAST {
            self.last.pop_front();
            self.left_out += 1;
        }
    }

    pub(crate) fn close<T>(self, value: T) -> Traced<T> {
        let mut steps = self.first;
        if self.left_out > 0 {
            steps.push(Step::new("gap", "... {count} more steps").and("count", self.left_out));
        }
        steps.extend(self.last);
        Traced { value, steps }
    }
}
