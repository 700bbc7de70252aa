//! The examples and lessons as documents.

use crate::amplitude;
use keldraw::Document;
use keldraw::internal::app::teach::{EXAMPLES, FIRST_EXAMPLE, lessons, render_notes};
use keldraw::internal::model::document::{Basis, Mode};
use keldraw::internal::physics::amplitude::Amplitude;
use keldraw::internal::print::figure::{Figure, Style, place};
use std::fs;

/// The text of each file in a folder of `content/` with this extension, in order of name.
pub fn files(folder: &str, extension: &str) -> Vec<String> {
    let entries = fs::read_dir(format!("{}/content/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|ending| ending == extension));
    paths.sort();
    paths.iter().map(|path| fs::read_to_string(path).unwrap()).collect()
}

#[test]
fn every_example_file_is_listed_and_evaluates() {
    assert_eq!(files("examples", "json").len(), EXAMPLES.len());
    for example in EXAMPLES {
        let document = Document::read(example.json.as_bytes()).unwrap();
        assert_eq!(document.title, example.title);
        assert!(!render_notes(&document.notes).contains("notes-error"), "{}", example.id);
        for drawing in &document.diagrams {
            assert_eq!(
                Amplitude::new(drawing, &document.theory, &document.view).err(),
                None,
                "{}",
                example.id
            );
        }
    }
}

#[test]
fn examples_are_laid_out_in_full_with_no_label_on_another() {
    for example in EXAMPLES {
        for drawing in example.document().diagrams {
            let mut placed = drawing.clone();
            place(&mut placed);
            assert_eq!(placed, drawing, "{}", example.id);
            let boxes =
                Figure::new(&drawing, &Style { labels: true, ..Style::default() }).label_boxes();
            for (n, (item, a)) in boxes.iter().enumerate() {
                for (other, b) in &boxes[..n] {
                    let apart = a.centre() - b.centre();
                    let is_clear = 2.0 * apart.x.abs() >= a.width + b.width
                        || 2.0 * apart.y.abs() >= a.height + b.height;
                    assert!(is_clear, "{}: {item:?} and {other:?}", example.id);
                }
            }
        }
    }
}

#[test]
fn the_first_example_makes_a_short_link() {
    let link = FIRST_EXAMPLE.document().to_link("https://physics.example.edu/keldraw/");
    assert!(link.len() < 400, "{} characters", link.len());
}

#[test]
fn the_ward_example_opens_in_the_ward_view() {
    assert_eq!(crate::example("ward").view.mode, Mode::Ward);
}

#[test]
fn every_step_of_every_lesson_loads() {
    let sources = files("lessons", "md");
    let lessons = lessons();
    assert_eq!(sources.len(), lessons.len());
    for (source, lesson) in sources.iter().zip(lessons) {
        assert_eq!(source.lines().next(), Some(&*format!("# {}", lesson.title)));
        let headings: Vec<&str> =
            source.lines().filter_map(|line| line.strip_prefix("## ")).collect();
        assert_eq!(headings, lesson.steps.iter().map(|step| &step.title).collect::<Vec<_>>());
        for step in lesson.steps {
            for stray in ["notes-error", "$", "&lt;!--", "style="] {
                assert!(!step.html.contains(stray), "{stray} in \"{}\"", step.title);
            }
            let setup = amplitude(&step.document).setup;
            let can_practise = setup.basis == Basis::Keldysh && !setup.connected;
            assert!(can_practise || step.document.view.mode != Mode::Practice, "{}", step.title);
        }
    }
}

#[test]
fn the_first_step_has_its_picture() {
    assert!(lessons()[0].steps[0].html.contains("<svg class=\"time-path\""));
}
