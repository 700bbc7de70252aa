//! Plain text.

use super::tree::{Accent, Math};
use crate::base::markup::one_line;

pub fn text(formula: &[Math]) -> String {
    formula.iter().map(part).fold(String::new(), |mut line, next| {
        let stands_apart =
            next.starts_with('∫') || next.starts_with("{ ") || next.starts_with("[ ");
        if stands_apart && !line.is_empty() && !line.ends_with([' ', '-']) {
            line.push(' ');
        }
        line + &next
    })
}

fn part(math: &Math) -> String {
    let script = |sign: &str, script: &Option<Box<Math>>| match script.as_deref().map(part) {
        None => String::new(),
        Some(text) if text.chars().all(|c| c == '\'' || c == '*') => text,
        Some(text) if text.chars().all(char::is_alphanumeric) || is_bracketed(&text) => {
            format!("{sign}{text}")
        }
        Some(text) => format!("{sign}{{{text}}}"),
    };
    match math {
        Math::Letters(text) | Math::Number(text) => text.clone(),
        Math::Text(text) => one_line(text),
        Math::Operator(sign) => format!(" {} ", symbol(sign)),
        Math::Cut(_, inner) => part(inner),
        Math::Mark(mark) | Math::Big(mark) => symbol(mark).into(),
        Math::Tall(bracket @ ("{" | "[" | "(")) => format!("{bracket} "),
        Math::Tall(bracket) => format!(" {bracket}"),
        Math::Integral => "∫".into(),
        Math::Space => " ".into(),
        Math::Row(parts) => match &parts[..] {
            [Math::Mark("√"), radicand] => format!("√({})", part(radicand)),
            _ => text(parts),
        },
        Math::Scripts { base, below, above } => {
            part(base) + &script("_", below) + &script("^", above)
        }
        Math::Fraction(above, below) => format!("{}/{}", as_one(part(above)), as_one(part(below))),
        Math::Accented(Accent::Tilde, base) => part(base) + "\u{303}",
        Math::Accented(Accent::Bar, base) => part(base) + "\u{304}",
        Math::Accented(Accent::Vector, base) => part(base) + "\u{20d7}",
        Math::Accented(Accent::Hat, base) => part(base) + "\u{302}",
    }
}

/// One side of a fraction, in brackets if it is a sum or a product.
fn as_one(text: String) -> String {
    let mut depth = 0;
    let is_several = text.chars().any(|c| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        depth == 0 && " /+-".contains(c)
    });
    if is_several { format!("({text})") } else { text }
}

fn is_bracketed(text: &str) -> bool {
    text.starts_with('(') && text.find(')') == Some(text.len() - 1)
}

fn symbol(mark: &str) -> &str {
    match mark {
        "−" => "-",
        "′" => "'",
        "∗" => "*",
        other => other,
    }
}
