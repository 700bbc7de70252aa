//! The FORM procedure that puts in the numerators of free lines and takes the traces.

use crate::physics::formula::{Algebra, Expr, FreeLine, Sheet};
use std::collections::BTreeSet;

/// Its declarations and its text; nothing if no line has a numerator.
pub fn procedure(sheet: &Sheet, algebra: &mut Algebra) -> String {
    let free: Vec<(String, FreeLine)> = algebra
        .atoms
        .iter()
        .filter_map(|(name, atom)| Some((name.clone(), atom.free.clone()?)))
        .collect();
    if free.is_empty() {
        return String::new();
    }
    let scalars: Vec<String> = free.iter().map(|(name, _)| format!("{name}0")).collect();
    let mut text = format!(
        "* #call traces writes each Dirac line as (p-slash + m), and each gauge line as g(mu,nu) of the Feynman\n\
         * gauge, times a scalar function whose name ends in 0. It then takes the traces in four dimensions.\n\
         CFunctions {};\nIndices anyline, anymu, anynu;\nVectors anyp;\n#procedure traces\n",
        scalars.join(", ")
    );
    for (name, numerator) in &free {
        text += &match numerator {
            FreeLine::Dirac(mass) => {
                let numerator =
                    format!("(g_(anyline,anyp) + {}*gi_(anyline))", algebra.factor(mass));
                format!("  id {name}(anyline?,anyp?) = {numerator}*{name}0(anyp);\n")
            }
            FreeLine::Metric => {
                format!("  id {name}(anymu?,anynu?,anyp?) = d_(anymu,anynu)*{name}0(anyp);\n")
            }
        };
    }
    let mut closed = BTreeSet::new();
    sheet
        .integrals
        .iter()
        .flat_map(|own| &own.summands)
        .for_each(|own| closed_lines(&own.expr, &mut closed, false));
    text.extend(closed.iter().map(|line| format!("  trace4, {line};\n")));
    text + "  .sort\n#endprocedure\n\n"
}

/// Finds the numbers of the Dirac lines that are traced.
fn closed_lines(expr: &Expr, found: &mut BTreeSet<i128>, is_traced: bool) {
    if let Expr::Atom(atom) = expr
        && let (true, Some(FreeLine::Dirac(_)), [Expr::Number(line), ..]) =
            (is_traced, &atom.free, &atom.arguments[..])
    {
        found.insert(*line.numer());
    }
    let is_traced = is_traced || matches!(expr, Expr::Chain { traced: true, .. });
    expr.children().for_each(|child| closed_lines(child, found, is_traced));
}
