//! The left side of a result's equation.

use crate::model::theory::Labelling;
use crate::physics::amplitude::ResultName;
use crate::physics::formula::Labels;
use crate::physics::keldysh::{LineType, component_name};
use crate::print::math::{Accent, Math, Typesetter, rotated_labels, two_point_symbol};

/// `Γ_R(P, K, −P−K)`.
pub fn with_arguments(typesetter: &Typesetter, name: &ResultName) -> Vec<Math> {
    Typesetter::applied(result_symbol(typesetter, name), &name.function)
}

/// `Γ_R`.
pub fn result_symbol(typesetter: &Typesetter, name: &ResultName) -> Math {
    let ResultName { function, setup, .. } = name;
    let is_rewritten = !setup.basis.is_contracted() || name.fields.is_some();
    if name.is_propagator() {
        let line = if is_rewritten { rewritten(name, "G") } else { propagator(typesetter, name) };
        let minus = name.is_gauge_propagator().then_some(Math::Mark("−"));
        return Math::Row(minus.into_iter().chain([Math::letters("δ"), line]).collect());
    }
    let letter = Math::letters(function.letter());
    match name.component.wightman_sign() {
        _ if is_rewritten => Math::Row(vec![rewritten(name, function.letter())]),
        Some(sign) => letter.superscript(Math::Mark(sign)),
        None if setup.connected => {
            connected(typesetter, name, letter).superscript(Math::letters("C"))
        }
        None => typesetter.vertex(function, Labels::in_basis(setup.basis, setup.component)),
    }
}

/// In a basis with components of its own, or with rotated fields: Σ^<, F, Γ_{cl,q,q}.
fn rewritten(name: &ResultName, letter: &str) -> Math {
    let Some(fields) = name.fields else {
        return two_point_symbol(name.component, letter, name.is_propagator(), Math::letters);
    };
    let symbol = Math::letters(letter).subscript(rotated_labels(fields, name.setup.component));
    match name.setup.connected && !name.is_propagator() {
        true => symbol.superscript(Math::letters("C")),
        false => symbol,
    }
}

/// `D_R`, the line that the result corrects.
fn propagator(typesetter: &Typesetter, name: &ResultName) -> Math {
    let mut letter = Math::letters(typesetter.propagator_letter());
    if name.function.legs.iter().any(|leg| leg.field.is_fermion()) {
        letter = letter.accented(Accent::Tilde);
    }
    let is_rak = name.setup.basis.has_keldysh_labels() && !typesetter.names_components();
    match (name.component.wightman_sign(), LineType::of(name.setup.component)) {
        (Some(sign), _) => letter.superscript(Math::Mark(sign)),
        (None, Some(kind)) if is_rak => {
            letter.superscript(Math::letters(["R", "A", "K"][kind as usize]))
        }
        (None, _) => connected(typesetter, name, letter),
    }
}

/// A connected function takes the paper's name of the complementary word.
fn connected(typesetter: &Typesetter, name: &ResultName, letter: Math) -> Math {
    let word = name.setup.component;
    let has_name = typesetter.names_components() && component_name(word.complement()).is_some();
    let spelled = Math::letters(&word.to_string());
    match name.setup.basis.rules().labels {
        Labelling::Keldysh if has_name => {
            letter.subscript(typesetter.component(Labels::Keldysh(word.complement())))
        }
        Labelling::Keldysh => letter.subscript(spelled),
        Labelling::Branches => letter.subscript(typesetter.component(Labels::Branches(word))),
        Labelling::Hatted => letter.accented(Accent::Hat).subscript(spelled),
    }
}
