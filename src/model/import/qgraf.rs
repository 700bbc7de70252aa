//! QGRAF's diagrams as a document.

use super::particles::Particles;
use super::qgraf_syntax::{Entry, Slot, parse};
use crate::model::diagram::{Diagram, Momentum, Rational, automorphisms};
use crate::model::document::{
    Arrow, Document, Drawing, Leg, Line, Vertex, VertexKind, index_name, limits,
};
use num_traits::{One, Signed};
use std::collections::BTreeMap;

/// A slot, and the vertex that it is on.
type End<'a> = (usize, &'a Slot);

struct Wired<'a> {
    /// The incoming ones, and then the outgoing ones.
    legs: Vec<End<'a>>,
    lines: Vec<[End<'a>; 2]>,
}

pub fn read(text: &str) -> Result<Document, String> {
    let listing = parse(text)?;
    let blame = |entry: &Entry, cause: String| format!("line {}: {cause}", entry.line);
    let wire = |entry| wired(entry, listing.shares_indices).map_err(|cause| blame(entry, cause));
    let all: Vec<Wired> = listing.entries.iter().map(wire).collect::<Result<_, _>>()?;
    let pairs: Vec<[String; 2]> = all
        .iter()
        .flat_map(|own| &own.lines)
        .map(|ends| ends.map(|(_, slot)| slot.name.clone()))
        .collect();
    let on_legs: Vec<String> =
        all.iter().flat_map(|own| &own.legs).map(|(_, slot)| slot.name.clone()).collect();
    let particles = Particles::guess(&pairs, &on_legs, !listing.shares_indices)
        .map_err(|cause| blame(&listing.entries[0], cause))?;

    let mut document = Document::blank(particles.theory.clone());
    let (mut rerouted, mut disagreeing) = (Vec::new(), Vec::new());
    document.diagrams.clear();
    for (number, (entry, wired)) in (1..).zip(listing.entries.iter().zip(&all)) {
        let mut drawing =
            Drawing { name: format!("d{number}"), ..drawing(entry, wired, &particles) };
        let typed = with_momenta(drawing.clone(), wired, &particles)
            .filter(|own| Diagram::new(own, &document.theory).is_ok());
        let has_momenta = wired.legs.iter().any(|(_, slot)| !slot.momentum.is_empty());
        rerouted.extend((has_momenta && typed.is_none()).then(|| drawing.name.clone()));
        drawing = typed.unwrap_or(drawing);
        match Diagram::new(&drawing, &document.theory)
            .ok()
            .and_then(|diagram| weight(&diagram, entry.factor))
        {
            Some(weight) => {
                drawing.weight = if weight.is_one() { String::new() } else { weight.to_string() }
            }
            None => disagreeing.push(format!("{} ({})", drawing.name, entry.factor)),
        }
        document.diagrams.push(drawing);
    }
    let mut notes = vec![format!(
        "Imported from QGRAF, whose output doesn't say what the particles are. The guess: {}. Change it under Particles.",
        particles.guesses()
    )];
    notes.push(match &disagreeing[..] {
        [] => "QGRAF's signs and symmetry factors agree with Keldraw's own, and are applied once.".into(),
        _ => format!(
            "**QGRAF's factor differs from Keldraw's** for {}. Keldraw's is used. A wrong guess of a fermion is the likely cause.",
            disagreeing.join(", ")
        ),
    });
    notes.extend((!rerouted.is_empty()).then(|| {
        format!(
            "The momenta of {} are not conserved, so they were routed anew.",
            rerouted.join(", ")
        )
    }));
    (document.title, document.notes) = ("Diagrams from QGRAF".into(), notes.join("\n\n"));
    document.view.summed = document.diagrams.len() > 1;
    Ok(document)
}

