//! Opening any file: Keldraw's own, QGRAF's output, or a Nickel index.

mod nickel;
mod particles;
mod qgraf;
mod qgraf_syntax;

pub use nickel::is_nickel_index;

use crate::Error;
use crate::model::document::Document;

/// Whether `text` is meant as another program's diagrams, even if it is broken.
pub fn is_foreign(text: &str) -> bool {
    let is_own = text.contains("\"diagrams\"") || text.contains("#v1.") || text.contains("#v2.");
    let has = |sign: &str| text.contains(sign);
    !is_own && (is_nickel_index(text) || ["qgraf", "QGVertex", "vrtx(", "vx("].into_iter().any(has))
}

impl Document {
    /// Whether `bytes` are another program's diagrams. The notes of such a document say what was guessed.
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
        let imported = match is_foreign(&text) {
            true if is_nickel_index(&text) => nickel::read(&text),
            true => qgraf::read(&text),
            false => return Self::from_text(&text),
        };
        let document = imported.map_err(Error::new)?;
        document.check_limits()?;
        Ok(document)
    }
}
