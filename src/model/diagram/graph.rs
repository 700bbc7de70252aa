//! What is attached to what: a drawing with its indices resolved.

use super::partition::Partition;
use super::problem::Problem;
use crate::base::markup::plural;
use crate::model::document::{Arrow, Drawing, Item, VertexKind, limits};
use crate::model::theory::{self, Particle};

/// One leg of a vertex.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum End {
    /// An external leg.
    Leg(usize),
    /// The start of a line.
    From(usize),
    /// The finish of a line.
    To(usize),
}

impl End {
    pub fn item(self) -> Item {
        match self {
            Self::Leg(leg) => Item::Leg(leg),
            Self::From(line) | Self::To(line) => Item::Line(line),
        }
    }

    /// The line that it is an end of; `None` for an external leg.
    pub fn line(self) -> Option<usize> {
        match self {
            Self::Leg(_) => None,
            Self::From(line) | Self::To(line) => Some(line),
        }
    }

    /// The other end of the same line.
    pub fn opposite(self) -> Option<Self> {
        match self {
            Self::Leg(_) => None,
            Self::From(line) => Some(Self::To(line)),
            Self::To(line) => Some(Self::From(line)),
        }
    }

    #[expect(clippy::should_implement_trait, reason = "this is a Keldysh index, not a subscript")]
    pub fn index(self, drawing: &Drawing) -> &str {
        match self {
            Self::Leg(leg) => &drawing.legs[leg].index,
            Self::From(line) => &drawing.lines[line].from,
            Self::To(line) => &drawing.lines[line].to,
        }
    }

    pub fn field(self, drawing: &Drawing) -> &Particle {
        match self {
            Self::Leg(leg) => &drawing.legs[leg].field,
            Self::From(line) | Self::To(line) => &drawing.lines[line].field,
        }
    }

    /// The particle or antiparticle that comes into the vertex here.
    pub fn incoming_field(self, drawing: &Drawing) -> theory::Field {
        theory::Field::new(self.field(drawing).clone(), self.arrow(drawing) == Some(Arrow::Out))
    }

    /// See `Line::strands`.
    pub fn strand(self, drawing: &Drawing) -> u8 {
        match self {
            Self::Leg(leg) => drawing.legs[leg].strand,
            Self::From(line) => drawing.lines[line].strands[0],
            Self::To(line) => drawing.lines[line].strands[1],
        }
    }

