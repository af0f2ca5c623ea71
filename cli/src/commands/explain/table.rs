//! The chains of many bases, one row each.

use arith::Natural;
use primality::witness::{Chain, Form, Witness};

use crate::expression::abbreviate;
use crate::output::{Text, Tone};

/// What the marks of the eight definitions leave of a screen.
const ROOM: usize = 55;

/// The head of each definition's column, in the order of [`Witness::ALL`].
fn initials(definition: Witness) -> String {
    definition.name().split('-').map(|word| word[..1].to_uppercase()).collect()
}

pub(super) struct Table<'a> {
    chains: &'a [Chain],
    /// The head, then a row for each chain: the cells before the marks.
    cells: Vec<Vec<String>>,
}

impl<'a> Table<'a> {
    /// It shows whole chains if they fit the screen, and otherwise their forms. There is at least one.
    pub(super) fn new(n: &Natural, chains: &'a [Chain], hex: bool) -> Self {
        let number = |x: &Natural| abbreviate(&if hex { format!("{x:#x}") } else { x.to_string() });
        let value = |x: &Natural| if x + 1 == *n { "-1".to_owned() } else { number(x) };
        let with = |head: Vec<String>, row: &dyn Fn(&Chain) -> Vec<String>| {
            let head = [vec!["base".to_owned()], head].concat();
            let rows = chains.iter().map(|chain| [vec![number(chain.base())], row(chain)].concat());
            Self { chains, cells: [head].into_iter().chain(rows).collect() }
        };
        let k = chains[0].k();
        // Each column takes at least five places, so a longer chain is not even written out.
        if k < ROOM as u64 / 5 {
            let head = (0..=k).map(|i| format!("b_{i}")).collect();
            let whole = with(head, &|chain| chain.values().iter().map(value).collect());
            if whole.widths().map(|width| width + 2).sum::<usize>() <= ROOM {
                return whole;
            }
        }
        with(vec!["its chain".to_owned()], &|chain| vec![summary(chain.form())])
    }

    pub(super) fn head(&self, text: &mut Text) {
        text.push("\n");
        self.cells(text, 0);
        for &definition in Witness::ALL {
            write!(text, " {:>2}", initials(definition));
        }
        text.push("\n");
    }

    pub(super) fn row(&self, text: &mut Text, index: usize) {
        self.cells(text, index + 1);
        for &definition in Witness::ALL {
            match self.chains[index].is_witness(definition) {
                true => text.push("  ").paint(Tone::Good, "w"),
                false => text.push("  ."),
            };
        }
        text.push("\n");
    }

    fn cells(&self, text: &mut Text, line: usize) {
        for (cell, width) in self.cells[line].iter().zip(self.widths()) {
            write!(text, "{cell:>width$}  ");
        }
    }

    fn widths(&self) -> impl Iterator<Item = usize> {
        let width = |column: usize| self.cells.iter().map(|row| row[column].chars().count()).max();
        (0..self.cells[0].len()).filter_map(width)
    }
}

fn summary(form: Form) -> String {
    match form {
        Form::StartsAtOne => "starts at 1".to_owned(),
        Form::ReachesMinusOne { index } => format!("has b_{index} = -1"),
        Form::NontrivialRoot { index } => format!("has a root of 1 at b_{index}"),
        _ => "does not end in 1".to_owned(),
    }
}

pub(super) fn legend(text: &mut Text) {
    let entry = |&definition: &Witness| format!("{} = {definition}", initials(definition));
    let names = Vec::from_iter(Witness::ALL.iter().map(entry)).join(", ");
    text.push("\n");
    text.paragraph(
        "",
        &format!("A w marks a witness by that definition: {names}. --full says why."),
    );
}
