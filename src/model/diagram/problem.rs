//! Why a drawing cannot be evaluated.

use super::momentum::Momentum;
use crate::model::document::{Document, Drawing, Item};

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{message}")]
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

    /// The one to report where there is room for one only.
    pub fn first_of(problems: &[Self]) -> Self {
        let unnamed = || Self::at([], "the diagram has a mistake".into());
        problems.first().cloned().unwrap_or_else(unnamed)
    }
}

/// Hands some typed momenta back to the automatic routing, or changes the sign of one.
#[derive(Debug, Clone, PartialEq)]
pub struct Repair {
    pub label: String,
    pub freed: Vec<Item>,
    pub negated: Option<Item>,
}

impl Repair {
    pub fn apply(&self, drawing: &mut Drawing) {
        if let Some(Item::Line(line)) = self.negated
            && let Some(line) = drawing.lines.get_mut(line)
        {
            line.momentum = Momentum::negated_text(&line.momentum);
        }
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

impl Document {
    /// The messages of the diagram in view, with its name if there are several diagrams.
    #[doc(hidden)]
    pub fn placed(&self, problems: &[Problem]) -> impl Iterator<Item = String> {
        problems.iter().map(|problem| match self.diagrams.len() {
            1 => problem.message.clone(),
            _ => format!("diagram {}: {}", self.diagram_name(self.current()), problem.message),
        })
    }
}
