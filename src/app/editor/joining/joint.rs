//! Making one line of two that meet.

use super::bends::shape;
use super::doubt::{Doubt, Doubts, vertex_placed_at};
use crate::app::editor::reading::is_flat;
use crate::app::editor::reshape::close_leg;
use crate::app::editor::wiring::{self, ends_at, vertex_at};
use crate::model::diagram::End;
use crate::model::document::{Drawing, Item, Position};
use crate::print::figure::{Curve, Skeleton};

/// A line goes on smoothly if it turns by less than this many radians (37°).
const SHARPEST_KINK: f64 = 0.65;
/// A shorter line was drawn to close a gap, and only has to lead onwards.
const LONGEST_PATCH: f64 = 45.0;

/// How far a line may move when a joint is taken out of it.
const LARGEST_SHIFT: f64 = 14.0;

/// Whether the two ends at a vertex could be one line that runs through it.
pub fn is_smooth(skeleton: &Skeleton, [one, other]: [End; 2]) -> bool {
    let Some((one, other)) = skeleton.leaving(one).zip(skeleton.leaving(other)) else {
        return false;
    };
    (-one.tangent(0.0)).turn_to(other.tangent(0.0)).abs() < SHARPEST_KINK
}

/// Whether they are ends of two different lines or legs, of one kind.
pub fn are_alike(drawing: &Drawing, [one, other]: [End; 2]) -> bool {
    let is_instantaneous =
        |end: End| end.line().is_some_and(|line| drawing.lines[line].instantaneous);
    one.item() != other.item()
        && one.field(drawing) == other.field(drawing)
        && is_instantaneous(one) == is_instantaneous(other)
}

/// The one path that two lines make, from the far end of the first to that of the second.
pub fn joined_path(skeleton: &Skeleton, ends: [End; 2]) -> Option<Curve> {
    let [first, second] = ends.map(|end| {
        let curve = skeleton.curve(end.item())?;
        Some(if matches!(end, End::From(_)) { curve } else { curve.reversed() })
    });
    let (first, second) = first.zip(second)?;
    let [from, to] = [first, second].map(|curve| curve.at(curve.length));
    let excess = (first.length - second.length) / 2.0;
    let halfway = if excess > 0.0 { first.at(excess) } else { second.at(-excess) };
    if from.distance(to) < 1.0 {
        return Some(Curve::circle(from, halfway - from));
    }
    let arc = Curve::through(from, halfway, to);
    let was_straight = first.turn() == 0.0 && second.turn() == 0.0;
    Some(if was_straight && is_flat(arc) { Curve::arc(from, to, 0.0) } else { arc })
}

/// How far two lines would move if they were made one.
pub fn shift(skeleton: &Skeleton, ends: [End; 2]) -> f64 {
    let Some(path) = joined_path(skeleton, ends) else { return f64::INFINITY };
    let lines = ends.into_iter().filter_map(|end| skeleton.leaving(end));
    let points = lines.flat_map(|line| [line.at(0.0), line.middle()]);
    points.map(|point| path.distance(point)).fold(0.0, f64::max)
}

/// Makes one of two lines or legs that meet at these ends. A leg takes a line in, and so does the
/// older of two lines; it keeps its direction and all that was typed on it.
pub fn fuse(drawing: &mut Drawing, ends: [End; 2]) {
    let [kept, lost] = if ends[0].item() < ends[1].item() { ends } else { [ends[1], ends[0]] };
    let Some(far) = lost.opposite() else {
        // Two legs leave a line that hangs on nothing. The later goes first, as numbers shift.
        let (End::Leg(earlier), End::Leg(later)) = (kept, lost) else { return };
        let hub = vertex_at(drawing, kept);
        let lines = [later, earlier].map(|leg| {
            close_leg(drawing, leg);
            drawing.lines.len() - 1
        });
        let at_hub = |line: usize| {
            if vertex_at(drawing, End::From(line)) == hub { End::From(line) } else { End::To(line) }
        };
        let ends = lines.map(at_hub);
        return fuse(drawing, ends);
    };
    let path = joined_path(&Skeleton::new(drawing), [kept, lost]);
    wiring::take_place_of(drawing, kept, far);
    if let Some((line, path)) = kept.line().zip(path) {
        let path = if matches!(kept, End::To(_)) { path } else { path.reversed() };
        let is_tadpole = vertex_at(drawing, End::From(line)) == vertex_at(drawing, End::To(line));
        shape(&mut drawing.lines[line], path, is_tadpole);
    }
    if let Item::Line(line) = lost.item() {
        drawing.lines.remove(line);
    }
}

