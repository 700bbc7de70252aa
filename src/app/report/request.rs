//! What the page asks of its worker.

use super::export::Export;
use super::listing::List;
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
    pub form: Form,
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

/// One use of a control. A checkbox's value is `true` or `false`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Change {
    pub name: String,
    pub value: String,
}

/// The last value of each control that was used since the panel opened: what is not in the document.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Form(Vec<(String, String)>);

impl Form {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    /// A checkbox's state.
    pub fn is_on(&self, name: &str, by_default: bool) -> bool {
        self.get(name).map_or(by_default, |value| value == "true")
    }

    pub fn set(&mut self, name: &str, value: impl Into<String>) {
        match self.0.iter_mut().find(|(own, _)| own == name) {
            Some((_, known)) => *known = value.into(),
            None => self.0.push((name.into(), value.into())),
        }
    }

    pub fn remove(&mut self, name: &str) {
        self.0.retain(|(own, _)| own != name);
    }
}
