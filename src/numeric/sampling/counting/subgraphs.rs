//! The sets of lines through which momenta can flow while all other lines carry none.

use crate::model::diagram::{Graph, LineSet, Partition};
use crate::numeric::refusal::Refusal;
use crate::numeric::sampling::routing::chords;
use std::collections::BTreeSet;

/// Their number grows exponentially with the loops. A ladder reaches this at about ten.
const MOST_SUBGRAPHS: usize = 50_000;

#[derive(Clone)]
pub struct Subgraphs {
    /// The unions of loops, the smallest first. The empty set is one.
    pub closed: Vec<LineSet>,
    /// The unions of loops with a path between the legs.
    pub through: Vec<LineSet>,
}

impl Subgraphs {
    pub fn new(graph: &Graph) -> Result<Self, Refusal> {
        let mut through = without_bridges(graph, true)?;
        through.retain(|&lines| pieces(graph, lines).are_joined(graph.legs[0], graph.legs[1]));
        Ok(Self { closed: without_bridges(graph, false)?, through })
    }
}

fn pieces(graph: &Graph, lines: LineSet) -> Partition {
    let mut pieces = Partition::new(graph.ends.len());
    for line in lines.iter() {
        pieces.join(graph.lines[line].0, graph.lines[line].1);
    }
    pieces
}

/// The number of independent loops among `lines`.
pub fn loops(graph: &Graph, lines: LineSet) -> usize {
    chords(graph, lines.iter()).len()
}

/// All the sets in which every line lies on a loop. If `is_closed_outside`, a loop may also go from
/// one leg to the other round the outside.
fn without_bridges(graph: &Graph, is_closed_outside: bool) -> Result<Vec<LineSet>, Refusal> {
    let on_loops = |lines: LineSet| -> LineSet {
        let is_on_a_loop = |&line: &usize| {
            let mut rest = pieces(graph, lines.without(line));
            if is_closed_outside {
                rest.join(graph.legs[0], graph.legs[1]);
            }
            rest.are_joined(graph.lines[line].0, graph.lines[line].1)
        };
        lines.iter().filter(is_on_a_loop).collect()
    };
    let mut waiting = vec![on_loops(LineSet::below(graph.lines.len()))];
    let mut found = BTreeSet::from([waiting[0]]);
    while let Some(lines) = waiting.pop() {
        // Lines in series go together, and give the same smaller set.
        let mut untried = lines;
        while let Some(line) = untried.first() {
            let smaller = on_loops(lines.without(line));
            untried &= smaller;
            waiting.extend(found.insert(smaller).then_some(smaller));
        }
        if found.len() > MOST_SUBGRAPHS {
            return Err(Refusal::TooManySubgraphs(MOST_SUBGRAPHS));
        }
    }
    let mut found: Vec<LineSet> = found.into_iter().collect();
    found.sort_by_key(|lines| lines.len());
    Ok(found)
}
