//! Standard diagrams, by the strokes that a person tries first.

use crate::user::*;
use keldraw::internal::app::editor::{Command, Device, Property, Tool};
use keldraw::internal::model::document::{Arrow, Item, Position};
use keldraw::internal::print::figure::{Curve, Figure, Point, Says, Style};

const FERMION: Command = Command::Pen(1);
const PHOTON: Command = Command::Pen(2);
const UPPER_ARC: [Position; 5] = [A, [-70, -70], [0, -100], [70, -70], B];
const LOWER_ARC: [Position; 5] = [B, [70, 70], [0, 100], [-70, 70], A];
/// Begun at the top, and so at neither place where it is later joined.
const CIRCLE: [Position; 9] =
    [[0, -100], [70, -70], B, [70, 70], [0, 100], [-70, 70], A, [-70, -70], [0, -100]];

fn by_mouse_and_finger(draw: fn(&mut User), expected: &str) {
    for device in [Device::Mouse, Device::Touch] {
        let mut user = User { device, ..User::new() };
        draw(&mut user);
        assert_eq!(user.shape(), expected, "{device:?}: {}", user.wiring());
    }
}

#[test]
fn a_photon_across_a_tree_vertex() {
    let draw = |user: &mut User| {
        user.command(FERMION);
        user.drag(&[[-160, 160], [0, 0]]);
        user.drag(&[[0, 0], [160, 160]]);
        user.command(PHOTON);
        user.drag(&[[0, 0], [0, -120]]);
        user.drag(&[[-80, 80], [0, 80], [80, 80]]);
    };
    by_mouse_and_finger(draw, "e12|e2|e|");
}

#[test]
fn a_photon_across_a_bubble() {
    let draw = |user: &mut User| {
        user.command(PHOTON);
        user.drag(&[LEFT, A]);
        user.command(FERMION);
        user.drag(&UPPER_ARC);
        user.drag(&LOWER_ARC);
        assert_eq!(user.middles(), [[0, -100], [0, 100]], "both arcs stay");
        user.command(PHOTON);
        user.drag(&[B, RIGHT]);
        user.drag(&[[0, -100], [0, 0], [0, 100]]);
    };
    by_mouse_and_finger(draw, "e12|23|3|e|");
}

#[test]
fn an_arch_over_one_line() {
    let draw = |user: &mut User| {
        user.command(FERMION);
        user.drag(&[LEFT, RIGHT]);
        user.command(PHOTON);
        user.drag(&UPPER_ARC);
        assert_eq!(user.middles(), [[0, 0], [0, -100]]);
        assert_eq!(
            user.drawing().legs.iter().map(|leg| leg.arrow).collect::<Vec<_>>(),
            [Arrow::In, Arrow::Out]
        );
    };
    by_mouse_and_finger(draw, "e11|e|");
}

#[test]
fn a_loop_from_the_middle_of_a_line() {
    let draw = |user: &mut User| {
        user.drag(&[LEFT, RIGHT]);
        user.drag(&[
            [0, 0],
            [30, -45],
            [35, -75],
            [20, -96],
            [0, -100],
            [-20, -96],
            [-35, -75],
            [-30, -45],
            [-4, -3],
        ]);
    };
    by_mouse_and_finger(draw, "ee0|");
}

#[test]
fn a_line_through_a_circle_is_the_sunset_and_stays_straight() {
    let draw = |user: &mut User| {
        user.drag(&CIRCLE);
        user.drag(&[LEFT, [0, 0], RIGHT]);
        let mut heights: Vec<i32> = user.middles().iter().map(|middle| middle[1]).collect();
        heights.sort();
        assert_eq!(heights, [-100, 0, 100]);
    };
    by_mouse_and_finger(draw, "e111|e|");
}

#[test]
fn a_circle_with_two_legs_keeps_no_vertex_where_the_pen_began() {
    let draw = |user: &mut User| {
        [&CIRCLE[..], &[LEFT, A], &[B, RIGHT]].iter().for_each(|stroke| user.drag(stroke))
    };
    by_mouse_and_finger(draw, "e11|e|");
}

#[test]
fn a_line_along_the_foot_of_a_circle_is_the_tadpole() {
    by_mouse_and_finger(
        |user| {
            [&CIRCLE[..], &[[-200, 100], [200, 100]]].iter().for_each(|stroke| user.drag(stroke))
        },
        "ee0|",
    );
}

