//! A diagram as vertices in time, and the lines that have poles.

use super::bundle::Bundle;
use super::refusal::Refusal;
use super::twins::is_in_a_loop;
use crate::model::diagram::{Diagram, LegSet, LineSet, Partition};
use crate::model::document::Item;

/// A vertex in time: one or more vertices of the diagram, with the lines that lead to other times.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Instant {
    pub starts: LineSet,
    pub ends: LineSet,
    pub legs: LegSet,
}

impl Instant {
    pub fn lines(self) -> LineSet {
        self.starts | self.ends
    }

    pub fn bundle_to(self, other: Self) -> Bundle {
        Bundle { along: self.starts & other.ends, against: self.ends & other.starts }
    }

    /// The two as one, without the lines between them.
    pub fn merged(self, other: Self) -> Self {
        let between = self.bundle_to(other).lines();
        Self {
            starts: (self.starts | other.starts) - between,
            ends: (self.ends | other.ends) - between,
            legs: self.legs | other.legs,
        }
    }
}

#[derive(Debug, Clone)]
pub struct Network {
    pub(super) instants: Vec<Instant>,
    /// The lines with both ends at one time.
    pub tadpoles: LineSet,
    /// The tadpoles that give Y in place of N/2: non-relativistic ones that were drawn as such.
    pub normal_ordered: LineSet,
    /// The relativistic lines, whose poles are at ±E.
    pub two_poles: LineSet,
}

impl Network {
    /// For a diagram without its numerator. Potentials, and the `shrunk` lines, make one vertex of
    /// their two ends.
    pub fn new(diagram: &Diagram, shrunk: LineSet) -> Result<Self, Refusal> {
        check_covered(diagram)?;
        let is_on_a_loop = |vertex: usize| {
            let mut lines = diagram.graph.ends[vertex].iter().filter_map(|end| end.line());
            lines.any(|line| is_in_a_loop(diagram, line))
        };
        for (vertex, rule) in diagram.vertex_rules().iter().flatten().enumerate() {
            let place = || diagram.drawing.describe(Item::Vertex(vertex));
            if !rule.polynomial.is_one() || !rule.paired_indices.is_empty() {
                return Err(Refusal::DeclaredNumerator(place()));
            }
            if rule.has_energy() && is_on_a_loop(vertex) {
                return Err(Refusal::NeedsNumerator(place()));
            }
        }
        Ok(Self::shrinking(diagram, shrunk))
    }

    /// For one of the graphs to which a numerator reduces, with its `contacts` shrunk.
    ///
    /// A line that a contact term closes on itself meets δ(t) θ(t) = ½ δ(t), so it gives N/2 even
    /// if it is non-relativistic. Only then is energy conserved at the vertices.
    pub fn reduced(diagram: &Diagram, contacts: LineSet) -> Result<Self, Refusal> {
        check_covered(diagram)?;
        let mut network = Self::shrinking(diagram, contacts);
        network.normal_ordered =
            network.normal_ordered.iter().filter(|&line| diagram.is_tadpole(line)).collect();
        Ok(network)
    }

    /// For any diagram, whether or not the rule covers it.
    pub fn shrinking(diagram: &Diagram, shrunk: LineSet) -> Self {
        let graph = &diagram.graph;
        let all = LineSet::below(graph.lines.len());
        let potentials: LineSet = all.iter().filter(|&line| diagram.binds(line)).collect();
        let with_poles = all - potentials - shrunk;

        let mut times = Partition::new(graph.ends.len());
        for line in (all - with_poles).iter() {
            let (from, to) = graph.lines[line];
            times.join(from, to);
        }
        let mut instants = vec![Instant::default(); graph.ends.len()];
        for (leg, &vertex) in graph.legs.iter().enumerate() {
            instants[times.root(vertex)].legs.insert(leg);
        }
        let mut tadpoles = LineSet::EMPTY;
        for line in with_poles.iter() {
            let (from, to) = graph.lines[line];
            if times.root(from) == times.root(to) {
                tadpoles.insert(line);
            } else {
                instants[times.root(from)].starts.insert(line);
                instants[times.root(to)].ends.insert(line);
            }
        }
        instants.retain(|instant| *instant != Instant::default());

        let dispersion = |line: usize| diagram.drawing.lines[line].field.line().dispersion;
        let two_poles = with_poles.iter().filter(|&line| dispersion(line).has_two_poles());
        let normal_ordered = tadpoles.iter().filter(|&line| dispersion(line).is_normal_ordered());
        Self {
            instants,
            tadpoles,
            normal_ordered: normal_ordered.collect(),
            two_poles: two_poles.collect(),
        }
    }

    pub fn vertices(&self) -> usize {
        self.instants.len()
    }

    /// The lines between different times.
    pub fn lines(&self) -> LineSet {
        self.instants.iter().fold(LineSet::EMPTY, |all, instant| all | instant.starts)
    }

    /// Whether all the legs are at one time.
    pub fn is_local(&self) -> bool {
        self.instants.iter().filter(|instant| !instant.legs.is_empty()).count() == 1
    }
}

fn check_covered(diagram: &Diagram) -> Result<(), Refusal> {
    let drawing = &diagram.drawing;
    if drawing.legs.is_empty() {
        return Err(Refusal::Vacuum);
    }
    if let Some(vertex) = diagram.corrected().next() {
        return Err(Refusal::CorrectedVertex(drawing.describe(Item::Vertex(vertex))));
    }
    if let Some(line) = drawing.lines.iter().position(|line| line.instantaneous) {
        return Err(Refusal::InstantaneousLine(drawing.describe(Item::Line(line))));
    }
    if let Some(line) = drawing.lines.iter().position(|line| !line.field.line().is_free()) {
        return Err(Refusal::DampedLine(drawing.describe(Item::Line(line))));
    }
    Ok(())
}
