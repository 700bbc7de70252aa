//! The diagrams of `tests/cases`, and short ways to ask for their results.

use keldraw::Document;
use keldraw::internal::model::document::{Drawing, View};
use keldraw::internal::physics::amplitude::Amplitude;
use keldraw::internal::physics::keldysh::Term;
use keldraw::internal::print::amplitude::AmplitudePrinter;
use keldraw::internal::print::math::Math;
use serde_json::{Value, json};

pub fn file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/cases/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The first diagram of a file such as `kite`, or a named one such as `ward-qed:sigma`.
pub fn case(name: &str) -> Drawing {
    let (stem, diagram) = name.split_once(':').unwrap_or((name, ""));
    let document = Document::read(&file(&format!("{stem}.json"))).unwrap();
    document
        .diagrams
        .into_iter()
        .find(|drawing| diagram.is_empty() || drawing.name == diagram)
        .unwrap()
}

pub fn view(component: &str) -> View {
    View { component: component.into(), ..View::default() }
}

#[track_caller]
pub fn amplitude(drawing: &Drawing, view: &View) -> Amplitude {
    Amplitude::new(drawing, &Default::default(), view).unwrap()
}

/// The terms that the amplitude's own view shows.
pub fn terms(amplitude: &Amplitude) -> Vec<Term> {
    amplitude.sorted(amplitude.contraction().terms(amplitude.prunes()).collect())
}

/// The equation as the page shows it: collected and factored.
pub fn equation(amplitude: &Amplitude) -> Vec<Math> {
    AmplitudePrinter::new(amplitude)
        .equation(&terms(amplitude))
        .into_iter()
        .flat_map(|piece| piece.math)
        .collect()
}

/// Bare vertices and corrected ones (`"a"`, `"cde"`), legs (`"a P"`) and lines (`"ab R"`), each
/// named by its indices. A field, and `out` for a leg's arrow, may follow the momentum.
pub fn drawn(vertices: &[&str], legs: &[&str], lines: &[&str]) -> Drawing {
    let vertex = |indices: &&str| match indices.len() {
        1 => json!({"bare": indices}),
        _ => json!({"corrected": indices.chars().collect::<Vec<_>>()}),
    };
    let part = |text: &&str| {
        let (indices, rest) = text.split_once(' ').unwrap();
        let mut part = match indices.split_at(1) {
            (index, "") => json!({"index": index}),
            (from, to) => json!({"from": from, "to": to}),
        };
        ["momentum", "field", "arrow"]
            .into_iter()
            .zip(rest.split(' '))
            .for_each(|(key, word)| part[key] = word.into());
        part
    };
    let diagram = json!({
        "vertices": vertices.iter().map(vertex).collect::<Value>(),
        "legs": legs.iter().map(part).collect::<Value>(),
        "lines": lines.iter().map(part).collect::<Value>(),
    });
    Document::read(json!({"version": 1, "diagrams": [diagram]}).to_string().as_bytes())
        .unwrap()
        .diagrams
        .remove(0)
}

/// Every permutation of `0..count`.
pub fn orders(count: usize) -> Vec<Vec<usize>> {
    (0..count).fold(vec![Vec::new()], |orders, new| {
        let extended =
            |order: &Vec<usize>, at: usize| [&order[..at], &[new], &order[at..]].concat();
        orders.iter().flat_map(|order| (0..=new).map(move |at| extended(order, at))).collect()
    })
}
