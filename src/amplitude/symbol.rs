//! The name of the result: the left side of its equation.

use super::{Amplitude, wightman_sign};
use crate::document::{Basis, Notation};
use crate::formula::{Accent, Function, Labels, Math, Typesetter};
use crate::keldysh::{LineType, component_name};

impl Amplitude {
    /// `Γ_R`, without its arguments.
    pub fn symbol(&self) -> Math {
        let function = Function::of_diagram(&self.diagram);
        match wightman_sign(&self.view) {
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
        let is_rak = self.setup.basis == Basis::Keldysh && self.view.notation == Notation::Rak;
        let letter = match (wightman_sign(&self.view), LineType::of(self.setup.component)) {
            (Some(sign), _) => letter.superscript(Math::Mark(sign)),
            (None, Some(kind)) if is_rak => letter.superscript(Math::letters(["R", "A", "K"][kind as usize])),
            (None, _) => self.with_connected_component(letter),
        };
        let minus = self.is_gauge_propagator().then_some(Math::Mark("−"));
        Math::Row(minus.into_iter().chain([Math::letters("δ"), letter]).collect())
    }

    /// A connected function takes the paper's name of the complementary word.
    fn with_connected_component(&self, letter: Math) -> Math {
        let word = self.setup.component;
        let name = component_name(word.complement()).filter(|_| self.view.notation == Notation::Paper);
        let spelled = Math::letters(&word.to_string());
        match self.setup.basis {
            Basis::Keldysh if name.is_some() => {
                letter.subscript(self.typesetter.component(Labels::Keldysh(word.complement())))
            }
            Basis::Keldysh => letter.subscript(spelled),
            Basis::OneTwo => letter.subscript(self.typesetter.component(Labels::Branches(word))),
            Basis::RetardedAdvanced => Math::Accented(Accent::Hat, Box::new(letter)).subscript(spelled),
        }
    }
}
