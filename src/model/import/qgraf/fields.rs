//! Finds the fields in a file, each with its index and momentum, and the groups that list them.

use super::numerals::{self, Numeral};
use super::tree::{Group, Node, Token};

/// A field at a vertex, on a propagator or on a leg.
#[derive(Debug, Clone)]
pub struct Slot {
    pub name: String,
    /// Negative for an external leg: odd if it is incoming, and even if it is outgoing.
    pub index: i64,
    /// Into the vertex; empty if the style has none.
    pub momentum: String,
}

/// How a style writes a field.
#[derive(Clone, Copy, PartialEq)]
pub enum Spelling {
    /// `e(-1, p1)`.
    Plain,
    /// `e(index(-1), p1)`.
    Wrapped,
    /// `Field(e, -1, p1)`, or several such runs in the vertex's own brackets.
    Flat,
    /// `e(p1, -1)`.
    MomentumFirst,
    /// `e(i-1, p1)`.
    Prefixed,
}

impl Spelling {
    pub const ALL: [Self; 5] =
        [Self::Plain, Self::Wrapped, Self::Flat, Self::MomentumFirst, Self::Prefixed];
}

/// A group of fields: a vertex, a propagator, or a list of legs.
pub struct Carrier {
    /// Its head, or that of the nearest group around it that has one; without digits.
    pub head: String,
    pub slots: Vec<Slot>,
    pub line: usize,
    /// How many numerals come before it.
    pub numerals_before: usize,
}

/// What a file holds, in its order.
#[derive(Default)]
pub struct Contents {
    pub carriers: Vec<Carrier>,
    /// The fields that are in no carrier.
    pub strays: Vec<Slot>,
    pub numerals: Vec<Numeral>,
}

impl Contents {
    pub fn of(nodes: &[Node], spelling: Spelling) -> Self {
        let mut contents = Self::default();
        contents.search(nodes, "", spelling);
        contents
    }

    fn search(&mut self, nodes: &[Node], outer_head: &str, spelling: Spelling) {
        let mut at = 0;
        while at < nodes.len() {
            let taken = numerals::read(nodes, at, &mut self.numerals);
            if taken == 0
                && let Some(group) = nodes[at].group()
            {
                self.take(group, nodes[at].line as usize, outer_head, spelling);
            }
            at += taken.max(1);
        }
    }

    fn take(&mut self, group: &Group, line: usize, outer_head: &str, spelling: Spelling) {
        let mut slots = slots_written_as(group, spelling);
        if slots.len() == 1 {
            return self.strays.append(&mut slots);
        }
        let head = if group.head.is_empty() { outer_head } else { &group.head };
        let numerals_before = self.numerals.len();
        if slots.is_empty() {
            let carriers_before = self.carriers.len();
            let strays_before = self.strays.len();
            self.search(&group.nodes, head, spelling);
            if self.carriers.len() > carriers_before {
                return;
            }
            slots = self.strays.split_off(strays_before);
            // The numbers in a call are its arguments, and no factor of the diagram.
            if !group.head.is_empty() || !slots.is_empty() {
                self.numerals.truncate(numerals_before);
            }
        }
        if !slots.is_empty() {
            let head = head.replace(|c: char| c.is_ascii_digit(), "");
            self.carriers.push(Carrier { head, slots, line, numerals_before });
        }
    }
}

/// The field that `group` is. In the flat spelling it may be several.
fn slots_written_as(group: &Group, spelling: Spelling) -> Vec<Slot> {
    let arguments = arguments(&group.nodes);
    let slot = |name: &str, index: i64, momentum: Option<&&[Node]>| Slot {
        name: name.into(),
        index,
        momentum: momentum.map(|nodes| momentum_text(nodes)).unwrap_or_default(),
    };
    if !are_plain_arguments(&group.nodes) {
        return Vec::new();
    }
    if spelling == Spelling::Flat {
        let run = |at: usize| match arguments[at..] {
            [[Node { token: Token::Name(name), .. }], index, ..] => {
                Some((name, integer(index).or_else(|| wrapped(index))?))
            }
            _ => None,
        };
        let with_momentum = |at: usize| {
            let (name, index) = run(at)?;
            Some(slot(name, index, arguments.get(at + 2).filter(|_| run(at + 2).is_none())))
        };
        return (0..arguments.len()).filter_map(with_momentum).collect();
    }
    let calls = arguments.iter().skip(1).filter(|nodes| wrapped(nodes).is_some()).count();
    let [index_at, momentum_at] = if spelling == Spelling::MomentumFirst { [1, 0] } else { [0, 1] };
    let index = arguments.get(index_at).and_then(|nodes| match spelling {
        Spelling::Wrapped => wrapped(nodes),
        Spelling::Prefixed => prefixed(nodes),
        _ => integer(nodes),
    });
    let index = index.filter(|_| !group.head.is_empty() && calls < 2);
    index.map(|index| slot(&group.head, index, arguments.get(momentum_at))).into_iter().collect()
}

