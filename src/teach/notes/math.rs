//! One formula of the notes, from LaTeX to MathML.
//!
//! A panic ends the page, so input on which pulldown-latex panics or recurses without bound is refused first.

use super::allow_list;
use crate::document::limits;
use crate::markup::escape_xml;
use pulldown_latex::config::DisplayMode;
use pulldown_latex::event::{ArrayColumn, Content, Event, Grouping, ScriptType, Visual};
use pulldown_latex::{Parser, ParserError, RenderConfig, Storage, push_mathml};
use std::convert::Infallible;
use std::error::Error;

/// Macros can grow without bound, and `\char` overflows on a long number.
const REFUSED_COMMANDS: [&str; 7] =
    ["def", "let", "futurelet", "newcommand", "renewcommand", "providecommand", "char"];

pub fn render(latex: &str, display: bool) -> String {
    mathml(latex, display).unwrap_or_else(|cause| {
        let (dollars, latex, cause) =
            (if display { "$$" } else { "$" }, escape_xml(latex), escape_xml(&cause));
        format!("<span class=\"notes-error\"><code>{dollars}{latex}{dollars}</code> ({cause})</span>")
    })
}

fn mathml(latex: &str, display: bool) -> Result<String, String> {
    let latex = checked_source(latex)?;
    let storage = Storage::new();
    let events = Parser::new(&latex, &storage).map(|event| mended(event.map_err(|error| cause(&error))?));
    let events: Vec<Event> = events.collect::<Result<_, _>>()?;
    check_cell_breaks(&events)?;
    let display_mode = if display { DisplayMode::Block } else { DisplayMode::Inline };
    let config = RenderConfig { display_mode, ..RenderConfig::default() };
    let mut markup = String::new();
    push_mathml(&mut markup, events.into_iter().map(Ok::<_, Infallible>), config)
        .map_err(|error| error.to_string())?;
    allow_list::filter(&markup)
}

/// The formula without its comments, if it is fit for the parser.
fn checked_source(latex: &str) -> Result<String, String> {
    if latex.chars().count() > limits::FORMULA_LENGTH {
        return Err(format!("the formula is too long; the limit is {} characters", limits::FORMULA_LENGTH));
    }
    let (mut source, mut commands, mut rest) = (String::new(), 0, latex);
    while let Some(at) = rest.find(['\\', '%', '#']) {
        source.push_str(&rest[..at]);
        let (sign, after) = rest[at..].split_at(1);
        rest = match sign {
            "%" => after.find('\n').map_or("", |end| &after[end..]),
            "#" => return Err("write \\# for a hash sign".into()),
            _ => {
                let name = command_name(after).ok_or("the formula ends on a backslash")?;
                if REFUSED_COMMANDS.contains(&name) {
                    return Err(format!("\\{name} is not available in notes"));
                }
                commands += 1;
                // Physicists expect this one, which LaTeX has from a package.
                source.extend([sign, if name == "slashed" { "not" } else { name }]);
                &after[name.len()..]
            }
        };
    }
    if commands > limits::FORMULA_COMMANDS {
        return Err(format!(
            "the formula has {commands} commands; the limit is {}",
            limits::FORMULA_COMMANDS
        ));
    }
    // The parser takes the space after a length to be one byte.
    let source = (source + rest).replace(|c: char| c.is_whitespace() && !c.is_ascii(), " ");
    source.split(r"\begin").skip(1).try_for_each(check_column_count)?;
    Ok(source)
}

/// The parser's reading of the count in `{alignat}{2}` is safe for small numbers only.
fn check_column_count(environment: &str) -> Result<(), String> {
    let Some((name @ ("alignat" | "alignat*" | "alignedat"), rest)) = braced(environment) else {
        return Ok(());
    };
    match braced(rest).map(|(count, _)| count.parse::<u8>()) {
        Some(Ok(1..)) => Ok(()),
        _ => Err(format!("{name} needs its number of column pairs, from 1 to 255")),
    }
}

/// What stands in the braces that `text` starts with, and what follows them.
fn braced(text: &str) -> Option<(&str, &str)> {
    text.trim_start().strip_prefix('{')?.split_once('}')
}

/// A run of letters, or else one character.
fn command_name(text: &str) -> Option<&str> {
    let letters = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    text.get(..letters.max(text.chars().next()?.len_utf8()))
}

/// The parser takes `\\` and `&` as an argument or a script's base too, and the writer then runs out of columns.
fn check_cell_breaks(events: &[Event]) -> Result<(), String> {
    // Whether the innermost group has cells, and how many arguments are still due in it.
    let (mut has_cells, mut due) = (false, 0_usize);
    let mut outer = Vec::new();
    for event in events {
        let rest = due.saturating_sub(1);
        match event {
            Event::EnvironmentFlow(_) if due > 0 || !has_cells => {
                return Err(r"an argument is missing beside \\ or &; write {} for an empty one".into());
            }
            Event::EnvironmentFlow(_) | Event::StateChange(_) => {}
            Event::Begin(group) => {
                outer.push((has_cells, rest));
                (has_cells, due) = (!matches!(group, Grouping::Normal | Grouping::LeftRight(..)), 0);
            }
            Event::End => (has_cells, due) = outer.pop().unwrap_or_default(),
            Event::Script { ty: ScriptType::SubSuperscript, .. } => due = rest + 3,
            Event::Script { .. } | Event::Visual(Visual::Fraction(_) | Visual::Root) => due = rest + 2,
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
fn mended(event: Event) -> Result<Event, String> {
    Ok(match event {
        Event::Content(Content::Function(name)) if name.contains(['<', '>', '&']) => {
            return Err("an operator's name cannot hold <, > or &".into());
        }
        // It would escape this entity, which the parser gives for `~`. It turns white space into one.
        Event::Content(Content::Text("&nbsp;")) => Event::Content(Content::Text(" \u{200b}")),
        // It panics on some rules between columns.
        Event::Begin(Grouping::Array(columns)) => {
            let columns = columns.into_iter().filter(|column| matches!(column, ArrayColumn::Column(_)));
            Event::Begin(Grouping::Array(columns.collect()))
        }
        event => event,
    })
}
