//! The notes as TeX reads them, and the ways in which a command takes its arguments.

use super::markdown::{MARK, OPTIONS};
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Token<'a> {
    Char(char),
    /// Without its backslash.
    Command(&'a str),
    /// Markdown's code, or a web address. Nothing in it is LaTeX.
    Verbatim(&'a str),
    /// A command, and what follows its name in the refusal.
    Refused(&'a str, &'static str),
}

use Token::{Char, Command, Refused, Verbatim};

pub type Tokens<'t, 'a> = &'t [Token<'a>];

/// With plain line ends, and without the characters that serve as marks here.
pub fn cleaned(notes: &str) -> String {
    let is_mark = |c| c == MARK || ('\u{e000}'..='\u{e00f}').contains(&c);
    notes.replace("\r\n", "\n").replace('\r', "\n").replace(is_mark, "\u{fffd}")
}

/// Whether the prose was written for LaTeX. Only then do `%`, `~` and braces lose their plain
/// meaning.
pub fn is_latex(source: &str) -> bool {
    const SIGNS: &str = r"\documentclass \usepackage \section \subsection \item \emph{ \cite{
        \begin{document} \begin{frame} \begin{tabular}";
    const OPENINGS: &str =
        r"\newcommand \def\ \begin{equation \begin{align} \begin{align*} \begin{eqnarray";
    SIGNS.split_whitespace().any(|sign| source.contains(sign))
        || source.lines().any(|line| OPENINGS.split(' ').any(|opening| line.starts_with(opening)))
}

pub fn of_latex(source: &str) -> Vec<Token<'_>> {
    let mut rest = source;
    std::iter::from_fn(|| next(&mut rest)).collect()
}

pub fn of_notes(source: &str, is_latex: bool) -> Vec<Token<'_>> {
    let code =
        Parser::new_ext(source, OPTIONS).into_offset_iter().filter(|(event, range)| match event {
            Event::Start(Tag::CodeBlock(kind)) => !is_latex || *kind != CodeBlockKind::Indented,
            Event::Code(_) => !(is_latex && is_quotation(&source[range.clone()])),
            _ => false,
        });
    let mut code = code.map(|(_, range)| range).peekable();
    let mut tokens = Vec::new();
    let mut rest = source;
    loop {
        let at = source.len() - rest.len();
        let before = &source[..at];
        while code.next_if(|range| range.start < at).is_some() {}
        let verbatim = code.next_if(|range| range.start == at).map(|range| range.len());
        if let Some(length) = verbatim.or_else(|| address_length(rest)) {
            tokens.push(Verbatim(&rest[..length]));
            rest = &rest[length..];
        } else if is_latex && rest.starts_with('%') && !ends_in_number(before) {
            // A line of comment goes whole, or it would end the paragraph.
            let is_whole_line = before.trim_end_matches([' ', '\t']).ends_with('\n');
            rest = rest.find('\n').map_or("", |end| &rest[end + usize::from(is_whole_line)..]);
        } else if let Some(token) = next(&mut rest) {
            tokens.push(token);
        } else {
            return tokens;
        }
    }
}

/// Markdown sees code between the openings of two of LaTeX's quotations.
fn is_quotation(code: &str) -> bool {
    code.contains('\'') && code.trim_end_matches('`').ends_with([' ', '\n', '('])
}

/// "5%" and "5 %" are percentages even in LaTeX that was never compiled.
fn ends_in_number(text: &str) -> bool {
    text.strip_suffix(' ').unwrap_or(text).ends_with(|c: char| c.is_ascii_digit())
}

fn address_length(text: &str) -> Option<usize> {
    let end = || text.find(|c: char| c.is_whitespace() || ")>}".contains(c)).unwrap_or(text.len());
    (text.starts_with("http://") || text.starts_with("https://")).then(end)
}

fn next<'a>(rest: &mut &'a str) -> Option<Token<'a>> {
    let first = rest.chars().next()?;
    *rest = &rest[first.len_utf8()..];
    let Some(second) = rest.chars().next().filter(|&second| first == '\\' && second != '\n') else {
        return Some(Char(first));
    };
    let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
    let (name, after) = rest.split_at(letters.max(second.len_utf8()));
    *rest = after;
    Some(Command(name))
}

pub fn is_word(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
}

pub fn text(tokens: Tokens) -> String {
    let mut text = String::new();
    let mut follows_word = false;
    for token in tokens {
        match *token {
            // A macro may put a letter right after a command.
            Char(c) if follows_word && c.is_ascii_alphabetic() => text.extend([' ', c]),
            Char(c) => text.push(c),
            Command(name) | Refused(name, _) => text.extend(["\\", name]),
            Verbatim(verbatim) => text.push_str(verbatim),
        }
        follows_word = matches!(token, Command(name) if is_word(name));
    }
    text
}

pub fn is_space(token: &Token) -> bool {
    matches!(token, Char(c) if c.is_whitespace())
}

pub fn trim_start<'t, 'a>(tokens: Tokens<'t, 'a>) -> Tokens<'t, 'a> {
    &tokens[tokens.iter().take_while(|token| is_space(token)).count()..]
}

/// Takes `c` if it comes next.
pub fn take(rest: &mut Tokens, c: char) -> bool {
    rest.strip_prefix(&[Char(c)]).map(|after| *rest = after).is_some()
}

/// What stands before the first `close` outside braces, and what follows that. The search gives up
/// early, which keeps notes full of unclosed brackets quick.
fn closed<'t, 'a>(
    tokens: Tokens<'t, 'a>,
    close: char,
    reach: usize,
) -> Option<(Tokens<'t, 'a>, Tokens<'t, 'a>)> {
    let mut depth = 0_usize;
    for (at, token) in tokens.iter().enumerate().take(reach) {
        match *token {
            Char(c) if c == close && depth == 0 => return Some((&tokens[..at], &tokens[at + 1..])),
            Char('{') => depth += 1,
            Char('}') => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    None
}

/// Takes a group without its braces, or else one token.
pub fn argument<'t, 'a>(rest: &mut Tokens<'t, 'a>) -> Option<Tokens<'t, 'a>> {
    let (argument, after) = match trim_start(rest) {
        [Char('{'), inside @ ..] => {
            closed(inside, '}', crate::model::document::limits::FORMULA_LENGTH)?
        }
        [] | [Char('}' | '$'), ..] => return None,
        tokens => tokens.split_at(1),
    };
    *rest = after;
    Some(argument)
}

/// An argument as a name or a label; empty if there is none.
pub fn word(rest: &mut Tokens) -> String {
    text(argument(rest).unwrap_or_default())
}

/// Takes an argument in square brackets, if one comes next.
pub fn optional<'t, 'a>(rest: &mut Tokens<'t, 'a>) -> Option<Tokens<'t, 'a>> {
    const REACH: usize = 200;
    let (argument, after) = closed(rest.strip_prefix(&[Char('[')])?, ']', REACH)?;
    *rest = after;
    Some(argument)
}

/// The parts between the `separator`s that are in no group and no environment.
pub fn split<'t, 'a>(tokens: Tokens<'t, 'a>, separator: Token) -> Vec<Tokens<'t, 'a>> {
    let mut depth = 0;
    let parts = tokens.split(|token| {
        match token {
            Char('{') | Command("begin") => depth += 1,
            Char('}') | Command("end") => depth -= 1,
            _ => {}
        }
        depth == 0 && *token == separator
    });
    parts.collect()
}
