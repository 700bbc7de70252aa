//! What a view says of particular legs: their r/a labels, and the photon of the Ward check.

use crate::model::document::{Document, Mode};
use crate::physics::keldysh::{Word, component_name, parse_component};

fn most_legs(document: &Document) -> usize {
    document.diagrams.iter().map(|drawing| drawing.legs.len()).max().unwrap_or(0)
}

/// The number of legs that the component is for. The Ward check's is that of its left side.
pub fn legs(document: &Document) -> usize {
    match document.view.mode {
        Mode::Ward => most_legs(document),
        _ => document.drawing().legs.len(),
    }
}

fn word(document: &Document, legs: usize) -> Option<Word> {
    let view = &document.view;
    parse_component(&view.component, legs, view.basis, view.connected).ok()
}

/// The labels of the legs of the diagram in view, in a basis whose components are such labels.
pub fn leg_labels(document: &Document) -> Option<Word> {
    let has_labels = document.view.basis.rules().components.is_empty();
    word(document, document.drawing().legs.len()).filter(|_| has_labels)
}

/// The two labels that a leg can have, the unmarked one first.
pub fn label_letters(document: &Document) -> [&'static str; 2] {
    if document.view.basis.has_branches() { ["1", "2"] } else { ["r", "a"] }
}

/// Chooses the component with these labels, by its name if it has one.
pub fn set_leg_labels(document: &mut Document, labels: Word) {
    if leg_labels(document) == Some(labels) {
        return;
    }
    let view = &mut document.view;
    // The names of a connected function's components stand for the complementary words.
    let name = component_name(if view.connected { labels.complement() } else { labels });
    view.component = match name {
        _ if view.basis.has_branches() => labels.spelled(['1', '2']),
        Some(name) => name.into(),
        None => labels.to_string(),
    };
}

/// Takes each leg's label, and the choice of the photon, to where the leg has gone. `order` lists
/// the legs of the diagram in view by their old places.
pub fn follow_legs(document: &mut Document, order: &[usize]) {
    // The Ward check numbers the legs as the first diagram of its left side does.
    let most = most_legs(document);
    let first = document.diagrams.iter().position(|drawing| drawing.legs.len() == most);
    let leads_ward_check = first == Some(document.current());
    if leads_ward_check {
        let photon = &mut document.view.photon;
        *photon = photon.and_then(|leg| order.iter().position(|&old| old == leg));
    }
    if let Some(labels) = leg_labels(document)
        && (leads_ward_check || document.view.mode != Mode::Ward)
    {
        set_leg_labels(document, order.iter().map(|&old| labels.is_marked(old)).collect());
    }
}

/// False if the component was chosen for `legs_before` legs, and doesn't fit those there are now.
pub fn still_fits(document: &Document, legs_before: usize) -> bool {
    let legs = legs(document);
    legs == legs_before || document.view.component.is_empty() || word(document, legs).is_some()
}

/// Whether the leg that was picked for the Ward check, if any, is a photon of the left side.
pub fn has_its_photon(document: &Document) -> bool {
    let Some(photon) = document.view.photon else { return true };
    let most = most_legs(document);
    let mut left_side = document.diagrams.iter().filter(|drawing| drawing.legs.len() == most);
    left_side.any(|drawing| drawing.legs.get(photon).is_some_and(|leg| leg.field.is_gauge()))
}
