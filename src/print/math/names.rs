//! How names and momenta are set.

use super::tree::Math;
use crate::model::diagram::Momentum;
use crate::model::theory::{Name, Symbol};

pub(super) fn name(name: &Name) -> Math {
    name_on(Math::letters(&name.stem), name)
}

/// `math` with the subscript and the primes of `name`.
pub(super) fn name_on(mut math: Math, name: &Name) -> Math {
    if !name.subscript.is_empty() {
        math = math.subscript(label(&name.subscript));
    }
    if name.primes > 0 {
        math = math.superscript(Math::Row(vec![Math::Mark("′"); name.primes]));
    }
    math
}

pub(super) fn symbol(Symbol { base, below, above }: &Symbol) -> Math {
    let mut math = symbol_part(base);
    if !below.is_empty() {
        math = math.subscript(symbol_part(below));
    }
    if !above.is_empty() {
        math = math.superscript(symbol_part(above));
    }
    math
}

/// `math`, which stands for `momentum`, in brackets unless that is a single name.
pub(super) fn as_factor(math: Math, momentum: &Momentum) -> Math {
    if matches!(momentum.parts()[..], [(_, 1)]) { math } else { math.bracketed() }
}

/// A word such as `up` is upright; anything else is set character by character.
fn symbol_part(text: &str) -> Math {
    if text.len() > 1 && text.chars().all(|c| c.is_ascii_alphabetic() || c == '_') {
        return Math::Text(text.into());
    }
    let character =
        |c: char| match ["+", "↑", "↓", "±", "′"].into_iter().find(|sign| sign.starts_with(c))
        {
            Some(sign) => Math::Mark(sign),
            None if c == '-' => Math::Mark("−"),
            None if c == '_' => Math::Text("_".into()),
            None if c.is_ascii_digit() => Math::number(c),
            None => Math::Letters(c.into()),
        };
    let mut parts: Vec<Math> = text.chars().map(character).collect();
    if parts.len() == 1 { parts.remove(0) } else { Math::Row(parts) }
}

/// Letters followed by digits, such as `R3`.
pub(super) fn label(text: &str) -> Math {
    let letters = text.trim_end_matches(|c: char| c.is_ascii_digit());
    match (letters, &text[letters.len()..]) {
        ("", digits) => Math::number(digits),
        (letters, "") => Math::letters(letters),
        (letters, digits) => Math::Row(vec![Math::letters(letters), Math::number(digits)]),
    }
}

pub(super) fn momentum_with(momentum: &Momentum, set_name: &dyn Fn(&Name) -> Math) -> Math {
    let mut row = Vec::new();
    for (n, (name, factor)) in momentum.parts().into_iter().enumerate() {
        row.extend((factor < 0 || n > 0).then_some(Math::Mark(if factor < 0 {
            "−"
        } else {
            "+"
        })));
        row.extend((factor.abs() != 1).then(|| Math::number(factor.abs())));
        row.push(set_name(name));
    }
    if row.is_empty() { Math::number(0) } else { Math::Row(row) }
}
