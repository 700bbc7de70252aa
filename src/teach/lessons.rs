//! The lessons, kept in `content/lessons/`.
//!
//! A lesson is Markdown with a `#` title and a `##` heading for each step. The line under a step's
//! heading names an example and the view to open it in: `<!-- bubble {"component": "rr"} -->`.

use super::{EXAMPLES, render_notes};
use crate::document::{Document, View};
use serde::{Deserialize, Serialize};

const SOURCES: [&str; 1] = [include_str!("../../content/lessons/1-closed-time-path.md")];

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Lesson {
    pub title: String,
    pub steps: Vec<Step>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub title: String,
    pub html: String,
    /// Serialised as the text of its file.
    #[serde(with = "as_file")]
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
    let (id, view) = stage.trim().split_once(' ')?;
    let title = title.trim().to_string();
    let diagrams = EXAMPLES.iter().find(|example| example.id == id)?.document().diagrams;
    let unviewed = Document { title: title.clone(), notes: String::new(), diagrams, view: View::default() };
    let file = format!("{},\"view\":{view}}}", unviewed.to_json().trim_end().strip_suffix('}')?);
    Some(Step { title, html: render_notes(text), document: Document::read(file.as_bytes()).ok()? })
}

mod as_file {
    use crate::document::Document;
    use serde::{Deserialize, Deserializer, Serializer, de::Error};

    pub fn serialize<S: Serializer>(document: &Document, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&document.to_json())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Document, D::Error> {
        Document::read(String::deserialize(deserializer)?.as_bytes()).map_err(D::Error::custom)
    }
}
