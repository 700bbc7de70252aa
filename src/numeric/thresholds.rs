//! The frequencies at which a cut opens.

use super::integrator::Mark;
use super::medium::{CutLine, Medium};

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
