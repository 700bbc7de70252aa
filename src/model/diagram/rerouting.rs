//! The repair that keeps one typed momentum and gives up the others.

use super::checked::Diagram;
use super::problem::Repair;
use crate::model::document::{Drawing, Item};
use crate::model::theory::Theory;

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
}
