//! A document as the user left it. A half-drawn diagram is a valid document.

use super::View;
use crate::keldysh::LineType;
use serde::{Deserialize, Serialize};

pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// One or more diagrams, with a title, notes and the chosen view.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Document {
    /// Plain text; may be empty.
    #[serde(skip_serializing_if = "is_default")]
    pub title: String,
    /// Markdown with `$math$`; may be empty.
    #[serde(skip_serializing_if = "is_default")]
    pub notes: String,
    /// Never empty.
    #[doc(hidden)]
    pub diagrams: Vec<Drawing>,
    #[doc(hidden)]
    #[serde(skip_serializing_if = "is_default")]
    pub view: View,
}

impl Default for Document {
    fn default() -> Self {
        Self::from(Drawing::default())
    }
}

impl From<Drawing> for Document {
    fn from(drawing: Drawing) -> Self {
        Self { title: String::new(), notes: String::new(), diagrams: vec![drawing], view: View::default() }
    }
}

impl Document {
    /// The position of the diagram in view.
    #[doc(hidden)]
    pub fn current(&self) -> usize {
        self.view.diagram.min(self.diagrams.len().saturating_sub(1))
    }

    /// The diagram in view.
    #[doc(hidden)]
    pub fn drawing(&self) -> &Drawing {
        &self.diagrams[self.current()]
    }

    #[doc(hidden)]
    pub fn drawing_mut(&mut self) -> &mut Drawing {
        let current = self.current();
        &mut self.diagrams[current]
    }

    /// The position of the diagram with this name, or else with this number from 1.
    ///
    /// # Errors
    /// Lists the names if none fits, and refuses a name that several diagrams have.
    pub fn find_diagram(&self, name: &str) -> Result<usize, crate::Error> {
        let positions = 0..self.diagrams.len();
        let named: Vec<usize> = positions.clone().filter(|&n| self.diagrams[n].name == name).collect();
        let numbered = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let cause = match (&named[..], numbered.filter(|position| positions.contains(position))) {
            (&[position], _) | ([], Some(position)) => return Ok(position),
            ([], None) => {
                let names: Vec<String> = positions.map(|position| self.diagram_name(position)).collect();
                format!("there is no diagram \"{name}\"; the document has: {}", names.join(", "))
            }
            _ => format!("{} diagrams are named \"{name}\"; give a number instead", named.len()),
        };
        Err(crate::Error::new(cause))
    }

    /// The messages of the diagram in view, with its name if there are several diagrams.
    #[doc(hidden)]
    pub fn placed(&self, problems: &[crate::diagram::Problem]) -> impl Iterator<Item = String> {
        problems.iter().map(|problem| match self.diagrams.len() {
            1 => problem.message.clone(),
            _ => format!("diagram {}: {}", self.diagram_name(self.current()), problem.message),
        })
    }

    /// A diagram's name, or its number if it has none.
    #[doc(hidden)]
    pub fn diagram_name(&self, position: usize) -> String {
        match self.diagrams.get(position) {
            Some(drawing) if !drawing.name.is_empty() => drawing.name.clone(),
            _ => (position + 1).to_string(),
        }
    }
}

/// A diagram before it is checked. Empty strings stand for keys that were left out.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub struct Drawing {
    #[serde(skip_serializing_if = "is_default")]
    pub name: String,
    /// A rational number such as `-1/2`, by which the diagram counts in a sum.
    #[serde(skip_serializing_if = "is_default")]
    pub weight: String,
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
    #[serde(skip_serializing_if = "is_default")]
    pub field: Field,
    #[serde(skip_serializing_if = "is_default")]
    pub arrow: Arrow,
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
    /// A bare vertex's symbol, in place of g, λ or e.
    #[serde(skip_serializing_if = "is_default")]
    pub coupling: String,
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
        Self { kind, name: String::new(), coupling: String::new(), at: None }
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
    #[serde(skip_serializing_if = "is_default")]
    pub field: Field,
    #[serde(skip_serializing_if = "is_default")]
    pub instantaneous: bool,
    /// Keeps only the terms in which the line has this type.
    #[serde(skip_serializing_if = "is_default")]
    pub pin: Option<LineType>,
    /// How far the middle of the line lies to the left of the straight path from `from` to `to`.
    #[serde(skip_serializing_if = "is_default")]
    pub bend: Option<i32>,
    /// A tadpole's far point, relative to its vertex.
    #[serde(skip_serializing_if = "is_default")]
    pub tip: Option<Position>,
    /// Puts the momentum label on the other side.
    #[serde(skip_serializing_if = "is_default")]
    pub flip: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Field {
    #[default]
    Scalar,
    Fermion,
    Photon,
    Gluon,
    Ghost,
}

impl Field {
    pub const ALL: [Self; 5] = [Self::Scalar, Self::Fermion, Self::Photon, Self::Gluon, Self::Ghost];

    pub fn keyword(self) -> &'static str {
        ["scalar", "fermion", "photon", "gluon", "ghost"][self as usize]
    }

    /// Whether the line has an arrow, which must continue through every vertex.
    pub fn is_directed(self) -> bool {
        matches!(self, Self::Fermion | Self::Ghost)
    }

    pub fn is_gauge(self) -> bool {
        matches!(self, Self::Photon | Self::Gluon)
    }
}

/// The arrow of a fermion or ghost leg, seen from the diagram.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Arrow {
    #[default]
    In,
    Out,
}

/// A part of a drawing, by its position in its list.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Item {
    Leg(usize),
    Vertex(usize),
    Line(usize),
}

impl Drawing {
    /// The vertex that owns `index`.
    pub fn vertex_of(&self, index: &str) -> Option<usize> {
        self.vertices.iter().position(|vertex| vertex.indices().iter().any(|own| own == index))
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
