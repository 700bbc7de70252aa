//! The terms after contraction, set out so that those which cancel stand under one another.

use super::printer::Printer;
use super::row::{ROOM, Row, figure, omitted};
use super::wording::verdict;
use crate::base::markup::{Html, html, plural};
use crate::model::theory::Rational;
use crate::physics::keldysh::Word;
use crate::physics::ward::{Key, Outcome, Proof};
use num_traits::Signed;
use std::collections::BTreeMap;

/// The diagrams that are pictured beside one sum of left-over terms.
const MOST_SOURCES: usize = 6;

/// The terms of the pieces that have one graph. For each kind of term, it lists the pieces that
/// give it, each with its numerical factor.
type Family = BTreeMap<Key, Vec<(usize, Rational)>>;

/// The remnants of a piece make a family apart, and those families come last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct FamilyName {
    is_remnant: bool,
    /// The piece whose momenta the family is written with.
    written_as: usize,
}

fn families(proof: &Proof, component: Word) -> BTreeMap<FamilyName, Family> {
    let mut families: BTreeMap<_, Family> = BTreeMap::new();
    for piece in 0..proof.pieces.len() {
        proof.each_term(piece, component, |key, number| {
            let is_remnant = proof.pieces[key.piece].is_remnant(key.powers);
            let name = FamilyName { is_remnant, written_as: key.piece };
            families.entry(name).or_default().entry(key).or_default().push((piece, number));
        });
    }
    families
}

fn term_count(family: &Family) -> usize {
    family.values().map(Vec::len).sum()
}

pub fn cancellations(printer: &mut Printer, pictures: &[Html], outcome: &Outcome) -> Html {
    let families = families(printer.proof, outcome.component);
    let mut writer = Writer { printer, pictures, outcome, pairs: 0 };
    let mut out = Html::default();
    let mut hidden = 0;
    for (name, family) in &families {
        // The terms get twice the room of a step, and the pictures take the rest.
        if out.len() > 3 * ROOM {
            hidden += term_count(family);
            continue;
        }
        let rows = writer.rows(name.written_as, family, 2 * ROOM / families.len());
        let balance = balance(family, name.is_remnant, outcome);
        out += html!("<div class=\"family\">{}{}</div>", balance, rows);
    }
    out + more_terms(hidden)
}

fn more_terms(hidden: usize) -> Option<Html> {
    omitted(hidden, "more term").map(|omitted| html!("<p>{}</p>", omitted))
}

/// What becomes of the terms of a family.
fn balance(family: &Family, is_remnant: bool, outcome: &Outcome) -> Html {
    let total = term_count(family);
    let remaining = family.keys().filter(|key| outcome.left_over.contains_key(key)).count();
    let words = match remaining {
        0 if is_remnant => {
            format!("{total} terms keep an inverse propagator, and cancel each other")
        }
        0 => format!("{total} terms cancel"),
        _ => format!("{} left over", plural(remaining, "term")),
    };
    html!("<p class=\"balance {}\">{}</p>", verdict(remaining == 0), words)
}

struct Writer<'a, 'b> {
    printer: &'a mut Printer<'b>,
    pictures: &'a [Html],
    outcome: &'a Outcome,
    /// The sets of cancelling terms that have been numbered.
    pairs: usize,
}

impl Writer<'_, '_> {
    /// A row for each piece. Like terms are shown or hidden together, so none lacks its partner.
    fn rows(&mut self, written_as: usize, family: &Family, room: usize) -> Html {
        let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
        family.values().flatten().for_each(|(piece, _)| *counts.entry(*piece).or_default() += 1);
        let mut rows: BTreeMap<usize, Row> =
            counts.into_iter().map(|(piece, terms)| (piece, Row::new(terms))).collect();
        for (&key, terms) in family {
            if rows.values().map(Row::bytes).sum::<usize>() > room {
                break;
            }
            let cancels = !self.outcome.left_over.contains_key(&key);
            self.pairs += usize::from(cancels);
            for &(piece, number) in terms {
                let Some(row) = rows.get_mut(&piece) else { continue };
                let term =
                    self.printer.contracted_term(self.outcome.component, key, number.signum());
                // Even the first term has its sign, so that partners line up.
                let term = self.printer.typesetter.term(&term, false);
                if cancels { row.push_paired(&term, self.pairs) } else { row.push_left_over(&term) }
            }
        }
        let finish = |(piece, row): (usize, Row)| {
            let proof = self.printer.proof;
            let size = proof.pieces[piece].coefficient.ratio.abs();
            row.finish(
                &source(proof, self.pictures, piece),
                self.printer.integral(written_as, size),
            )
        };
        rows.into_iter().map(finish).collect()
    }
}

/// The terms that don't cancel, beside the diagrams that they came from.
pub fn remainder(printer: &mut Printer, pictures: &[Html], outcome: &Outcome) -> Html {
    let proof = printer.proof;
    let runs = outcome.left_over_by_piece();
    let mut out = Html::default();
    let mut hidden = 0;
    for (&written_as, terms) in &runs {
        if out.len() > 2 * ROOM {
            hidden += terms.len();
            continue;
        }
        let common = common_size(terms);
        let mut row = Row::new(terms.len());
        for &(key, number) in terms {
            if row.bytes() > ROOM / runs.len() {
                break;
            }
            let term = printer.contracted_term(outcome.component, key, number / common);
            row.push(&printer.typesetter, &term);
        }
        let mut sources = proof.sources(written_as);
        let pictured = sources.by_ref().take(MOST_SOURCES);
        let mut figures: Html = pictured.map(|piece| source(proof, pictures, piece)).collect();
        figures += omitted(sources.count(), "more source");
        out += row.finish(&figures, printer.integral(written_as, common));
    }
    out + more_terms(hidden)
}

/// The factor that stands before the braces: the size of all the terms, or 1 if they differ.
fn common_size(terms: &[(Key, Rational)]) -> Rational {
    let mut sizes = terms.iter().map(|(_, number)| number.abs());
    sizes.next().filter(|&first| sizes.all(|size| size == first)).unwrap_or(1.into())
}

/// The picture of the diagram that a piece came from.
fn source(proof: &Proof, pictures: &[Html], piece: usize) -> Html {
    let piece = &proof.pieces[piece];
    let part = &proof.parts[piece.part];
    let side = if part.is_right() { "right side, " } else { "" };
    figure(&pictures[piece.part], &part.name, &format!("{side}{} leg", piece.merge.direction()))
}
