//! All orders of a diagram's vertices in time, sharing the sets of later vertices.
//!
//! Read from its later end, a line is a sum over its modes of e^(−iζτ), where τ is the time between
//! its ends. Its later end has the label r. Its earlier end has `a`, with the mode's amplitude ρ of
//! response, or r, with its amplitude κ of correlation:
//!
//! ```text
//! i r(τ) = Σ ρ e^(−iζτ)        i f(τ)/2 = Σ κ e^(−iζτ)
//! ```
//!
//! So a vertex's word is decided by its lines to later vertices alone. Place the vertices from the
//! latest to the earliest. With S those of a vertex's lines to later ones that it gives an `a`, and
//! L the set placed so far,
//!
//! ```text
//! W = Σ_S c_w 2^(1−|S|) Π_S ρ Π_rest κ              for each vertex
//! 1 / (ω_L − Σ ζ of the lines that leave L)         for each gap between two vertices
//! ```
//!
//! where ω_L comes in through the legs on L. Then i × the diagram is half the sum of these products
//! over orders and modes, times its couplings and signs. A line with both ends at one time is a
//! factor Σ κ, or the occupation if it is normal-ordered. Its r and a are zero there.

use super::refusal::Refusal;
use crate::model::diagram::{Diagram, End, LegSet, LineSet, VertexSet};
use crate::model::document::Item;
use crate::model::theory::{Polynomial, Word};
use std::collections::BTreeMap;

/// Sets of later vertices. A ladder of ten loops has a few thousand.
const MOST_STAGES: usize = 20_000;
/// A vertex's W has a term for each subset of these.
const MOST_LINES_TO_LATER: usize = 10;

/// A line between a later and an earlier vertex.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Crossing {
    pub line: usize,
    /// Whether its start is the later end, as in r(t).
    pub is_forward: bool,
}

/// One term of a vertex's W.
#[derive(Debug, Clone, PartialEq)]
pub struct Answer {
    /// S. Bit n stands for line n of [`Placement::to_later`].
    pub responding: usize,
    /// The labels on the vertex's labelled ends.
    pub word: Word,
}

/// A vertex that can come next, going back in time.
#[derive(Debug, Clone, PartialEq)]
pub struct Placement {
    pub vertex: usize,
    pub to_later: Vec<Crossing>,
    /// Those whose c_w is not zero. There is at least one.
    pub answers: Vec<Answer>,
    /// The stage that it leads to.
    pub next: usize,
}

/// The gap in time before a set of later vertices.
#[derive(Debug, Clone, PartialEq)]
pub struct Stage {
    pub later: VertexSet,
    /// Those on the later vertices.
    pub legs: LegSet,
    /// In the order of the lines.
    pub crossings: Vec<Crossing>,
    pub placements: Vec<Placement>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct TimeOrders {
    /// Placements lead only to stages further on. The first has no vertex and the last has all, and
    /// those two have no denominator. There are none if the component is zero.
    pub stages: Vec<Stage>,
    /// The lines with both ends at one time, but for potentials.
    pub tadpoles: LineSet,
}

impl TimeOrders {
    /// For the amputated component with these labels on the legs. `numerators` says whether
    /// those are switched on.
    pub fn new(diagram: &Diagram, component: Word, numerators: bool) -> Result<Self, Refusal> {
        check_covered(diagram, numerators)?;
        let mut stages = vec![stage(diagram, VertexSet::EMPTY)];
        let mut positions = BTreeMap::from([(VertexSet::EMPTY, 0)]);
        let all: VertexSet = diagram.acting_vertices().collect();
        // Breadth first, so that the stages come in order of size.
        let mut position = 0;
        while let Some(later) = stages.get(position).map(|stage| stage.later) {
            for vertex in (all - later).iter() {
                let to_later = lines_to_later(diagram, &stages[position], vertex)?;
                let answers = answers(diagram, component, vertex, &to_later);
                if !answers.is_empty() {
                    let next = *positions.entry(later.with(vertex)).or_insert_with(|| {
                        stages.push(stage(diagram, later.with(vertex)));
                        stages.len() - 1
                    });
                    stages[position].placements.push(Placement { vertex, to_later, answers, next });
                }
            }
            if stages.len() > MOST_STAGES {
                return Err(Refusal::TooLarge);
            }
            position += 1;
        }
        let lines = 0..diagram.graph.lines.len();
        let tadpoles = lines.filter(|&line| diagram.is_tadpole(line) && !diagram.binds(line));
        let orders = Self { stages: without_dead_ends(stages, all), tadpoles: tadpoles.collect() };
        orders.check_pinches(diagram)?;
        Ok(orders)
    }

    /// The stages that have a denominator.
    pub fn gaps(&self) -> impl Iterator<Item = &Stage> {
        self.stages.iter().filter(|stage| !stage.crossings.is_empty())
    }

