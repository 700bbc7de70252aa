//! One diagram of a sum, with its terms.

use crate::model::theory::Particle;
use crate::physics::amplitude::Amplitude;
use crate::physics::keldysh::{Coefficient, Term};

pub struct Member {
    pub name: String,
    /// With the legs that all members share.
    pub amplitude: Amplitude,
    pub terms: Vec<Term>,
}

impl Member {
    /// Whether it has Dirac, Lorentz or colour structure, which only a diagram with the same graph
    /// shares.
    pub fn has_numerator(&self) -> bool {
        self.amplitude.has_field(Particle::has_numerator)
    }

    /// The coefficient times the weight.
    pub fn coefficient(&self) -> Coefficient {
        self.amplitude.coefficient * self.amplitude.diagram.weight.into()
    }
}
