//! Reading and writing documents: the stable interface.

use super::drawing::Drawing;
use super::json::Json;
use super::model::Document;
use super::{encoding, limits, link, reader, version};
use crate::Error;
use crate::model::theory::Particle;
use serde::{Deserialize, Deserializer, de};

impl Document {
    /// The largest file or link that is read.
    pub const MOST_BYTES: usize = limits::FILE_BYTES;

    /// Whether `text` is meant as a link, even a broken one.
    pub fn is_link(text: &str) -> bool {
        link::is_link(text)
    }

    /// Reads a file of Keldraw's own: a document, a link, or an export that carries one.
    #[doc(hidden)]
    pub fn from_text(text: &str) -> Result<Self, Error> {
        if text.trim().is_empty() {
            return Err(Error::new("the file is empty"));
        }
        // A title may look like JSON or like a link, so an export is known by the line that holds
        // its link.
        if let Some(link) = link::of_export(text) {
            return Self::from_link(link);
        }
        // A link in the notes of a broken file must not open in its place.
        let is_json = text.trim_start().starts_with('{')
            || text.to_ascii_lowercase().contains("\"diagrams\"");
        if !is_json && link::is_link(text) { Self::from_link(text) } else { Self::from_file(text) }
    }

    /// The text in a file's bytes, which may be UTF-8 or UTF-16 with any line ends.
    ///
    /// # Errors
    /// Says where the encoding is broken.
    pub fn text_of(bytes: &[u8]) -> Result<String, Error> {
        check_size("file", bytes.len(), limits::FILE_BYTES)?;
        Ok(encoding::without_fence(encoding::decode(bytes)?))
    }

    /// Opens a link: a whole address, or only its fragment.
    ///
    /// It may be percent-encoded, wrapped over lines, quoted, bracketed or followed by other text.
    ///
    /// # Errors
    /// Says whether the link was cut, is damaged, is too large or comes from a newer version.
    pub fn from_link(link: &str) -> Result<Self, Error> {
        check_size("link", link.len(), limits::FILE_BYTES)?;
        Self::from_json(&link::unpack(link)?)
    }

    /// The text of a file, with one leg, vertex or line to a row.
    pub fn to_json(&self) -> String {
        let (version, compact) = self.versioned_json();
        let compact = compact.replacen('{', &format!("{{\"version\":{version},"), 1);
        Json::parse(&compact).map_or(compact, |json| json.to_rows())
    }

    /// The link that opens this document on the page at `base`. A fragment in `base` is replaced.
    pub fn to_link(&self, base: &str) -> String {
        let page = base.split('#').next().unwrap_or_default();
        let (version, compact) = self.versioned_json();
        format!("{page}#{}", link::pack(version, &compact))
    }

    /// Fails if the document's own file or link would be refused.
    #[doc(hidden)]
    pub fn check_limits(&self) -> Result<(), Error> {
        Self::from_json(&self.compact_json()).map(drop)
    }

    /// Reads a document's own JSON, and none of the other things that a file may hold.
    #[doc(hidden)]
    pub fn from_json(text: &str) -> Result<Self, Error> {
        Self::from_parsed(&Json::parse(text)?)
    }

    fn from_file(text: &str) -> Result<Self, Error> {
        let json = Json::parse(text)?;
        reader::link_of_result(&json)
            .map_or_else(|| Self::from_parsed(&json), |link| Self::from_link(&link))
    }

    fn from_parsed(json: &Json) -> Result<Self, Error> {
        let document = reader::document(json)?;
        check_size("document", document.compact_json().len(), limits::UNPACKED_BYTES)?;
        Ok(document)
    }

    fn versioned_json(&self) -> (usize, String) {
        let compact = self.compact_json();
        (Json::parse(&compact).map_or(version::NEWEST, |json| version::needed_by(&json)), compact)
    }

    fn compact_json(&self) -> String {
        let is_undeclared = |particle: &&Particle| self.theory.particle(particle.name()).is_none();
        let undeclared = self.diagrams.iter().flat_map(Drawing::particles).find(is_undeclared);
        if self.view.diagram != self.current() || undeclared.is_some() {
            let mut settled = self.clone();
            settled.view.diagram = self.current();
            settled.theory.particles.extend(undeclared.cloned());
            return settled.compact_json();
        }
        // Only a map whose keys are not text could fail, and a document has none.
        serde_json::to_string(self).unwrap_or_default()
    }
}

fn check_size(what: &str, bytes: usize, limit: usize) -> Result<(), Error> {
    if bytes > limit {
        return Err(Error::new(format!(
            "the {what} is too large: it has {bytes} bytes; the limit is {limit}"
        )));
    }
    Ok(())
}

/// Reads the same keys as [`Document::read`], from any self-describing format.
impl<'de> Deserialize<'de> for Document {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        reader::document(&Json::deserialize(source)?).map_err(de::Error::custom)
    }
}
