//! The diagrams of a theory.
//!
//! `growth` makes each connected graph once, and `cuts` tells which are reducible or have insertions.
//! `rules` turns a theory into the numbers that those work with, and their graphs into drawings.

mod cuts;
mod growth;
mod missing;
mod rules;
mod slots;

pub use missing::{Audit, audit};

use crate::model::diagram::{Diagram, Rational};
use crate::model::document::{Document, Drawing, Mode, limits};
use crate::model::theory::{Field, Theory};
use crate::print::figure::untangle;
use cuts::{Bridges, Cuts};
use growth::{Event, Growing, Growth};
use num_traits::{CheckedAdd, Zero};
use rules::Rules;
use std::collections::BTreeMap;
use std::ops::ControlFlow;

pub const MOST_LOOPS: usize = 12;

/// Which diagrams are left out or let in. By default they are the one-particle irreducible ones of exactly
/// the order asked for, with self-loops and without tadpoles on stalks.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Selection {
    /// Leaves out each diagram with a self-energy insertion on one of its lines.
    pub skeleton: bool,
    /// Leaves out each diagram with a line from a vertex to itself.
    pub no_self_loops: bool,
    /// Lets in the diagrams with a part that hangs on one line and has no external leg.
    pub stalks: bool,
    /// Lets in every connected diagram, reducible or with stalks.
    pub connected: bool,
    /// Leaves out each diagram with a closed Dirac loop without μ that meets an odd number of photons and
    /// nothing else.
    pub furry: bool,
    /// Lets in the orders from one loop up, and the trees too if there are more than two legs.
    pub lower_orders: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Request {
    pub theory: Theory,
    /// Incoming.
    pub legs: Vec<Field>,
    pub loops: usize,
    pub selection: Selection,
}

/// How many diagrams there are.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Census {
    pub diagrams: u64,
    /// The sum of their symmetry factors.
    pub factors: Rational,
}

/// Told now and then how many diagrams have been found. The search ends if it returns false.
pub type Progress<'a> = &'a mut dyn FnMut(u64) -> bool;

const STOPPED: &str = "the search was stopped";

impl Request {
    /// `legs` has commas or spaces between them, and a star after an antiparticle.
    pub fn new(theory: Theory, legs: &str, loops: usize) -> Result<Self, String> {
        Ok(Self { legs: theory.fields(legs)?, theory, loops, selection: Selection::default() })
    }

    fn search(
        &self,
        go_on: Progress,
        found: &mut dyn FnMut(&Rules, &Growing, u64) -> ControlFlow<()>,
    ) -> Result<(), String> {
        let (rules, selection, mut count) = (Rules::new(self)?, self.selection, 0);
        let bridges = Bridges {
            stalks: selection.stalks || selection.connected,
            reducible: selection.connected,
        };
        let mut is_stopped = false;
        let mut listener = |event: Event| match event {
            Event::Tick if go_on(count) => ControlFlow::Continue(()),
            Event::Tick => {
                is_stopped = true;
                ControlFlow::Break(())
            }
            Event::Found(graph, _) if selection.skeleton && Cuts::of(graph).has_insertion() => {
                ControlFlow::Continue(())
            }
            Event::Found(graph, _) if selection.furry && rules.has_furry_loop(graph) => {
                ControlFlow::Continue(())
            }
            Event::Found(graph, symmetries) => {
                count += 1;
                found(&rules, graph, symmetries)
            }
        };
        let first = if selection.lower_orders { 0 } else { self.loops };
        let _ = (first..=self.loops).try_for_each(|loops| {
            Growth::run(&rules.slots, loops, bridges, !selection.no_self_loops, &mut listener)
        });
        if is_stopped { Err(STOPPED.into()) } else { Ok(()) }
    }

    /// Keeps no diagram, so there is no limit on their number.
    pub fn census(&self, go_on: Progress) -> Result<Census, String> {
        let mut by_automorphisms: BTreeMap<u64, u64> = BTreeMap::new();
        self.search(go_on, &mut |_, found, symmetries| {
            *by_automorphisms
                .entry(symmetries.saturating_mul(found.graph.edge_symmetries()))
                .or_default() += 1;
            ControlFlow::Continue(())
        })?;
        let mut shares = by_automorphisms
            .iter()
            .map(|(&automorphisms, &count)| Rational::new(count.into(), automorphisms.into()));
        let factors = shares.try_fold(Rational::zero(), |sum, share| sum.checked_add(&share));
        let factors = factors
            .filter(|_| !by_automorphisms.contains_key(&u64::MAX))
            .ok_or("the symmetry factors are too small to add exactly")?;
        Ok(Census { diagrams: by_automorphisms.values().sum(), factors })
    }

