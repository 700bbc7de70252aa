//! Corrected vertices as functions of their momenta.

use crate::model::diagram::{Diagram, End, Momentum};
use crate::model::document::Arrow;
use crate::model::theory::Particle;
use std::rc::Rc;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct FunctionLeg {
    pub field: Particle,
    pub arrow: Option<Arrow>,
    /// Incoming.
    pub momentum: Momentum,
}

/// A corrected vertex, or a whole diagram seen from outside.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Function {
    /// The user's name for it; may be empty.
    pub name: String,
    /// The superscript that tells it from others with the same letter; may be empty.
    pub tag: String,
    pub legs: Vec<FunctionLeg>,
}

impl Function {
    pub fn named(name: &str, legs: Vec<FunctionLeg>) -> Self {
        Self { name: name.trim().into(), tag: name.trim().into(), legs }
    }

    pub fn of_vertex(diagram: &Diagram, vertex: usize) -> Self {
        let legs = diagram.labelled_ends(vertex).iter().map(|&end| leg_at(diagram, end));
        Self::named(&diagram.drawing.vertices[vertex].name, legs.collect())
    }

    pub fn of_diagram(diagram: &Diagram) -> Self {
        Self::named(
            "",
            (0..diagram.graph.legs.len()).map(|leg| leg_at(diagram, End::Leg(leg))).collect(),
        )
    }

    /// Whether its legs have the same particles and arrows as those of `other`.
    pub fn has_fields_of(&self, other: &Self) -> bool {
        let mut pairs = self.legs.iter().zip(&other.legs);
        self.legs.len() == other.legs.len()
            && pairs.all(|(leg, other)| leg.field == other.field && leg.arrow == other.arrow)
    }

    /// Its name in the paper. Functions with one letter need tags to be told apart.
    pub fn letter(&self) -> &'static str {
        match &self.legs[..] {
            [first, _] if first.field.is_fermion() || first.field.is_nonrelativistic() => "Σ",
            [_, _] => "Π",
            [_, _, _, _] => "M",
            _ => "Γ",
        }
    }
}

fn leg_at(diagram: &Diagram, end: End) -> FunctionLeg {
    let drawing = &diagram.drawing;
    FunctionLeg {
        field: end.field(drawing).clone(),
        arrow: end.arrow(drawing),
        momentum: diagram.momenta.incoming(end),
    }
}

/// The functions of a formula, tagged so that different ones never print alike.
#[derive(Debug, Clone, Default)]
pub struct Functions(Vec<Rc<Function>>);

impl Functions {
    pub fn new(functions: Vec<Function>) -> Self {
        let mut distinct: Vec<Function> = Vec::new();
        for function in functions {
            if !distinct.contains(&function) {
                distinct.push(function);
            }
        }
        let mut tagged: Vec<Rc<Function>> = Vec::new();
        for function in &distinct {
            let letter = function.letter();
            let alike = || distinct.iter().filter(|other| other.letter() == letter);
            let is_taken = |tag: &String| {
                tagged.iter().any(|other| other.letter() == letter && other.tag == *tag)
                    || (*tag != function.name && alike().any(|other| other.name == *tag))
            };
            let candidate = |attempt: usize| match function.name.as_str() {
                "" if alike().count() == 1 => String::new(),
                "" => (attempt + 1).to_string(),
                name => format!("{name}{}", "′".repeat(attempt)),
            };
            let tag = (0..).map(candidate).find(|tag| !is_taken(tag)).unwrap_or_default();
            tagged.push(Rc::new(Function { tag, ..function.clone() }));
        }
        Self(tagged)
    }

    /// The corrected vertices of these diagrams.
    pub fn of(diagrams: &[&Diagram]) -> Self {
        let vertices = diagrams.iter().flat_map(|diagram| {
            diagram.corrected().map(|vertex| Function::of_vertex(diagram, vertex))
        });
        Self::new(vertices.collect())
    }

    /// The tagged form of `function`.
    pub fn find(&self, function: Function) -> Rc<Function> {
        let known =
            self.0.iter().find(|known| known.name == function.name && known.legs == function.legs);
        known.cloned().unwrap_or_else(|| Rc::new(function))
    }

    pub fn iter(&self) -> impl Iterator<Item = &Rc<Function>> {
        self.0.iter()
    }
}
