//! What one stroke adds to a drawing.

use super::target::{Kind, Target};
use super::{reshape, thread, wiring};
use crate::model::diagram::End;
use crate::model::document::{Arrow, Drawing, Item};
use crate::model::theory::Particle;
use crate::print::figure::{self, Point};

/// A shorter stroke is a slip of the hand.
const SHORTEST: f64 = 30.0;
/// A stroke that comes back from at least this far is a tadpole.
const SMALLEST_LOOP: f64 = 45.0;

/// A leg's free end that is dragged no further than this to a vertex or a line fell short of it.
const LONGEST_GAP: f64 = 70.0;
/// Legs are straight, so a stroke into empty space that bulges by this part of its chord is a line.
const ROUNDEST_LEG: f64 = 0.22;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Stroke {
    pub from: Target,
    pub to: Target,
    /// The point of the path that lies farthest from its start, relative to the start.
    farthest: Point,
    /// The area between the path and its chord, positive if the path runs on the left.
    area: f64,
    last: Point,
    /// Whether it has been seen away from the line or leg that it started on.
    has_left: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Outcome {
    Nothing,
    Line,
    Leg,
    Tadpole,
    /// The leg where the stroke began becomes a line to where it ends.
    Attach,
}

impl Stroke {
    pub fn new(from: Target) -> Self {
        Self {
            from,
            to: from,
            farthest: Point::default(),
            area: 0.0,
            last: from.point(),
            has_left: false,
        }
    }

    pub fn extend(&mut self, point: Point, to: Target) {
        self.to = to;
        self.has_left |= to.kind != self.from.kind;
        if point.distance(self.from.point()) > self.farthest.length() {
            self.farthest = point - self.from.point();
        }
    }

    /// Notes the path of a hand. The keyboard's cursor goes round corners, which mean nothing.
    pub fn trace(&mut self, point: Point) {
        let start = self.from.point();
        self.area += (self.last - start).dot((point - start).left()) / 2.0;
        self.last = point;
    }

    /// How far the middle of a flat arc with the path's area lies to the left.
    fn bulge(&self) -> f64 {
        let mut closed = *self;
        closed.trace(self.to.point());
        1.5 * closed.area / self.from.point().distance(self.to.point()).max(1.0)
    }

    fn chord(&self) -> f64 {
        self.from.point().distance(self.to.point())
    }

    fn is_arched(&self) -> bool {
        self.bulge().abs() >= (ROUNDEST_LEG * self.chord()).max(SHORTEST)
    }

    pub fn outcome(&self) -> Outcome {
        let is_short = self.chord() < SHORTEST;
        let closes_gap = self.chord() <= LONGEST_GAP
            && self.farthest.length() <= LONGEST_GAP
            && self.from.item() != self.to.item();
        let is_back = match (self.from.kind, self.to.kind) {
            (Kind::Vertex(_) | Kind::Tip(_), Kind::Vertex(_) | Kind::Tip(_)) => {
                self.from.kind == self.to.kind
            }
            _ => is_short,
        };
        match (self.from.kind, self.to.kind) {
            (Kind::Tip(_), Kind::Vertex(_) | Kind::Edge(_)) if closes_gap => Outcome::Attach,
            _ if is_back && self.farthest.length() >= SMALLEST_LOOP => Outcome::Tadpole,
            _ if is_back => Outcome::Nothing,
            (Kind::Empty, Kind::Empty) => Outcome::Line,
            (Kind::Empty, _) | (_, Kind::Empty) if !self.is_arched() => Outcome::Leg,
            // It only traces the line that it started on.
            (Kind::Edge(_), Kind::Edge(_)) if self.from.kind == self.to.kind && !self.has_left => {
                Outcome::Nothing
            }
            _ => Outcome::Line,
        }
    }

    /// Whether it runs straight from empty space to empty space.
    pub fn is_loose(&self) -> bool {
        (self.from.kind, self.to.kind) == (Kind::Empty, Kind::Empty)
            && self.outcome() == Outcome::Line
            && !self.is_arched()
    }

    /// Adds the stroke's own line or leg.
    pub fn add(&self, drawing: &mut Drawing, field: Particle) -> Option<Item> {
        match self.outcome() {
            Outcome::Nothing => None,
            Outcome::Attach => {
                let Kind::Tip(leg) = self.from.kind else { return None };
                let vertex = self.to.make_vertex(drawing);
                attach_leg(drawing, leg, vertex)
            }
            Outcome::Tadpole => {
                let vertex = self.from.make_vertex(drawing);
                let line = wiring::add_line(drawing, vertex, vertex, field);
                drawing.lines[line].tip = {
                    // The loop points along the grid, and keeps the size at which it was drawn.
                    let direction = Point::from(self.farthest.snapped()).unit();
                    Some((direction * self.farthest.dot(direction)).rounded())
                };
                Some(Item::Line(line))
            }
            Outcome::Leg => {
                let runs_in = self.from.kind == Kind::Empty;
                let (tip, root) = if runs_in { (self.from, self.to) } else { (self.to, self.from) };
                let vertex = root.make_vertex(drawing);
                let leg = wiring::add_leg(drawing, vertex, field.clone());
                drawing.legs[leg].at = Some(tip.at);
                if field.is_charged() {
                    let drawn = if runs_in { Arrow::In } else { Arrow::Out };
                    drawing.legs[leg].arrow =
                        wiring::continuing_arrow(drawing, leg, &field).unwrap_or(drawn);
                }
                Some(Item::Leg(leg))
            }
            Outcome::Line => {
                let from = self.from.make_vertex(drawing);
                let to = self.to.again(drawing).make_vertex(drawing);
                let line = wiring::add_line(drawing, from, to, field);
                reshape::arch(drawing, line, self.bulge());
                figure::detour(drawing, line);
                Some(Item::Line(line))
            }
        }
    }

    /// Adds the stroke, and makes legs of the dead ends beside it.
    pub fn finish(&self, drawing: &mut Drawing, field: Particle) {
        if self.is_loose() && thread::through(drawing, self.from.at, self.to.at, &field) {
            return;
        }
        let ends = self.add(drawing, field).map(wiring::ends_of).unwrap_or_default();
        let hubs: Vec<String> = ends.iter().map(|end| end.index(drawing).into()).collect();
        hubs.iter().for_each(|hub| reshape::open_dead_ends(drawing, hub));
    }
}

/// Makes `leg` a line that ends at `vertex`, unless that is the leg's own.
pub fn attach_leg(drawing: &mut Drawing, leg: usize, vertex: usize) -> Option<Item> {
    (wiring::vertex_at(drawing, End::Leg(leg)) != Some(vertex)).then(|| {
        let tip = reshape::close_leg(drawing, leg);
        wiring::merge(drawing, tip, vertex);
        Item::Line(drawing.lines.len() - 1)
    })
}
