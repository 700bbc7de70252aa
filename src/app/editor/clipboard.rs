//! Copying part of a drawing, and pasting it into any other.

use super::history::Entry;
use super::state::Editor;
use super::{reshape, wiring};
use crate::model::document::{Document, Drawing, Item};
use crate::model::theory::Theory;
use crate::print::figure::{self, GRID, Point, Rect, Skeleton};

/// A clipping is this line and then a document with one diagram.
const HEADING: &str = "Keldraw clipping";

impl Editor {
    /// The selection as text for the clipboard.
    pub fn copy(&self) -> Option<String> {
        let mut document = Document::from(self.clipping()?);
        document.theory.particles.clone_from(&self.settled.theory.particles);
        Some(format!("{HEADING}\n{}", document.to_json()))
    }

    /// False if `text` is not a clipping.
    pub fn paste(&mut self, text: &str) -> bool {
        let Some(json) = text.trim_start().strip_prefix(HEADING) else { return false };
        match Document::from_json(json) {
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
        let drawing = self.drawing();
        let selection = &self.selection;
        let chosen = wiring::vertices_among(selection);
        let needed = wiring::vertices_under(drawing, selection);
        let is_on_chosen =
            |end| wiring::vertex_at(drawing, end).is_some_and(|vertex| chosen.contains(&vertex));
        let is_kept = |item: Item| match item {
            Item::Vertex(vertex) => needed.contains(&vertex),
            Item::Line(_) => {
                selection.contains(&item) || wiring::ends_of(item).into_iter().all(is_on_chosen)
            }
            Item::Leg(_) => selection.contains(&item),
        };
        let rest: Vec<Item> =
            wiring::items(drawing).into_iter().filter(|&item| !is_kept(item)).collect();
        let mut clipping = drawing.clone();
        wiring::remove(&mut clipping, &rest);
        (!selection.is_empty()).then_some(clipping)
    }

    fn insert(&mut self, mut clipping: Drawing) {
        figure::place(&mut clipping);
        let mut document = self.settled.clone();
        adopt_particles(&mut clipping, &mut document.theory);
        let drawing = document.drawing_mut();
        let old = wiring::items(drawing);
        if old.is_empty() {
            drawing.loops_from_k = clipping.loops_from_k;
        } else {
            make_room(&mut clipping, drawing);
        }
        drawing.vertices.append(&mut clipping.vertices);
        drawing.lines.append(&mut clipping.lines);
        drawing.legs.append(&mut clipping.legs);
        let added = wiring::items(drawing).into_iter().filter(|item| !old.contains(item)).collect();
        if self.commit(document, Entry::Single) {
            self.select(added);
        }
        self.reveal();
    }
}

/// A particle that `theory` knows by name becomes that one, and the others are added to it.
fn adopt_particles(clipping: &mut Drawing, theory: &mut Theory) {
    for particle in clipping.particles_mut() {
        match theory.particle(particle.name()) {
            Some(known) => *particle = known,
            None => theory.particles.push(particle.clone()),
        }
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
    let pasted = extent(clipping);
    let occupied = extent(drawing);
    if pasted.overlap(occupied) > 0.0 {
        let drop = Point::new(0.0, occupied.bottom_right().y - pasted.y).snapped();
        reshape::shift(clipping, &wiring::items(clipping), drop.into());
    }
}

fn extent(drawing: &Drawing) -> Rect {
    let skeleton = Skeleton::new(drawing);
    let mut points = skeleton.centres();
    points.extend(skeleton.edges().into_iter().flat_map(|(_, curve)| curve.samples(GRID.into())));
    Rect::around(&points).grown(2.0 * f64::from(GRID))
}
