//! A sum of diagrams: the total, then each one's terms with the cancelled ones struck.

use super::refusal::Refusal;
use super::sheet;
use crate::base::markup::{Html, html, plural};
use crate::model::document::Document;
use crate::physics::sum::Sum;
use crate::print::amplitude::AmplitudePrinter;
use crate::print::html::{self, math};
use crate::print::math::Math;

const OPEN_NOTES: usize = 4;
/// A longer sum shows its total alone.
const MOST_LISTED: usize = 2000;

pub fn sum(document: &Document) -> Result<Html, Refusal> {
    let sum = Sum::of(document)?;
    let total = sum.sheet()?;
    let mut out = sheet::sheet(&total);
    if sum.first().options.has_other_symbols() {
        return Ok(out + sheet::notes(&total.notes, OPEN_NOTES));
    }
    let (terms, cancelled) = sum.tally();
    let cancelled = if cancelled == 0 { "none".into() } else { cancelled.to_string() };
    out += html::remark(&format!(
        "{} from {}; {cancelled} of them cancel.",
        plural(terms, "term"),
        plural(sum.members.len(), "diagram")
    ));
    out += sheet::notes(&total.notes, OPEN_NOTES);
    if terms > MOST_LISTED {
        return Ok(out);
    }
    for (n, member) in sum.members.iter().enumerate() {
        let printer = AmplitudePrinter::new(&member.amplitude);
        let terms = sum.share(n);
        let mut opening = printer.weighted_opening();
        opening.push(Math::Tall("{"));
        opening.extend(terms.is_empty().then(|| Math::number(0)));
        let terms = terms.iter().enumerate().map(|(m, term)| {
            let formula = math(&printer.term(term.term, m == 0));
            let content = if term.cancels { html!("<s>{}</s>", formula) } else { formula };
            html::pointable("data-pair", &term.class.to_string(), m == 0, content)
        });
        out += html!(
            "<h3>Diagram {}</h3><div class=\"equation\">{}<wbr>{}{}</div>",
            member.name,
            math(&opening),
            terms.collect::<Html>(),
            math(&[Math::Tall("}")])
        );
    }
    Ok(out)
}
