//! A diagram or a sum with its frequency integrals done, as formulas and as numbers.

mod cuts;
mod occupations;
mod writer;

pub use cuts::{Cut, ProcessFormula};

use crate::model::diagram::{Diagram, Rational, mu_imbalance};
use crate::model::document::{Basis, Document, Item, View};
use crate::model::theory::{Component, Notation, Particle, Word};
use crate::numeric::{Complex, Values, to_float};
use crate::physics::amplitude::{Amplitude, Membership};
use crate::physics::formula::{Function, Functions, Math, Sheet, Typesetter};
use crate::physics::integrate::{Network, Twins, twins};
use num_traits::{One, Zero};
use writer::Writer;

/// What a sheet is a formula for. All but the first are for two legs, and are sums over cuts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Quantity {
    /// With this leg as the latest.
    Retarded(usize),
    Greater,
    Lesser,
    Symmetric,
    Imaginary,
    DampingRate,
    CollisionTerm,
}

/// One diagram of the result.
struct Member {
    /// In the document.
    position: usize,
    name: String,
    amplitude: Amplitude,
    /// Its sign, with its weight and its symmetry factor where those are included.
    number: Rational,
    /// Without the lines that `twins` shrink.
    network: Network,
    twins: Vec<Twins>,
}

pub struct ClosedForm {
    members: Vec<Member>,
    pub quantity: Quantity,
    /// The position of the diagram in view, whose cuts the canvas can show.
    in_view: usize,
    is_thermal: bool,
    remarks: Vec<String>,
}

impl ClosedForm {
    /// For the document's view. The error says what the rule does not cover, and what to do instead.
    pub fn new(document: &Document) -> Result<Self, String> {
        let view = &document.view;
        let mut membership = Membership::of(document)?;
        membership.chosen.retain(|own| {
            own.position == document.current() || view.summed && !own.diagram.weight.is_zero()
        });
        if view.connected {
            return Err(
                "the integrals are done for amputated functions; switch off the connected function"
                    .into(),
            );
        }
        let quantity = quantity(view, document.drawing().legs.len())?;
        let mut remarks: Vec<String> = membership.symmetry_note(view).into_iter().collect();
        if !view.summed {
            let factor = membership
                .chosen
                .first()
                .and_then(|own| own.symmetry_factor)
                .filter(|own| !own.is_one());
            let included = if view.symmetry_factor { "included" } else { "not included" };
            remarks = factor
                .map(|factor| format!("The symmetry factor {factor} is {included}."))
                .into_iter()
                .collect();
            membership.remarks.clear();
        }
        remarks.append(&mut membership.remarks);
        let notation =
            if view.notation == Notation::Paper { Notation::Paper } else { Notation::Rak };
        let is_thermal = view.equilibrium || view.basis.is_hatted();
        let plain = View { notation, equilibrium: is_thermal, ..View::default() };
        let diagrams: Vec<&Diagram> = membership.chosen.iter().map(|own| &own.diagram).collect();
        let typesetter = Typesetter::new(&diagrams, notation, false);
        let mut members = Vec::new();
        for mut chosen in membership.chosen {
            let name = chosen.name.clone();
            let blame = |cause| Membership::blame(view, &name, cause);
            chosen.diagram.weight =
                if view.summed { chosen.diagram.weight } else { Rational::one() };
            let number = chosen.share(view)? * Rational::from(i128::from(chosen.diagram.sign()));
            let twins = twins(&chosen.diagram);
            let shrunk =
                twins.iter().flat_map(|group| &group.others).map(|&(line, _)| line).collect();
            let network =
                Network::new(&chosen.diagram, shrunk).map_err(|cause| blame(cause.into()))?;
            let amplitude =
                Amplitude::among(chosen.diagram, &plain, Functions::default(), typesetter.clone())
                    .map_err(blame)?;
            members.push(Member {
                position: chosen.position,
                name: chosen.name,
                amplitude,
                number,
                network,
                twins,
            });
        }
        Ok(Self { members, quantity, in_view: document.current(), is_thermal, remarks })
    }

    fn diagram(&self) -> &Diagram {
        &self.members[0].amplitude.diagram
    }

    pub fn has_two_legs(&self) -> bool {
        self.diagram().graph.legs.len() == 2
    }

