//! A formula's text as numbers, names and signs.

use super::builtin::Builtin;
use super::mistake::{Cause, LONGEST, Mistake};
use crate::model::theory::{Name, plain_form};

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Lexeme {
    Number(f64),
    Name(Name),
    Function(Builtin),
    /// One of `+ - * / ^ ( ) |`.
    Sign(char),
}

#[derive(Debug, Clone)]
pub(super) struct Token {
    pub lexeme: Lexeme,
    pub position: usize,
    /// Whether a space stands before it. `k^2/2m` and `k^2/2 m` differ in nothing else.
    pub is_spaced: bool,
}

pub(super) fn tokens(text: &str) -> Result<Vec<Token>, Mistake> {
    let text: Vec<char> = text.chars().take(LONGEST + 1).map(plain_form).collect();
    if text.len() > LONGEST {
        return Err(Cause::TooLong.at(LONGEST));
    }
    let mut tokens = Vec::new();
    let mut position = 0;
    while let Some(first) = text.get(position) {
        if first.is_whitespace() {
            position += 1;
            continue;
        }
        let is_spaced = position > 0 && text[position - 1].is_whitespace();
        let (lexemes, length) = read(&text[position..]).map_err(|cause| cause.at(position))?;
        tokens.extend(lexemes.into_iter().map(|lexeme| Token { lexeme, position, is_spaced }));
        position += length;
    }
    Ok(tokens)
}

/// What stands at the start of `text`, and the number of characters that it takes.
fn read(text: &[char]) -> Result<(Vec<Lexeme>, usize), Cause> {
    let single = |lexeme| Ok((vec![lexeme], 1));
    match *text {
        ['*', '*', ..] => Ok((vec![Lexeme::Sign('^')], 2)),
        [sign @ ('+' | '-' | '*' | '/' | '^' | '(' | ')' | '|'), ..] => single(Lexeme::Sign(sign)),
        ['[' | '{', ..] => single(Lexeme::Sign('(')),
        [']' | '}', ..] => single(Lexeme::Sign(')')),
        ['√', ..] => single(Lexeme::Function(Builtin::Sqrt)),
        ['½', ..] => single(Lexeme::Number(0.5)),
        [',', ..] => Err(Cause::Comma),
        ['0'..='9' | '.', ..] => number(text),
        [first, ..] if first == '⁻' || raised_digit(first).is_some() => raised_number(text),
        [first, ..] if Name::starts_with(first) => word(text),
        _ => Err(Cause::Character(text[0])),
    }
}

fn number(text: &[char]) -> Result<(Vec<Lexeme>, usize), Cause> {
    let digits = |text: &[char]| text.iter().take_while(|c| matches!(c, '0'..='9' | '.')).count();
    let mut length = digits(text);
    // With no digit after it, an e is the charge, as in 2e^2.
    length += match &text[length..] {
        ['e' | 'E', '0'..='9', rest @ ..] => 2 + digits(rest),
        ['e' | 'E', '+' | '-', '0'..='9', rest @ ..] => 3 + digits(rest),
        _ => 0,
    };
    let value = String::from_iter(&text[..length]).parse::<f64>().ok();
    let value = value.filter(|value| value.is_finite()).ok_or(Cause::Number)?;
    Ok((vec![Lexeme::Number(value)], length))
}

fn raised_digit(c: char) -> Option<usize> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c)
}

/// An exponent as it is pasted from a paper: `q²`, `q⁻²`.
fn raised_number(text: &[char]) -> Result<(Vec<Lexeme>, usize), Cause> {
    let is_negative = text[0] == '⁻';
    let start = usize::from(is_negative);
    let digits: Vec<usize> = text[start..].iter().map_while(|&c| raised_digit(c)).collect();
    if digits.is_empty() {
        return Err(Cause::Character(text[0]));
    }
    let value = digits.iter().fold(0.0, |value, &digit| 10.0 * value + digit as f64);
    if !value.is_finite() {
        return Err(Cause::Number);
    }
    let mut lexemes = vec![Lexeme::Sign('^')];
    lexemes.extend(is_negative.then_some(Lexeme::Sign('-')));
    lexemes.push(Lexeme::Number(value));
    Ok((lexemes, start + digits.len()))
}

fn word(text: &[char]) -> Result<(Vec<Lexeme>, usize), Cause> {
    // A typed Greek letter is a name by itself, so that 4πe² is a product.
    let is_greek_before_letter =
        !text[0].is_ascii() && text.get(1).is_some_and(|c| c.is_alphabetic());
    let latin = text.iter().skip(1).take_while(|c| c.is_ascii() || !c.is_alphabetic()).count();
    let reach = if is_greek_before_letter { 1 } else { 1 + latin };
    let (name, length) =
        Name::read(&text[..reach]).map_err(|cause| Cause::Name(cause.to_string()))?;
    let lexeme = match (Builtin::named(&name.to_string()), name.to_string().as_str()) {
        (Some(function), _) => Lexeme::Function(function),
        (_, "inf" | "Inf" | "infinity" | "nan" | "NaN") => return Err(Cause::Number),
        (_, "k_x" | "k_y" | "k_z" | "p_x" | "p_y" | "p_z") => {
            Lexeme::Name(Name::new(&(name.stem + &name.subscript), ""))
        }
        _ => Lexeme::Name(name),
    };
    Ok((vec![lexeme], length))
}
