//! One page of terms.

use crate::app::teach;
use crate::base::markup::{Html, html};
use crate::physics::amplitude::{Amplitude, MOST_COLLECTED};
use crate::physics::keldysh::Term;
use crate::print::amplitude::AmplitudePrinter;
use crate::print::figure::{self, Figure, Style};
use crate::print::html::{self, math};
use crate::print::math::{Math, Piece};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum List {
    Equation,
    Gallery,
    /// The terms that pruning removes.
    Dropped,
}

/// A list up to this long is shown whole.
const LONGEST_WHOLE: usize = 60;
const TERMS_PER_PAGE: usize = 20;

/// How many terms are on a page of a list with `length` of them, or with at least that many.
pub fn page_size(length: u128) -> usize {
    if length <= LONGEST_WHOLE as u128 { LONGEST_WHOLE } else { TERMS_PER_PAGE }
}

/// Page `page` of a list, counted from 0.
pub fn listing(amplitude: &Amplitude, list: List, page: u128) -> Html {
    if list != List::Gallery {
        return formulas(amplitude, list, page);
    }
    let printer = AmplitudePrinter::new(amplitude);
    let (terms, _) = page_of(amplitude, list, page);
    if terms.is_empty() {
        return html::equation(&printer.equation(&terms));
    }
    let cards = terms.iter().map(|&term| (term, printer.term(term, true))).collect();
    gallery(amplitude, &printer.opening(), cards)
}

/// The same without pictures, which is what the page can write by itself.
pub fn formulas(amplitude: &Amplitude, list: List, page: u128) -> Html {
    let printer = AmplitudePrinter::new(amplitude);
    let (terms, goes_on) = page_of(amplitude, list, page);
    if list == List::Dropped {
        let formulas = terms.iter().enumerate().map(|(n, &term)| printer.term(term, n == 0));
        return struck(&terms, formulas.collect());
    }
    let pieces = match page == 0 && !goes_on {
        true => printer.equation(&terms),
        false => excerpt(&printer, &terms, page == 0, goes_on),
    };
    html::equation(&pieces) + beneath(&printer)
}

pub(super) fn struck(terms: &[Term], formulas: Vec<Vec<Math>>) -> Html {
    let pointable = |(n, (term, formula)): (usize, (&Term, Vec<Math>))| {
        html::pointable("data-dropped", &term.key(), n == 0, math(&formula))
    };
    html!(
        "<div class=\"equation\">{}</div>",
        terms.iter().zip(formulas).enumerate().map(pointable).collect::<Html>()
    )
}

/// The terms that a student has found.
pub fn found_terms(amplitude: &Amplitude, terms: &[Term]) -> Html {
    let printer = AmplitudePrinter::new(amplitude);
    html::glossary(&terms.iter().map(|&term| printer.term(term, true)).collect::<Vec<_>>())
}

/// The terms on a page, and whether the list goes on.
pub(super) fn page_of(amplitude: &Amplitude, list: List, page: u128) -> (Vec<Term>, bool) {
    let fetch = |start: u128, length: usize| -> Vec<Term> {
        let contraction = amplitude.contraction();
        let kept = contraction.terms(amplitude.prunes());
        if list != List::Dropped {
            return kept.starting_at(start).take(length).collect();
        }
        // Both searches meet their terms in the same order.
        let mut kept = kept.peekable();
        let dropped = contraction.terms(false).filter(|term| kept.next_if_eq(term).is_none());
        dropped.skip(start.try_into().unwrap_or(usize::MAX)).take(length).collect()
    };
    let few = match list {
        List::Dropped => amplitude.sorted_if_few(fetch(0, MOST_COLLECTED + 1)),
        _ => amplitude.few_terms().map(Vec::from),
    };
    let size = page_size(few.as_ref().map_or(u128::MAX, |few| few.len() as u128));
    let start = page.saturating_mul(size as u128);
    let mut terms = match few {
        Some(mut few) => few.split_off(start.min(few.len() as u128) as usize),
        None => fetch(start, size + 1),
    };
    let goes_on = terms.len() > size;
    terms.truncate(size);
    (terms, goes_on)
}

/// Part of a sum that is too long for one page, with dots for the rest.
fn excerpt(
    printer: &AmplitudePrinter,
    terms: &[Term],
    is_start: bool,
    goes_on: bool,
) -> Vec<Piece> {
    let mut opening = [printer.opening(), vec![Math::Tall("{")]].concat();
    opening.extend((!is_start).then_some(Math::Mark("⋯")));
    let shown = terms
        .iter()
        .enumerate()
        .map(|(n, &term)| Piece::term(printer.term(term, is_start && n == 0), vec![term]));
    let closing = match goes_on {
        true => Math::Row(vec![Math::Operator("+"), Math::Mark("⋯"), Math::Tall("}")]),
        false => Math::Tall("}"),
    };
    [opening.into()].into_iter().chain(shown).chain([vec![closing].into()]).collect()
}

fn beneath(printer: &AmplitudePrinter) -> Html {
    let kms = printer.kms_formula().map(|relation| {
        html!("<p class=\"kms\"><b>KMS relation of the whole diagram</b> {}</p>", math(&relation))
    });
    html::glossary(&printer.glossary()) + kms + quantum_terms(printer.amplitude)
}

/// The first few of the terms that the classical limit leaves out.
fn quantum_terms(amplitude: &Amplitude) -> Option<Html> {
    const MOST_SHOWN: usize = 12;
    let (whole, terms) = amplitude.quantum_terms().filter(|(_, terms)| !terms.is_empty())?;
    let printer = AmplitudePrinter::new(&whole);
    let shown = terms.iter().take(MOST_SHOWN).enumerate();
    let mut formulas: Vec<Html> =
        shown.map(|(n, &term)| math(&printer.term(term, n == 0))).collect();
    formulas
        .extend((terms.len() > MOST_SHOWN).then(|| math(&[Math::Operator("+"), Math::Mark("⋯")])));
    Some(html!("<p class=\"kms\"><b>Quantum terms, left out</b> {}</p>", formulas))
}

pub(super) fn gallery(
    amplitude: &Amplitude,
    opening: &[Math],
    terms: Vec<(Term, Vec<Math>)>,
) -> Html {
    let mut drawing = amplitude.diagram.drawing.clone();
    figure::place(&mut drawing);
    figure::shorten_legs(&mut drawing);
    let mut cards = Html::default();
    for (n, (term, formula)) in terms.into_iter().enumerate() {
        let overlay = teach::overlay(amplitude, term);
        let picture =
            html::thumbnail(&Figure::new(&drawing, &Style { overlay, ..Style::default() }));
        let content = html!("{}<span>{}</span>", picture, math(&formula));
        cards += html::pointable("data-term", &term.key(), n == 0, content);
    }
    let opening = math(opening);
    html!(
        "<p class=\"opening\">{} <span>times the sum of</span></p><div class=\"gallery\">{}</div>",
        opening,
        cards
    )
}