    /// Why there is no formula, if a self-energy insertion meets a state that is not thermal.
    pub fn pinch(&self) -> Option<String> {
        let (member, group) = self
            .members
            .iter()
            .find_map(|own| Some((own, own.twins.iter().find(|group| group.is_in_a_loop)?)))?;
        let diagram = &member.amplitude.diagram;
        let [first, second] =
            [group.kept, group.others[0].0].map(|line| diagram.drawing.describe(Item::Line(line)));
        let place = if self.members.len() > 1 {
            format!("in diagram {}, ", member.name)
        } else {
            String::new()
        };
        let remedy = match mu_imbalance(diagram) {
            Some(imbalance) => format!("There is no equilibrium here, since {imbalance}"),
            None if self.is_thermal => return None,
            None => "In equilibrium they cancel and leave a derivative: assume equilibrium, or use lines with a width".into(),
        };
        Some(format!(
            "{place}{first} and {second} carry one momentum, on either side of a self-energy insertion. A retarded and \
             an advanced line then close in on the real axis from both sides: this pinch singularity is the secular \
             growth of an occupation whose gain and loss do not balance. {remedy}"
        ))
    }

    pub fn sheet(&self, quantity: Quantity) -> Result<Sheet, String> {
        if let Some(pinch) = self.pinch() {
            return Err(pinch);
        }
        if !self.has_two_legs() && !matches!(quantity, Quantity::Retarded(_)) {
            return Err("cuts are for diagrams with two legs".into());
        }
        let subject = "what is left of the diagram after its frequency integrals";
        let mut sheet = Sheet::new(
            self.members[0].amplitude.typesetter.clone(),
            subject,
            self.left_side(quantity),
        );
        for writer in self.writers() {
            writer.add_to(&mut sheet, quantity)?;
        }
        sheet.notes = self.notes(quantity);
        Ok(sheet)
    }

