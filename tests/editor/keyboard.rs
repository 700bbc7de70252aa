//! Editing without a pointer, on any layout.

use crate::user::*;
use keldraw::internal::app::editor::{Modifiers, shortcut};
use keldraw::internal::model::document::Item;
use keldraw::internal::model::theory::Particle;

const FIRST_LINE: &str = "Enter ArrowRight ArrowRight ArrowRight ArrowRight ArrowRight Enter";

fn at_keyboard(keys: &str) -> User {
    let mut user = User::new();
    user.focus(true);
    user.types(keys);
    user
}

#[test]
fn the_sunset_by_keyboard_alone() {
    at_keyboard(&format!("{FIRST_LINE} Enter j Enter Enter j Enter j l j l")).assert_has_sunset();
}

#[test]
fn a_tadpole_by_keyboard_alone() {
    assert_eq!(at_keyboard("v l l o").wiring(), "x x | x>x");
}

#[test]
fn going_round_a_corner_draws_a_straight_line() {
    let user = at_keyboard("Enter ArrowUp ArrowUp ArrowRight ArrowRight Enter");
    assert_eq!(user.middles(), [[-60, -40]]);
}

#[test]
fn keys_change_the_selected_line() {
    let mut user = at_keyboard(&format!("{FIRST_LINE} Shift+n 2 r Shift+ArrowUp Shift+ArrowUp"));
    assert_eq!(user.selection(), [Item::Line(0)]);
    assert_eq!(
        (user.wiring().as_str(), user.drawing().lines[0].field.clone()),
        ("| y>x", Particle::fermion())
    );
    assert_eq!(user.middles(), [[0, -40]]);
    user.types("Ctrl+z");
    assert_eq!(user.middles(), [[0, 0]], "a run of nudges is one step");
    user.types("Delete");
    assert!(user.drawing().vertices.is_empty());
}

#[test]
fn an_end_is_picked_up_and_put_on_another_vertex() {
    let user =
        at_keyboard(&format!("{FIRST_LINE} l ArrowDown ArrowDown v Shift+n Shift+n e j Enter"));
    assert_eq!(user.wiring(), "y | x>z");
}

#[test]
fn a_shortcut_is_the_latin_letter_typed_or_else_the_key_position() {
    assert_eq!(shortcut("я", "KeyZ"), Some('z'), "Russian");
    assert_eq!(shortcut("z", "KeyW"), Some('z'), "AZERTY");
    assert_eq!(shortcut("w", "KeyZ"), Some('w'), "AZERTY");
    assert_eq!(shortcut("Z", "KeyY"), Some('z'), "QWERTZ with Shift");
    assert_eq!(shortcut(";", "KeyZ"), None, "Dvorak");
}

#[test]
fn undo_and_the_field_keys_work_on_other_layouts() {
    let mut user = at_keyboard(FIRST_LINE);
    assert!(user.key("я", "KeyZ", Modifiers { command: true, ..Modifiers::default() }));
    assert_eq!(user.wiring(), "|");
    assert!(user.key("é", "Digit2", Modifiers::default()));
    assert_eq!(user.pen(), Particle::fermion());
}

#[test]
fn the_keys_of_the_page_and_the_browser_are_left_alone() {
    let mut user = at_keyboard(FIRST_LINE);
    let command = Modifiers { command: true, ..Modifiers::default() };
    for key in ["Tab", "?", "F5", "Escape"] {
        assert!(!user.key(key, key, Modifiers::default()), "{key}");
    }
    for key in ["c", "v", "l", "r", "+", "0"] {
        assert!(!user.key(key, "", command), "Ctrl+{key}");
    }
}
