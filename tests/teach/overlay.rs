use crate::{component, labels, term, viewed};
use keldraw::internal::app::teach::overlay;
use keldraw::internal::model::diagram::End;
use keldraw::internal::model::document::{Basis, Notation, View};
use keldraw::internal::physics::keldysh::Word;
use keldraw::internal::print::figure::Overlay;

fn names(overlay: &Overlay) -> Vec<&str> {
    overlay.blobs.iter().map(|(_, name)| name.as_str()).collect()
}

fn overlays(id: &str, view: View) -> Vec<Overlay> {
    let amplitude = viewed(id, view);
    amplitude.contraction().terms(true).map(|term| overlay(&amplitude, term).unwrap()).collect()
}

#[test]
fn the_papers_terms_name_their_blobs() {
    let amplitude = viewed("paper-example", component("R"));
    let terms = [
        ("RR", ["R", "B"]),
        ("AA", ["Ro", "A"]),
        ("RA", ["Fi", "R3"]),
        ("RF", ["R", "R3"]),
        ("FA", ["Ro", "R3"]),
    ];
    for (letters, expected) in terms {
        let overlay = overlay(&amplitude, term(&amplitude, letters)).unwrap();
        assert_eq!((&overlay.lines, overlay.legs), (&labels(letters), Word::parse("rar")));
        assert_eq!(names(&overlay), expected, "{letters}");
    }
}

#[test]
fn blobs_follow_the_notation() {
    let amplitude = viewed("paper-example", View { notation: Notation::Rak, ..component("R") });
    assert_eq!(names(&overlay(&amplitude, term(&amplitude, "RA")).unwrap()), ["raa", "rrar"]);
}

#[test]
fn the_one_two_basis_shows_branches() {
    let kite = overlays("kite", View { basis: Basis::OneTwo, ..component("12") });
    let mut branches: Vec<String> = kite.iter().map(|overlay| names(overlay).concat()).collect();
    branches.sort();
    assert_eq!(branches, ["1112", "1122", "1212", "1222"]);
    assert!(kite.iter().all(|overlay| overlay.lines == labels(".....") && overlay.legs.is_none()));
    assert_eq!(
        names(&overlays("dyson", View { basis: Basis::OneTwo, ..component("21") })[0]),
        ["21"]
    );
}

#[test]
fn a_connected_function_shows_the_labels_at_the_vertex() {
    let dyson = overlays("dyson", View { connected: true, ..component("F") });
    let mut shown: Vec<String> = dyson
        .iter()
        .map(|overlay| format!("{} {}", overlay.legs.unwrap(), names(overlay)[0]))
        .collect();
    shown.sort();
    assert_eq!(shown, ["aa F", "ar R", "ra A"]);
}

#[test]
fn a_line_with_a_at_both_ends_is_not_drawn() {
    let impossible = [End::From(0), End::To(0)].into_iter().collect();
    assert_eq!(overlay(&viewed("bubble", component("R")), impossible), None);
}
