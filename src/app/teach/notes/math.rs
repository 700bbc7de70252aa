//! One formula of the notes, from LaTeX to MathML.
//!
//! A panic ends the page, so input on which pulldown-latex panics or recurses without bound is
//! refused first.

use super::error::MathError;
use super::tokens::Token::{self, Char, Command, Refused, Verbatim};
use super::tokens::{Tokens, text, word};
use super::{allow_list, packages};
use crate::model::document::limits;
use pulldown_latex::config::DisplayMode;
use pulldown_latex::event::{ArrayColumn, Content, Event, Grouping, ScriptType, Visual};
use pulldown_latex::{Parser, ParserError, RenderConfig, Storage, push_mathml};
use std::convert::Infallible;
use std::error::Error;

/// `\futurelet` can loop, and `\char` overflows on a long number. `\sideset` would lose its
/// scripts.
const REFUSED_COMMANDS: [&str; 3] = ["futurelet", "char", "sideset"];

/// The formula as MathML.
pub fn render(formula: Tokens, display: bool) -> Result<String, MathError> {
    let latex = checked_source(&packages::translated(formula))?;
    let storage = Storage::new();
    let events = Parser::new(&latex, &storage)
        .map(|event| mended(event.map_err(|error| MathError::Typesetter(cause(&error)))?));
    let events: Vec<Event> = events.collect::<Result<_, _>>()?;
    check_cell_breaks(&events)?;
    let display_mode = if display { DisplayMode::Block } else { DisplayMode::Inline };
    let config = RenderConfig { display_mode, ..RenderConfig::default() };
    let mut markup = String::new();
    push_mathml(&mut markup, events.into_iter().map(Ok::<_, Infallible>), config)
        .map_err(|error| MathError::Typesetter(error.to_string()))?;
    allow_list::filter(&markup).map(packages::finished)
}

pub fn without_comments<'a>(formula: Tokens<'_, 'a>) -> Vec<Token<'a>> {
    let mut in_comment = false;
    let is_kept = |token: &Token| {
        in_comment = (in_comment || *token == Char('%')) && *token != Char('\n');
        !in_comment
    };
    formula.iter().copied().filter(is_kept).collect()
}

pub fn check_length(formula: Tokens) -> Result<(), MathError> {
    if text(formula).chars().count() > limits::FORMULA_LENGTH {
        return Err(MathError::TooLong);
    }
    Ok(())
}

/// The formula as text, if it is fit for the parser.
fn checked_source(formula: Tokens) -> Result<String, MathError> {
    // The parser calls itself for each of these.
    let mut with_arguments = 0;
    for (at, token) in formula.iter().enumerate() {
        match *token {
            Refused(name, cause) => {
                return Err(MathError::RefusedMacro {
                    name: name.to_string(),
                    cause: cause.to_string(),
                });
            }
            Verbatim(code) => return Err(MathError::Verbatim(code.to_string())),
            Char('#') => return Err(MathError::HashSign),
            Char('%') => return Err(MathError::PercentSign),
            Char('\\') if at + 1 == formula.len() => {
                return Err(MathError::TrailingBackslash);
            }
            Char(_) => {}
            Command(name) if REFUSED_COMMANDS.contains(&name) => {
                return Err(MathError::UnavailableCommand(name.into()));
            }
            Command("limits" | "nolimits" | "hline" | "hdashline") => {}
            Command("right" | "end" | "\\") => {}
            Command("begin") => {
                let name = word(&mut &formula[at + 1..]);
                let is_counted = name.starts_with("aligna") || name == "alignedat";
                if !is_counted && complaint(&format!(r"\begin{{{name}}}")) == complaint(r"\begin{}")
                {
                    return Err(MathError::UnknownEnvironment(name.to_owned()));
                }
                with_arguments += 1;
            }
            Command(name) => match complaint(&format!("\\{name}")) {
                Some(cause) if cause.starts_with("unknown primitive") => {
                    return Err(MathError::UnknownCommand(name.into()));
                }
                cause => with_arguments += usize::from(cause.is_some()),
            },
        }
    }
    if with_arguments > limits::FORMULA_COMMANDS {
        return Err(MathError::TooManyCommands(with_arguments));
    }
    // The parser takes the space after a length to be one byte.
    let source = text(formula).replace(|c: char| c.is_whitespace() && !c.is_ascii(), " ");
    source.split(r"\begin").skip(1).try_for_each(check_column_count)?;
    Ok(source)
}

