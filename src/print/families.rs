//! Definitions that differ only in the number of their line, written once.

use super::math::Math;

#[derive(Default)]
pub struct Families(Vec<Family>);

struct Family {
    /// With j for the line's number.
    generic: Vec<Math>,
    /// For its first line.
    particular: Vec<Math>,
    lines: Vec<usize>,
}

impl Families {
    pub fn add(&mut self, line: usize, generic: Vec<Math>, particular: Vec<Math>) {
        match self.0.iter_mut().find(|family| family.generic == generic) {
            Some(family) => family.lines.push(line),
            None => self.0.push(Family { generic, particular, lines: vec![line] }),
        }
    }

    pub fn formulas(self) -> Vec<Vec<Math>> {
        let formula = |family: Family| match family.lines[..] {
            [_] => family.particular,
            _ => [family.generic, range(&family.lines)].concat(),
        };
        self.0.into_iter().map(formula).collect()
    }
}

/// `(j = 1, 3)`, or `(j = 1, …, 5)`. A long one has places where a line may break.
fn range(lines: &[usize]) -> Vec<Math> {
    let mut items = Vec::new();
    for run in lines.chunk_by(|line, next| line + 1 == *next) {
        match run {
            [first, _, _, .., last] => {
                items.extend([Math::number(first), Math::Mark("…"), Math::number(last)]);
            }
            few => items.extend(few.iter().map(Math::number)),
        }
    }
    let gap = [Math::Space, Math::Space, Math::Space];
    let opening = [Math::Mark("("), Math::letters("j"), Math::Operator("=")];
    let mut row = [&[Math::Text(" ".into())][..], &gap, &opening].concat();
    let mut rows = Vec::new();
    for (position, item) in items.iter().enumerate() {
        let is_last = position + 1 == items.len();
        row.extend([item.clone(), Math::Mark(if is_last { ")" } else { "," })]);
        if is_last || (position + 1) % NUMBERS_PER_ROW == 0 {
            rows.push(Math::Row(std::mem::take(&mut row)));
        }
    }
    rows
}

/// So many fit on a phone's screen.
const NUMBERS_PER_ROW: usize = 6;
