//! Diagrams as textbooks print them.

use keldraw::internal::model::document::{Drawing, Position};
use keldraw::internal::print::figure::{Curve, Point};

/// Places in the palette of a new document.
pub const SCALAR: usize = 0;
pub const FERMION: usize = 1;
pub const PHOTON: usize = 2;
pub const GLUON: usize = 3;
const NAMES: [&str; 4] = ["scalar", "fermion", "photon", "gluon"];

pub struct Picture {
    pub name: &'static str,
    pub vertices: usize,
    pub edges: Vec<Edge>,
}

/// A line, or a leg if it ends at no vertex.
pub struct Edge {
    pub ends: [Option<usize>; 2],
    pub path: Curve,
    pub particle: usize,
}

/// A line is two vertices, its height to the left and its particle. A tadpole stands upright.
fn picture(
    name: &'static str,
    vertices: &[Position],
    lines: &[(usize, usize, i32, usize)],
    legs: &[(usize, Position, usize)],
) -> Picture {
    let at = |vertex: usize| Point::from(vertices[vertex]);
    let line = |&(from, to, height, particle): &(usize, usize, i32, usize)| {
        let path = if from == to {
            Curve::circle(at(from), Point::UP * height.into())
        } else {
            Curve::arc(at(from), at(to), height.into())
        };
        Edge { ends: [Some(from), Some(to)], path, particle }
    };
    let leg = |&(vertex, tip, particle): &(usize, Position, usize)| Edge {
        ends: [Some(vertex), None],
        path: Curve::arc(at(vertex), tip.into(), 0.0),
        particle,
    };
    let edges = lines.iter().map(line).chain(legs.iter().map(leg)).collect();
    Picture { name, vertices: vertices.len(), edges }
}

