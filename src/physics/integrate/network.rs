//! A diagram as vertices in time, and the lines that have poles.

use crate::model::diagram::{Diagram, End, Momenta, Partition, shown_momenta};
use crate::model::document::Item;
use crate::model::theory::Particle;

/// A vertex in time. Each set has one bit for each line or leg.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Block {
    pub starts: u64,
    pub ends: u64,
    pub legs: u32,
}

#[derive(Debug, Clone)]
pub struct Network {
    pub(super) blocks: Vec<Block>,
    /// The lines with both ends at one time.
    pub tadpoles: u64,
    /// The relativistic lines, whose poles are at ±E.
    pub two_poles: u64,
}

impl Network {
    /// Potentials, and the `shrunk` lines, make one vertex of their two ends. The error says what the rule
    /// does not cover, and what to do instead.
    pub fn new(diagram: &Diagram, shrunk: u64) -> Result<Self, String> {
        check(diagram)?;
        let (graph, lines) = (&diagram.graph, &diagram.drawing.lines);
        let has_poles = |&line: &usize| !diagram.binds(line) && shrunk >> line & 1 == 0;
        let mut times = Partition::new(graph.ends.len());
        for line in (0..lines.len()).filter(|line| !has_poles(line)) {
            times.join(graph.lines[line].0, graph.lines[line].1);
        }
        let mut network =
            Self { blocks: vec![Block::default(); graph.ends.len()], tadpoles: 0, two_poles: 0 };
        for (leg, &vertex) in graph.legs.iter().enumerate() {
            network.blocks[times.root(vertex)].legs |= 1 << leg;
        }
        for line in (0..lines.len()).filter(has_poles) {
            let (from, to) = (times.root(graph.lines[line].0), times.root(graph.lines[line].1));
            network.two_poles |= u64::from(!lines[line].field.is_nonrelativistic()) << line;
            if from == to {
                network.tadpoles |= 1 << line;
            } else {
                network.blocks[from].starts |= 1 << line;
                network.blocks[to].ends |= 1 << line;
            }
        }
        network.blocks.retain(|block| *block != Block::default());
        Ok(network)
    }

    pub fn vertices(&self) -> usize {
        self.blocks.len()
    }

    /// The lines between different times.
    pub fn lines(&self) -> u64 {
        self.blocks.iter().fold(0, |all, block| all | block.starts)
    }

    /// Whether all the legs are at one time.
    pub fn is_local(&self) -> bool {
        self.blocks.iter().filter(|block| block.legs != 0).count() == 1
    }
}

fn check(diagram: &Diagram) -> Result<(), String> {
    let drawing = &diagram.drawing;
    let vertex = |vertex| drawing.describe(Item::Vertex(vertex));
    if drawing.legs.is_empty() {
        return Err("a vacuum diagram is zero in real time; draw its external legs".into());
    }
    if let Some(corrected) = diagram.corrected().next() {
        return Err(format!(
            "{} is corrected, so its dependence on the frequencies is unknown; make it bare, or draw its loops",
            vertex(corrected)
        ));
    }
    if let Some(line) = drawing.lines.iter().position(|line| line.instantaneous) {
        let place = drawing.describe(Item::Line(line));
        return Err(format!(
            "{place} is instantaneous, so it has no poles; give it a particle of the kind \"potential\""
        ));
    }
    if let Some(derivative) = (0..drawing.vertices.len()).find(|&own| has_loop_energy(diagram, own))
    {
        return Err(format!(
            "{} is a gauge vertex that depends on a loop's energy, so the frequency integrals cannot be done here; export the terms \
             and put its numerator in there",
            vertex(derivative)
        ));
    }
    Ok(())
}

/// A gauge field couples to a derivative of other gauge fields, of ghosts and of charged scalars.
fn has_loop_energy(diagram: &Diagram, vertex: usize) -> bool {
    let ends = &diagram.graph.ends[vertex];
    let count = |is: fn(&Particle) -> bool| {
        ends.iter().filter(|end| is(end.field(&diagram.drawing))).count()
    };
    let charged = count(|own| own.is_charged() && !own.is_fermion() && !own.is_nonrelativistic());
    let is_derivative =
        ends.len() == 3 && matches!((count(Particle::is_gauge), charged), (3, _) | (1, 2));
    is_derivative
        && ends.iter().any(|end| end.line().is_some_and(|line| is_in_a_loop(diagram, line)))
}

fn is_in_a_loop(diagram: &Diagram, line: usize) -> bool {
    let pieces = diagram.graph.pieces(Some(line));
    pieces.root(diagram.graph.vertex_at(End::From(line)))
        == pieces.root(diagram.graph.vertex_at(End::To(line)))
}

/// Lines with the same momentum and the same poles, as on either side of a self-energy insertion.
#[derive(Debug, Clone, PartialEq)]
pub struct Twins {
    pub kept: usize,
    /// Each with whether it runs against the kept one.
    pub others: Vec<(usize, bool)>,
    /// Then they pinch the contour out of equilibrium.
    pub is_in_a_loop: bool,
}

/// The automatic routing, which has a plain name for each leg and loop. Typed momenta may be special ones.
pub fn generic_momenta(diagram: &Diagram) -> Momenta {
    let mut drawing = diagram.drawing.clone();
    drawing.legs.iter_mut().for_each(|leg| leg.momentum.clear());
    drawing.lines.iter_mut().for_each(|line| line.momentum.clear());
    shown_momenta(&drawing).unwrap_or_else(|| diagram.momenta.clone())
}

/// They are twins for any external momenta.
pub fn twins(diagram: &Diagram) -> Vec<Twins> {
    let (drawing, momenta) = (&diagram.drawing, generic_momenta(diagram).lines);
    let poles = |line: usize| {
        let particle = &drawing.lines[line].field;
        (
            particle.is_nonrelativistic().then_some(particle),
            particle.mass(),
            particle.mu(),
            particle.distribution(),
        )
    };
    let mut groups: Vec<Twins> = Vec::new();
    for line in (0..momenta.len()).filter(|&line| !diagram.binds(line)) {
        let particle = &drawing.lines[line].field;
        let can_turn = !particle.is_nonrelativistic() && particle.mu().is_none();
        let is_twin = |group: &&mut Twins| {
            let own = &momenta[group.kept];
            poles(group.kept) == poles(line)
                && (*own == momenta[line] || can_turn && *own == -&momenta[line])
        };
        match groups.iter_mut().find(is_twin) {
            Some(group) => group.others.push((line, momenta[group.kept] != momenta[line])),
            None => groups.push(Twins {
                kept: line,
                others: Vec::new(),
                is_in_a_loop: is_in_a_loop(diagram, line),
            }),
        }
    }
    groups.retain(|group| !group.others.is_empty());
    groups
}
