//! What the worker sends back.

use super::count::Count;
use super::refusal::Refusal;
use super::request::{Memory, Panel, Place};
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
    /// With the lines of the closed loop that makes the term zero.
    Explanation(Html, Vec<usize>),
    Lessons(Vec<LessonCard>),
    Acted(Memory, Vec<Effect>),
}

impl Reply {
    pub fn html(self) -> Option<Html> {
        if let Self::Html(html) = self { Some(html) } else { None }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct LessonCard {
    pub title: String,
    pub steps: Vec<StepCard>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct StepCard {
    pub title: String,
    pub html: Html,
    /// As `Document::to_json` writes it.
    pub document: String,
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
    /// As a piece of work of its own, with a fresh undo history.
    Open(String),
    /// In place of the present one, which Undo brings back.
    Replace(String),
    Lesson(Place),
    Dialog(Option<Panel>),
    Notice(String),
    Deliver(File),
}

/// The chunks that the job has sent, and what to do with them.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct File {
    pub delivery: Delivery,
    /// What it is, for the message "LaTeX copied."
    pub label: String,
    /// As `file_name` makes it. The chunks of a `.png` are an SVG to rasterise.
    pub name: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Delivery {
    Download,
    Copy,
}
