//! The vertices that strokes left behind without being asked to.

use super::dead_end::is_plain;
use crate::app::editor::wiring::ends_at;
use crate::model::document::{Drawing, Position};

/// Why there is a vertex.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Doubt {
    /// Two lines cross there.
    Crossing,
    /// The hand began, turned or lifted there.
    Joint,
    /// An oval is cut into two arcs there.
    Seam,
}

/// They go by position, so a vertex that the user moves is no longer in doubt. They are no part of
/// the document: in one that is opened, every vertex is meant.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Doubts(Vec<(Position, Doubt)>);

impl Doubts {
    pub fn of(&self, drawing: &Drawing, vertex: usize) -> Option<Doubt> {
        let vertex = &drawing.vertices[vertex];
        let found = self.0.iter().find(|(at, _)| Some(*at) == vertex.at);
        found.map(|(_, doubt)| *doubt).filter(|_| is_plain(vertex))
    }

    pub fn add(&mut self, drawing: &Drawing, vertex: usize, doubt: Doubt) {
        if self.of(drawing, vertex).is_none() {
            self.0.extend(drawing.vertices[vertex].at.map(|at| (at, doubt)));
        }
    }

    pub fn forget(&mut self, drawing: &Drawing, vertex: usize) {
        self.0.retain(|(at, _)| Some(*at) != drawing.vertices[vertex].at);
    }

    /// Forgets the vertices that are gone, and those that have more lines than their doubt
    /// explains.
    pub fn review(&mut self, drawing: &Drawing) {
        self.0.retain(|&(at, doubt)| {
            let most_ends = if doubt == Doubt::Crossing { 4 } else { 2 };
            vertex_placed_at(drawing, at)
                .is_some_and(|vertex| ends_at(drawing, vertex).len() <= most_ends)
        });
    }
}

pub fn vertex_placed_at(drawing: &Drawing, at: Position) -> Option<usize> {
    drawing.vertices.iter().position(|vertex| vertex.at == Some(at))
}
