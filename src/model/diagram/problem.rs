//! Why a drawing cannot be evaluated.

use super::{Diagram, Momentum};
use crate::model::document::{Document, Drawing, Item};
use crate::model::theory::Theory;

#[derive(Debug, Clone, PartialEq)]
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

/// Hands some typed momenta back to the automatic routing, or changes the sign of one.
#[derive(Debug, Clone, PartialEq)]
pub struct Repair {
    pub label: String,
    pub freed: Vec<Item>,
    pub negated: Option<Item>,
}

impl Repair {
    /// Frees every typed momentum but that of `kept`, if that mends the drawing.
    pub fn keeping(drawing: &Drawing, theory: &Theory, kept: Item) -> Option<Self> {
        let items =
            (0..drawing.legs.len()).map(Item::Leg).chain((0..drawing.lines.len()).map(Item::Line));
        let label = format!("Keep {} and re-route the rest", drawing.describe(kept));
        let repair =
            Self { label, freed: items.filter(|&item| item != kept).collect(), negated: None };
        let mut mended = drawing.clone();
        repair.apply(&mut mended);
        Diagram::new(&mended, theory).is_ok().then_some(repair)
    }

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
