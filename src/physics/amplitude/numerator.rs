//! Whether an amplitude has a named numerator in front of its terms, and if not, why.

use super::options::Options;
use crate::model::diagram::{Diagram, End};
use crate::model::document::Item;
use crate::model::theory::{Field, Representation, Words};
use crate::physics::formula::NumeratorName;
use crate::physics::note::Note;

pub const NAMED: Note = Note::routine(
    "𝒩 is the numerator, in Feynman gauge and four dimensions. The lines are the scalar functions \
     that it multiplies. Dirac matrices go from left to right along the arrow, and open indices \
     are in the order of the legs.",
);

/// Whether it has a Dirac, Lorentz, colour or O(N) index, or a user's polynomial.
pub fn has_structure(diagram: &Diagram) -> bool {
    let is_coloured = |particle| diagram.representation(particle) != Representation::Singlet;
    let mut particles = diagram.drawing.particles();
    particles.any(|particle| particle.has_numerator() || is_coloured(particle))
        || has_declared_structure(diagram)
}

/// Whether the theory gives it an O(N) index or a polynomial, without which it is another diagram.
pub fn has_declared_structure(diagram: &Diagram) -> bool {
    let has_polynomial = |ends: &Vec<End>| {
        let fields: Vec<Field> =
            ends.iter().map(|end| end.incoming_field(&diagram.drawing)).collect();
        let mut terms = diagram.theory.terms_of(&fields);
        terms.next().is_some_and(|term| term.numerator.is_some() && term.words == Words::Ordinary)
    };
    diagram.drawing.particles().any(|particle| particle.components().is_some())
        || diagram.graph.ends.iter().any(has_polynomial)
}

pub fn name(diagram: &Diagram, options: &Options) -> Option<NumeratorName> {
    if !options.numerators || !has_structure(diagram) || obstacle(diagram, options).is_some() {
        return None;
    }
    let gauge_legs = diagram.drawing.legs.iter().filter(|leg| leg.field.is_gauge()).count();
    let indices = if options.part.trim().is_empty() { gauge_legs } else { 0 };
    Some(NumeratorName { indices, ..NumeratorName::default() })
}

/// Why the terms share no numerator.
fn obstacle(diagram: &Diagram, options: &Options) -> Option<String> {
    let drawing = &diagram.drawing;
    let coulomb =
        drawing.lines.iter().position(|line| line.instantaneous && line.field.has_numerator());
    Some(if let Some(vertex) = diagram.corrected().next() {
        format!(
            "{} is corrected, so its structure is unknown",
            drawing.describe(Item::Vertex(vertex))
        )
    } else if let Some(line) = coulomb {
        let place = drawing.describe(Item::Line(line));
        format!("{place} is instantaneous, and numerators are in Feynman gauge")
    } else if options.in_position_space() {
        "it is a polynomial in momenta, and this form is in position space".into()
    } else if options.ordered {
        "ordered fermion lines write out their matrices instead".into()
    } else {
        return None;
    })
}

/// What became of the numerator and the part.
pub fn note(diagram: &Diagram, options: &Options) -> Option<Note> {
    match obstacle(diagram, options) {
        _ if !options.numerators && has_declared_structure(diagram) => Some(Note::from(
            "The theory's polynomials and O(N) indices are left out. Switch on Numerators \
             (--numerators) to put them in.",
        )),
        _ if !options.numerators => (!options.part.trim().is_empty())
            .then(|| "No part is taken: that needs Numerators (--numerators).".into()),
        _ if !has_structure(diagram) => None,
        Some(cause) => Some(format!("The numerator is not put in: {cause}.").into()),
        None => Some(NAMED),
    }
}
