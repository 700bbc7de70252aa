//! The weighted sum of the diagrams that have the same external legs as the one in view.

mod collection;
mod members;
mod sheet;
mod writing;

pub use members::{Chosen, Membership};
pub use writing::SharedTerm;

use super::forms::has_equal_time_line;
use super::{Amplitude, typesetter_for};
use crate::model::diagram::Diagram;
use crate::model::document::Document;
use crate::model::theory::Particle;
use crate::physics::formula::Functions;
use crate::physics::keldysh::{Coefficient, Term};
use collection::Integral;
use num_traits::Zero;

const MOST_TERMS: usize = 50_000;
/// Finding a free tag for each takes cubic time.
const MOST_CORRECTED: usize = 256;

pub struct Sum {
    /// In the document's order. The diagram in view is always one of them.
    pub members: Vec<Member>,
    integrals: Vec<Integral>,
    /// Which diagrams were left out or changed to fit.
    remarks: Vec<String>,
}

pub struct Member {
    pub name: String,
    /// With the legs of the diagram in view.
    pub amplitude: Amplitude,
    terms: Vec<Term>,
}

impl Member {
    /// Whether it has Dirac, Lorentz or colour structure, which only a diagram with the same graph shares.
    fn has_numerator(&self) -> bool {
        self.amplitude.has_field(Particle::has_numerator)
    }

    /// The coefficient times the weight.
    fn coefficient(&self) -> Coefficient {
        self.amplitude.coefficient * self.amplitude.diagram.weight.into()
    }
}

impl Sum {
    /// The sum in the document's view. The error says why there is none.
    pub fn new(document: &Document) -> Result<Self, String> {
        let view = &document.view;
        let membership = Membership::of(document)?;
        let symmetry_note = membership.symmetry_note(view);
        let Membership { chosen, mut remarks } = membership;
        remarks.splice(0..0, symmetry_note);
        let diagrams: Vec<&Diagram> = chosen.iter().map(|chosen| &chosen.diagram).collect();
        if diagrams.iter().flat_map(|diagram| diagram.corrected()).count() > MOST_CORRECTED {
            return Err(too_large(&format!(
                "it has more than {MOST_CORRECTED} corrected vertices"
            )));
        }
        let functions = Functions::of(&diagrams);
        let typesetter = typesetter_for(&diagrams, view);
        let (mut members, mut room) = (Vec::new(), MOST_TERMS);
        for Chosen { name, diagram, .. } in chosen {
            let wanted = if diagram.weight.is_zero() { 0 } else { room + 1 };
            let amplitude = Amplitude::among(diagram, view, functions.clone(), typesetter.clone())
                .map_err(|cause| format!("diagram {name}: {cause}"))?;
            let mut terms: Vec<Term> =
                amplitude.contraction().terms(amplitude.prunes()).take(wanted).collect();
            room = (room.checked_sub(terms.len()))
                .ok_or_else(|| too_large(&format!("it has more than {MOST_TERMS} terms")))?;
            terms.retain(|&term| !has_equal_time_line(&amplitude, term));
            members.push(Member { name, terms: amplitude.sorted(terms), amplitude });
        }
        Ok(Self { integrals: collection::integrals(&members)?, members, remarks })
    }

    /// The number of terms of all members, and how many of them cancel.
    pub fn tally(&self) -> (usize, usize) {
        let cancelled =
            self.classes().filter(|class| class.cancels()).map(|class| class.sources.len());
        (self.members.iter().map(|member| member.terms.len()).sum(), cancelled.sum())
    }

    /// Sentences to show with the sum, the weightiest first.
    pub fn notes(&self) -> Vec<String> {
        let mut own: Vec<Vec<String>> =
            self.members.iter().map(|member| member.amplitude.notes()).collect();
        own.iter_mut().for_each(|notes| notes.retain(|note| note != Amplitude::ONE_REAL_FIELD));
        let mut notes = self.remarks.clone();
        for note in own.iter().flatten() {
            let holders = self.members.iter().zip(&own).filter(|(_, notes)| notes.contains(note));
            let names: Vec<&str> = holders.map(|(member, _)| member.name.as_str()).collect();
            let note = match names[..] {
                _ if names.len() == own.len() => note.clone(),
                [name] => format!("Diagram {name}: {note}"),
                _ => format!("Diagrams {}: {note}", names.join(", ")),
            };
            if !notes.contains(&note) {
                notes.push(note);
            }
        }
        if self.members.iter().any(|member| member.amplitude.has_built_in_scalar()) {
            notes.push(Amplitude::ONE_REAL_FIELD.into());
        }
        let apart: Vec<&str> = self.with_numerators().map(|member| member.name.as_str()).collect();
        if apart.len() > 1 {
            notes.push(format!(
                "Diagrams with different Dirac, Lorentz or colour structure have an integral each, in the order {}.",
                apart.join(", ")
            ));
        }
        if self.integrals.iter().any(|integral| integral.is_shifted) && !self.has_own_symbols() {
            notes.push(
                "Terms that differ only by a change of loop momenta are added up as like terms."
                    .into(),
            );
        }
        notes
    }

    /// The first member of each integral that has a numerator and does not cancel.
    fn with_numerators(&self) -> impl Iterator<Item = &Member> {
        let remaining =
            self.integrals.iter().filter(|own| own.classes.iter().any(|class| !class.cancels()));
        remaining.map(|own| &self.members[own.model]).filter(|member| member.has_numerator())
    }

    fn classes(&self) -> impl Iterator<Item = &collection::Class> {
        self.integrals.iter().flat_map(|integral| &integral.classes)
    }
}

fn too_large(cause: &str) -> String {
    format!("the sum is too large to collect: {cause}; look at its diagrams one at a time")
}
