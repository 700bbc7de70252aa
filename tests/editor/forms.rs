//! What the inspector and the tables do.

use crate::user::*;
use keldraw::internal::app::editor::{Command, Property, Tool, lines_to_reverse};
use keldraw::internal::model::diagram::Diagram;
use keldraw::internal::model::document::Item;

fn line_momenta(user: &User) -> Vec<String> {
    user.diagram().momenta.lines.iter().map(ToString::to_string).collect()
}

#[test]
fn the_tables_alone_build_the_sunset() {
    let mut user = User::new();
    for command in
        [Command::AddLine, Command::AddLine, Command::AddLine, Command::AddLeg, Command::AddLeg]
    {
        user.command(command);
    }
    user.set(Item::Leg(0), Property::Index, "x").unwrap();
    user.assert_has_sunset();
    let [left, right] = [0, 1].map(|leg| user.drawing().legs[leg].at.unwrap());
    let [a, b] = [0, 1].map(|vertex| user.drawing().vertices[vertex].at.unwrap());
    assert!(left[0] < a[0] && a[0] < b[0] && b[0] < right[0], "the legs point outwards");
}

#[test]
fn the_layout_follows_the_tables_until_something_is_placed_by_hand() {
    let mut user = User::new();
    for command in [Command::AddLine, Command::AddLeg, Command::AddLeg, Command::AddLine] {
        user.command(command);
    }
    user.set(Item::Leg(0), Property::Index, "x").unwrap();
    for item in [Item::Leg(0), Item::Leg(1), Item::Line(0)] {
        user.set(item, Property::Field, "fermion").unwrap();
    }
    assert_eq!(user.middles(), [[0, 0], [0, -100]], "the fermion runs straight");

    user.select(vec![Item::Line(1)]);
    user.drag(&[[0, -100], [0, -60]]);
    user.select(Vec::new());
    user.command(Command::AddLeg);
    assert_eq!(user.middles(), [[0, 0], [0, -60]]);
}

#[test]
fn typing_in_one_field_is_one_undo_step() {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    for typed in ["q", "q+", "q+P"] {
        user.set(Item::Line(0), Property::Momentum, typed).unwrap();
    }
    user.end_edit();
    user.set(Item::Line(0), Property::Momentum, "k").unwrap();
    for before in ["q+P", ""] {
        user.command(Command::Undo);
        assert_eq!(user.get(Item::Line(0), Property::Momentum), before);
    }
}

#[test]
fn typed_momenta_stay_while_the_others_are_routed_anew() {
    let mut user = User::drawing_with(&[[A, B], [A, B], [A, LEFT], [B, RIGHT]]);
    user.set(Item::Line(0), Property::Momentum, "q").unwrap();
    assert_eq!(line_momenta(&user), ["q", "P-q"]);
    user.drag(&[A, B]);
    assert_eq!(line_momenta(&user), ["q", "K", "P-K-q"]);
}

#[test]
fn a_line_that_takes_the_name_of_the_external_momentum_means_that_momentum() {
    let mut user = User::drawing_with(&[[A, B], [A, B], [A, LEFT], [B, RIGHT]]);
    assert_eq!(user.automatic(Item::Leg(0), Property::Momentum), "P");
    for typed in ["P", "P+", "P+q"] {
        user.set(Item::Line(0), Property::Momentum, typed).unwrap();
        assert_eq!(user.get(Item::Leg(0), Property::Momentum), "P");
    }
    assert_eq!(line_momenta(&user), ["P+q", "-q"]);
    user.command(Command::Undo);
    assert_eq!(user.get(Item::Leg(0), Property::Momentum), "");
}

#[test]
fn arrows_that_run_against_each_other_are_mended_in_one_step() {
    let mut user = User::new();
    user.command(Command::Pen(1));
    [[A, B]; 2].iter().for_each(|stroke| user.drag(stroke));
    user.command(Command::Pen(2));
    [[A, LEFT], [B, RIGHT]].iter().for_each(|stroke| user.drag(stroke));
    assert_eq!(lines_to_reverse(user.settled()), [Item::Line(1)]);
    user.command(Command::MendArrows);
    assert_eq!((user.wiring().as_str(), user.shape().as_str()), ("x y | x>y y>x", "e11|e|"));
    assert_eq!(lines_to_reverse(user.settled()), []);
}

#[test]
fn another_document_starts_with_the_first_tool() {
    let mut user = User::new();
    user.command(Command::Tool(Tool::Pan));
    user.open(Default::default());
    assert_eq!(user.tool(), Tool::Draw);
}

