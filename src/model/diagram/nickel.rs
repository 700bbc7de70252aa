//! The Nickel index: a graph's least list of neighbours over all numberings of its vertices.

use super::Graph;

/// A very symmetric graph has too many numberings that tie.
const MOST_TIES: usize = 2000;
const MOST_NEIGHBOURS: usize = 6;

/// `e12|23|3|e|` for the kite. It ignores particles and arrows. `None` if the graph is too large.
pub fn nickel_index(graph: &Graph) -> Option<String> {
    let count = graph.ends.len();
    let between = |a: usize, b: usize| {
        graph.lines.iter().filter(|&&line| line == (a, b) || line == (b, a)).count()
    };
    // A vertex with many neighbours has too many orders of them to try.
    if (0..count).any(|vertex| {
        (0..count).filter(|&other| between(vertex, other) > 0).count() > MOST_NEIGHBOURS
    }) {
        return None;
    }
    // Each numbering so far lists its vertices in order.
    let mut numberings: Vec<Vec<usize>> = (0..count).map(|first| vec![first]).collect();
    let mut index = String::new();
    for position in 0..count {
        let (mut least, mut extended): (Option<Vec<usize>>, Vec<Vec<usize>>) = (None, Vec::new());
        while let Some(order) = numberings.pop() {
            let vertex = *order.get(position)?;
            // The neighbours with the most lines take the next numbers, in every order that ties.
            let fresh = || (0..count).filter(|other| !order.contains(other));
            if let Some(most @ 1..) = fresh().map(|other| between(vertex, other)).max() {
                numberings.extend(
                    fresh()
                        .filter(|&other| between(vertex, other) == most)
                        .map(|other| [&order[..], &[other]].concat()),
                );
                continue;
            }
            // A leg is 0, and a vertex one more than its number.
            let mut block = vec![0; graph.legs.iter().filter(|&&own| own == vertex).count()];
            (position..order.len())
                .for_each(|number| block.extend(vec![number + 1; between(vertex, order[number])]));
            if least.as_ref().is_none_or(|least| block < *least) {
                (least, extended) = (Some(block.clone()), Vec::new());
            }
            extended.extend((least == Some(block)).then_some(order));
            if extended.len() > MOST_TIES {
                return None;
            }
        }
        for entry in least? {
            index.push(entry.checked_sub(1).map_or(Some('e'), |number| {
                char::from_digit(number as u32, 36).map(|c| c.to_ascii_uppercase())
            })?);
        }
        index.push('|');
        numberings = extended;
    }
    Some(index)
}
