//! Results that are sheets, which only the worker writes.

use super::listing::{List, gallery, page_of, struck};
use crate::base::markup::{Html, html, plural};
use crate::physics::amplitude::Amplitude;
use crate::physics::forms::{self, FormError, Merging};
use crate::physics::formula::Atom;
use crate::physics::note::Note;
use crate::physics::sheet::Sheet;
use crate::print::html;
use crate::print::math::{Math, Typesetter};
use crate::print::sheet::SheetPrinter;

/// The terms that a browser can lay out without a stall.
const MOST_TERMS: usize = 400;
/// A definition, or a term with its picture, costs as much as about four terms.
const MOST_BLOCKS: usize = MOST_TERMS / 4;

/// The equation, and beneath it what its symbols stand for.
pub fn sheet(sheet: &Sheet) -> Html {
    equation(sheet) + definitions(sheet)
}

pub fn definitions(sheet: &Sheet) -> Html {
    let printer = SheetPrinter::new(sheet);
    let definitions: Vec<Vec<Math>> = printer.named_parts().take(MOST_BLOCKS).collect();
    let named = sheet.parts.iter().filter(|part| !matches!(*part.name, Atom::Occupation(..)));
    html::formulas("glossary parts", &definitions)
        + left_out(named.count() - definitions.len(), "more definition")
        + html::glossary(&printer.symbols())
}

/// As much of a long equation as there is room for.
pub fn equation(sheet: &Sheet) -> Html {
    let mut pieces = SheetPrinter::new(sheet).equation().unwrap_or_default();
    let terms = (0..pieces.len()).filter(|&position| pieces[position].is_term);
    let hidden: Vec<usize> = terms.skip(MOST_TERMS).collect();
    if let Some(&first_hidden) = hidden.first() {
        pieces.truncate(first_hidden);
        pieces.push(vec![Math::Operator("+"), Math::Mark("⋯")].into());
    }
    html::equation(&pieces) + left_out(hidden.len(), "more term")
}

fn left_out(count: usize, noun: &str) -> Option<Html> {
    let hidden = plural(count, noun);
    let remark = format!("There is no room here for {hidden}. Export has them all.");
    (count > 0).then(|| html::remark(&remark))
}

/// What `listing` is for a result that streams. The equation has one page.
pub fn rewritten(amplitude: &Amplitude, list: List, page: u128) -> Result<Html, FormError> {
    let notation = amplitude.options.notation_in_force();
    let typesetter = Typesetter::for_any(amplitude.scope.clone(), notation);
    if list == List::Dropped {
        let (terms, _) = page_of(amplitude, list, page);
        let products = forms::in_other_symbols(amplitude, &terms)?;
        let formulas = products.iter().enumerate().map(|(n, term)| typesetter.term(term, n == 0));
        return Ok(struck(&terms, formulas.collect()));
    }
    let whole = forms::sheet_of_terms(amplitude, Merging::LikeTerms)?;
    if list != List::Gallery || !amplitude.setup.basis.is_contracted() {
        return Ok(sheet(&whole));
    }
    let summands = whole.integrals[0].terms.listed();
    let cards = summands.iter().take(MOST_BLOCKS).filter_map(|summand| {
        Some((*summand.origin.terms.first()?, typesetter.term(&summand.expr(), true)))
    });
    Ok(gallery(amplitude, &SheetPrinter::new(&whole).opening(), cards.collect())
        + left_out(summands.len().saturating_sub(MOST_BLOCKS), "more term"))
}

/// A note, with the signs of G^< and G^> raised.
fn remark(note: &str) -> Html {
    let mut parts = note.split('^');
    let start = html!("{}", parts.next());
    let text = parts.fold(start, |before, part| match part.split_at_checked(1) {
        Some((sign @ ("<" | ">"), rest)) => html!("{}<sup>{}</sup>{}", before, sign, rest),
        _ => html!("{}^{}", before, part),
    });
    html!("<p class=\"remark\">{}</p>", text)
}

/// Up to `open` of the notes that are not routine, with the others folded away.
pub fn notes(notes: &[Note], open: usize) -> Html {
    let (routine, weighty): (Vec<&Note>, Vec<&Note>) =
        notes.iter().partition(|note| note.is_routine());
    let (shown, folded) = weighty.split_at(open.min(weighty.len()));
    let remarks = |notes: &[&Note]| notes.iter().map(|note| remark(note)).collect::<Html>();
    let folded = [folded, &routine].concat();
    let summary = plural(folded.len(), if shown.is_empty() { "note" } else { "more note" });
    html!(
        "<div class=\"remarks\">{}{}</div>",
        remarks(shown),
        (!folded.is_empty()).then(|| html::fold(&summary, remarks(&folded)))
    )
}