    /// The diagrams, named by their numbers and not yet laid out.
    pub fn drawings(&self, go_on: Progress) -> Result<Vec<Drawing>, String> {
        let mut drawings = Vec::new();
        self.search(go_on, &mut |rules, found, _| {
            drawings.push(rules.drawing(found));
            if drawings.len() > limits::DIAGRAMS {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })?;
        if drawings.len() > limits::DIAGRAMS {
            return Err(format!(
                "there are more than {} diagrams, which is all that a document holds; count them instead, or take fewer \
                 loops, skeleton diagrams only, or none with self-loops",
                limits::DIAGRAMS
            ));
        }
        let mut reference = None;
        for (number, drawing) in (1..).zip(&mut drawings) {
            drawing.name = format!("d{number}");
            let diagram = Diagram::new(drawing, &self.theory)
                .map_err(|problems| problems[0].message.clone())?;
            let is_odd = diagram.paths.is_odd_permutation();
            if is_odd != *reference.get_or_insert(is_odd) {
                drawing.weight = "-1".into();
            }
        }
        Ok(drawings)
    }

    /// What the selection leaves out, one sentence each.
    pub fn description(&self) -> Vec<&'static str> {
        let Selection { skeleton, no_self_loops, stalks, connected, furry, .. } = self.selection;
        let sentences = [
            (connected, "All connected diagrams are included."),
            (
                !connected,
                "Diagrams that fall apart between their legs when one line is cut are left out.",
            ),
            (!connected && !stalks, "Tadpoles on stalks are left out."),
            (
                !connected && !stalks && self.theory.particles.iter().any(|own| own.is_potential()),
                "A potential's Hartree term is one of them.",
            ),
            (skeleton, "Diagrams with a self-energy insertion are left out."),
            (no_self_loops, "Diagrams with a line from a vertex to itself are left out."),
            (
                furry,
                "Dirac loops without μ that meet an odd number of photons and nothing else are left out, by Furry's theorem.",
            ),
            (
                self.legs.iter().filter(|leg| leg.particle.anticommutes()).count() > 2,
                "A weight of −1 is the sign of exchanging external fermions, against the first diagram.",
            ),
        ];
        sentences
            .into_iter()
            .filter(|(applies, _)| *applies)
            .map(|(_, sentence)| sentence)
            .collect()
    }

    /// A document of `drawings`, laid out, with their symmetry factors switched on.
    pub fn document(&self, mut drawings: Vec<Drawing>) -> Result<Document, String> {
        if drawings.is_empty() {
            return Err("the theory has no such diagram; check the legs, which are all incoming, and the number of loops".into());
        }
        drawings.iter_mut().for_each(untangle);
        Ok(self.document_as_laid_out(drawings))
    }

    /// `drawings` is not empty.
    pub fn document_as_laid_out(&self, drawings: Vec<Drawing>) -> Document {
        let legs: Vec<String> = self.legs.iter().map(ToString::to_string).collect();
        let order = format!(
            "{}{}",
            if self.selection.lower_orders { "up to " } else { "" },
            crate::base::markup::plural(self.loops, "loop")
        );
        let mut document = Document::blank(self.theory.clone());
        (document.title, document.notes) =
            (format!("{}: {order}", legs.join(" ")), self.description().join(" "));
        document.view.summed = drawings.len() > 1;
        document.diagrams = drawings;
        document
    }

    /// The fermion and the photon of the theory's first vertex like QED's.
    pub fn qed_vertex(theory: &Theory) -> Option<[Field; 2]> {
        theory.interactions.iter().filter(|own| own.fields.len() == 3).find_map(|own| {
            let photon = own.fields.iter().find(|field| field.particle.is_photon())?;
            let is_electron = |field: &&Field| {
                field.particle.is_dirac()
                    && field.charge() == 1
                    && own.fields.contains(&field.conjugate())
            };
            Some([own.fields.iter().find(is_electron)?.clone(), photon.clone()])
        })
    }

    /// The vertex and the fermion's self-energy at this order, in the Ward check.
    pub fn ward_document(&self, go_on: Progress) -> Result<Document, String> {
        let [fermion, photon] =
            Self::qed_vertex(&self.theory).ok_or("the theory has no photon on a Dirac fermion")?;
        let selection = Selection { furry: self.selection.furry, ..Selection::default() };
        let with = |legs: Vec<Field>| Self { legs, selection, ..self.clone() };
        let vertex = with(vec![fermion.clone(), photon, fermion.conjugate()]);
        let mut drawings = vertex.drawings(go_on)?;
        let self_energies = with(vec![fermion.clone(), fermion.conjugate()]).drawings(go_on)?;
        drawings.extend(
            (1..)
                .zip(self_energies)
                .map(|(number, own)| Drawing { name: format!("sigma{number}"), ..own }),
        );
        if drawings.len() > limits::DIAGRAMS {
            return Err(format!(
                "the two sides have more than {} diagrams together; take fewer loops",
                limits::DIAGRAMS
            ));
        }
        let mut document = vertex.document(drawings)?;
        document.title =
            format!("Ward identity at {}", crate::base::markup::plural(self.loops, "loop"));
        (document.view.mode, document.view.summed) = (Mode::Ward, false);
        Ok(document)
    }
}