    /// Fails if a denominator is zero for all momenta: its lines are free, and cancel in pairs.
    fn check_pinches(&self, diagram: &Diagram) -> Result<(), Refusal> {
        let particle = |crossing: &Crossing| &diagram.drawing.lines[crossing.line].field;
        let are_twins = |first: &Crossing, second: &Crossing| {
            let [one, other] =
                [first, second].map(|crossing| &diagram.momenta.lines[crossing.line]);
            first.line != second.line
                && particle(first) == particle(second)
                && (one == other || *one == -other)
        };
        for stage in self.gaps().filter(|stage| stage.is_undamped(diagram)) {
            let twin = |first| stage.crossings.iter().find(|second| are_twins(first, second));
            if !stage.has_frequency(diagram)
                && stage.crossings.iter().all(|crossing| twin(crossing).is_some())
                && let Some(second) = twin(&stage.crossings[0])
            {
                let describe =
                    |crossing: &Crossing| diagram.drawing.describe(Item::Line(crossing.line));
                return Err(Refusal::Pinch(describe(&stage.crossings[0]), describe(second)));
            }
        }
        Ok(())
    }
}

impl Stage {
    /// Whether an external frequency flows across it.
    pub fn has_frequency(&self, diagram: &Diagram) -> bool {
        !self.legs.is_empty() && self.legs.len() < diagram.graph.legs.len()
    }

    /// Whether no line across it has a width.
    pub fn is_undamped(&self, diagram: &Diagram) -> bool {
        let lines = &diagram.drawing.lines;
        self.crossings.iter().all(|crossing| lines[crossing.line].field.line().is_free())
    }
}

impl Answer {
    /// c_w, without the vertex's coupling.
    pub fn entry(&self, diagram: &Diagram, vertex: usize) -> Polynomial {
        diagram.tables[vertex]
            .as_ref()
            .map_or_else(Polynomial::one, |table| table.at(self.word).clone())
    }
}

fn check_covered(diagram: &Diagram, numerators: bool) -> Result<(), Refusal> {
    let drawing = &diagram.drawing;
    if let Some(vertex) = diagram.corrected().next() {
        return Err(Refusal::Corrected(drawing.describe(Item::Vertex(vertex))));
    }
    if let Some(line) =
        drawing.lines.iter().position(|line| line.instantaneous && !line.field.is_potential())
    {
        return Err(Refusal::Instantaneous(drawing.describe(Item::Line(line))));
    }
    for (vertex, rule) in diagram.vertex_rules().iter().enumerate() {
        let place = || drawing.describe(Item::Vertex(vertex));
        let Some(rule) = rule else { continue };
        if rule.fields.iter().any(|field| field.particle.has_numerator()) {
            return Err(Refusal::HasIndices(place()));
        }
        if !rule.paired_indices.is_empty() {
            return Err(Refusal::HasIndices(place()));
        }
        if rule.has_energy() {
            return Err(Refusal::HasEnergy(place()));
        }
        if !numerators && !rule.polynomial.is_one() {
            return Err(Refusal::NeedsNumerators(place()));
        }
    }
    Ok(())
}

fn stage(diagram: &Diagram, later: VertexSet) -> Stage {
    let is_later = |end: End| later.contains(diagram.instant_at(end));
    let crossing = |line: usize| {
        let is_forward = is_later(End::From(line));
        (is_forward != is_later(End::To(line))).then_some(Crossing { line, is_forward })
    };
    Stage {
        later,
        legs: (0..diagram.graph.legs.len()).filter(|&leg| is_later(End::Leg(leg))).collect(),
        crossings: (0..diagram.graph.lines.len()).filter_map(crossing).collect(),
        placements: Vec::new(),
    }
}

fn earlier_end(crossing: &Crossing) -> End {
    if crossing.is_forward { End::To(crossing.line) } else { End::From(crossing.line) }
}

fn lines_to_later(
    diagram: &Diagram,
    stage: &Stage,
    vertex: usize,
) -> Result<Vec<Crossing>, Refusal> {
    let ends_here = |crossing: &Crossing| diagram.instant_at(earlier_end(crossing)) == vertex;
    let lines: Vec<Crossing> = stage.crossings.iter().copied().filter(ends_here).collect();
    let fits = lines.len() <= MOST_LINES_TO_LATER
        && diagram.labelled_ends(vertex).len() <= Word::MOST_LEGS;
    if fits { Ok(lines) } else { Err(Refusal::TooLarge) }
}

fn answers(
    diagram: &Diagram,
    component: Word,
    vertex: usize,
    to_later: &[Crossing],
) -> Vec<Answer> {
    let answer = |responding: usize| {
        let is_marked = |&end: &End| match end {
            End::Leg(leg) => component.is_marked(leg),
            _ => (to_later.iter().position(|crossing| earlier_end(crossing) == end))
                .is_some_and(|place| responding >> place & 1 == 1),
        };
        Answer { responding, word: diagram.labelled_ends(vertex).iter().map(is_marked).collect() }
    };
    let is_accepted = |answer: &Answer| match &diagram.tables[vertex] {
        Some(table) => !table.at(answer.word).is_zero(),
        None => answer.word.marked_count() % 2 == 1,
    };
    (0..1 << to_later.len()).map(answer).filter(is_accepted).collect()
}

/// Only the stages from which `all` vertices can be placed.
fn without_dead_ends(mut stages: Vec<Stage>, all: VertexSet) -> Vec<Stage> {
    let mut is_alive = vec![false; stages.len()];
    for (position, stage) in stages.iter_mut().enumerate().rev() {
        stage.placements.retain(|placement| is_alive[placement.next]);
        is_alive[position] = stage.later == all || !stage.placements.is_empty();
    }
    let mut alive_before = vec![0];
    for &is_alive in &is_alive {
        alive_before.push(alive_before[alive_before.len() - 1] + usize::from(is_alive));
    }
    stages.retain(|stage| stage.later == all || !stage.placements.is_empty());
    for placement in stages.iter_mut().flat_map(|stage| &mut stage.placements) {
        placement.next = alive_before[placement.next];
    }
    stages
}
