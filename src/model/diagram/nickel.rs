//! The Nickel index: a graph's least list of neighbours over all numberings of its vertices.

use super::graph::Graph;
use std::iter::repeat_n;

/// A very symmetric graph has too many numberings that tie.
const MOST_TIES: usize = 2000;
/// A vertex with more neighbours has too many orders of them to try.
const MOST_NEIGHBOURS: usize = 6;

/// One entry of a vertex's block. A leg comes before any vertex.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Entry {
    Leg,
    Vertex(usize),
}

/// `e12|23|3|e|` for the kite. It ignores particles and arrows. `None` if the graph is too large.
pub fn nickel_index(graph: &Graph) -> Option<String> {
    let vertices = 0..graph.ends.len();
    let neighbours = |vertex: usize| {
        vertices.clone().filter(|&other| lines_between(graph, vertex, other) > 0).count()
    };
    if vertices.clone().any(|vertex| neighbours(vertex) > MOST_NEIGHBOURS) {
        return None;
    }
    // The numberings that give the least index so far. Each lists the vertices that it has reached.
    let mut numberings: Vec<Vec<usize>> = vertices.clone().map(|first| vec![first]).collect();
    let mut index = String::new();
    for position in vertices.clone() {
        for entry in least_block(graph, position, &mut numberings)? {
            index.push(match entry {
                Entry::Leg => 'e',
                Entry::Vertex(number) => char::from_digit(number as u32, 36)?.to_ascii_uppercase(),
            });
        }
        index.push('|');
    }
    Some(index)
}

fn lines_between(graph: &Graph, a: usize, b: usize) -> usize {
    graph.lines.iter().filter(|&&line| line == (a, b) || line == (b, a)).count()
}

/// The least block that the vertex numbered `position` can have. Extends `numberings` to that
/// vertex's neighbours, and keeps those that give this block.
fn least_block(
    graph: &Graph,
    position: usize,
    numberings: &mut Vec<Vec<usize>>,
) -> Option<Vec<Entry>> {
    let mut waiting = std::mem::take(numberings);
    let mut least: Option<Vec<Entry>> = None;
    while let Some(order) = waiting.pop() {
        let vertex = *order.get(position)?;
        let lines_to = |other: usize| lines_between(graph, vertex, other);
        // The neighbours with the most lines take the next numbers, in every order that ties.
        let fresh = (0..graph.ends.len()).filter(|other| !order.contains(other));
        if let Some(most @ 1..) = fresh.clone().map(lines_to).max() {
            let next = fresh.filter(|&other| lines_to(other) == most);
            waiting.extend(next.map(|other| [&order[..], &[other]].concat()));
            continue;
        }
        let legs = graph.legs.iter().filter(|&&root| root == vertex).count();
        let mut block = vec![Entry::Leg; legs];
        for (number, &other) in order.iter().enumerate().skip(position) {
            block.extend(repeat_n(Entry::Vertex(number), lines_to(other)));
        }
        if least.as_ref().is_none_or(|least| block < *least) {
            least = Some(block);
            *numberings = vec![order];
        } else if least == Some(block) {
            numberings.push(order);
        }
        if numberings.len() > MOST_TIES {
            return None;
        }
    }
    least
}
