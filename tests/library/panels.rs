//! The tabs and dialogs that the worker writes, used as the page uses them.

use crate::case;
use crate::panel_user::User;
use keldraw::Document;
use keldraw::internal::app::report::{
    FORMS, File, Job, List, Output, Panel, Request, Subject, answer, chosen_component,
    component_choices, theory_name,
};
use keldraw::internal::app::teach::EXAMPLES;
use keldraw::internal::model::document::{Mode, View};
use keldraw::internal::model::theory::{PRESETS, preset};
use serde_json::json;

fn example(id: &str) -> Document {
    EXAMPLES.iter().find(|example| example.id == id).unwrap().document()
}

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
        user.document.theory.palette().iter().map(|particle| particle.name()).collect::<Vec<_>>(),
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
            && seen.contains("more than 1024")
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
    assert!(user.types("Value of T", "1,000").unwrap_err().contains("thousands"));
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
    document.diagrams.iter_mut().for_each(|drawing| drawing.name = "<img>".into());
    document.title = "<img>".into();
    document.view.summed = true;
    document.view.cuts = true;
    document.view.plot.split = true;
    for panel in Panel::ALL {
        let seen = User::new(panel, document.clone()).sees();
        assert!(
            !seen.contains("<img") && (panel != Panel::Integrated || seen.contains("&lt;img&gt;")),
            "{seen}"
        );
    }
}

#[test]
fn every_export_that_is_offered_reopens_its_document() {
    let mut document = example("electron-gas");
    for title in ["v2.1 sunset", "{Π} sunset", "Two \"diagrams\""] {
        document.title = title.into();
        for (file, text) in every_export(&document) {
            assert_eq!(Document::read(text.as_bytes()).as_ref(), Ok(&document), "{}", file.name);
        }
    }
}

/// Each subject in each of its forms but the PNG, which the browser draws.
fn every_export(document: &Document) -> Vec<(File, String)> {
    let mut user = User::new(Panel::Export, document.clone());
    for (subject, label) in Subject::offered(document) {
        user.picks("What to export", label);
        for output in subject.formulas().into_iter().chain([Output::Svg, Output::Tikz]) {
            user.presses(output.label());
            user.presses("Download");
        }
    }
    user.files
}

#[test]
fn exports_that_differ_have_names_that_differ() {
    let mut document = case("particles/two-species");
    let mut files = every_export(&document);
    document.view.diagram = 1;
    files.extend(every_export(&document));
    let without_link = |text: &str| -> String {
        text.lines().filter(|line| !line.contains("example.org")).collect()
    };
    for (n, (file, text)) in files.iter().enumerate() {
        for (_, other) in files[..n].iter().filter(|(other, _)| other.name == file.name) {
            assert_eq!(without_link(text), without_link(other), "{}", file.name);
        }
    }
}

#[test]
fn every_export_of_the_lesser_function_has_something_to_write() {
    let mut document = case("bubble");
    document.view.mode = Mode::Integrated;
    document.view.component = "lesser".into();
    let mut user = User::new(Panel::Export, document.clone());
    user.presses("Plain text");
    assert!(user.sees().contains("Π^{&lt;}"), "{}", user.sees());
    user.picks("What to export", "This diagram");
    assert!(user.sees().contains("has no component lesser"));
    assert!(every_export(&document).iter().all(|(_, text)| !text.is_empty()));
}

#[test]
fn a_component_is_kept_in_every_form_that_has_it() {
    for (before, after) in FORMS.iter().flat_map(|form| FORMS.iter().map(move |to| (form, to))) {
        let mut view = View::default();
        before.choose(&mut view, 2);
        for choice in component_choices(&view, 2) {
            let mut changed = View { component: choice.value.clone(), ..view.clone() };
            after.choose(&mut changed, 2);
            let offered: Vec<String> =
                component_choices(&changed, 2).into_iter().map(|choice| choice.value).collect();
            let chosen = chosen_component(&changed, 2);
            assert!(offered.contains(&chosen), "{chosen} in {}", after.label);
            assert_eq!(chosen == choice.value, offered.contains(&choice.value), "{}", after.label);
        }
    }
}