/// The parser's errors do not name what it stumbled on, so it is shown one command at a time.
fn complaint(latex: &str) -> Option<String> {
    Parser::new(latex, &Storage::new()).find_map(Result::err).map(|error| cause(&error))
}

/// The parser's reading of the count in `{alignat}{2}` is safe for small numbers only.
fn check_column_count(environment: &str) -> Result<(), MathError> {
    let Some((name @ ("alignat" | "alignat*" | "alignedat"), rest)) = braced(environment) else {
        return Ok(());
    };
    match braced(rest).map(|(count, _)| count.parse::<u8>()) {
        Some(Ok(1..)) => Ok(()),
        _ => Err(MathError::ColumnCount(name.into())),
    }
}

/// What stands in the braces that `text` starts with, and what follows them.
fn braced(text: &str) -> Option<(&str, &str)> {
    text.trim_start().strip_prefix('{')?.split_once('}')
}

/// The parser takes `\\` and `&` as an argument or a script's base too, and the writer then runs
/// out of columns.
fn check_cell_breaks(events: &[Event]) -> Result<(), MathError> {
    // Whether the innermost group has cells, and how many arguments are still due in it.
    let mut has_cells = false;
    let mut due = 0_usize;
    let mut outer = Vec::new();
    for event in events {
        let rest = due.saturating_sub(1);
        match event {
            Event::EnvironmentFlow(_) if due > 0 || !has_cells => {
                return Err(MathError::MissingArgument);
            }
            Event::EnvironmentFlow(_) | Event::StateChange(_) => {}
            Event::Begin(group) => {
                outer.push((has_cells, rest));
                has_cells = !matches!(group, Grouping::Normal | Grouping::LeftRight(..));
                due = 0;
            }
            Event::End => (has_cells, due) = outer.pop().unwrap_or_default(),
            Event::Script { ty: ScriptType::SubSuperscript, .. } => due = rest + 3,
            Event::Script { .. } | Event::Visual(Visual::Fraction(_) | Visual::Root) => {
                due = rest + 2
            }
            Event::Visual(_) => due = rest + 1,
            Event::Content(_) | Event::Space { .. } => due = rest,
        }
    }
    Ok(())
}

/// The parser's own message goes on to draw the place in a box.
fn cause(error: &ParserError) -> String {
    error.source().map(ToString::to_string).unwrap_or_default()
}

/// Replaces what the MathML writer gets wrong.
fn mended(event: Event) -> Result<Event, MathError> {
    Ok(match event {
        Event::Content(Content::Function(name)) if name.contains(['<', '>', '&']) => {
            return Err(MathError::OperatorName);
        }
        // It would escape this entity, which the parser gives for `~`. It turns white space into
        // one.
        Event::Content(Content::Text("&nbsp;")) => Event::Content(Content::Text(" \u{200b}")),
        // It gives the micro sign, which the math font sets upright.
        Event::Content(Content::Ordinary { content: '\u{b5}', stretchy }) => {
            Event::Content(Content::Ordinary { content: 'μ', stretchy })
        }
        // It panics on some rules between columns.
        Event::Begin(Grouping::Array(columns)) => {
            let columns =
                columns.into_iter().filter(|column| matches!(column, ArrayColumn::Column(_)));
            Event::Begin(Grouping::Array(columns.collect()))
        }
        event => event,
    })
}
