//! The examples and lessons as the worker sends them, so that the page need not carry them.

use crate::app::teach::{self, Example, Lesson, Step};
use crate::base::markup::Html;
use crate::model::document::Document;
use crate::print::figure::{Figure, Style};
use crate::print::html;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct ExampleCard {
    pub title: String,
    pub picture: Html,
    pub document: String,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct LessonCard {
    pub title: String,
    pub picture: Html,
    pub steps: Vec<StepCard>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct StepCard {
    pub title: String,
    pub html: Html,
    pub document: String,
}

fn picture(document: &Document) -> Html {
    html::thumbnail(&Figure::new(document.drawing(), &Style::default()))
}

pub fn examples() -> Vec<ExampleCard> {
    let card = |example: &Example| ExampleCard {
        title: example.title.into(),
        picture: picture(&example.document()),
        document: example.json.into(),
    };
    teach::EXAMPLES.iter().map(card).collect()
}

pub fn lessons() -> Vec<LessonCard> {
    let step = |Step { title, html, document }| StepCard {
        title,
        html: Html::printed(html),
        document: document.to_json(),
    };
    let card = |Lesson { title, steps }| LessonCard {
        title,
        picture: steps.last().map(|last| picture(&last.document)).unwrap_or_default(),
        steps: steps.into_iter().map(step).collect(),
    };
    teach::lessons().into_iter().map(card).collect()
}
