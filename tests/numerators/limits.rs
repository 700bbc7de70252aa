//! What is not covered is refused, with its cause.

use crate::diagrams::{generated, theory};
use keldraw::Document;
use keldraw::internal::model::diagram::Diagram;
use keldraw::internal::physics::numerator::{Numerator, Part, Refusal};
use serde_json::{Value, json};

fn diagram(drawing: Value) -> Diagram {
    let file = json!({"version": 3, "diagrams": [drawing]}).to_string();
    let document = Document::read(file.as_bytes()).unwrap();
    Diagram::new(document.drawing(), &document.theory).unwrap()
}

fn refusal(diagram: &Diagram) -> Refusal {
    Numerator::new(diagram, None).unwrap_err()
}

#[test]
fn a_long_trace_is_too_large() {
    let count = 30;
    let name = |vertex: usize| format!("v{}", vertex % count);
    let ring = (0..count).map(|n| json!({"from": name(n), "to": name(n + 1), "field": "fermion"}));
    let photons = (1..count / 2)
        .map(|n| json!({"from": name(n), "to": name(n + count / 2), "field": "photon"}));
    let legs = [0, count / 2].map(|vertex| json!({"index": name(vertex), "field": "photon"}));
    let large = diagram(json!({
        "legs": legs,
        "vertices": (0..count).map(|vertex| json!({"bare": name(vertex)})).collect::<Vec<_>>(),
        "lines": ring.chain(photons).collect::<Vec<_>>(),
    }));
    assert!(matches!(refusal(&large), Refusal::TooLarge(_)));
}

#[test]
fn coulomb_gauge_and_corrected_vertices_are_refused() {
    let electron = |vertex: Value, ends: [&str; 3], is_instantaneous: bool| {
        diagram(json!({
            "legs": [
                {"index": "x", "field": "fermion"},
                {"index": ends[0], "field": "fermion", "arrow": "out"}
            ],
            "vertices": [{"bare": "x"}, vertex],
            "lines": [
                {"from": "x", "to": ends[1], "field": "fermion"},
                {"from": "x", "to": ends[2], "field": "photon", "instantaneous": is_instantaneous}
            ],
        }))
    };
    let coulomb = electron(json!({"bare": "y"}), ["y"; 3], true);
    assert_eq!(refusal(&coulomb), Refusal::InstantaneousLine("line 2 (x → y)".into()));
    let corrected = electron(json!({"corrected": ["a", "b", "c"]}), ["a", "b", "c"], false);
    assert_eq!(refusal(&corrected), Refusal::CorrectedVertex("vertex (a, b, c)".into()));
}

#[test]
fn fields_without_a_rule_are_refused() {
    let theory = theory(json!({
        "particles": [
            {"name": "c", "kind": "fermion", "nonrelativistic": true},
            {"name": "A", "kind": "photon"}
        ],
        "interactions": [{"fields": ["c", "c*", "A"]}]
    }));
    assert!(matches!(refusal(&generated(&theory, "A A", 1)[0]), Refusal::UnknownTensor(_)));
}

#[test]
fn a_part_must_fit_the_legs() {
    let photon = &generated(&theory("qed"), "gamma gamma", 1)[0];
    let message = Numerator::new(photon, Some(Part::Mass)).unwrap_err().to_string();
    assert!(message.contains("longitudinal, transverse, trace"), "{message}");
    assert!(matches!(Numerator::new(photon, None).unwrap().scalar(), Err(Refusal::OpenIndices(_))));
}

#[test]
fn a_coefficient_cannot_overflow_unnoticed() {
    let theory = theory(json!({
        "particles": [{"name": "phi", "kind": "scalar"}],
        "interactions": [{"fields": ["phi", "phi", "phi"], "numerator": "1000000 + p1.p2"}]
    }));
    assert_eq!(refusal(&generated(&theory, "phi phi", 2)[0]), Refusal::Overflow);
}
