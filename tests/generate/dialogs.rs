//! The Generate dialog, and an import's guesses on the Theory sheet, as a user works them.

use crate::panel_user::User;
use crate::support::{document, of_preset, theory};
use keldraw::Document;
use keldraw::internal::app::report::Panel;
use keldraw::internal::model::theory::preset;

fn generating(keyword: &str) -> User {
    User::new(Panel::Generate, Document::blank(preset(keyword).unwrap()))
}

fn weights(document: &Document) -> Vec<&str> {
    document.diagrams.iter().map(|drawing| drawing.weight.as_str()).collect()
}

#[test]
fn second_born_is_a_choice_of_dressed_lines_and_then_lacks_nothing() {
    let mut user = generating("electron-gas");
    user.picks("Loops", "2");
    user.ticks("Skeleton diagrams only", true);
    assert!(user.sees().contains("<b>1 diagram</b>"));
    user.ticks("Lines of V are dressed", false);
    user.presses("Open 2 diagrams");

    let mut later = User::new(Panel::Generate, user.document);
    later.presses("What is missing?");
    assert!(later.sees().contains("Nothing is missing"));
    later.ticks("Skeleton diagrams only", false);
    assert!(later.sees().contains("<b>1 missing</b>"));
}

#[test]
fn vacuum_diagrams_two_leg_vertices_and_forbidden_legs() {
    let mut user = User::new(Panel::Generate, Document::blank(theory("s:scalar", "s s, s s s s")));
    user.presses("vacuum");
    user.picks("Loops", "2");
    assert!(user.sees().contains("<b>2 diagrams</b>"));
    user.picks("Most two-leg vertices", "0");
    assert!(user.sees().contains("<b>1 diagram</b>"));
    user.types("Incoming legs", "s, s, s").unwrap();
    assert!(user.sees().contains("the parity of N(s)"));
}

#[test]
fn a_long_list_has_pictures_only_where_it_is_looked_at() {
    let mut user = generating("qed");
    user.picks("Loops", "4");
    let has_picture = |user: &User| -> Vec<bool> {
        user.sees().split("<li>").skip(1).map(|card| card.starts_with("<svg")).collect()
    };
    let at_first = has_picture(&user);
    assert!(at_first.len() == 153 && at_first[0] && !at_first[60] && !at_first[152]);
    user.presses_nth("Draw", 100).unwrap();
    let at_last = has_picture(&user);
    assert!(!at_last[0] && at_last[152]);
}

#[test]
fn missing_diagrams_get_their_signs_against_those_that_were_drawn() {
    let mut trees = document(&of_preset("yukawa", "psi psi psi* psi*", 0, "connected"));
    assert_eq!(weights(&trees), ["", "-1"]);
    trees.diagrams[1].weight.clear();
    let mut user = User::new(Panel::Generate, trees);
    user.presses("What is missing?");
    assert!(user.sees().contains("diagram d2 has the wrong sign"));
    user.document.diagrams.remove(0);
    user.presses("Add them to this document");
    assert_eq!(weights(&user.document), ["", "-1"]);
    assert!(!user.sees().contains("wrong sign"));
}

#[test]
fn an_imports_guesses_are_corrected_on_the_theory_sheet() {
    let file = "(+1)*V(y(-2),x(-1),ph(1))*V(y(-4),x(-3),ph(1));
                (-1)*V(y(-4),x(-1),ph(1))*V(y(-2),x(-3),ph(1));";
    let wrong = Document::read_with_particles(file.as_bytes(), "x/x=scalar").unwrap();
    assert!(wrong.notes.contains("differs") && weights(&wrong) == ["", ""]);
    let mut user = User::new(Panel::Theory, wrong);
    user.picks("Antiparticle of x", "y");
    user.picks("Kind of x", "fermion");
    assert_eq!(weights(&user.document), ["", "-1"]);
    assert!(user.document.notes.contains("agree") && !user.document.notes.contains("differs"));
}
