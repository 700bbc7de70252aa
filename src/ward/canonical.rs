//! A form of a piece that no name, routing or order of lists can change.
//!
//! The graph fixes every momentum up to a change of loop variables, so two terms are the same integral
//! when their graphs are isomorphic, with the legs, the labels and the photon's place kept. Starting
//! from the external legs, the lines are listed in the order that gives the smallest description. All
//! ties are followed, so the listings that remain differ by exactly the automorphisms.

use super::piece::{Kind, Piece, line_of};
use super::refusal::{Budget, Refusal};
use crate::diagram::End;
use crate::document::{Arrow, Drawing, Field};
use crate::keldysh::Term;

const MOST_LISTINGS: usize = 5040;

/// One leg of a node, as far as it can be told without names.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Port {
    /// The node's position in order of discovery.
    node: usize,
    kind: u8,
    takes_photon: bool,
}

/// Equal for two pieces exactly when they are isomorphic.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shape {
    legs: Vec<Port>,
    lines: Vec<Entry>,
}

type Entry = (Port, Port, Field, Option<Arrow>);

/// The lines of a piece in every canonical order, each line by the end that comes first.
pub struct Listings(Vec<Vec<End>>);

#[derive(Clone, Default)]
struct Walk {
    discovered: Vec<usize>,
    listed: Vec<End>,
    /// One bit for each listed line.
    used: u64,
}

/// A line seen from one of its ends, with the node at each.
struct Step {
    line: usize,
    ends: [(End, usize); 2],
}

impl Walk {
    fn port(&self, piece: &Piece, (end, node): (End, usize)) -> Port {
        let own = &piece.nodes[node];
        Port {
            node: self.discovered.iter().position(|&known| known == node).unwrap_or(self.discovered.len()),
            kind: own.kind as u8,
            // A bare vertex depends on no momentum, and on its labels only through their product.
            takes_photon: match own.kind {
                Kind::Bare => own.ends.contains(&piece.merged),
                _ => end == piece.merged,
            },
        }
    }

    fn discover(&mut self, node: usize) {
        if !self.discovered.contains(&node) {
            self.discovered.push(node);
        }
    }

    fn can_take(&self, step: &Step) -> bool {
        self.used >> step.line & 1 == 0 && self.discovered.contains(&step.ends[0].1)
    }

    fn after(&self, step: &Step) -> Self {
        let mut next = self.clone();
        next.discover(step.ends[1].1);
        next.listed.push(step.ends[0].0);
        next.used |= 1 << step.line;
        next
    }
}

pub fn canonical(
    piece: &Piece,
    drawing: &Drawing,
    budget: &mut Budget,
) -> Result<(Shape, Listings), Refusal> {
    let nodes = piece.nodes.iter().enumerate();
    let ends: Vec<(End, usize)> =
        nodes.flat_map(|(n, node)| node.ends.iter().map(move |&end| (end, n))).collect();
    let find = |wanted: End| ends.iter().copied().find(|&(end, _)| end == wanted);
    let step =
        |&near: &(End, usize)| Some(Step { line: line_of(near.0)?, ends: [near, find(near.0.opposite()?)?] });
    let steps: Vec<Step> = ends.iter().filter_map(step).collect();

    let (mut shape, mut start) = (Shape::default(), Walk::default());
    for leg in (0..=drawing.legs.len()).filter_map(|leg| find(End::Leg(leg))) {
        shape.legs.push(start.port(piece, leg));
        start.discover(leg.1);
    }
    let entry = |walk: &Walk, Step { ends: [near, far], .. }: &Step| -> Entry {
        (walk.port(piece, *near), walk.port(piece, *far), near.0.field(drawing), near.0.arrow(drawing))
    };
    let mut walks = vec![start];
    loop {
        let choices = || {
            walks.iter().flat_map(|walk| steps.iter().filter(|s| walk.can_take(s)).map(move |s| (walk, s)))
        };
        let Some(least) = choices().map(|(walk, step)| entry(walk, step)).min() else {
            return Ok((shape, Listings(walks.into_iter().map(|walk| walk.listed).collect())));
        };
        let best = choices().filter(|(walk, step)| entry(walk, step) == least);
        walks = best.take(MOST_LISTINGS + 1).map(|(walk, step)| walk.after(step)).collect();
        if walks.len() > MOST_LISTINGS {
            return Err("the check is too large: too many lines of one diagram are alike".into());
        }
        budget.spend(walks.len() as u128)?;
        shape.lines.push(least);
    }
}

impl Listings {
    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// The labels on the lines, as a number that is the same for like terms of pieces of one shape.
    pub fn encode(&self, term: Term) -> u128 {
        let bits =
            |listed| both_ends(listed).fold(0, |bits, end| bits << 1 | u128::from(term.is_marked(end)));
        self.0.iter().map(|listed| bits(listed)).min().unwrap_or(0)
    }

    /// A labelling of the lines that has this number.
    pub fn decode(&self, bits: u128) -> Term {
        let ends = self.0.iter().take(1).flat_map(|listed| both_ends(listed).rev()).enumerate();
        ends.filter(|(n, _)| bits >> n & 1 == 1).map(|(_, end)| end).collect()
    }
}

fn both_ends(listed: &[End]) -> impl DoubleEndedIterator<Item = End> {
    listed.iter().flat_map(|&end| [end, end.opposite().unwrap_or(end)])
}
