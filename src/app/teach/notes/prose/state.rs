//! The Markdown that has been written so far, and what is still open in it.

use super::super::equations::Numbering;
use super::super::markdown::{MARK, Piece};
use super::super::refusal::refusal;
use super::super::tokens::Token::Char;
use super::super::tokens::{Tokens, optional, trim_start};

#[derive(Default)]
pub struct Prose {
    pub is_latex: bool,
    pub markdown: String,
    pub pieces: Vec<Piece>,
    pub groups: Vec<Group>,
    pub environments: Vec<Environment>,
    pub numbering: Numbering,
    pub sections: [usize; 3],
    /// The piece that waits for each label, and whether its number goes in brackets.
    pub references: Vec<(usize, String, bool)>,
}

/// What a closing brace does.
#[derive(Default)]
pub struct Group {
    pub styles: usize,
    pub closing: String,
    pub is_heading: bool,
}

pub enum Environment {
    /// With what starts an item. All are equally wide.
    List(&'static str),
    /// With the line that Markdown wants under the first row, until it is written.
    Table(Option<String>),
    Other,
}

impl Prose {
    pub fn piece(&mut self, piece: Piece) {
        self.markdown += &format!("{MARK}{}{MARK}", self.pieces.len());
        self.pieces.push(piece);
    }

    pub fn refuse(&mut self, source: &str, cause: &str) {
        self.piece(Piece::Html(refusal(source, cause)));
    }

    /// Opens the group that comes next, if one does.
    pub fn group(&mut self, style: Option<&'static str>, closing: &str, rest: &mut Tokens) {
        let Some(inside) = trim_start(rest).strip_prefix(&[Char('{')]) else { return };
        *rest = inside;
        self.groups.push(Group { closing: closing.into(), ..Group::default() });
        style.into_iter().for_each(|style| self.style(style));
    }

    /// Holds to the end of the group, or of the paragraph.
    pub fn style(&mut self, name: &'static str) {
        self.piece(Piece::Open(name));
        self.groups.last_mut().into_iter().for_each(|group| group.styles += 1);
    }

    pub fn heading(&mut self, level: usize, is_numbered: bool, rest: &mut Tokens) {
        optional(rest);
        self.markdown += &format!("\n\n{} ", "#".repeat(level + 1));
        if is_numbered {
            self.sections[level - 1] += 1;
            self.sections[level..].fill(0);
            self.markdown += &format!("{}\u{2002}", self.section_number());
        }
        self.group(None, "\n\n", rest);
        self.groups.last_mut().into_iter().for_each(|group| group.is_heading = true);
    }

    pub fn section_number(&self) -> String {
        let numbers: Vec<String> =
            self.sections.iter().filter(|n| **n > 0).map(usize::to_string).collect();
        numbers.join(".")
    }
}
