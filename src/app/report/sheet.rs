//! Results that are sheets, which only the worker writes.

use super::listing::{List, gallery, page_of};
use crate::base::markup::{Html, html, plural};
use crate::physics::amplitude::{Amplitude, Merging};
use crate::physics::formula::{Math, Piece, Sheet};
use crate::print::html;

/// The terms, and the definitions, that a page has room for.
const MOST_SHOWN: usize = 400;

/// The equation, and beneath it what its symbols stand for.
pub fn sheet(sheet: &Sheet) -> Html {
    equation(sheet.equation()) + definitions(sheet.definitions()) + html::glossary(&sheet.glossary)
}

/// As much of a long equation as a browser can lay out.
pub fn equation(mut pieces: Vec<Piece>) -> Html {
    let terms =
        pieces.iter().enumerate().filter(|(_, piece)| piece.is_term).map(|(position, _)| position);
    let hidden: Vec<usize> = terms.skip(MOST_SHOWN).collect();
    let Some(&first_hidden) = hidden.first() else { return html::equation(&pieces) };
    pieces.truncate(first_hidden);
    pieces.push(vec![Math::Operator("+"), Math::Mark("⋯")].into());
    html::equation(&pieces) + left_out(hidden.len(), "more term")
}

fn definitions(mut all: Vec<Vec<Math>>) -> Html {
    let hidden = all.split_off(all.len().min(MOST_SHOWN / 4)).len();
    html::formulas("glossary parts", &all)
        + (hidden > 0).then(|| left_out(hidden, "more definition"))
}

fn left_out(count: usize, noun: &str) -> Html {
    html::remark(&format!(
        "There is no room here for {}. Export has them all.",
        plural(count, noun)
    ))
}

/// What `listing` is for a result that streams. The equation has one page.
pub fn rewritten(amplitude: &Amplitude, list: List, page: u128) -> Result<Html, String> {
    if list == List::Dropped {
        let (terms, _) = page_of(amplitude, list, page);
        return Ok(super::listing::struck(&terms, amplitude.in_own_symbols(&terms)?));
    }
    let own = amplitude.sheet(Merging::LikeTerms)?;
    let Some(integral) = own
        .integrals
        .first()
        .filter(|_| list == List::Gallery && amplitude.setup.basis.is_contracted())
    else {
        return Ok(sheet(&own));
    };
    let measure =
        integral.measures.iter().flat_map(|measure| measure.math(&own.typesetter)).collect();
    let opening = [own.left.clone(), own.typesetter.equals(&integral.prefactor, measure)].concat();
    let shown = integral.summands.iter().take(MOST_SHOWN / 4);
    let cards = shown.filter_map(|summand| {
        Some((*summand.terms.first()?, own.typesetter.term(&summand.expr, true)))
    });
    let hidden = integral.summands.len().saturating_sub(MOST_SHOWN / 4);
    Ok(gallery(amplitude, &opening, cards.collect())
        + (hidden > 0).then(|| left_out(hidden, "more term")))
}

/// The first few notes, with the others folded away.
pub fn notes(notes: &[String], open: usize) -> Html {
    let (routine, weighty): (Vec<&String>, Vec<&String>) = notes
        .iter()
        .partition(|note| Amplitude::ROUTINE.iter().any(|routine| note.ends_with(routine)));
    let (shown, folded) = weighty.split_at(open.min(weighty.len()));
    let remarks = |notes: &[&String]| notes.iter().map(|note| html::remark(note)).collect::<Html>();
    let folded = [folded, &routine].concat();
    let summary = plural(folded.len(), if shown.is_empty() { "note" } else { "more note" });
    html!(
        "<div class=\"remarks\">{}{}</div>",
        remarks(shown),
        (!folded.is_empty()).then(|| html::fold(&summary, remarks(&folded)))
    )
}