/// A field's arguments may hold `k(1)`, `m(e)` and `-(k + p)`, but no longer call and no product
/// of calls. What holds those is a vertex or a diagram.
fn are_plain_arguments(nodes: &[Node]) -> bool {
    let is_call = |node: &Node| node.group().is_some_and(|group| !group.head.is_empty());
    let is_plain = |inner: &Group| match &inner.nodes[..] {
        [Node { token: Token::Name(_), .. }] => true,
        nodes if inner.head.is_empty() => arguments(nodes).len() < 2 && are_plain_arguments(nodes),
        nodes => integer(nodes).is_some(),
    };
    nodes.iter().filter_map(Node::group).all(is_plain)
        && !nodes.windows(3).any(|run| is_call(&run[0]) && run[1].is('*') && is_call(&run[2]))
}

/// Any sign that is no arithmetic parts two arguments, and so may white space.
fn arguments(nodes: &[Node]) -> Vec<&[Node]> {
    let is_separator = |node: &Node| !node.is_operand() && node.sign().is_none() && !node.is('*');
    let mut arguments = Vec::new();
    for mut rest in nodes.split(is_separator) {
        while !rest.is_empty() {
            let end = (1..rest.len()).find(|&at| starts_anew(rest, at)).unwrap_or(rest.len());
            arguments.push(&rest[..end]);
            rest = &rest[end..];
        }
    }
    arguments
}

/// Whether a new argument starts at `nodes[at]`. A momentum never has a bare number as a term.
fn starts_anew(nodes: &[Node], at: usize) -> bool {
    if !nodes[at - 1].is_operand() || !nodes[at].is_spaced {
        return false;
    }
    let is_bare_number = match &nodes[at + 1..] {
        [Node { token: Token::Integer(_), .. }, rest @ ..] => {
            rest.first().is_none_or(|next| next.is_spaced && !next.is('*'))
        }
        _ => false,
    };
    nodes[at].is_operand()
        || nodes[at].sign().is_some() && (is_bare_number || integer(&nodes[..at]).is_some())
}

fn integer(nodes: &[Node]) -> Option<i64> {
    match nodes {
        [Node { token: Token::Integer(size), .. }] => Some(*size),
        [sign, Node { token: Token::Integer(size), .. }] => Some(sign.sign()? * size),
        _ => None,
    }
}

fn wrapped(nodes: &[Node]) -> Option<i64> {
    let [only] = nodes else { return None };
    integer(&only.group()?.nodes)
}

fn prefixed(nodes: &[Node]) -> Option<i64> {
    match nodes {
        [Node { token: Token::Name(name), .. }] => {
            name.trim_start_matches(|c: char| !c.is_ascii_digit()).parse().ok()
        }
        [Node { token: Token::Name(_), .. }, rest @ ..] => integer(rest),
        _ => None,
    }
}

/// With `k(1)` and `k[1]` as `k1`.
fn momentum_text(nodes: &[Node]) -> String {
    let text = |node: &Node| match &node.token {
        Token::Name(name) => name.to_string(),
        Token::Integer(value) => value.to_string(),
        Token::Symbol(symbol) => symbol.to_string(),
        Token::Group(group) => match integer(&group.nodes) {
            Some(number) => format!("{}{number}", group.head),
            None => format!("({})", momentum_text(&group.nodes)),
        },
    };
    nodes.iter().map(text).collect()
}
