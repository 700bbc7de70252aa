//! What the page asks of its worker.

use super::action::Change;
use super::listing::List;
use super::subject::Export;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// As `Document::to_json` writes it.
    pub document: String,
    pub job: Job,
}

/// Each is answered by `Reply::Html`, unless it says otherwise. Terms are given by their keys.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Job {
    Listing(List, u128),
    /// `Reply::Count`, also as progress.
    Count,
    Components(usize),
    Sum,
    Ward,
    Definitions,
    Derivation(String),
    Notes(String),
    Qr(String),
    Help,
    /// `Reply::Examples`.
    Examples,
    /// `Reply::Lessons`.
    Lessons,
    /// A file in chunks, with percentages as progress.
    Export(Export),
    /// Another program's diagrams, as `Reply::Document`.
    Import(String),
    /// One line with its math typeset.
    Title(String),
    /// With a slider's position in the middle of a drag, it is a draft.
    Show(PanelState, Option<Change>),
    /// `Reply::Acted`.
    Act(PanelState, Change),
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct PanelState {
    pub panel: Panel,
    pub memory: Memory,
    /// The page's address.
    pub home: String,
    /// In CSS pixels.
    pub width: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Panel {
    Integrated,
    Plot,
    Generate,
    Theory,
}

impl Panel {
    pub fn title(self) -> &'static str {
        match self {
            Self::Integrated => "Integrated",
            Self::Plot => "Plot",
            Self::Generate => "Generate diagrams",
            Self::Theory => "Particles",
        }
    }

    /// Whether `show` gets the diagrams without their layout, so that a drag computes nothing.
    pub fn shows_physics_only(self) -> bool {
        matches!(self, Self::Plot)
    }
}

/// What a panel remembers beside the document, as JSON of a type that only the panel knows. It is
/// empty until a control has been used.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Memory(pub(super) String);
