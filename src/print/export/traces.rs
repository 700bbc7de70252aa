//! The FORM procedure that puts in the numerators of free lines and takes the traces.

use crate::model::theory::{LineModel, LineNumerator};
use crate::physics::formula::{Arguments, Atom, Expr};
use crate::physics::sheet::{Content, Sheet};
use crate::print::algebra::{Algebra, Dialect};
use std::collections::BTreeSet;

const ADVICE: &str = "\
* #call traces writes each Dirac line as (p-slash + m), and each gauge line as g(mu,nu) of the \
Feynman\n* gauge, times a scalar function whose name ends in 0. It then takes the traces in four \
dimensions.";

const ON_SHELL_ADVICE: &str = "\
* #call traces writes each Slash in Dirac matrices, and takes the traces in four dimensions.\n\
* Without that, a closed fermion line stands here with no trace. medium is the vector (1,0,0,0),\n\
* so the product of the spatial parts of p and q is p.medium*q.medium - p.q.";

/// Its declarations and its text; nothing unless this is FORM and some line has a numerator.
pub fn procedure(sheet: &Sheet, algebra: &mut Algebra) -> String {
    if algebra.dialect() != Dialect::Form {
        return String::new();
    }
    let Some(mut text) = on_shell_rules(algebra).or_else(|| line_rules(algebra)) else {
        return String::new();
    };
    let mut closed = BTreeSet::new();
    for summand in sheet.integrals.iter().flat_map(|integral| integral.terms.listed()) {
        summand.monomial.factors.iter().for_each(|factor| find_traced(factor, false, &mut closed));
    }
    text.extend(closed.iter().map(|line| format!("  trace4, {line};\n")));
    if sheet.content == Content::ClosedForm {
        text += "  id medium.medium = 1;\n";
    }
    text + "  .sort\n#endprocedure\n\n"
}

/// The procedure's start for a closed form: γ·ℓ = γ·p + (e − p·u) γ·u, where ℓ has the energy e and
/// the spatial part of p.
fn on_shell_rules(algebra: &Algebra) -> Option<String> {
    let (slash, _) = algebra.atoms().find(|(_, atom)| matches!(atom, Atom::Slash { .. }))?;
    // A vector's wildcard does not match 0.
    Some(format!(
        "{ON_SHELL_ADVICE}\nSymbols anye;\nIndices anyline;\nVectors anyp, medium;\n\
         #procedure traces\n  id {slash}(anyline?,anye?,0) = anye*g_(anyline,medium);\n  \
         id {slash}(anyline?,anye?,anyp?) = \
         g_(anyline,anyp) + (anye - anyp.medium)*g_(anyline,medium);\n"
    ))
}

/// The procedure's start for ordered terms.
fn line_rules(algebra: &mut Algebra) -> Option<String> {
    let with_numerator =
        |(name, atom): (&str, &Atom)| Some((name.into(), open_line(atom)?.clone()));
    let lines: Vec<(String, LineModel)> = algebra.atoms().filter_map(with_numerator).collect();
    if lines.is_empty() {
        return None;
    }
    let scalars: Vec<String> = lines.iter().map(|(name, _)| format!("{name}0")).collect();
    let mut text = format!(
        "{ADVICE}\nCFunctions {};\nIndices anyline, anymu, anynu;\nVectors anyp;\n\
         #procedure traces\n",
        scalars.join(", ")
    );
    for (name, line) in lines {
        text += &if line.numerator == LineNumerator::Dirac {
            let mass = algebra.factor(&line.mass.map_or(Expr::integer(0), Expr::Coupling));
            let numerator = format!("(g_(anyline,anyp) + {mass}*gi_(anyline))");
            format!("  id {name}(anyline?,anyp?) = {numerator}*{name}0(anyp);\n")
        } else {
            format!("  id {name}(anymu?,anynu?,anyp?) = d_(anymu,anynu)*{name}0(anyp);\n")
        };
    }
    Some(text)
}

/// The model of a line in momentum space whose Dirac or Lorentz indices are shown.
fn open_line(atom: &Atom) -> Option<&LineModel> {
    let Atom::Line(propagator, factor) = atom else { return None };
    let model = propagator.field.line();
    let shows_indices = match model.numerator {
        LineNumerator::Scalar => false,
        LineNumerator::Dirac => factor.fermion_line.is_some(),
        LineNumerator::Metric => !factor.indices.is_empty(),
    };
    let is_free = !propagator.instantaneous && matches!(factor.arguments, Arguments::Momenta(_));
    (shows_indices && is_free).then_some(model)
}

/// Adds the numbers of the fermion lines that are traced and hold a Dirac line.
fn find_traced(expr: &Expr, is_traced: bool, found: &mut BTreeSet<usize>) {
    if let Expr::Atom(atom) = expr
        && is_traced
    {
        match &**atom {
            Atom::Line(_, factor) if open_line(atom).is_some() => found.extend(factor.fermion_line),
            Atom::Slash { fermion_line, .. } => found.extend([*fermion_line]),
            _ => {}
        }
    }
    let is_traced = is_traced || matches!(expr, Expr::Chain { traced: true, .. });
    expr.children().for_each(|child| find_traced(child, is_traced, found));
}
