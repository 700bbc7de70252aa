//! What the page calls a document's theory.

use crate::base::sorting::sorted;
use crate::model::document::{Document, Drawing, Vertex};
use crate::model::theory::{Kind, PRESETS, Particle, Preset, Theory};

/// The title of the preset that the theory is, or else its particles' names.
pub fn theory_name(document: &Document) -> String {
    let particles = &document.theory.particles;
    match theory_preset(document) {
        Some(preset) => preset.title.into(),
        None if particles.is_empty() => "as drawn".into(),
        None => particles.iter().map(Particle::name).collect::<Vec<_>>().join(", "),
    }
}

/// A document that declares no theory has the first preset with all the vertices that are drawn.
pub fn theory_preset(document: &Document) -> Option<&'static Preset> {
    thread_local! {
        static THEORIES: Vec<Theory> = PRESETS.iter().map(|preset| preset.theory()).collect();
    }
    let theory = &document.theory;
    let is_declared = *theory != Theory::default();
    let drawn: Vec<Vec<Sort>> = match is_declared {
        true => Vec::new(),
        false => document.diagrams.iter().flat_map(drawn_vertices).collect(),
    };
    let fits = |preset: &Theory| {
        let has = |vertex: &Vec<Sort>| {
            let mut all = preset.interactions.iter();
            all.any(|rule| sorts(rule.fields.iter().map(|field| &field.particle)) == *vertex)
        };
        if is_declared { preset == theory } else { !drawn.is_empty() && drawn.iter().all(has) }
    };
    PRESETS.get(THEORIES.with(|theories| theories.iter().position(fits))?)
}

/// What sets a built-in particle apart: its kind, and whether it is charged or slow.
type Sort = (Kind, bool, bool);

fn sorts<'a>(particles: impl Iterator<Item = &'a Particle>) -> Vec<Sort> {
    let sort = |particle: &Particle| {
        (particle.definition().kind, particle.is_charged(), particle.is_nonrelativistic())
    };
    sorted(&particles.map(sort).collect::<Vec<_>>())
}

/// The particles at each vertex that tells of the theory. Any theory has corrected vertices with
/// two legs, and with many.
fn drawn_vertices(drawing: &Drawing) -> Vec<Vec<Sort>> {
    let legs = drawing.legs.iter().map(|leg| (&leg.index, &leg.field));
    let lines = drawing.lines.iter();
    let ends =
        legs.chain(lines.flat_map(|line| [&line.from, &line.to].map(|end| (end, &line.field))));
    let at = |vertex: &Vertex| {
        let attached = ends.clone().filter(|(index, _)| vertex.indices().contains(index));
        sorts(attached.map(|(_, particle)| particle))
    };
    let telling = drawing
        .vertices
        .iter()
        .filter(|vertex| !vertex.is_corrected() || vertex.indices().len() == 3);
    telling.map(at).collect()
}