fn wired(entry: &Entry, shares_indices: bool) -> Result<Wired<'_>, String> {
    let mut by_index: BTreeMap<i64, Vec<End>> = BTreeMap::new();
    for (vertex, slot) in entry
        .vertices
        .iter()
        .enumerate()
        .flat_map(|(vertex, slots)| slots.iter().map(move |slot| (vertex, slot)))
    {
        let key =
            if shares_indices || slot.index < 0 { slot.index } else { slot.index + slot.index % 2 };
        by_index.entry(key).or_default().push((vertex, slot));
    }
    let (mut legs, mut lines) = (Vec::new(), Vec::new());
    for (index, mut ends) in by_index {
        ends.sort_by_key(|(_, slot)| slot.index);
        match ends[..] {
            [leg] if index < 0 => legs.push(leg),
            [first, second] if index > 0 && (shares_indices || first.1.index != second.1.index) => {
                lines.push([first, second])
            }
            _ => {
                return Err(format!(
                    "the index {} of this diagram is on no single leg, and joins no two vertices",
                    ends[0].1.index
                ));
            }
        }
    }
    legs.sort_by_key(|(_, slot)| (slot.index % 2 == 0, -slot.index));
    match (entry.vertices.len(), legs.len(), lines.len()) {
        (0, ..) => Err("this diagram has no vertex".into()),
        (..=limits::VERTICES, ..=limits::LEGS, ..=limits::LINES) => Ok(Wired { legs, lines }),
        _ => Err(format!(
            "this diagram is too large; the limits are {} lines and {} legs",
            limits::LINES,
            limits::LEGS
        )),
    }
}

/// A line's arrow leaves the vertex that takes in its antiparticle.
fn oriented<'a>([first, second]: [End<'a>; 2], particles: &Particles) -> [End<'a>; 2] {
    let is_anti = |end: End| particles.field(&end.1.name).is_some_and(|field| field.anti);
    if is_anti(first) { [first, second] } else { [second, first] }
}

fn drawing(entry: &Entry, wired: &Wired, particles: &Particles) -> Drawing {
    let particle =
        |slot: &Slot| particles.field(&slot.name).map(|field| field.particle).unwrap_or_default();
    let leg = |&(vertex, slot): &End| {
        let is_anti = particles.field(&slot.name).is_some_and(|field| field.anti);
        Leg {
            index: index_name(vertex),
            field: particle(slot),
            arrow: if is_anti { Arrow::Out } else { Arrow::In },
            ..Leg::default()
        }
    };
    let line = |&ends: &[End; 2]| {
        let [from, to] = oriented(ends, particles);
        Line {
            from: index_name(from.0),
            to: index_name(to.0),
            field: particle(to.1),
            ..Line::default()
        }
    };
    Drawing {
        loops_from_k: true,
        legs: wired.legs.iter().map(leg).collect(),
        vertices: (0..entry.vertices.len())
            .map(|n| Vertex::new(VertexKind::Bare(index_name(n))))
            .collect(),
        lines: wired.lines.iter().map(line).collect(),
        ..Drawing::default()
    }
}

/// QGRAF names every leg's momentum, so the last one is replaced by what conservation makes it.
fn with_momenta(mut drawing: Drawing, wired: &Wired, particles: &Particles) -> Option<Drawing> {
    let read = |(_, slot): End| Momentum::parse(&slot.momentum).ok();
    let legs: Vec<Momentum> = wired.legs.iter().map(|&end| read(end)).collect::<Option<_>>()?;
    let total = legs.iter().fold(Momentum::default(), |sum, leg| &sum + leg);
    let last =
        legs.last().and_then(|leg| leg.names().next()).filter(|name| total.factor(name).abs() == 1);
    let conserved = |momentum: &Momentum| {
        momentum
            .plus(last.map_or(0, |name| -momentum.factor(name) * total.factor(name)), &total)
            .to_string()
    };
    drawing
        .legs
        .iter_mut()
        .zip(&legs)
        .for_each(|(leg, momentum)| leg.momentum = conserved(momentum));
    for (line, &ends) in drawing.lines.iter_mut().zip(&wired.lines) {
        line.momentum = conserved(&read(oriented(ends, particles)[1])?);
    }
    Some(drawing)
}

/// What is left of QGRAF's factor after Keldraw's own: 1, or the sign of exchanging external fermions.
/// `None` if the two disagree.
fn weight(diagram: &Diagram, factor: Rational) -> Option<Rational> {
    let sign = if diagram.paths.closed().count().is_multiple_of(2) { 1 } else { -1 };
    let own = Rational::new(sign, automorphisms(diagram)?.into());
    let can_exchange =
        diagram.drawing.legs.iter().filter(|leg| leg.field.anticommutes()).count() > 2;
    (factor == own || can_exchange && factor == -own).then(|| factor.signum() * own.signum())
}
