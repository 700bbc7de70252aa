//! The terms after contraction, set out so that those which cancel stand under one another.

use super::printer::{Printer, left_over_runs};
use super::proof::{Key, Outcome, Proof};
use super::row::{ROOM, Row, figure, omitted};

use crate::base::markup::plural;
use crate::model::diagram::Rational;
use crate::physics::keldysh::Word;
use num_traits::Signed;
use std::collections::BTreeMap;

/// The diagrams that are pictured beside one sum of left-over terms.
const MOST_SOURCES: usize = 6;

/// The terms of the pieces that have one graph: for each kind of term, its pieces and their numbers.
type Family = BTreeMap<Key, Vec<(usize, Rational)>>;

/// By the piece they are written as. The remnants of a piece make a family of their own, and come last.
fn families(proof: &Proof, component: Word) -> BTreeMap<(bool, usize), Family> {
    let mut families: BTreeMap<_, Family> = BTreeMap::new();
    for piece in 0..proof.pieces.len() {
        proof.each_term(piece, component, |key, number| {
            let is_remnant = proof.pieces[key.piece].is_remnant(key.powers);
            families
                .entry((is_remnant, key.piece))
                .or_default()
                .entry(key)
                .or_default()
                .push((piece, number));
        });
    }
    families
}

pub fn cancellations(printer: &mut Printer, pictures: &[String], outcome: &Outcome) -> String {
    let families = families(printer.proof, outcome.component);
    let mut writer = Writer { printer, pictures, outcome, pairs: 0 };
    let (mut out, mut hidden) = (String::new(), 0);
    for (&(is_remnant, model), family) in &families {
        if out.len() > 3 * ROOM {
            hidden += family.values().map(Vec::len).sum::<usize>();
            continue;
        }
        let rows = writer.rows(model, family, 2 * ROOM / families.len());
        out +=
            &format!("<div class=\"family\">{}{rows}</div>", balance(family, is_remnant, outcome));
    }
    if hidden > 0 { format!("{out}<p>{}</p>", omitted(hidden, "more term")) } else { out }
}

/// What becomes of the terms of a family.
fn balance(family: &Family, is_remnant: bool, outcome: &Outcome) -> String {
    let total: usize = family.values().map(Vec::len).sum();
    let remaining = family.keys().filter(|key| outcome.left_over.contains_key(key)).count();
    let (class, words) = match (remaining, is_remnant) {
        (0, false) => ("holds", format!("{total} terms cancel")),
        (0, true) => {
            ("holds", format!("{total} terms keep an inverse propagator, and cancel each other"))
        }
        _ => ("fails", format!("{} left over", plural(remaining, "term"))),
    };
    format!("<p class=\"balance {class}\">{words}</p>")
}

struct Writer<'a, 'b> {
    printer: &'a mut Printer<'b>,
    pictures: &'a [String],
    outcome: &'a Outcome,
    /// The sets of cancelling terms that have been numbered.
    pairs: usize,
}

impl Writer<'_, '_> {
    /// A row for each piece. Like terms are shown or hidden together, so no term lacks its partner.
    fn rows(&mut self, model: usize, family: &Family, room: usize) -> String {
        let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
        family.values().flatten().for_each(|(piece, _)| *counts.entry(*piece).or_default() += 1);
        let mut rows: Vec<(usize, Row)> =
            counts.into_iter().map(|(piece, n)| (piece, Row::new(n))).collect();
        for (&key, terms) in family {
            if rows.iter().map(|(_, row)| row.bytes()).sum::<usize>() > room {
                break;
            }
            let cancels = !self.outcome.left_over.contains_key(&key);
            self.pairs += usize::from(cancels);
            for &(piece, number) in terms {
                let Some((_, row)) = rows.iter_mut().find(|(own, _)| *own == piece) else {
                    continue;
                };
                let term =
                    self.printer.contracted_term(self.outcome.component, key, number.signum());
                // Even the first term has its sign, so that partners line up.
                let term = self.printer.typesetter.term(&term, false);
                if cancels { row.push_paired(&term, self.pairs) } else { row.push_left_over(&term) }
            }
        }
        let finish = |(piece, row): (usize, Row)| {
            let size = self.printer.proof.pieces[piece].coefficient.ratio.abs();
            row.finish(
                &source(self.printer.proof, self.pictures, piece),
                self.printer.integral(model, size),
            )
        };
        rows.into_iter().map(finish).collect()
    }
}

/// The terms that don't cancel, beside the diagrams that they came from.
pub fn remainder(printer: &mut Printer, pictures: &[String], outcome: &Outcome) -> String {
    let (proof, runs) = (printer.proof, left_over_runs(outcome));
    let (mut out, mut hidden) = (String::new(), 0);
    for (model, terms) in &runs {
        if out.len() > 2 * ROOM {
            hidden += terms.len();
            continue;
        }
        let size =
            Some(terms[0].1.abs()).filter(|size| terms.iter().all(|(_, own)| own.abs() == *size));
        let mut row = Row::new(terms.len());
        for &(key, number) in terms {
            if row.bytes() > ROOM / runs.len() {
                break;
            }
            let number = if size.is_some() { number.signum() } else { number };
            let term = printer.contracted_term(outcome.component, key, number);
            row.push(&printer.typesetter, &term);
        }
        let mut sources = proof.sources(*model);
        let mut figures: String = sources
            .by_ref()
            .take(MOST_SOURCES)
            .map(|piece| source(proof, pictures, piece))
            .collect();
        figures.extend(
            Some(sources.count()).filter(|&more| more > 0).map(|more| omitted(more, "more source")),
        );
        out += &row.finish(&figures, printer.integral(*model, size.unwrap_or(1.into())));
    }
    if hidden > 0 { format!("{out}<p>{}</p>", omitted(hidden, "more term")) } else { out }
}

fn source(proof: &Proof, pictures: &[String], piece: usize) -> String {
    let piece = &proof.pieces[piece];
    let part = &proof.parts[piece.part];
    let side = if part.is_right() { "right side, " } else { "" };
    figure(&pictures[piece.part], &part.name, &format!("{side}{} leg", piece.merge.direction()))
}
