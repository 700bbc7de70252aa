//! Lists, tables and the other environments of running text.

use super::super::markdown::Piece;
use super::super::title::render_title;
use super::super::tokens::Token::{Char, Command};
use super::super::tokens::{Tokens, argument, of_latex, optional, take, text, trim_start, word};
use super::state::{Environment, Prose};
use crate::base::markup::escape_xml;
use crate::model::document::limits;

/// These only arrange their content.
const PLAIN: &str = "document center flushleft flushright quote quotation figure table \
    subequations widetext columns";
/// These start with their name.
const NAMED: &str =
    "abstract theorem lemma definition example exercise problem solution remark proof";
const PICTURES: &str = "tikzpicture feynman fmffile fmfgraph picture axopicture";

impl Prose {
    pub(super) fn begin(&mut self, rest: &mut Tokens) {
        let name = word(rest);
        let is_among =
            |list: &str| list.split(' ').any(|known| known == name.trim_end_matches('*'));
        let option = optional(rest);
        self.paragraph();
        let environment = match name.as_str() {
            "itemize" | "description" => Environment::List("-  "),
            "enumerate" => Environment::List("1. "),
            "tabular" => {
                self.markdown.push_str("| ");
                Environment::Table(Some(alignments(argument(rest).unwrap_or_default())))
            }
            "frame" | "block" | "alertblock" | "exampleblock" => {
                if rest.first() == Some(&Char('{')) {
                    self.heading(if name == "frame" { 0 } else { 3 }, false, rest);
                }
                Environment::Other
            }
            "minipage" | "column" if argument(rest).is_some() => Environment::Other,
            _ if is_among(PLAIN) => Environment::Other,
            _ if is_among(NAMED) => {
                let title = option.map(|title| format!(" ({})", text(title))).unwrap_or_default();
                let heading =
                    escape_xml(&format!("{}{}{title}.", name[..1].to_uppercase(), &name[1..]));
                self.piece(Piece::Html(format!("<strong>{heading}</strong> ")));
                Environment::Other
            }
            _ if is_among(PICTURES) => {
                let end = format!(r"\end{{{name}}}");
                let end = of_latex(&end);
                *rest = &rest[rest
                    .windows(end.len())
                    .position(|ahead| ahead == end)
                    .unwrap_or(rest.len())..];
                self.refuse(&format!(r"\begin{{{name}}}"), "notes cannot show pictures");
                Environment::Other
            }
            _ => {
                self.refuse(
                    &format!(r"\begin{{{name}}}"),
                    &format!("the environment {name} is not known"),
                );
                Environment::Other
            }
        };
        self.environments.push(environment);
        *rest = trim_start(rest);
    }

    pub(super) fn end(&mut self, rest: &mut Tokens) {
        let name = word(rest);
        if self.is_in_table() {
            self.next_row();
            self.trim_empty_rows();
        }
        match self.environments.pop() {
            Some(_) => self.paragraph(),
            None => self.refuse(&format!(r"\end{{{name}}}"), r"it has no \begin"),
        }
    }

    pub(super) fn item(&mut self, rest: &mut Tokens) {
        let marker = if let Some(Environment::List(marker)) = self.environments.last() {
            marker
        } else {
            "-  "
        };
        self.markdown.truncate(self.markdown.trim_end().len());
        self.markdown +=
            &format!("\n{}{marker}", self.indent().get(marker.len()..).unwrap_or_default());
        if let Some(term) = optional(rest) {
            let term = render_title(&text(term));
            self.piece(Piece::Html(format!("<strong>{term}</strong> ")));
        }
        *rest = trim_start(rest);
    }

    /// `\\`, which in a table ends the row.
    pub(super) fn line_break(&mut self, rest: &mut Tokens) {
        take(rest, '*');
        optional(rest);
        if self.is_in_table() { self.next_row() } else { self.piece(Piece::Html("<br>".into())) }
    }

    pub(super) fn line_end(&mut self, rest: &mut Tokens) {
        if self.is_in_table() || self.groups.last().is_some_and(|group| group.is_heading) {
            return self.markdown.push(' ');
        }
        self.new_line();
        // LaTeX's indentation means nothing, and Markdown would take it for code.
        let unindented =
            &rest[rest.iter().take_while(|token| matches!(token, Char(' ' | '\t'))).count()..];
        if !self.environments.is_empty() || self.is_latex && matches!(unindented, [Command(_), ..])
        {
            *rest = unindented;
        }
    }

    pub(super) fn paragraph(&mut self) {
        self.new_line();
        self.new_line();
    }

    pub(super) fn is_in_table(&self) -> bool {
        matches!(self.environments.last(), Some(Environment::Table(_)))
    }

    fn new_line(&mut self) {
        self.markdown += &format!("\n{}", self.indent());
    }

    fn indent(&self) -> String {
        let open = self.environments.iter().take(limits::NOTES_NESTING);
        "   ".repeat(open.filter(|environment| matches!(environment, Environment::List(_))).count())
    }

    fn next_row(&mut self) {
        self.markdown.push_str(" |");
        if let Some(Environment::Table(rule)) = self.environments.last_mut()
            && let Some(rule) = rule.take()
        {
            self.new_line();
            self.markdown += &rule;
        }
        self.new_line();
        self.markdown.push_str("| ");
    }

    /// The last `\\` of a table starts no row.
    fn trim_empty_rows(&mut self) {
        while let Some((before, line)) = self.markdown.rsplit_once('\n')
            && line.trim_matches(['|', ' ', '\t']).is_empty()
        {
            self.markdown.truncate(before.len());
        }
    }
}

/// Markdown's `|:-|-:|` for LaTeX's `lr`.
fn alignments(mut columns: Tokens) -> String {
    let mut rule = String::from("|");
    while let Some(column) = argument(&mut columns) {
        rule += match column {
            [Char('l' | 'p' | 'm' | 'b')] => ":-|",
            [Char('c')] => ":-:|",
            [Char('r')] => "-:|",
            _ => "",
        };
    }
    rule
}
