//! What is wrong with a diagram, and where.

use crate::model::diagram::{Diagram, Problem};
use crate::model::document::Item;
use crate::{Document, Error};

/// One mistake in a diagram.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The position of the diagram in its document, from 0.
    pub diagram: usize,
    /// Names the place and the cause.
    pub message: String,
    /// What it is about; nothing if it is about the whole diagram.
    pub places: Vec<Place>,
    /// What would mend it, where that is known and the message doesn't say.
    pub hint: Option<String>,
}

/// A part of a diagram, by its position in its list from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Place {
    /// An external leg.
    Leg(usize),
    /// A vertex.
    Vertex(usize),
    /// An inner line.
    Line(usize),
}

impl Document {
    /// The mistakes of every diagram.
    ///
    /// ```
    /// use keldraw::{Diagram, Document, Place, Theory};
    ///
    /// // Both arrows leave x, so the fermion line doesn't continue.
    /// let bubble = Diagram::default().leg("x", "photon").leg("y", "photon");
    /// let bubble = bubble.line("x", "y", "fermion").line("x", "y", "fermion");
    /// let document = Document::build(&Theory::default(), [bubble])?;
    /// assert_eq!(document.diagnostics()[0].places, [Place::Vertex(0)]);
    /// # Ok::<(), keldraw::Error>(())
    /// ```
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let place = |item| match item {
            Item::Leg(n) => Place::Leg(n),
            Item::Vertex(n) => Place::Vertex(n),
            Item::Line(n) => Place::Line(n),
        };
        let mut found = Vec::new();
        for (diagram, drawing) in self.diagrams.iter().enumerate() {
            for Problem { message, spots, repair } in
                Diagram::new(drawing, &self.theory).err().unwrap_or_default()
            {
                let places = spots.into_iter().map(place).collect();
                let hint = repair.map(|repair| repair.label);
                found.push(Diagnostic { diagram, message, places, hint });
            }
        }
        found
    }

    /// Fails with the mistakes of the diagram in view.
    pub(super) fn check_diagram(&self) -> Result<(), Error> {
        Diagram::new(self.drawing(), &self.theory)
            .map(drop)
            .map_err(|problems| self.error(&problems))
    }

    /// One mistake to a line.
    pub(super) fn error(&self, problems: &[Problem]) -> Error {
        Error::new(
            self.placed(problems)
                .map(|message| crate::base::markup::one_line(&message))
                .collect::<Vec<_>>()
                .join("\n"),
        )
    }
}
