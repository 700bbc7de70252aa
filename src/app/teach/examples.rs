//! The examples: ordinary documents, kept in `content/examples/`.

use crate::model::document::Document;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Example {
    /// The name of its file.
    pub id: &'static str,
    pub title: &'static str,
    pub json: &'static str,
}

impl Example {
    pub fn document(&self) -> Document {
        // The tests read every example, so the default is never reached.
        Document::from_json(self.json).unwrap_or_default()
    }
}

macro_rules! example {
    ($id:literal, $title:literal) => {
        Example {
            id: $id,
            title: $title,
            json: include_str!(concat!("../../../content/examples/", $id, ".json")),
        }
    };
}

/// What a first visit shows.
pub const FIRST_EXAMPLE: Example = example!("paper-example", "Example of hep-ph/9908438");

pub const EXAMPLES: &[Example] = &[
    example!("tadpole", "Tadpole"),
    example!("bubble", "Bubble"),
    example!("sunset", "Sunset"),
    example!("triangle", "Triangle"),
    example!("box", "Box"),
    example!("kite", "Kite"),
    example!("photon-self-energy", "Photon self-energy"),
    example!("electron-self-energy", "Electron self-energy"),
    example!("dyson", "Dyson insertion"),
    example!("charged-sunset", "Charged boson"),
    example!("hubbard", "Hubbard model"),
    example!("electron-gas", "Electron gas"),
    FIRST_EXAMPLE,
    example!("ward", "Ward identity"),
];
