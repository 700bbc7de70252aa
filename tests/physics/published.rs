//! The results printed in hep-ph/9908438, and known counts of terms.

use crate::cases::{amplitude, case, file, terms, view};
use keldraw::internal::physics::keldysh::{by_hand, component_name};
use serde_json::{Value, json};

#[test]
fn the_six_published_results_come_out_term_for_term() {
    let results: Vec<Value> = serde_json::from_slice(&file("published.json")).unwrap();
    assert_eq!(results.len(), 6);
    for result in results {
        let text = |key: &str| result[key].as_str().unwrap_or_default();
        let drawing =
            case(&format!("{}:{}", text("file").trim_end_matches(".json"), text("diagram")));
        let amplitude = amplitude(&drawing, &view(text("component")));
        let diagram = &amplitude.diagram;

        let [re, im] = amplitude.coefficient.parts().map(|part| part.to_string());
        assert_eq!(json!({"re": re, "im": im}), result["coefficient"], "{}", text("source"));

        let described = terms(&amplitude).into_iter().map(|term| {
            let lines = (0..drawing.lines.len()).map(|line| term.line_type(line).letter());
            let vertices = diagram
                .corrected()
                .map(|vertex| component_name(term.word(&diagram.graph.ends[vertex])));
            json!({"lines": lines.collect::<Vec<_>>(), "vertices": vertices.collect::<Vec<_>>()})
        });
        let sorted = |mut terms: Vec<Value>| {
            terms.sort_by_key(Value::to_string);
            terms
        };
        let published = result["terms"].as_array().unwrap().clone();
        assert_eq!(sorted(described.collect()), sorted(published), "{}", text("source"));
    }
}

/// The numbers of non-zero and of surviving terms.
fn counts(name: &str, component: &str) -> (u128, usize) {
    let amplitude = amplitude(&case(name), &view(component));
    let contraction = amplitude.contraction();
    (contraction.non_zero(), contraction.terms(true).count())
}

#[test]
fn small_diagrams_have_the_known_numbers_of_terms() {
    for (name, component, non_zero, surviving) in [
        ("bubble", "rr", 2, 0),
        ("sunset", "R", 7, 4),
        ("kite", "R", 14, 10),
        ("kite", "A", 14, 10),
        ("kite", "F", 18, 18),
        ("paper-example", "rrr", 2, 0),
        ("paper-example", "R", 5, 5),
        ("paper-example", "E", 9, 9),
    ] {
        assert_eq!(counts(name, component), (non_zero, surviving), "{name} {component}");
        let listed = amplitude(&case(name), &view(component)).contraction().terms(false).count();
        assert_eq!(listed as u128, non_zero, "{name} {component}");
    }
    assert_eq!(by_hand(&amplitude(&case("paper-example"), &view("R")).diagram, false), 945.0);
}

#[test]
fn large_diagrams_have_the_known_numbers_of_terms() {
    assert_eq!(counts("large/ladder-8", "R"), (708_460, 57_314));
    assert_eq!(counts("large/zigzag-9", "R1"), (323_062, 56_192));
    for (name, non_zero) in [("large/ladder-10", 26_358_734), ("large/corrected-ladder-6", 679_299)]
    {
        assert_eq!(amplitude(&case(name), &view("R")).contraction().non_zero(), non_zero, "{name}");
    }
}
