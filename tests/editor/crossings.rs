//! Where strokes join, and where they pass over each other.

use crate::user::*;
use keldraw::internal::app::editor::{Command, Device, Phase, Property};
use keldraw::internal::model::document::{Item, Position};
use keldraw::internal::print::figure::{Figure, Point, Skeleton, Style};

const CROSSED_LADDER: [[Position; 2]; 4] = [
    [[-80, -80], [80, 80]],
    [[80, -80], [-80, 80]],
    [[-200, -80], [200, -80]],
    [[-200, 80], [200, 80]],
];

fn crossings(user: &User) -> usize {
    Skeleton::new(user.drawing()).crossings().len()
}

#[test]
fn a_circle_and_its_diameter_are_two_vertices_and_three_lines() {
    for angle in 0..11 {
        let mut user = User::new();
        user.trace(&circle([0, 0], 80.0));
        let rim = Point::heading(angle.into()) * 80.0;
        user.trace(&[rim, -rim]);
        assert_eq!(user.shape(), "111||", "at the angle {angle}");
    }
}

#[test]
fn a_line_and_then_a_circle_is_the_sunset_and_so_is_a_leg_through_a_circle() {
    let mut user = User::drawing_with(&[[[-180, 0], [180, 0]]]);
    user.trace(&circle([0, 0], 80.0));
    user.assert_has_sunset();

    let mut user = User::new();
    user.trace(&circle([0, 0], 80.0));
    user.drag(&[[-180, 0], [-80, 0]]);
    user.drag(&[[-80, 0], [180, 0]]);
    user.assert_has_sunset();
}

#[test]
fn a_rung_that_misses_the_rim_by_fifteen_pixels_joins_it() {
    for ends in [[-95, 95], [-65, 65], [-95, 65]] {
        let mut user = User::new();
        user.trace(&circle([0, 0], 80.0));
        [[[-180, 0], [-80, 0]], [[80, 0], [180, 0]]].iter().for_each(|leg| user.drag(leg));
        user.drag(&ends.map(|y| [0, y]));
        assert_eq!(user.shape(), "e12|23|3|e|");
    }
}

#[test]
fn two_lines_are_joined_only_for_as_long_as_nothing_else_holds_them_together() {
    let mut user = User::drawing_with(&CROSSED_LADDER[..2]);
    assert_eq!((user.shape().as_str(), crossings(&user)), ("eeee|", 0));
    for _ in 0..2 {
        CROSSED_LADDER[2..].iter().for_each(|rail| user.drag(rail));
        assert_eq!((user.shape().as_str(), crossings(&user)), ("e12|e3|e3|e|", 1));
        (0..2).for_each(|_| user.command(Command::Undo));
    }
}

#[test]
fn one_click_makes_a_vertex_of_a_crossing_and_the_next_a_crossing_again() {
    for device in [Device::Mouse, Device::Touch] {
        let mut user = User { device, ..User::drawing_with(&CROSSED_LADDER) };
        user.set(Item::Line(0), Property::Caption, "kept").unwrap();
        user.click([3, -2]);
        assert_eq!((user.shape().as_str(), crossings(&user)), ("e12|e2|34|e4|e|", 0));
        user.drag(&[[-80, -80], [-160, -160]]);
        assert_eq!(user.drawing().vertices.len(), 5, "a later stroke leaves it alone");
        user.command(Command::Undo);
        user.click([0, 0]);
        assert_eq!((user.shape().as_str(), crossings(&user)), ("e12|e3|e3|e|", 1));
        assert_eq!(user.get(Item::Line(0), Property::Caption), "kept");
    }
}

#[test]
fn a_click_selects_a_vertex_that_the_diagram_needs_and_its_grip_uncrosses_it() {
    let mut user = User::drawing_with(&[[LEFT, RIGHT]]);
    user.trace(&circle([0, 0], 100.0));
    user.click(B);
    user.assert_has_sunset();
    assert_eq!(user.selection().len(), 1);
    let corners = [[117, -17], [83, -17], [117, 17], [83, 17]];
    let grip = corners.into_iter().find(|&at| {
        user.at(Phase::Move, at);
        user.hint().contains("pass over")
    });
    user.click(grip.expect("a grip beside the vertex"));
    assert_eq!((user.shape().as_str(), crossings(&user)), ("ee0|", 1));
}

#[test]
fn the_keyboard_switches_a_crossing() {
    let mut user = User::drawing_with(&CROSSED_LADDER);
    user.at(Phase::Leave, [0, 0]);
    user.focus(true);
    user.types("ArrowUp ArrowUp ArrowLeft ArrowLeft ArrowLeft ArrowLeft ArrowLeft x");
    assert_eq!(crossings(&user), 0);
    user.types("x");
    assert_eq!(crossings(&user), 1);
}

#[test]
fn the_line_underneath_is_in_two_parts_in_every_form_of_the_figure() {
    let user = User::drawing_with(&CROSSED_LADDER);
    let figure = Figure::new(user.drawing(), &Style::default());
    let edges = user.drawing().lines.len() + user.drawing().legs.len();
    let strokes = [
        figure.markup().matches("class=\"fig-ink\" fill=\"none\"").count(),
        figure.svg("", "").matches("fill=\"none\"").count(),
        figure.tikz("", "").matches("[draw=black").count(),
    ];
    assert_eq!(strokes, [edges + 1; 3]);
}

#[test]
fn a_stroke_leaves_the_crossings_of_an_opened_document_alone() {
    let mut user = User::drawing_with(&CROSSED_LADDER);
    user.click([0, 0]);
    let mut user = User::opening(&user.settled().to_json());
    user.drag(&[[-80, -80], [-160, -160]]);
    assert_eq!((user.drawing().vertices.len(), user.drawing().legs.len()), (5, 5));
}