pub fn textbook() -> Vec<Picture> {
    const S: usize = SCALAR;
    const F: usize = FERMION;
    const P: usize = PHOTON;
    const G: usize = GLUON;
    let pair = [[-90, 0], [90, 0]];
    let two_legs = |particle| [(0, [-200, 0], particle), (1, [200, 0], particle)];
    let diamond = [[-100, 0], [100, 0], [0, -100], [0, 100]];
    // A quarter of a circle of radius 100 is 29 high.
    let rim = |particle| {
        [(0, 2, 29, particle), (2, 1, 29, particle), (1, 3, 29, particle), (3, 0, 29, particle)]
    };
    let square = [[-80, -80], [80, -80], [80, 80], [-80, 80]];
    let row = [[-180, 0], [-60, 0], [60, 0], [180, 0]];
    let along_row = [(0, 1, 0, F), (1, 2, 0, F), (2, 3, 0, F)];
    let row_legs = [(0, [-280, 0], F), (3, [280, 0], F)];
    let rails = [(0, [-190, -80], F), (1, [190, -80], F), (2, [190, 80], F), (3, [-190, 80], F)];
    vec![
        picture("bubble", &pair, &[(0, 1, 90, S), (1, 0, 90, S)], &two_legs(S)),
        picture("sunset", &pair, &[(0, 1, 90, S), (1, 0, 90, S), (0, 1, 0, S)], &two_legs(S)),
        picture("tadpole", &[[0, 0]], &[(0, 0, 130, S)], &[(0, [-140, 0], S), (0, [140, 0], S)]),
        picture(
            "fish",
            &pair,
            &[(0, 1, 55, S), (1, 0, 55, S)],
            &[(0, [-170, -80], S), (0, [-170, 80], S), (1, [170, -80], S), (1, [170, 80], S)],
        ),
        picture("kite", &diamond, &[&rim(S)[..], &[(2, 3, 0, S)]].concat(), &two_legs(S)),
        picture(
            "triangle",
            &[[-90, 60], [90, 60], [0, -90]],
            &[(0, 1, 0, S), (1, 2, 0, S), (2, 0, 0, S)],
            &[(0, [-180, 110], S), (1, [180, 110], S), (2, [0, -190], S)],
        ),
        picture(
            "box",
            &square,
            &[(0, 1, 0, S), (1, 2, 0, S), (2, 3, 0, S), (3, 0, 0, S)],
            &[(0, [-150, -150], S), (1, [150, -150], S), (2, [150, 150], S), (3, [-150, 150], S)],
        ),
        picture(
            "crossed scalar box",
            &square,
            &[(0, 1, 0, S), (3, 2, 0, S), (0, 2, 0, S), (1, 3, 0, S)],
            &rails.map(|(vertex, tip, _)| (vertex, tip, S)),
        ),
        picture("electron self-energy", &pair, &[(0, 1, 0, F), (0, 1, 90, P)], &two_legs(F)),
        picture(
            "two-loop photon self-energy",
            &diamond,
            &[&rim(F)[..], &[(2, 3, 0, P)]].concat(),
            &two_legs(P),
        ),
        picture(
            "vertex correction",
            &[[-90, 60], [90, 60], [0, -70]],
            &[(0, 2, 0, F), (2, 1, 0, F), (0, 1, 0, P)],
            &[(0, [-153, 151], F), (1, [153, 151], F), (2, [0, -180], P)],
        ),
        picture(
            "rainbow",
            &row,
            &[&along_row[..], &[(0, 3, 150, P), (1, 2, 60, P)]].concat(),
            &row_legs,
        ),
        picture(
            "crossed rainbow",
            &row,
            &[&along_row[..], &[(0, 2, 120, P), (1, 3, 120, P)]].concat(),
            &row_legs,
        ),
        picture(
            "crossed ladder",
            &square,
            &[(0, 1, 0, F), (3, 2, 0, F), (0, 2, 0, P), (1, 3, 0, P)],
            &rails,
        ),
        picture(
            "Compton, u channel",
            &pair,
            &[(0, 1, 0, F)],
            &[(0, [-200, 0], F), (1, [200, 0], F), (0, [90, -170], P), (1, [-90, -170], P)],
        ),
        picture("quark self-energy", &pair, &[(0, 1, 0, F), (0, 1, 90, G)], &two_legs(F)),
    ]
}

/// The two ends and the particle of each edge, in an order that depends on nothing else.
fn listed(
    edges: impl Iterator<Item = ([Option<usize>; 2], String)>,
) -> Vec<([Option<usize>; 2], String)> {
    let mut list: Vec<_> = edges.map(|([a, b], name)| ([a.min(b), a.max(b)], name)).collect();
    list.sort();
    list
}

fn orders(count: usize) -> Vec<Vec<usize>> {
    let Some(last) = count.checked_sub(1) else { return vec![Vec::new()] };
    let insertions = |order: Vec<usize>| {
        (0..count).map(move |place| [&order[..place], &[last], &order[place..]].concat())
    };
    orders(last).into_iter().flat_map(insertions).collect()
}

impl Picture {
    /// Whether `drawing` has its graph and its particles, by trying every numbering of the
    /// vertices.
    pub fn is_graph_of(&self, drawing: &Drawing) -> bool {
        let vertex = |index: &str| drawing.vertex_of(index);
        let lines =
            drawing.lines.iter().map(|line| ([vertex(&line.from), vertex(&line.to)], &line.field));
        let legs = drawing.legs.iter().map(|leg| ([vertex(&leg.index), None], &leg.field));
        let drawn =
            listed(lines.chain(legs).map(|(ends, particle)| (ends, particle.name().into())));
        let matches = |order: Vec<usize>| {
            let renumbered =
                |edge: &Edge| (edge.ends.map(|end| Some(order[end?])), NAMES[edge.particle].into());
            listed(self.edges.iter().map(renumbered)) == drawn
        };
        drawing.vertices.len() == self.vertices && orders(self.vertices).into_iter().any(matches)
    }
}
