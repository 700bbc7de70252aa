//! What is unusual about a diagram, without being a mistake.

use super::symmetry::automorphisms_by_name;
use super::{Diagram, End, Momentum, Rational, charge};
use crate::model::document::{Arrow, Item};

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
        let has_leg =
            |side: usize| graph.legs.iter().any(|&vertex| pieces.root(vertex) == pieces.root(side));
        let is_hartree_line = || diagram.binds(line) && has_leg(from) != has_leg(to);
        if pieces.root(from) != pieces.root(to) && !is_hartree_line() && !graph.legs.is_empty() {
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
    remarks.extend(
        graph
            .ends
            .iter()
            .enumerate()
            .filter_map(|(vertex, ends)| odd_vertex(diagram, vertex, ends)),
    );
    remarks.extend(idle_arrow(diagram));
    if let Some(count) = automorphisms_by_name(diagram) {
        remarks.push(format!(
            "The symmetry factor exchanges corrected vertices with different names, as they are one function at \
             different momenta. If you mean different functions, it is {} instead.",
            Rational::new(1, count.into())
        ));
    }
    if !momenta.loops.iter().eq(&momenta
        .loop_names()
        .into_iter()
        .map(Momentum::from)
        .collect::<Vec<_>>())
    {
        remarks.push("The loop names carry factors, so the measure is written in the lines' own momenta, which need no Jacobian.".into());
    }
    remarks
}

/// A vertex that breaks a charge, that the theory lacks, or that may be a slip of the hand.
fn odd_vertex(diagram: &Diagram, vertex: usize, ends: &[End]) -> Option<String> {
    let Diagram { drawing, theory, .. } = diagram;
    let fields = charge::fields(drawing, ends);
    let place = drawing.describe(Item::Vertex(vertex));
    let joined = || fields.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
    let is_unlisted = !diagram.is_corrected(vertex) && theory.interaction(&fields).is_none();
    if !charge::conserves_charges(theory, &fields) {
        Some(format!(
            "Charge is not conserved at {place}, which turns one particle into another ({}). If that is meant, \
             add it to the theory's interactions.",
            joined()
        ))
    } else if is_unlisted && ends.len() == 2 {
        Some(format!(
            "Only two lines meet at {place}, so it is an insertion with a coupling of its own. If you meant one \
             unbroken line, delete that vertex."
        ))
    } else if is_unlisted && !theory.interactions.is_empty() {
        Some(format!("The theory has no interaction like {place}, which joins {}.", joined()))
    } else {
        None
    }
}

/// Version 1 took an arrow on any leg.
fn idle_arrow(diagram: &Diagram) -> Option<String> {
    let legs = &diagram.drawing.legs;
    let leg = legs.iter().position(|leg| leg.arrow == Arrow::Out && !leg.field.is_charged())?;
    Some(format!(
        "The arrow on leg {} has no effect: its {} is one real field, which is its own antiparticle. For a charged \
         one, declare it under Particles, or in the file's \"particles\", with \"charged\" on.",
        leg + 1,
        legs[leg].field.name()
    ))
}

/// Where the chemical potentials rule out equilibrium, as a clause.
pub fn mu_imbalance(diagram: &Diagram) -> Option<String> {
    let (vertex, excess) = diagram.unbalanced_mu()?;
    let place = diagram.drawing.describe(Item::Vertex(vertex));
    Some(format!(
        "the chemical potentials don't balance at {place}, where they add up to {excess} and not to 0"
    ))
}
