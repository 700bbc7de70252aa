//! The proof as the page gets it.

use crate::support::{paper, qed_set, without};
use keldraw::internal::print::ward;
use std::collections::BTreeMap;

/// What follows each `opening` in `html`, up to `closing`.
fn each<'a>(html: &'a str, opening: &str, closing: &str) -> Vec<&'a str> {
    html.split(opening).skip(1).map(|rest| rest.split(closing).next().unwrap_or(rest)).collect()
}

fn without_tags(html: &str) -> String {
    html.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text)).collect()
}

/// The formulas of the terms that share each `data-pair`.
fn pairs(html: &str) -> BTreeMap<&str, Vec<String>> {
    let mut pairs: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for term in each(html, "data-pair=\"", "<span class=\"tag\">") {
        let (pair, rest) = term.split_once('"').expect("a quoted value");
        pairs.entry(pair).or_default().push(without_tags(rest));
    }
    pairs
}

#[track_caller]
fn assert_partners_are_opposite(html: &str) {
    for terms in pairs(html).values() {
        let [plus, minus] =
            ['+', '−'].map(|sign| terms.iter().find_map(|term| term.strip_prefix(sign)));
        assert!(terms.len() == 2 && plus.is_some() && plus == minus, "{terms:?}");
    }
}

#[test]
fn every_term_of_the_papers_proof_has_its_opposite() {
    let mut set = paper();
    for component in ["R", "Ri", "Ro", "F", "Fi", "Fo", "E"] {
        set.view.component = component.into();
        let html = ward::html(&set);
        let terms =
            ward::check(&set, Some(component)).expect("a check is made").components[0].terms;
        assert_eq!(2 * pairs(&html).len(), terms, "{component}");
        assert_partners_are_opposite(&html);
        assert!(html.contains("class=\"verdict holds\"") && !html.contains("data-left-over"));
    }
}

#[test]
fn the_table_has_every_component_and_marks_the_one_in_view() {
    let mut set = paper();
    set.view.component = "Fi".into();
    let html = ward::html(&set);
    assert_eq!(
        each(&html, "data-component=\"", "\""),
        ["rar", "arr", "rra", "ara", "raa", "aar", "aaa"]
    );
    assert!(html.contains("data-component=\"raa\" aria-pressed=\"true\""));
    assert_eq!(html.matches("aria-pressed=\"true\"").count(), 1);
    assert_eq!(html.matches("<h3>").count(), 4);
}

#[test]
fn a_failure_shows_what_is_left_and_where_it_came_from() {
    let html = ward::html(&without(&paper(), 2));
    assert!(
        html.contains("class=\"verdict fails\"") && html.contains("8 terms, from diagrams a, b.")
    );
    let remainder = each(&html, "class=\"remainder\"", "</section>")[0];
    assert_eq!(remainder.matches("class=\"term\"").count(), 8);
    let sources: Vec<String> =
        each(remainder, "<figcaption>", "</figcaption>").into_iter().map(without_tags).collect();
    assert_eq!(sources, ["a incoming leg", "b outgoing leg"]);
    // The ten terms of α still cancel those of the self-energies.
    assert_eq!((html.matches("data-left-over").count(), pairs(&html).len()), (8, 10));
}

#[test]
fn a_long_proof_is_cut_short_with_its_pairs_whole() {
    let set = qed_set(&[
        "x K y z x y z",
        "x y K z x y z",
        "x y z K x y z",
        "x y z x K y z",
        "x y z x y K z",
        "x y z x y z",
    ]);
    let html = ward::html(&set);
    assert!(html.contains("class=\"verdict holds\"") && html.contains("terms not shown"));
    assert!(html.len() < 1_000_000 && !pairs(&html).is_empty(), "{} bytes", html.len());
    assert_partners_are_opposite(&html);
}

/// The power of e in front of each row of one step of the proof, as it is printed.
fn powers_of_e(html: &str, step: &str) -> Vec<usize> {
    let section = each(html, &format!("<h3>{step}"), "</section>")[0];
    let power = |row: &str| {
        let front = row.split('{').next().expect("an opening brace");
        match front.split_once("<mi>e</mi>") {
            Some((before, after)) if before.rsplit('<').next().unwrap().starts_with("msup") => {
                each(after, "<mn>", "</mn>")[0].parse().expect("an exponent")
            }
            Some(_) => 1,
            None => 0,
        }
    };
    each(section, "<p class=\"sum\">", "</p>").into_iter().map(power).collect()
}

#[test]
fn the_printed_proof_has_one_power_of_the_charge_for_each_vertex() {
    let one_loop = vec!["x K x", "x x"];
    let two_photons = vec!["x K Q x", "x Q K x", "x Q x"];
    let two_loops = vec!["x K y x y", "x y K x y", "x y x K y", "x y x y"];
    let corrected_photon_vertex = vec!["x [K] x", "x x"];
    for diagrams in [one_loop, two_photons, two_loops, corrected_photon_vertex] {
        let vertices = diagrams[0].split(' ').count();
        let html = ward::html(&qed_set(&diagrams));
        // Before the contraction, the photon's vertex is a Γ that holds its own e.
        let before = powers_of_e(&html, "1.");
        assert_eq!(before, vec![vertices - 1; diagrams.len() + 1], "{diagrams:?}");
        let after = powers_of_e(&html, "3.");
        assert!(after.len() >= 2 * diagrams.len(), "{after:?}");
        assert!(after.iter().all(|&power| power == vertices), "{diagrams:?}: {after:?}");
    }
}

#[test]
fn terms_that_are_left_over_have_the_order_of_their_diagrams() {
    let set = qed_set(&["x K y x y", "x y x K y", "x y x y"]);
    let powers = powers_of_e(&ward::html(&set), "What remains");
    assert!(!powers.is_empty() && powers.iter().all(|&power| power == 5), "{powers:?}");
    let report = ward::check(&set, Some("R")).expect("a check is made").to_string();
    let fronts: Vec<&str> = report.lines().filter(|line| line.ends_with(" times")).collect();
    assert!(!fronts.is_empty() && fronts.iter().all(|line| line.contains("e^5")), "{report}");
}

#[test]
fn names_stay_text() {
    for mut set in [paper(), without(&paper(), 2), without(&paper(), 3)] {
        for drawing in &mut set.diagrams {
            drawing.name = "<img src=x>\"".into();
            drawing.vertices[0].name = "<img>".into();
        }
        let html = ward::html(&set);
        assert!(
            html.contains("&lt;img src=x&gt;&quot;")
                && !html.contains("<img")
                && !html.contains(" style=")
        );
    }
}

#[test]
fn symmetry_factors_are_mentioned_and_applied_when_asked_for() {
    let mut set = qed_set(&["[xyK] [xy]", "[xy] K [xy]", "[xy] [xyK]", "[xy] [xy]"]);
    assert!(ward::html(&set).contains("Symmetry factors are left out (1/2 for diagram [xyK] [xy]"));
    set.view.symmetry_factor = true;
    let html = ward::html(&set);
    assert!(
        html.contains("Symmetry factors are included") && html.contains("class=\"verdict holds\"")
    );
}
