//! Reads a file, whichever program wrote it.

use super::error::ImportError;
use super::qgraf::Correction;
use super::recognise::{is_foreign, is_nickel_index};
use super::{nickel, qgraf};
use crate::base::error::Error;
use crate::model::document::Document;

impl Document {
    /// Whether `bytes` are another program's diagrams. The notes of such a document say what was
    /// guessed.
    pub fn is_import(bytes: &[u8]) -> bool {
        Self::text_of(bytes).is_ok_and(|text| is_foreign(&text))
    }

    /// Reads the bytes of a JSON file, a link, an export, QGRAF's output or a Nickel index.
    ///
    /// The text may be UTF-8 or UTF-16, and keys and keywords may be in any letter case.
    /// Momenta and indices are checked later, when a diagram is evaluated.
    ///
    /// # Errors
    /// Names the place and the cause of the first mistake, or the limit that was passed.
    ///
    /// ```
    /// use keldraw::Document;
    ///
    /// let file = br#"{"version": 1, "title": "Tadpole", "diagrams": [{
    ///     "legs": [{"index": "a"}, {"index": "a"}],
    ///     "vertices": [{"bare": "a"}],
    ///     "lines": [{"from": "a", "to": "a"}]
    /// }]}"#;
    /// let document = Document::read(file)?;
    /// assert_eq!(document.title, "Tadpole");
    ///
    /// let link = document.to_link("https://example.org/keldraw/");
    /// assert_eq!(Document::from_link(&link)?, document);
    /// # Ok::<(), keldraw::Error>(())
    /// ```
    pub fn read(bytes: &[u8]) -> Result<Self, Error> {
        let text = Self::text_of(bytes)?;
        match is_foreign(&text) {
            true if is_nickel_index(&text) => checked(nickel::read(&text)),
            true => checked(qgraf::read(&text, &[])),
            false => Self::from_text(&text),
        }
    }

    /// Reads QGRAF's output, and takes `particles` in place of its guesses about them.
    ///
    /// Each of these is `NAME=KIND`, or `NAME/ANTI=KIND` to say which name is the antiparticle's.
    /// They have commas between them. `x/x` is a particle that is its own antiparticle.
    ///
    /// ```
    /// use keldraw::Document;
    ///
    /// let file = b"(+1)*vx(y(-2),x(-1),ph(1))*vx(y(-4),x(-3),ph(1));";
    /// let document = Document::read_with_particles(file, "x/y=fermion")?;
    /// assert!(document.notes.contains("`x` is a fermion"));
    /// # Ok::<(), keldraw::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::read`]; also for any other kind of file, and for a name that it lacks.
    pub fn read_with_particles(bytes: &[u8], particles: &str) -> Result<Self, Error> {
        let text = Self::text_of(bytes)?;
        if !is_foreign(&text) || is_nickel_index(&text) {
            return checked(Err(ImportError::NothingGuessed));
        }
        checked(Correction::list(particles).and_then(|list| qgraf::read(&text, &list)))
    }
}

fn checked(imported: Result<Document, ImportError>) -> Result<Document, Error> {
    let document = imported.map_err(|error| Error::new(error.to_string()))?;
    document.check_limits()?;
    Ok(document)
}
