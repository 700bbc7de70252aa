//! A drawing in words, for screen readers.

use crate::base::markup::plural;
use crate::model::diagram::Graph;
use crate::model::document::Drawing;
use crate::model::theory::Particle;

/// "Diagram with 2 external legs, 2 bare vertices, 3 scalar lines and 2 loops."
pub fn summary(drawing: &Drawing) -> String {
    let mut parts = Vec::new();
    if !drawing.legs.is_empty() {
        parts.push(plural(drawing.legs.len(), "external leg"));
    }
    for (kind, corrected) in [("bare", false), ("corrected", true)] {
        match drawing.vertices.iter().filter(|vertex| vertex.is_corrected() == corrected).count() {
            0 => {}
            1 => parts.push(format!("1 {kind} vertex")),
            count => parts.push(format!("{count} {kind} vertices")),
        }
    }
    let mut fields: Vec<&Particle> = Vec::new();
    drawing
        .lines
        .iter()
        .for_each(|line| fields.extend((!fields.contains(&&line.field)).then_some(&line.field)));
    for field in fields {
        let count = drawing.lines.iter().filter(|line| &line.field == field).count();
        parts.push(plural(count, &format!("{} line", field.name())));
    }
    if let Ok(loops @ 1..) = Graph::new(drawing).map(|graph| graph.loop_count()) {
        parts.push(plural(loops, "loop"));
    }
    match parts.split_last() {
        None => "Diagram with nothing drawn yet.".into(),
        Some((only, [])) => format!("Diagram with {only}."),
        Some((last, rest)) => format!("Diagram with {} and {last}.", rest.join(", ")),
    }
}