/// Merges each vertex of a stroke with any nearer than `distance`, if one of the two is in doubt.
/// The short line between them goes, as it only came of a hand that missed.
pub fn merge_neighbours(
    drawing: &mut Drawing,
    doubts: &Doubts,
    on_stroke: &mut Vec<Position>,
    distance: f64,
) {
    for at in on_stroke.clone() {
        let Some(vertex) = vertex_placed_at(drawing, at) else { continue };
        let skeleton = Skeleton::new(drawing);
        let is_near = |&other: &usize| {
            other != vertex
                && skeleton.node(other).is_some_and(|node| node.at.distance(at.into()) < distance)
                && [vertex, other].iter().any(|&either| doubts.of(drawing, either).is_some())
        };
        let Some(other) = (0..drawing.vertices.len()).find(is_near) else { continue };
        let [lost, kept] =
            if doubts.of(drawing, vertex).is_some() { [vertex, other] } else { [other, vertex] };
        let mut short = Vec::new();
        for (line, &joins) in skeleton.joins.iter().enumerate() {
            let Some(path) = skeleton.lines[line]
                .filter(|_| [Some((lost, kept)), Some((kept, lost))].contains(&joins))
            else {
                continue;
            };
            short.extend((path.length < 2.0 * distance).then_some(Item::Line(line)));
            shape(&mut drawing.lines[line], path, true);
        }
        on_stroke.extend(drawing.vertices[kept].at);
        wiring::remove(drawing, &short);
        wiring::merge(drawing, lost, kept);
    }
}

/// Removes the vertices that only interrupt a smooth line between two true vertices.
pub fn remove_needless(drawing: &mut Drawing, doubts: &Doubts) {
    loop {
        let joints = Joints { drawing, doubts, skeleton: Skeleton::new(drawing) };
        let needless = |vertex| Some((vertex, joints.needless(vertex)?));
        let Some((vertex, ends)) = (0..drawing.vertices.len()).find_map(needless) else { return };
        fuse(drawing, ends);
        drawing.vertices.remove(vertex);
    }
}

struct Joints<'a> {
    drawing: &'a Drawing,
    doubts: &'a Doubts,
    skeleton: Skeleton,
}

impl Joints<'_> {
    /// The two ends at `vertex`, if it is in doubt and a line could run through it.
    fn passage(&self, vertex: usize) -> Option<[End; 2]> {
        let doubt = self.doubts.of(self.drawing, vertex)?;
        let ends: [End; 2] = self.skeleton.ends_at(vertex).try_into().ok()?;
        let (one, other) = self.skeleton.leaving(ends[0]).zip(self.skeleton.leaving(ends[1]))?;
        let is_patched = one.length.min(other.length) < LONGEST_PATCH
            && one.tangent(0.0).dot(other.tangent(0.0)) < 0.0;
        let runs_on = doubt == Doubt::Seam
            || (is_smooth(&self.skeleton, ends) || is_patched)
                && shift(&self.skeleton, ends) < LARGEST_SHIFT;
        (runs_on && are_alike(self.drawing, ends)).then_some(ends)
    }

    /// The true vertex that the line from `end` leads to, past any joints.
    fn beyond(&self, mut end: End) -> Option<usize> {
        for _ in &self.drawing.lines {
            let arrival = end.opposite()?;
            let vertex = self.skeleton.vertex_at(arrival)?;
            match self.passage(vertex) {
                Some([one, other]) => end = if one == arrival { other } else { one },
                None => return (ends_at(self.drawing, vertex).len() > 2).then_some(vertex),
            }
        }
        None
    }

    fn needless(&self, vertex: usize) -> Option<[End; 2]> {
        let ends = self.passage(vertex)?;
        let (one, other) = self.beyond(ends[0]).zip(self.beyond(ends[1]))?;
        // A loop with one vertex may be half of a bubble, unless it is an oval that sits on a line.
        let is_tadpole = || {
            self.doubts.of(self.drawing, vertex) == Some(Doubt::Seam)
                && ends_at(self.drawing, one).len() > 3
        };
        (one != other || is_tadpole()).then_some(ends)
    }
}
