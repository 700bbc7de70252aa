//! The integrator for a diagram of one loop.

use super::bubble::Bubble;
use super::numerator::{Route, numerator};
use super::polynomial::LoopPolynomial;
use super::tadpole::Tadpole;
use crate::model::diagram::{LineSet, Momenta};
use crate::model::theory::Dispersion;
use crate::numeric::integrator::{Integral, Integrator};
use crate::numeric::medium::{Band, CutLine, Medium, Typed, Wavevector};
use crate::numeric::refusal::Refusal;
use crate::physics::integrate::{Merging, Network, Process, generic_momenta};

type Chosen = Result<Option<Box<dyn Integrator>>, Refusal>;

/// `None` leaves the diagram to the other methods.
pub fn integrator(integral: &Integral) -> Chosen {
    let Integral { diagram, question, .. } = *integral;
    if question.medium.dimensions == 0 || question.monte_carlo {
        return Ok(None);
    }
    let network = Network::reduced(diagram, LineSet::EMPTY).map_err(Refusal::outside_the_rule)?;
    let has_two_times = network.vertices() == 2 && !network.is_local();
    let is_bubble = has_two_times && network.lines().len() == 2 && network.tadpoles.is_empty();
    if !is_bubble && network.tadpoles.len() != 1 {
        return Ok(None);
    }
    let cutoff = question.medium.cutoff.filter(|_| !question.medium.is_lattice);
    let shape = Shape {
        integral,
        network,
        momenta: generic_momenta(diagram),
        medium: Medium { cutoff, ..question.medium },
    };
    if is_bubble { shape.bubble() } else { shape.tadpole() }
}

struct Shape<'a> {
    integral: &'a Integral<'a>,
    network: Network,
    momenta: Momenta,
    medium: Medium,
}

impl Shape<'_> {
    fn bubble(&self) -> Chosen {
        let Integral { diagram, bands, question } = *self.integral;
        let merging = Merging::into_cuts(&self.network).map_err(Refusal::outside_the_rule)?;
        let Some(cut) = merging.nodes.last().map(|node| node.cut.reversed()) else {
            return Ok(None);
        };
        let [first, second] = cut.lines().iter().collect::<Vec<_>>()[..] else { return Ok(None) };
        let lines = [first, second].map(|line| CutLine {
            band: bands[line].clone(),
            direction: if cut.along.contains(line) { 1.0 } else { -1.0 },
        });
        let Some(numerator) = self.numerator(&lines, first, Some(second))? else { return Ok(None) };
        let processes = Process::all(diagram, cut).unwrap_or_default();
        Ok(Some(Box::new(Bubble::new(lines, processes, self.medium, numerator, question.wanted)?)))
    }

    fn tadpole(&self) -> Chosen {
        let Integral { diagram, bands, question } = *self.integral;
        let graph = &diagram.graph;
        let stalks = self.network.lines();
        let is_stalk =
            |line: usize| self.momenta.lines[line].is_zero() && bands[line].has_two_poles();
        let Some(closed) = self.network.tadpoles.first().filter(|_| stalks.iter().all(is_stalk))
        else {
            return Ok(None);
        };
        let is_fock = graph.lines.len() == 2
            && graph.legs[0] != graph.legs[1]
            && self.momenta.loop_names().len() == 1
            && graph.lines[closed].0 != graph.lines[closed].1;
        let exchanged = is_fock.then(|| 1 - closed);
        let unit = || Band {
            dispersion: Dispersion::Static,
            typed: Typed::default(),
            ..bands[closed].clone()
        };
        let direction = |line: usize| if graph.lines[line].0 == graph.legs[0] { 1.0 } else { -1.0 };
        let lines = [
            CutLine { band: bands[closed].clone(), direction: direction(closed) },
            CutLine {
                band: exchanged.map_or_else(unit, |line| bands[line].clone()),
                direction: exchanged.map_or(1.0, direction),
            },
        ];
        let Some(numerator) = self.numerator(&lines, closed, exchanged)? else { return Ok(None) };
        // A line of zero momentum is the factor −1/E².
        let stalk = |line: usize| -bands[line].energy_at(&Wavevector::default()).powi(-2);
        let numerator = numerator * LoopPolynomial::constant(stalks.iter().map(stalk).product());
        let tadpole =
            Tadpole::new(lines, self.medium, numerator, question.wanted, question.numerators)?;
        Ok(Some(Box::new(tadpole)))
    }

    /// With the typed potentials outside the loop. `first` carries K to the second leg, and
    /// `second` carries P − K.
    fn numerator(
        &self,
        lines: &[CutLine; 2],
        first: usize,
        second: Option<usize>,
    ) -> Result<Option<LoopPolynomial>, Refusal> {
        let loops = self.momenta.loop_names();
        let mut routes = Vec::new();
        let mut potentials = 1.0;
        for (line, band) in self.integral.bands.iter().enumerate() {
            let momentum = &self.momenta.lines[line];
            routes.push(if line == first {
                Some(Route { of_loop: lines[0].direction, of_leg: 0.0 })
            } else if Some(line) == second {
                Some(Route { of_loop: -lines[1].direction, of_leg: lines[1].direction })
            } else if momentum.is_zero() {
                potentials *= band.potential_at(&Wavevector::default());
                Some(Route::default())
            } else if loops.iter().all(|name| momentum.factor(name) == 0) {
                potentials *= band.potential_at(&self.medium.external());
                None
            } else if band.typed.potential.is_none() {
                None
            } else {
                return Ok(None);
            });
        }
        if !potentials.is_finite() {
            return Err(Refusal::NotCovered {
                what: "a potential carries no momentum here, and V(0) is not finite",
                instead: "screen it, or leave out the Hartree term, which a neutralising \
                          background cancels",
            });
        }
        let numerator = numerator(self.integral, &routes)?;
        Ok(numerator.map(|numerator| numerator * LoopPolynomial::constant(potentials)))
    }
}
