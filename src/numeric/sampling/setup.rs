//! All that the sampled methods need to know of one integral.

use super::routing::{Routing, chords_avoiding};
use crate::model::diagram::{Graph, LineSet};
use crate::numeric::integrator::{Integral, Wanted};
use crate::numeric::medium::{Band, Medium};
use crate::numeric::point::Structure;
use crate::numeric::refusal::Refusal;

#[derive(Clone)]
pub struct Setup {
    pub graph: Graph,
    /// For each vertex, the first of those that potentials hold at its time.
    pub instants: Vec<usize>,
    pub potentials: LineSet,
    pub bands: Vec<Band>,
    pub medium: Medium,
    pub structure: Structure,
    pub wanted: Wanted,
    /// Any one.
    pub routing: Routing,
}

impl Setup {
    pub fn new(integral: &Integral) -> Result<Self, Refusal> {
        let Integral { diagram, bands, question } = *integral;
        let graph = diagram.graph.clone();
        let potentials = (0..bands.len()).filter(|&line| diagram.binds(line)).collect();
        let mut medium = question.medium;
        medium.cutoff = medium.cutoff.filter(|_| !medium.is_lattice);
        Ok(Self {
            routing: Routing::new(&graph, chords_avoiding(&graph, potentials).iter().collect()),
            graph,
            instants: diagram.instants.clone(),
            potentials,
            bands: bands.to_vec(),
            medium,
            structure: Structure::of(integral)?,
            wanted: question.wanted,
        })
    }

    pub fn lines(&self) -> LineSet {
        LineSet::below(self.bands.len())
    }

    /// The lines that have poles.
    pub fn particles(&self) -> LineSet {
        self.lines() - self.potentials
    }

    pub fn lines_with(&self, property: impl Fn(&Band) -> bool) -> LineSet {
        self.lines().iter().filter(|&line| property(&self.bands[line])).collect()
    }

    /// The potentials that are the same at every momentum.
    pub fn contacts(&self) -> LineSet {
        self.potentials & self.lines_with(|band| band.typed.potential.is_none())
    }

    /// The lines whose momenta a cutoff bounds: all in loops but the contact potentials.
    pub fn bounded(&self) -> LineSet {
        let lines = self.lines() - self.contacts();
        lines.iter().filter(|&line| self.routing.is_in_a_loop(line)).collect()
    }

    pub fn is_thermal(&self) -> bool {
        self.bands.iter().all(Band::is_thermal)
    }

    pub fn is_typed(&self) -> bool {
        self.bands.iter().any(|band| {
            !band.is_thermal() || !band.is_parabolic() || band.typed.potential.is_some()
        })
    }

    /// Whether the integrand stays the same when all momenta turn together.
    pub fn is_isotropic(&self) -> bool {
        !self.medium.is_lattice && self.bands.iter().all(|band| band.is_isotropic(&self.medium))
    }

    /// The lines that have the energy of another at every momentum, as beside an insertion.
    pub fn doubled(&self) -> LineSet {
        let is_doubled = |&line: &usize| {
            self.particles().without(line).iter().any(|other| {
                self.routing.are_alike(line, other)
                    && have_one_energy(&self.bands[line], &self.bands[other])
            })
        };
        self.particles().iter().filter(is_doubled).collect()
    }
}

pub fn have_one_energy(first: &Band, second: &Band) -> bool {
    first.dispersion == second.dispersion
        && first.bottom == second.bottom
        && first.stiffness == second.stiffness
        && first.typed.energy == second.typed.energy
}