    /// The lines of a sum are numbered on from one diagram to the next.
    fn writers(&self) -> impl Iterator<Item = Writer<'_>> {
        let mut next_line = 1;
        self.members.iter().map(move |member| {
            let first_line = next_line;
            next_line += member.amplitude.diagram.graph.lines.len();
            Writer::new(member, first_line, self.is_thermal, member.position == self.in_view)
        })
    }

    /// The closed form as a function of the lines' energies.
    pub fn values(&self) -> Result<Values, String> {
        let [member] = &self.members[..] else {
            return Err(
                "each diagram of a sum has its own energies, so take their values one at a time"
                    .into(),
            );
        };
        let Quantity::Retarded(root) = self.quantity else {
            return Err("this component is a sum of δ functions, which have no value at a point; see its cuts, or take \
                        the retarded one at a complex energy"
                .into());
        };
        let phase = if self.has_two_legs() { Complex::ONE } else { -Complex::I };
        Values::new(self.diagram(), root, phase * to_float(member.number))
    }

    fn left_side(&self, quantity: Quantity) -> Vec<Math> {
        let (function, typesetter) =
            (Function::of_diagram(self.diagram()), &self.members[0].amplitude.typesetter);
        let legs = function.legs.len();
        let labelled = |bits| {
            typesetter
                .vertex(&function, crate::physics::formula::Labels::Keldysh(Word::new(legs, bits)))
        };
        let signed = |sign| Math::letters(function.letter()).superscript(Math::Mark(sign));
        let symbol = match quantity {
            Quantity::Retarded(leg) => labelled(1 << leg),
            Quantity::Greater => signed(">"),
            Quantity::Lesser => signed("<"),
            Quantity::Symmetric => labelled(0b11),
            Quantity::Imaginary => {
                Math::Row(vec![Math::Text("Im".into()), Math::Space, labelled(1)])
            }
            Quantity::DampingRate => return vec![Math::letters("γ")],
            Quantity::CollisionTerm => {
                return vec![Math::Row(vec![
                    Math::Mark("∂").subscript(Math::letters("t")),
                    Math::letters("n"),
                ])];
            }
        };
        Typesetter::applied(symbol, &function)
    }

    fn notes(&self, quantity: Quantity) -> Vec<String> {
        let any = |is: &dyn Fn(&Member) -> bool| self.members.iter().any(is);
        let has = |is: fn(&Particle) -> bool| {
            any(&|own| own.amplitude.diagram.drawing.lines.iter().any(|line| is(&line.field)))
        };
        let has_colour =
            any(&|own| own.amplitude.diagram.drawing.particles().any(Particle::has_colour));
        let is_slow_tadpole = |own: &Member| !own.network.normal_ordered.is_empty();
        let external = &self.diagram().drawing.legs[0].field;
        let is_rate = matches!(quantity, Quantity::DampingRate | Quantity::CollisionTerm);
        let is_cut = !matches!(quantity, Quantity::Retarded(_));
        let sentences = [
            (self.is_thermal, "The lines are free and in equilibrium."),
            (
                !self.is_thermal,
                "The lines are free, in any stationary state. In equilibrium each n is the Bose or Fermi function.",
            ),
            (
                any(&|own| !own.twins.is_empty()),
                "Lines with one momentum are written once. The derivative acts on everything to its right, n included, at \
                 fixed momenta and masses.",
            ),
            (
                is_cut && any(&|own| own.network.vertices() > 2),
                "A denominator without ω can vanish. Single cuts are then singular although their sum is not: keep each \
                 i0, and never take imaginary parts line by line.",
            ),
            (
                is_cut && any(&|own| own.network.is_local()),
                "A diagram whose legs are at one time has no cut.",
            ),
            (
                any(&is_slow_tadpole),
                "A non-relativistic line with both ends at one time is normal-ordered.",
            ),
            (has_colour, "The colour factor is left to you."),
            (has(Particle::is_gauge), "Gauge lines are in Feynman gauge."),
            (
                self.diagram().drawing.legs.iter().any(|leg| leg.field.is_gauge()),
                "The free Lorentz indices are those of the gauge legs, in their order.",
            ),
            (
                has(|own| own.is_charged() && !own.is_nonrelativistic()),
                "A bar on n marks the occupation of an antiparticle.",
            ),
            (
                has(Particle::is_gauge) && !has(Particle::is_dirac),
                "Each gauge line also has a g_μν, which is left out.",
            ),
            (has(Particle::is_dirac), "Dirac matrices go from left to right along the arrow."),
            (
                any(&|own| own.amplitude.is_partial()),
                "Pinned lines are ignored: this is the whole diagram.",
            ),
            (
                is_rate && external.has_numerator(),
                "Put this between the external particle's spinors, with ūu = 2m, or its polarisation vectors.",
            ),
            (
                quantity == Quantity::DampingRate,
                "The external particle is on shell. Its amplitude decays as exp(−γt), and its occupation relaxes twice as fast.",
            ),
            (
                quantity == Quantity::CollisionTerm,
                "The external particle is on shell, with the occupation n.",
            ),
        ];
        let mut notes = self.remarks.clone();
        notes.extend(
            sentences
                .into_iter()
                .filter(|(applies, _)| *applies)
                .map(|(_, sentence)| sentence.into()),
        );
        for note in self.members.iter().flat_map(|own| own.amplitude.warnings_on_the_diagram()) {
            notes.extend((!notes.contains(&note)).then_some(note));
        }
        notes
    }
}

/// Lesser and greater need no change of basis here.
fn quantity(view: &View, legs: usize) -> Result<Quantity, String> {
    let parse = |basis| Component::parse(&view.component, legs, basis, false);
    let component = parse(Basis::Keldysh)
        .or_else(|cause| parse(Basis::Langreth).or(parse(view.basis)).or(Err(cause)))?;
    let is_word = Component::parse(&view.component, legs, Basis::Keldysh, false).is_ok();
    match component {
        Component::Greater => Ok(Quantity::Greater),
        Component::Lesser => Ok(Quantity::Lesser),
        Component::Labelled(word) if is_word && (word.marked_count() == 1 || legs == 0) => {
            Ok(Quantity::Retarded(word.marked_legs().next().unwrap_or(0)))
        }
        Component::Labelled(word) if is_word && word.marked_count() == 2 && legs == 2 => Ok(Quantity::Symmetric),
        _ if legs == 2 => Err("the integrals are done for the components R, A, F, lesser and greater; choose one of those".into()),
        _ => Err("with more than two legs the integrals are done for the retarded components, which have one a; choose \
                  one of those"
            .into()),
    }
}
