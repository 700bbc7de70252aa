//! The lessons, kept in `content/lessons/`.
//!
//! A lesson is Markdown with a `#` title and a `##` heading for each step. The line under a step's
//! heading names an example and the view to open it in: `<!-- bubble {"component": "rr"} -->`.
//! Names after the example's keep only those of its diagrams. `tests/teach/claims.rs` checks the
//! text.

use super::{EXAMPLES, Example, Topic, render_notes};
use crate::model::document::Document;

macro_rules! lesson_file {
    ($name:literal) => {
        include_str!(concat!("../../../content/lessons/", $name))
    };
}

const SOURCES: [&str; 9] = [
    lesson_file!("1-closed-time-path.md"),
    lesson_file!("2-response-and-noise.md"),
    lesson_file!("3-closed-loops.md"),
    lesson_file!("4-equilibrium.md"),
    lesson_file!("5-corrected-vertices.md"),
    lesson_file!("6-ward-identity.md"),
    lesson_file!("7-landau-damping.md"),
    lesson_file!("8-debye-screening.md"),
    lesson_file!("9-langevin-equation.md"),
];

/// A document for the lessons alone.
const QED_VERTEX: Example = Example {
    id: "qed-vertex",
    title: "",
    topic: Topic::GaugeTheories,
    json: lesson_file!("qed-vertex.json"),
};

/// Notes cannot hold pictures, so this one is put in between them.
const PICTURE: (&str, &str) = ("![](time-path.svg)", lesson_file!("time-path.svg"));

#[derive(Debug, Clone, PartialEq)]
pub struct Lesson {
    pub title: String,
    pub steps: Vec<Step>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Step {
    pub title: String,
    pub html: String,

    pub document: Document,
}

pub fn lessons() -> Vec<Lesson> {
    SOURCES.into_iter().map(lesson).collect()
}

fn lesson(source: &str) -> Lesson {
    let mut parts = source.split("\n## ");
    let title = parts.next().unwrap_or_default().trim_start_matches('#').trim().into();
    // The tests count the steps, so none is ever left out here.
    Lesson { title, steps: parts.filter_map(step).collect() }
}

fn step(source: &str) -> Option<Step> {
    let (title, rest) = source.split_once("<!--")?;
    let (stage, text) = rest.split_once("-->")?;
    let title = title.trim().to_string();
    // No line may break inside "a-end" or "leg 1".
    let text = text.replace("$-end", "$-\u{2060}end").replace(" leg ", " leg\u{a0}");
    let html = text.split(PICTURE.0).map(render_notes).collect::<Vec<_>>().join(PICTURE.1);
    Some(Step { document: staged(&title, stage)?, title, html })
}

fn staged(title: &str, stage: &str) -> Option<Document> {
    let (names, view) = stage.split_at(stage.find('{')?);
    let names: Vec<&str> = names.split_whitespace().collect();
    let (id, kept) = names.split_first()?;
    let example = EXAMPLES.iter().chain([&QED_VERTEX]).find(|example| example.id == *id)?;
    let Document { mut diagrams, theory, .. } = example.document();
    diagrams.retain(|drawing| kept.is_empty() || kept.contains(&drawing.name.as_str()));
    let unviewed = Document { title: title.into(), theory, diagrams, ..Document::default() };
    // Only the document reader reads a view, so the view joins the file's text.
    let file = format!("{},\"view\":{view}}}", unviewed.to_json().trim_end().strip_suffix('}')?);
    Document::read(file.as_bytes()).ok()
}
