//! The two sides of the identity, and whether the rule applies to them.

use super::drawn::{Drawn, fermion_lines};
use super::part::{Part, Role};
use super::refusal::{Photon, Refusal};
use super::rule::Merge;
use crate::base::markup::plural;
use crate::model::diagram::{Diagram, End, Name, Rational};
use crate::model::document::Document;
use crate::physics::compare::Legs;
use crate::physics::formula::Function;
use crate::physics::keldysh::{Setup, Word, contributions, symmetry_factor};
use num_traits::Zero;

const MOST_LEGS: usize = 8;

/// The diagrams of a document, sorted into the sides. The photon is not yet chosen.
pub struct Sides {
    pub left: Vec<Drawn>,
    pub right: Vec<Drawn>,
    /// The sum of the left side, with the legs of its first diagram.
    pub outside: Function,
    pub photons: Vec<Photon>,
    /// The legs of each left diagram, lined up with `outside`.
    left_legs: Vec<Legs>,
    left_orders: Vec<Vec<usize>>,
    with_symmetry_factor: bool,
}

impl Sides {
    pub fn new(document: &Document) -> Result<Self, Refusal> {
        let drawn = document.diagrams.iter().enumerate();
        let drawn = drawn
            .map(|(n, drawing)| Drawn::new(&document.diagram_name(n), drawing, &document.theory));
        let drawn = drawn.collect::<Result<Vec<_>, _>>()?;
        let leg_count = |drawn: &Drawn| drawn.diagram.graph.legs.len();
        let most = drawn.iter().map(leg_count).max().unwrap_or(0);
        let (left, right): (Vec<_>, Vec<_>) =
            drawn.into_iter().partition(|drawn| leg_count(drawn) == most);
        let first = left.first().ok_or("the document has no diagram")?;
        let outside = generic_legs(first)?;
        let photons = (outside.legs.iter().enumerate().filter(|(_, leg)| leg.field.is_photon()))
            .map(|(leg, own)| Photon { leg, momentum: own.momentum.clone() })
            .collect();

        let mut left_legs = vec![Legs::of(&first.diagram)];
        let expected = format!("those of diagram {}", first.name);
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

    fn check_applies(&self) -> Result<(), Refusal> {
        let (legs, fermions) = (self.outside.legs.len(), fermion_lines(&self.outside.legs));
        let cause = match (fermions, self.right.first()) {
            _ if self.photons.is_empty() => {
                "it has the most legs, but no external photon to contract".into()
            }
            _ if legs == 1 => "it has no leg besides the photon".into(),
            _ if legs > MOST_LEGS => {
                format!("it has {legs} external legs; the check takes at most {MOST_LEGS}")
            }
            (2.., _) => format!("it has {fermions} open fermion lines; the rule is for one"),
            (1, None) => {
                "there is no right side: no diagram has the same legs less one photon".into()
            }
            (0, Some(fewer)) => format!(
                "it has no fermion legs, so the right side is zero and diagram {} has no part in it",
                fewer.name
            ),
            _ => String::new(),
        };
        if !cause.is_empty() {
            return Err(self.left[0].refusal(&cause));
        }
        for drawn in self.all() {
            if let Some(vertex) =
                (0..drawn.diagram.couplings.len()).find(|&v| drawn.fermion_lines_through(v) > 1)
            {
                return Err(drawn.vertex_refusal(
                    vertex,
                    "has several fermion lines through it; the rule is for one",
                ));
            }
        }
        if self.all().all(|drawn| drawn.diagram.weight.is_zero()) {
            return Err("every diagram has the weight 0, so there is nothing to compare".into());
        }
        Ok(())
    }

    /// The photon that the right side lacks, where that is clear.
    pub fn missing_photon(&self) -> Option<usize> {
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
    pub fn parts(&self, photon: usize) -> Result<Vec<Part>, Refusal> {
        let mut parts = Vec::new();
        for (drawn, order) in self.left.iter().zip(&self.left_orders) {
            let mut diagram = drawn.lined_up(order, &self.outside.legs)?;
            let role = expose_photon(drawn, &mut diagram, photon)?;
            parts.push(self.part(drawn, diagram, role)?);
        }
        let merges = Merge::all(&self.outside.legs, photon);
        let Some(Merge { kept, .. }) = merges.first() else { return Ok(parts) };
        let mut known: Vec<Legs> = self.left_legs.iter().map(|legs| legs.select(kept)).collect();
        let expected =
            format!("those of diagram {} less the photon on leg {}", self.left[0].name, photon + 1);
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
        let symmetry = match self.with_symmetry_factor {
            true => symmetry_factor(&diagram)
                .ok_or_else(|| drawn.refusal("its symmetry factor is too small"))?,
            false => Rational::from(1),
        };
        let shared = contributions(&diagram, &Setup::amputated(Word::default()));
        let coefficient = shared
            .iter()
            .map(|factor| factor.value)
            .chain([symmetry.into(), diagram.weight.into()])
            .product();
        Ok(Part { name: drawn.name.clone(), diagram, coefficient, role })
    }
}

/// The legs of `drawn`. The proof is for independent momenta, so special ones such as K = 0 give way.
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

/// Finds the photon's vertex. A bare one becomes a corrected one, since the rule keeps all its components.
fn expose_photon(drawn: &Drawn, diagram: &mut Diagram, leg: usize) -> Result<Role, Refusal> {
    let vertex = diagram.graph.legs[leg];
    if drawn.fermion_lines_through(vertex) != 1 {
        let cause =
            "holds the photon, but has no fermion line through it; the rule needs exactly one";
        return Err(drawn.vertex_refusal(vertex, cause));
    }
    drawn.check_fermion_line(vertex)?;
    let bare = diagram.couplings[vertex].take();
    let ends = &mut diagram.graph.ends[vertex];
    if bare.is_some() {
        if ends.len() > 3 {
            let cause = format!(
                "holds the photon and is bare with {}; the rule would relate it to momenta that a bare vertex \
                 doesn't depend on, so make it and its smaller partner corrected",
                plural(ends.len(), "leg")
            );
            return Err(drawn.vertex_refusal(vertex, &cause));
        }
        // (in, photon, out), as the paper has them.
        ends.sort_by_key(|end| end.arrow(&diagram.drawing).map_or(1, |arrow| 2 * arrow as usize));
    }
    let photon = ends.iter().position(|&end| end == End::Leg(leg)).unwrap_or(0);
    Ok(Role::Left { vertex, photon, bare })
}
