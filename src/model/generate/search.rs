//! Runs the growth for a request, to count its diagrams or to keep them.

use super::error::GenerateError;
use super::growth::{Event, Growth};
use super::pairings::{Passage, each_pairing};
use super::request::Request;
use super::rules::Rules;
use crate::model::diagram::{ColouredGraph, Diagram, Problem};
use crate::model::document::{Drawing, limits};
use crate::model::theory::Rational;
use num_traits::{CheckedAdd, Zero};
use std::collections::BTreeMap;
use std::ops::ControlFlow;

/// The pairings of fermion lines between two signs of life.
const PAIRINGS_PER_TICK: u32 = 1 << 10;

/// How many diagrams there are.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Census {
    pub diagrams: u64,
    /// The sum of their symmetry factors.
    pub factors: Rational,
}

/// Told now and then how many diagrams have been found. The search ends if it returns false.
pub type Progress<'a> = &'a mut dyn FnMut(u64) -> bool;

/// One diagram.
struct Found<'a> {
    rules: &'a Rules,
    graph: &'a ColouredGraph,
    passages: &'a [Passage],
    automorphisms: u64,
}

/// Turns the graphs that have grown into diagrams.
struct Search<'a> {
    request: &'a Request,
    rules: &'a Rules,
    go_on: Progress<'a>,
    take: &'a mut dyn FnMut(Found) -> Result<(), GenerateError>,
    diagrams: u64,
    pairings: u32,
    outcome: Result<(), GenerateError>,
}

impl Search<'_> {
    fn hear(&mut self, event: Event) -> ControlFlow<()> {
        match event {
            Event::Tick => self.tick(),
            Event::Found(rooted, _) if self.request.legs.is_empty() => {
                match self.rules.without_root(rooted) {
                    Some((graph, symmetries)) => self.examine(&graph, symmetries),
                    None => ControlFlow::Continue(()),
                }
            }
            Event::Found(graph, symmetries) => self.examine(graph, symmetries),
        }
    }

    fn examine(&mut self, graph: &ColouredGraph, vertex_symmetries: u64) -> ControlFlow<()> {
        if self.request.scope.selection.furry && self.rules.has_furry_loop(graph) {
            return ControlFlow::Continue(());
        }
        let bilinears = self.rules.bilinears(graph);
        if bilinears.is_empty() {
            let automorphisms = vertex_symmetries.saturating_mul(graph.edge_symmetries());
            return self.report(graph, &[], automorphisms);
        }
        each_pairing(graph, &bilinears, &mut |pairing| {
            self.pairings = self.pairings.wrapping_add(1);
            if self.pairings.is_multiple_of(PAIRINGS_PER_TICK) {
                self.tick()?;
            }
            let Some((passages, automorphisms)) = pairing else { return ControlFlow::Continue(()) };
            self.report(graph, passages, automorphisms)
        })
    }

    fn report(
        &mut self,
        graph: &ColouredGraph,
        passages: &[Passage],
        automorphisms: u64,
    ) -> ControlFlow<()> {
        self.diagrams += 1;
        match (self.take)(Found { rules: self.rules, graph, passages, automorphisms }) {
            Ok(()) => ControlFlow::Continue(()),
            Err(error) => self.fail(error),
        }
    }

    fn tick(&mut self) -> ControlFlow<()> {
        let goes_on = (self.go_on)(self.diagrams);
        if goes_on { ControlFlow::Continue(()) } else { self.fail(GenerateError::Stopped) }
    }

    fn fail(&mut self, error: GenerateError) -> ControlFlow<()> {
        self.outcome = Err(error);
        ControlFlow::Break(())
    }
}

impl Request {
    fn search(
        &self,
        go_on: Progress,
        take: &mut dyn FnMut(Found) -> Result<(), GenerateError>,
    ) -> Result<(), GenerateError> {
        let rules = &Rules::new(self)?;
        if self.obstacle().is_some() {
            return Ok(());
        }
        let mut search =
            Search { request: self, rules, go_on, take, diagrams: 0, pairings: 0, outcome: Ok(()) };
        let lowest = if self.scope.selection.lower_orders { 0 } else { self.loops };
        for loops in (lowest..=self.loops).filter(|&loops| self.has_vertices_for(loops)) {
            let listener = &mut |event: Event| search.hear(event);
            if Growth::run(&rules.slots, &rules.bounds, loops, listener).is_break() {
                break;
            }
        }
        search.outcome
    }

    /// Whether some choice of vertices has Σ (fields − 2) = 2 loops + legs − 2, as a diagram must.
    fn has_vertices_for(&self, loops: usize) -> bool {
        let Some(total) = (2 * loops + self.legs.len()).checked_sub(2) else { return false };
        let degrees = self.vertices().map(|fields| fields.len() - 2).filter(|&degree| degree > 0);
        let mut is_sum = vec![true];
        for sum in 1..=total {
            is_sum.push(degrees.clone().any(|degree| degree <= sum && is_sum[sum - degree]));
        }
        is_sum[total]
    }

    /// Keeps no diagram, so there is no limit on their number.
    pub fn census(&self, go_on: Progress) -> Result<Census, GenerateError> {
        let mut by_automorphisms: BTreeMap<u64, u64> = BTreeMap::new();
        self.search(go_on, &mut |found| {
            *by_automorphisms.entry(found.automorphisms).or_default() += 1;
            Ok(())
        })?;
        let has_saturated = by_automorphisms.contains_key(&u64::MAX);
        let factors = (by_automorphisms.iter())
            .map(|(&automorphisms, &count)| Rational::new(count.into(), automorphisms.into()))
            .try_fold(Rational::zero(), |sum, share| sum.checked_add(&share))
            .filter(|_| !has_saturated)
            .ok_or(GenerateError::FactorsTooSmall)?;
        Ok(Census { diagrams: by_automorphisms.values().sum(), factors })
    }

    /// The diagrams, named by their numbers. A weight of −1 is the sign of the legs' order.
    pub fn drawings(&self, go_on: Progress) -> Result<Vec<Drawing>, GenerateError> {
        let mut drawings = Vec::new();
        self.search(go_on, &mut |found| {
            if drawings.len() == limits::DIAGRAMS {
                return Err(GenerateError::TooManyDiagrams);
            }
            drawings.push(found.rules.drawing(found.graph, found.passages));
            Ok(())
        })?;
        for (number, drawing) in (1..).zip(&mut drawings) {
            drawing.name = format!("d{number}");
            let diagram = Diagram::new(drawing, &self.theory)
                .map_err(|problems| Problem::first_of(&problems))?;
            if diagram.paths.exchanges_legs(drawing) {
                drawing.weight = "-1".into();
            }
        }
        Ok(drawings)
    }
}
