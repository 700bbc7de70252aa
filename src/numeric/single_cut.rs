//! A diagram whose lines all run from one leg to the other, such as the bubble and the sunset.

use super::integrator::{Integral, Mark};
use super::medium::{CutLine, Medium};
use super::refusal::Refusal;
use crate::physics::integrate::{Merging, Network, Process};

pub struct SingleCut {
    /// In the diagram's order.
    pub lines: Vec<CutLine>,
    pub processes: Vec<Process>,
}

impl SingleCut {
    /// `None` for a diagram of any other shape.
    pub fn of(integral: &Integral) -> Result<Option<Self>, Refusal> {
        let network = Network::new(integral.diagram, crate::model::diagram::LineSet::EMPTY)
            .map_err(Refusal::outside_the_rule)?;
        if network.vertices() != 2 || !network.tadpoles.is_empty() || network.is_local() {
            return Ok(None);
        }
        let merging = Merging::into_cuts(&network).map_err(Refusal::outside_the_rule)?;
        Ok(merging.nodes.last().map(|node| {
            let cut = node.cut.reversed();
            let cut_line = |line: usize| CutLine {
                band: integral.bands[line].clone(),
                direction: if cut.along.contains(line) { 1.0 } else { -1.0 },
            };
            Self {
                lines: cut.lines().iter().map(cut_line).collect(),
                processes: Process::all(integral.diagram, cut).unwrap_or_default(),
            }
        }))
    }
}

/// The light cone and the threshold of a cut through `lines`.
pub fn marks(lines: &[CutLine], medium: &Medium) -> Vec<Mark> {
    let p = medium.momentum;
    let is_pair_like =
        |line: &CutLine| !line.band.has_two_poles() && line.direction == lines[0].direction;
    if medium.dimensions == 0 || medium.is_lattice {
        Vec::new()
    } else if lines.iter().all(|line| line.band.has_two_poles()) {
        let threshold = p.hypot(lines.iter().map(|line| line.band.bottom).sum());
        vec![
            Mark::LightCone(p),
            Mark::LightCone(-p),
            Mark::Threshold(threshold),
            Mark::Threshold(-threshold),
        ]
    } else if lines.iter().all(is_pair_like) {
        // ω = p²/2M, where M is the sum of the masses.
        let twice_the_mass: f64 = lines.iter().map(|line| 1.0 / line.band.stiffness).sum();
        vec![Mark::Threshold(lines[0].direction * p * p / twice_the_mass)]
    } else {
        Vec::new()
    }
}
