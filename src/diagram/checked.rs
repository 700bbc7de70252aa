//! A drawing that passed every check. The contraction takes only these, and so cannot fail.

use super::name::plain_form;
use super::{End, Graph, Momenta, Name, Problem, flow, routing};
use crate::document::{Drawing, Field, Item, limits};

pub type Rational = num_rational::Ratio<i128>;

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Diagram {
    pub drawing: Drawing,
    pub graph: Graph,
    pub momenta: Momenta,
    /// For each vertex, its coupling if it is bare.
    pub couplings: Vec<Option<Name>>,
    pub weight: Rational,
}

impl Diagram {
    /// Checks `drawing`, and lists every mistake that can be told apart.
    pub fn new(drawing: &Drawing) -> Result<Self, Vec<Problem>> {
        let graph = Graph::new(drawing)?;
        if drawing.vertices.is_empty() {
            return Err(vec![Problem::at([], "the diagram is empty".into())]);
        }
        let mut problems = graph.loose_pieces(drawing);
        let mut momenta = Momenta::default();
        if problems.is_empty() {
            routing::route(drawing, &graph).map_or_else(|found| problems = found, |routed| momenta = routed);
        }
        problems.extend(flow::broken_arrows(drawing, &graph));
        let mut couplings = Vec::new();
        for (n, vertex) in drawing.vertices.iter().enumerate() {
            couplings.push(match vertex.coupling.trim() {
                _ if vertex.is_corrected() => None,
                "" => Some(usual_coupling(drawing, &graph.ends[n])),
                typed => Name::parse(typed)
                    .map_err(|cause| {
                        let place = drawing.describe(Item::Vertex(n));
                        let message = format!("{place}: cannot read the coupling \"{typed}\": {cause}");
                        problems.push(Problem::at([Item::Vertex(n)], message));
                    })
                    .ok(),
            });
        }
        let weight = parse_weight(&drawing.weight).map_err(|cause| problems.push(Problem::at([], cause)));
        match weight {
            Ok(weight) if problems.is_empty() => {
                Ok(Self { drawing: drawing.clone(), graph, momenta, couplings, weight })
            }
            _ => Err(problems),
        }
    }

    pub fn is_corrected(&self, vertex: usize) -> bool {
        self.couplings[vertex].is_none()
    }

    pub fn has_instantaneous_line(&self) -> bool {
        self.drawing.lines.iter().any(|line| line.instantaneous)
    }

    /// The corrected vertices, in the document's order.
    pub fn corrected(&self) -> impl Iterator<Item = usize> {
        (0..self.couplings.len()).filter(|&vertex| self.is_corrected(vertex))
    }
}

fn usual_coupling(drawing: &Drawing, ends: &[End]) -> Name {
    let count = |field: Field| ends.iter().filter(|end| end.field(drawing) == field).count();
    match ends.len() {
        3 if count(Field::Fermion) == 2 && count(Field::Photon) == 1 => Name::new("e", ""),
        3 => Name::new("g", ""),
        4 => Name::new("λ", ""),
        legs => Name::new("g", &legs.to_string()),
    }
}

/// Reads `2`, `-1/2` or `0.25`. Empty text is 1.
pub fn parse_weight(text: &str) -> Result<Rational, String> {
    let plain: String = text.trim().chars().map(plain_form).collect();
    let integer = |digits: &str| {
        let value = digits.trim().parse::<i64>().ok()?;
        (-limits::WEIGHT..=limits::WEIGHT).contains(&value).then_some(i128::from(value))
    };
    let parts = match (plain.split_once('/'), plain.split_once('.')) {
        _ if plain.is_empty() => Some((1, 1)),
        (Some((above, below)), _) => integer(above).zip(integer(below)),
        (_, Some((whole, decimals))) if decimals.bytes().all(|c| c.is_ascii_digit()) => {
            integer(&format!("{whole}{decimals}")).zip(integer(&format!("1{}", "0".repeat(decimals.len()))))
        }
        _ => integer(&plain).zip(Some(1)),
    };
    match parts {
        Some((above, below)) if below != 0 => Ok(Rational::new(above, below)),
        _ => Err(format!(
            "cannot read the weight \"{text}\": write a whole number or a fraction such as -1/2, with parts up to {}",
            limits::WEIGHT
        )),
    }
}
