//! A sum of diagrams: the total, then each one's terms with the cancelled ones struck.

use crate::amplitude::Sum;
use crate::document::Document;
use crate::formula::{Math, mathml};
use crate::html;
use crate::markup::{escape_xml, plural};

pub fn sum(document: &Document) -> Result<String, String> {
    let sum = Sum::new(document)?;
    let mut out = html::equation(&sum.equation()) + &html::glossary(&sum.glossary());
    let (terms, cancelled) = sum.tally();
    let cancelled = if cancelled == 0 { "none".into() } else { cancelled.to_string() };
    out += &html::remark(&format!(
        "{} from {}; {cancelled} of them cancel.",
        plural(terms, "term"),
        plural(sum.members.len(), "diagram")
    ));
    out.extend(sum.notes().iter().map(|note| html::remark(note)));
    for (n, member) in sum.members.iter().enumerate() {
        let (opening, terms) = sum.share(n);
        let terms = terms.iter().enumerate().map(|(m, term)| {
            let math = mathml(&term.math);
            let content = if term.cancels { format!("<s>{math}</s>") } else { math };
            html::term("data-pair", &term.class.to_string(), m == 0, &content)
        });
        out += &format!(
            "<h3>Diagram {}</h3><div class=\"equation\">{}<wbr>{}{}</div>",
            escape_xml(&member.name),
            mathml(&opening),
            terms.collect::<String>(),
            mathml(&[Math::Tall("}")])
        );
    }
    Ok(out)
}
