//! Mending arrows that run against each other.

use super::wiring::{ends_at, ends_of, items, reverse, vertex_at};
use crate::model::diagram::{Diagram, End};
use crate::model::document::{Document, Drawing, Item};

/// The fewest lines and legs whose reversal lets each arrow continue through its vertices. It is
/// empty unless that removes a mistake from the diagram in view.
pub fn lines_to_reverse(document: &Document) -> Vec<Item> {
    let drawing = document.drawing();
    let mut seen: Vec<Item> = Vec::new();
    let mut wrong: Vec<Item> = Vec::new();
    for first in items(drawing) {
        if seen.contains(&first) {
            continue;
        }
        let chain = chain_from(drawing, first);
        let against = chain.iter().filter(|(_, is_against)| *is_against).count();
        let minority = 2 * against <= chain.len();
        for (item, is_against) in chain {
            seen.push(item);
            wrong.extend((is_against == minority).then_some(item));
        }
    }
    let mistakes = |drawing: &Drawing| {
        Diagram::new(drawing, &document.theory).err().map_or(0, |problems| problems.len())
    };
    let mut mended = drawing.clone();
    wrong.iter().for_each(|&item| reverse(&mut mended, item));
    if wrong.is_empty() || mistakes(&mended) < mistakes(drawing) { wrong } else { Vec::new() }
}

/// The lines and legs that continue `first`, each with whether it runs against it.
fn chain_from(drawing: &Drawing, first: Item) -> Vec<(Item, bool)> {
    let mut chain = vec![(first, false)];
    let mut next = 0;
    while let Some(&(item, is_against)) = chain.get(next) {
        next += 1;
        for end in ends_of(item) {
            if let Some(other) = continuation(drawing, end)
                && chain.iter().all(|(known, _)| *known != other.item())
            {
                let clashes = other.arrow(drawing) == end.arrow(drawing);
                chain.push((other.item(), is_against != clashes));
            }
        }
    }
    chain
}

/// The only other end of the same charged particle at the vertex of `end`.
fn continuation(drawing: &Drawing, end: End) -> Option<End> {
    let particle = Some(end.field(drawing)).filter(|particle| particle.is_charged())?;
    let mut others = ends_at(drawing, vertex_at(drawing, end)?);
    others.retain(|&other| other != end && other.field(drawing) == particle);
    others.pop().filter(|_| others.is_empty())
}
