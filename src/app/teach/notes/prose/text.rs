//! The characters, commands and formulas of running text.

use super::super::delimiters::{self, Formula};
use super::super::markdown::Piece;
use super::super::math;
use super::super::refusal::refusal;
use super::super::tokens::Token::{self, Char, Command, Refused, Verbatim};
use super::super::tokens::{self, Tokens, argument, is_word, optional, take, trim_start, word};
use super::state::{Group, Prose};
use super::symbols;
use crate::app::teach::notes::error::MathError;
use crate::base::markup::escape_xml;

pub fn translate(tokens: Tokens, is_latex: bool) -> (String, Vec<Piece>) {
    let mut prose = Prose { is_latex, ..Prose::default() };
    let mut rest = tokens;
    while let Some(&token) = rest.first() {
        let follows_digit = prose.markdown.ends_with(|c: char| c.is_ascii_digit());
        if let Some((formula, after)) = delimiters::formula(rest, follows_digit) {
            prose.formula(&formula);
            rest = after;
        } else {
            rest = &rest[1..];
            prose.token(token, &mut rest);
        }
    }
    // A reference may come before its label.
    for (piece, label, is_bracketed) in prose.references {
        prose.pieces[piece] = Piece::Html(match prose.numbering.labels.get(&label) {
            Some(number) if is_bracketed => escape_xml(&format!("({number})")),
            Some(number) => escape_xml(number),
            None => refusal(&label, "no numbered equation or section has this label"),
        });
    }
    (prose.markdown, prose.pieces)
}

impl Prose {
    fn token(&mut self, token: Token, rest: &mut Tokens) {
        match token {
            Verbatim(text) => self.markdown.push_str(text),
            Refused(name, cause) => self.refuse(&format!("\\{name}"), &format!("\\{name} {cause}")),
            Command(name) => self.command(name, rest),
            Char('\n') => self.line_end(rest),
            Char('{') if self.is_latex || !self.groups.is_empty() => {
                self.groups.push(Group::default())
            }
            Char('}') if let Some(group) = self.groups.pop() => {
                (0..group.styles).for_each(|_| self.piece(Piece::Close));
                self.markdown.push_str(&group.closing);
            }
            Char('&') if self.is_in_table() => self.markdown.push_str(" | "),
            Char('|') if self.is_in_table() => self.markdown.push_str(r"\|"),
            // Both dollars of an unclosed `$$` are text.
            Char('$') if take(rest, '$') => self.markdown.push_str("$$"),
            Char(c) if self.is_latex => {
                self.markdown.push(symbols::ligature(&self.markdown, c, rest))
            }
            Char(c) => self.markdown.push(c),
        }
    }

    fn command(&mut self, name: &str, rest: &mut Tokens) {
        match name {
            "begin" => self.begin(rest),
            "end" => self.end(rest),
            "item" => self.item(rest),
            "\\" | "newline" if self.is_latex => self.line_break(rest),
            "par" => self.paragraph(),
            "title" | "chapter" | "frametitle" => self.heading(0, false, rest),
            "section" | "subsection" | "subsubsection" => {
                let is_numbered = !take(rest, '*');
                self.heading(1 + name.matches("sub").count(), is_numbered, rest);
            }
            "emph" | "textit" | "textsl" | "underline" => self.group(Some("em"), "", rest),
            "textbf" | "alert" | "paragraph" => self.group(Some("strong"), "", rest),
            "texttt" => self.group(Some("code"), "", rest),
            "text" | "textrm" | "textsf" | "textsc" | "mbox" | "author" | "date" | "caption" => {
                self.group(None, "", rest)
            }
            "textcolor" if argument(rest).is_some() => self.group(None, "", rest),
            "em" | "it" | "itshape" => self.style("em"),
            "bf" | "bfseries" => self.style("strong"),
            "footnote" => {
                self.markdown.push_str(" (");
                self.group(None, ")", rest);
            }
            "url" => self.markdown += &format!("<{}>", word(rest)),
            "href" => {
                self.markdown.push('[');
                self.group(None, &format!("](<{}>)", word(rest)), rest);
            }
            "cite" | "citep" | "citet" => {
                let place = optional(rest)
                    .map(|place| format!(", {}", tokens::text(place).replace('~', " ")));
                self.piece(Piece::Html(escape_xml(&format!(
                    "[{}{}]",
                    word(rest),
                    place.unwrap_or_default()
                ))));
            }
            "label" => drop(self.numbering.labels.insert(word(rest), self.section_number())),
            "ref" | "eqref" | "cref" | "Cref" | "autoref" => {
                self.references.push((self.pieces.len(), word(rest), name == "eqref"));
                self.piece(Piece::Html(String::new()));
            }
            _ if symbols::skip_layout(name, rest) => {}
            _ if !self.is_latex && !is_word(name) => self.markdown.extend(["\\", name]),
            _ if let Some(text) = symbols::symbol(name, rest) => self.markdown.push_str(&text),
            // Markdown's escapes, and a path such as C:\Users.
            _ if !is_word(name) || !self.is_latex && rest.first() != Some(&Char('{')) => {
                self.markdown.extend(["\\", name])
            }
            _ => self
                .refuse(&format!("\\{name}"), &format!("\\{name} is not known outside formulas")),
        }
    }

    fn formula(&mut self, formula: &Formula) {
        let line = self.markdown.rsplit('\n').next().unwrap_or_default();
        let quotes =
            line.chars().take_while(|c| matches!(c, '>' | ' ')).filter(|&c| c == '>').count();
        let body = math::without_comments(&unquoted(formula.body, quotes));
        let html = match &formula.unclosed {
            Some(missing) => Err(MathError::Unclosed(missing.to_string())),
            // Nothing is left of a formula that only defines macros.
            None if trim_start(&body).is_empty() => return,
            None if formula.display => math::check_length(&body)
                .and_then(|()| math::render(&self.numbering.numbered(&body), true)),
            None => math::check_length(&body).and_then(|()| math::render(&body, false)),
        };
        self.piece(Piece::Html(
            html.unwrap_or_else(|cause| refusal(&tokens::text(formula.source), &cause.to_string())),
        ));
    }
}

/// A formula inside a quotation, without the `>` at the start of each line.
fn unquoted<'a>(body: Tokens<'_, 'a>, quotes: usize) -> Vec<Token<'a>> {
    let lines = body.split_inclusive(|token| *token == Char('\n')).enumerate();
    let unquoted = lines.map(|(n, line)| {
        let signs = if n == 0 { 0 } else { quotes.min(line.len()) };
        (0..signs).fold(line, |rest, _| trim_start(rest).strip_prefix(&[Char('>')]).unwrap_or(rest))
    });
    unquoted.flatten().copied().collect()
}
