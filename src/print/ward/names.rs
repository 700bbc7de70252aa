//! One name and one leg order for each vertex function, so that like terms print alike.

use crate::physics::formula::{Expr, Function, FunctionLeg};
use crate::physics::keldysh::Word;
use crate::physics::ward::Part;
use std::collections::BTreeMap;
use std::rc::Rc;

/// A longer name would crowd the superscript that it stands in.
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
            let is_drawn_corrected =
                |&vertex: &usize| diagram.drawing.vertices[vertex].is_corrected();
            for vertex in diagram.corrected().filter(is_drawn_corrected) {
                let function = Function::of_vertex(diagram, vertex);
                drawn.entry(sorted(&function.legs)).or_insert(function);
            }
        }
        Self { drawn, positions: BTreeMap::new(), printed: Vec::new() }
    }

    /// The component `word` of the vertex with these legs.
    pub fn expr(&mut self, legs: &[FunctionLeg], word: Word, bare: bool) -> Expr {
        let position = self.position(legs, bare);
        let function = &self.printed[position];
        // The printed function may list the same legs in another order.
        let mut unused: Vec<(&FunctionLeg, bool)> = legs.iter().zip(word.marks()).collect();
        let label = |wanted| {
            let found = unused.iter().position(|(leg, _)| *leg == wanted);
            found.is_some_and(|at| unused.remove(at).1)
        };
        Expr::vertex(function, function.legs.iter().map(label).collect())
    }

    /// Where `printed` has the vertex with these legs. It is added when first asked for.
    fn position(&mut self, legs: &[FunctionLeg], bare: bool) -> usize {
        let key = (sorted(legs), bare);
        if let Some(&position) = self.positions.get(&key) {
            return position;
        }
        let function = match self.drawn.get(&key.0) {
            _ if bare => Function::named(BARE, legs.to_vec()),
            Some(drawn) => drawn.clone(),
            None => Function::named("", legs.to_vec()),
        };
        let position = self.add(function);
        self.positions.insert(key, position);
        position
    }

    /// Adds `function` under a tag that no other has: A, A′, A′′, A.3 and so on.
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
