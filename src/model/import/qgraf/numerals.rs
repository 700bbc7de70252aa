//! The numbers that stand outside vertices and propagators. One of them may be a diagram's factor.

use super::tree::{Group, Node, Token};
use crate::model::theory::Rational;

/// Parts of the names of functions that users wrap a factor in.
const HINTS: [&str; 8] = ["sign", "sgn", "sym", "fac", "coef", "weight", "num", "rat"];

#[derive(Clone, Copy)]
pub struct Numeral {
    pub value: Rational,
    pub has_sign: bool,
    pub is_fraction: bool,
    /// A product goes on after it.
    pub multiplies: bool,
}

/// Whether a group holds just a number, as `(-1/2)` and `sign(-1)` do, and `leg(-1)` does not.
pub fn is_numeric(group: &Group) -> bool {
    let is_arithmetic = |node: &Node| match &node.token {
        Token::Integer(_) => true,
        Token::Symbol(symbol) => "+-*/".contains(*symbol),
        Token::Group(inner) => inner.head.is_empty() && is_numeric(inner),
        Token::Name(_) => false,
    };
    let is_hinted = || {
        let head = group.head.to_ascii_lowercase();
        HINTS.iter().any(|hint| head.contains(hint))
    };
    group.nodes.iter().all(is_arithmetic)
        && (group.head.is_empty()
            || group.nodes.iter().any(|node| node.is('+') || node.is('/'))
            || is_hinted())
}

/// Adds the numerals that start at `nodes[at]`, and returns how many nodes they take.
pub fn read(nodes: &[Node], at: usize, found: &mut Vec<Numeral>) -> usize {
    let first_new = found.len();
    let sign = sign_at(nodes, at);
    let start = at + usize::from(sign.is_some());
    let plain = |value| Numeral { value, has_sign: false, is_fraction: false, multiplies: false };
    let integer = |at: usize| match nodes.get(at)?.token {
        Token::Integer(value) => Some(i128::from(value)),
        _ => None,
    };
    let is_divided = nodes.get(start + 1).is_some_and(|node| node.is('/'));
    let below = integer(start + 2).filter(|&below| is_divided && below != 0);
    let group = nodes.get(start).and_then(Node::group).filter(|group| is_numeric(group));
    let end = match (integer(start), below, group) {
        (Some(above), Some(below), _) => {
            found.push(Numeral { is_fraction: true, ..plain(Rational::new(above, below)) });
            start + 3
        }
        (Some(whole), ..) => {
            found.push(plain(whole.into()));
            start + 1
        }
        (.., Some(group)) => {
            let mut inner = 0;
            while inner < group.nodes.len() {
                inner += read(&group.nodes, inner, found).max(1);
            }
            start + 1
        }
        _ if sign.is_some() && !is_dash(nodes, at) => {
            found.push(plain(1.into()));
            start
        }
        _ => return 0,
    };
    let multiplies =
        matches!(&nodes[end..], [star, next, ..] if star.is('*') && next.group().is_some());
    for numeral in &mut found[first_new..] {
        numeral.multiplies |= multiplies;
    }
    if let (Some(sign), Some(first)) = (sign, found.get_mut(first_new)) {
        first.value *= i128::from(sign);
        first.has_sign = true;
    }
    end - at
}

/// The sign at `nodes[at]`, unless it is a hyphen or a part of a rule such as `*---`.
fn sign_at(nodes: &[Node], at: usize) -> Option<i64> {
    let is_word = |node: &Node| matches!(node.token, Token::Name(_) | Token::Integer(_));
    let before = nodes[..at].last().filter(|_| !nodes[at].is_spaced);
    let after = nodes.get(at + 1).filter(|after| !after.is_spaced);
    let is_joined = before.is_some_and(|before| is_word(before) || before.sign().is_some())
        || after.is_some_and(|after| after.sign().is_some() || after.is('>'));
    nodes[at].sign().filter(|_| !is_joined)
}

/// Whether the sign at `nodes[at]` stands before a word of a comment.
fn is_dash(nodes: &[Node], at: usize) -> bool {
    let next = nodes.get(at + 1).filter(|next| next.line == nodes[at].line);
    matches!(next, Some(Node { token: Token::Name(_), .. }))
}
