//! The examples: ordinary documents, kept in `content/examples/`.

use crate::model::document::Document;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Example {
    /// The name of its file.
    pub id: &'static str,
    pub title: &'static str,
    pub topic: Topic,
    pub json: &'static str,
}

/// The field of physics under which an example is listed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Scalars,
    GaugeTheories,
    CondensedMatter,
    OpenSystems,
    CorrectedVertices,
}

impl Topic {
    pub const ALL: [Self; 5] = [
        Self::Scalars,
        Self::GaugeTheories,
        Self::CondensedMatter,
        Self::OpenSystems,
        Self::CorrectedVertices,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Scalars => "Scalar fields",
            Self::GaugeTheories => "Hot QED and QCD",
            Self::CondensedMatter => "Condensed matter",
            Self::OpenSystems => "Open systems",
            Self::CorrectedVertices => "Corrected vertices",
        }
    }
}

impl Example {
    pub fn document(&self) -> Document {
        // The tests read every example, so the default is never reached.
        Document::from_json(self.json).unwrap_or_default()
    }
}

macro_rules! example {
    ($topic:ident, $id:literal, $title:literal) => {
        Example {
            id: $id,
            title: $title,
            topic: Topic::$topic,
            json: include_str!(concat!("../../../content/examples/", $id, ".json")),
        }
    };
}

/// What a first visit shows.
pub const FIRST_EXAMPLE: Example = example!(Scalars, "sunset", "Sunset");

/// The first visit offers it too.
pub const PAPER_EXAMPLE: Example =
    example!(CorrectedVertices, "paper-example", "Example of hep-ph/9908438");

pub const EXAMPLES: &[Example] = &[
    example!(Scalars, "tadpole", "Tadpole"),
    example!(Scalars, "bubble", "Bubble"),
    FIRST_EXAMPLE,
    example!(Scalars, "triangle", "Triangle"),
    example!(Scalars, "box", "Box"),
    example!(Scalars, "kite", "Kite"),
    example!(GaugeTheories, "photon-self-energy", "Photon self-energy"),
    example!(GaugeTheories, "electron-self-energy", "Electron self-energy"),
    example!(GaugeTheories, "gluon-self-energy", "Gluon self-energy"),
    example!(GaugeTheories, "heavy-neutrino", "Heavy neutrino"),
    example!(CorrectedVertices, "dyson", "Dyson insertion"),
    example!(Scalars, "charged-sunset", "Charged boson"),
    example!(CondensedMatter, "hubbard", "Hubbard model"),
    example!(CondensedMatter, "electron-gas", "Electron gas"),
    example!(CondensedMatter, "plasmon-map", "Plasmon of the electron gas"),
    example!(OpenSystems, "kerr", "Kerr oscillator with two-body loss"),
    example!(OpenSystems, "lossy-bose-gas", "Lossy Bose gas"),
    example!(OpenSystems, "model-a", "Model A"),
    example!(OpenSystems, "kpz", "KPZ equation"),
    example!(OpenSystems, "anderson-dot", "Anderson dot between two leads"),
    PAPER_EXAMPLE,
    example!(CorrectedVertices, "ward", "Ward identity"),
];
