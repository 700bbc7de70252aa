//! `\newcommand` and its kin. A macro holds from its definition to the end of the notes.
//!
//! Every token that an expansion writes is paid for, so one that never ends is soon refused.

use super::tokens::Token::{self, Char, Command, Refused};
use super::tokens::{Tokens, argument, of_latex, optional, take, text, trim_start};
use crate::model::document::limits;
use std::collections::BTreeMap;

/// The tokens that one use of a macro may write, with those of the macros inside it.
const USE_BUDGET: usize = 4 * limits::FORMULA_LENGTH;
/// The same for all uses together.
const BUDGET: usize = 2 * limits::NOTES_LENGTH;

const ENDLESS: &str = "expands without end, or into too much text";
const UNREADABLE: &str = r"needs a name and a body, as in \newcommand{\avg}[1]{\langle #1\rangle}";

#[derive(Clone, Default)]
struct Macro<'a> {
    arguments: usize,
    /// With one, the first argument is optional.
    default: Option<Vec<Token<'a>>>,
    body: Vec<Token<'a>>,
}

#[derive(Clone, Default)]
pub struct Macros<'a>(BTreeMap<&'a str, Macro<'a>>);

impl<'a> Macros<'a> {
    /// `tokens` without definitions, and with every macro replaced.
    pub fn expand(&mut self, tokens: Vec<Token<'a>>) -> Vec<Token<'a>> {
        let mut input = Input { unexpanded: tokens.len(), tokens, at: 0 };
        let mut output = Vec::new();
        let mut spent = 0;
        // The use as it stands in the notes: its name, where its output starts, and how far it may
        // spend.
        let mut outermost = ("", 0, 0);
        while let Some((&token, mut rest)) = input.tokens[input.at..].split_first() {
            if let (Command(name), true) = (token, rest.len() < input.unexpanded) {
                outermost = (name, output.len(), BUDGET.min(spent + USE_BUDGET));
            }
            let (outer_name, start, allowed) = outermost;
            let replacement = match token {
                Command(name) if is_definer(name) => {
                    output.extend(
                        self.define(name, &mut rest).is_none().then_some(Refused(name, UNREADABLE)),
                    );
                    Some(Vec::new())
                }
                Command(name) if let Some(definition) = self.0.get(name) => {
                    match definition.arguments(&mut rest) {
                        Some(arguments) => definition.substituted(&arguments, &mut spent, allowed),
                        None => {
                            output.push(Refused(name, "lacks an argument"));
                            Some(Vec::new())
                        }
                    }
                }
                _ => {
                    output.push(token);
                    Some(Vec::new())
                }
            };
            input.leave(rest.len());
            if let Some(replacement) = replacement {
                input.put_back(&replacement);
            } else {
                output.truncate(start);
                output.push(Refused(outer_name, ENDLESS));
                input.leave(input.unexpanded);
            }
        }
        output
    }

    fn define(&mut self, definer: &str, rest: &mut Tokens<'_, 'a>) -> Option<()> {
        let is_starred = take(rest, '*');
        let &[Command(name)] = trim_start(argument(rest)?) else { return None };
        let mut definition = Macro::default();
        *rest = trim_start(rest);
        if definer == "def" {
            while let [Char('#'), Char('1'..='9'), after @ ..] = *rest {
                definition.arguments += 1;
                *rest = after;
            }
            trim_start(rest).strip_prefix(&[Char('{')])?;
        } else if definer == "let" {
            take(rest, '=');
        } else if let Some(count) = optional(rest) {
            definition.arguments = text(count).trim().parse().ok().filter(|count| *count <= 9)?;
            definition.default = optional(rest).map(<[_]>::to_vec);
        }
        definition.body = argument(rest)?.to_vec();
        match (definer, &definition.body[..]) {
            ("DeclareMathOperator", _) => {
                let opening = if is_starred { r"\mathop{" } else { r"\operatorname{" };
                definition.body = [of_latex(opening), definition.body, vec![Char('}')]].concat();
            }
            ("let", [Command(other)]) if let Some(other) = self.0.get(other) => {
                definition = other.clone()
            }
            ("let", [Command("relax")]) => return Some(()),
            ("providecommand", _) if self.0.contains_key(name) => return Some(()),
            _ => {}
        }
        self.0.insert(name, definition);
        Some(())
    }
}

fn is_definer(name: &str) -> bool {
    matches!(
        name,
        "newcommand" | "renewcommand" | "providecommand" | "DeclareMathOperator" | "def" | "let"
    )
}

impl<'a> Macro<'a> {
    fn arguments<'t>(&'t self, rest: &mut Tokens<'t, 'a>) -> Option<Vec<Tokens<'t, 'a>>> {
        let take_one = |n| match &self.default {
            Some(default) if n == 0 => Some(optional(rest).unwrap_or(default)),
            _ => argument(rest),
        };
        (0..self.arguments).map(take_one).collect()
    }

    fn substituted(
        &self,
        arguments: &[Tokens<'_, 'a>],
        spent: &mut usize,
        allowed: usize,
    ) -> Option<Vec<Token<'a>>> {
        let mut result = Vec::new();
        let mut body = &self.body[..];
        while !body.is_empty() {
            let (part, after) = match body {
                [Char('#'), Char('#'), after @ ..] => (&body[..1], after),
                [Char('#'), Char(n @ '1'..='9'), after @ ..]
                    if let Some(argument) = arguments.get(*n as usize - '1' as usize) =>
                {
                    (*argument, after)
                }
                _ => body.split_at(1),
            };
            *spent += part.len().max(1);
            if *spent > allowed {
                return None;
            }
            result.extend(part);
            body = after;
        }
        Some(result)
    }
}

/// What is still to be read. An expansion takes the place of tokens that were read already.
struct Input<'a> {
    tokens: Vec<Token<'a>>,
    at: usize,
    /// How many of the last tokens come from the notes and not from a macro.
    unexpanded: usize,
}

impl<'a> Input<'a> {
    fn leave(&mut self, count: usize) {
        self.at = self.tokens.len() - count;
        self.unexpanded = self.unexpanded.min(count);
    }

    fn put_back(&mut self, tokens: Tokens<'_, 'a>) {
        if self.at < tokens.len() {
            let room = tokens.len() + self.tokens.len();
            self.tokens.splice(..0, std::iter::repeat_n(Char(' '), room));
            self.at += room;
        }
        self.at -= tokens.len();
        self.tokens[self.at..][..tokens.len()].copy_from_slice(tokens);
    }
}
