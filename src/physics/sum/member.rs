//! One diagram of a sum, with its terms.

use crate::physics::amplitude::{Amplitude, has_structure};
use crate::physics::keldysh::{Coefficient, Term};

pub struct Member {
    pub name: String,
    /// With the legs that all members share.
    pub amplitude: Amplitude,
    pub terms: Vec<Term>,
}

impl Member {
    /// Whether it has Dirac, Lorentz or colour structure, which only a diagram with the same graph
    /// shares, and which is left to the user.
    pub fn has_numerator(&self) -> bool {
        self.amplitude.numerator.is_none() && has_structure(&self.amplitude.diagram)
    }

    /// The coefficient times the weight.
    pub fn coefficient(&self) -> Coefficient {
        self.amplitude.coefficient * self.amplitude.diagram.weight.into()
    }
}
