//! What strokes of the mouse draw.

use crate::user::*;
use keldraw::internal::app::editor::{Command, Phase};
use keldraw::internal::model::document::{Arrow, limits};

#[test]
fn the_sunset_takes_five_strokes_and_fans_out_evenly() {
    let user = User::drawing_with(&SUNSET_STROKES);
    user.assert_has_sunset();
    assert_eq!(user.middles(), [[0, -100], [0, 0], [0, 100]]);
}

#[test]
fn the_sunset_can_be_drawn_from_left_to_right() {
    let user = User::drawing_with(&[[LEFT, A], [A, B], [B, A], [A, B], [B, RIGHT]]);
    user.assert_has_sunset();
    assert_eq!(user.drawing().legs[0].at, Some(LEFT));
}

#[test]
fn a_shaky_hand_snaps_to_the_grid_and_draws_straight() {
    let mut user = User::new();
    user.drag(&[[-104, 6], [-40, -12], [30, -15], [93, -7]]);
    user.drag(&[[-95, -8], [0, 14], [108, 5]]);
    assert_eq!(
        user.drawing().vertices.iter().map(|vertex| vertex.at).collect::<Vec<_>>(),
        [Some(A), Some(B)]
    );
    assert_eq!(user.middles(), [[0, -100], [0, 100]]);
}

#[test]
fn an_arched_stroke_keeps_its_height_unless_it_is_nearly_a_half_circle() {
    let mut user = User::drawing_with(&[[A, B]]);
    user.drag(&[A, [-70, 65], [0, 90], [70, 65], B]);
    assert_eq!(user.middles(), [[0, 0], [0, 100]]);
    user.drag(&[B, [50, -45], [-50, -45], A]);
    assert_eq!(user.middles(), [[0, 0], [0, 100], [0, -50]]);
}

#[test]
fn a_straight_stroke_stays_straight_beside_an_arch() {
    let mut user = User::new();
    user.drag(&[A, [-70, 65], [0, 90], [70, 65], B]);
    user.drag(&[A, B]);
    assert_eq!(user.middles(), [[0, 100], [0, 0]]);
}

#[test]
fn a_line_goes_round_a_vertex_in_its_way() {
    let user = User::drawing_with(&[[A, [0, 0]], [[0, 0], B], [B, A]]);
    assert_eq!(user.wiring(), "| x>y y>z z>x");
    assert_eq!(user.middles()[2], [0, -50]);
}

#[test]
fn out_and_back_is_a_tadpole() {
    let mut user = User::new();
    user.drag(&[A, [-120, -60], [-100, -100], [-80, -50], A]);
    user.drag(&[LEFT, A]);
    user.drag(&[A, [0, 0]]);
    assert_eq!(user.wiring(), "x x | x>x");
    assert_eq!(user.middles(), [[-100, -100]]);
}

#[test]
fn a_stroke_that_ends_on_a_line_splits_it() {
    let mut user = User::drawing_with(&[[A, B], [A, B], [A, LEFT], [B, RIGHT]]);
    user.drag(&[[0, -200], [3, -98]]);
    assert_eq!(user.wiring(), "x y z | x>z x>y z>y");
    assert_eq!(user.drawing().vertices[2].at, Some([0, -100]));
    assert_eq!(user.middles(), [[-71, -71], [0, 100], [71, -71]], "the bubble stays round");
}

#[test]
fn a_double_click_on_a_line_gives_a_vertex_to_draw_from() {
    let mut user = User::drawing_with(&[[LEFT, RIGHT]]);
    user.double_click(A);
    user.drag(&[A, [-70, -70], [0, -100], [70, -70], B]);
    assert_eq!(user.wiring(), "z u | z>u z>u");
    assert_eq!(user.middles(), [[0, 0], [0, -100]]);
}

#[test]
fn a_tree_can_be_drawn_one_vertex_after_the_other() {
    let user = User::drawing_with(&[
        [A, B],
        [A, [-200, -100]],
        [A, [-200, 100]],
        [B, [200, -100]],
        [B, [200, 100]],
    ]);
    assert_eq!(user.wiring(), "x x y y | x>y");
}

#[test]
fn a_stroke_that_ends_beyond_the_canvas_is_brought_into_view() {
    let user = User::drawing_with(&[[A, [900, 0]]]);
    assert!(user.on_screen([900, 0].into())[0] < 800.0);
}

#[test]
fn a_bubble_too_tall_for_the_canvas_is_brought_into_view() {
    let user = User::drawing_with(&[[[-300, 0], [300, 0]]; 2]);
    assert!(user.on_screen([0, -300].into())[1] > 0.0);
}

#[test]
fn a_slip_of_the_hand_draws_nothing() {
    let mut user = User::new();
    user.drag(&[A, [-92, 3]]);
    user.click(B);
    assert!(!user.can_undo());
}

#[test]
fn escape_cancels_a_stroke() {
    let mut user = User::new();
    user.hold(&[A, B]);
    user.types("Escape");
    user.at(Phase::Up, B);
    assert!(user.drawing().vertices.is_empty() && !user.can_undo());
}

#[test]
fn undo_takes_one_step_for_each_stroke() {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    let sunset = user.settled().clone();
    for left in ["x | x>y x>y x>y", "| x>y x>y x>y", "| x>y x>y", "| x>y", "|"] {
        user.command(Command::Undo);
        assert_eq!(user.wiring(), left);
    }
    assert!(!user.can_undo());
    (0..5).for_each(|_| user.command(Command::Redo));
    assert_eq!(user.settled(), &sunset);
}

#[test]
fn fermion_legs_continue_the_arrow_whichever_way_they_are_drawn() {
    let mut user = User::new();
    user.command(Command::Pen(1));
    [[A, B], [A, LEFT], [RIGHT, B]].iter().for_each(|stroke| user.drag(stroke));
    let arrows: Vec<Arrow> = user.diagram().drawing.legs.iter().map(|leg| leg.arrow).collect();
    assert_eq!(arrows, [Arrow::In, Arrow::Out]);
}

#[test]
fn a_double_click_makes_a_blob_with_an_index_for_each_leg() {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    user.double_click(A);
    assert_eq!(user.drawing().vertices[0].indices().len(), 4);
    assert_eq!(user.selection(), []);
    user.assert_has_sunset();
    user.double_click(A);
    assert_eq!(user.wiring(), "x y | x>y x>y x>y");
}

#[test]
fn the_hint_says_what_letting_go_does() {
    let mut user = User::drawing_with(&[[A, B]]);
    for (path, outcome) in [
        (&[A, LEFT][..], "external leg"),
        (&[A, LEFT, B], "line to vertex y"),
        (&[A, LEFT, A], "tadpole"),
    ] {
        user.hold(path);
        assert!(user.hint().contains(outcome), "{outcome}: {}", user.hint());
    }
}

#[test]
fn a_stroke_past_the_limit_is_refused_with_the_reason() {
    let mut user = User::drawing_with(&[[A, B]; limits::LINES + 1]);
    assert_eq!(user.drawing().lines.len(), limits::LINES);
    assert!(user.hint().starts_with("Not done") && user.hint().contains("64"), "{}", user.hint());
    user.click([300, 200]);
    assert!(!user.hint().starts_with("Not done"));
}
