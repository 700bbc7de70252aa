//! The diagrams of `tests/cases`, and short ways to ask for their results.

use keldraw::Document;
use keldraw::internal::amplitude::Amplitude;
use keldraw::internal::document::{Drawing, View};
use keldraw::internal::formula::Math;
use keldraw::internal::keldysh::Term;

pub fn file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/cases/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The first diagram of a file such as `kite`, or a named one such as `ward-qed:sigma`.
pub fn case(name: &str) -> Drawing {
    let (stem, diagram) = name.split_once(':').unwrap_or((name, ""));
    let document = Document::read(&file(&format!("{stem}.json"))).unwrap();
    document.diagrams.into_iter().find(|drawing| diagram.is_empty() || drawing.name == diagram).unwrap()
}

pub fn view(component: &str) -> View {
    View { component: component.into(), ..View::default() }
}

#[track_caller]
pub fn amplitude(drawing: &Drawing, view: &View) -> Amplitude {
    Amplitude::new(drawing, view).unwrap()
}

/// The terms that the amplitude's own view shows.
pub fn terms(amplitude: &Amplitude) -> Vec<Term> {
    amplitude.sorted(amplitude.contraction().terms(amplitude.prunes()).collect())
}

/// The equation as the page shows it: collected and factored.
pub fn equation(amplitude: &Amplitude) -> Vec<Math> {
    amplitude.equation(&terms(amplitude)).into_iter().flat_map(|piece| piece.math).collect()
}
