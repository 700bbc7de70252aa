//! QGRAF's diagrams as a document.

use super::correction::Correction;
use super::factors::factors;
use super::fermions::{Witness, fermions};
use super::listing::{self, End, Entry};
use super::review::{self, NO_FACTOR, abridged};
use super::species::Zoo;
use crate::model::diagram::{self, Graph, Momentum, Paths, conserves_momenta};
use crate::model::document::{Arrow, Document, Drawing, Leg, Line, Vertex, VertexKind, index_name};
use crate::model::import::error::ImportError;
use crate::model::theory::{Particle, Theory};
use num_traits::Signed;

pub fn read(text: &str, corrections: &[Correction]) -> Result<Document, ImportError> {
    let listing = listing::parse(text)?;
    let factors = factors(&listing);
    let zoo = Zoo::of(&listing, corrections)?;
    let both_ways =
        zoo.species.iter().map(|species| Ok([species.particle(false)?, species.particle(true)?]));
    let both_ways: Vec<[Particle; 2]> = both_ways.collect::<Result<_, ImportError>>()?;

    let bosons: Vec<Particle> = both_ways.iter().map(|[boson, _]| boson.clone()).collect();
    let witness = |(n, entry): (usize, &Entry)| {
        let drawing = drawing(entry, &zoo, &bosons);
        let ends = entry.legs.iter().chain(entry.lines.iter().map(|[first, _]| first));
        Some(Witness {
            graph: Graph::new(&drawing).ok()?,
            species: ends.map(|end| zoo.position(&end.slot.name)).collect::<Option<_>>()?,
            is_negative: factors.as_ref().map(|factors| factors[n].is_negative()),
            drawing,
        })
    };
    let witnesses = listing.entries.iter().enumerate().filter_map(witness).collect();
    let mut theory = Theory::default();
    for (ways, is_fermion) in both_ways.iter().zip(fermions(&zoo.species, &both_ways, witnesses)) {
        let particle = &ways[usize::from(is_fermion)];
        theory
            .check_new(particle)
            .map_err(|cause| ImportError::Particle(particle.name().into(), cause))?;
        theory.particles.push(particle.clone());
    }

    let mut diagrams = Vec::new();
    let mut rerouted = Vec::new();
    for (n, entry) in listing.entries.iter().enumerate() {
        let mut drawing = drawing(entry, &zoo, &theory.particles);
        drawing.name = format!("d{}", n + 1);
        drawing.qgraf_factor =
            factors.as_ref().map_or(NO_FACTOR.into(), |factors| factors[n].to_string());
        for leg in drawing.legs.iter_mut().filter(|leg| !leg.field.is_charged()) {
            leg.arrow = Arrow::In;
        }
        number_strands(&mut drawing, entry, &zoo);
        match with_momenta(drawing.clone(), entry, &zoo).filter(conserves_momenta) {
            Some(typed) => drawing = typed,
            None if entry.ends().all(|end| end.slot.momentum.is_empty()) => {}
            None => rerouted.push(drawing.name.clone()),
        }
        diagrams.push(drawing);
    }
    let mut document = Document::blank(theory);
    document.title = "Diagrams from QGRAF".into();
    document.view.summed = diagrams.len() > 1;
    document.diagrams = diagrams;
    if !rerouted.is_empty() {
        let names = abridged(&rerouted);
        document.notes =
            format!("The momenta of {names} are not conserved, so they were routed anew.");
    }
    review::first(&mut document);
    Ok(document)
}

fn is_anti(end: &End, zoo: &Zoo) -> bool {
    zoo.position(&end.slot.name).is_some_and(|n| zoo.species[n].is_anti(&end.slot.name))
}

/// A line's arrow leaves the vertex that takes in its antiparticle.
fn oriented<'a>([first, second]: &'a [End; 2], zoo: &Zoo) -> [&'a End; 2] {
    if is_anti(first, zoo) { [first, second] } else { [second, first] }
}

/// `particles` has one for each species.
fn drawing(entry: &Entry, zoo: &Zoo, particles: &[Particle]) -> Drawing {
    let particle =
        |end: &End| zoo.position(&end.slot.name).map(|n| particles[n].clone()).unwrap_or_default();
    let leg = |end: &End| Leg {
        index: index_name(end.vertex),
        field: particle(end),
        arrow: if is_anti(end, zoo) { Arrow::Out } else { Arrow::In },
        ..Leg::default()
    };
    let line = |ends: &[End; 2]| {
        let [from, to] = oriented(ends, zoo);
        Line {
            from: index_name(from.vertex),
            to: index_name(to.vertex),
            field: particle(to),
            ..Line::default()
        }
    };
    Drawing {
        loops_from_k: true,
        legs: entry.legs.iter().map(leg).collect(),
        vertices: (0..entry.vertices)
            .map(|n| Vertex::new(VertexKind::Bare(index_name(n))))
            .collect(),
        lines: entry.lines.iter().map(line).collect(),
        ..Drawing::default()
    }
}

/// Where particles don't say which fermion continues which, a vertex's neighbouring fields do. If
/// two are alike, QGRAF's diagram is a sum of several pairings, and the user has to choose.
fn number_strands(drawing: &mut Drawing, entry: &Entry, zoo: &Zoo) {
    let Ok(graph) = Graph::new(drawing) else { return };
    let listed = |end: diagram::End| match end {
        diagram::End::Leg(leg) => &entry.legs[leg],
        diagram::End::From(line) => oriented(&entry.lines[line], zoo)[0],
        diagram::End::To(line) => oriented(&entry.lines[line], zoo)[1],
    };
    for vertex in Paths::new(drawing, &graph).ambiguous {
        let mut ends = graph.ends[vertex].clone();
        ends.retain(|end| end.field(drawing).anticommutes());
        ends.sort_by_key(|&end| listed(end).place);
        let name = |n: usize| &listed(ends[n]).slot.name;
        if ends.len() % 2 == 1 || (0..ends.len()).any(|n| (0..n).any(|m| name(n) == name(m))) {
            continue;
        }
        for (strand, pair) in (1..).zip(ends.chunks(2)) {
            for &end in pair {
                match end {
                    diagram::End::Leg(leg) => drawing.legs[leg].strand = strand,
                    diagram::End::From(line) => drawing.lines[line].strands[0] = strand,
                    diagram::End::To(line) => drawing.lines[line].strands[1] = strand,
                }
            }
        }
    }
}

/// QGRAF names every leg's momentum, so the last one is replaced by what conservation makes it.
fn with_momenta(mut drawing: Drawing, entry: &Entry, zoo: &Zoo) -> Option<Drawing> {
    let read = |end: &End| Momentum::parse(&end.slot.momentum).ok();
    let legs: Vec<Momentum> = entry.legs.iter().map(read).collect::<Option<_>>()?;
    let total = legs.iter().fold(Momentum::default(), |sum, leg| &sum + leg);
    let last = legs.last().and_then(|leg| leg.names().next());
    let last = last.filter(|name| total.factor(name).abs() == 1);
    // Subtracts the multiple of the total, which is zero, that removes the last name.
    let conserved = |momentum: &Momentum| {
        let multiple = last.map_or(0, |name| momentum.factor(name) * total.factor(name));
        momentum.plus(-multiple, &total).to_string()
    };
    for (leg, momentum) in drawing.legs.iter_mut().zip(&legs) {
        leg.momentum = conserved(momentum);
    }
    for (line, ends) in drawing.lines.iter_mut().zip(&entry.lines) {
        let [_, to] = oriented(ends, zoo);
        line.momentum = conserved(&read(to)?);
    }
    Some(drawing)
}
