//! Whether two lines that cross meet in a vertex or pass over each other.

use super::bends;
use super::dead_end::is_plain;
use super::doubt::{Doubt, Doubts, vertex_placed_at};
use super::joint::{are_alike, fuse, is_smooth, shift};
use crate::app::editor::reshape::split;
use crate::app::editor::wiring;
use crate::model::diagram::{End, Partition};
use crate::model::document::{Drawing, Position};
use crate::print::figure::{Crossing, Skeleton};

/// Lines that meet at a smaller angle, as its sine, touch rather than cross.
const FLATTEST_CROSSING: f64 = 0.25;
/// How far a line may move when a vertex that the user may have meant is taken out of it.
const LARGEST_SHIFT: f64 = 8.0;

/// A vertex at which two lines run across each other.
#[derive(Debug, Clone, Copy)]
pub struct Crossroads {
    vertex: usize,
    /// The ends that lie opposite each other.
    pairs: [[End; 2]; 2],
}

impl Crossroads {
    /// By the order of its four ends around it, however the lines run.
    fn of_ends(drawing: &Drawing, skeleton: &Skeleton, vertex: usize) -> Option<Self> {
        let ends: [End; 4] = skeleton.ends_at(vertex).try_into().ok()?;
        let angle = |end: End| skeleton.leaving(end).map_or(0.0, |line| line.tangent(0.0).angle());
        let mut around = ends;
        for (place, &end) in ends.iter().enumerate() {
            let is_before = |&other: &usize| (angle(ends[other]), other) < (angle(end), place);
            around[(0..ends.len()).filter(is_before).count()] = end;
        }
        let pairs = [[around[0], around[2]], [around[1], around[3]]];
        let is_crossroads = is_plain(&drawing.vertices[vertex])
            && pairs.iter().all(|&pair| are_alike(drawing, pair));
        is_crossroads.then_some(Self { vertex, pairs })
    }

    /// Only if the picture would be the same with a gap in place of the vertex.
    pub fn at(drawing: &Drawing, skeleton: &Skeleton, vertex: usize) -> Option<Self> {
        let crossroads = Self::of_ends(drawing, skeleton, vertex)?;
        let runs_through = |&pair: &[End; 2]| {
            let arrows = pair.map(|end| end.arrow(drawing));
            is_smooth(skeleton, pair)
                && shift(skeleton, pair) < LARGEST_SHIFT
                && (arrows[0].is_none() || arrows[0] != arrows[1])
        };
        let [one, other] = crossroads.pairs.map(|[end, _]| skeleton.leaving(end));
        let crosses = one?.tangent(0.0).cross(other?.tangent(0.0)).abs() > FLATTEST_CROSSING;
        (crosses && crossroads.pairs.iter().all(runs_through)).then_some(crossroads)
    }

    /// Whether the rule lets its lines pass over each other.
    pub fn may_pass(self, skeleton: &Skeleton) -> bool {
        !passing(skeleton, &[self]).is_empty()
    }

    /// Takes the vertex out, so that one line passes over the other.
    pub fn uncross(self, drawing: &mut Drawing) {
        bends::hold(drawing);
        self.dissolve(drawing);
        bends::release(drawing);
    }

    fn dissolve(self, drawing: &mut Drawing) {
        fuse(drawing, self.pairs[0]);
        // That has renumbered the lines, and left two ends here.
        if let Ok(ends) = <[End; 2]>::try_from(wiring::ends_at(drawing, self.vertex))
            && ends[0].item() != ends[1].item()
        {
            fuse(drawing, ends);
            drawing.vertices.remove(self.vertex);
        }
    }
}

/// Joins the two lines of `crossing` in a new vertex.
pub fn make_vertex_at(drawing: &mut Drawing, crossing: Crossing) {
    bends::hold(drawing);
    let at = crossing.at.rounded();
    let vertex = split(drawing, crossing.under, at);
    let second = split(drawing, crossing.over, at);
    wiring::merge(drawing, second, vertex);
    bends::release(drawing);
}

/// Takes out each vertex that is only there for a crossing, unless the rule needs it.
pub fn let_pass(drawing: &mut Drawing, doubts: &Doubts) {
    let skeleton = Skeleton::new(drawing);
    let in_doubt: Vec<Crossroads> = (0..drawing.vertices.len())
        .filter(|&vertex| doubts.of(drawing, vertex) == Some(Doubt::Crossing))
        .filter_map(|vertex| Crossroads::of_ends(drawing, &skeleton, vertex))
        .collect();
    let places: Vec<Position> = (passing(&skeleton, &in_doubt).into_iter())
        .filter_map(|vertex| drawing.vertices[vertex].at)
        .collect();
    for at in places {
        let vertex = vertex_placed_at(drawing, at);
        let skeleton = Skeleton::new(drawing);
        if let Some(crossroads) =
            vertex.and_then(|vertex| Crossroads::of_ends(drawing, &skeleton, vertex))
        {
            crossroads.dissolve(drawing);
        }
    }
}

/// The rule. It looks at the picture in which the lines pass at all of `crossroads`, and returns
/// the vertices of those where that leaves no loose piece, and no leg that runs through its
/// diagram.
fn passing(skeleton: &Skeleton, crossroads: &[Crossroads]) -> Vec<usize> {
    let number = |end: End| match end {
        End::From(line) | End::To(line) => line,
        End::Leg(leg) => skeleton.lines.len() + leg,
    };
    let count = skeleton.lines.len() + skeleton.legs.len();
    // A strand is what the eye follows as one line, and a piece is all that hangs together.
    let mut strands = Partition::new(count);
    let mut pieces = Partition::new(count);
    // Where the strands end: at a true vertex, or in the open.
    let mut rooted: Vec<(End, usize)> = Vec::new();
    let mut open: Vec<End> = (0..skeleton.legs.len()).map(End::Leg).collect();
    for vertex in 0..skeleton.nodes.len() {
        let ends = skeleton.ends_at(vertex);
        let pairs = match (crossroads.iter().find(|known| known.vertex == vertex), &ends[..]) {
            (Some(crossroads), _) => crossroads.pairs.to_vec(),
            (None, &[one, other]) => vec![[one, other]],
            (None, &[only]) => {
                open.push(only);
                continue;
            }
            (None, _) => {
                for &end in &ends {
                    rooted.push((end, vertex));
                    pieces.join(number(end), number(ends[0]));
                }
                continue;
            }
        };
        for [one, other] in pairs {
            strands.join(number(one), number(other));
            pieces.join(number(one), number(other));
        }
    }
    let is_same_strand =
        |one: End, other: End| strands.root(number(one)) == strands.root(number(other));
    let is_leg = |end: End| open.iter().any(|&tip| is_same_strand(tip, end));
    let root = |end: End| {
        rooted.iter().find(|(other, _)| is_same_strand(*other, end)).map(|(_, vertex)| *vertex)
    };
    let passes = |crossroads: &&Crossroads| {
        let [[one, _], [other, _]] = crossroads.pairs;
        let hangs_together = pieces.root(number(one)) == pieces.root(number(other));
        hangs_together
            && match (is_leg(one), is_leg(other)) {
                (false, false) => true,
                // Legs of two vertices cross outside the diagram, as in the u channel.
                (true, true) => root(one) != root(other),
                _ => false,
            }
    };
    crossroads.iter().filter(passes).map(|crossroads| crossroads.vertex).collect()
}
