//! The strip of diagrams.

use crate::user::*;
use keldraw::Document;
use keldraw::internal::app::editor::Command;

fn three_diagrams() -> User {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    for (name, command) in [("x", Command::DuplicateDiagram), ("y", Command::AddDiagram)] {
        user.edit(None, |document| document.drawing_mut().name = name.into());
        user.command(command);
    }
    user
}

/// The names, with the one in view in brackets.
fn strip(user: &User) -> String {
    let document = user.settled();
    let name = |n: usize| match document.diagram_name(n) {
        name if n == document.current() => format!("[{name}]"),
        name => name,
    };
    (0..document.diagrams.len()).map(name).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_command_is_one_step_that_undo_and_redo_show() {
    let mut user = three_diagrams();
    user.command(Command::ShowDiagram(1));
    user.assert_has_sunset();
    for (command, after) in [
        (Command::AddDiagram, "x y [3] 4"),
        (Command::DuplicateDiagram, "x y [3] 4"),
        (Command::MoveDiagram { to: 0 }, "[y] x 3"),
        (Command::MoveDiagram { to: 9 }, "x 2 [y]"),
        (Command::DeleteDiagram, "x [2]"),
    ] {
        user.command(command);
        assert_eq!(strip(&user), after);
        assert_eq!(&Document::from_link(&user.settled().to_link("")).unwrap(), user.settled());
        for (step, shown) in
            [(Command::Undo, "x [y] 3"), (Command::Redo, after), (Command::Undo, "x [y] 3")]
        {
            user.command(step);
            assert_eq!(strip(&user), shown, "{step:?} of {command:?}");
        }
    }
}

#[test]
fn undo_goes_to_the_diagram_that_it_changes() {
    let mut user = three_diagrams();
    user.drag(&[A, B]);
    user.command(Command::ShowDiagram(0));
    user.command(Command::Undo);
    assert_eq!((strip(&user).as_str(), user.wiring().as_str()), ("x y [3]", "|"));
}

#[test]
fn deleting_the_only_diagram_empties_it() {
    let mut user = User::drawing_with(&SUNSET_STROKES);
    user.command(Command::DeleteDiagram);
    assert_eq!(user.settled(), &Document::default());
}
