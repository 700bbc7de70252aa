//! The tabs and dialogs that the worker writes, used as the page uses them.

use crate::case;
use crate::panel_user::User;
use keldraw::Document;
use keldraw::internal::app::report::{Export, Job, Panel, Request, Subject, Update, answer};
use keldraw::internal::app::teach::EXAMPLES;
use keldraw::internal::model::theory::preset;
use std::cell::RefCell;

fn line_particles(document: &Document) -> Vec<&str> {
    document.drawing().lines.iter().map(|line| line.field.name()).collect()
}

#[test]
fn a_changed_particle_changes_its_lines_and_interactions() {
    let mut user = User::new(Panel::Theory, case("particles/hubbard"));
    user.types("Name of down", "dn").unwrap();
    assert_eq!(line_particles(&user.document), ["up", "dn", "dn"]);
    assert!(user.sees().contains("value=\"up up* dn dn*\""));
    assert!(user.types("Name of dn", "up").unwrap_err().contains("already a particle"));
    assert!(user.types("Fields of a new interaction", "up dwn*").unwrap_err().contains("\"dn\""));
}

#[test]
fn a_deleted_particle_leaves_its_lines_and_says_so() {
    let mut user = User::new(Panel::Theory, case("particles/hubbard"));
    user.presses_nth("Delete", 1).unwrap();
    assert_eq!(line_particles(&user.document), ["up", "fermion", "fermion"]);
    assert!(user.notices[0].contains("2 lines of down"), "{:?}", user.notices);
}

#[test]
fn a_built_in_particle_can_be_given_a_charge() {
    let mut user = User::new(Panel::Theory, case("bubble"));
    user.ticks("Charged", true);
    user.presses("potential");
    assert!(user.document.drawing().lines.iter().all(|line| line.field.is_charged()));
    assert_eq!(
        user.document.theory.palette().iter().map(|own| own.name()).collect::<Vec<_>>(),
        ["scalar", "V"]
    );
}

#[test]
fn an_unticked_diagram_is_found_missing_and_a_copy_found_twice() {
    let mut user = User::new(Panel::Generate, Document::blank(preset("qed").unwrap()));
    user.picks("Loops", "3");
    assert!(user.sees().contains("<b>18 diagrams</b>"));
    user.ticks("d5", false);
    user.presses("Open 17 diagrams");
    user.presses("What is missing?");
    assert_eq!(user.document.diagrams.len(), 17);
    assert!(user.sees().contains("<b>1 missing</b>"));
    user.presses("Add them to this document");
    user.document.diagrams.push(user.document.diagrams[0].clone());
    let seen = user.sees();
    assert!(
        seen.contains("Nothing is missing") && seen.contains("d1 and d1 are one and the same"),
        "{seen}"
    );
}

#[test]
fn too_many_diagrams_are_still_counted() {
    let mut user = User::new(Panel::Generate, Document::default());
    user.picks("Theory", "φ³");
    user.picks("Loops", "6");
    let seen = user.sees();
    assert!(
        seen.contains("<b>4,999 diagrams</b>")
            && seen.contains("more than 1,024")
            && !seen.contains(">Open ")
    );
}

#[test]
fn a_refused_plot_keeps_the_controls_that_mend_it() {
    let mut user = User::new(Panel::Plot, case("bubble"));
    user.types("Value of T", "-1").unwrap();
    let seen = user.sees();
    assert!(
        seen.contains("T is negative")
            && seen.contains("type=\"range\" aria-label=\"Temperature\"")
            && !seen.contains("<svg")
    );
    assert!(user.types("Value of T", "warm").unwrap_err().contains("finite number"));
    user.slides("Temperature", 2.0);
    assert!(user.sees().contains("aria-label=\"Plot of re, im against omega, at T = 2,"));
}

#[test]
fn a_pinch_is_explained_until_equilibrium_is_assumed() {
    let mut user = User::new(Panel::Integrated, Document::read(b"e12|e3|33||").unwrap());
    assert!(user.sees().contains("pinch"));
    user.presses("Assume equilibrium");
    assert!(user.sees().contains('∂'));
}

#[test]
fn names_stay_text_in_every_panel() {
    let mut document = case("particles/two-species");
    document.diagrams.iter_mut().for_each(|own| own.name = "<img>".into());
    (document.view.summed, document.view.cuts, document.view.plot.split) = (true, true, true);
    for panel in [Panel::Integrated, Panel::Plot, Panel::Generate, Panel::Theory] {
        let seen = User::new(panel, document.clone()).sees();
        assert!(
            !seen.contains("<img") && (panel != Panel::Integrated || seen.contains("&lt;img&gt;")),
            "{seen}"
        );
    }
}

#[test]
fn every_export_that_is_offered_reopens_its_document() {
    let mut document = EXAMPLES.iter().find(|own| own.id == "electron-gas").unwrap().document();
    for title in ["v2.1 sunset", "{Π} sunset", "Two \"diagrams\""] {
        document.title = title.into();
        for (subject, _) in Subject::offered(&document) {
            for format in subject.formulas().iter().map(|own| own.keyword()).chain(["svg", "tikz"])
            {
                let link = document.to_link("https://example.org/");
                let job = Job::Export(Export {
                    subject,
                    format: format.into(),
                    labels: true,
                    term: None,
                    link,
                });
                let file = RefCell::new(Vec::new());
                let collect = |update: Update| {
                    if let Update::Chunk(bytes) = update {
                        file.borrow_mut().extend(bytes)
                    }
                };
                answer(&Request { document: document.to_json(), job }, &collect).unwrap();
                assert_eq!(
                    Document::read(&file.borrow()).as_ref(),
                    Ok(&document),
                    "{subject:?} as {format}"
                );
            }
        }
    }
}
