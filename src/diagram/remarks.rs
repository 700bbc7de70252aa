//! What is unusual about a diagram, without being a mistake.

use super::symmetry::automorphisms_by_name;
use super::{Diagram, End, Momentum, Rational};
use crate::document::Item;

pub fn remarks(diagram: &Diagram) -> Vec<String> {
    let Diagram { drawing, graph, momenta, .. } = diagram;
    let mut remarks = Vec::new();
    if graph.legs.is_empty() {
        remarks.push("There are no external legs yet, so this is a vacuum diagram.".into());
    }
    let is_starved =
        |&leg: &usize| drawing.legs[leg].momentum.trim().is_empty() && momenta.legs[leg].is_zero();
    if let Some(leg) = (0..graph.legs.len()).find(is_starved).filter(|_| graph.legs.len() > 1) {
        remarks.push(format!(
            "Leg {} carries no momentum, because the typed momenta leave none for it. Clear one of them to free it.",
            leg + 1
        ));
    }
    let (mut reducible, mut stalk) = (None, None);
    for (line, &(from, to)) in graph.lines.iter().enumerate().rev() {
        let pieces = graph.pieces(Some(line));
        let has_leg = |side: usize| graph.legs.iter().any(|&vertex| pieces.root(vertex) == pieces.root(side));
        if pieces.root(from) != pieces.root(to) && !graph.legs.is_empty() {
            let kind = if has_leg(from) && has_leg(to) { &mut reducible } else { &mut stalk };
            *kind = Some(drawing.describe(Item::Line(line)));
        }
    }
    if let Some(line) = reducible {
        remarks.push(format!(
            "The diagram is reducible: cutting {line} splits it. 1PI functions leave such diagrams out."
        ));
    }
    if let Some(line) = stalk {
        remarks.push(format!(
            "No momentum flows through {line}: it is the stalk of a tadpole, which is usually left out."
        ));
    }
    for (vertex, ends) in graph.ends.iter().enumerate() {
        if !diagram.is_corrected(vertex)
            && matches!(ends[..], [End::From(_) | End::To(_)])
            && !graph.legs.is_empty()
        {
            remarks.push(format!(
                "Only one line ends at {}, so it acts as a source.",
                drawing.describe(Item::Vertex(vertex))
            ));
        }
    }
    if let Some(count) = automorphisms_by_name(diagram) {
        remarks.push(format!(
            "The symmetry factor exchanges corrected vertices with different names, as they are one function at \
             different momenta. If you mean different functions, it is {} instead.",
            Rational::new(1, count.into())
        ));
    }
    if !momenta.loops.iter().eq(&momenta.loop_names().into_iter().map(Momentum::from).collect::<Vec<_>>()) {
        remarks.push("The loop names carry factors, so the measure is written in the lines' own momenta, which need no Jacobian.".into());
    }
    remarks
}
