//! A user's formula, typeset so that they see how it was read.

use crate::model::theory::Name;
use crate::numeric::expression::{Builtin, Formula, Operation};
use crate::print::math::Math;

pub fn typeset(formula: &Formula) -> Math {
    match formula {
        Formula::Number(_) => match formula.to_string().split_once('e') {
            Some((digits, power)) => {
                let power = Math::number(10).superscript(Math::number(power.replace('-', "−")));
                Math::Row(vec![Math::number(digits), Math::Mark("·"), power])
            }
            None => Math::number(formula),
        },
        Formula::Pi => Math::letters("π"),
        Formula::Name(name) => named(name),
        Formula::Negated(inner) => Math::Row(vec![Math::Mark("−"), operand(inner, 1)]),
        Formula::Call(Builtin::Abs, inner) => {
            Math::Row(vec![Math::Mark("|"), typeset(inner), Math::Mark("|")])
        }
        Formula::Call(Builtin::Sqrt, inner) => Math::Row(vec![Math::Mark("√"), operand(inner, 3)]),
        Formula::Call(function, inner) => {
            Math::Row(vec![Math::Text(function.name().into()), typeset(inner).bracketed()])
        }
        Formula::Binary(left, operation, right) => binary(left, *operation, right),
    }
}

fn binary(left: &Formula, operation: Operation, right: &Formula) -> Math {
    match operation {
        Operation::Add => Math::Row(vec![typeset(left), Math::Operator("+"), operand(right, 1)]),
        Operation::Subtract => {
            Math::Row(vec![typeset(left), Math::Operator("−"), operand(right, 1)])
        }
        Operation::Multiply => {
            let starts_with_digit = right.to_string().starts_with(|c: char| c.is_ascii_digit());
            let between = if starts_with_digit { Math::Operator("·") } else { Math::Space };
            Math::Row(vec![operand(left, 1), between, operand(right, 1)])
        }
        Operation::Divide => typeset(left).over(typeset(right)),
        Operation::Raise => operand(left, 3).superscript(typeset(right)),
    }
}

fn operand(formula: &Formula, cohesion: u8) -> Math {
    if formula.cohesion() < cohesion { typeset(formula).bracketed() } else { typeset(formula) }
}

fn named(name: &Name) -> Math {
    let is_component = matches!(name.stem.as_str(), "kx" | "ky" | "kz" | "px" | "py" | "pz");
    let (stem, axis) = if is_component { name.stem.split_at(1) } else { (name.stem.as_str(), "") };
    let mut math = Math::letters(stem);
    let subscript = [axis, &name.subscript].concat();
    if subscript.starts_with(|c: char| c.is_ascii_digit()) {
        math = math.subscript(Math::number(subscript));
    } else if !subscript.is_empty() {
        math = math.subscript(Math::letters(&subscript));
    }
    (0..name.primes).fold(math, |math, _| math.superscript(Math::Mark("′")))
}
