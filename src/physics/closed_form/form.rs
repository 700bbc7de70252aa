//! The diagrams of a closed form, and the quantity that is asked of them.

use super::contacts::graphs;
use super::cuts::{self, Cut};
use super::damped::DampedWriter;
use super::error::NoClosedForm;
use super::member::Member;
use super::notes::notes;
use super::writer::Writer;
use crate::model::diagram::Diagram;
use crate::model::document::{Arrow, Document, Item};
use crate::model::theory::{Basis, Component, Notation, Rational};
use crate::physics::amplitude::{Amplitude, Options, Unfit};
use crate::physics::compare::lined_up;
use crate::physics::formula::{Function, Scope};
use crate::physics::integrate::Merging;
use crate::physics::keldysh::Coefficient;
use crate::physics::note::Note;
use crate::physics::open;
use crate::physics::sheet::{Content, LeftSide, Quantity, Sheet};
use crate::physics::sum::{Chosen, Membership};
use num_traits::{One, Zero};

/// In all diagrams together. A file takes about half a kilobyte for each, and the memory several.
const MOST_GRAPHS: usize = 60_000;

const TURNED: &str = "The arrow leaves through the first leg, so the cuts are taken with the two \
    legs exchanged. The external momentum and ω are those of the particle.";

pub struct ClosedForm {
    /// There is at least one.
    members: Vec<Member>,
    /// The same with their legs exchanged, where only that gives the external particle's rates.
    turned: Option<Vec<Member>>,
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

/// All that the cuts of a self-energy give. The rates use the parts and the glossary of the
/// imaginary part, and hold only the notes that it lacks.
pub struct Rates {
    pub imaginary: Sheet,
    pub damping: Sheet,
    pub collision: Sheet,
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
        let turned = membership.chosen.iter().map(turned).collect::<Option<Vec<Chosen>>>();
        // An open system has no cuts to turn.
        let is_closed = membership.chosen.iter().all(|chosen| chosen.diagram.openness().is_none());
        let turned = turned.filter(|_| is_closed);
        Ok(Self {
            members: members(membership.chosen, options)?,
            turned: turned.map(|chosen| members(chosen, options)).transpose()?,
            quantity,
            reference,
            remarks,
        })
    }

    /// The first diagram, whose legs, names and notation are those of all.
    pub fn first(&self) -> &Amplitude {
        &self.members[0].amplitude
    }

    /// Each diagram with its options.
    pub fn amplitudes(&self) -> Vec<&Amplitude> {
        self.members.iter().map(|member| &member.amplitude).collect()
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
        self.written(quantity, true)
    }

    fn written(&self, quantity: Quantity, defines_parts: bool) -> Result<Sheet, NoClosedForm> {
        self.check_for_pinch()?;
        if !self.has_two_legs() && !matches!(quantity, Quantity::Retarded(_)) {
            return Err(NoClosedForm::CutsNeedTwoLegs);
        }
        let turned = self.turned.as_deref().filter(|_| quantity.is_of_processes());
        let members = turned.unwrap_or(&self.members);
        let left = LeftSide::Integrated(Function::of_diagram(members[0].diagram()), quantity);
        let mut sheet = Sheet::new(Content::ClosedForm, left, &members[0].amplitude);
        for member in members.iter().filter(|member| member.is_open) {
            let marks_cuts = member.position == self.reference;
            DampedWriter::new(member, marks_cuts).add_to(&mut sheet, quantity)?;
        }
        let graphs = graphs(members, quantity)?;
        for (mut writer, merging) in self.writers(graphs.iter().map(AsRef::as_ref), quantity)? {
            writer.defines_parts = defines_parts;
            writer.add_to(&mut sheet, &merging, quantity)?;
        }
        let on_numerators = std::mem::take(&mut sheet.notes);
        sheet.notes.extend(turned.map(|_| TURNED.into()));
        sheet.notes.extend(self.remarks.iter().cloned().chain(notes(members, quantity)));
        sheet.notes.extend(on_numerators);
        Ok(sheet)
    }

    pub fn rates(&self) -> Result<Rates, NoClosedForm> {
        let imaginary = self.sheet(Quantity::Imaginary)?;
        let rate = |quantity| {
            let mut rate = self.written(quantity, false)?;
            rate.parts = Vec::new();
            rate.glossary = Vec::new();
            rate.notes.retain(|note| !imaginary.notes.contains(note));
            Ok::<_, NoClosedForm>(rate)
        };
        Ok(Rates {
            damping: rate(Quantity::DampingRate)?,
            collision: rate(Quantity::CollisionTerm)?,
            imaginary,
        })
    }

