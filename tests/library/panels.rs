//! The tabs and dialogs that the worker writes, used as the page uses them.

use crate::case;
use keldraw::Document;
use keldraw::internal::app::report::{
    Change, Effect, Export, Form, Job, Panel, PanelState, Reply, Request, Subject, Update, answer,
};
use keldraw::internal::app::teach::EXAMPLES;
use keldraw::internal::model::theory::preset;
use std::cell::RefCell;

struct User {
    document: Document,
    state: PanelState,
    notices: Vec<String>,
}

impl User {
    fn new(panel: Panel, document: Document) -> Self {
        let state = PanelState {
            panel,
            form: Form::default(),
            home: "https://example.org/".into(),
            width: 1200,
        };
        Self { document, state, notices: Vec::new() }
    }

    fn ask(&self, job: Job) -> Result<Reply, String> {
        answer(&Request { document: self.document.to_json(), job }, &|_| {})
    }

    fn sees(&self) -> String {
        self.ask(Job::Show(self.state.clone(), None)).unwrap().html().unwrap().into()
    }

    fn tries(&mut self, name: &str, value: &str) -> Result<(), String> {
        let change = Change { name: name.into(), value: value.into() };
        let Reply::Acted(form, effects) = self.ask(Job::Act(self.state.clone(), change))? else {
            unreachable!()
        };
        self.state.form = form;
        for effect in effects {
            match effect {
                Effect::Edit(json) | Effect::Open(json) => {
                    self.document = Document::read(json.as_bytes()).unwrap()
                }
                Effect::Notice(notice) => self.notices.push(notice),
                _ => {}
            }
        }
        Ok(())
    }

    fn does(&mut self, steps: &[(&str, &str)]) {
        steps.iter().for_each(|(name, value)| self.tries(name, value).unwrap());
    }
}

fn line_particles(document: &Document) -> Vec<&str> {
    document.drawing().lines.iter().map(|line| line.field.name()).collect()
}

#[test]
fn a_changed_particle_changes_its_lines_and_interactions() {
    let mut user = User::new(Panel::Theory, case("particles/hubbard"));
    user.does(&[("name:1", "dn")]);
    assert_eq!(line_particles(&user.document), ["up", "dn", "dn"]);
    assert!(user.sees().contains("value=\"up up* dn dn*\""));
    assert!(user.tries("name:1", "up").unwrap_err().contains("already a particle"));
    assert!(user.tries("fields:1", "up dwn*").unwrap_err().contains("\"dn\""));
}

#[test]
fn a_deleted_particle_leaves_its_lines_and_says_so() {
    let mut user = User::new(Panel::Theory, case("particles/hubbard"));
    user.does(&[("delete:1", "")]);
    assert_eq!(line_particles(&user.document), ["up", "fermion", "fermion"]);
    assert!(user.notices[0].contains("2 lines of down"), "{:?}", user.notices);
}

#[test]
fn a_built_in_particle_can_be_given_a_charge() {
    let mut user = User::new(Panel::Theory, case("bubble"));
    user.does(&[("charged:0", "true"), ("add", "potential")]);
    assert!(user.document.drawing().lines.iter().all(|line| line.field.is_charged()));
    assert_eq!(
        user.document.theory.palette().iter().map(|own| own.name()).collect::<Vec<_>>(),
        ["scalar", "V"]
    );
}

#[test]
fn an_unticked_diagram_is_found_missing_and_a_copy_found_twice() {
    let mut user = User::new(Panel::Generate, Document::blank(preset("qed").unwrap()));
    user.does(&[("loops", "3")]);
    assert!(user.sees().contains("<b>18 diagrams</b>"));
    user.does(&[("keep:4", "false"), ("open", ""), ("audit", "true")]);
    assert_eq!(user.document.diagrams.len(), 17);
    assert!(user.sees().contains("<b>1 missing</b>"));
    user.does(&[("add", "")]);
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
    user.does(&[("theory", "phi3"), ("loops", "5")]);
    let seen = user.sees();
    assert!(
        seen.contains("<b>519 diagrams</b>")
            && seen.contains("more than 256")
            && !seen.contains("name=\"open\"")
    );
}

#[test]
fn a_refused_plot_keeps_the_controls_that_mend_it() {
    let mut user = User::new(Panel::Plot, case("bubble"));
    user.does(&[("set:T", "-1")]);
    let seen = user.sees();
    assert!(seen.contains("T is negative") && seen.contains("slide:T") && !seen.contains("<svg"));
    assert!(user.tries("set:T", "warm").unwrap_err().contains("finite number"));
    user.does(&[("slide:T", "2")]);
    assert!(user.sees().contains("aria-label=\"Plot of re, im against omega, at T = 2,"));
}

#[test]
fn a_pinch_is_explained_until_equilibrium_is_assumed() {
    let mut user = User::new(Panel::Integrated, Document::read(b"e12|e3|33||").unwrap());
    assert!(user.sees().contains("pinch"));
    user.does(&[("equilibrium", "true")]);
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
