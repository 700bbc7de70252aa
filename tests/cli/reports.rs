//! `components`, `explain` and `sum`.

use super::{case, printed, printed_for};
use serde_json::json;

#[test]
fn components_lists_the_known_counts_of_the_kite() {
    let table = printed("components kite.json");
    let rows: Vec<&str> = table.lines().skip(1).collect();
    assert_eq!(rows[..3], ["R\tar\t14\t10", "A\tra\t14\t10", "F\taa\t18\t18"]);
    assert!(rows.len() == 4 && rows[3].starts_with("rr\t") && rows[3].ends_with("\t0"), "{table}");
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
    // Twice the sunset's -1/4.
    assert!(with_copy("1", "text").contains("Π_R(P) = -1/2 λ^2"));
    assert!(with_copy("1", "latex").contains(r"= -\frac{1}{2}"));
}