#[test]
fn a_repair_is_one_undoable_edit() {
    let mut user = User::drawing_with(&[[A, B], [A, B], [A, LEFT], [B, RIGHT]]);
    for (item, typed) in [(Item::Leg(0), "P"), (Item::Line(0), "q"), (Item::Line(1), "P+q")] {
        user.set(item, Property::Momentum, typed).unwrap();
    }
    let problem = Diagram::new(user.drawing(), &Default::default()).unwrap_err().remove(0);
    assert!(
        user.picture_with(&problem.spots).contains("fig-danger")
            && !user.picture().contains("fig-danger")
    );
    user.edit(None, |document| problem.repair.unwrap().apply(document.drawing_mut()));
    assert_eq!(line_momenta(&user), ["q", "P-q"]);
    user.command(Command::Undo);
    assert_eq!(user.get(Item::Line(1), Property::Momentum), "P+q");
}

#[test]
fn a_renamed_index_takes_its_lines_along_and_a_clash_is_refused() {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    user.set(Item::Vertex(0), Property::Index, "mu").unwrap();
    assert!(
        user.set(Item::Vertex(0), Property::Index, "y")
            .unwrap_err()
            .to_string()
            .contains("taken by vertex y")
    );
    assert!(user.set(Item::Vertex(0), Property::Index, " ").is_err());
    assert!(user.set(Item::Line(0), Property::To, "z").unwrap_err().to_string().contains("\"z\""));
    assert!(user.set(Item::Line(3), Property::To, "y").unwrap_err().to_string().contains("line 4"));
    assert_eq!(user.wiring(), "mu y | mu>y mu>y mu>y");
}

#[test]
fn every_property_reads_back_what_was_set() {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    for (item, property, value) in [
        (Item::Leg(0), Property::Field, "ghost"),
        (Item::Leg(0), Property::Arrow, "out"),
        (Item::Leg(0), Property::Momentum, "k_1 − q'"),
        (Item::Leg(1), Property::Flip, "true"),
        (Item::Line(0), Property::Instantaneous, "true"),
        (Item::Line(1), Property::Pin, "F"),
        (Item::Line(1), Property::Caption, "soft gluon"),
        (Item::Line(1), Property::Strand(1), "2"),
        (Item::Line(2), Property::From, "y"),
        (Item::Vertex(0), Property::Coupling, "lambda"),
        (Item::Vertex(1), Property::Corrected, "true"),
        (Item::Vertex(1), Property::Name, "M"),
        (Item::Vertex(1), Property::IndexAt(2), "nu"),
    ] {
        assert_ne!(user.get(item, property), value);
        user.set(item, property, value).unwrap();
        assert_eq!(user.get(item, property), value);
    }
}

#[test]
fn legs_and_the_legs_of_a_blob_are_reordered() {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    user.select(vec![Item::Leg(1)]);
    user.command(Command::MoveLeg { leg: 1, to: 0 });
    assert_eq!(
        (user.wiring().as_str(), user.selection()),
        ("y x | x>y x>y x>y", &[Item::Leg(0)][..])
    );
    user.set(Item::Vertex(0), Property::Corrected, "true").unwrap();
    user.command(Command::MoveIndex { vertex: 0, from: 0, to: 2 });
    assert_eq!(user.drawing().vertices[0].indices(), ["z", "u", "x", "v"]);
}

#[test]
fn a_legs_label_is_one_step_and_goes_where_the_leg_goes() {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    let labels = |user: &User| [0, 1].map(|leg| user.get(Item::Leg(leg), Property::Label)).concat();
    let drawn = user.settled().clone();
    user.set(Item::Leg(1), Property::Label, "a").unwrap();
    assert_eq!((labels(&user).as_str(), user.settled().view.component.as_str()), ("aa", "F"));
    user.command(Command::Undo);
    assert_eq!(user.settled(), &drawn);

    assert_eq!(labels(&user), "ar");
    user.command(Command::MoveLeg { leg: 1, to: 0 });
    assert_eq!(labels(&user), "ra");
    user.command(Command::Undo);
    assert_eq!(user.settled(), &drawn);
}

#[test]
fn undoing_a_replacement_restores_the_options_and_undoing_a_stroke_keeps_them() {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    user.set_view(|view| view.symmetry_factor = true);
    let sunset = user.settled().clone();
    user.open_as_edit(User::opening(include_str!("../cases/bubble.json")).settled().clone());
    user.set_view(|view| view.no_prune = true);
    let pasted = user.settled().clone();
    for (command, expected) in
        [(Command::Undo, &sunset), (Command::Redo, &pasted), (Command::Undo, &sunset)]
    {
        user.command(command);
        assert_eq!(user.settled(), expected);
    }
    user.command(Command::Undo);
    assert!(user.drawing().legs.len() == 1 && user.settled().view.symmetry_factor);
}

#[test]
fn a_component_that_no_longer_fits_is_dropped_and_comes_back_with_undo() {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    user.set_view(|view| view.component = "aa".into());
    user.command(Command::AddLeg);
    assert_eq!(user.settled().view.component, "");
    user.command(Command::Undo);
    assert_eq!(user.settled().view.component, "aa");
}
