//! A sheet as JSON. A term is its coefficient × its integral's factor × its expression, in SymPy's syntax.

use crate::physics::formula::{Algebra, Dialect, Expr, Keys, Sheet, text};
use crate::print::export::algebra::legend;
use serde_json::{Value, json};
use std::io::{self, Write};

pub(super) fn write(sheet: &Sheet, title: &str, link: &str, out: &mut dyn Write) -> io::Result<()> {
    let mut algebra = Algebra::for_sheet(Dialect::Sympy, sheet);
    let mut parts = Vec::new();
    for part in &sheet.parts {
        let name = algebra.factor(&Expr::Atom(part.name.clone()));
        parts.push(object(&vec![
            ("name", name.into()),
            ("expression", algebra.factor(&part.value).into()),
        ]));
    }
    let (mut integrals, mut terms) = (Vec::new(), Vec::new());
    for (position, integral) in sheet.integrals.iter().enumerate() {
        let (shared, factor) = integral.prefactor.split_coefficient();
        let measure: Vec<String> =
            integral.measures.iter().filter_map(|own| own.instruction(&mut algebra)).collect();
        integrals.push(object(&vec![
            ("factor", algebra.factor(&factor).into()),
            ("measure", measure.into()),
        ]));
        for summand in &integral.summands {
            let (own, rest) = summand.expr.split_coefficient();
            let [re, im] = (shared * own).written_parts();
            let mut keys =
                vec![("coefficient", json!({"re": re, "im": im})), ("integral", position.into())];
            keys.extend(summand.keys.iter().cloned());
            keys.push(("expression", algebra.factor(&rest).into()));
            terms.push(object(&keys));
        }
    }
    let mut head: Keys =
        vec![("title", title.into()), ("link", link.into()), ("result", text(&sheet.left).into())];
    head.extend(sheet.keys.iter().cloned());
    head.extend([("notes", sheet.notes.clone().into()), ("legend", legend(&algebra).into())]);
    writeln!(out, "{{")?;
    head.iter().try_for_each(|(key, value)| writeln!(out, "  \"{key}\": {value},"))?;
    for (key, rows) in [("parts", &parts), ("integrals", &integrals), ("terms", &terms)] {
        let rows: Vec<String> = rows.iter().map(|row| format!("\n    {row}")).collect();
        writeln!(out, "  \"{key}\": [{}\n  ],", rows.join(","))?;
    }
    writeln!(out, "  \"count\": {}\n}}", terms.len())
}

/// On one line, with the keys in their order.
fn object(keys: &Keys) -> String {
    let entry = |(key, value): &(&str, Value)| format!("\"{key}\": {value}");
    format!("{{{}}}", keys.iter().map(entry).collect::<Vec<_>>().join(", "))
}
