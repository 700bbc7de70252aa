//! A layout as a few round choices: where each body lies, and how each other line bends.
//!
//! A body is a set of vertices that move as one: an open fermion line, which is straight, a closed
//! one, which is a circle, or a single vertex.

use super::arc::Arc;
use super::scene::{LONG_LEG, Part};
use crate::model::diagram::{End, Graph, Pass, Path, Paths};
use crate::model::document::Drawing;
use crate::print::figure::Point;
use std::f64::consts::{PI, TAU};

/// The spacing of the grid on which bodies lie.
pub const STEP: f64 = 60.0;
const LEG_LENGTH: f64 = 100.0;
const TADPOLE_DIAMETER: f64 = 70.0;

#[derive(Clone, Copy, PartialEq)]
pub struct Pose {
    pub centre: Point,
    /// The radius of a closed fermion line, and 1 for any other body.
    pub size: f64,
    /// The unit vector to which the body's own x axis is turned.
    pub axis: Point,
    /// −1 if it is mirrored, and else 1.
    pub handedness: f64,
}

impl Pose {
    fn at(centre: Point, size: f64) -> Self {
        Self { centre, size, axis: Point::RIGHT, handedness: 1.0 }
    }
}

/// The shape of a line that is no part of a body, or of a leg.
#[derive(Clone, Copy, PartialEq)]
pub enum Course {
    /// As a part of the chord.
    Bend(f64),
    /// For a tadpole or a leg.
    Direction(Point),
}

/// All that the annealing changes.
#[derive(Clone)]
pub struct Choices {
    /// For each body.
    pub poses: Vec<Pose>,
    /// For each line, and then for each leg. Together they are the edges.
    pub courses: Vec<Course>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Freedom {
    Fixed,
    Shifts,
    /// It also turns, grows and is mirrored.
    Circle,
}

/// All that stays.
pub struct Arrangement<'a> {
    graph: &'a Graph,
    /// For each body.
    pub freedoms: Vec<Freedom>,
    /// For each vertex, its body and its place in that.
    seats: Vec<Option<(usize, Point)>>,
    /// For each line of a body, that body and the line's bend in units of its size.
    held: Vec<Option<(usize, f64)>>,
    pub start: Choices,
}

impl<'a> Arrangement<'a> {
    pub fn new(graph: &'a Graph, paths: &Paths) -> Self {
        let line = |(from, to): &(usize, usize)| {
            if from == to { Course::Direction(Point::RIGHT) } else { Course::Bend(0.0) }
        };
        let leg =
            |leg: usize| Course::Direction(if leg == 0 { -Point::RIGHT } else { Point::RIGHT });
        let courses = graph.lines.iter().map(line).chain((0..graph.legs.len()).map(leg)).collect();
        let mut arrangement = Self {
            graph,
            freedoms: Vec::new(),
            seats: vec![None; graph.ends.len()],
            held: vec![None; graph.lines.len()],
            start: Choices { poses: Vec::new(), courses },
        };
        let open_lines = paths.lines.iter().filter(|path| !path.is_closed).count();
        for path in &paths.lines {
            if !arrangement.has_room_for(path) {
                continue;
            }
            if path.is_closed && path.passes.len() > 1 {
                arrangement.add_circle(path.passes.clone());
            } else if !path.is_closed && open_lines == 1 {
                arrangement.add_straight_line(&path.passes);
            }
        }
        for vertex in 0..graph.ends.len() {
            if arrangement.seats[vertex].is_none() {
                arrangement.add_single(vertex);
            }
        }
        arrangement
    }

    /// Whether `path` passes no vertex twice, and none that belongs to a body.
    fn has_room_for(&self, path: &Path) -> bool {
        path.passes.iter().enumerate().all(|(n, pass)| {
            self.seats[pass.vertex].is_none()
                && path.passes[..n].iter().all(|earlier| earlier.vertex != pass.vertex)
        })
    }

    fn add_body(&mut self, freedom: Freedom, pose: Pose) -> usize {
        self.freedoms.push(freedom);
        self.start.poses.push(pose);
        self.freedoms.len() - 1
    }

    fn hold(&mut self, pass: &Pass, body: usize, seat: Point, bend: f64) {
        self.seats[pass.vertex] = Some((body, seat));
        match pass.leaves {
            End::From(line) => self.held[line] = Some((body, bend)),
            End::To(line) => self.held[line] = Some((body, -bend)),
            End::Leg(_) => {}
        }
    }

    fn add_straight_line(&mut self, passes: &[Pass]) {
        let body = self.add_body(Freedom::Fixed, Pose::at(Point::default(), 1.0));
        for (n, pass) in passes.iter().enumerate() {
            let x = STEP * (2.0 * n as f64 + 1.0 - passes.len() as f64);
            self.hold(pass, body, Point::RIGHT * x, 0.0);
        }
    }

