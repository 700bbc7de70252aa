//! What the worker sends back.

use super::cards::{ExampleCard, LessonCard};
use super::count::Count;
use super::refusal::Refusal;
use super::request::{Memory, Panel};
use crate::base::markup::Html;
use serde::{Deserialize, Serialize};

/// What is posted to the page, as JSON. A file's chunks are posted as bytes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Message {
    Ready,
    Progress(Reply),
    Done(Reply),
    Failed(Refusal),
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    Html(Html),
    Count(Count),
    Percent(u8),
    /// As `Document::to_json` writes it.
    Document(String),
    Examples(Vec<ExampleCard>),
    Lessons(Vec<LessonCard>),
    Acted(Memory, Vec<Effect>),
}

impl Reply {
    pub fn html(self) -> Option<Html> {
        if let Self::Html(html) = self { Some(html) } else { None }
    }
}

/// What a job sends before its reply.
pub enum Update<'a> {
    Progress(Reply),
    Chunk(&'a [u8]),
}

/// What a panel has the page do. Documents are as `Document::to_json` writes them.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Effect {
    Edit(String),
    Open(String),
    Dialog(Option<Panel>),
    Notice(String),
    Deliver(File),
}

/// The chunks that the job has sent, and what to do with them.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct File {
    pub delivery: Delivery,
    /// What it holds, in a word or two: "plot". It ends the file's name, or follows "Copied the".
    pub label: String,
    pub extension: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Delivery {
    Download,
    Copy,
}
