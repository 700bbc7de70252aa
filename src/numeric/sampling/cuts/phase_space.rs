//! A map from the unit cube to the momenta that conserve energy.

use crate::numeric::medium::Wavevector;
use crate::numeric::sampling::engine::Outcome;

/// The lines of a cut, on their mass shells. With two lines the third entries are unused.
#[derive(Debug, Clone, Copy, Default)]
pub struct OnShell {
    /// Along each line's arrow.
    pub momenta: [Wavevector; 3],
    pub energies: [f64; 3],
    /// Π |Z| × Π d^dk/(2π)^d × δ(ω − e), over the density with which the point is drawn.
    pub measure: f64,
}

pub trait PhaseSpace: Send + Sync {
    fn dimensions(&self) -> usize;

    /// As for an integrand of the engine.
    fn cost(&self) -> f64;

    /// Likewise.
    fn connected_axes(&self) -> usize;

    /// The sum of what `weigh` gives for each solution that `point` leads to.
    fn sum(&self, point: &[f64], weigh: &mut dyn FnMut(&OnShell) -> Outcome) -> Outcome;
}
