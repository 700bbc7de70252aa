//! The diagrams of a closed form, and the quantity that is asked of them.

use super::cuts::{self, Cut};
use super::error::NoClosedForm;
use super::member::Member;
use super::notes::notes;
use super::writer::Writer;
use crate::model::diagram::Diagram;
use crate::model::document::{Document, Item};
use crate::model::theory::{Basis, Component, Notation, Rational};
use crate::physics::amplitude::{Amplitude, Options, Unfit};
use crate::physics::formula::{Function, Scope};
use crate::physics::keldysh::Coefficient;
use crate::physics::note::Note;
use crate::physics::sheet::{Content, LeftSide, Quantity, Sheet};
use crate::physics::sum::Membership;
use num_traits::{One, Zero};

pub struct ClosedForm {
    /// There is at least one.
    members: Vec<Member>,
    pub quantity: Quantity,
    /// The position of the diagram whose denominators say which lines they cut.
    reference: usize,
    remarks: Vec<Note>,
}

/// A retarded function: `factor` times the couplings times what the merging rule gives for
/// `diagram` with the leg `root` as the latest. Its formula and its values both start from this.
pub struct Retarded<'a> {
    pub diagram: &'a Diagram,
    pub root: usize,
    pub factor: Coefficient,
}

impl ClosedForm {
    /// The closed form that `document` asks for.
    pub fn of(document: &Document) -> Result<Self, NoClosedForm> {
        Self::new(Membership::of(document)?, &Options::from(&document.view))
    }

    /// Of the reference diagram, or of all the members if the options say so.
    pub fn new(mut membership: Membership, options: &Options) -> Result<Self, NoClosedForm> {
        let reference = membership.reference;
        membership.chosen.retain(|chosen| {
            chosen.position == reference || options.summed && !chosen.diagram.weight.is_zero()
        });
        if options.connected {
            return Err(NoClosedForm::Connected);
        }
        let quantity = quantity(options, membership.chosen[0].diagram.graph.legs.len())?;
        let remarks = remarks(&membership, options);
        let plain = Options {
            notation: if options.notation == Notation::Paper {
                Notation::Paper
            } else {
                Notation::Rak
            },
            equilibrium: options.equilibrium || options.basis.is_hatted(),
            ..Options::default()
        };
        let diagrams: Vec<&Diagram> = membership.chosen.iter().map(|one| &one.diagram).collect();
        let scope = Scope::of(&diagrams, false);

        let mut members = Vec::new();
        let mut first_line = 1;
        for mut chosen in membership.chosen {
            if !options.summed {
                chosen.diagram.weight = Rational::one();
            }
            let share = chosen.share(options)?;
            let name = chosen.name.clone();
            let member = Member::new(chosen, share, first_line, plain.clone(), scope.clone())
                .map_err(|cause| match options.summed {
                    true => NoClosedForm::Member { name, cause: Box::new(cause) },
                    false => cause,
                })?;
            first_line += member.lines.len();
            members.push(member);
        }
        Ok(Self { members, quantity, reference, remarks })
    }

    /// The first diagram, whose legs, names and notation are those of all.
    pub fn first(&self) -> &Amplitude {
        &self.members[0].amplitude
    }

    pub fn has_two_legs(&self) -> bool {
        self.first().diagram.graph.legs.len() == 2
    }

    /// There is no formula if a self-energy insertion meets a state that is not thermal.
    fn check_for_pinch(&self) -> Result<(), NoClosedForm> {
        for member in &self.members {
            let Some(twins) = member.twins.iter().find(|twins| twins.is_in_a_loop) else {
                continue;
            };
            let imbalance = member.diagram().mu_imbalance().map(|found| found.to_string());
            if imbalance.is_none() && member.amplitude.options.equilibrium {
                continue;
            }
            let [first, second] = [twins.kept, twins.others[0].0]
                .map(|line| member.diagram().drawing.describe(Item::Line(line)));
            let lines = match self.members.len() {
                1 => format!("{first} and {second}"),
                _ => format!("in diagram {}, {first} and {second}", member.name),
            };
            return Err(NoClosedForm::Pinch { lines, imbalance });
        }
        Ok(())
    }

