//! One diagram as it was drawn: its legs, vertices and lines.

use crate::model::theory::{LineType, Particle, is_default};
use serde::Serialize;

/// A diagram before it is checked. Empty strings stand for keys that were left out.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub struct Drawing {
    #[serde(skip_serializing_if = "is_default")]
    pub name: String,
    /// A rational number such as `-1/2`, by which the diagram counts in a sum.
    #[serde(skip_serializing_if = "is_default")]
    pub weight: String,
    /// Automatic loop momenta are K, Q, L. Version 1's are R, S, T, which look like the lines'
    /// types.
    #[serde(skip_serializing_if = "is_default")]
    pub loops_from_k: bool,
    /// The sign and symmetry factor that QGRAF's file gave it, or `none`. It is never applied, only
    /// compared with Keldraw's own when a particle changes.
    #[serde(skip_serializing_if = "is_default")]
    pub qgraf_factor: String,
    pub legs: Vec<Leg>,
    pub vertices: Vec<Vertex>,
    pub lines: Vec<Line>,
}

/// Canvas units, with y pointing down.
pub type Position = [i32; 2];

#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub struct Leg {
    pub index: String,
    /// Incoming.
    #[serde(skip_serializing_if = "is_default")]
    pub momentum: String,
    #[serde(skip_serializing_if = "is_default", serialize_with = "Particle::serialize_name")]
    pub field: Particle,
    #[serde(skip_serializing_if = "is_default")]
    pub arrow: Arrow,
    /// See [`Line::strands`].
    #[serde(skip_serializing_if = "is_default")]
    pub strand: u8,
    /// Text with math, shown beside it.
    #[serde(skip_serializing_if = "is_default")]
    pub caption: String,
    /// The outer end.
    #[serde(skip_serializing_if = "is_default")]
    pub at: Option<Position>,
    /// Puts the momentum label on the other side.
    #[serde(skip_serializing_if = "is_default")]
    pub flip: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Vertex {
    #[serde(flatten)]
    pub kind: VertexKind,
    #[serde(skip_serializing_if = "is_default")]
    pub name: String,
    /// A bare vertex's coupling, in place of the theory's.
    #[serde(skip_serializing_if = "is_default")]
    pub coupling: String,
    /// Text with math, shown beside it.
    #[serde(skip_serializing_if = "is_default")]
    pub caption: String,
    #[serde(skip_serializing_if = "is_default")]
    pub at: Option<Position>,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum VertexKind {
    Bare(String),
    /// One index for each leg, in leg order.
    Corrected(Vec<String>),
}

impl Vertex {
    pub fn new(kind: VertexKind) -> Self {
        Self {
            kind,
            name: String::new(),
            coupling: String::new(),
            caption: String::new(),
            at: None,
        }
    }

    pub fn indices(&self) -> &[String] {
        match &self.kind {
            VertexKind::Bare(index) => std::slice::from_ref(index),
            VertexKind::Corrected(indices) => indices,
        }
    }

    pub fn is_corrected(&self) -> bool {
        matches!(self.kind, VertexKind::Corrected(_))
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub struct Line {
    pub from: String,
    pub to: String,
    #[serde(skip_serializing_if = "is_default")]
    pub momentum: String,
    #[serde(skip_serializing_if = "is_default", serialize_with = "Particle::serialize_name")]
    pub field: Particle,
    #[serde(skip_serializing_if = "is_default")]
    pub instantaneous: bool,
    /// At `from` and at `to`. Where several fermion lines meet, two ends with one number continue
    /// each other. 0 is none.
    #[serde(skip_serializing_if = "is_default")]
    pub strands: [u8; 2],
    /// Text with math, shown beside it.
    #[serde(skip_serializing_if = "is_default")]
    pub caption: String,
    /// Keeps only the terms in which the line has this type.
    #[serde(skip_serializing_if = "is_default")]
    pub pin: Option<LineType>,
    /// How far its middle lies to the left of the straight path from `from` to `to`.
    #[serde(skip_serializing_if = "is_default")]
    pub bend: Option<i32>,
    /// A tadpole's far point, relative to its vertex.
    #[serde(skip_serializing_if = "is_default")]
    pub tip: Option<Position>,
    /// Puts the momentum label on the other side.
    #[serde(skip_serializing_if = "is_default")]
    pub flip: bool,
}

/// The arrow of a charged leg, seen from the diagram.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Arrow {
    #[default]
    In,
    Out,
}

/// A part of a drawing, by its position in its list.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item {
    Leg(usize),
    Vertex(usize),
    Line(usize),
}

impl Drawing {
    /// The particle of each leg, then of each line.
    pub fn particles(&self) -> impl Iterator<Item = &Particle> {
        self.legs.iter().map(|leg| &leg.field).chain(self.lines.iter().map(|line| &line.field))
    }

    pub fn particles_mut(&mut self) -> impl Iterator<Item = &mut Particle> {
        self.legs
            .iter_mut()
            .map(|leg| &mut leg.field)
            .chain(self.lines.iter_mut().map(|line| &mut line.field))
    }

    pub fn caption(&self, item: Item) -> &str {
        match item {
            Item::Leg(leg) => &self.legs[leg].caption,
            Item::Vertex(vertex) => &self.vertices[vertex].caption,
            Item::Line(line) => &self.lines[line].caption,
        }
    }

    /// The vertex that owns `index`.
    pub fn vertex_of(&self, index: &str) -> Option<usize> {
        self.vertices.iter().position(|vertex| vertex.indices().iter().any(|known| known == index))
    }

    /// How messages name an item: "leg 2", "vertex a", "line 3 (d → e)".
    pub fn describe(&self, item: Item) -> String {
        match item {
            Item::Leg(leg) => format!("leg {}", leg + 1),
            Item::Vertex(vertex) => match self.vertices.get(vertex).map(|vertex| &vertex.kind) {
                Some(VertexKind::Bare(index)) => format!("vertex {index}"),
                Some(VertexKind::Corrected(indices)) => format!("vertex ({})", indices.join(", ")),
                None => format!("vertex {}", vertex + 1),
            },
            Item::Line(line) => match self.lines.get(line) {
                Some(Line { from, to, .. }) => format!("line {} ({from} → {to})", line + 1),
                None => format!("line {}", line + 1),
            },
        }
    }
}

/// The `n`th name for an index: x, y, z, u, v, w, x1, y1, …. None of them could be taken for a
/// Keldysh label or a line's type.
pub fn index_name(n: usize) -> String {
    const LETTERS: [char; 6] = ['x', 'y', 'z', 'u', 'v', 'w'];
    match (LETTERS[n % LETTERS.len()], n / LETTERS.len()) {
        (letter, 0) => letter.into(),
        (letter, round) => format!("{letter}{round}"),
    }
}
