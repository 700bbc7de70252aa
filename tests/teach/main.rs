//! Overlays, explanations, derivations, practice, and the examples and lessons.

#![allow(clippy::unwrap_used, reason = "a helper's panic is a test's failure")]

mod claims;
mod content;
mod counting;
mod derivation;
mod explain;
mod overlay;
mod practice;
mod value;

use keldraw::Document;
use keldraw::internal::app::teach::EXAMPLES;
use keldraw::internal::model::document::View;
use keldraw::internal::physics::amplitude::Amplitude;
use keldraw::internal::physics::keldysh::{LineType, Term, all_components};

fn example(id: &str) -> Document {
    EXAMPLES.iter().find(|example| example.id == id).unwrap().document()
}

fn amplitude(document: &Document) -> Amplitude {
    Amplitude::of(document).unwrap()
}

/// An amputated component in the Keldysh basis, to be changed with `..component(name)`.
fn component(name: &str) -> View {
    View { component: name.into(), ..View::default() }
}

fn viewed(id: &str, view: View) -> Amplitude {
    Amplitude::new(example(id).drawing(), &Default::default(), &view).unwrap()
}

/// Every amputated component of every diagram of every example. An open system's diagrams are taken
/// with ordinary vertices.
fn every_amplitude() -> Vec<Amplitude> {
    let mut amplitudes = Vec::new();
    for example in EXAMPLES {
        let Document { theory, diagrams, .. } = example.document();
        let theory = if theory.is_open() { Default::default() } else { theory };
        for drawing in &diagrams {
            for word in all_components(drawing.legs.len()) {
                let view = component(&word.to_string());
                amplitudes.push(Amplitude::new(drawing, &theory, &view).unwrap());
            }
        }
    }
    amplitudes
}

/// `R`, `A` and `F`, with `.` for a line without a label.
fn labels(letters: &str) -> Vec<Option<LineType>> {
    letters.chars().map(|letter| "RAF".find(letter).map(|kind| LineType::ALL[kind])).collect()
}

fn term(amplitude: &Amplitude, letters: &str) -> Term {
    Term::of(&labels(letters).into_iter().flatten().collect::<Vec<_>>(), amplitude.setup.component)
}

/// Every stretch of `text` between an `open` and the next `close`.
fn between<'a>(text: &'a str, open: &str, close: &str) -> Vec<&'a str> {
    text.split(open).skip(1).map(|rest| rest.split_once(close).unwrap().0).collect()
}

/// What a reader sees of `html`.
fn without_tags(html: &str) -> String {
    html.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text)).collect()
}
