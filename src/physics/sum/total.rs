//! A sum's members, which of their terms cancel, and what a reader must know.

use super::collection::{self, Class, Group};
use super::error::{Excess, SumError};
use super::member::Member;
use super::membership::{Chosen, Membership};
use crate::model::diagram::Diagram;
use crate::model::document::Document;
use crate::physics::amplitude::{Amplitude, Options};
use crate::physics::formula::{Functions, Scope};
use crate::physics::keldysh::Term;
use crate::physics::note::Note;
use num_traits::Zero;

/// All of them are held at once.
const MOST_TERMS: usize = 50_000;
/// Finding a free tag for each takes cubic time.
const MOST_CORRECTED: usize = 256;

pub struct Sum {
    /// In the document's order. There is at least one.
    pub members: Vec<Member>,
    pub(super) groups: Vec<Group>,
    /// Which diagrams were left out or changed to fit.
    remarks: Vec<Note>,
}

/// A term of one diagram of a sum.
#[derive(Debug, Clone, PartialEq)]
pub struct SharedTerm {
    pub term: Term,
    /// The same number for like terms, in whichever diagram.
    pub class: usize,
    /// Whether its class adds up to zero.
    pub cancels: bool,
}

impl Sum {
    /// The sum that `document` asks for.
    pub fn of(document: &Document) -> Result<Self, SumError> {
        Self::new(Membership::of(document)?, &Options::from(&document.view))
    }

    pub fn new(membership: Membership, options: &Options) -> Result<Self, SumError> {
        let symmetry_note = membership.symmetry_note(options);
        let remarks = symmetry_note.into_iter().chain(membership.remarks).collect();
        let diagrams: Vec<&Diagram> = membership.chosen.iter().map(|one| &one.diagram).collect();
        if diagrams.iter().flat_map(|diagram| diagram.corrected()).count() > MOST_CORRECTED {
            return Err(Excess::CorrectedVertices(MOST_CORRECTED).into());
        }
        let functions = Functions::of(&diagrams);
        let scope = Scope::of(&diagrams, options.connected);
        let mut members = Vec::new();
        let mut room = MOST_TERMS;
        for Chosen { position, name, diagram, .. } in membership.chosen {
            let wanted = if diagram.weight.is_zero() { 0 } else { room + 1 };
            let mut amplitude =
                Amplitude::among(diagram, options.clone(), functions.clone(), scope.clone())
                    .map_err(|cause| SumError::Unfit { name: name.clone(), cause })?;
            if let Some(numerator) = &mut amplitude.numerator {
                numerator.diagram = Some(position + 1);
            }
            let mut terms: Vec<Term> =
                amplitude.contraction().terms(amplitude.prunes()).take(wanted).collect();
            room = room.checked_sub(terms.len()).ok_or(Excess::Terms(MOST_TERMS))?;
            terms.retain(|&term| !amplitude.has_equal_time_line(term));
            members.push(Member { name, terms: amplitude.sorted(terms), amplitude });
        }
        Ok(Self { groups: collection::groups(&members)?, members, remarks })
    }

    /// The member whose options and left side stand for all.
    pub fn first(&self) -> &Amplitude {
        &self.members[0].amplitude
    }

    /// The number of terms of all members, and how many of them cancel.
    pub fn tally(&self) -> (usize, usize) {
        let all = self.members.iter().map(|member| member.terms.len()).sum();
        let cancelling = self.classes().filter(|class| class.cancels());
        (all, cancelling.map(|class| class.sources.len()).sum())
    }

    /// The terms of the member at `position`, each with its fate in the sum.
    pub fn share(&self, position: usize) -> Vec<SharedTerm> {
        let unplaced = |&term: &Term| SharedTerm { term, class: 0, cancels: false };
        let mut shared: Vec<_> = self.members[position].terms.iter().map(unplaced).collect();
        for (number, class) in self.classes().enumerate() {
            for source in class.sources.iter().filter(|source| source.member == position) {
                shared[source.term].class = number;
                shared[source.term].cancels = class.cancels();
            }
        }
        shared
    }

    /// The weightiest first.
    pub fn notes(&self) -> Vec<Note> {
        let mut notes = self.remarks.clone();
        for note in self.notes_on_members() {
            if !notes.contains(&note) {
                notes.push(note);
            }
        }
        if self.members.iter().any(|member| member.amplitude.has_built_in_scalar()) {
            notes.push(Note::ONE_REAL_FIELD);
        }
        let apart: Vec<&str> = self.with_numerators().map(|member| member.name.as_str()).collect();
        if apart.len() > 1 {
            notes.push(Note::from(format!(
                "Diagrams with different Dirac, Lorentz or colour structure have an integral \
                 each, in the order {}.",
                apart.join(", ")
            )));
        }
        let is_shifted = self.groups.iter().any(|group| group.is_shifted);
        notes.extend(Note::applying(&[(
            is_shifted && !self.first().options.has_other_symbols(),
            "Terms that differ only by a change of loop momenta are added up as like terms.",
        )]));
        notes
    }

    /// Each note names the members that it is about, unless it is about all.
    fn notes_on_members(&self) -> Vec<Note> {
        let lists: Vec<Vec<Note>> =
            self.members.iter().map(|member| member.amplitude.notes()).collect();
        let attributed = |note: &Note| {
            let holders = self.members.iter().zip(&lists).filter(|(_, list)| list.contains(note));
            let names: Vec<&str> = holders.map(|(member, _)| member.name.as_str()).collect();
            match names[..] {
                _ if names.len() == lists.len() => note.clone(),
                [name] => note.about(&format!("Diagram {name}")),
                _ => note.about(&format!("Diagrams {}", names.join(", "))),
            }
        };
        let all = lists.iter().flatten();
        all.filter(|&note| *note != Note::ONE_REAL_FIELD).map(attributed).collect()
    }

    /// The first member of each integral that has a numerator and does not cancel.
    pub(super) fn with_numerators(&self) -> impl Iterator<Item = &Member> {
        let remaining = self.groups.iter().filter(|group| !group.cancels());
        remaining.map(|group| &self.members[group.model]).filter(|member| member.has_numerator())
    }

    fn classes(&self) -> impl Iterator<Item = &Class> {
        self.groups.iter().flat_map(|group| &group.classes)
    }
}
