//! `keldraw eval`.

use crate::{case, command, printed, printed_for};
use serde_json::{Value, json};
use std::io::Read;

fn terms(arguments: &str) -> Vec<Value> {
    let result: Value =
        serde_json::from_str(&printed(&format!("eval {arguments} --format json"))).unwrap();
    result["terms"].as_array().unwrap().clone()
}

#[test]
fn counts_follow_the_flags() {
    let known = [
        ("sunset.json", 4),
        ("sunset.json --no-prune", 7),
        ("bubble.json --component rr", 0),
        ("bubble.json --component rr --no-prune", 2),
        ("kite.json --component F", 18),
        ("kite.json --basis 12 --component 12", 4),
        ("paper-example.json --component e", 9),
        ("large/ladder-10.json --no-prune", 26_358_734),
    ];
    for (arguments, count) in known {
        assert_eq!(
            printed(&format!("eval {arguments} --count")),
            format!("{count}\n"),
            "{arguments}"
        );
    }
}

#[test]
fn json_has_the_papers_terms() {
    let term = json!({"coefficient": {"re": "-1/2", "im": "0"}, "lines": ["R", "A"], "vertices": ["raa", "rrar"]});
    assert!(terms("paper-example.json").contains(&term));
}

#[test]
fn the_symmetry_factor_is_included_on_request() {
    assert_eq!(terms("sunset.json")[0]["coefficient"]["re"], "-1/4");
    assert_eq!(terms("sunset.json --symmetry-factor")[0]["coefficient"]["re"], "-1/24");
}

#[test]
fn external_lines_follow_the_internal_ones() {
    // The connected R is a₁ r₂ a₃ times the amputated one.
    let with_legs = |term: &Value| json!([term["lines"][0], term["lines"][1], "A", "R", "A"]);
    let expected: Vec<Value> = terms("paper-example.json").iter().map(with_legs).collect();
    let found: Vec<Value> =
        terms("paper-example.json --connected").iter().map(|term| term["lines"].clone()).collect();
    assert_eq!(found, expected);
}

#[test]
fn text_reads_like_the_paper() {
    let text = printed("eval paper-example.json");
    let expected = "\
Γ_R(P,K,-P-K) = -1/2 ∫dR {
      M_R3 [
          Γ_Fi r_r a_{p+r}
        + Γ_R r_r f_{p+r}
        + Γ_Ro f_r a_{p+r}
      ]
    + Γ_R M_B r_r r_{p+r}
    + Γ_Ro M_A a_r a_{p+r}
}
";
    assert!(text.starts_with(expected), "{text}");
    assert!(printed("eval sunset.json --notation rak").contains("G^K("));
}

#[test]
fn a_documents_view_applies_until_a_flag_overrides_it() {
    let mut sunset = case("sunset");
    sunset["view"] = json!({"component": "A", "no_prune": true, "symmetry_factor": true});
    let result = |flags: &str| -> Value {
        serde_json::from_str(&printed_for(
            &format!("eval - --format json {flags}"),
            sunset.to_string(),
        ))
        .unwrap()
    };
    assert_eq!((&result("")["component"], &result("")["count"]), (&json!("ra"), &json!(7)));
    assert_eq!(result("--prune")["count"], 4);
    assert_eq!(result("--no-symmetry-factor")["symmetry_factor_included"], false);
    assert_eq!(result("--basis 12")["component"], "11");
}

#[test]
fn a_diagram_is_chosen_by_name_or_number() {
    let sigma = printed("eval ward-qed.json --diagram sigma");
    assert!(sigma.contains("Σ_R(P) ="), "{sigma}");
    assert_eq!(printed("eval ward-qed.json --diagram 4"), sigma);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for format in ["text", "json", "latex", "mathematica", "form", "sympy"] {
        let mut child = command(&format!("eval large/ladder-10.json --no-prune --format {format}"))
            .spawn()
            .unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10_000]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{format}");
    }
}

#[test]
fn a_vacuum_diagram_has_no_component_to_name() {
    let ring =
        r#"{"diagrams": [{"vertices": [{"bare": "a"}], "lines": [{"from": "a", "to": "a"}]}]}"#;
    let result = printed_for("eval -", ring);
    assert!(
        result.contains("\nVacuum diagram in the Keldysh basis") && !result.contains("component"),
        "{result}"
    );
}
