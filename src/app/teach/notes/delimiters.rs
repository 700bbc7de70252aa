//! Where a formula starts and ends: `$`, `$$`, `\(`, `\[` and the environments of amsmath.

use super::tokens::Token::{self, Char, Command};
use super::tokens::{Tokens, argument, is_space, of_latex, text, trim_start, word};
use crate::model::document::limits;

/// These stand in prose without dollars. Strictly, the last ones need them, but the meaning is
/// plain.
const ENVIRONMENTS: &str = "equation align alignat flalign gather multline eqnarray displaymath \
                            aligned gathered split cases array matrix pmatrix bmatrix";

pub struct Formula<'t, 'a> {
    /// With its delimiters.
    pub source: Tokens<'t, 'a>,
    pub body: Tokens<'t, 'a>,
    pub display: bool,
    /// The delimiter that is missing. The formula then runs to the end of its paragraph, as in TeX.
    pub unclosed: Option<String>,
}

/// The formula that `tokens` start with, and what follows it.
pub fn formula<'t, 'a>(
    tokens: Tokens<'t, 'a>,
    follows_digit: bool,
) -> Option<(Formula<'t, 'a>, Tokens<'t, 'a>)> {
    let found = |body, end, display, unclosed| {
        let (source, after) = tokens.split_at(end);
        Some((Formula { source, body, display, unclosed }, after))
    };
    let between = |skip: usize, close: &[Token], display| match find(&tokens[skip..], close) {
        Ok(length) => found(&tokens[skip..][..length], skip + length + close.len(), display, None),
        Err(length) => found(&[], skip + length, display, Some(text(close))),
    };
    match tokens {
        [Char('$'), Char('$'), ..] => {
            between(2, &tokens[..2], true).filter(|(formula, _)| formula.unclosed.is_none())
        }
        [Char('$'), rest @ ..] => {
            let length = closing_dollar(rest)?;
            let is_money = is_money(&rest[..length], follows_digit, rest.get(length + 1));
            found(&rest[..length], length + 2, false, None).filter(|_| !is_money)
        }
        [Command("("), ..] => between(1, &[Command(")")], false),
        [Command("["), ..] => between(1, &[Command("]")], true),
        [Command("ensuremath"), rest @ ..] => {
            let mut rest = rest;
            let body = argument(&mut rest)?;
            found(body, tokens.len() - rest.len(), false, None)
        }
        [Command("begin"), rest @ ..] => {
            let name = word(&mut &*rest);
            ENVIRONMENTS.split(' ').find(|known| *known == name.trim_end_matches('*'))?;
            let (whole, after) = between(0, &of_latex(&format!(r"\end{{{name}}}")), true)?;
            Some((Formula { body: whole.source, ..whole }, after))
        }
        _ => None,
    }
}

/// The offset of `close`, or else of the paragraph's end.
fn find(tokens: Tokens, close: Tokens) -> Result<usize, usize> {
    let end = (0..tokens.len())
        .find(|&at| tokens[at..].starts_with(close) || ends_paragraph(&tokens[at..]));
    end.filter(|&at| tokens[at..].starts_with(close)).ok_or(end.unwrap_or(tokens.len()))
}

fn ends_paragraph(tokens: Tokens) -> bool {
    matches!(tokens, [Char('\n'), rest @ ..]
        if rest.iter().find(|token| !matches!(token, Char(' ' | '\t'))) == Some(&Char('\n')))
}

/// Those in `\text{if $x$}` do not close the formula, unless its braces never balance.
fn closing_dollar(tokens: Tokens) -> Option<usize> {
    let first = find(tokens, &[Char('$')]).ok()?;
    let mut depth = 0;
    let balanced = (0..tokens.len().min(limits::FORMULA_LENGTH))
        .take_while(|&at| !ends_paragraph(&tokens[at..]))
        .find(|&at| {
            depth += i32::from(tokens[at] == Char('{')) - i32::from(tokens[at] == Char('}'));
            depth <= 0 && tokens[at] == Char('$')
        });
    let has_text = tokens[..first]
        .iter()
        .any(|token| matches!(token, Command("text" | "mbox" | "textrm" | "hbox")));
    Some(balanced.filter(|_| has_text).unwrap_or(first))
}

/// LaTeX allows `$ x $`, but "$5 or $10" and "5$ or 10$" are prose.
fn is_money(body: Tokens, follows_digit: bool, next: Option<&Token>) -> bool {
    if !body.first().is_some_and(is_space) && !body.last().is_some_and(is_space) {
        return false;
    }
    let written = text(body);
    let has_word = written.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 2);
    let starts_with_amount = matches!(body[0], Char('0'..='9'));
    let is_plain = !written.contains(['\\', '^', '_', '=']);
    let ends_at_amount = matches!(next, Some(Char('0'..='9')));
    trim_start(body).is_empty()
        || is_plain && (follows_digit || ends_at_amount || starts_with_amount || has_word)
}
