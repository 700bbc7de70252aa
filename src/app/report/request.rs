//! What the page asks of its worker.

use super::action::Change;
use super::listing::List;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// As `Document::to_json` writes it. It is empty for a job that needs none.
    pub document: String,
    pub job: Job,
}

/// Each is answered by `Reply::Html`, unless it says otherwise. Terms are given by their keys.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Job {
    /// One page of a list, counted from 0.
    Listing(List, u128),
    /// `Reply::Count`, also as progress.
    Count,
    /// How the products dwindle to the terms that survive, in words.
    Counting,
    /// One page of the table of components.
    Components(usize),
    Sum,
    Ward,
    /// The number in front, factor by factor.
    Coefficient,
    Definitions,
    /// `Reply::Explanation`: why a term stays or goes.
    Explanation(String),
    Derivation(String),
    /// Markdown, typeset.
    Notes(String),
    /// `Reply::Lessons`.
    Lessons,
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
    pub on_screen: OnScreen,
}

/// What the page shows beside the document.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct OnScreen {
    /// The key of the chosen term.
    pub term: Option<String>,
    pub lesson: Option<Place>,
}

/// A step of a lesson. Both count from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Place {
    pub lesson: usize,
    pub step: usize,
}

impl Place {
    /// `?learn=2.3` is the third step of the second lesson.
    pub fn link(self, home: &str) -> String {
        format!("{home}?learn={}.{}", self.lesson + 1, self.step + 1)
    }

    /// Reads the value of `learn`. What is no number stands for the first.
    pub fn parse(text: &str) -> Self {
        let (lesson, step) = text.split_once('.').unwrap_or((text, ""));
        let position = |number: &str| number.parse::<usize>().unwrap_or(1).saturating_sub(1);
        Self { lesson: position(lesson), step: position(step) }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Panel {
    Integrated,
    Plot,
    Generate,
    Theory,
    Examples,
    Learn,
    Export,
    Share,
    Help,
    Numerator,
}

impl Panel {
    /// In the order of the variants.
    pub const ALL: [Self; 10] = [
        Self::Integrated,
        Self::Plot,
        Self::Generate,
        Self::Theory,
        Self::Examples,
        Self::Learn,
        Self::Export,
        Self::Share,
        Self::Help,
        Self::Numerator,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Integrated => "Integrated",
            Self::Plot => "Plot",
            Self::Generate => "Generate diagrams",
            Self::Theory => "Theory",
            Self::Examples => "Examples",
            Self::Learn => "Learn",
            Self::Export => "Export",
            Self::Share => "Share",
            Self::Help => "Help",
            Self::Numerator => "Numerator",
        }
    }

    /// Whether `show` gets the diagrams without their layout, so that a drag computes nothing.
    pub fn shows_physics_only(self) -> bool {
        matches!(self, Self::Plot | Self::Numerator)
    }
}

/// What a panel remembers beside the document, as JSON of a type that only the panel knows. It is
/// empty until a control has been used.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Memory(pub(super) String);