#[test]
fn all_components_counts_the_terms_that_each_form_shows() {
    let written = |document: &Document, job| -> String {
        let reply = answer(&Request { document: document.to_json(), job }, &|_| {});
        reply.unwrap().html().unwrap().into()
    };
    for (name, form) in ["bubble", "sunset", "kite"]
        .iter()
        .flat_map(|name| FORMS.iter().map(move |form| (name, form)))
    {
        let mut document = case(name);
        form.choose(&mut document.view, 2);
        if document.view.basis.is_contracted() {
            continue;
        }
        let table = written(&document, Job::Components(0));
        let cards = table.split("data-open=\"").skip(1);
        assert_eq!(cards.clone().count(), component_choices(&document.view, 2).len());
        for card in cards {
            document.view.component = card.split('"').next().unwrap().into();
            let terms =
                written(&document, Job::Listing(List::Equation, 0)).matches("data-term").count();
            assert!(card.contains(&format!("<b>{terms}</b> term")), "{name}, {terms}: {card}");
        }
        assert!(written(&document, Job::Listing(List::Gallery, 0)).contains("has no picture"));
    }
}

#[test]
fn a_photons_part_does_not_trouble_an_electron() {
    let mut user = User::new(Panel::Plot, example("electron-self-energy"));
    user.document.view.plot.part = "transverse".into();
    assert!(user.sees().contains("aria-label=\"Plot of"));
}

#[test]
fn every_preset_has_its_name_and_a_typeset_rule_for_each_line_and_vertex() {
    for preset in &PRESETS {
        let document = Document::blank(preset.theory());
        assert_eq!(theory_name(&document), preset.title);
        let rules = document.theory.palette().len() + document.theory.interactions.len();
        let mut user = User::new(Panel::Theory, document.clone());
        let seen = user.sees();
        assert_eq!(seen.matches("class=\"rule\"").count(), rules, "{}", preset.title);
        assert!(!seen.contains(['$', '\\']), "{seen}");
        user.presses("LaTeX");
        user.presses("Web page");
        for (file, text) in user.files {
            assert_eq!(Document::read(text.as_bytes()).as_ref(), Ok(&document), "{}", file.name);
        }
    }
}

#[test]
fn a_document_that_declares_no_theory_has_the_rules_that_are_drawn() {
    for (id, name, rules) in
        [("sunset", "φ⁴", 2), ("kite", "φ³", 2), ("photon-self-energy", "QED", 3)]
    {
        assert_eq!(theory_name(&example(id)), name);
        let seen = User::new(Panel::Theory, example(id)).sees();
        assert_eq!(seen.matches("class=\"rule\"").count(), rules, "{id}");
    }
}

#[test]
fn an_open_system_is_declared_on_the_sheet() {
    let mut user = User::new(Panel::Theory, Document::blank(preset("bose-gas").unwrap()));
    user.presses("Add a bath");
    user.picks("Kind of bath 1 of psi", "flat");
    user.types("Fields of a new jump", "psi psi").unwrap();
    user.types("Rate of interaction 2", "kappa").unwrap();
    let saved: serde_json::Value = serde_json::from_str(&user.document.to_json()).unwrap();
    assert_eq!(saved["particles"][0]["baths"], json!([{"width": "Gamma", "occupation": "n"}]));
    let jump = &saved["interactions"][1];
    assert_eq!([&jump["fields"], &jump["jump"]], [&json!(["psi", "psi"]), &json!(true)]);
    let refusal = user.types("Labels of interaction 1", "ar").unwrap_err();
    assert!(!refusal.contains("interactions["), "{refusal:?}");
}

/// A word with m labels a of n is −c 2^(1−m) φ_a^m φ_r^(n−m) / (m! (n−m)!) in the action.
#[test]
fn a_labelled_vertex_shows_its_term_of_the_action() {
    for (labels, term) in
        [("arrr", "-\\frac{1}{6}"), ("aarr", "-\\frac{1}{8}"), ("aaar", "-\\frac{1}{24}")]
    {
        let mut user = User::new(Panel::Theory, Document::blank(preset("phi4").unwrap()));
        user.types("Labels of interaction 1", labels).unwrap();
        user.presses("LaTeX");
        assert!(
            user.files[0].1.contains(&format!("The action has ${term}")),
            "{}",
            user.files[0].1
        );
    }
}
