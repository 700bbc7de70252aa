//! The two sides of the identity, and whether the rule applies to them.

use super::drawn::{Drawn, fermion_lines};
use super::part::{Part, Role};
use super::refusal::{Cause, Expected, MOST_LEGS, Photon, Refusal};
use super::rule::Merge;
use crate::model::diagram::Openness;
use crate::model::diagram::{Diagram, End};
use crate::model::document::{Arrow, Basis, Document};
use crate::model::theory::{Coupling, Name, Rational};
use crate::physics::compare::Legs;
use crate::physics::formula::Function;
use crate::physics::keldysh::{
    Setup, Word, all_components, contributions, parse_component, symmetry_factor,
};
use num_traits::Zero;

/// The diagrams of a document, sorted into the sides. The photon is not yet chosen.
pub struct Sides {
    pub left: Vec<Drawn>,
    pub right: Vec<Drawn>,
    /// The sum of the left side, with the legs of its first diagram.
    pub outside: Function,
    pub photons: Vec<Photon>,
    /// The legs of each left diagram, lined up with `outside`.
    left_legs: Vec<Legs>,
    /// For each left diagram, the order of its legs that lines them up so.
    left_orders: Vec<Vec<usize>>,
    with_symmetry_factor: bool,
}

impl Sides {
    pub fn new(document: &Document) -> Result<Self, Refusal> {
        if document.view.classical {
            return Err(Cause::Open(Openness::ClassicalLimit).into());
        }
        let drawn = document.diagrams.iter().enumerate();
        let drawn = drawn
            .map(|(n, drawing)| Drawn::new(&document.diagram_name(n), drawing, &document.theory));
        let drawn = drawn.collect::<Result<Vec<_>, _>>()?;
        let leg_count = |drawn: &Drawn| drawn.diagram.graph.legs.len();
        let most = drawn.iter().map(leg_count).max().unwrap_or(0);
        let (left, right): (Vec<_>, Vec<_>) =
            drawn.into_iter().partition(|drawn| leg_count(drawn) == most);
        let first = left.first().ok_or(Cause::NoDiagram)?;
        let outside = generic_legs(first)?;
        let photons = (outside.legs.iter().enumerate().filter(|(_, leg)| leg.field.is_photon()))
            .map(|(leg, photon)| Photon { leg, momentum: photon.momentum.clone() })
            .collect();

        let mut left_legs = vec![Legs::of(&first.diagram)];
        let expected = Expected { diagram: first.name.clone(), without_leg: None };
        let left_orders = left
            .iter()
            .map(|drawn| drawn.order_like(&mut left_legs, &expected))
            .collect::<Result<_, _>>()?;
        let with_symmetry_factor = document.view.symmetry_factor;
        let sides =
            Self { left, right, outside, photons, left_legs, left_orders, with_symmetry_factor };
        sides.check_applies()?;
        Ok(sides)
    }

    pub fn all(&self) -> impl Iterator<Item = &Drawn> {
        self.left.iter().chain(&self.right)
    }

    /// Every component but the all-r one, which integrates to zero on each side whatever is drawn.
    pub fn components(&self) -> Vec<Word> {
        let mut words = all_components(self.outside.legs.len());
        words.retain(|word| word.marked_count() > 0);
        words
    }

    /// The one of [`Self::components`] that has this name or is this word.
    pub fn component(&self, name: &str) -> Result<Word, Refusal> {
        let word = parse_component(name, self.outside.legs.len(), Basis::Keldysh, false)
            .map_err(|mistake| Cause::Mistake(mistake.to_string()))?;
        if word.marked_count() == 0 {
            return Err(Cause::VanishingComponent(word).into());
        }
        Ok(word)
    }

    fn check_applies(&self) -> Result<(), Refusal> {
        if let Some(cause) = self.unfit_legs() {
            return Err(self.left[0].refusal(cause));
        }
        for drawn in self.all() {
            let mut vertices = 0..drawn.diagram.drawing.vertices.len();
            if let Some(vertex) = vertices.find(|&vertex| drawn.fermion_lines_through(vertex) > 1) {
                let vertex = drawn.vertex_name(vertex);
                return Err(drawn.refusal(Cause::SeveralFermionLinesAt { vertex }));
            }
        }
        if self.all().all(|drawn| drawn.diagram.weight.is_zero()) {
            return Err(Cause::AllWeightsZero.into());
        }
        Ok(())
    }

    /// Why the rule says nothing about a function with the legs of the left side, if so.
    fn unfit_legs(&self) -> Option<Cause> {
        let legs = self.outside.legs.len();
        Some(match (fermion_lines(&self.outside.legs), self.right.first()) {
            _ if self.photons.is_empty() => Cause::NoPhoton,
            _ if legs == 1 => Cause::OnlyThePhoton,
            _ if legs > MOST_LEGS => Cause::TooManyLegs(legs),
            (lines @ 2.., _) => Cause::SeveralOpenFermionLines(lines),
            (1, None) => Cause::NoRightSide,
            (0, Some(right)) => Cause::NeedlessRightSide { diagram: right.name.clone() },
            _ => return None,
        })
    }

