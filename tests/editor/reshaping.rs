//! Selecting, moving, bending, reconnecting and the clipboard.

use crate::user::*;
use keldraw::internal::app::editor::{Command, Modifiers, Phase, Property};
use keldraw::internal::model::document::Item;
use keldraw::internal::print::figure::Figure;

#[test]
fn a_selected_vertex_moves_with_its_leg_and_settles_on_release() {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    user.click(B);
    user.hold(&[B, [143, 38]]);
    assert_eq!(user.drawing().vertices[1].at, Some([140, 40]));
    assert_eq!(user.settled().drawing().vertices[1].at, Some(B));
    user.at(Phase::Up, [143, 38]);
    assert_eq!(user.settled().drawing().legs[1].at, Some([240, 40]));
    user.command(Command::Undo);
    assert_eq!(user.drawing().vertices[1].at, Some(B));
}

#[test]
fn the_grip_beside_a_hovered_vertex_moves_it_in_one_drag() {
    let mut user = User::drawing_with(&[[A, B]]);
    [RIGHT, B, [108, -8], [117, -17]].into_iter().for_each(|at| user.at(Phase::Move, at));
    assert_eq!(user.cursor(), "move");
    user.drag(&[[117, -17], [157, -17]]);
    assert_eq!((user.wiring().as_str(), user.drawing().vertices[1].at), ("| x>y", Some([140, 0])));
}

#[test]
fn escape_puts_a_dragged_vertex_back() {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    let before = user.settled().clone();
    user.modifiers.alt = true;
    user.hold(&[A, [0, 200]]);
    assert_ne!(user.document(), &before);
    user.types("Escape");
    user.at(Phase::Up, [0, 200]);
    assert_eq!(user.document(), &before);
}

#[test]
fn a_selected_line_bends_and_keeps_its_shape_when_stretched() {
    let mut user = User::drawing_with(&[[A, B]]);
    user.click([0, 0]);
    user.drag(&[[0, 0], [0, -49]]);
    assert_eq!(user.middles(), [[0, -50]]);
    user.modifiers.alt = true;
    user.drag(&[B, [300, 0]]);
    assert_eq!(user.middles(), [[100, -100]]);
}

#[test]
fn a_handle_reconnects_an_end() {
    let mut user = User::drawing_with(&[[A, B], [B, [100, 160]], [[100, 160], A]]);
    user.click([0, 0]);
    user.drag(&[[75, 0], [100, 160]]);
    assert_eq!(user.wiring(), "| x>z y>z z>x");
}

#[test]
fn reversing_a_line_keeps_its_shape_and_the_meaning_of_what_was_typed() {
    let mut user = User::drawing_with(&[[A, B], [A, B]]);
    user.click([0, -100]);
    user.drag(&[[0, -100], [0, -60]]);
    user.set(Item::Line(0), Property::Momentum, "P+K").unwrap();
    user.set(Item::Line(0), Property::Pin, "R").unwrap();
    user.command(Command::Reverse);
    assert_eq!(user.wiring(), "| y>x x>y");
    assert_eq!(user.middles(), [[0, -60], [0, 100]]);
    assert_eq!(
        [Property::Momentum, Property::Pin].map(|property| user.get(Item::Line(0), property)),
        ["-P-K", "A"]
    );
}

#[test]
fn a_box_selects_what_lies_wholly_inside_and_delete_removes_it() {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    user.modifiers.shift = true;
    user.drag(&[[260, -60], [60, 60]]);
    assert_eq!(user.selection(), [Item::Vertex(1), Item::Leg(1)]);
    user.command(Command::Delete);
    assert_eq!(user.wiring(), "x |");
}

#[test]
fn a_copy_pastes_into_another_editor_unchanged() {
    let mut user = User::opening(include_str!("../cases/paper-example.json"));
    user.command(Command::SelectAll);
    let mut other = User::new();
    assert!(other.paste(&user.copy().unwrap()));
    assert_eq!(other.drawing(), user.drawing());
    assert!(!other.paste("P+K"));
}

#[test]
fn a_duplicate_gets_its_own_indices_and_its_own_room() {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    user.types("Ctrl+a Ctrl+d");
    assert_eq!(user.wiring(), "x y z u | x>y x>y x>y z>u z>u z>u");
    assert!(user.middles()[3][1] > user.middles()[2][1]);
    user.command(Command::Delete);
    user.assert_has_sunset();
}

#[test]
fn zooming_keeps_the_point_under_the_pointer() {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    let [held, other] = [B, A].map(|at| user.on_screen(at.into()));
    assert!(user.wheel(held, [0.0, -100.0], Modifiers { command: true, ..Modifiers::default() }));
    assert!((user.on_screen(B.into())[0] - held[0]).abs() < 1e-9);
    assert!(user.on_screen(A.into())[0] < other[0] - 20.0);
}

#[test]
fn the_wheel_scrolls_the_page_until_the_canvas_has_the_focus() {
    let mut user = User::new();
    let [x, y] = user.on_screen(A.into());
    assert!(!user.wheel([9.0, 9.0], [0.0, 30.0], Modifiers::default()));
    user.focus(true);
    assert!(user.wheel([9.0, 9.0], [0.0, 30.0], Modifiers::default()));
    assert_eq!(user.on_screen(A.into()), [x, y - 30.0]);
}

#[test]
fn a_drawing_stays_in_view_when_the_canvas_narrows() {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    user.resize(390.0, 300.0);
    let bounds = Figure::new(user.drawing(), &Default::default()).bounds();
    for [x, y] in [bounds.top_left(), bounds.bottom_right()].map(|corner| user.on_screen(corner)) {
        assert!((0.0..390.0).contains(&x) && (0.0..300.0).contains(&y), "{x}, {y}");
    }
}

#[test]
fn a_drag_in_a_large_diagram_changes_few_parts_of_the_canvas() {
    let mut user = User::opening(include_str!("../cases/large/ladder-10.json"));
    let [x, y] = user.drawing().vertices[3].at.unwrap();
    let before = user.canvas(&[], None, &[], &[]).parts;
    for (moves, most) in [(false, 2), (true, before.len() / 4)] {
        user.modifiers.alt = moves;
        user.hold(&[[x, y], [x + 20, y - 60]]);
        let changed = user
            .canvas(&[], None, &[], &[])
            .parts
            .iter()
            .zip(&before)
            .filter(|(a, b)| a != b)
            .count();
        assert!((1..=most).contains(&changed), "{changed} of {}", before.len());
    }
}

#[test]
fn the_canvas_follows_every_change() {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    let mut seen = vec![user.picture(), user.picture_with(&[Item::Vertex(0)])];
    user.hover(Some(Item::Line(1)));
    seen.push(user.picture());
    user.set(Item::Line(0), Property::Momentum, "q").unwrap();
    seen.push(user.picture());
    user.command(Command::ZoomIn);
    seen.push(user.picture());
    user.hold(&[[0, -100], [0, -60]]);
    seen.push(user.picture());
    assert!((1..seen.len()).all(|n| !seen[..n].contains(&seen[n])));
}
