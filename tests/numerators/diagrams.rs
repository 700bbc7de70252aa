//! Generated diagrams to test on.

use crate::seeded::Random;
use keldraw::internal::model::diagram::Diagram;
use keldraw::internal::model::generate::Request;
use keldraw::internal::model::theory::{Theory, preset};
use keldraw::{Document, Selection};
use serde_json::{Value, json};

/// A preset's keyword, or the particles and interactions of a file.
pub fn theory(source: impl Into<Value>) -> Theory {
    let mut source = source.into();
    if let Some(keyword) = source.as_str() {
        return preset(keyword).unwrap();
    }
    source["version"] = json!(3);
    source["diagrams"] = json!([{}]);
    Document::read(source.to_string().as_bytes()).unwrap().theory
}

pub fn generated(theory: &Theory, legs: &str, loops: usize) -> Vec<Diagram> {
    selected(theory, legs, loops, Selection::default())
}

pub fn selected(theory: &Theory, legs: &str, loops: usize, selection: Selection) -> Vec<Diagram> {
    let mut request = Request::new(theory.clone(), theory.fields(legs).unwrap(), loops);
    request.scope.selection = selection;
    let drawings = request.drawings(&mut |_| true).unwrap();
    drawings.iter().map(|drawing| Diagram::new(drawing, theory).unwrap()).collect()
}

/// The same diagram with its lines in another order, and some that have no arrow turned round.
pub fn redrawn(diagram: &Diagram, random: &mut Random) -> Diagram {
    let mut drawing = diagram.drawing.clone();
    random.shuffle(&mut drawing.lines);
    random.shuffle(&mut drawing.vertices);
    for line in &mut drawing.lines {
        line.momentum.clear();
        if !line.field.is_charged() && random.one_in(2) {
            std::mem::swap(&mut line.from, &mut line.to);
            line.strands.reverse();
        }
    }
    Diagram::new(&drawing, &diagram.theory).unwrap()
}
