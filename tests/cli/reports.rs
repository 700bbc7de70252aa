//! `components`, `explain` and `sum`, and what else is said about a result.

use super::{case, printed, printed_for, run};
use serde_json::{Value, json};

#[test]
fn components_lists_the_known_counts_of_the_kite() {
    let table = printed("components kite.json");
    let rows: Vec<&str> = table.lines().skip(1).collect();
    assert_eq!(rows[..3], ["R\tar\t14\t10", "A\tra\t14\t10", "F\taa\t18\t18"]);
    assert!(rows.len() == 4 && rows[3].starts_with("rr\t") && rows[3].ends_with("\t0"), "{table}");
}

#[test]
fn components_lists_every_word_of_five_legs() {
    let contact = json!({"diagrams": [{"legs": vec![json!({"index": "x"}); 5], "vertices": [{"bare": "x"}]}]});
    let table = printed_for("components -", contact.to_string());
    assert_eq!(table.lines().skip(1).count(), 32);
    // A bare vertex needs an odd number of a's.
    for (word, rest) in table.lines().skip(1).filter_map(|row| row.split_once('\t')) {
        assert_eq!(rest, format!("{word}\t{0}\t{0}", word.matches('a').count() % 2));
    }
}

#[test]
fn explain_itemises_the_sunsets_coefficient() {
    let text = printed("explain sunset.json");
    for part in [
        "`1/4`: ½ for each loop",
        "`-1/4 λ^2`: in all",
        "Symmetry factor 1/6, not included",
        "# The definitions",
    ] {
        assert!(text.contains(part), "{part} is not in {text}");
    }
}

#[test]
fn a_sum_applies_its_weights() {
    let with_copy = |weight: &str, format: &str| {
        let sunset = &case("sunset")["diagrams"][0];
        let mut copy = sunset.clone();
        copy["weight"] = weight.into();
        printed_for(
            &format!("sum - --format {format}"),
            json!({"version": 1, "diagrams": [sunset, copy]}).to_string(),
        )
    };
    assert!(with_copy("-1", "text").contains("Π_R(P) = 0"));
    assert!(
        with_copy("1", "text")
            .contains("Symmetry factors are not included: 1/6 for diagram 1, 1/6 for")
    );
    // Twice the sunset's -1/4.
    assert!(with_copy("1", "text").contains("Π_R(P) = -1/2 λ^2"));
    assert!(with_copy("1", "latex").contains(r"= -\frac{1}{2}"));
}

#[test]
fn an_exported_result_reopens_its_diagram() {
    // These notes make the link longer than any one-line text of a document may be.
    let mut kite = case("kite");
    kite["notes"] = (0..1000).map(|n| format!("{} ", n * 7919 % 10007)).collect::<String>().into();
    let results =
        ["json", "latex", "mathematica", "form", "sympy", "text"].map(|format| ("eval", format));
    for (command, format) in results.into_iter().chain([("draw", "svg"), ("draw", "tikz")]) {
        let export =
            printed_for(&format!("{command} - --component F --format {format}"), kite.to_string());
        assert_eq!(printed_for("eval - --count", export), "18\n", "{format}");
    }
}

#[test]
fn common_slips_get_their_own_advice() {
    let said = |change: &dyn Fn(&mut Value)| {
        let mut bubble = case("bubble");
        change(&mut bubble["diagrams"][0]);
        let output = run("eval -", bubble.to_string());
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    };
    let lower_case = said(&|bubble| bubble["legs"][1]["momentum"] = "-p".into());
    assert!(lower_case.contains("P and p are different momenta"), "{lower_case}");
    let third_leg =
        said(&|bubble| bubble["legs"].as_array_mut().unwrap().push(json!({"index": "a"})));
    assert!(third_leg.contains("Leg 3 carries no momentum"), "{third_leg}");
}
