//! Copying part of a drawing, and pasting it into any other.

use super::{Editor, reshape, wiring};
use crate::document::{Document, Drawing, Item};
use crate::figure::{self, GRID, Point, Rect, Skeleton};

/// A clipping is this line and then a document with one diagram.
const HEADING: &str = "Keldraw clipping";

impl Editor {
    /// The selection as text for the clipboard.
    pub fn copy(&self) -> Option<String> {
        Some(format!("{HEADING}\n{}", Document::from(self.clipping()?).to_json()))
    }

    /// False if `text` is not a clipping.
    pub fn paste(&mut self, text: &str) -> bool {
        let Some(json) = text.trim_start().strip_prefix(HEADING) else { return false };
        match Document::read(json.as_bytes()) {
            Ok(document) => self.insert(document.drawing().clone()),
            Err(error) => self.refusal = Some(format!("Not pasted: {error}.")),
        }
        true
    }

    pub(super) fn duplicate(&mut self) {
        if let Some(clipping) = self.clipping() {
            self.insert(clipping);
        }
    }

    /// The selection, with the vertices that it hangs on and the lines between its vertices.
    fn clipping(&self) -> Option<Drawing> {
        let (drawing, selection) = (self.drawing(), &self.selection);
        let (chosen, needed) =
            (wiring::vertices_among(selection), wiring::vertices_under(drawing, selection));
        let is_on_chosen =
            |end| wiring::vertex_at(drawing, end).is_some_and(|vertex| chosen.contains(&vertex));
        let is_kept = |item: Item| match item {
            Item::Vertex(vertex) => needed.contains(&vertex),
            Item::Line(_) => selection.contains(&item) || wiring::ends_of(item).into_iter().all(is_on_chosen),
            Item::Leg(_) => selection.contains(&item),
        };
        let rest: Vec<Item> = wiring::items(drawing).into_iter().filter(|&item| !is_kept(item)).collect();
        let mut clipping = drawing.clone();
        wiring::remove(&mut clipping, &rest);
        (!selection.is_empty()).then_some(clipping)
    }

    fn insert(&mut self, mut clipping: Drawing) {
        figure::place(&mut clipping);
        self.redraw(|drawing| {
            let old = wiring::items(drawing);
            if !old.is_empty() {
                make_room(&mut clipping, drawing);
            }
            drawing.vertices.append(&mut clipping.vertices);
            drawing.lines.append(&mut clipping.lines);
            drawing.legs.append(&mut clipping.legs);
            wiring::items(drawing).into_iter().filter(|item| !old.contains(item)).collect()
        });
        self.reveal();
    }
}

/// Moves `clipping` below `drawing`, and frees it of the indices and momenta that would clash.
fn make_room(clipping: &mut Drawing, drawing: &Drawing) {
    let theirs = wiring::names(drawing);
    let mut taken = [theirs.clone(), wiring::names(clipping)].concat();
    for old in theirs {
        if wiring::names(clipping).contains(&old) {
            let new = wiring::fresh_name(&taken);
            wiring::repoint(clipping, &old, &new);
            let indices = clipping.vertices.iter_mut().flat_map(wiring::indices_mut);
            indices.filter(|index| **index == old).for_each(|index| index.clone_from(&new));
            taken.push(new);
        }
    }
    clipping.legs.iter_mut().for_each(|leg| leg.momentum.clear());
    clipping.lines.iter_mut().for_each(|line| line.momentum.clear());
    let (own, other) = (extent(clipping), extent(drawing));
    if own.overlap(other) > 0.0 {
        let drop = Point::new(0.0, other.bottom_right().y - own.y).snapped();
        reshape::shift(clipping, &wiring::items(clipping), drop.into());
    }
}

fn extent(drawing: &Drawing) -> Rect {
    let skeleton = Skeleton::new(drawing);
    let mut points = skeleton.centres();
    points.extend(skeleton.edges().into_iter().flat_map(|(_, curve)| curve.samples(20.0)));
    Rect::around(&points).grown(2.0 * f64::from(GRID))
}
