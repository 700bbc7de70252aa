//! Where the rule doesn't apply, no verdict is given.

use crate::support::{case, document, paper, qed, qed_set, score, weighted, without};
use keldraw::Document;
use keldraw::internal::model::document::{Arrow, Drawing, Leg};
use keldraw::internal::model::theory::Particle;
use keldraw::internal::print::ward;

#[track_caller]
fn assert_refused(document: &Document, cause: &str) {
    let message = ward::check(document, None).expect_err("a refusal").to_string();
    assert!(
        message.starts_with("no Ward check was made: ") && message.contains(cause),
        "{message}"
    );
    let html = ward::html(document);
    assert!(html.contains("class=\"refusal\"") && html.contains(cause), "{html}");
    assert!(!html.contains("verdict") && !html.contains("holds\""), "{html}");
}

#[test]
fn there_must_be_a_photon_to_contract() {
    assert_refused(&document([case("triangle"), case("bubble")]), "no external photon");
    assert_refused(&qed_set(&["x x"]), "no external photon");
    assert_refused(&qed_set(&["| K"]), "no leg besides the photon");
    for leg in [0, 7, usize::MAX] {
        let mut set = paper();
        set.view.photon = Some(leg);
        assert_refused(&set, "is not one of its photons");
    }
}

#[test]
fn there_must_be_two_sides_with_matching_legs() {
    assert_refused(&without(&paper(), 3), "there is no right side");
    assert_refused(
        &document([qed("x K x"), case("bubble")]),
        "match those of diagram x K x less the photon",
    );
    assert_refused(
        &document([qed("x K x"), case("triangle"), qed("x x")]),
        "diagram triangle: its legs",
    );
    assert_refused(&qed_set(&["x K Q x", "x x"]), "diagram x x: its legs");
    assert_refused(&qed_set(&["| K Q L", "| K Q"]), "the right side is zero");
}

#[test]
fn the_photons_vertex_needs_exactly_one_fermion_line() {
    let mut seagull = qed("x x");
    let mut triangle = case("triangle");
    triangle.legs[1].field = Particle::photon();
    for (leg, arrow) in [(0, Arrow::In), (2, Arrow::Out)] {
        (triangle.legs[leg].field, triangle.legs[leg].arrow) = (Particle::fermion(), arrow);
    }
    triangle.legs[2].index = triangle.legs[0].index.clone();
    triangle.lines.iter_mut().for_each(|line| line.momentum.clear());
    assert_refused(&document([triangle, qed("x x")]), "has no fermion line through it");

    seagull.legs.push(Leg { index: "v0".into(), field: Particle::photon(), ..Leg::default() });
    assert_refused(&document([seagull, qed("x x")]), "is bare with 4 legs");

    let mut four_fermion = qed("x K x");
    let mut tadpole = four_fermion.lines[0].clone();
    tadpole.from = "v1".into();
    tadpole.to = "v1".into();
    four_fermion.lines.push(tadpole);
    assert_refused(
        &document([four_fermion, qed("x x")]),
        "vertex v1 has several fermion lines through it",
    );
}

#[test]
fn a_mistake_in_any_diagram_stops_the_check() {
    assert_refused(&Document::default(), "diagram 1: the diagram is empty");
    let mut set = paper();
    set.diagrams.push(Drawing::default());
    assert_refused(&set, "diagram 5: the diagram is empty");
    let mut set = paper();
    set.diagrams[1].lines[0].momentum = "2R".into();
    assert_refused(&set, "diagram b: momentum is not conserved");
}

#[test]
fn nothing_against_nothing_is_no_proof() {
    assert_refused(
        &document(paper().diagrams.iter().map(|drawing| weighted(drawing, "0"))),
        "the weight 0",
    );
    let message = ward::check(&paper(), Some("rrr")).expect_err("a refusal").to_string();
    assert!(message.contains("integrates to zero on each side"), "{message}");
    let message = ward::check(&paper(), Some("R3")).expect_err("a refusal").to_string();
    assert!(message.contains("\"R3\" doesn't fit"), "{message}");
}

#[test]
fn the_photon_has_one_charge() {
    let mut set = qed_set(&["x K Q x", "x Q K x", "x Q x"]);
    set.diagrams[0].vertices[1].coupling = "g".into();
    assert_refused(&set, "the rule is for one charge");
}

#[test]
fn a_check_that_is_too_large_is_not_started() {
    assert_refused(&qed_set(&["a b c d e f g K a b c d e f g", "x x"]), "the check is too large");
    assert_refused(&qed_set(&["K A B C D E F", "A B C D E F"]), "at most 8");
}

#[test]
fn parallel_photons_do_not_make_a_check_too_large() {
    let unrelated_sides = qed_set(&["abcdefgh K abcdefgh", "x x"]);
    assert!(!ward::check(&unrelated_sides, None).unwrap().holds());
}

#[test]
fn the_user_picks_the_photon_when_the_answer_depends_on_it() {
    // These are all the ways to add K, but not all the ways to add Q.
    let mut set = qed_set(&["Q K x x", "Q x K x", "Q x x"]);
    assert_eq!(ward::check(&set, None).expect("the momenta single out K").photon, 1);
    set.diagrams[2].legs[1].momentum = "L".into();
    assert_refused(&set, "it is unclear which of its photons to contract");
    let message = ward::check(&set, None).expect_err("a refusal").to_string();
    assert!(message.ends_with("(--photon 2 for K, --photon 3 for Q)"), "{message}");
    let html = ward::html(&set);
    assert!(html.contains("data-photon=\"1\"") && html.contains("data-photon=\"2\""), "{html}");

    set.view.photon = Some(1);
    assert_eq!(score(&set), (15, 0));
    set.view.photon = Some(2);
    assert!(!ward::check(&set, None).expect("a check is made").holds());
}

#[test]
fn the_photons_fermion_line_may_hold_no_self_energy_and_no_instantaneous_line() {
    let complete = qed_set(&["x K [] x", "x [] K x", "x [K] x", "x [] x"]);
    assert_refused(&complete, "diagram x K [] x: vertex (v2i, v2o) is a self-energy insertion");
    assert_refused(
        &qed_set(&["[K]", "[]"]),
        "diagram []: vertex (v0i, v0o) is a self-energy insertion",
    );
    assert_refused(&qed_set(&["| K Q []"]), "is a self-energy insertion");

    let mut set = qed_set(&["x K x", "x x"]);
    set.diagrams.iter_mut().for_each(|drawing| drawing.lines[0].instantaneous = true);
    assert_refused(&set, "line 1 (v0 → v1) is instantaneous");

    // The photon never passes an insertion on another fermion line.
    assert_eq!(score(&qed_set(&["x K y | x [] y", "x y | x [] y"])), (7, 0));
}
