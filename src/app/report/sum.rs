//! A sum of diagrams: the total, then each one's terms with the cancelled ones struck.

use super::sheet;
use crate::base::markup::{Html, html, plural};
use crate::model::document::Document;
use crate::physics::amplitude::Sum;
use crate::physics::formula::Math;
use crate::print::html::{self, math};

const OPEN_NOTES: usize = 4;
/// A longer sum shows its total alone.
const MOST_LISTED: usize = 2000;

pub fn sum(document: &Document) -> Result<Html, String> {
    let sum = Sum::new(document)?;
    if sum.has_own_symbols() {
        return Ok(sheet::sheet(&sum.sheet()?) + sheet::notes(&sum.notes(), OPEN_NOTES));
    }
    let mut out = sheet::equation(sum.equation()) + html::glossary(&sum.glossary());
    let (terms, cancelled) = sum.tally();
    let cancelled = if cancelled == 0 { "none".into() } else { cancelled.to_string() };
    out += html::remark(&format!(
        "{} from {}; {cancelled} of them cancel.",
        plural(terms, "term"),
        plural(sum.members.len(), "diagram")
    ));
    out += sheet::notes(&sum.notes(), OPEN_NOTES);
    if terms > MOST_LISTED {
        return Ok(out);
    }
    for (n, member) in sum.members.iter().enumerate() {
        let (opening, terms) = sum.share(n);
        let terms = terms.iter().enumerate().map(|(m, term)| {
            let formula = math(&term.math);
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
