//! Which tabs, forms and options the page offers for a document.

use crate::model::diagram::{Diagram, Openness};
use crate::model::document::{Basis, Document, Leg, Mode, Notation, Vertex, View};
use crate::model::theory::{Component, Need, Particle};
use crate::physics::amplitude::{Choice, choice, choices};
use crate::physics::keldysh::all_components;

/// A basis with a notation, as its users know it.
pub struct NamedForm {
    /// Its name, and a sample of how it looks.
    pub label: &'static str,
    pub basis: Basis,
    pub notation: Notation,
}

const fn form(label: &'static str, basis: Basis, notation: Notation) -> NamedForm {
    NamedForm { label, basis, notation }
}

pub static FORMS: [NamedForm; 10] = [
    form("Keldysh, as in hep-ph/9908438: r, a, f", Basis::Keldysh, Notation::Paper),
    form("Keldysh: Gᴿ, Gᴬ, Gᴷ", Basis::Keldysh, Notation::Rak),
    form("r/a fields: Gᵣₐ, Gₐᵣ, Gᵣᵣ", Basis::Keldysh, Notation::Ra),
    form("Classical and quantum fields: Gᴿ, Gᴬ, Gᴷ", Basis::Keldysh, Notation::ClassicalQuantum),
    form("Lesser and greater (Langreth): Gᴿ, G˂, G˃", Basis::Langreth, Notation::Paper),
    form("Kadanoff-Baym: F(x,y), ρ(x,y)", Basis::StatisticalSpectral, Notation::Paper),
    form("Branches 1 and 2: D₁₁, D₁₂", Basis::OneTwo, Notation::Paper),
    form("Branches 1 and 2: G₁₁, G₁₂", Basis::OneTwo, Notation::Rak),
    form("R/A, in equilibrium: r, a, N", Basis::RetardedAdvanced, Notation::Paper),
    form("R/A, in equilibrium: Gᴿ, Gᴬ, N", Basis::RetardedAdvanced, Notation::Rak),
];

impl NamedForm {
    /// A link may pair a basis with a notation that means nothing in it.
    pub fn of(view: &View) -> &'static Self {
        let alike = || FORMS.iter().filter(|form| form.basis == view.basis);
        alike()
            .find(|form| form.notation == view.notation)
            .or(alike().next_back())
            .unwrap_or(&FORMS[0])
    }

    pub fn is_offered(&self, document: &Document) -> bool {
        let applies =
            self.basis.rules().components.is_empty() || document.drawing().legs.len() == 2;
        applies && !(self.basis.is_hatted() && driven_by(document).is_some())
            || self.basis == document.view.basis
    }

    /// The component is kept if this form has it.
    pub fn choose(&self, view: &mut View, legs: usize) {
        let component = (!view.component.is_empty()).then(|| chosen_component(view, legs));
        view.set_basis(self.basis);
        view.component = component.unwrap_or_default();
        fit_component(view, legs);
        view.notation = self.notation;
        view.position &= self.basis.rules().position_space == Need::Optional;
    }
}

/// An option that is on or off.
pub struct Switch {
    pub label: &'static str,
    pub read: fn(&View) -> bool,
    pub write: fn(&mut View, bool),
    applies: fn(&Document) -> bool,
}

impl Switch {
    /// One that is on is always offered, so that it can be switched off.
    pub fn is_offered(&self, document: &Document) -> bool {
        (self.read)(&document.view) || (self.applies)(document)
    }
}

/// Why the diagram in view has no equilibrium, so that nothing that assumes one is offered.
pub fn driven_by(document: &Document) -> Option<Openness> {
    // Most theories are closed, and are spared the check of their diagram.
    if !document.theory.is_open() && !document.view.classical {
        return None;
    }
    let diagram = Diagram::new(document.drawing(), &document.theory).ok()?;
    diagram.classical_if(document.view.classical).ok()?.driven_by()
}

fn has_terms(document: &Document) -> bool {
    !is_integrated(&document.view)
}

/// Whether the tab shows a formula that can be rewritten.
fn is_written_out(document: &Document) -> bool {
    matches!(document.view.mode, Mode::Terms | Mode::Gallery | Mode::Sum)
}