    pub fn cuts(&self) -> Result<Vec<Cut>, NoClosedForm> {
        if !self.has_two_legs() {
            return Err(NoClosedForm::CutsNeedTwoLegs);
        }
        if let Some(member) = self.members.iter().find(|member| member.is_open) {
            return Err(open::Refusal::no_cuts(member.diagram()).into());
        }
        let members = self.turned.as_deref().unwrap_or(&self.members);
        let writers = self.writers(members.iter(), Quantity::Imaginary)?;
        let mut all = Vec::new();
        for (writer, merging) in &writers {
            all.extend(cuts::of(writer, merging)?);
        }
        Ok(all)
    }

    /// Those of the closed members that add to `quantity`, each with its integrals. They are all
    /// counted before any is written, so that a refusal is quick.
    fn writers<'a>(
        &self,
        members: impl Iterator<Item = &'a Member>,
        quantity: Quantity,
    ) -> Result<Vec<(Writer<'a>, Merging)>, NoClosedForm> {
        let mut all = Vec::new();
        let mut graphs = 0;
        for member in members.filter(|member| !member.is_open) {
            let merging = match quantity {
                Quantity::Retarded(root) => Merging::new(&member.network, root)?,
                _ if member.network.is_local() => continue,
                _ => Merging::into_cuts(&member.network)?,
            };
            graphs += merging.nodes.len();
            if graphs > MOST_GRAPHS {
                return Err(NoClosedForm::TooManyGraphs(MOST_GRAPHS));
            }
            all.push((Writer::new(member, member.position == self.reference), merging));
        }
        Ok(all)
    }

    /// The position of each diagram in the document, and the number of its first line.
    pub fn first_lines(&self) -> impl Iterator<Item = (usize, usize)> {
        self.members
            .iter()
            .filter_map(|member| Some((member.position, member.lines.first()?.number)))
    }

    /// Whether some diagram has a table, or a line with baths.
    pub fn is_open(&self) -> bool {
        self.members.iter().any(|member| member.is_open)
    }

    /// An open system's one diagram, and what multiplies i × that diagram.
    pub fn open_diagram(&self) -> Result<(&Diagram, Coefficient), NoClosedForm> {
        let [member] = &self.members[..] else { return Err(NoClosedForm::ValueOfSum) };
        Ok((member.diagram(), member.retarded_factor()))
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

/// The lines of a sum are numbered on from one diagram to the next.
fn members(chosen: Vec<Chosen>, options: &Options) -> Result<Vec<Member>, NoClosedForm> {
    let plain = Options {
        notation: if options.notation == Notation::Paper { Notation::Paper } else { Notation::Rak },
        equilibrium: options.equilibrium || options.basis.is_hatted(),
        numerators: options.numerators,
        part: options.part.clone(),
        ..Options::default()
    };
    let diagrams: Vec<&Diagram> = chosen.iter().map(|one| &one.diagram).collect();
    let scope = Scope::of(&diagrams, false);
    let mut members = Vec::new();
    let mut first_line = 1;
    for mut chosen in chosen {
        if !options.summed {
            chosen.diagram.weight = Rational::one();
        }
        let share = chosen.share(options)?;
        let name = chosen.name.clone();
        let mut member = Member::new(chosen, share, first_line, plain.clone(), scope.clone())
            .map_err(|cause| match options.summed {
                true => NoClosedForm::Member { name, cause: Box::new(cause) },
                false => cause,
            })?;
        member.part()?;
        if let Some(numerator) = member.amplitude.numerator.as_mut().filter(|_| options.summed) {
            numerator.diagram = Some(member.position + 1);
        }
        first_line += member.lines.len();
        members.push(member);
    }
    Ok(members)
}

/// A self-energy whose arrow leaves through its first leg is the usual advanced one at −P. At
/// ω = E that gives the rates of a relativistic boson's antiparticle. For any other particle it
/// gives no rate, and this is the diagram with its legs exchanged.
fn turned(chosen: &Chosen) -> Option<Chosen> {
    let legs = Function::of_diagram(&chosen.diagram).legs;
    let [first, _] = &legs[..] else { return None };
    let gives_rates = first.arrow != Some(Arrow::Out)
        || first.field.line().has_distinct_antiparticle() && !first.field.is_fermion();
    if gives_rates {
        return None;
    }
    let diagram = lined_up(&chosen.diagram, &[1, 0], &legs).ok()?;
    Some(Chosen { diagram, name: chosen.name.clone(), ..*chosen })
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
