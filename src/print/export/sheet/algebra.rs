//! A sheet for Mathematica, FORM and SymPy. `amplitude` is what stands under the integral and sum signs.

use crate::physics::formula::{
    Algebra, Atom, Dialect, Expr, Integral, Math, SharedPart, Sheet, text,
};
use crate::print::export::algebra::{comment, legend};
use crate::print::export::declarations::Declared;
use std::io::{self, Write};

pub(super) fn write(
    sheet: &Sheet,
    dialect: Dialect,
    heading: &[String],
    notes: &[String],
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut algebra = Algebra::for_sheet(dialect, sheet);
    let mut declared = Declared::default();
    let parts = definitions(&sheet.parts, &mut algebra, &mut declared);
    let (instructions, total) = total(&sheet.integrals, &mut algebra);

    let traces = if dialect == Dialect::Form {
        super::traces::procedure(sheet, &mut algebra)
    } else {
        String::new()
    };
    // Python takes "coding:" in the first two lines as an order, so the user's text comes after them.
    let opening = [format!("amplitude is {}.", sheet.subject)].into_iter().chain(instructions);
    let result = format!("Result: {}", text(&sheet.left));
    for line in opening.chain(heading.iter().cloned()).chain([result]).chain(notes.iter().cloned())
    {
        writeln!(out, "{}", comment(dialect, &line))?;
    }
    writeln!(out, "{}\n{parts}{traces}{total}", declared.opening(&algebra))?;
    legend(&algebra).iter().try_for_each(|line| writeln!(out, "{}", comment(dialect, line)))
}

/// FORM would expand a named expression at once, so there the parts stay symbols until a procedure is called.
fn definitions(parts: &[SharedPart], algebra: &mut Algebra, declared: &mut Declared) -> String {
    let dialect = algebra.dialect;
    let mut lines = Vec::new();
    for SharedPart { name, value } in parts {
        let (head, value) = (algebra.identifier(name), algebra.factor(value));
        let bound: Vec<String> = name.arguments.iter().map(|own| algebra.argument(own)).collect();
        let marked = |mark: &str| {
            bound.iter().map(|own| format!("{own}{mark}")).collect::<Vec<_>>().join(",")
        };
        lines.push(match (dialect, bound.is_empty()) {
            (Dialect::Mathematica, true) => format!("{head} = {value};\n"),
            (Dialect::Mathematica, false) => format!("{head}[{}] = {value};\n", marked("_")),
            (Dialect::Sympy, true) => format!("{head} = {value}\n"),
            (Dialect::Sympy, false) => format!("{head} = Lambda(({},), {value})\n", marked("")),
            (Dialect::Form, is_symbol) => {
                let pattern =
                    if is_symbol { head.clone() } else { format!("{head}({})", marked("?")) };
                let rule = format!("id {pattern} = {value};");
                format!("  {rule}\n  argument;\n    {rule}\n  endargument;\n")
            }
        });
        if dialect == Dialect::Sympy {
            declared.skip(head);
        }
    }
    let binds = parts.iter().any(|part| !part.name.arguments.is_empty());
    match dialect {
        _ if lines.is_empty() => String::new(),
        Dialect::Form => {
            lines.reverse();
            let advice = comment(dialect, "#call unfold puts in the value of each shared part.");
            format!("{advice}\n#procedure unfold\n{}#endprocedure\n\n", lines.concat())
        }
        Dialect::Sympy if binds => format!("from sympy import Lambda\n{}\n", lines.concat()),
        Dialect::Sympy | Dialect::Mathematica => lines.concat() + "\n",
    }
}

/// What is left to do with `amplitude`, and its definition. Integrands with different measures must not
/// be added as they are, so each is then multiplied by a symbol for its own.
fn total(integrals: &[Integral], algebra: &mut Algebra) -> (Vec<String>, String) {
    let dialect = algebra.dialect;
    let mut measures: Vec<Vec<String>> = Vec::new();
    let mut positions = Vec::new();
    for integral in integrals {
        let mut steps: Vec<String> =
            integral.measures.iter().filter_map(|own| own.instruction(algebra)).collect();
        steps.extend(steps.is_empty().then(|| NO_INTEGRAL.into()));
        positions.push(measures.iter().position(|known| *known == steps).unwrap_or_else(|| {
            measures.push(steps);
            measures.len() - 1
        }));
    }
    let marker = |n: usize| Expr::from(Atom::symbol(format!("measure{}", n + 1), Math::Integral));
    let mut sums = Vec::new();
    for (integral, position) in integrals.iter().zip(positions) {
        let marker = (measures.len() > 1).then(|| marker(position));
        let prefactor =
            algebra.factor(&Expr::product(marker.into_iter().chain([integral.prefactor.clone()])));
        let mut terms: Vec<String> =
            integral.summands.iter().map(|own| algebra.term(&own.expr)).collect();
        terms.extend(terms.is_empty().then(|| "0".into()));
        sums.push((prefactor, terms));
    }
    let instructions = match &measures[..] {
        [] => vec![NO_INTEGRAL.into()],
        [only] => only.clone(),
        several => (several.iter().enumerate())
            .map(|(n, steps)| {
                format!("The coefficient of {}: {}", algebra.factor(&marker(n)), steps.join(" "))
            })
            .collect(),
    };
    (instructions, assignment(dialect, &sums))
}

const NO_INTEGRAL: &str = "There is nothing to integrate over.";

/// `sums` are prefactors, each with its signed terms.
fn assignment(dialect: Dialect, sums: &[(String, Vec<String>)]) -> String {
    let in_brackets = || {
        let each = sums
            .iter()
            .map(|(prefactor, terms)| format!("{prefactor}*(\n  {}\n)", terms.join("\n  ")));
        if sums.is_empty() { "0".into() } else { each.collect::<Vec<_>>().join(" + ") }
    };
    match dialect {
        Dialect::Mathematica => format!("amplitude = {};\n", in_brackets()),
        Dialect::Form => format!("Local amplitude = {};\n.sort\n", in_brackets()),
        // Python cannot compile a sum of thousands of terms, but it can a list.
        Dialect::Sympy => {
            let each = sums.iter().map(|(prefactor, terms)| {
                format!(
                    "terms = [\n  {},\n]\namplitude += {prefactor}*Add(*terms)\n",
                    terms.join(",\n  ")
                )
            });
            format!("amplitude = Rational(0)\n{}", each.collect::<String>())
        }
    }
}