#[test]
fn vertices_first_and_lines_afterwards() {
    let draw = |user: &mut User| {
        let top = [0, -140];
        user.command(Command::Tool(Tool::Vertex));
        [A, B, top].into_iter().for_each(|at| user.click(at));
        [[A, B], [B, top], [top, A], [A, LEFT], [B, RIGHT], [top, [0, -220]]]
            .iter()
            .for_each(|stroke| user.drag(stroke));
    };
    by_mouse_and_finger(draw, "e12|e2|e|");
}

#[test]
fn a_line_that_fell_short_is_attached_by_its_free_end() {
    for selects_first in [false, true] {
        let mut user = User::drawing_with(&[[A, B], [A, B], [A, LEFT], [B, RIGHT], [A, [60, 0]]]);
        if selects_first {
            user.click([20, 0]);
        }
        user.drag(&[[60, 0], B]);
        assert_eq!(user.shape(), "e111|e|");
    }
}

#[test]
fn a_vertex_dropped_on_another_merges_with_it() {
    let near = [40, 0];
    let mut user = User::drawing_with(&[[A, near], [A, near], [A, LEFT]]);
    user.double_click(B);
    user.drag(&[B, RIGHT]);
    user.click(near);
    user.drag(&[near, B]);
    assert_eq!(user.shape(), "e11|e|");
}

#[test]
fn two_legs_that_meet_a_circle_side_by_side_share_a_vertex() {
    let legs =
        [[A, [-200, -100]], [A, [-200, 100]], [[200, -100], [100, -10]], [[200, 100], [99, 12]]];
    let mut user = User::new();
    user.drag(&CIRCLE);
    legs.iter().for_each(|leg| user.drag(leg));
    assert_eq!(user.shape(), "ee11|ee|");
}

#[test]
fn a_loop_keeps_the_size_at_which_it_was_drawn() {
    let mut user = User::drawing_with(&[[LEFT, A]]);
    user.trace(&Curve::circle(A.into(), Point::RIGHT * 140.0).samples(8.0));
    assert_eq!(user.middles().last(), Some(&[40, 0]));
}

#[test]
fn tracing_a_line_adds_nothing() {
    let mut user = User::drawing_with(&[[LEFT, RIGHT]]);
    user.drag(&[A, [0, 2], B]);
    assert_eq!(user.wiring(), "| x>y");
}

#[test]
fn a_double_click_on_a_label_edits_what_it_shows() {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    user.set(Item::Line(2), Property::Caption, r"soft $\pi^+$").unwrap();
    let style = Style { labels: true, indices: true, ..Style::default() };
    let labels = Figure::new(user.drawing(), &style).labels(user.drawing());
    for (item, says, property) in [
        (Item::Line(0), Says::Value, Property::Momentum),
        (Item::Line(2), Says::Caption, Property::Caption),
        (Item::Vertex(1), Says::Index, Property::Index),
    ] {
        let label = labels.iter().find(|label| (label.item, label.says) == (item, says)).unwrap();
        user.double_click(label.frame.centre().rounded());
        assert_eq!(
            user.typing().map(|typing| (typing.item, typing.property)),
            Some((item, property))
        );
        user.stop_typing();
    }
    user.assert_has_sunset();
}

#[test]
fn new_drawings_name_their_loops_from_k_and_saved_ones_as_before() {
    let loops = |user: User| {
        user.diagram().momenta.loops.iter().map(ToString::to_string).collect::<Vec<_>>()
    };
    assert_eq!(loops(User::drawing_with(&SUNSET_STROKES)), ["K", "Q"]);
    assert_eq!(loops(User::opening(include_str!("../cases/sunset.json"))), ["R", "S"]);
}

#[test]
fn a_wrong_sign_is_placed_and_its_repair_mends_it() {
    let mut user = User::opening(include_str!("../cases/faults/wrong-sign.json"));
    let problems =
        keldraw::internal::model::diagram::Diagram::new(user.drawing(), &Default::default())
            .err()
            .unwrap();
    let message = &problems[0].message;
    assert!(
        message.contains("at vertex b") && message.contains("did you mean -R on line 3"),
        "{message}"
    );
    user.edit(None, |document| problems[0].repair.as_ref().unwrap().apply(document.drawing_mut()));
    assert_eq!(user.diagram().momenta.legs[0].to_string(), "P");
}
