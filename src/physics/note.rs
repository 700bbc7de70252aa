//! What a reader must know to use a result.

use std::borrow::{Borrow, Cow};
use std::fmt;
use std::ops::Deref;

/// A sentence or two that stand beside a result.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Note {
    text: Cow<'static, str>,
    is_routine: bool,
}

impl Note {
    pub const LEFT_TO_THE_USER: Self = Self::routine(
        "Dirac, Lorentz and colour structure is left to you, and all factors are treated as \
         commuting.",
    );
    pub const ONE_REAL_FIELD: Self = Self::routine(
        "Symmetry factors and like terms take every scalar line to be one real field. For a \
         charged field, or for several, declare them as particles.",
    );
    pub const INSTANTANEOUS: Self = Self::routine(
        "The mark \"inst\" is on an instantaneous line, which is another function than the \
         ordinary line of its field.",
    );

    /// A note that says the same of every result of its kind.
    pub const fn routine(text: &'static str) -> Self {
        Self { text: Cow::Borrowed(text), is_routine: true }
    }

    pub fn is_routine(&self) -> bool {
        self.is_routine
    }

    /// The same note, said of `subject` alone: "Diagram a: …".
    pub fn about(&self, subject: &str) -> Self {
        Self { text: format!("{subject}: {self}").into(), ..*self }
    }

    /// The sentences whose condition holds.
    pub fn applying(candidates: &[(bool, &'static str)]) -> Vec<Self> {
        let holding = candidates.iter().filter(|(applies, _)| *applies);
        holding.map(|&(_, sentence)| sentence.into()).collect()
    }
}

impl From<&'static str> for Note {
    fn from(text: &'static str) -> Self {
        Self { text: text.into(), is_routine: false }
    }
}

impl From<String> for Note {
    fn from(text: String) -> Self {
        Self { text: text.into(), is_routine: false }
    }
}

impl From<Note> for String {
    fn from(note: Note) -> Self {
        note.text.into_owned()
    }
}

impl Deref for Note {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl Borrow<str> for Note {
    fn borrow(&self) -> &str {
        self
    }
}

impl fmt::Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self)
    }
}
