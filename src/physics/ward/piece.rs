//! A diagram after one half of the rule: a graph without the photon, and the place where it went
//! in.

use super::part::{Part, Role};
use super::rule::{Merge, Powers};
use crate::model::diagram::{End, Momentum};
use crate::model::theory::{Particle, Rational};
use crate::physics::compare::Socket;
use crate::physics::formula::Function;
use crate::physics::keldysh::{Coefficient, Term};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum NodeKind {
    Bare,
    Corrected,
    /// An S⁻¹ on an external leg, where there is no line for it to cancel.
    Inverse,
}

/// A vertex of a piece.
pub struct Node {
    pub kind: NodeKind,
    /// Lines have their numbers in the diagram, and external legs their numbers on the left side.
    pub ends: Vec<End>,
    pub function: Function,
}

/// What a three-leg vertex leaves: K·Γ = ie [S⁻¹(P + K) − S⁻¹(P)].
pub struct Inverse {
    pub particle: Particle,
    pub momentum: Momentum,
    /// The line with that momentum, which it cancels.
    pub cancels: Option<usize>,
}

pub struct Piece {
    /// Its position in the list of parts.
    pub part: usize,
    pub merge: Merge,
    /// In left side − right side, without the charge and the couplings.
    pub coefficient: Coefficient,
    pub nodes: Vec<Node>,
    /// The end that takes the photon's momentum and label.
    pub merged: End,
    pub inverse: Option<Inverse>,
}

impl Piece {
    /// The two halves of a left diagram, or the one that a right part stands for.
    pub fn all(position: usize, part: &Part) -> Vec<Self> {
        match &part.role {
            Role::Left { vertex, photon, .. } => {
                let merges = Merge::all(&Function::of_vertex(&part.diagram, *vertex).legs, *photon);
                merges.into_iter().map(|merge| Self::left(position, part, *vertex, merge)).collect()
            }
            Role::Right(merge) => vec![Self::right(position, part, merge.clone())],
        }
    }

    fn left(position: usize, part: &Part, vertex: usize, merge: Merge) -> Self {
        let mut nodes = nodes_of(part);
        let Node { ends, function, .. } = nodes.remove(vertex);
        let merged = ends[merge.fermion];
        let ends: Vec<End> = merge.kept.iter().map(|&leg| ends[leg]).collect();
        let function = Function::named("", merge.legs(&function.legs));
        let mut coefficient = part.coefficient * Rational::from(merge.sign()).into();
        let mut inverse = None;
        if merge.leaves_two() {
            coefficient = coefficient * Coefficient::power_of_i(1);
            let far = ends.iter().find(|&&end| end != merged).and_then(|end| end.opposite());
            let cancels = far.and_then(End::line);
            inverse = Some(Inverse {
                particle: function.legs[0].field.clone(),
                momentum: function.legs[0].momentum.clone(),
                cancels,
            });
            // With the line gone, the vertex at its far end holds the merged leg.
            match nodes.iter_mut().flat_map(|node| &mut node.ends).find(|end| Some(**end) == far) {
                Some(end) => *end = merged,
                None => nodes.insert(vertex, Node { kind: NodeKind::Inverse, ends, function }),
            }
        } else {
            nodes.insert(vertex, Node { kind: NodeKind::Corrected, ends, function });
        }
        Self { part: position, merge, coefficient, nodes, merged, inverse }
    }

    fn right(position: usize, part: &Part, merge: Merge) -> Self {
        let mut nodes = nodes_of(part);
        for end in nodes.iter_mut().flat_map(|node| &mut node.ends) {
            if let End::Leg(leg) = end {
                *leg = merge.kept[*leg];
            }
        }
        let phase = merge.phase_of_right_side();
        let coefficient = part.coefficient * phase * Rational::from(-merge.sign()).into();
        Self {
            part: position,
            merged: End::Leg(merge.fermion),
            merge,
            coefficient,
            nodes,
            inverse: None,
        }
    }

    /// Its graph, coloured by the kinds of the nodes and the place of the photon.
    pub fn sockets(&self) -> Vec<Socket> {
        let mut sockets = Vec::new();
        for (vertex, Node { kind, ends, .. }) in self.nodes.iter().enumerate() {
            // A bare vertex depends on no momentum, and on its labels only through their product.
            let anywhere = *kind == NodeKind::Bare && ends.contains(&self.merged);
            // The lowest bit says that the photon went in here, and the others give the kind.
            let colour = |end: End| 2 * *kind as u8 + u8::from(anywhere || end == self.merged);
            sockets.extend(ends.iter().map(|&end| Socket { end, vertex, colour: colour(end) }));
        }
        sockets
    }

    pub fn cancelled_line(&self) -> Option<usize> {
        self.inverse.as_ref()?.cancels
    }

    /// Whether S⁻¹ has left f̃/r̃ or f̃/ã of its line, rather than 1.
    pub fn is_remnant(&self, powers: Powers) -> bool {
        self.cancelled_line().is_some() && !powers.is_one()
    }

    /// The sign that a term of the part gains, and what is left of S⁻¹ times its line.
    /// `None` if the term vanishes.
    pub fn contract(&self, part: &Part, term: Term) -> Option<(i128, Powers)> {
        let Role::Left { vertex, .. } = part.role else { return Some((1, Powers::default())) };
        let word = self.merge.word(term.word(&part.diagram.graph.ends[vertex]));
        if self.inverse.is_none() {
            return (word.marked_count() > 0).then(|| (1, Powers::default()));
        }
        let (sign, powers) = Powers::inverse_propagator(word)?;
        let left = self.cancelled_line().map_or(powers, |line| powers.times(term.line_type(line)));
        Some((sign, left))
    }
}

fn nodes_of(Part { diagram, .. }: &Part) -> Vec<Node> {
    let node = |(vertex, ends): (usize, &Vec<End>)| Node {
        kind: if diagram.is_corrected(vertex) { NodeKind::Corrected } else { NodeKind::Bare },
        ends: ends.clone(),
        function: Function::of_vertex(diagram, vertex),
    };
    diagram.graph.ends.iter().enumerate().map(node).collect()
}
