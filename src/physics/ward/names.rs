//! One name and one leg order for each vertex function, so that like terms print alike.

use super::part::Part;
use crate::physics::formula::{Expr, Function, FunctionLeg};
use crate::physics::keldysh::Word;
use std::collections::BTreeMap;
use std::rc::Rc;

const LONGEST_TAG: usize = 12;
/// The name of a bare vertex on the photon, which is written like a corrected one.
const BARE: &str = "bare";

pub struct Names {
    /// By their legs in sorted order, as they were first drawn.
    drawn: BTreeMap<Vec<FunctionLeg>, Function>,
    /// The positions in `printed`, by sorted legs and by whether the vertex is bare.
    positions: BTreeMap<(Vec<FunctionLeg>, bool), usize>,
    pub printed: Vec<Rc<Function>>,
}

impl Names {
    pub fn new(parts: &[Part]) -> Self {
        let mut drawn = BTreeMap::new();
        for Part { diagram, .. } in parts {
            for vertex in
                diagram.corrected().filter(|&v| diagram.drawing.vertices[v].is_corrected())
            {
                let function = Function::of_vertex(diagram, vertex);
                drawn.entry(sorted(&function.legs)).or_insert(function);
            }
        }
        Self { drawn, positions: BTreeMap::new(), printed: Vec::new() }
    }

    /// The component `word` of the vertex with these legs.
    pub fn expr(&mut self, legs: &[FunctionLeg], word: Word, bare: bool) -> Expr {
        let key = (sorted(legs), bare);
        let position =
            self.positions.get(&key).copied().unwrap_or_else(|| {
                let drawn = self.drawn.get(&key.0).filter(|_| !bare).cloned();
                self.add(drawn.unwrap_or_else(|| {
                    Function::named(if bare { BARE } else { "" }, legs.to_vec())
                }))
            });
        self.positions.insert(key, position);
        let function = &self.printed[position];
        let mut labelled: Vec<(&FunctionLeg, bool)> = legs.iter().zip(word.marks()).collect();
        let label = |leg| {
            labelled.iter().position(|(own, _)| *own == leg).is_some_and(|at| labelled.remove(at).1)
        };
        Expr::vertex(function, function.legs.iter().map(label).collect())
    }

    fn add(&mut self, mut function: Function) -> usize {
        let name: String = function.name.chars().take(LONGEST_TAG).collect();
        let candidate = |attempt: usize| match attempt {
            _ if name.is_empty() => (attempt + 1).to_string(),
            0..=2 => format!("{name}{}", "′".repeat(attempt)),
            _ => format!("{name}.{attempt}"),
        };
        let is_free = |tag: &String| self.printed.iter().all(|other| other.tag != *tag);
        // Starting past the namesakes keeps the search short when there are many.
        let namesakes = self.printed.iter().filter(|other| other.name == function.name).count();
        function.tag = (namesakes..).map(candidate).find(is_free).unwrap_or_default();
        self.printed.push(Rc::new(function));
        self.printed.len() - 1
    }
}

fn sorted(legs: &[FunctionLeg]) -> Vec<FunctionLeg> {
    let mut legs = legs.to_vec();
    legs.sort_unstable();
    legs
}
