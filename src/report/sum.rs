//! A sum of diagrams: the total, then each one's terms with the cancelled ones struck.

use crate::amplitude::Sum;
use crate::document::Document;
use crate::formula::Math;
use crate::html::{self, math};
use crate::markup::{Html, html, plural};

pub fn sum(document: &Document) -> Result<Html, String> {
    let sum = Sum::new(document)?;
    let mut out = html::equation(&sum.equation()) + html::glossary(&sum.glossary());
    let (terms, cancelled) = sum.tally();
    let cancelled = if cancelled == 0 { "none".into() } else { cancelled.to_string() };
    out += html::remark(&format!(
        "{} from {}; {cancelled} of them cancel.",
        plural(terms, "term"),
        plural(sum.members.len(), "diagram")
    ));
    out.extend(sum.notes().iter().map(|note| html::remark(note)));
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
