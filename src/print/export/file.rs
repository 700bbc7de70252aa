//! A sheet, with all else that a file says so that it can be read years later without its source.

use crate::base::markup::one_line;
use crate::physics::sheet::Sheet;

/// Keys of a JSON object, in their order.
pub type Keys = Vec<(&'static str, serde_json::Value)>;

pub struct File<'a> {
    pub sheet: Sheet,
    /// Results that follow from it, each with its name in a program. They have no parts and no
    /// glossary but those of `sheet`.
    pub further: Vec<(&'static str, Sheet)>,
    /// May be empty.
    pub title: &'a str,
    /// The link that reopens it. May be empty.
    pub link: &'a str,
    /// Lines under the title, such as the diagram's name.
    pub heading: Vec<String>,
    /// The settings in force, and the sheet's own notes.
    pub notes: Vec<String>,
    /// What only JSON has.
    pub keys: Keys,
}

impl<'a> File<'a> {
    pub fn new(sheet: Sheet, title: &'a str, link: &'a str) -> Self {
        let notes = sheet.notes.iter().map(ToString::to_string).collect();
        Self {
            sheet,
            further: Vec::new(),
            title,
            link,
            heading: Vec::new(),
            notes,
            keys: Vec::new(),
        }
    }

    /// The title and the heading.
    pub fn lines_above(&self) -> Vec<String> {
        single_lines([self.title].into_iter().chain(self.heading.iter().map(String::as_str)))
    }

    /// The notes and the link.
    pub fn lines_below(&self) -> Vec<String> {
        let link = (!self.link.is_empty()).then(|| format!("Open in Keldraw: {}", self.link));
        single_lines(self.notes.iter().chain(&link).map(String::as_str))
    }
}

fn single_lines<'a>(texts: impl Iterator<Item = &'a str>) -> Vec<String> {
    texts.filter(|text| !text.is_empty()).map(one_line).collect()
}