    fn add_circle(&mut self, mut passes: Vec<Pass>) {
        let legs = &self.graph.legs;
        let place_of = |passes: &[Pass], leg: usize| {
            passes.iter().position(|pass| legs.get(leg) == Some(&pass.vertex))
        };
        let first = place_of(&passes, 0);
        passes.rotate_left(first.unwrap_or(0));
        // A loop through both legs of a self-energy has one at its left and one at its right.
        let upper = place_of(&passes, 1).filter(|&n| first.is_some() && n > 0 && legs.len() == 2);
        let count = passes.len() as f64;
        let angle = |n: f64| match upper.map(|upper| upper as f64) {
            Some(upper) if n < upper => PI + PI * n / upper,
            Some(upper) => TAU + PI * (n - upper) / (count - upper),
            None => TAU * n / count,
        };
        let above_the_others = Point::UP * (2.0 * STEP * self.freedoms.len() as f64);
        let body = match upper {
            Some(_) => self.add_body(Freedom::Fixed, Pose::at(Point::default(), 3.0 * STEP)),
            None => self.add_body(Freedom::Circle, Pose::at(above_the_others, STEP)),
        };
        for (n, pass) in (0..).map(f64::from).zip(&passes) {
            let sagitta = 1.0 - ((angle(n + 1.0) - angle(n)) / 2.0).cos();
            self.hold(pass, body, Point::heading(angle(n)), sagitta);
        }
    }

    /// The two vertices with a self-energy's legs stay at its left and right.
    fn add_single(&mut self, vertex: usize) {
        let Graph { legs, ends, .. } = self.graph;
        let half_width = STEP * (1 + ends.len().div_ceil(3)) as f64;
        let (freedom, centre) = match legs[..] {
            [left, _] if left == vertex => (Freedom::Fixed, Point::RIGHT * -half_width),
            [_, right] if right == vertex => (Freedom::Fixed, Point::RIGHT * half_width),
            _ => (Freedom::Shifts, Point::UP * (2.0 * STEP * (1 + vertex) as f64)),
        };
        let body = self.add_body(freedom, Pose::at(centre, 1.0));
        self.seats[vertex] = Some((body, Point::default()));
    }

    /// The edges whose course may change. A self-energy's legs stay level.
    pub fn free_edges(&self) -> Vec<usize> {
        let lines = self.held.len();
        let legs = if self.graph.legs.len() == 2 { 0 } else { self.graph.legs.len() };
        (0..lines).filter(|&line| self.held[line].is_none()).chain(lines..lines + legs).collect()
    }

    /// A scene's parts are the vertices, and then the edges.
    pub fn part_of_edge(&self, edge: usize) -> usize {
        self.seats.len() + edge
    }

    /// The parts that move with `body`.
    pub fn parts_of_body(&self, body: usize) -> Vec<usize> {
        let moves = |&vertex: &usize| self.seats[vertex].is_some_and(|(holder, _)| holder == body);
        let edges = (0..self.start.courses.len()).filter(|&edge| self.ends(edge).iter().any(moves));
        (0..self.seats.len())
            .filter(moves)
            .chain(edges.map(|edge| self.part_of_edge(edge)))
            .collect()
    }

    pub fn parts(&self, choices: &Choices) -> Vec<Part> {
        (0..self.part_of_edge(choices.courses.len())).map(|part| self.part(choices, part)).collect()
    }

    pub fn part(&self, choices: &Choices, part: usize) -> Part {
        let Some(edge) = part.checked_sub(self.seats.len()) else {
            return Part::Vertex(self.point(choices, part));
        };
        let arc = self.arc(choices, edge, LONG_LEG);
        if edge < self.held.len() {
            Part::Line(arc, self.ends(edge))
        } else {
            Part::Leg(arc, self.ends(edge))
        }
    }

    fn ends(&self, edge: usize) -> [usize; 2] {
        match edge.checked_sub(self.held.len()) {
            Some(leg) => [self.graph.legs[leg]; 2],
            None => self.graph.lines[edge].into(),
        }
    }

    fn point(&self, choices: &Choices, vertex: usize) -> Point {
        let (body, seat) = self.seats[vertex].unwrap_or_default();
        let Pose { centre, size, axis, handedness } = choices.poses[body];
        centre + (axis * seat.x - axis.left() * (handedness * seat.y)) * size
    }

    fn arc(&self, choices: &Choices, edge: usize, leg_length: f64) -> Arc {
        let [from, to] = self.ends(edge).map(|vertex| self.point(choices, vertex));
        match (self.held.get(edge), choices.courses[edge]) {
            (Some(&Some((body, bend))), _) => {
                let pose = choices.poses[body];
                Arc::new(from, to, bend * pose.size * pose.handedness)
            }
            (_, Course::Bend(bend)) => Arc::new(from, to, bend * from.distance(to)),
            (Some(_), Course::Direction(way)) => Arc::circle(from, way * TADPOLE_DIAMETER),
            (None, Course::Direction(way)) => Arc::new(to + way * leg_length, to, 0.0),
        }
    }

    /// Gives `drawing` this layout.
    pub fn draw(&self, choices: &Choices, drawing: &mut Drawing) {
        for (n, vertex) in drawing.vertices.iter_mut().enumerate() {
            vertex.at = Some(self.point(choices, n).rounded());
        }
        for (n, line) in drawing.lines.iter_mut().enumerate() {
            let arc = self.arc(choices, n, LEG_LENGTH);
            let [from, to] = self.ends(n);
            line.tip = (from == to).then(|| (arc.middle - arc.ends[0]).rounded());
            line.bend = (from != to).then(|| arc.bend().round() as i32);
        }
        for (n, leg) in drawing.legs.iter_mut().enumerate() {
            leg.at = Some(self.arc(choices, self.held.len() + n, LEG_LENGTH).ends[0].rounded());
        }
    }
}
