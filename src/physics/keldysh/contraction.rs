//! One component of one diagram.

use super::plan::Plan;
use super::pruner::Pruner;
use super::search::Terms;
use super::setup::Setup;
use crate::model::diagram::Diagram;
use crate::model::theory::Basis;
use std::rc::Rc;

pub struct Contraction<'a> {
    diagram: &'a Diagram,
    basis: Basis,
    plan: Rc<Plan>,
}

impl<'a> Contraction<'a> {
    pub fn new(diagram: &'a Diagram, setup: &Setup) -> Self {
        Self { diagram, basis: setup.basis, plan: Rc::new(Plan::new(diagram, setup)) }
    }

    /// The number of non-zero terms, found without listing them. It saturates.
    pub fn non_zero(&self) -> u128 {
        self.plan.layers[0][0].count
    }

    /// The number of `terms(prune)`, mostly found without listing them. It saturates.
    ///
    /// A long count tells `go_on` now and then of the number so far and the percentage done.
    /// If that returns false, the count stops and gives the number so far.
    pub fn count(&self, prune: bool, go_on: &mut dyn FnMut(u128, u8) -> bool) -> u128 {
        if prune && self.basis.can_prune() {
            self.terms(true).total(go_on)
        } else {
            self.non_zero()
        }
    }

    /// The non-zero terms, or those that survive pruning where the basis can be pruned.
    pub fn terms(&self, prune: bool) -> Terms {
        let prune = prune && self.basis.can_prune();
        Terms::new(self.plan.clone(), prune.then(|| Pruner::new(self.diagram, &self.plan.steps)))
    }
}

/// The number of products that writing out every line and corrected vertex would give. It is
/// a float because it passes 2^128, and is exact below 2^53.
pub fn by_hand(diagram: &Diagram, connected: bool) -> f64 {
    let graph = &diagram.graph;
    let drawing = &diagram.drawing;
    let internal = (0..graph.lines.len())
        .filter(|&line| !diagram.binds(line))
        .map(|line| &drawing.lines[line].field);
    let external = drawing.legs.iter().filter(|_| connected).map(|leg| &leg.field);
    let types = internal.chain(external).map(|field| if field.is_potential() { 2.0 } else { 3.0 });
    let components =
        diagram.corrected().map(|vertex| ((1u128 << graph.ends[vertex].len()) - 1) as f64);
    components.chain(types).product()
}
