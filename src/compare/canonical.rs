//! A form of a graph that no name, routing or order of lists can change.
//!
//! The graph fixes every momentum up to a change of loop variables, so two terms are the same integral
//! when their graphs are isomorphic, with the legs, the colours and the labels kept. Starting from the
//! external legs, the lines are listed in the order that gives the smallest description. All ties are
//! followed, so the listings that remain differ by exactly the automorphisms.

use crate::diagram::End;
use crate::document::{Arrow, Drawing, limits};
use crate::keldysh::Term;
use crate::theory::Particle;

/// The orders of seven parallel lines.
const MOST_LISTINGS: usize = 5040;

/// Where an external leg or the end of a line is attached.
#[derive(Debug, Clone, Copy)]
pub struct Socket {
    pub end: End,
    pub vertex: usize,
    /// Whatever else two sockets must share to be alike, such as the kind of their vertex.
    pub colour: u8,
}

/// A socket without names: its vertex's position in order of discovery, and its colour.
type Port = (usize, u8);
/// A line: its ends, its field, its arrow at the first end, and whether it is instantaneous.
type Entry = (Port, Port, Particle, Option<Arrow>, bool);

/// Equal for two graphs exactly when they are isomorphic.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shape {
    legs: Vec<Port>,
    lines: Vec<Entry>,
}

/// The lines of a graph in every canonical order, each line by the end that comes first.
pub struct Listings {
    orders: Vec<Vec<End>>,
    /// The partial listings that were tried, for callers that limit their work.
    pub tried: usize,
}

#[derive(Clone, Default)]
struct Walk {
    discovered: Vec<usize>,
    listed: Vec<End>,
    /// One bit for each listed line.
    used: u64,
}

/// A line seen from one of its ends.
struct Step {
    line: usize,
    near: Socket,
    far: Socket,
}

impl Walk {
    fn port(&self, socket: Socket) -> Port {
        (self.discovered.iter().take_while(|&&known| known != socket.vertex).count(), socket.colour)
    }

    fn discover(&mut self, vertex: usize) {
        if !self.discovered.contains(&vertex) {
            self.discovered.push(vertex);
        }
    }

    fn can_take(&self, step: &Step) -> bool {
        // A graph without legs may start anywhere.
        let is_reached = self.discovered.is_empty() || self.discovered.contains(&step.near.vertex);
        self.used >> step.line & 1 == 0 && is_reached
    }

    fn entry(&self, Step { line, near, far }: &Step, drawing: &Drawing) -> Entry {
        let (position, colour) = self.port(*far);
        let starts_with_two = self.discovered.is_empty() && near.vertex != far.vertex;
        let far = (position + usize::from(starts_with_two), colour);
        (
            self.port(*near),
            far,
            near.end.field(drawing).clone(),
            near.end.arrow(drawing),
            drawing.lines[*line].instantaneous,
        )
    }

    fn after(&self, step: &Step) -> Self {
        let mut next = self.clone();
        next.discover(step.near.vertex);
        next.discover(step.far.vertex);
        next.listed.push(step.near.end);
        next.used |= 1 << step.line;
        next
    }
}

/// The form of a connected graph whose lines are among those of `drawing`. `None` if too many are alike.
pub fn canonical(sockets: &[Socket], drawing: &Drawing) -> Option<(Shape, Listings)> {
    let find = |wanted: End| sockets.iter().copied().find(|socket| socket.end == wanted);
    let step = |&near: &Socket| Some(Step { line: near.end.line()?, near, far: find(near.end.opposite()?)? });
    let steps: Vec<Step> = sockets.iter().filter_map(step).collect();

    let (mut shape, mut start) = (Shape::default(), Walk::default());
    for leg in (0..limits::LEGS).filter_map(|leg| find(End::Leg(leg))) {
        shape.legs.push(start.port(leg));
        start.discover(leg.vertex);
    }
    let (mut walks, mut tried) = (vec![start], 0);
    loop {
        let choices = || {
            walks.iter().flat_map(|walk| steps.iter().filter(|s| walk.can_take(s)).map(move |s| (walk, s)))
        };
        let Some(least) = choices().map(|(walk, step)| walk.entry(step, drawing)).min() else {
            let orders = walks.into_iter().map(|walk| walk.listed).collect();
            return Some((shape, Listings { orders, tried }));
        };
        let best = choices().filter(|(walk, step)| walk.entry(step, drawing) == least);
        walks = best.take(MOST_LISTINGS + 1).map(|(walk, step)| walk.after(step)).collect();
        if walks.len() > MOST_LISTINGS {
            return None;
        }
        tried += walks.len();
        shape.lines.push(least);
    }
}

impl Listings {
    pub fn count(&self) -> usize {
        self.orders.len()
    }

    /// The labels on the lines, as a number that is the same for like terms of graphs of one shape.
    pub fn encode(&self, term: Term) -> u128 {
        let bits =
            |listed| both_ends(listed).fold(0, |bits, end| bits << 1 | u128::from(term.is_marked(end)));
        self.orders.iter().map(|listed| bits(listed)).min().unwrap_or(0)
    }

    /// A labelling of the lines that has this number.
    pub fn decode(&self, bits: u128) -> Term {
        let ends = self.orders.iter().take(1).flat_map(|listed| both_ends(listed).rev()).enumerate();
        ends.filter(|(n, _)| bits >> n & 1 == 1).map(|(_, end)| end).collect()
    }
}

fn both_ends(listed: &[End]) -> impl DoubleEndedIterator<Item = End> {
    listed.iter().flat_map(|&end| [end, end.opposite().unwrap_or(end)])
}