/// First how the result is written, and then which result it is.
pub static SWITCHES: [Switch; 9] = [
    Switch {
        label: "Numerators",
        read: |view| view.numerators,
        write: |view, on| view.numerators = on,
        applies: |document| {
            let has_indices =
                |particle: &Particle| particle.has_numerator() || particle.components().is_some();
            let interactions = &document.theory.interactions;
            document.view.mode != Mode::Ward
                && (document.drawing().particles().any(has_indices)
                    || interactions.iter().any(|interaction| interaction.numerator.is_some()))
        },
    },
    Switch {
        label: "Position space",
        read: |view| view.position,
        write: |view, on| view.position = on,
        applies: |document| {
            is_written_out(document) && document.view.basis.rules().position_space == Need::Optional
        },
    },
    Switch {
        label: "Collect equal terms",
        read: |view| view.collect,
        write: |view, on| view.collect = on,
        applies: is_written_out,
    },
    Switch {
        label: "Fermion lines in order",
        read: |view| view.ordered,
        write: |view, on| view.ordered = on,
        applies: |document| {
            is_written_out(document)
                && document.drawing().particles().any(|particle| particle.is_fermion())
        },
    },
    Switch {
        label: "Connected function",
        read: |view| view.connected,
        write: |view, on| view.connected = on,
        applies: |document| has_terms(document) && !document.drawing().legs.is_empty(),
    },
    Switch {
        label: "Equilibrium",
        read: |view| view.equilibrium,
        write: |view, on| view.equilibrium = on,
        applies: |document| match document.view.mode {
            Mode::Plot => false,
            _ if driven_by(document).is_some() => false,
            Mode::Integrated => true,
            _ => {
                document.view.basis.rules().equilibrium == Need::Optional && !document.view.position
            }
        },
    },
    Switch {
        label: "Reduce vertices by KMS",
        read: |view| view.reduce,
        write: |view, on| view.reduce = on,
        applies: |document| {
            let is_thermal = document.view.equilibrium && !document.view.basis.has_branches()
                || document.view.basis.is_hatted();
            is_thermal
                && document
                    .drawing()
                    .vertices
                    .iter()
                    .any(|vertex| matches!(vertex.indices().len(), 2 | 3))
        },
    },
    Switch {
        label: "Classical limit",
        read: |view| view.classical,
        write: |view, on| view.classical = on,
        applies: |document| {
            let has_quantum_words = |vertex: &Vertex| !vertex.is_corrected();
            document.view.mode != Mode::Ward
                && !document.view.basis.is_hatted()
                && document.drawing().vertices.iter().any(has_quantum_words)
        },
    },
    Switch {
        label: "Include the symmetry factor",
        read: |view| view.symmetry_factor,
        write: |view, on| view.symmetry_factor = on,
        applies: |_| true,
    },
];

pub fn offers_mode(mode: Mode, document: &Document) -> bool {
    let legs = &document.drawing().legs;
    let several = document.diagrams.len() > 1;
    let has_photon = |all: &[Leg]| all.iter().any(|leg| leg.field.is_gauge());
    mode == document.view.mode
        || match mode {
            Mode::Sum => several,
            Mode::Ward => {
                legs.iter().any(|leg| leg.field.is_photon())
                    || several && document.diagrams.iter().any(|drawing| has_photon(&drawing.legs))
            }
            // Where a step of the calculation does not apply, its tab says why.
            Mode::Terms | Mode::Integrated | Mode::Plot => true,
            Mode::Gallery | Mode::Components | Mode::Practice => true,
        }
}

/// Integrated has components that the other tabs lack, and the reverse.
pub fn choose_mode(view: &mut View, mode: Mode, legs: usize) {
    let was_integrated = is_integrated(view);
    view.mode = mode;
    if is_integrated(view) != was_integrated {
        fit_component(view, legs);
    }
}

fn is_integrated(view: &View) -> bool {
    matches!(view.mode, Mode::Integrated | Mode::Plot)
}

/// Falls back to the usual component if the tab and the form lack the chosen one.
pub fn fit_component(view: &mut View, legs: usize) {
    let parses = |basis| Component::parse(&view.component, legs, basis, view.connected).is_ok();
    let applies = match is_integrated(view) {
        // Integrals are named as in the Keldysh basis, or as lesser and greater.
        true => parses(Basis::Keldysh) || parses(Basis::Langreth),
        false => parses(view.basis),
    };
    if !applies {
        view.component.clear();
    }
}

/// The components that the tab in view can show.
pub fn component_choices(view: &View, legs: usize) -> Vec<Choice> {
    if view.mode != Mode::Integrated {
        return choices(view, legs);
    }
    let named = |name: &str| Choice { value: name.into(), label: name.into() };
    match legs {
        2 => ["R", "A", "F", "lesser", "greater"].map(named).into(),
        _ => {
            let retarded = all_components(legs).into_iter().filter(|word| word.marked_count() == 1);
            retarded.map(|word| choice(&View::default(), word)).collect()
        }
    }
}

/// The value of the choice that the view stands for, however it spells it.
pub fn chosen_component(view: &View, legs: usize) -> String {
    let plain = View { component: view.component.clone(), ..View::default() };
    let view = if view.mode == Mode::Integrated { &plain } else { view };
    let listed = view.basis.rules().components;
    match Component::parse(&view.component, legs, view.basis, view.connected) {
        Ok(Component::Labelled(word)) => choice(view, word).value,
        Ok(Component::Lesser) => "lesser".into(),
        Ok(Component::Greater) => "greater".into(),
        parsed => listed
            .iter()
            .find(|(_, component)| parsed.as_ref().ok() == Some(component))
            .map_or(&*view.component, |(name, _)| name)
            .into(),
    }
}
