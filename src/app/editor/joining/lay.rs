//! Laying the pieces of a stroke onto a drawing.

use super::dead_end::DeadEnd;
use super::doubt::{Doubt, Doubts};
use super::stop::{Reach, Scene, Stop, is_lone_circle, on_fine_grid, tidy_place};
use super::{bends, crossing, joint};
use crate::app::editor::reading::{Piece, Reading, is_flat};
use crate::app::editor::reshape::{close_leg, nearest, split};
use crate::app::editor::target::{Kind, Target};
use crate::app::editor::wiring::{add_line, add_vertex, ends_at};
use crate::model::diagram::End;
use crate::model::document::{Drawing, Item, Line, Position};
use crate::model::theory::Particle;
use crate::print::figure::{self, Curve, GRID, Point, Skeleton};
use std::f64::consts::TAU;

/// An arc becomes a half circle, or the mirror image of a parallel line, if its height is off by
/// less than this part of its chord.
const NEARLY: f64 = 0.06;
/// An arc that turns by more than this, and ends about where it began, is a loop.
const NEARLY_CLOSED: f64 = 0.83 * TAU;
/// Vertices that are nearer to each other than this part of the longest reach were meant as one.
const CLOSEST_VERTICES: f64 = 0.95;

/// Adds the pieces of `reading`, which are in canvas units. False if they add no line.
pub fn lay(
    drawing: &mut Drawing,
    doubts: &mut Doubts,
    reading: &Reading,
    particle: &Particle,
    reach: Reach,
) -> bool {
    let pieces = &reading.pieces[..];
    let mut layer = Layer {
        drawing,
        doubts,
        particle,
        reach,
        vertices: Vec::new(),
        free_ends: Vec::new(),
        joins_something: false,
        has_added: false,
    };
    if let [piece] = pieces
        && layer.add_parallel(*piece)
    {
        layer.settle();
        return true;
    }
    bends::hold(layer.drawing);
    match pieces {
        [circle] if reading.is_ring => layer.add_ring(*circle),
        _ => drop(pieces.iter().fold(None, |from, &piece| Some(layer.add_piece(piece, from)))),
    }
    layer.settle();
    layer.has_added
}

struct Layer<'a> {
    drawing: &'a mut Drawing,
    doubts: &'a mut Doubts,
    particle: &'a Particle,
    reach: Reach,
    /// The vertices on the stroke, each with the doubt that it is in.
    vertices: Vec<(usize, Option<Doubt>)>,
    /// The places of the vertices that it has put into empty space.
    free_ends: Vec<Position>,
    joins_something: bool,
    has_added: bool,
}