    /// Whether the arrow points into the vertex or out of it; `None` if there is no arrow.
    pub fn arrow(self, drawing: &Drawing) -> Option<Arrow> {
        self.field(drawing).is_charged().then(|| match self {
            Self::Leg(leg) => drawing.legs[leg].arrow,
            Self::From(_) => Arrow::Out,
            Self::To(_) => Arrow::In,
        })
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Graph {
    /// The vertex of each external leg.
    pub legs: Vec<usize>,
    /// The `from` and `to` vertices of each line.
    pub lines: Vec<(usize, usize)>,
    /// The legs of each vertex; a corrected vertex's are in its leg order.
    pub ends: Vec<Vec<End>>,
}

impl Graph {
    pub fn new(drawing: &Drawing) -> Result<Self, Vec<Problem>> {
        let mut problems = over_limits(drawing);
        if !problems.is_empty() {
            return Err(problems);
        }
        let legs = drawing.legs.iter().enumerate().map(|(n, leg)| (End::Leg(n), &leg.index));
        let lines = drawing.lines.iter().enumerate();
        let attached: Vec<(End, &String)> = legs
            .chain(lines.flat_map(|(n, line)| [(End::From(n), &line.from), (End::To(n), &line.to)]))
            .collect();

        let mut vertex_of = |item: Item, index: &str| {
            drawing.vertex_of(index).unwrap_or_else(|| {
                let place = drawing.describe(item);
                problems.push(Problem::at(
                    [item],
                    format!("{place}: no vertex has the index \"{index}\""),
                ));
                0
            })
        };
        let legs = drawing
            .legs
            .iter()
            .enumerate()
            .map(|(n, leg)| vertex_of(Item::Leg(n), &leg.index))
            .collect();
        let lines = (drawing.lines.iter().enumerate())
            .map(|(n, line)| {
                (vertex_of(Item::Line(n), &line.from), vertex_of(Item::Line(n), &line.to))
            })
            .collect();

        let mut seen: Vec<&String> = Vec::new();
        let mut ends = vec![Vec::new(); drawing.vertices.len()];
        for (n, vertex) in drawing.vertices.iter().enumerate() {
            let mut report = |cause: String| {
                let place = drawing.describe(Item::Vertex(n));
                problems.push(Problem::at([Item::Vertex(n)], format!("{place}: {cause}")));
            };
            for index in vertex.indices() {
                let before = ends[n].len();
                ends[n].extend(
                    attached.iter().filter(|(_, name)| *name == index).map(|(end, _)| *end),
                );
                let count = ends[n].len() - before;
                if index.trim().is_empty() {
                    report("an index needs a name".into());
                } else if seen.contains(&index) {
                    report(format!(
                        "the index \"{index}\" is repeated; each index belongs to one vertex, once"
                    ));
                } else if vertex.is_corrected() && count != 1 {
                    let rule = "each index of a corrected vertex takes exactly one";
                    report(format!(
                        "the index \"{index}\" has {count} lines or legs on it; {rule}"
                    ));
                }
                seen.push(index);
            }
        }
        if problems.is_empty() { Ok(Self { legs, lines, ends }) } else { Err(problems) }
    }

    pub fn vertex_at(&self, end: End) -> usize {
        match end {
            End::Leg(leg) => self.legs[leg],
            End::From(line) => self.lines[line].0,
            End::To(line) => self.lines[line].1,
        }
    }

    /// The connected pieces that remain when the line `without` is cut.
    pub fn pieces(&self, without: Option<usize>) -> Partition {
        let mut pieces = Partition::new(self.ends.len());
        for (line, &(from, to)) in self.lines.iter().enumerate() {
            if Some(line) != without {
                pieces.join(from, to);
            }
        }
        pieces
    }

    /// The number of independent loops, in all pieces together.
    pub fn loop_count(&self) -> usize {
        let mut pieces = Partition::new(self.ends.len());
        self.lines.iter().filter(|&&(from, to)| !pieces.join(from, to)).count()
    }

    /// One problem for each piece that is not joined to the largest.
    pub(super) fn loose_pieces(&self, drawing: &Drawing) -> Vec<Problem> {
        let pieces = self.pieces(None);
        let vertices = 0..self.ends.len();
        let members =
            |root: usize| vertices.clone().filter(|&v| pieces.root(v) == root).collect::<Vec<_>>();
        let size = |root: usize| members(root).iter().map(|&v| self.ends[v].len()).sum::<usize>();
        let roots: Vec<usize> = vertices.clone().filter(|&v| pieces.root(v) == v).collect();
        let main = roots.iter().rev().max_by_key(|&&root| size(root));
        let loose = roots.iter().filter(|&root| Some(root) != main || self.ends[*root].is_empty());
        loose
            .map(|&root| {
                let cause = if self.ends[root].is_empty() {
                    "is a loose piece with nothing attached; draw a line to it or delete it"
                } else {
                    "is on a loose piece, not connected to the rest; join it with a line or \
                     delete it"
                };
                let message = format!("{} {cause}", drawing.describe(Item::Vertex(root)));
                Problem::at(members(root).into_iter().map(Item::Vertex), message)
            })
            .collect()
    }
}

fn over_limits(drawing: &Drawing) -> Vec<Problem> {
    let widest = drawing.vertices.iter().map(|vertex| match &vertex.kind {
        VertexKind::Corrected(indices) => indices.len(),
        VertexKind::Bare(_) => 0,
    });
    let sizes = [
        (plural(drawing.lines.len(), "line"), drawing.lines.len(), limits::LINES),
        (plural(drawing.legs.len(), "external leg"), drawing.legs.len(), limits::LEGS),
        (format!("{} vertices", drawing.vertices.len()), drawing.vertices.len(), limits::VERTICES),
        (
            "a corrected vertex with too many legs".into(),
            widest.max().unwrap_or(0),
            limits::CORRECTED_LEGS,
        ),
    ];
    (sizes.into_iter().filter(|(_, size, limit)| size > limit))
        .map(|(what, _, limit)| {
            Problem::at([], format!("the diagram has {what}; the limit is {limit}"))
        })
        .collect()
}
