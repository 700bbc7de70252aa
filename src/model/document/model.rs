//! A document as the user left it, mistakes and all.

use super::drawing::Drawing;
use super::view::View;
use crate::model::theory::{Theory, is_default};
use serde::Serialize;

/// One or more diagrams, with a title, notes and the chosen view.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Document {
    /// Plain text; may be empty. A file or link with more than 1,000 characters here is refused.
    #[serde(skip_serializing_if = "is_default")]
    pub title: String,
    /// Markdown with `$math$`; may be empty. The limit is 50,000 characters.
    #[serde(skip_serializing_if = "is_default")]
    pub notes: String,
    #[doc(hidden)]
    #[serde(flatten)]
    pub theory: Theory,
    /// Never empty.
    #[doc(hidden)]
    pub diagrams: Vec<Drawing>,
    #[doc(hidden)]
    #[serde(skip_serializing_if = "is_default")]
    pub view: View,
}

impl Default for Document {
    fn default() -> Self {
        Self::from(Drawing::default())
    }
}

#[doc(hidden)]
impl From<Drawing> for Document {
    fn from(drawing: Drawing) -> Self {
        Self {
            title: String::new(),
            notes: String::new(),
            theory: Theory::default(),
            diagrams: vec![drawing],
            view: View::default(),
        }
    }
}

impl Document {
    /// An empty document to draw in. Unlike a file that doesn't say, it includes symmetry factors,
    /// since a sum is wrong without them.
    #[doc(hidden)]
    pub fn blank(theory: Theory) -> Self {
        Self { theory, view: View { symmetry_factor: true, ..View::default() }, ..Self::default() }
    }

    /// The same with numerators switched on, as a new document on the page has them.
    #[doc(hidden)]
    pub fn fresh(theory: Theory) -> Self {
        let mut document = Self::blank(theory);
        document.view.numerators = true;
        document
    }

    /// Whether the two differ in their views at most.
    #[doc(hidden)]
    pub fn has_content_of(&self, other: &Self) -> bool {
        let Self { title, notes, theory, diagrams, view: _ } = self;
        (title, notes, theory, diagrams)
            == (&other.title, &other.notes, &other.theory, &other.diagrams)
    }

    /// The position of the diagram in view.
    #[doc(hidden)]
    pub fn current(&self) -> usize {
        self.view.diagram.min(self.diagrams.len().saturating_sub(1))
    }

    /// The diagram in view.
    #[doc(hidden)]
    pub fn drawing(&self) -> &Drawing {
        &self.diagrams[self.current()]
    }

    #[doc(hidden)]
    pub fn drawing_mut(&mut self) -> &mut Drawing {
        let current = self.current();
        &mut self.diagrams[current]
    }

    /// The position of the diagram with this name, or else with this number from 1.
    ///
    /// # Errors
    /// Lists the names if none fits, and refuses a name that several diagrams have.
    pub fn find_diagram(&self, name: &str) -> Result<usize, crate::Error> {
        let positions = 0..self.diagrams.len();
        let named: Vec<usize> =
            positions.clone().filter(|&n| self.diagrams[n].name == name).collect();
        let numbered = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let cause = match (&named[..], numbered.filter(|position| positions.contains(position))) {
            (&[position], _) | ([], Some(position)) => return Ok(position),
            ([], None) => {
                let names: Vec<String> =
                    positions.map(|position| self.diagram_name(position)).collect();
                format!("there is no diagram \"{name}\"; the document has: {}", names.join(", "))
            }
            _ => format!("{} diagrams are named \"{name}\"; give a number instead", named.len()),
        };
        Err(crate::Error::new(cause))
    }

    /// A diagram's name, or its number if it has none.
    #[doc(hidden)]
    pub fn diagram_name(&self, position: usize) -> String {
        match self.diagrams.get(position) {
            Some(drawing) if !drawing.name.is_empty() => drawing.name.clone(),
            _ => (position + 1).to_string(),
        }
    }
}