    pub fn sheet(&self, quantity: Quantity) -> Result<Sheet, NoClosedForm> {
        self.check_for_pinch()?;
        if !self.has_two_legs() && !matches!(quantity, Quantity::Retarded(_)) {
            return Err(NoClosedForm::CutsNeedTwoLegs);
        }
        let left = LeftSide::Integrated(Function::of_diagram(&self.first().diagram), quantity);
        let mut sheet = Sheet::new(Content::ClosedForm, left, self.first());
        for writer in self.writers() {
            writer.add_to(&mut sheet, quantity)?;
        }
        sheet.notes = [self.remarks.clone(), notes(&self.members, quantity)].concat();
        Ok(sheet)
    }

    pub fn cuts(&self) -> Result<Vec<Cut>, NoClosedForm> {
        if !self.has_two_legs() {
            return Err(NoClosedForm::CutsNeedTwoLegs);
        }
        let mut all = Vec::new();
        for writer in self.writers() {
            all.extend(cuts::of(&writer)?);
        }
        Ok(all)
    }

    fn writers(&self) -> impl Iterator<Item = Writer<'_>> {
        self.members.iter().map(|member| Writer::new(member, member.position == self.reference))
    }

    /// The closed form as a function of the lines' energies.
    pub fn retarded(&self) -> Result<Retarded<'_>, NoClosedForm> {
        let [member] = &self.members[..] else { return Err(NoClosedForm::ValueOfSum) };
        let Quantity::Retarded(root) = self.quantity else {
            return Err(NoClosedForm::ValueOfDeltaFunctions);
        };
        Ok(Retarded { diagram: member.diagram(), root, factor: member.retarded_factor() })
    }
}

/// What is to be said of the symmetry factors, and of the diagrams that a sum leaves out.
fn remarks(membership: &Membership, options: &Options) -> Vec<Note> {
    if options.summed {
        let on_symmetry = membership.symmetry_note(options);
        return on_symmetry.into_iter().chain(membership.remarks.iter().cloned()).collect();
    }
    let included = if options.symmetry_factor { "included" } else { "not included" };
    let factor = membership.chosen[0].symmetry_factor.filter(|factor| !factor.is_one());
    let note = |factor| format!("The symmetry factor {factor} is {included}.").into();
    factor.map(note).into_iter().collect()
}

/// Lesser and greater need no change of basis here.
fn quantity(options: &Options, legs: usize) -> Result<Quantity, NoClosedForm> {
    let parse = |basis| Component::parse(&options.component, legs, basis, false);
    let is_keldysh = parse(Basis::Keldysh).is_ok();
    let component = parse(Basis::Keldysh)
        .or_else(|cause| parse(Basis::Langreth).or(parse(options.basis)).or(Err(cause)))
        .map_err(|cause| Unfit::Component(cause.to_string()))?;
    let a_legs: Option<Vec<usize>> = match component {
        Component::Greater => return Ok(Quantity::Greater),
        Component::Lesser => return Ok(Quantity::Lesser),
        Component::Labelled(word) if is_keldysh => Some(word.marked_legs().collect()),
        _ => None,
    };
    match (a_legs.as_deref(), legs) {
        (Some(&[root]), _) => Ok(Quantity::Retarded(root)),
        // The rule itself says what is wrong with a vacuum diagram.
        (Some(_), 0) => Ok(Quantity::Retarded(0)),
        (Some([_, _]), 2) => Ok(Quantity::Symmetric),
        (_, 2) => Err(NoClosedForm::ComponentOfSelfEnergy),
        _ => Err(NoClosedForm::ComponentOfVertex),
    }
}