    /// The photon that the right side lacks, where that is clear.
    pub(super) fn missing_photon(&self) -> Option<usize> {
        if let [only] = &self.photons[..] {
            return Some(only.leg);
        }
        let right: Vec<Legs> = self.right.iter().map(|drawn| Legs::of(&drawn.diagram)).collect();
        let mut missing = self
            .left_legs
            .iter()
            .flat_map(|left| right.iter().filter_map(|right| left.photon_missing_from(right)));
        missing.next().filter(|&first| missing.all(|other| other == first))
    }

    /// The left diagrams, then each right diagram for each half of the rule.
    pub(super) fn parts(&self, photon: usize) -> Result<Vec<Part>, Refusal> {
        let mut parts = Vec::new();
        for (drawn, order) in self.left.iter().zip(&self.left_orders) {
            let mut diagram = drawn.lined_up(order, &self.outside.legs)?;
            let role = expose_photon(drawn, &mut diagram, photon)?;
            parts.push(self.part(drawn, diagram, role)?);
        }
        let merges = Merge::all(&self.outside.legs, photon);
        let Some(Merge { kept, .. }) = merges.first() else { return Ok(parts) };
        let mut known: Vec<Legs> = self.left_legs.iter().map(|legs| legs.select(kept)).collect();
        let expected = Expected { diagram: self.left[0].name.clone(), without_leg: Some(photon) };
        for drawn in &self.right {
            let order = drawn.order_like(&mut known, &expected)?;
            let Diagram { drawing, graph, .. } = &drawn.diagram;
            if let Some(leg) = drawing.legs.iter().position(|leg| leg.field.is_fermion()) {
                drawn.check_fermion_line(graph.legs[leg])?;
            }
            for merge in &merges {
                let diagram = drawn.lined_up(&order, &merge.legs(&self.outside.legs))?;
                parts.push(self.part(drawn, diagram, Role::Right(merge.clone()))?);
            }
        }
        Ok(parts)
    }

    fn part(&self, drawn: &Drawn, diagram: Diagram, role: Role) -> Result<Part, Refusal> {
        let symmetry = if self.with_symmetry_factor {
            symmetry_factor(&diagram).ok_or_else(|| drawn.refusal(Cause::SymmetryFactorTooSmall))?
        } else {
            Rational::from(1)
        };
        let coupling = coupling_factors(&diagram)
            .try_fold(Coupling::one(), |product, factor| product.times(&factor))
            .ok_or_else(|| drawn.refusal(Cause::CouplingsTooLarge))?;
        let shared = contributions(&diagram, &Setup::amputated(Word::default()));
        let coefficient = shared
            .iter()
            .map(|factor| factor.value)
            .chain([symmetry.into(), diagram.weight.into()])
            .product();
        Ok(Part { name: drawn.name.clone(), diagram, coefficient, coupling, role })
    }
}

/// The coupling of each vertex that still counts as bare, and the multiplicity of each loop.
pub(super) fn coupling_factors(diagram: &Diagram) -> impl Iterator<Item = Coupling> {
    let multiplicities = diagram.multiplicities.iter().cloned().map(Coupling::from);
    diagram.couplings.iter().flatten().cloned().chain(multiplicities)
}

/// The legs of `drawn`. The proof is for independent momenta, so special ones such as K = 0 are
/// replaced.
fn generic_legs(drawn: &Drawn) -> Result<Function, Refusal> {
    let momenta = &drawn.diagram.momenta.legs;
    let mut names: Vec<&Name> = momenta.iter().flat_map(|momentum| momentum.names()).collect();
    names.sort_unstable();
    names.dedup();
    if names.len() + 1 >= momenta.len() && !momenta.iter().any(|momentum| momentum.is_zero()) {
        return Ok(Function::of_diagram(&drawn.diagram));
    }
    let mut drawing = drawn.diagram.drawing.clone();
    drawing.legs.iter_mut().for_each(|leg| leg.momentum.clear());
    drawing.lines.iter_mut().for_each(|line| line.momentum.clear());
    Ok(Function::of_diagram(&Drawn::new(&drawn.name, &drawing, &drawn.diagram.theory)?.diagram))
}

/// Finds the photon's vertex. A bare one becomes a corrected one, since the rule keeps all its
/// components.
fn expose_photon(drawn: &Drawn, diagram: &mut Diagram, leg: usize) -> Result<Role, Refusal> {
    let vertex = diagram.graph.legs[leg];
    if drawn.fermion_lines_through(vertex) != 1 {
        return Err(drawn.refusal(Cause::NoFermionLineAt { vertex: drawn.vertex_name(vertex) }));
    }
    drawn.check_fermion_line(vertex)?;
    let bare = diagram.couplings[vertex].take();
    let ends = &mut diagram.graph.ends[vertex];
    if bare.is_some() {
        if ends.len() > 3 {
            let vertex = drawn.vertex_name(vertex);
            return Err(drawn.refusal(Cause::BareWithManyLegs { vertex, legs: ends.len() }));
        }
        // Incoming fermion, photon, outgoing fermion: the order of hep-ph/9908438.
        ends.sort_by_key(|end| match end.arrow(&diagram.drawing) {
            Some(Arrow::In) => 0,
            None => 1,
            Some(Arrow::Out) => 2,
        });
    }
    let photon = ends.iter().position(|&end| end == End::Leg(leg)).unwrap_or(0);
    Ok(Role::Left { vertex, photon, bare })
}
