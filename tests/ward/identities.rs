//! Sets of diagrams that obey the identity, and sets that don't.

use crate::support::{paper, qed_set, score, without};

#[test]
fn the_papers_set_holds_in_all_seven_components() {
    assert_eq!(score(&paper()), (7, 0));
}

#[test]
fn the_papers_set_needs_each_diagram_exactly_once() {
    for position in 0..3 {
        assert_eq!(score(&without(&paper(), position)), (0, 7), "without diagram {position}");
    }
    for position in 0..4 {
        let mut doubled = paper();
        doubled.diagrams[position].weight = "2".into();
        assert_eq!(score(&doubled), (0, 7), "with diagram {position} doubled");
    }
}

#[test]
fn the_one_loop_vertex_of_plain_qed_holds() {
    assert_eq!(score(&qed_set(&["x K x", "x x"])), (7, 0));
}

#[test]
fn the_one_loop_diagrams_with_two_photons_hold_in_all_fifteen_components() {
    let set = qed_set(&["x K Q x", "x Q K x", "x Q x"]);
    assert_eq!(score(&set), (15, 0));
    assert_eq!(score(&without(&set, 0)), (0, 15));
}