impl Layer<'_> {
    fn scene(&self) -> Scene {
        Scene::new(self.drawing, self.doubts, self.reach)
    }

    fn place(&self, vertex: usize) -> Point {
        self.drawing.vertices[vertex].at.unwrap_or_default().into()
    }

    /// A stroke from vertex to vertex along other lines is one more line, which makes room for
    /// itself. False if `piece` is not such a stroke.
    fn add_parallel(&mut self, piece: Piece) -> bool {
        let scene = self.scene();
        let reach = self.reach.of_line(piece.curve().length);
        let from = scene.end(piece.from, reach, None);
        let to = scene.end(piece.to, reach, Some(from.point()));
        let is_anchor = |end: &Target| matches!(end.kind, Kind::Vertex(_) | Kind::Tip(_));
        let path = piece.between(from.point(), to.point());
        if piece.is_circle() || ![from, to].iter().all(is_anchor) {
            return false;
        }
        // Between two lines that have fanned out, a straight stroke is the third of the fan.
        let is_fanned = |(line, joins): (&Line, &Option<(usize, usize)>)| {
            let ends = joins.map(|(one, other)| [one, other].map(Kind::Vertex));
            line.bend.is_none()
                && ends.is_some_and(|ends| ends.contains(&from.kind) && ends.contains(&to.kind))
        };
        let joins_fan = piece.via.is_none()
            && self.drawing.lines.iter().zip(&scene.skeleton.joins).any(is_fanned)
            && scene.stops(path, &[from.point(), to.point()]).is_empty();
        if !joins_fan && !scene.is_retraced(path) {
            return false;
        }
        let [from, to] = [from, to].map(|end| self.vertex_on(end, end.point(), Doubt::Joint));
        let line = add_line(self.drawing, from, to, self.particle.clone());
        for parallel in Skeleton::new(self.drawing).parallel(line) {
            self.drawing.lines[parallel].bend.take_if(|bend| *bend == 0);
        }
        figure::detour(self.drawing, line);
        true
    }

    /// Adds a piece that starts at the vertex `from`, if that is known, and returns its last
    /// vertex.
    fn add_piece(&mut self, mut piece: Piece, from: Option<usize>) -> usize {
        let scene = self.scene();
        let reach = self.reach.of_line(piece.curve().length);
        let start = match from {
            Some(vertex) => Target { kind: Kind::Vertex(vertex), at: self.place(vertex).rounded() },
            None => scene.end(piece.from, reach, None),
        };
        let comes_round = piece.curve().turn().abs() > NEARLY_CLOSED
            && piece.to.distance(start.point()) < 2.0 * reach;
        let finish = if piece.is_circle() || comes_round {
            piece = Piece::circle(piece.from, piece.curve().middle(), piece.curve().turn() > 0.0);
            start
        } else {
            scene.end(piece.to, reach, Some(start.point()))
        };
        let ends = [start.point(), finish.point()];
        if let Some(opposite) = piece.via.filter(|_| piece.is_circle()) {
            piece.via = Some(tidy_place(opposite).into());
        }
        let path = tidied(piece.between(ends[0], ends[1]), piece, &scene);
        let stops = scene.stops(path, &ends);

        // Vertices are named as they are made, so those that may turn into legs come last.
        let doubt = if piece.ends_in_seam { Doubt::Seam } else { Doubt::Joint };
        let targets = [(start, doubt), (finish, doubt)];
        let attached = [0, 1].map(|end| {
            let (target, doubt) = targets[end];
            let is_attached = target.kind != Kind::Empty;
            is_attached.then(|| self.vertex_on(target, target.point(), doubt))
        });
        let mut way = self.vertices_at(&stops);
        let [first, last] = [0, 1].map(|end| {
            let (target, doubt) = targets[end];
            attached[end].unwrap_or_else(|| self.vertex_on(target, target.point(), doubt))
        });
        if first != last || piece.is_circle() {
            way.insert(0, (0.0, first));
            way.push((path.length, last));
            self.add_lines(path, &way, &scene);
        }
        last
    }

    /// A circle has no ends, so it has a vertex of its own only if it meets nothing.
    fn add_ring(&mut self, piece: Piece) {
        let scene = self.scene();
        let opposite = piece.curve().middle();
        let centre = on_fine_grid(Point::mean(&[piece.from, opposite]));
        let radius = on_fine_grid(Point::RIGHT * (piece.from.distance(opposite) / 2.0)).x;
        let from = |angle: f64| {
            let spoke = Point::heading(angle) * radius.max(f64::from(GRID));
            Piece::circle(centre + spoke, centre - spoke, piece.is_clockwise).curve()
        };
        // The search for what it meets must not begin in the middle of a meeting.
        let starts = (0..12).map(|hour| from(TAU * f64::from(hour) / 12.0));
        let clearest = nearest(starts.map(|path| (-scene.clearance(path.at(0.0)), path)));
        let path = clearest.unwrap_or(piece.curve());
        let mut way = self.vertices_at(&scene.stops(path, &[]));
        let Some(&(along, first)) = way.first() else {
            let path = from((piece.from - centre).angle());
            let start = Target { kind: Kind::Empty, at: path.at(0.0).rounded() };
            let vertex = self.vertex_on(start, start.point(), Doubt::Joint);
            return self.add_lines(path, &[(0.0, vertex), (path.length, vertex)], &scene);
        };
        way.push((along + path.length, first));
        self.add_lines(path, &way, &scene);
    }

    /// The vertex at each stop, with its distance along the piece.
    fn vertices_at(&mut self, stops: &[Stop]) -> Vec<(f64, usize)> {
        let vertex = |stop: &Stop| {
            let doubt = if stop.is_crossing { Doubt::Crossing } else { Doubt::Joint };
            (stop.along, self.vertex_on(stop.target, stop.at, doubt))
        };
        stops.iter().map(vertex).collect()
    }

    /// The vertex on `target`, made if there is none, and put at `at`.
    fn vertex_on(&mut self, target: Target, at: Point, doubt: Doubt) -> usize {
        let at = at.rounded();
        let skeleton = Skeleton::new(self.drawing);
        // Lines and legs may have been split since the target was found, so it goes by its place.
        let tip = self.drawing.legs.iter().position(|leg| leg.at == Some(target.at));
        let mut made = self.vertices.iter().map(|(vertex, _)| *vertex);
        let made = made.find(|&vertex| self.place(vertex) == target.point());
        let vertex = match (target.kind, made, tip) {
            (Kind::Vertex(vertex), ..) | (_, Some(vertex), _) => vertex,
            (Kind::Tip(_), _, Some(leg)) => close_leg(self.drawing, leg),
            (Kind::Edge(_), ..) => self.vertex_in_edge(&skeleton, target.point(), at),
            _ => {
                self.free_ends.push(at);
                add_vertex(self.drawing, Some(at))
            }
        };
        self.joins_something |= made.is_none() && target.kind != Kind::Empty;
        let is_new = !matches!(target.kind, Kind::Vertex(_));
        let known = self.doubts.of(self.drawing, vertex).filter(|_| doubt != Doubt::Crossing);
        let doubt = known.or((is_new || doubt == Doubt::Crossing).then_some(doubt));
        self.doubts.forget(self.drawing, vertex);
        self.drawing.vertices[vertex].at = Some(at);
        self.vertices.push((vertex, doubt));
        vertex
    }

    fn vertex_in_edge(&mut self, skeleton: &Skeleton, on: Point, at: Position) -> usize {
        let edges = skeleton.edges().into_iter();
        let Some((item, curve)) = nearest(edges.map(|edge| (-1.0 / edge.1.distance(on), edge)))
        else {
            return add_vertex(self.drawing, Some(at));
        };
        if let Item::Line(line) = item
            && let Some(start) = skeleton.vertex_at(End::From(line))
            && is_lone_circle(self.drawing, skeleton, self.doubts, start)
            && self.vertices.iter().all(|(vertex, _)| *vertex != start)
        {
            // The circle's own vertex slides round to where it is first joined.
            let opposite = curve.at(curve.nearest(on) + curve.length / 2.0);
            self.drawing.lines[line].tip = Some((opposite - at.into()).rounded());
            self.doubts.forget(self.drawing, start);
            return start;
        }
        split(self.drawing, item, at)
    }

    /// Joins the vertices of `way` along `path`, except where that would retrace a line.
    fn add_lines(&mut self, path: Curve, way: &[(f64, usize)], scene: &Scene) {
        // A leg that has just become a line is to stay straight.
        for line in self.drawing.lines.iter_mut().filter(|line| line.tip.is_none()) {
            line.bend.get_or_insert(0);
        }
        for pair in way.windows(2) {
            let [(start, from), (finish, to)] = [pair[0], pair[1]];
            let part = path.part(start, finish);
            let ends = [self.place(from), self.place(to)];
            let curve = if from == to {
                Curve::circle(ends[0], part.middle() - ends[0])
            } else if part.turn() == 0.0 || is_flat(part) && way.len() == 2 {
                Curve::arc(ends[0], ends[1], 0.0)
            } else {
                Curve::turning(ends[0], ends[1], part.turn())
            };
            if !scene.is_retraced(curve) {
                let line = add_line(self.drawing, from, to, self.particle.clone());
                bends::shape(&mut self.drawing.lines[line], curve, from == to);
                self.has_added = true;
            }
        }
    }

    /// Judges every vertex that is in doubt by the picture as it now is.
    fn settle(&mut self) {
        let drawing = &mut *self.drawing;
        let mut on_stroke = Vec::new();
        for &(vertex, doubt) in &self.vertices {
            on_stroke.extend(drawing.vertices[vertex].at);
            if let Some(doubt) = doubt {
                self.doubts.add(drawing, vertex, doubt);
            }
        }
        bends::hold(drawing);
        joint::merge_neighbours(
            drawing,
            self.doubts,
            &mut on_stroke,
            CLOSEST_VERTICES * self.reach.most,
        );
        self.doubts.review(drawing);
        crossing::let_pass(drawing, self.doubts);
        self.open_dead_ends(&on_stroke);
        joint::remove_needless(self.drawing, self.doubts);
        self.doubts.review(self.drawing);
        bends::release(self.drawing);
    }

    /// Makes legs of the stroke's free ends if it hangs on something, and of the dead ends at the
    /// true vertices that it has made. So the first stroke on a canvas may be a leg, too.
    fn open_dead_ends(&mut self, on_stroke: &[Position]) {
        loop {
            let drawing = &*self.drawing;
            let is_leg = |dead_end: &DeadEnd| {
                let hub_is_true = ends_at(drawing, dead_end.hub).len() > 2;
                if self.free_ends.contains(&dead_end.at) {
                    return hub_is_true || self.joins_something;
                }
                let hub = drawing.vertices[dead_end.hub].at.unwrap_or_default();
                hub_is_true && on_stroke.contains(&hub) && !on_stroke.contains(&dead_end.at)
            };
            let vertices = 0..drawing.vertices.len();
            let found = vertices.filter_map(|vertex| DeadEnd::at(drawing, vertex)).find(is_leg);
            let Some(dead_end) = found else { return };
            // Legs are numbered as they were drawn, so an older line that runs in comes first.
            let comes_first = dead_end.runs_in() && !self.free_ends.contains(&dead_end.at);
            let place = if comes_first { 0 } else { drawing.legs.len() };
            dead_end.open(self.drawing, place);
        }
    }
}

/// `path` with a height that looks deliberate, if it nearly has one.
fn tidied(path: Curve, piece: Piece, scene: &Scene) -> Curve {
    if piece.via.is_none() || piece.is_circle() {
        return path;
    }
    let [from, to] = [path.at(0.0), path.at(path.length)];
    let has_ends =
        |edge: Curve| edge.at(0.0).distance(from) + edge.at(edge.length).distance(to) < 1.0;
    let whole_lines = scene.skeleton.lines.iter().flatten();
    let parallels =
        whole_lines.flat_map(|&line| [line, line.reversed()]).filter(|&line| has_ends(line));
    let mirrored = parallels.map(|line| -line.bend());
    let heights = mirrored.chain([(path.chord() / 2.0).copysign(path.bend())]);
    let misses = heights.map(|bend| ((bend - path.bend()).abs() / (NEARLY * path.chord()), bend));
    nearest(misses).map_or(path, |bend| Curve::arc(from, to, bend))
}
