//! Why a drawing cannot be evaluated.

use crate::document::{Drawing, Item};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    /// Names the place and the cause.
    pub message: String,
    /// What the canvas marks.
    pub spots: Vec<Item>,
    pub repair: Option<Repair>,
}

impl Problem {
    pub fn at(spots: impl IntoIterator<Item = Item>, message: String) -> Self {
        Self { message, spots: spots.into_iter().collect(), repair: None }
    }
}

/// Hands some typed momenta back to the automatic routing.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Repair {
    pub label: String,
    pub freed: Vec<Item>,
}

impl Repair {
    pub fn apply(&self, drawing: &mut Drawing) {
        for item in &self.freed {
            let typed = match *item {
                Item::Leg(leg) => drawing.legs.get_mut(leg).map(|leg| &mut leg.momentum),
                Item::Line(line) => drawing.lines.get_mut(line).map(|line| &mut line.momentum),
                Item::Vertex(_) => None,
            };
            if let Some(typed) = typed {
                typed.clear();
            }
        }
    }
}
