//! The name of the result: the left side of its equation.

use super::Amplitude;
use crate::model::theory::{Component, Labelling, RotatedFields};
use crate::physics::formula::{Accent, Function, Labels, Math, Typesetter};
use crate::physics::keldysh::{LineType, Word, component_name};

impl Amplitude {
    /// The diagram as a function. The KMS relation writes it without arguments, as the terms write a blob, so
    /// there it gets a tag if a blob has its letter.
    pub(super) fn whole(&self) -> Function {
        let function = Function::of_diagram(&self.diagram);
        let clashes = self.has_kms_relation()
            && self.functions.iter().any(|blob| blob.letter() == function.letter());
        Function { tag: if clashes { "whole".into() } else { String::new() }, ..function }
    }

    /// `Γ_R`, without its arguments.
    pub fn symbol(&self) -> Math {
        let function = self.whole();
        match self.component.wightman_sign() {
            _ if !self.setup.basis.is_contracted() || self.view.rotated_fields().is_some() => {
                self.own_symbol()
            }
            _ if self.is_propagator() => self.propagator_symbol(),
            Some(sign) => Math::letters(function.letter()).superscript(Math::Mark(sign)),
            None if self.setup.connected => self
                .with_connected_component(Math::letters(function.letter()))
                .superscript(Math::letters("C")),
            None => self.typesetter.vertex(&function, self.labels(self.setup.component)),
        }
    }

    /// `Γ_R(P, K, −P−K)`.
    pub fn left_side(&self) -> Vec<Math> {
        Typesetter::applied(self.symbol(), &Function::of_diagram(&self.diagram))
    }

    /// In a basis with components of its own, or a notation with fields of its own: Σ^<, δF, Γ_{cl q q}.
    fn own_symbol(&self) -> Math {
        let (word, is_line) = (self.setup.component, self.is_propagator());
        let letter = if is_line { "G" } else { Function::of_diagram(&self.diagram).letter() };
        let symbol = match (self.view.rotated_fields(), self.component) {
            (Some(fields), _) => {
                let symbol = Math::letters(letter).subscript(field_labels(fields, word));
                if self.setup.connected && !is_line {
                    symbol.superscript(Math::letters("C"))
                } else {
                    symbol
                }
            }
            (None, component) => two_point_symbol(component, letter, is_line, Math::letters),
        };
        let minus = self.is_gauge_propagator().then_some(Math::Mark("−"));
        Math::Row(
            minus.into_iter().chain(is_line.then(|| Math::letters("δ"))).chain([symbol]).collect(),
        )
    }

    fn is_propagator(&self) -> bool {
        self.setup.connected && self.diagram.drawing.legs.len() == 2
    }

    /// Whether the result corrects a line that is −iD, and so is minus the correction to D.
    pub(super) fn is_gauge_propagator(&self) -> bool {
        self.is_propagator() && self.diagram.drawing.legs.iter().all(|leg| leg.field.is_gauge())
    }

    /// `δD_R`, the correction to a line.
    fn propagator_symbol(&self) -> Math {
        let mut letter = Math::letters(self.typesetter.propagator_letter());
        if self.diagram.drawing.legs.iter().any(|leg| leg.field.is_fermion()) {
            letter = Math::Accented(Accent::Tilde, Box::new(letter));
        }
        let is_rak = self.setup.basis.has_keldysh_labels()
            && !self.view.notation.spelling().names_components;
        let letter = match (self.component.wightman_sign(), LineType::of(self.setup.component)) {
            (Some(sign), _) => letter.superscript(Math::Mark(sign)),
            (None, Some(kind)) if is_rak => {
                letter.superscript(Math::letters(["R", "A", "K"][kind as usize]))
            }
            (None, _) => self.with_connected_component(letter),
        };
        let minus = self.is_gauge_propagator().then_some(Math::Mark("−"));
        Math::Row(minus.into_iter().chain([Math::letters("δ"), letter]).collect())
    }

    /// A connected function takes the paper's name of the complementary word.
    fn with_connected_component(&self, letter: Math) -> Math {
        let word = self.setup.component;
        let name = component_name(word.complement())
            .filter(|_| self.view.notation.spelling().names_components);
        let spelled = Math::letters(&word.to_string());
        match self.setup.basis.rules().labels {
            Labelling::Keldysh if name.is_some() => {
                letter.subscript(self.typesetter.component(Labels::Keldysh(word.complement())))
            }
            Labelling::Keldysh => letter.subscript(spelled),
            Labelling::Branches => {
                letter.subscript(self.typesetter.component(Labels::Branches(word)))
            }
            Labelling::Hatted => Math::Accented(Accent::Hat, Box::new(letter)).subscript(spelled),
        }
    }
}

/// `ara`, or `cl q q`.
pub(super) fn field_labels(fields: &RotatedFields, word: Word) -> Math {
    let labels: Vec<&str> = word.marks().map(|marked| fields.labels[usize::from(marked)]).collect();
    match fields.labels[0].len() {
        1 => Math::letters(&labels.concat()),
        _ => Math::Text(labels.join(",")),
    }
}

/// G^< or F for a line, and Π^< or Σ_F for a self-energy. `set` writes the main letter.
pub(super) fn two_point_symbol(
    component: Component,
    letter: &str,
    is_line: bool,
    set: impl Fn(&str) -> Math,
) -> Math {
    let named = |name| if is_line { set(name) } else { set("Σ").subscript(Math::letters(name)) };
    match component {
        Component::Statistical => named("F"),
        Component::Spectral => named("ρ"),
        Component::Retarded => set(letter).superscript(Math::letters("R")),
        Component::Advanced => set(letter).superscript(Math::letters("A")),
        Component::Lesser => set(letter).superscript(Math::Mark("<")),
        Component::Greater => set(letter).superscript(Math::Mark(">")),
        Component::Labelled(word) => set(letter).subscript(Math::letters(&word.to_string())),
    }
}
