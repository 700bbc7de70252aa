//! The processes of a cut, for a reader.

use super::math::{Accent, Math, Typesetter, text};
use crate::model::theory::Field;
use crate::physics::closed_form::{ClosedForm, ProcessFormula};
use crate::physics::formula::Expr;
use crate::physics::integrate::Process;

pub struct ProcessPrinter(Typesetter);

impl ProcessPrinter {
    pub fn new(form: &ClosedForm) -> Self {
        let first = form.first();
        Self(Typesetter::for_any(first.scope.clone(), first.options.notation_in_force()))
    }

    pub fn math(&self, expr: &Expr) -> Vec<Math> {
        self.0.expr(expr)
    }

    pub fn text(&self, expr: &Expr) -> String {
        text(&self.math(expr))
    }

    /// All about one process, on one line.
    pub fn sentence(&self, formula: &ProcessFormula) -> String {
        let process = &formula.process;
        let element =
            formula.matrix_element.as_ref().map(|square| format!("; |M|² = {}", self.text(square)));
        let element = element.unwrap_or_default();
        let sentence = format!(
            "{} ({}): {}; forward {}; inverse {}{element}. {}",
            process.reaction(),
            title(process),
            self.text(&formula.delta),
            self.text(&formula.forward),
            self.text(&formula.inverse),
            process.verdict().sentence()
        );
        sentence.trim_end().into()
    }
}

/// "decay", or "2 ↔ 2 scattering, in 3 ways".
pub fn title(process: &Process) -> String {
    match process.choices.len() {
        1 => process.name(),
        ways => format!("{}, in {ways} ways", process.name()),
    }
}

/// `φ φ → φ`, with a bar on each antiparticle.
pub fn reaction(process: &Process) -> Vec<Math> {
    let symbol = |field: &Field| match Typesetter::symbol(field.particle.symbol()) {
        symbol if field.anti => vec![symbol.accented(Accent::Bar)],
        symbol => vec![symbol],
    };
    let side = |fields: &[Field]| match fields {
        [] => vec![Math::Text("vacuum".into())],
        _ => fields.iter().map(symbol).collect::<Vec<_>>().join(&Math::Space),
    };
    let arrow = vec![Math::Operator("→")];
    vec![Math::Row([side(&process.incoming), arrow, side(&process.outgoing)].concat())]
}
